"""A network whose nodes carry the registers that tests can see: Woods's flags (section 9).

Registers that only gather the tree are left out, so paths that differ in nothing else meet in one
node. Agreement then costs the chart a constant factor, and its counts and refusals stay exact.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from typing import Any, NamedTuple, TypeAlias

from gatn.engine.chart.network import ESCAPE, Move, Node
from gatn.engine.chart.shapes import Reach
from gatn.engine.chart.skeleton import Skeleton
from gatn.engine.effects import SETTERS, Effect, effect_of
from gatn.engine.interpreter import Interpreter, Path
from gatn.engine.relevance import Relevance
from gatn.errors import GatnError
from gatn.grammar.buffer import ITEM, POSITION, Buffer
from gatn.grammar.configuration import (
    LIFTED,
    SENT,
    Configuration,
    Registers,
    coming_up,
    going_down,
)
from gatn.grammar.model import Arc, Do, Goto, Pop, Push, Step
from gatn.grammar.run import Run
from gatn.lisp.evaluator import evaluate
from gatn.lisp.expressions import Call, Const
from gatn.lisp.values import NIL, Value

#: Registers in a form that can be compared. What waits to be sent or lifted is nested Flags.
Flags: TypeAlias = frozenset[tuple[str, Value]]

_LARGEST_FLAG = 32  # atoms and lists in one value; more is a tree, of which there are too many
_VARIANTS = 200  # of one state at one word; more is a counter that may never stop


class NotFlags(Exception):
    """The tests need more than flags, so they have to be run on each path."""


class Suspended(NamedTuple):
    """An arc that waits for its push."""

    arc: Arc
    next_step: int
    flags: Flags
    star: Value


class FlaggedNetwork:
    """A Network whose nodes are a state with flags, unfolded as one sentence needs them."""

    def __init__(self, skeleton: Skeleton, relevance: Relevance, run: Run) -> None:
        self._skeleton, self._relevance = skeleton, relevance
        self._interpreter = Interpreter(skeleton.model)
        self._run = Run(run.scanner, run.functions)
        self._variants: Counter[tuple[str, int]] = Counter()

    def node(self, state: str, here: Configuration) -> Node:
        return state, self._flags(here.registers)

    def state_of(self, node: Any) -> str:
        return ESCAPE if node == ESCAPE else str(node[0])

    def moves(self, node: Any, cell: Buffer) -> list[Move]:
        if node == ESCAPE:
            return []
        state, flags = node
        self._variants[state, cell[POSITION]] += 1
        if self._variants[state, cell[POSITION]] > _VARIANTS:
            raise NotFlags
        start = Configuration(self._run, cell, _registers(flags), star=cell[ITEM])
        try:
            return [
                self._move(state, move, stop)
                for move in self._skeleton.moves(state, cell)
                for stop in self._follow((move.arc, 0, start.copy()))
            ]
        except GatnError:
            raise NotFlags from None  # a real path will report it, if one gets there

    def resume(self, target: Any, result: Any, cell: Buffer) -> Node | None:
        value, lifted = result
        registers = coming_up({LIFTED: dict(lifted)}, _registers(target.flags))
        here = Configuration(self._run, cell, registers, star=target.star, value=value)
        try:
            stops = list(self._follow((target.arc, target.next_step, here)))
        except GatnError:
            raise NotFlags from None
        if len(stops) > 1:
            raise NotFlags
        return self._arrival(stops[0]) if stops else None

    def _follow(self, path: Path) -> Iterator[Path]:
        """Each way along an arc, up to the step at which it leaves the state or escapes."""
        self._run.renew()
        pending = [path]
        for arc, index, here in pending:
            step = arc.steps[index]
            if isinstance(step, (Push, Pop, Goto)) or self._skeleton.escapes.get(arc) == index:
                yield arc, index, here
            elif (outcome := self._perform(step, (arc, index + 1, here))) is True:
                pending.append((arc, index + 1, here))
            elif outcome:
                pending += outcome

    def _perform(self, step: Step, after: Path) -> Any:
        match step:
            case Do(Call(setter, (Const(name), value))) if setter in SETTERS:
                if name not in self._relevance.registers and effect_of(value) is Effect.READS:
                    return True
        self._require_local(step)
        return self._interpreter.perform(step, after)

    def _require_local(self, step: Step) -> None:
        if self._skeleton.analysis.reach(step) is not Reach.LEVEL:
            raise NotFlags

    def _move(self, state: str, move: Move, stop: Path) -> Move:
        arc, index, here = stop
        step = arc.steps[index]
        if isinstance(step, Push) and self._skeleton.escapes.get(arc) != index:
            kept, sent = going_down(here.registers)
            waiting = Suspended(arc, index + 1, self._flags(kept), self._small(here.star))
            return Move("push", arc, waiting, (step.state, self._flags(sent)))
        if isinstance(step, Pop) and move.kind == "pop":
            result = self._result(state, step, here)
            return Move("pop", arc, (result, self._passed(here.registers.get(LIFTED, {}))))
        return Move(move.kind, arc, self._arrival(stop))

    def _result(self, state: str, pop: Pop, here: Configuration) -> Hashable:
        """The value popped, if a test can see it. Its form may also lift a register."""
        seen = state in self._relevance.popped
        if not seen and effect_of(pop.expr) is Effect.READS:
            return NIL
        self._require_local(pop)
        value = evaluate(pop.expr, here)
        return self._small(value) if seen else NIL

    def _arrival(self, stop: Path) -> Node:
        arc, index, here = stop
        step = arc.steps[index]
        if isinstance(step, Goto) and arc not in self._skeleton.escapes:
            return self.node(str(step.state), here)
        return ESCAPE

    def _flags(self, registers: Registers) -> Flags:
        own = [flag for flag in self._passed(registers) if flag[1] is not NIL]
        waiting = [(key, self._passed(registers.get(key, {}))) for key in (SENT, LIFTED)]
        return frozenset([*own, *[(key, flags) for key, flags in waiting if flags]])

    def _passed(self, registers: Registers) -> Flags:
        seen = self._relevance.registers
        return frozenset([(name, self._small(v)) for name, v in registers.items() if name in seen])

    def _small(self, value: Value) -> Hashable:
        parts = [value]
        for part in parts:
            if type(part) is tuple and len(parts) + len(part) <= _LARGEST_FLAG:
                parts += part
            elif type(part) not in (str, int, float):
                raise NotFlags
        small: Hashable = value
        return small


def _registers(flags: Flags) -> Registers:
    return {name: dict(value) if name in (SENT, LIFTED) else value for name, value in flags}
