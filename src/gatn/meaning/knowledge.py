"""The network, as one sentence sees it. All that is done to it is paid for from the budget."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias, TypeGuard

from gatn.lexicon.tokens import Scanner
from gatn.limits import Budget
from gatn.meaning.frames import Frame, Frames
from gatn.meaning.messages import Refusal
from gatn.meaning.words import Words
from semnet import Contradiction, Network, NetworkError, Node, Verdict
from semnet.journal import Transaction
from semnet.network import best_answers, contents_of, mere_answers, reasoner_of
from semnet.nodes import Pairs, Term, age
from semnet.verdicts import Order

#: A label and its value. A list or a tuple gives several arcs, True gives T, and None and False
#: give no arc.
Arc: TypeAlias = tuple[str, Any]

STEPS_PER_NODE = 10
STEPS_PER_ANSWER = 100
_IN_USE = {"N": "CLASS-", "V": "VERB-", "ADJ": "ADJ-"}


def is_individual(term: object) -> TypeGuard[Node]:
    return type(term) is Node and term.kind == "B"


def is_variable(term: object) -> TypeGuard[Node]:
    return type(term) is Node and term.kind == "V"


def is_molecular(term: object) -> TypeGuard[Node]:
    return type(term) is Node and term.kind == "M"


def is_number(term: object) -> TypeGuard[float]:
    return type(term) in (int, float)


class Knowledge:
    """Whoever makes one has a transaction open. Arcs are given as pairs, and then as keywords."""

    def __init__(self, network: Network, scanner: Scanner, budget: Budget) -> None:
        self.network = network
        self.words = Words(scanner)
        self.budget = budget
        self._contents = contents_of(network)
        self.table = self._contents.table
        self.afresh()
        #: Where the arcs with a label lead from a term, oldest first.
        self.ends = self.table.ends
        #: Where the oldest of them leads, or None; and whether there is one.
        self.end, self.has = self.table.end, self.table.leaves
        self.arcs = self.table.pairs

    def afresh(
        self,
        names: Mapping[str, Sequence[Node]] = {},
        units: Collection[str] = (),
        misfits: Collection[Frame] = (),
    ) -> None:
        """Take all that is now in the network as known. See matching/ for the arguments."""
        self.frames = Frames(self._contents, misfits)
        self.taken_names, self.taken_units = names, units

    @property
    def is_remote(self) -> bool:
        return self._contents.source is not None

    # Reading

    def newest(self, term: Term, label: str) -> Any:
        found = self.ends(term, label)
        return found[-1] if found else None

    def nodes(self, term: Term, label: str) -> list[Node]:
        return [end for end in self.ends(term, label) if type(end) is Node]

    def in_use(self, word: Term, category: str = "N") -> bool:
        return self.has(word, _IN_USE.get(category, "MANNER-")) or (
            category == "V" and self.has(word, "ACT-")
        )

    def beliefs(self, *arcs: Arc, **labelled: object) -> Iterator[Node]:
        """The believed nodes with at least these arcs, newest first and lazily."""
        pairs, has = self._pairs(arcs, labelled), self.table.has
        holders = min([self.ends(end, label + "-") for label, end in pairs], key=len)
        for one in reversed(holders):
            if type(one) is Node and one._believed:
                for label, end in pairs:
                    if not has(one, label, end):
                        break
                else:
                    yield one

    def belief(self, *arcs: Arc, **labelled: object) -> Node | None:
        return next(self.beliefs(*arcs, **labelled), None)

    def beliefs_about(self, term: Term) -> list[Node]:
        """The believed nodes from which arcs lead to a term, however many, oldest first."""
        holders = self.network.graph.pred
        pending, seen = [term] * (term in self.table.terms), set[Node]()
        for one in pending:
            above = [node for node in holders[one] if node not in seen and is_molecular(node)]
            seen.update(above)
            pending += above
        self.budget.spend(len(pending) // 4)
        return sorted(filter(self.network.believes, seen), key=age)

    def mentions(self, node: Term, term: Term) -> bool:
        """Whether arcs lead from a node to a term, however many."""
        pending, seen = [node] * (type(node) is Node), set[Node]()
        for one in pending:
            for _, end in self.arcs(one):
                if end == term:
                    return True
                if is_molecular(end) and end not in seen:
                    seen.add(end)
                    pending.append(end)
        self.budget.spend(len(pending) // 4)
        return False

    def free_variables(self, node: Node) -> Collection[Term]:
        from semnet.reasoning import shapes

        return shapes.free_variables(self.table, node)

    def alike(self, node: Node) -> list[Node]:
        """The believed nodes that differ from one only in their bound variables."""
        from semnet.reasoning import shapes

        believes, table = self.network.believes, self.table
        if not node._open:
            return [node] * believes(node)
        holders = min([table.starts(label) for label, _ in self.arcs(node)], key=len)
        others = [one for one in holders if type(one) is Node and believes(one)]
        return [
            one for one in others if any(True for _ in shapes.matches(table, node, one, {}, ()))
        ]

    # Writing

    def node(self, *arcs: Arc, **labelled: object) -> Node:
        """The one node with exactly these arcs. A new one is not believed."""
        return self._contents.unique(self._pairs(arcs, labelled))

    def individual(self, *arcs: Arc, **labelled: object) -> Node:
        return self._contents.make("B", self._pairs(arcs, labelled))

    def variable(self, *arcs: Arc, **labelled: object) -> Node:
        return self._contents.make("V", self._pairs(arcs, labelled))

    def believe(self, node: Node) -> Node:
        self._contents.set_belief(node, True)
        return node

    def retract(self, nodes: Iterable[Node]) -> list[Node]:
        gone = list(nodes)
        for node in gone:
            self._contents.set_belief(node, False)
        return gone

    def supposing(self) -> Transaction:
        """A block whose writes are all undone."""
        return self.network.transaction(keep=False)

    # Reasoning

    def tell(self, node: Node) -> list[Node] | None:
        """Believe a node, or else give the beliefs that contradict it, which may be none."""
        try:
            self.network.tell(node)
        except Contradiction as contradiction:
            return list(contradiction.against)
        except NetworkError as error:
            raise _beyond(error) from None
        return None

    def ask(self, question: Node, order: Order | None = None) -> Verdict:
        try:
            verdict = best_answers(self.network, question, order)
        except NetworkError as error:
            raise _beyond(error) from None
        self.budget.allow(STEPS_PER_ANSWER * len(verdict.answers))
        return verdict

    def instances(self, question: Node) -> Sequence[dict[Term, Term]]:
        """The answers alone, which is quicker."""
        try:
            return mere_answers(self.network, question)
        except NetworkError as error:
            raise _beyond(error) from None

    def ask_as_complete(self, question: Node) -> Verdict:
        """As a closed world would, for a question that the sources have all the facts for."""
        reasoner = reasoner_of(self.network)
        was_closed, reasoner.is_closed = reasoner.is_closed, True
        try:
            return self.ask(question)
        finally:
            reasoner.is_closed = was_closed

    def follows(self, *arcs: Arc, **labelled: object) -> bool:
        return bool(self.ask(self.node(*arcs, **labelled)).truth)

    def _pairs(self, arcs: tuple[Arc, ...], labelled: dict[str, object]) -> Pairs:
        self.budget.spend(STEPS_PER_NODE)
        pairs: dict[tuple[str, Term], None] = {}
        for label, value in (*arcs, *labelled.items()):
            if isinstance(value, (list, tuple)):
                for one in value:
                    pairs[label, one] = None
            elif value is not None and value is not False:
                pairs[label, "T" if value is True else value] = None
        return tuple(pairs)


def _beyond(error: NetworkError) -> Exception:
    """Rules that the reasoner cannot use get a refusal; a time limit or a failed service, none."""
    cause = str(error).lower()  # its labels, such as COUNT, are words too
    return Refusal("BEYOND-REASONING", CAUSE=cause) if type(error) is NetworkError else error


def facts_of(verdict: Verdict) -> list[Node]:
    """The beliefs that match the question itself, as opposed to those that it follows from."""
    steps = [step for proof in verdict.proofs for step in proof.premises]
    return list(dict.fromkeys([step.by for step in steps if step.by and not step.premises]))
