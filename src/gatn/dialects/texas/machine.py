"""Where the Texas machine is not Woods's: its scanner, its levels, and its memory of a word."""

from __future__ import annotations

from typing import Any

from gatn.dialects.texas.lexicon import feature_of, is_in_form
from gatn.grammar.buffer import INSERTED, ITEM, POSITION, REST, with_item
from gatn.grammar.configuration import LIFTED, NO_REGISTERS, SENT, Configuration, Frame
from gatn.grammar.forms.hold import held_places
from gatn.lisp.expressions import Access, primitive
from gatn.lisp.printer import brief
from gatn.lisp.values import NIL, Value, truth
from gatn.remarks import remark

# Globals that no grammar can name. The first two hold what each level had when it last popped.
_REGISTERS = "registers by level"
_HELD = "hold lists by level"
_SENSE = "sense of the last CAT"

# While * is not the symbol under the scanner, it lies on the buffer above that symbol. So the
# report's TO, which advances the scanner only if the two are the same, is always one Advance.


@primitive(Access.INPUT)
def rescan(here: Configuration) -> Value:
    """Drop a * that lies above the scanner's symbol."""
    while here.buffer[POSITION] == INSERTED:
        here.buffer = here.buffer[REST]
    return NIL


@primitive(Access.INPUT)
def enter_star(here: Configuration, value: Value) -> Value:
    rescan.function(here)
    if value != here.buffer[ITEM]:
        here.buffer = with_item(value, here.buffer, here.run.scanner)
    here.star = value
    return value


@primitive(Access.INPUT)
def note_sense(here: Configuration) -> Value:
    here.globals = {**here.globals, _SENSE: here.sense}
    return NIL


@primitive(Access.INPUT)
def last_feature(here: Configuration, name: str) -> Value:
    return feature_of(here.globals.get(_SENSE, {}), name)


@primitive(Access.INPUT)
def last_form_is(here: Configuration, form: str) -> Value:
    return truth(is_in_form(here.globals.get(_SENSE, {}), form))


@primitive(Access.CONFIGURATION)
def held_here(here: Configuration, categories: Value) -> Value:
    places = held_places.function(here, categories)
    return tuple([at for at in places if here.hold[at].level == here.level])


@primitive(Access.CONFIGURATION)
def shelve_level(here: Configuration) -> Value:
    """Before a POP: the level keeps its registers and its hold list for the next PUSH to it."""
    level = here.level
    registers = {name: value for name, value in here.registers.items() if name != LIFTED}
    _shelve(here, _REGISTERS, registers)
    _shelve(here, _HELD, tuple([item for item in here.hold if item.level == level]))
    here.hold = tuple([item for item in here.hold if item.level < level])
    return NIL


def _shelve(here: Configuration, shelf: str, contents: Any) -> None:
    levels = {**here.globals.get(shelf, {}), here.level: contents}
    here.run.spend(len(levels) // 16)
    here.globals = {**here.globals, shelf: levels}


@primitive(Access.CONFIGURATION)
def unshelve_level(here: Configuration) -> Value:
    """Before a PUSH: what SENDR has sent overwrites what the level below kept."""
    below = here.level + 1
    kept = here.globals.get(_REGISTERS, {}).get(below, NO_REGISTERS)
    here.registers = {**here.registers, SENT: {**kept, **here.registers.get(SENT, NO_REGISTERS)}}
    here.hold = (*here.globals.get(_HELD, {}).get(below, ()), *here.hold)
    return NIL


@primitive(Access.CONFIGURATION)
def clearregs(here: Configuration) -> Value:
    """(CLEARREGS) empties the registers of this level, and of all those above and below it."""
    here.run.spend(here.level)
    frames: list[Frame] = []
    while here.caller:
        frames.append(here.caller)
        here.caller = here.caller[0]
    for _, level, _, star, resume in reversed(frames):
        here.caller = (here.caller, level, NO_REGISTERS, star, resume)
    here.registers, here.globals = NO_REGISTERS, {**here.globals, _REGISTERS: {}}
    return NIL


@primitive(Access.CONFIGURATION)
def trace_arc(here: Configuration, arc: str) -> Value:
    remark(f"{'  ' * min(here.level, 40)}{arc}, * = {brief(here.star)}")
    return NIL
