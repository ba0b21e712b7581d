"""The interpreter, reporting what it does. Made-up states and lower-case keys do not show."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from gatn.engine.interpreter import Interpreter, Path
from gatn.engine.recursion import is_left_recursive
from gatn.engine.selection import Engine
from gatn.grammar.buffer import ITEM, Buffer, cells
from gatn.grammar.configuration import LIFTED, NO_REGISTERS, SENT, Configuration, Held, Registers
from gatn.grammar.forms.registers import lift_register, send_register, set_global, set_register
from gatn.grammar.forms.weight import WEIGHT, PutOff, set_weight
from gatn.grammar.model import Advance, Arc, Goto, Model, Pop, Push, Step
from gatn.lisp.expressions import Access, Primitive
from gatn.lisp.values import NIL, Value
from gatn.toolkit.parser import Parser
from gatn.toolkit.tracing.events import Event, Kind, Listener
from gatn.toolkit.tracing.rewriting import with_primitives

_TRAIL = "trail of the trace"
_TOP = "TOPLEVEL"
_SETTERS: dict[Primitive, Kind] = {
    set_register: "set",
    set_weight: "set",
    send_register: "send",
    lift_register: "lift",
}


class _Trail(NamedTuple):
    """Where one level of a path is. It is kept among the globals, so backtracking restores it."""

    caller: _Trail | None = None
    #: The first state of the level, and its latest.
    opening: str = ""
    state: str = ""
    #: The input when the level was opened.
    origin: Buffer | None = None
    #: Whether a word has been passed on the way from that state.
    advanced: bool = False
    #: The arc that was last tried from that state, as it was written.
    arc: Value = NIL


class Tracer(Interpreter):
    """The core's setters report for themselves, so that one which changes nothing shows too.

    What any other primitive does is found by comparing the configuration with what was last seen.
    """

    def __init__(self, model: Model, listener: Listener) -> None:
        reporting = {setter: self._reporting(setter, kind) for setter, kind in _SETTERS.items()}
        super().__init__(with_primitives(model, reporting))
        self.listener = listener
        #: Untraced, the chart would run such a grammar. Here its recursion has to be cut short.
        self.is_left_recursive = False
        self._here: Configuration | None = None
        self._registers: Registers = NO_REGISTERS
        self._hold: tuple[Held, ...] = ()
        #: An arc is named once it has an effect, so that those which fail at once stay quiet.
        self._unnamed: Event | None = None

    def enter(self, state: str, here: Configuration) -> Iterator[Path]:
        paths = super().enter(state, here)
        if self.model.states[state].place is None:
            yield from paths
            return
        trail = _trail(here)
        if trail.caller is not None and not trail.opening:
            if self.is_left_recursive and _is_too_deep(state, trail.caller, here.buffer):
                return
            self.listener(Event("push", here.level - 1, trail.caller.state, state), here)
        elif trail.opening and not trail.advanced:
            self.listener(Event("jump", here.level, trail.state, state), here)
        opening, origin = trail.opening or state, trail.origin or here.buffer
        set_global.function(here, _TRAIL, _Trail(trail.caller, opening, state, origin))
        here.star, here.sense = here.buffer[ITEM], None
        self.listener(Event("enter", here.level, state, state), here)
        yield from paths
        self.listener(Event("fail", here.level, state, state), here)

    def follow(self, arc: Arc, index: int, here: Configuration) -> Configuration | None:
        self._unnamed = None
        if arc.syntax and not any(isinstance(step, Push) for step in arc.steps[:index]):
            kind, trail = arc.syntax.head or "", _trail(here)
            self._unnamed = Event("arc", here.level, trail.state, kind, arc.syntax.value)
            set_global.function(here, _TRAIL, trail._replace(arc=arc.syntax.value))
        return super().follow(arc, index, here)

    def perform(self, step: Step, after: Path) -> bool | Iterable[Path]:
        here = self._here = after[2]
        self._registers, self._hold, level = here.registers, here.hold, here.level
        outcome = super().perform(step, after)
        trail = _trail(here)
        if not isinstance(step, (Push, Pop)):
            self._catch_up(here)
        if isinstance(step, (Goto, Push, Pop)) and outcome is not False:
            self._name_arc(here)
        if isinstance(step, Advance):
            set_global.function(here, _TRAIL, trail._replace(advanced=True))
        elif isinstance(step, Push):
            set_global.function(here, _TRAIL, _Trail(trail._replace(advanced=False)))
        elif isinstance(step, Pop) and outcome is not False:
            if name := trail.opening if level else _TOP:
                self.listener(Event("pop", level, trail.state, name, here.value), here)
            set_global.function(here, _TRAIL, trail.caller or trail)
        return outcome

    def _reporting(self, setter: Primitive, kind: Kind) -> Primitive:
        def set_and_report(here: Configuration, *arguments: Value) -> Value:
            # A form that a dialect tries out on a copy shows only by what it leaves behind.
            if here is not self._here:
                return setter.function(here, *arguments)
            self._catch_up(here)
            try:
                value = setter.function(here, *arguments)
            except PutOff:
                self._report(here, "defer", WEIGHT, arguments[0])
                raise
            self._registers = here.registers
            self._report(here, kind, WEIGHT if setter is set_weight else arguments[0], value)
            return value

        return replace(setter, function=set_and_report, access=Access.CONFIGURATION)

    def _catch_up(self, here: Configuration) -> None:
        registers, hold = self._registers, self._hold
        self._registers, self._hold = here.registers, here.hold
        if here.hold is not hold:
            for item in _missing(hold, here.hold):
                self._report(here, "release", item.category, item.value)
            for item in reversed(_missing(here.hold, hold)):
                self._report(here, "hold", item.category, item.value)
        if here.registers is not registers:
            for kind, name, value in _changes(registers, here.registers):
                self._report(here, kind, name, value)

    def _report(self, here: Configuration, kind: Kind, name: str, value: Value = NIL) -> None:
        if name == name.upper():
            self._name_arc(here)
            self.listener(Event(kind, here.level, _trail(here).state, name, value), here)

    def _name_arc(self, here: Configuration) -> None:
        event, self._unnamed = self._unnamed, None
        if event is not None:
            self.listener(event, here)


def levels(here: Configuration, most: int) -> list[tuple[str, Value]]:
    """For a listener: each level's first state and the arc that it is on, innermost first."""
    found: list[tuple[str, Value]] = []
    trail: _Trail | None = _trail(here)
    while trail is not None and len(found) < most:
        found.append((trail.opening, trail.arc))
        trail = trail.caller
    return found


