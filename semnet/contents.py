"""What a network holds, and the four changes that can be made to it. Nothing is checked here."""

from __future__ import annotations

from collections.abc import Callable

from semnet.arcs import ArcTable
from semnet.journal import Change, Journal
from semnet.nodes import RULE_LABELS, Kind, Node, Pairs, Term, converse
from semnet.paths import Path
from semnet.sources import Source
from semnet.verdicts import Verdict


class Contents:
    def __init__(self) -> None:
        self.table = ArcTable()
        self.journal = Journal(self._undo)
        #: The nodes of each kind, in the order of their numbers.
        self.nodes: dict[str, list[Node]] = {"B": [], "M": [], "V": []}
        #: SNePSUL's variables.
        self.names: dict[str, tuple[Term, ...]] = {}
        #: Rules whose belief has changed since the reasoner last looked.
        self.changed_rules: dict[Node, None] = {}
        #: Where more facts are to be had.
        self.source: Source | None = None
        #: Is told each question's verdict, while the witnesses in its proofs are still there.
        self.on_verdict: Callable[[Verdict], None] | None = None
        #: Is told of each fact that comes to be believed, or ceases to be.
        self.on_belief: Callable[[Node], None] | None = None

    def make(self, kind: Kind, pairs: Pairs = ()) -> Node:
        nodes = self.nodes[kind]
        node = Node(kind, len(nodes) + 1, len(self.table.terms))
        for label, term in pairs:
            if label in RULE_LABELS:
                node._rule = True
            if type(term) is Node and term._open:
                node._open = True
        nodes.append(node)
        self.table.add(node, pairs)
        self._record(("node", node, pairs))
        return node

    def unique(self, pairs: Pairs) -> Node:
        """The node with exactly these arcs, made if there is none."""
        found = self.table.exactly(pairs)
        return found if type(found) is Node else self.make("M", pairs)

    def set_belief(self, node: Node, believed: bool) -> None:
        if node._believed != believed:
            self._put_belief(node, believed)
            self._record(("belief", node, believed))

    def set_name(self, name: str, terms: tuple[Term, ...]) -> None:
        self._record(("name", name, terms, self.names.get(name, ())))
        self._put_name(name, terms)

    def set_path(self, label: str, path: Path | None) -> None:
        self._record(("path", label, path, self.table.defined.get(label)))
        self._put_path(label, path)

    def _record(self, change: Change) -> None:
        if self.journal.depth:
            self.journal.changes.append(change)

    def _undo(self, change: Change) -> None:
        match change:
            case "node", node, pairs:
                self.nodes[node.kind].pop()
                self.table.remove_latest(node, pairs, node._age)
            case "belief", node, believed:
                self._put_belief(node, not believed)
            case "name", name, _, before:
                self._put_name(name, before)
            case "path", label, _, before:
                self._put_path(label, before)

    def _put_belief(self, node: Node, believed: bool) -> None:
        node._believed = believed
        if node._rule:
            self.changed_rules[node] = None
        elif self.on_belief:
            self.on_belief(node)

    def _put_name(self, name: str, terms: tuple[Term, ...]) -> None:
        if terms:
            self.names[name] = terms
        else:
            self.names.pop(name, None)

    def _put_path(self, label: str, path: Path | None) -> None:
        defined = self.table.defined
        if path is None:
            defined.pop(label, None)
            defined.pop(converse(label), None)
        else:
            defined[label], defined[converse(label)] = path, path.converse()
