"""The networkx graph, and the index by label that is derived from it."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from semnet.nodes import Term, converse
from semnet.paths import BELIEVED, Step, walk

_NO_ARCS: dict[Term, Any] = {}


class ArcTable:
    """Arcs by label and end, so that following one costs what the result costs.

    The graph holds each arc once, keyed by its label. The index holds it from both ends, under
    the label and under its converse.
    """

    def __init__(self) -> None:
        import networkx  # slow to import, and a grammar that only parses never needs it

        self.graph: networkx.MultiDiGraph[Any] = networkx.MultiDiGraph()
        # label -> term -> other end. Most ends are single, and get no list around them.
        self._index: dict[str, dict[Term, Any]] = {}

    def ends(self, term: Term, label: str) -> Sequence[Term]:
        """Where the arcs with this label lead from a term, oldest arc first. Not a copy."""
        found = self._index.get(label, _NO_ARCS).get(term)
        if found is None:
            return ()
        return found if type(found) is list else (found,)

    def reach(self, term: Term, step: Step) -> Collection[Term]:
        """Where a label or a path leads from a term."""
        if isinstance(step, str) and step != BELIEVED:
            return self.ends(term, step)
        return walk(self.ends, step, (term,))

    def starts(self, label: Step) -> Collection[Term]:
        """Every term that has an arc with this label. A path may start anywhere."""
        if not isinstance(label, str) or label == BELIEVED:
            return self.graph
        return self._index.get(label, _NO_ARCS).keys()

    def has(self, source: Term, label: Step, target: Term) -> bool:
        if not isinstance(label, str) or label == BELIEVED:
            return target in self.reach(source, label)
        if label[-1] == "-":
            return self.graph.has_edge(target, source, label[:-1])
        return self.graph.has_edge(source, target, label)

    def add(self, source: Term, label: str, target: Term) -> None:
        """Add a new arc, whose label is not a converse."""
        self.graph.add_edge(source, target, label)
        self._link(source, label, target)
        self._link(target, converse(label), source)

    def remove_latest(self, source: Term, label: str, target: Term) -> None:
        """Take back the arc that was added last."""
        self.graph.remove_edge(source, target, label)
        self._unlink_latest(source, label)
        self._unlink_latest(target, converse(label))

    def _link(self, start: Term, label: str, end: Term) -> None:
        ends = self._index.setdefault(label, {})
        found = ends.get(start)
        if found is None:
            ends[start] = end
        elif type(found) is list:
            found.append(end)
        else:
            ends[start] = [found, end]

    def _unlink_latest(self, start: Term, label: str) -> None:
        ends = self._index[label]
        found = ends[start]
        if type(found) is list and len(found) > 1:
            found.pop()
        else:
            del ends[start]
