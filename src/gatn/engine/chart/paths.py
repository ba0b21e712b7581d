"""Building the parses: the interpreter runs the real arcs, but only those that the forest allows.

Each level has a goal, the set of exits by which it may end. A push does not choose among them,
so the parses come in the order of the arcs, and a prefix that they share is run once. Down a left
recursion the goal shrinks at each level, until no exit is left.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from gatn.engine.chart.earley import ESCAPED
from gatn.engine.chart.forest import Forest
from gatn.engine.chart.network import Node
from gatn.engine.chart.skeleton import Skeleton
from gatn.engine.interpreter import Interpreter, Path
from gatn.grammar.buffer import ITEM, POSITION
from gatn.grammar.configuration import SENT, Configuration
from gatn.grammar.model import Arc, Push, Step

# Two registers and a global that no grammar can name.
_LEVEL, _NODE, _ESCAPED = "chart level", "chart node", "chart escaped"


class Level(NamedTuple):
    goal: int
    #: The machine as this level found it.
    start: Configuration
    #: The exits at which a subnetwork, this or one above, would cover just this level's words.
    #: If a level below were the same again, it would be going round a cycle.
    same_words: Mapping[Node, int]


class GuidedInterpreter(Interpreter):
    def __init__(self, skeleton: Skeleton, forest: Forest) -> None:
        super().__init__(skeleton.model)
        self._escapes, self._forest, self._chart = skeleton.escapes, forest, forest.chart
        #: The furthest input at which a state was entered, and those states.
        self.furthest = self._chart.columns[0].cell
        self.furthest_states: set[str] = set()

    def search(self, state: str, start: Configuration) -> Iterator[Configuration]:
        if not (goal := self._chart.goal):
            return iter(())
        level = Level(goal, start.copy(), {self._chart.start: goal & ~ESCAPED})
        start.registers = {**start.registers, _LEVEL: level}
        return super().search(state, start)

    def enter(self, state: str, here: Configuration) -> Iterator[Path]:
        position = here.buffer[POSITION]
        if position > self.furthest[POSITION]:
            self.furthest, self.furthest_states = here.buffer, set()
        if position == self.furthest[POSITION]:
            self.furthest_states.add(state)
        if _ESCAPED in here.globals:
            yield from super().enter(state, here)
            return
        node, goal = self._chart.network.node(state, here), here.registers[_LEVEL].goal
        here.star, here.sense = here.buffer[ITEM], None
        here.registers = {**here.registers, _NODE: node}
        taken = None
        for move in self._chart.columns[position].moves.get(node, ()):
            if move.arc is not taken and self._forest.reach(move, position) & goal:
                taken = move.arc
                yield move.arc, 0, here.copy()

    def perform(self, step: Step, after: Path) -> bool | Iterable[Path]:
        arc, index, here = after
        if self._escapes.get(arc) == index - 1:
            here.globals = {**here.globals, _ESCAPED: True}
        if not isinstance(step, Push) or _ESCAPED in here.globals:
            return super().perform(step, after)
        level = self._level_below(arc, here)
        # Entering is lazy, so the lower level has its goal before it looks for it.
        paths = super().perform(step, after)
        here.registers = {**here.registers, _LEVEL: level}
        return paths

    def _level_below(self, arc: Arc, here: Configuration) -> Level:
        level: Level = here.registers[_LEVEL]
        position, start = here.buffer[POSITION], level.start
        goal = longer = 0  # the second has the exits after which this level can take more
        for push in self._chart.columns[position].moves[here.registers[_NODE]]:
            if push.arc is arc:
                callee = push.callee
                for number, onward in self._forest.returns(push, position):
                    goal |= bool(onward & level.goal) << number
                    longer |= bool(onward & level.goal & ~(1 << number)) << number
        unchanged = (
            position == start.buffer[POSITION]
            and SENT not in here.registers
            and here.globals is start.globals
            and here.hold is start.hold
        )
        above = level.same_words if unchanged else {}
        same_words = {node: exits & ~longer for node, exits in above.items()}
        goal &= ~same_words.get(callee, 0)
        # A cycle comes back to a call that has another caller too.
        callers = self._chart.columns[position].calls[callee].waiting.values()
        if SENT not in here.registers and sum(map(len, callers)) > 1:
            same_words[callee] = goal
        return Level(goal | level.goal & ESCAPED, here.copy(), same_words)
