"""The chart: all the ways through a network at once, one word at a time.

Where Earley has a dotted rule and its origin, a column here has a node and the set of calls that
have reached it. A call is one subnetwork, entered at one place. It is made once however many
levels push it, which is what makes left recursion harmless and the work at most cubic.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Final

from gatn.engine.chart.network import ESCAPE, Move, Network, Node
from gatn.grammar.buffer import REST, Buffer
from gatn.limits import Budget

# An exit is a way for a level to end: a position, and a result. Exits are numbered, and a set of
# them is the bits of an integer. The first is for a path that escapes.
ESCAPED: Final = 1


def each_exit(exits: int) -> Iterator[int]:
    while exits:
        number = exits.bit_length() - 1
        exits ^= 1 << number
        yield number


@dataclass(eq=False, slots=True)
class Call:
    #: For each target of a push, the calls that wait there for this one.
    waiting: dict[Hashable, set[Call]] = field(default_factory=dict)
    exits: int = 0


@dataclass(slots=True)
class Column:
    """All that happens before one word, or at the end."""

    cell: Buffer
    moves: dict[Node, Sequence[Move]] = field(default_factory=dict)
    calls: dict[Node, Call] = field(default_factory=dict)
    #: The number of the exit here for each result.
    exits: dict[Hashable, int] = field(default_factory=dict)
    #: The node that a push's target and an exit here lead to.
    resumed: dict[tuple[Hashable, int], Node | None] = field(default_factory=dict)


class Recognition:
    """The chart of one sentence. Its work is polynomial, so it spends time but no steps."""

    def __init__(self, network: Network, start: Node, buffer: Buffer, budget: Budget) -> None:
        self.network, self.start, self.budget = network, start, budget
        self.columns: list[Column] = []
        #: The position and result of each exit.
        self.exits: list[tuple[int, Hashable]] = [(-1, None)]
        self.skips_tests = False
        top = Call()
        arriving = {start: {top}}
        while arriving:
            self.columns.append(Column(buffer))
            arriving = self._close(self.columns[-1], arriving)
            buffer = buffer[REST]
        last = top.exits & sum(1 << number for number in self.columns[-1].exits.values())
        self.escapes = any(ESCAPE in column.moves for column in self.columns)
        #: The exits by which the top level could finish the sentence. With none, it is refused.
        self.goal = (last if buffer is None else 0) | (ESCAPED if self.escapes else 0)
        #: Whether the top level could have finished before the last word that was looked at.
        self.ends_early = bool(last) and buffer is not None

    def _close(self, column: Column, agenda: dict[Node, set[Call]]) -> dict[Node, set[Call]]:
        """Make every move that takes no word, and return what arrives in the next column."""
        reached: dict[Node, set[Call]] = {}
        following: dict[Node, set[Call]] = {}
        self.budget.refuel()
        while agenda:
            node, calls = agenda.popitem()
            if node in reached:
                calls -= reached[node]
                if not calls:
                    continue
                reached[node] |= calls
            else:
                reached[node] = set(calls)
                column.moves[node] = self.network.moves(node, column.cell)
            for kind, _, target, callee, exact, _ in column.moves[node]:
                if not exact:
                    self.skips_tests = True
                if kind == "push":
                    self._predict(column, callee, target, calls, agenda)
                elif kind == "pop":
                    self._complete(column, target, calls, agenda)
                elif kind == "word":
                    _add(following, target, calls)
                else:
                    _add(agenda, target, calls)
        return following

    def _predict(
        self,
        column: Column,
        callee: Node,
        target: Hashable,
        callers: set[Call],
        agenda: dict[Node, set[Call]],
    ) -> None:
        if (call := column.calls.get(callee)) is None:
            call = column.calls[callee] = Call()
            _add(agenda, callee, {call})
        _add(call.waiting, target, callers)
        if call.exits:  # it has popped already, without a word
            for number in each_exit(call.exits):
                self._resume(column, target, number, callers, agenda)

    def _complete(
        self, column: Column, result: Hashable, calls: set[Call], agenda: dict[Node, set[Call]]
    ) -> None:
        if (number := column.exits.get(result)) is None:
            number = column.exits[result] = len(self.exits)
            self.exits.append((len(self.columns) - 1, result))
        bit = 1 << number
        for call in calls:
            if not call.exits & bit:
                call.exits |= bit
                for target, callers in call.waiting.items():
                    self._resume(column, target, number, callers, agenda)

    def _resume(
        self,
        column: Column,
        target: Hashable,
        number: int,
        callers: set[Call],
        agenda: dict[Node, set[Call]],
    ) -> None:
        key = target, number
        if key not in column.resumed:
            column.resumed[key] = self.network.resume(target, self.exits[number][1], column.cell)
        if (node := column.resumed[key]) is not None:
            _add(agenda, node, callers)


def _add(table: dict[Hashable, set[Call]], key: Hashable, calls: set[Call]) -> None:
    if key in table:
        table[key] |= calls
    else:
        table[key] = set(calls)
