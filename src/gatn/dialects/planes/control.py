"""Control from inside a form (3.5): TO, JUMP, FAIL, POPATN, PUSHATN and RESUME.

Each leaves its form by an exception. `steer` catches that, and names the state that does the rest.
A form cannot be stopped halfway and continued twice, as backing up into PUSHATN needs. So each
time that the lower level pops, the form runs again from its start, with the answers so far on hand.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import NamedTuple

from gatn.dialects.planes import marks
from gatn.dialects.planes.levels import association_list
from gatn.errors import GatnError
from gatn.grammar.buffer import REST
from gatn.grammar.configuration import SENT, Configuration
from gatn.grammar.forms.registers import send_register, set_global, set_register
from gatn.lisp.evaluator import Work, apply
from gatn.lisp.expressions import Access, primitive
from gatn.lisp.lists import car, cdr
from gatn.lisp.printer import brief
from gatn.lisp.values import NIL, Dotted, T, Value, truth

USE_ALL_WORDS = "USE-ALL-WORDS?"
#: Globals: the answers that a form which runs again has yet to be given, and a form's result.
ANSWERS, _KEPT = "answers to replay", "kept value"
_WAITING = "waiting form"


class Exit(GatnError):
    """It is an error only where no arc is there to catch it, as in a DEFVAR."""

    def __init__(self, how: str, value: Value = NIL) -> None:
        super().__init__(f"{how} can be used only while an arc is being taken")
        self.how, self.value = how, value


@dataclass(frozen=True, eq=False)
class Route:
    """The state for each way of leaving one form."""

    onward: str
    failing: str
    popping: str
    pushing: str
    #: By the state that TO names.
    advancing: Mapping[str, str]


class _Attempt(NamedTuple):
    form: Value
    route: Route
    origin: Configuration
    #: For each PUSHATN so far, its value and the configuration that it left.
    answers: tuple[tuple[Value, Configuration], ...] = ()


# The forms


@primitive(Access.CONFIGURATION)
def to(here: Configuration, state: str) -> Value:
    raise Exit("TO", state)


@primitive(Access.CONFIGURATION)
def jump(here: Configuration, state: str) -> Value:
    raise Exit("JUMP", state)


@primitive(Access.CONFIGURATION)
def popatn(here: Configuration, value: Value) -> Value:
    raise Exit("POPATN", value)


@primitive(Access.CONFIGURATION)
def fail(here: Configuration, target: Value, states: Value = None) -> Value:
    """The states are given when the target is computed, and so has not been checked."""
    if states and not (isinstance(target, str) and (target in marks.TARGETS or target in states)):
        raise GatnError(f"FAIL takes ARC, STATE, PUSH, TOP or a state, not {brief(target)}")
    marks.cut(here, target)
    raise Exit("FAIL")


@primitive(Access.CONFIGURATION)
def pushatn(here: Configuration, state: Value) -> Value:
    if not here.globals.get(ANSWERS):
        raise Exit("PUSHATN", state)
    (value, after), *later = here.globals[ANSWERS]
    _become(here, after)
    set_global.function(here, ANSWERS, tuple(later))
    return value


@primitive(Access.CONFIGURATION)
def resumetag(here: Configuration, state: str) -> Value:
    return (state, *association_list(here, here.registers))


@primitive(Access.CONFIGURATION)
def open_tag(here: Configuration, tag: Value) -> Value:
    """Send a tag's registers, and give its state."""
    state, *pairs = tag if type(tag) is tuple and tag else (NIL,)
    named = all(type(p) in (tuple, Dotted) and isinstance(car.function(p), str) for p in pairs)
    if not (isinstance(state, str) and named):
        raise GatnError(f"RESUME needs a tag from RESUMETAG, not {brief(tag)}")
    for pair in reversed(pairs):
        if (name := car.function(pair).upper()) not in here.registers.get(SENT, ()):
            send_register.function(here, name, cdr.function(here.run, pair))
    return state


# Running a form that may leave


@primitive(Access.CONFIGURATION)
def unless_failing(here: Configuration, form: Value) -> Work:
    try:
        return (yield apply(form, (), here))
    except Exit as leaving:
        if leaving.how != "FAIL":
            raise
        return NIL


@primitive(Access.CONFIGURATION)
def steer(here: Configuration, form: Value, route: Route, *shown_to_tools: str) -> Work:
    return (yield _run(here, _Attempt(form, route, here.copy())))


@primitive(Access.CONFIGURATION)
def steer_again(here: Configuration, popped: Value = None) -> Work:
    """Go on with the form that waits for PUSHATN. With no value, the lower level has failed."""
    attempt, _, here.star, here.sense = here.registers[_WAITING]
    here.registers = {k: v for k, v in here.registers.items() if k not in (_WAITING, SENT)}
    if popped is not None:
        here.star, here.sense = popped, None
    answers = (*attempt.answers, ("FAIL" if popped is None else popped, here.copy()))
    again = attempt.origin.copy()
    set_global.function(again, ANSWERS, answers)
    state = yield _run(again, attempt._replace(answers=answers))
    _become(here, again)
    return state


def _run(here: Configuration, attempt: _Attempt) -> Work:
    route = attempt.route
    try:
        keep.function(here, (yield apply(attempt.form, (), here)))
    except Exit as leaving:
        match leaving.how:
            case "TO":
                return route.advancing[leaving.value]
            case "JUMP":
                return leaving.value
            case "POPATN":
                keep.function(here, leaving.value)
                return route.popping
            case "PUSHATN":
                waiting = (attempt, leaving.value, here.star, here.sense)
                set_register.function(here, _WAITING, waiting)
                return route.pushing
        return route.failing
    return route.onward


def _become(here: Configuration, other: Configuration) -> None:
    for field in fields(Configuration):
        setattr(here, field.name, getattr(other, field.name))


@primitive(Access.CONFIGURATION)
def awaited_state(here: Configuration, *shown_to_tools: str) -> Value:
    return here.registers[_WAITING][1]


@primitive(Access.CONFIGURATION)
def keep(here: Configuration, value: Value) -> Value:
    """Carry a value into a made-up state, with the `*` and sense that entering it resets."""
    set_global.function(here, _KEPT, (value, here.star, here.sense))
    return value


@primitive(Access.CONFIGURATION)
def kept(here: Configuration) -> Value:
    value, here.star, here.sense = here.globals[_KEPT]
    return value


# A flag that backtracking does not undo, for an arc that is taken only if another never got through


@primitive(Access.CONFIGURATION)
def new_flag(here: Configuration, key: str) -> Value:
    set_register.function(here, key, [])
    return NIL


@primitive(Access.CONFIGURATION)
def raise_flag(here: Configuration, key: str) -> Value:
    here.registers[key][:] = [T]
    return NIL


@primitive(Access.CONFIGURATION)
def flag_is_down(here: Configuration, key: str) -> Value:
    return truth(not here.registers[key])


# Popping


@primitive(Access.CONFIGURATION)
def may_pop(here: Configuration) -> Value:
    if any(item.level >= here.level for item in here.hold):
        return NIL
    unread = here.caller is None and here.buffer[REST] is not None
    return truth(not unread or here.globals[USE_ALL_WORDS] is NIL)


@primitive(Access.CONFIGURATION)
def drop_unread(here: Configuration) -> Value:
    while here.caller is None and here.buffer[REST] is not None:
        here.buffer = here.buffer[REST]
    return NIL


@primitive(Access.CONFIGURATION)
def commit(here: Configuration) -> Value:
    """POP!: there is no backing up into this level."""
    marks.cut(here, "PUSH")
    return NIL
