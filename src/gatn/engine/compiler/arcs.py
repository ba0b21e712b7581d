"""An arc as Python functions: one from its start, and one from after each Push or choice."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Protocol

from gatn.engine.compiler import machine
from gatn.engine.compiler.forms import DROP, Forms
from gatn.engine.compiler.functions import Functions
from gatn.engine.compiler.machine import Exits
from gatn.engine.compiler.unit import LeftToEvaluator, Unit
from gatn.engine.effects import Effect, effect_of, simplified
from gatn.grammar.buffer import with_each, with_item
from gatn.grammar.configuration import LIFTED, NO_REGISTERS, SENT
from gatn.grammar.forms.registers import lift_register, send_register, set_register, set_star
from gatn.grammar.model import (
    Advance,
    Arc,
    Category,
    Do,
    Each,
    Goto,
    Insert,
    Match,
    Pop,
    Push,
    Step,
    Test,
)
from gatn.lisp.evaluator import evaluate
from gatn.lisp.expressions import Call, Const, Expr
from gatn.lisp.values import NIL, as_list

_WAITING = {send_register: SENT, lift_register: LIFTED}


class Linker(Protocol):
    """What an arc's code needs from the rest of the grammar."""

    functions: Functions

    def state(self, name: str) -> Exits: ...

    def computed_state(self, value: object) -> Exits: ...


def is_indexed(step: Step) -> bool:
    """Whether a first step is decided by the state's index of words, and needs no code."""
    return isinstance(step, Category) or (isinstance(step, Match) and step.words is not None)


