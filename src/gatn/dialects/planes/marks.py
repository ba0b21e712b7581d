"""Where a path has been, so that FAIL and POP! can drop the choices made since (3.5.3)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from gatn.grammar.configuration import Configuration
from gatn.lisp.expressions import Access, primitive
from gatn.lisp.values import NIL, Value, truth

#: The label of the gates that mark each state.
GATE = "once marked"
#: Among a level's registers: how it was opened, the state it is in, and the arc it is on.
LEVEL, STATE, ARC = "level mark", "state mark", "arc mark"
#: Among the globals: the start of the parse, and the latest entry into each state.
_TOP, _ENTRIES = "top mark", "state marks"

#: FAIL's targets, other than the name of a state.
TARGETS = {"ARC": ARC, "STATE": STATE, "*": STATE, "PUSH": LEVEL, "TOP": _TOP}


class Mark(NamedTuple):
    #: A state's name, or an arc.
    what: Value
    choices: int
    entries: Mapping[str, int]


def _mark(here: Configuration, what: Value) -> Mark:
    return Mark(what, len(here.run.choices), here.globals.get(_ENTRIES, {}))


@primitive(Access.CONFIGURATION)
def note_top(here: Configuration) -> Value:
    if _TOP not in here.globals:
        here.globals = {**here.globals, _TOP: _mark(here, NIL)}
    return NIL


@primitive(Access.CONFIGURATION)
def note_state(here: Configuration, name: str) -> Value:
    """True if the state is the first of its level."""
    note_top.function(here)
    mark, opening = _mark(here, name), LEVEL not in here.registers
    here.registers = {LEVEL: mark, **here.registers, STATE: mark}
    here.globals = {**here.globals, _ENTRIES: {**mark.entries, name: mark.choices}}
    return truth(opening)


@primitive(Access.CONFIGURATION)
def note_arc(here: Configuration, arc: Value) -> Value:
    here.registers = {**here.registers, ARC: _mark(here, arc)}
    return NIL


def cut(here: Configuration, target: str) -> None:
    """Drop the choices made since a target of FAIL. One that is not on the path has none."""
    if target in TARGETS:
        mark = (here.globals if target == "TOP" else here.registers).get(TARGETS[target])
        if mark is not None:
            del here.run.choices[mark.choices :]
            here.globals = {**here.globals, _ENTRIES: mark.entries}
    elif target in (entries := here.globals.get(_ENTRIES, {})):
        del here.run.choices[entries[target] :]
