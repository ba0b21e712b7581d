"""Registers at other levels (3.4), the hold list (3.5.5), and the stacks of 3.8."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from gatn.dialects.planes import marks
from gatn.dialects.planes.dictionary import feature
from gatn.errors import GatnError
from gatn.grammar.configuration import LIFTED, SENT, Configuration, Held, Registers, coming_up
from gatn.grammar.forms.registers import set_register
from gatn.lisp.evaluator import Work, apply
from gatn.lisp.expressions import Access, primitive
from gatn.lisp.lists import cons, copied
from gatn.lisp.printer import brief
from gatn.lisp.values import NIL, Value, as_list, truth

#: On a VIR arc, the sense has the held item's features, and under this key the list itself.
HELD_FEATURES = "held features"


def upper_levels(here: Configuration) -> Iterator[Registers]:
    """The registers of each level above this one, nearest first."""
    frame = here.caller
    while frame is not None:
        here.run.spend(1)
        yield frame[2]
        frame = frame[0]


def visible(registers: Registers) -> dict[str, Value]:
    return {name: value for name, value in registers.items() if name == name.upper()}


def _distance(here: Configuration, level: Value) -> int:
    if level == "TOP":
        return here.level
    if type(level) is not int or level < 0:
        raise GatnError(f"a level is TOP or a number from 0 up, not {brief(level)}")
    return level


@primitive(Access.CONFIGURATION)
def register_above(here: Configuration, name: str, level: Value, test: Value = NIL) -> Work:
    """(GETR register level) and (GETR register 'NEAREST test)"""
    levels = [here.registers, *upper_levels(here)]
    if level != "NEAREST":
        distance = _distance(here, level)
        return levels[distance].get(name, NIL) if distance < len(levels) else NIL
    star = here.star
    for candidate in [registers[name] for registers in levels if name in registers]:
        here.star = candidate
        passed = test is NIL or (yield apply(test, (), here)) is not NIL
        here.star = star
        if passed:
            return candidate
    return NIL


@primitive(Access.CONFIGURATION)
def lift_above(here: Configuration, name: str, value: Value, level: Value) -> Value:
    """(LIFTR register form level): it is lifted among what the next level lifts, and so on."""
    distance = _distance(here, level)
    if not distance:
        return set_register.function(here, name, value)
    if distance <= here.level:
        levels = [here.registers]
        for upper in islice(upper_levels(here), distance - 1):
            levels.append(coming_up(levels[-1], upper))
        change = {name: value}
        for registers in reversed(levels):
            change = {LIFTED: {**registers.get(LIFTED, {}), **change}}
        here.registers = {**here.registers, **change}
    return value


@primitive(Access.CONFIGURATION)
def explicitly_nil(here: Configuration, name: str) -> Value:
    return truth(here.registers.get(name) is NIL)


@primitive(Access.CONFIGURATION)
def never_set(here: Configuration, name: str) -> Value:
    return truth(name not in here.registers)


# The hold list


@primitive(Access.CONFIGURATION)
def hold_with(here: Configuration, value: Value, category: Value, features: Value = NIL) -> Value:
    if not isinstance(category, str):
        raise GatnError(f"HOLD needs a category, as in (HOLD * 'NP NIL), not {brief(category)}")
    here.hold = copied(here.run, (Held(category.upper(), value, here.level, features), *here.hold))
    return value


@primitive(Access.CONFIGURATION)
def held_within(here: Configuration, places: Value, levels: int) -> Value:
    return tuple([at for at in places if here.level - here.hold[at].level <= levels])


@primitive(Access.INPUT)
def take_features(here: Configuration, at: int) -> Value:
    features = here.hold[at].features
    here.sense = {**dict(map(feature, as_list(features))), HELD_FEATURES: features}
    return at


# The variables that show the machine


def association_list(here: Configuration, registers: Registers) -> Value:
    return tuple([cons.function(here.run, *pair) for pair in reversed(visible(registers).items())])


def _marked(registers: Registers, key: str) -> Value:
    return registers[key].what if key in registers else NIL


@primitive(Access.CONFIGURATION)
def alist(here: Configuration) -> Value:
    return association_list(here, here.registers)


@primitive(Access.CONFIGURATION)
def alist_stack(here: Configuration) -> Value:
    return tuple([association_list(here, registers) for registers in upper_levels(here)])


@primitive(Access.CONFIGURATION)
def sendlist(here: Configuration) -> Value:
    return association_list(here, here.registers.get(SENT, {}))


@primitive(Access.CONFIGURATION)
def state(here: Configuration) -> Value:
    return _marked(here.registers, marks.STATE)


@primitive(Access.CONFIGURATION)
def stack(here: Configuration) -> Value:
    levels = [here.registers, *upper_levels(here)]
    return tuple([_marked(registers, marks.LEVEL) for registers in levels[:-1]])


@primitive(Access.CONFIGURATION)
def popstack(here: Configuration) -> Value:
    """For each waiting level, a tag like RESUMETAG's."""
    levels = upper_levels(here)
    return tuple([(_marked(one, marks.STATE), *association_list(here, one)) for one in levels])


@primitive(Access.CONFIGURATION)
def arc(here: Configuration) -> Value:
    return _marked(here.registers, marks.ARC)


@primitive(Access.CONFIGURATION)
def arc_stack(here: Configuration) -> Value:
    """For each waiting arc, the actions that it has yet to do."""
    arcs = [_marked(registers, marks.ARC) for registers in upper_levels(here)]
    return tuple(map(_pending_actions, arcs))


def _pending_actions(arc: Value) -> Value:
    if arc[:1] == ("AND",):
        arc = next((part for part in arc[1:] if as_list(part)[:1] == ("PUSH",)), NIL)
    return tuple([one for one in arc[3:] if as_list(one)[:1] not in (("SENDR",), ("!",))])


@primitive(Access.CONFIGURATION)
def liftlist(here: Configuration) -> Value:
    """(register value level) for each register that waits to be lifted."""
    found: list[Value] = []
    lifted, level = here.registers.get(LIFTED), 1
    while lifted:
        found += [(name, value, level) for name, value in visible(lifted).items()]
        lifted, level = lifted.get(LIFTED), level + 1
    return tuple(found)


VARIABLES = [alist, alist_stack, sendlist, liftlist, state, stack, popstack, arc, arc_stack]