def _trail(here: Configuration) -> _Trail:
    return here.globals.get(_TRAIL) or _Trail()


def _is_too_deep(state: str, caller: _Trail | None, buffer: Buffer) -> bool:
    """Each level that opens in one state at one word needs a word of its own to be of any use."""
    waiting = 0
    while caller is not None and caller.origin is buffer:
        waiting, caller = waiting + (caller.opening == state), caller.caller
    return waiting > sum(1 for _ in cells(buffer))


def _missing(items: tuple[Held, ...], others: tuple[Held, ...]) -> list[Held]:
    known = set(map(id, others))
    return [item for item in items if id(item) not in known]


def _changes(old: Registers, new: Registers) -> Iterator[tuple[Kind, str, Value]]:
    pending: list[tuple[Kind, Registers, Registers]] = [("set", old, new)]
    for kind, before, after in pending:
        for name, value in after.items():
            if name in (SENT, LIFTED):
                pending.append(("send" if name == SENT else "lift", before.get(name, {}), value))
            elif before.get(name) is not value:
                yield kind, name, value


class _TracingEngine(Engine):
    """The second pass, which only finds the place for an error message, is not traced."""

    def __init__(self, model: Model, listener: Listener) -> None:
        super().__init__(model)
        self.tracer = Tracer(model, listener)

    def first(self, state: str, start: Configuration) -> Configuration | None:
        return next(self.search(state, start), None)

    def search(self, state: str, start: Configuration) -> Iterator[Configuration]:
        self.tracer.is_left_recursive = is_left_recursive(self.model, state, surely=True)
        start.run.functions = self.tracer.model.functions
        return self.tracer.search(state, start)

    def resume(self, finished: Configuration) -> Configuration | None:
        return next(self.tracer.going_on(finished.run), None)

    def count(self, state: str, start: Configuration) -> int:
        return sum(1 for _ in self.search(state, start))


class TracedParser(Parser):
    """A parser like the given one, for sentences or for generation, that tells a listener all."""

    def __init__(self, parser: Parser, listener: Listener) -> None:
        super().__init__(parser.model, parser.scanner)
        self.engine = _TracingEngine(parser.model, listener)
        self.quiet_engine = parser.quiet_engine
        self._plain, self._listener = parser, listener

    def variant(self, change: Callable[[Model], Model]) -> Parser:
        return TracedParser(self._plain.variant(change), self._listener)
