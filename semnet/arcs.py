"""The networkx graph, and the index by label that is derived from it."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from semnet.nodes import Pairs, Pattern, Term, as_pairs
from semnet.paths import BELIEVED, Path, Step, Trail, walk

_NO_ARCS: dict[Any, Any] = {}


class ArcTable:
    """Arcs by label and end, so that following one costs what the result costs.

    The graph holds each arc once, keyed by its label. The index holds it from both ends, under
    the label and under its converse.
    """

    def __init__(self) -> None:
        import networkx  # slow to import, and a grammar that only parses never needs it

        self.graph: networkx.MultiDiGraph[Any] = networkx.MultiDiGraph()
        # The graph's own dictionaries. Its methods take three times as long, and a test holds
        # the result equal to theirs.
        parts = vars(self.graph)
        self.terms: dict[Term, Any] = parts["_node"]
        self._leaving: dict[Term, dict[Term, dict[str, Any]]] = parts["_succ"]
        self._entering: dict[Term, dict[Term, dict[str, Any]]] = parts["_pred"]
        self._cache: dict[str, Any] = parts.get("__networkx_cache__", {})
        # label -> term -> other end. Most ends are single, and get no list around them.
        self._index: dict[str, dict[Term, Any]] = {}
        # label -> the graph's dictionary of keys for an arc with that label alone, and the index
        # both ways. Arcs have no data, so they share the dictionary, which saves a third of memory.
        self._by_label: dict[str, tuple[dict[str, Any], dict[Term, Any], dict[Term, Any]]] = {}
        #: The paths that labels stand for, and their converses.
        self.defined: dict[str, Path] = {}

    # Reading

    def ends(self, term: Term, label: str) -> Sequence[Term]:
        """Where the stored arcs with this label lead from a term, oldest first. Not a copy."""
        found = self._index.get(label, _NO_ARCS).get(term)
        if found is None:
            return ()
        return found if type(found) is list else (found,)

    def end(self, term: Term, label: str) -> Any:
        """Where the oldest such arc leads, or None."""
        found = self._index.get(label, _NO_ARCS).get(term)
        return found[0] if type(found) is list else found

    def leaves(self, term: Term, label: str) -> bool:
        """Whether there is such an arc."""
        return term in self._index.get(label, _NO_ARCS)

    def leaves_by_any(self, term: Term, labels: frozenset[str]) -> bool:
        return not all(map(labels.isdisjoint, self._leaving.get(term, _NO_ARCS).values()))

    def pairs(self, term: Term) -> Pairs:
        """The arcs that leave a node or a pattern."""
        if type(term) is Pattern:
            return as_pairs(term.arcs)
        leaving = self._leaving.get(term, _NO_ARCS)
        return tuple([(label, end) for end, labels in leaving.items() for label in labels])

    def is_target(self, term: Term) -> bool:
        return bool(self._entering[term])

    def is_plain(self, step: Step) -> bool:
        return type(step) is str and step != BELIEVED and step not in self.defined

    def reach(self, term: Term, step: Any) -> Collection[Term]:
        """Where a label or a path leads from a term."""
        if type(step) is str and step != BELIEVED and step not in self.defined:
            return self.ends(term, step)
        return self.trails((term,), step)

    def trails(self, terms: Collection[Term], step: Step) -> dict[Term, Trail]:
        return walk(self.ends, self.defined.get(step, step) if type(step) is str else step, terms)

    def starts(self, label: Any) -> Collection[Term]:
        """Every term that has an arc with this label. A path may start anywhere."""
        return self._index.get(label, _NO_ARCS).keys() if self.is_plain(label) else self.terms

    def has(self, source: Term, label: Any, target: Term) -> bool:
        if not self.is_plain(label):
            return target in self.reach(source, label)
        if label[-1] == "-":
            source, label, target = target, label[:-1], source
        return label in self._leaving.get(source, _NO_ARCS).get(target, _NO_ARCS)

    def exactly(self, pairs: Pairs) -> Term:
        """The oldest node with these arcs and no others, or None."""
        narrowest: Sequence[Term] | None = None
        for label, target in pairs:
            sources = self.ends(target, label + "-")
            if narrowest is None or len(sources) < len(narrowest):
                if not sources:
                    return None
                narrowest = sources
        for node in narrowest or ():
            leaving = self._leaving[node]
            for label, target in pairs:
                if label not in leaving.get(target, _NO_ARCS):
                    break
            else:
                if sum(map(len, leaving.values())) == len(pairs):
                    return node
        return None

    # Writing

    def add(self, node: Term, pairs: Pairs) -> None:
        """Add a new node with its arcs, and the plain values that they are the first to reach."""
        terms, leaving, entering = self.terms, self._leaving, self._entering
        if self._cache:
            self._cache.clear()
        out: dict[Term, dict[str, Any]] = {}
        terms[node], leaving[node], entering[node] = {}, out, {}
        # A load spends most of its time here, so the usual cases of `_link` are written out.
        for label, target in pairs:
            if target not in terms:
                terms[target], leaving[target], entering[target] = {}, {}, {}
            if (known := self._by_label.get(label)) is None or target in out:
                self._add_arc(node, label, target)
                continue
            labels, forward, backward = known
            out[target] = entering[target][node] = labels
            if forward.setdefault(node, target) is not target:
                _link(forward, node, target)
            if type(sources := backward.setdefault(target, node)) is list:
                sources.append(node)
            elif sources is not node:
                backward[target] = [sources, node]

    def remove_latest(self, node: Term, pairs: Pairs, size_before: int) -> None:
        """Take back the latest `add`."""
        self._cache.clear()
        for label, other in reversed(pairs):
            source, target = node, other
            if label[-1] == "-":
                source, label, target = other, label[:-1], node
            self._leaving[source].pop(target, None)
            self._entering[target].pop(source, None)
            self._unlink_latest(source, label)
            self._unlink_latest(target, label + "-")
        while len(self.terms) > size_before:
            term, _ = self.terms.popitem()
            del self._leaving[term], self._entering[term]

    def _add_arc(self, source: Term, label: str, target: Term) -> None:
        if label[-1] == "-":
            source, label, target = target, label[:-1], source
        if label not in self._by_label:
            forward, backward = [self._index.setdefault(one, {}) for one in (label, label + "-")]
            self._by_label[label] = {label: {}}, forward, backward
        labels, forward, backward = self._by_label[label]
        if target in (out := self._leaving[source]):
            labels = out[target] | labels
        out[target] = self._entering[target][source] = labels
        _link(forward, source, target)
        _link(backward, target, source)

    def _unlink_latest(self, start: Term, label: str) -> None:
        ends = self._index[label]
        found = ends[start]
        if type(found) is list and len(found) > 1:
            found.pop()
        else:
            del ends[start]


def _link(ends: dict[Term, Any], start: Term, end: Term) -> None:
    if type(found := ends.get(start)) is list:
        found.append(end)
    else:
        ends[start] = end if found is None else [found, end]