class ArcWriter:
    """The first function is called `name`. It is given the sense, on a CAT arc, or else None."""

    def __init__(self, arc: Arc, linker: Linker, name: str = "arc") -> None:
        self.unit = Unit(arc.syntax.place if arc.syntax else None)
        self._linker = linker
        self._name = name
        self._parts = 0
        #: Whether the registers are a copy that this code made, and so may change in place.
        self._own_registers = False
        self._write(list(simplified(arc.steps)))

    def _write(self, steps: list[Step]) -> None:
        unit = self.unit
        star = "sense['ROOT']" if isinstance(steps[0], Category) else "here.buffer[0]"
        unit.lines.append(f"def {self._name}(here, sense):")
        unit.indent = 1
        unit.write(f"here.star, here.sense = {star}, sense")
        for step in steps[is_indexed(steps[0]) :]:
            parts = self._parts
            # One at a time, because a line's forms may write statements that come before it.
            for line in self._step(step, pops_later=type(steps[-1]) is Pop):
                unit.write(line)
            if self._parts > parts:
                self._own_registers = False
                unit.lines += ["", f"def {self._rest()}(here, given):"]
                unit.write("here.star, here.sense, here.value = given")

    def _step(self, step: Step, pops_later: bool) -> Iterator[str]:
        unit, use = self.unit, self.unit.using
        match step:
            case Match(None):
                yield from _fail_if("here.buffer[1] is None")
            case Match(words):
                members = unit.constant(frozenset(words or ()), repr(words))
                yield from _fail_if(f"here.buffer[2].key not in {members}")
            case Category(names):
                senses = f"for s in here.buffer[2].senses if s['CTGY'] in {unit.constant(names)}"
                yield self._choice(f"[(s['ROOT'], s, here.value) {senses}]")
            case Each(expr):
                yield f"values = {use('as_list', as_list)}({self._value(expr)})"
                yield self._choice("[(here.star, here.sense, value) for value in values]")
            case Test(Const(value)) if value is not NIL:
                pass
            case Test(expr):
                yield from _fail_if(f"not {self._form(expr, Forms.test, '({} is not NIL)')}")
            case Do(expr):
                yield from self._action(expr)
            case Advance():
                yield "here.buffer = here.buffer[1] or here.buffer"
            case Insert(expr, spread):
                yield f"value = {self._value(expr)}"
                insert: Callable[..., object] = with_each if spread else with_item
                if spread:
                    yield "if type(value) is tuple:"
                    yield "    here.run.spend(len(value))"
                call = f"{use(insert.__name__, insert)}(value, here.buffer, here.run.scanner)"
                yield f"here.buffer = {call}"
            case Goto(state):
                yield f"return {self._target(state)}"
            case Push(state):
                yield from self._push(state, pops_later)
            case Pop(expr):
                yield from self._pop(expr)

    def _action(self, expr: Expr) -> Iterator[str]:
        match expr:
            case Call(function, (value,)) if function is set_star:
                yield f"here.star = {self._value(value)}"
            case Call(function, (Const(name), value)) if function is set_register:
                yield from self._setting(self.unit.constant(name), self._value(value))
            case Call(function, (Const(name), value)) if function in _WAITING:
                use, key = self.unit.using, _WAITING[function]
                key = use(key.upper(), key)
                yield f"value = {self._value(value)}"
                earlier = f"here.registers.get({key}, {use('NO_REGISTERS', NO_REGISTERS)})"
                yield from self._setting(key, f"{{**{earlier}, {self.unit.constant(name)}: value}}")
            case _:
                if call := self._form(expr, _for_effect):
                    yield call

    def _setting(self, key: str, source: str) -> Iterator[str]:
        if self._own_registers:
            yield f"here.registers[{key}] = {source}"
        else:
            yield f"value = {source}"
            yield f"here.registers = {{**here.registers, {key}: value}}"
            self._own_registers = True

    def _push(self, state: str | Expr, pops_later: bool) -> Iterator[str]:
        use = self.unit.using
        yield f"lower = {self._target(state)}"
        self._parts += 1
        resume = (
            f"{use('deferred', machine.deferred)}({self._rest()})" if pops_later else self._rest()
        )
        yield "upper, caller = here.registers, here.caller"
        yield f"if {use('SENT', SENT)} in upper:"
        yield "    upper = {**upper}"
        yield "    here.registers = upper.pop(SENT)"
        yield "else:"
        yield f"    here.registers = {use('NO_REGISTERS', NO_REGISTERS)}"
        yield f"here.caller = (caller, caller[1] + 1 if caller else 0, upper, here.star, {resume})"
        yield "return lower if here.run.table is None else here.run.table.enter(here, lower)"

    def _pop(self, expr: Expr) -> Iterator[str]:
        use = self.unit.using
        yield from _fail_if("here.hold and any(held.level >= here.level for held in here.hold)")
        yield from _fail_if("here.caller is None and here.buffer[1] is not None")
        yield f"value = here.value = {self._value(expr)}"
        yield "if here.caller is None:"
        yield f"    return {use('FINISHED', machine.FINISHED)}"
        yield "here.caller, _, upper, star, resume = here.caller"
        yield f"lifted = here.registers.get({use('LIFTED', LIFTED)})"
        yield "here.registers = upper if lifted is None else {**upper, **lifted}"
        yield "return resume(here, (star, None, value))"

    def _choice(self, givens: str) -> str:
        self._parts += 1
        return f"return {self.unit.using('choose', machine.choose)}(here, {self._rest()}, {givens})"

    def _target(self, state: str | Expr) -> str:
        if isinstance(state, str):
            return self.unit.constant(self._linker.state(state), f"states[{state!r}]")
        return f"{self.unit.using('state', self._linker.computed_state)}({self._value(state)})"

    def _value(self, expr: Expr) -> str:
        return self._form(expr, Forms.value)

    def _form(self, expr: Expr, write: Callable[[Forms, Expr], str], otherwise: str = "{}") -> str:
        """What `write` makes of an expression, or else a call of the evaluator."""
        # A primitive that is not understood may keep the registers that it sees.
        if self._own_registers and effect_of(expr) is Effect.UNKNOWN:
            self._own_registers = False
        unit = self.unit
        try:
            with unit.attempt():
                return write(Forms(unit, self._linker.functions, expr), expr)
        except LeftToEvaluator:
            call = f"{unit.using('evaluate', evaluate)}({unit.constant(expr, 'form')}, here)"
            return otherwise.format(call)

    def _rest(self) -> str:
        return f"{self._name}_then_{self._parts}"


def _for_effect(forms: Forms, expr: Expr) -> str:
    forms.put(expr, DROP)
    return ""


def _fail_if(condition: str) -> Iterator[str]:
    yield f"if {condition}:"
    yield "    return None"
