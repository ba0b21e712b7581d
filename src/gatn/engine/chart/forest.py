"""The shared forest: for each node of the chart, the exits that its level can still reach.

A parse is a path on which every move keeps one of the wanted exits within reach. So paths can be
followed with no dead ends, and counted without being followed.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import TypeAlias

from gatn.engine.chart.earley import ESCAPED, Recognition, each_exit
from gatn.engine.chart.network import ESCAPE, Move, Node
from gatn.errors import GatnError

#: The paths from a node, at a position, to an exit of its level.
Span: TypeAlias = tuple[Node, int, int]
#: Some of a span's paths: a number of ways to take an arc, and the spans that it goes on to.
Branch: TypeAlias = tuple[int, tuple[Span, ...]]

_SPANS_BETWEEN_CLOCKS = 256


class Forest:
    def __init__(self, chart: Recognition) -> None:
        self.chart = chart
        self._reach: list[dict[Node, int]] = [{} for _ in chart.columns]
        #: For a push's target and a lower level's exit: the exits within reach after it.
        self._onward: defaultdict[Hashable, dict[int, int]] = defaultdict(dict)
        #: The keys of each of those tables, as a set of exits.
        self._leading_on: defaultdict[Hashable, int] = defaultdict(int)
        if chart.goal:
            for position in reversed(range(len(chart.columns))):
                self._fill(position)

    def reach(self, move: Move, position: int) -> int:
        """The exits that a level can reach by a move."""
        if move.kind == "push":
            exits = self._reach[position].get(move.callee, 0) & ESCAPED
            for _, onward in self.returns(move, position):
                exits |= onward
            return exits
        if move.kind == "pop":
            return 1 << self.chart.columns[position].exits[move.target]
        return self._reach[position + (move.kind == "word")].get(move.target, 0)

    def returns(self, push: Move, position: int) -> list[tuple[int, int]]:
        """Each useful exit of the lower level, with those that this level can reach after it."""
        below = self.chart.columns[position].calls[push.callee].exits
        if not (below := below & self._leading_on[push.target]):
            return []
        onward = self._onward[push.target]
        return [(number, onward[number]) for number in each_exit(below)]

    def _fill(self, position: int) -> None:
        column, reach = self.chart.columns[position], self._reach[position]
        here = sum(1 << number for number in column.exits.values())
        # Nodes of one column depend on each other only through moves that take no word.
        interdependent = (
            self.chart.escapes
            or any(call.exits & here for call in column.calls.values())
            or any(move.kind == "jump" for moves in column.moves.values() for move in moves)
        )
        returns_to = defaultdict(list)
        for key, node in column.resumed.items():
            returns_to[node].append(key)
        while True:
            self.chart.budget.refuel()
            before = dict(reach)
            reach[ESCAPE] = ESCAPED
            for node, moves in reversed(column.moves.items()):
                for move in moves:
                    if exits := self.reach(move, position):
                        reach[node] = reach.get(node, 0) | exits
                for target, number in returns_to[node] if node in reach else ():
                    self._onward[target][number] = reach[node]
                    self._leading_on[target] |= 1 << number
            if not interdependent or reach == before:
                return

    def count(self) -> int | None:
        """The number of parses, or None if a test that was left out could refuse some of them."""
        if self.chart.escapes:
            return None
        roots = [(self.chart.start, 0, number) for number in each_exit(self.chart.goal)]
        counts: dict[Span, int] = {}
        unfinished: dict[Span, list[Branch]] = {}
        circular = None
        stack = [(root, False) for root in roots]
        while stack:
            span, parts_counted = stack.pop()
            if parts_counted:
                counts[span] = _total(unfinished.pop(span), counts)
                if not len(counts) % _SPANS_BETWEEN_CLOCKS:
                    self.chart.budget.refuel()
            elif span in unfinished:
                circular = span
            elif span not in counts:
                try:
                    branches = unfinished[span] = list(self._branches(span))
                except _Inexact:
                    return None
                stack.append((span, True))
                stack += [(p, False) for _, parts in branches for p in parts if p not in counts]
        if circular:
            state = self.chart.network.state_of(circular[0])
            raise GatnError(
                f"the sentence has infinitely many parses: {state} leads back to itself "
                f"without taking a word, at word {circular[1] + 1}"
            )
        return sum(counts[root] for root in roots)

    def _branches(self, span: Span) -> Iterator[Branch]:
        node, position, number = span
        columns, wanted = self.chart.columns, 1 << number
        for move in columns[position].moves[node]:
            branches: list[tuple[Span, ...]] = []
            if move.kind == "push":
                for below, onward in self.returns(move, position):
                    if onward & wanted:
                        end = self.chart.exits[below][0]
                        after = columns[end].resumed[move.target, below]
                        branches.append(((move.callee, position, below), (after, end, number)))
            elif self.reach(move, position) & wanted:
                rest = move.target, position + (move.kind == "word"), number
                branches.append(() if move.kind == "pop" else (rest,))
            if branches and not move.exact:
                raise _Inexact
            for parts in branches:
                yield move.ways, parts


def _total(branches: list[Branch], counts: dict[Span, int]) -> int:
    total = 0
    for ways, parts in branches:
        for part in parts:
            ways *= counts.get(part, 0)  # a part is missing only on a cycle
        total += ways
    return total


class _Inexact(Exception):
    """A parse takes an arc whose test has not been run."""
