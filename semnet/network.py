"""The semantic network: making nodes, finding them, and taking changes back."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from semnet.arcs import ArcTable
from semnet.errors import NetworkError
from semnet.journal import Journal, Transaction, forget_node
from semnet.matching import is_temporary, link_for, matches, solutions
from semnet.nodes import (
    NODE_NAME,
    Arcs,
    ArcsLike,
    Kind,
    Node,
    Term,
    age,
    as_terms,
    in_upper_case,
    newest_first,
    normal_arcs,
)
from semnet.paths import BELIEVED, Step, walk

if TYPE_CHECKING:
    import networkx


class Network:
    """Nodes joined by labelled arcs. Words and numbers are their own nodes.

    Arcs are given as keywords, a mapping or pairs. Labels ignore case, and one that ends in "-"
    is the converse: the same arc, read from its other end. Results come newest first.

    >>> net = Network()
    >>> dog = net.build({"member-": net.build({"class": "dog"})})
    >>> net.arcs(net.node("M1"))
    {'CLASS': ('dog',), 'MEMBER': (M2,)}
    """

    def __init__(self) -> None:
        self._table = ArcTable()
        self._journal = Journal()
        self._nodes: dict[str, list[Node]] = {"B": [], "M": [], "V": []}
        self._variables: dict[str, tuple[Term, ...]] = {}

    @property
    def graph(self) -> networkx.MultiDiGraph[Any]:
        """The networkx graph, with each arc keyed by its label. Read it; do not change it."""
        return self._table.graph

    def __iter__(self) -> Iterator[Term]:
        return iter(self.graph)

    def __len__(self) -> int:
        return len(self.graph)

    def __contains__(self, term: object) -> bool:
        return term in self.graph

    def __repr__(self) -> str:
        return f"<Network of {len(self)} nodes>"

    # Making nodes

    def base(self) -> Node:
        """A new node with no arcs (SNePSUL's #X)."""
        return self._new("B")

    def variable(self) -> Node:
        """A new variable node (SNePSUL's $X)."""
        return self._new("V")

    def build(self, arcs: ArcsLike = (), /, **labelled: object) -> Node:
        """A new molecular node with these arcs, which is believed."""
        node = self.mention(arcs, **labelled)
        node._believed = True
        return node

    def mention(self, arcs: ArcsLike = (), /, **labelled: object) -> Node:
        """A new molecular node that is not believed, so that `deduce` passes it over."""
        by_label = _storable(normal_arcs(arcs, labelled), self)
        node = self._new("M")
        for label, targets in by_label.items():
            for target in sorted(targets, key=age):
                self._add_arc(node, label, target)
        return node

    def find_or_build(self, arcs: ArcsLike = (), /, **labelled: object) -> Term:
        """The newest node with at least these arcs, or else a new one. It is believed."""
        wanted = normal_arcs(arcs, labelled)
        found = self.find(wanted)
        if not found:
            return self.build(wanted)
        if isinstance(found[0], Node) and found[0].kind == "M":
            self.believe(found[0])
        return found[0]

    def believe(self, node: Node) -> None:
        """Assert a node that was only mentioned."""
        if not node._believed:
            self._journal.record(setattr, node, "_believed", False)
            node._believed = True

    # Reading

    def node(self, name: str) -> Node:
        """The node with a name such as "M12"."""
        if parts := NODE_NAME.fullmatch(name):
            nodes, number = self._nodes[parts[1].upper()], int(parts[2])
            if number <= len(nodes):
                return nodes[number - 1]
        raise NetworkError(f"the network has no node {name}")

    def believes(self, term: Term) -> bool:
        return isinstance(term, Node) and term._believed

    def arcs(self, term: Term) -> dict[str, tuple[Term, ...]]:
        """The arcs that leave a node, by label. Converse arcs are left out."""
        edges = self.graph.succ[term].values() if term in self else ()
        labels = dict.fromkeys(label for keys in edges for label in keys)
        return {label: self.follow(term, label) for label in labels}

    def follow(self, start: object, label: Step) -> tuple[Term, ...]:
        """The nodes at the end of an arc or a path, from one node or from any of several."""
        return newest_first(walk(self._table.ends, in_upper_case(label), as_terms(start)))

    def find(self, arcs: ArcsLike = (), /, **labelled: object) -> tuple[Term, ...]:
        """The nodes with at least these arcs.

        A target is a node, several nodes of which any one will do, a Variable or a Pattern.
        """
        return newest_first(matches(self._table, normal_arcs(arcs, labelled)))

    def deduce(self, arcs: ArcsLike = (), /, **labelled: object) -> tuple[Term, ...]:
        """The believed nodes with at least these arcs. A variable node matches anything."""
        found = matches(self._table, normal_arcs(arcs, labelled), _is_open)
        return newest_first(filter(self.believes, found))

    def match(self, arcs: Iterable[tuple[Term, str, Term]]) -> Iterator[dict[Term, Term]]:
        """Each way to fill in the Variables so that every (source, label, target) is an arc."""
        links = [link_for(source, label.upper(), target) for source, label, target in arcs]
        return solutions(self._table, links)

    # SNePSUL's variables

    def lookup(self, name: str) -> tuple[Term, ...]:
        """The nodes that a name stands for (*X)."""
        return self._variables.get(name.upper(), ())

    def assign(self, name: str, nodes: object) -> None:
        """Make a name stand for a node, or for several (= X)."""
        name = name.upper()
        if name in self._variables:
            self._journal.record(self._variables.__setitem__, name, self._variables[name])
        else:
            self._journal.record(self._variables.pop, name)
        self._variables[name] = as_terms(nodes)

    # Change

    def transaction(self) -> Transaction:
        """A block of changes that can be undone without trace, node numbers included.

        >>> net = Network()
        >>> with net.transaction() as attempt:
        ...     _ = net.build(lex="dog")
        ...     attempt.rollback()
        >>> net.build(lex="cat")
        M1
        """
        return Transaction(self._journal)

    def _new(self, kind: Kind) -> Node:
        nodes = self._nodes[kind]
        node = Node(kind, len(nodes) + 1, len(self.graph))
        nodes.append(node)
        self._journal.record(forget_node, nodes, node)
        self._add_term(node)
        return node

    def _add_term(self, term: Term) -> None:
        self.graph.add_node(term)
        self._journal.record(self.graph.remove_node, term)

    def _add_arc(self, node: Node, label: str, other: Term) -> None:
        if other not in self.graph:
            self._add_term(other)
        arc = (other, label[:-1], node) if label[-1] == "-" else (node, label, other)
        self._table.add(*arc)
        self._journal.record(self._table.remove_latest, *arc)


def _is_open(term: Term) -> bool:
    return is_temporary(term) or (isinstance(term, Node) and term.kind == "V")


def _storable(arcs: Arcs, network: Network) -> dict[str, dict[Term, None]]:
    """Each label's distinct targets, checked before anything is written."""
    by_label: dict[str, dict[Term, None]] = {}
    for label, targets in arcs:
        if not isinstance(label, str) or label.rstrip("-") in ("", BELIEVED) or label[-2:] == "--":
            raise NetworkError(f"{label!r} is not an arc label")
        for target in targets:
            if is_temporary(target):
                raise NetworkError(f"{target} is temporary, and cannot be stored")
            if target is None or (isinstance(target, Node) and target not in network):
                raise NetworkError(f"{target} is not a node of this network")
            by_label.setdefault(label, {})[target] = None
    return by_label
