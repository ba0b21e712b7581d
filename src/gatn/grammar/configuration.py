"""The machine at one moment of one path."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from gatn.grammar.buffer import Buffer
from gatn.grammar.run import Run
from gatn.lexicon.entries import Sense
from gatn.lisp.values import NIL, Value

Registers: TypeAlias = Mapping[str, Value]

# SENDR and LIFTR wait, under these keys, among the registers of the level that did them. No
# register has such a name, because a register's name is in upper case.
SENT = "sent"
LIFTED = "lifted"

NO_REGISTERS: Registers = {}


class Held(NamedTuple):
    """An item on the hold list."""

    category: Value
    value: Value
    level: int
    features: Value = NIL


#: A level that waits for a subnetwork: (caller's frame, level, registers, star, way to resume).
#: Only the last part is an engine's own business.
Frame: TypeAlias = tuple[Any, int, Registers, Value, Any]


@dataclass(slots=True, eq=False)
class Configuration:
    """Its parts are never changed in place, only replaced, so a shallow copy is a snapshot."""

    run: Run
    buffer: Buffer
    registers: Registers = field(default_factory=dict)
    #: Values that pass freely between levels. Backtracking restores them too.
    globals: Registers = field(default_factory=dict)
    #: Newest first.
    hold: tuple[Held, ...] = ()
    caller: Frame | None = None
    star: Value = NIL
    #: On a CAT arc, the sense that is being tried.
    sense: Sense | None = None
    #: What the latest Push returned, Each chose or, at the end, the top level popped.
    value: Value = NIL

    @property
    def level(self) -> int:
        """How many subnetworks deep this is; the top level is 0."""
        return self.caller[1] + 1 if self.caller else 0

    def copy(self) -> Configuration:
        return Configuration(
            *(self.run, self.buffer, self.registers, self.globals, self.hold, self.caller),
            *(self.star, self.sense, self.value),
        )


def going_down(registers: Registers) -> tuple[Registers, Registers]:
    """At a Push: the registers that the caller keeps, and those that the lower level gets."""
    if SENT not in registers:
        return registers, NO_REGISTERS
    kept = dict(registers)
    return kept, kept.pop(SENT)


def coming_up(lower: Registers, upper: Registers) -> Registers:
    """At a Pop: the caller's registers, with what the lower level lifted."""
    return {**upper, **lower[LIFTED]} if LIFTED in lower else upper
