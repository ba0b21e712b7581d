"""The semantic network: making nodes, finding them, asking questions, and taking changes back."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from semnet.contents import Contents
from semnet.errors import Contradiction, NetworkError
from semnet.journal import Transaction
from semnet.matching import Bindings, link_for, matches, solutions
from semnet.nodes import (
    NODE_NAME,
    Arcs,
    ArcsLike,
    Node,
    Pairs,
    Pattern,
    Term,
    age,
    as_pairs,
    as_terms,
    in_upper_case,
    is_temporary,
    is_variable,
    newest_first,
    normal_arcs,
)
from semnet.paths import BELIEVED, Path, Step
from semnet.sources import Result
from semnet.turns import in_turn
from semnet.verdicts import Order, Verdict

if TYPE_CHECKING:
    from os import PathLike

    import networkx

    from semnet.query.asking import Asker
    from semnet.reasoning.questions import Reasoner

#: With fewer propositions than this, the solver is done before a Plan would be made.
WORTH_A_PLAN = 1_000
_AS_IT_IS = nullcontext()


class Network:
    """Nodes joined by labelled arcs. Words, numbers and dates are their own nodes.

    Arcs are given as keywords, a mapping or pairs. Labels ignore case, and one that ends in "-"
    is the converse: the same arc, read from its other end. Results come newest first.

    With a `path`, it is kept in that file, which is made if need be. In a "closed" `world`, what
    cannot be proved is false. A question may take `seconds`.

    Threads may share it. Each call, and each transaction, has it to itself.

    >>> net = Network()
    >>> dog = net.build({"member-": net.build({"class": "dog"})})
    >>> net.arcs(net.node("M1"))
    {'CLASS': ('dog',), 'MEMBER': (M2,)}
    """

    def __init__(
        self, path: str | PathLike[str] | None = None, *, world: str = "open", seconds: float = 30
    ) -> None:
        if world not in ("open", "closed"):
            raise NetworkError(f'the world is "open" or "closed", not {world!r}')
        self._world = world
        self._seconds = seconds
        self._contents = Contents()
        self._table = self._contents.table
        self._turn = self._contents.journal.turn
        self._refresh = self._contents.journal.refresh
        if path is not None:
            from semnet.store import Store

            self._contents.journal.keeper = Store(path, self._contents, seconds)

    @in_turn
    def close(self) -> None:
        """Let go of the file, if there is one. The network can still be read."""
        if keeper := self._contents.journal.keeper:
            keeper.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    @in_turn
    def graph(self) -> networkx.MultiDiGraph[Any]:
        """The networkx graph, with each arc keyed by its label. Read it; do not change it.

        It is no copy, so where other threads use the network, read it inside a transaction.
        """
        self._refresh()
        if self._contents.source and self._contents.journal.depth:
            self._contents.source.reveal()
        return self._table.graph

    @in_turn
    def __iter__(self) -> Iterator[Term]:
        self._refresh()
        return iter(list(self._table.terms))

    @in_turn
    def __len__(self) -> int:
        self._refresh()
        return len(self._table.terms)

    @in_turn
    def __contains__(self, term: object) -> bool:
        return term in self._table.graph

    def __repr__(self) -> str:
        return f"<Network of {len(self)} nodes>"

    @in_turn
    def _repr_svg_(self) -> str | None:
        """What Jupyter shows, if a package that draws networks is installed."""
        from importlib.metadata import entry_points

        return next((one.load()(self) for one in entry_points(group="semnet.pictures")), None)

    # Making nodes

    @in_turn
    def base(self) -> Node:
        """A new node with no arcs (SNePSUL's #X)."""
        with self._writing():
            return self._contents.make("B")

    @in_turn
    def variable(self) -> Node:
        """A new variable node (SNePSUL's $X)."""
        with self._writing():
            return self._contents.make("V")

    @in_turn
    def build(self, arcs: ArcsLike = (), /, **labelled: object) -> Node:
        """A new molecular node with these arcs, which is believed."""
        pairs = self._storable(normal_arcs(arcs, labelled))
        with self._writing():
            node = self._contents.make("M", pairs)
            self._contents.set_belief(node, True)
        return node

    @in_turn
    def mention(self, arcs: ArcsLike = (), /, **labelled: object) -> Node:
        """A new molecular node that is not believed: a part of a rule, or what someone thinks."""
        pairs = self._storable(normal_arcs(arcs, labelled))
        with self._writing():
            return self._contents.make("M", pairs)

    @in_turn
    def unique(self, arcs: ArcsLike = (), /, **labelled: object) -> Node:
        """The one node with exactly these arcs. If there is none, it is mentioned."""
        pairs = self._storable(normal_arcs(arcs, labelled))
        if not pairs or any(label[-1] == "-" for label, _ in pairs):
            raise NetworkError("a unique node needs at least one arc, and has no converse arcs")
        with self._writing():
            return self._contents.unique(pairs)

    @in_turn
    def find_or_build(self, arcs: ArcsLike = (), /, **labelled: object) -> Term:
        """The newest node with at least these arcs, or else a new one. It is believed."""
        wanted = normal_arcs(arcs, labelled)
        with self._writing():
            node = self._find_or_mention(wanted)
            if isinstance(node, Node) and node.kind == "M":
                self._contents.set_belief(node, True)
        return node

    def _find_or_mention(self, arcs: Arcs) -> Term:
        found = matches(self._table, arcs)
        return newest_first(found)[0] if found else self._contents.make("M", self._storable(arcs))

    # Belief

    @in_turn
    def believes(self, term: Term) -> bool:
        """Whether a node was asserted. `ask` says whether it follows."""
        self._refresh()
        return isinstance(term, Node) and term._believed

    @in_turn
    def believe(self, node: Node) -> None:
        """Assert a node that was only mentioned, whatever else is believed."""
        with self._writing():
            self._contents.set_belief(self._own(node), True)

    @in_turn
    def tell(self, node: Node) -> None:
        """Assert a node, but raise Contradiction for a fact whose opposite can be proved."""
        with self._writing():
            if not self._own(node)._believed:
                if (against := self._supplied(lambda: self._reasoner.against(node))) is not None:
                    raise Contradiction(node, against)
                self._contents.set_belief(node, True)

    @in_turn
    def retract(self, node: Node) -> None:
        """Stop believing a node. Conclusions are never stored, so they go with it."""
        with self._writing():
            self._contents.set_belief(self._own(node), False)

    # Reading

    @in_turn
    def node(self, name: str) -> Node:
        """The node with a name such as "M12"."""
        self._refresh()
        if parts := NODE_NAME.fullmatch(name):
            nodes, number = self._contents.nodes[parts[1].upper()], int(parts[2])
            if number <= len(nodes):
                return nodes[number - 1]
        raise NetworkError(f"the network has no node {name}")

    @in_turn
    def arcs(self, term: Term) -> dict[str, tuple[Term, ...]]:
        """The stored arcs that leave a node, by label. Converse arcs are left out."""
        labels = dict.fromkeys(label for label, _ in self._table.pairs(term))
        return {label: newest_first(self._table.ends(term, label)) for label in labels}

    @in_turn
    def follow(self, start: object, label: Step) -> tuple[Term, ...]:
        """The nodes at the end of an arc or a path, from one node or from any of several."""
        self._refresh()
        return newest_first(self._table.trails(as_terms(start), in_upper_case(label)))

    @in_turn
    def find(self, arcs: ArcsLike = (), /, **labelled: object) -> tuple[Term, ...]:
        """The nodes with at least these arcs.

        A target is a node, several nodes of which any one will do, a Variable or a Pattern.
        """
        self._refresh()
        return newest_first(matches(self._table, normal_arcs(arcs, labelled)))

    @in_turn
    def match(self, arcs: Iterable[tuple[Term, str, Term]]) -> Iterator[dict[Term, Term]]:
        """Each way to fill in the Variables so that every (source, label, target) is an arc."""
        self._refresh()
        links = [link_for(source, label.upper(), target) for source, label, target in arcs]
        return self._as_of(len(self._table.terms), solutions(self._table, links))

    def _as_of(self, size: int, ways: Iterator[Bindings]) -> Iterator[Bindings]:
        """A lazy search that takes a turn for each way, so that an idle one holds nobody up.

        An arc comes only with a new node, so to leave those out is to see the arcs as they were.
        """
        older = (way for way in ways if max(map(age, way.values()), default=-1) < size)
        while True:
            with self._turn:
                way = next(older, None)
            if way is None:
                return
            yield way

    # Reasoning

    @in_turn
    def ask(self, question: Node | ArcsLike = (), /, **labelled: object) -> Verdict:
        """Whether a proposition is true, for which values of its free variables, and why.

        It is a node, or arcs among which may be Variables and Patterns.
        """
        asked = self._own(question) if isinstance(question, Node) else Pattern(question, **labelled)
        return self._verdict(asked, None)

    def _verdict(self, asked: Node | Pattern, order: Order | None) -> Verdict:
        contents = self._contents
        with self.transaction(keep=bool(contents.journal.depth)):
            if contents.source:
                verdict = contents.source.ask(asked, order)
            elif order or len(contents.nodes["M"]) >= WORTH_A_PLAN:
                verdict = self._asker.ask(asked, order)
            else:
                verdict = self._reasoner.ask(asked)
            if contents.on_verdict:
                contents.on_verdict(verdict)
            return verdict

    @in_turn
    def deduce(self, arcs: ArcsLike = (), /, **labelled: object) -> tuple[Term, ...]:
        """The nodes with at least these arcs that are believed, or that follow from beliefs.

        A variable node matches anything. A conclusion that has no node yet is mentioned.
        """
        wanted = normal_arcs(arcs, labelled)
        with self._writing():
            found = list(filter(self.believes, matches(self._table, wanted, _matches_anything)))
            if self._may_conclude():
                found += self._reasoner.conclusions(wanted)
        return newest_first(found)

    @in_turn
    def define(self, label: str, path: Path | None) -> None:
        """Let a label stand for a path in searches and questions; None takes that back.

        Within the path, every label is the stored arc.
        """
        if not isinstance(label, str) or label in ("", BELIEVED) or label.endswith("-"):
            raise NetworkError(f"{label!r} is not a label that can be defined")
        if not (path is None or isinstance(path, Path)):
            raise NetworkError(f"the definition of {label} must be a Path")
        with self._writing():
            self._contents.set_path(label.upper(), path)

    @cached_property
    def _reasoner(self) -> Reasoner:
        from semnet.reasoning.questions import Reasoner  # many networks never need it

        return Reasoner(self._contents, self._world == "closed", self._seconds)

    @cached_property
    def _asker(self) -> Asker:
        from semnet.query.asking import Asker

        return Asker(self._contents, self._reasoner)

    def _supplied(self, work: Callable[[], Result]) -> Result:
        source = self._contents.source
        return source.supplied(work) if source and self._contents.journal.depth else work()

    def _may_conclude(self) -> bool:
        has_rules = self._contents.changed_rules or "_reasoner" in vars(self)
        return bool(has_rules or self._table.starts("SUBCLASS") or self._world == "closed")

    # SNePSUL's variables

    @in_turn
    def lookup(self, name: str) -> tuple[Term, ...]:
        """The nodes that a name stands for (*X)."""
        self._refresh()
        return self._contents.names.get(name.upper(), ())

    @in_turn
    def assign(self, name: str, nodes: object) -> None:
        """Make a name stand for a node, or for several (= X)."""
        with self._writing():
            self._contents.set_name(name.upper(), as_terms(nodes))

    # Change

    def transaction(self, keep: bool = True) -> Transaction:
        """A block of changes that can be undone without trace, node numbers included.

        With `keep=False` they are all undone at its end. Other threads wait until then.

        >>> net = Network()
        >>> with net.transaction() as attempt:
        ...     _ = net.build(lex="dog")
        ...     attempt.rollback()
        >>> net.build(lex="cat")
        M1
        """
        return Transaction(self._contents.journal, keep)

    def _writing(self) -> AbstractContextManager[object]:
        """A keeper sees only transactions, so a change outside any gets its own."""
        journal = self._contents.journal
        return Transaction(journal) if journal.keeper and not journal.depth else _AS_IT_IS

    def _own(self, node: object) -> Node:
        if not isinstance(node, Node) or node not in self._table.terms:
            raise NetworkError(f"{node} is not a node of this network")
        return node

    def _storable(self, arcs: Arcs) -> Pairs:
        """The arcs one by one, checked before anything is written."""
        for label, targets in arcs:
            if type(label) is not str or label.rstrip("-") in ("", BELIEVED) or label[-2:] == "--":
                raise NetworkError(f"{label!r} is not an arc label")
            for target in targets:
                if type(target) is Node or target is None:
                    self._own(target)
                elif is_temporary(target):
                    raise NetworkError(f"{target} is temporary, and cannot be stored")
                elif target != target or type(target).__hash__ is None:
                    raise NetworkError(f"{target!r} cannot be a node")
        return as_pairs(arcs)


def contents_of(network: Network) -> Contents:
    """For gatn and the store, which have a transaction open and check what they write."""
    return network._contents


def reasoner_of(network: Network) -> Reasoner:
    """For a source, which hands back the questions that it cannot answer whole."""
    return network._reasoner


def asker_of(network: Network) -> Asker:
    """For tests and benchmarks, which need to know that a Plan was run."""
    return network._asker


def best_answers(network: Network, question: Node, order: Order | None) -> Verdict:
    """`ask`, but with an order, for only the answers that come first in it."""
    return network._verdict(question, order)


def mere_answers(network: Network, question: Node) -> Sequence[dict[Term, Term]]:
    """For a look at the facts, where it is no matter whether anything is false."""
    source = network._contents.source
    return source.ask(question).answers if source else network._asker.answers(question)


def _matches_anything(term: Term) -> bool:
    return is_temporary(term) or is_variable(term)
