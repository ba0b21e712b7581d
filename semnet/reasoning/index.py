"""Clauses, indexed by what they conclude."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from semnet.nodes import Pairs, Term
from semnet.reasoning.clauses import Clause
from semnet.reasoning.relations import Local

_Clauses = dict[Clause, None]
_NONE: _Clauses = {}


class Slot:
    """A place in a goal that an answer fills. Every goal numbers them in the same way."""

    __slots__ = ()


class _Frame:
    """The clauses that conclude one set of labels."""

    def __init__(self) -> None:
        self.all: _Clauses = {}
        #: By label and constant. Those with a variable there are under None.
        self.by_arc: dict[tuple[str, Term], _Clauses] = {}


class Index:
    def __init__(self, clauses: Iterable[Clause] = ()) -> None:
        self._frames: tuple[dict[frozenset[str], _Frame], ...] = ({}, {})
        for clause in clauses:
            self.add(clause)

    def add(self, clause: Clause) -> None:
        frame = self._frames[clause.holds].setdefault(frozenset(dict(clause.arcs)), _Frame())
        frame.all[clause] = None
        for key in _keys(clause):
            frame.by_arc.setdefault(key, {})[clause] = None

    def remove(self, clause: Clause) -> None:
        frame = self._frames[clause.holds][frozenset(dict(clause.arcs))]
        del frame.all[clause]
        for key in _keys(clause):
            frame.by_arc[key].pop(clause, None)

    def denials(self) -> Iterator[Clause]:
        return (clause for frame in self._frames[False].values() for clause in frame.all)

    def candidates(self, holds: bool, goal: Pairs) -> tuple[list[_Clauses], bool]:
        """The clauses that may give a goal, and whether it has a value to pass on to them.

        What is true with more arcs is true with fewer, and what is false is false with more.
        """
        found: list[_Clauses] = []
        is_anchored = False
        if not (frames := self._frames[holds]):
            return found, is_anchored
        known = dict(goal)
        if not holds and len(known) < len(goal):
            once = Counter(label for label, _ in goal)
            goal = tuple([pair for pair in goal if once[pair[0]] == 1])
        for labels, frame in frames.items():
            if not (labels.issuperset(known) if holds else labels.issubset(known)):
                continue
            best, size = (frame.all, _NONE), len(frame.all)
            for pair in goal:
                if type(pair[1]) is not Slot and pair[0] in labels:
                    exact = frame.by_arc.get(pair, _NONE)
                    general = frame.by_arc.get((pair[0], None), _NONE)
                    is_anchored = is_anchored or bool(general)
                    if len(exact) + len(general) < size:
                        best, size = (exact, general), len(exact) + len(general)
            found += filter(None, best)
        return found, is_anchored


def _keys(clause: Clause) -> list[tuple[str, Term]]:
    return [(label, None if type(term) is Local else term) for label, term in clause.arcs]
