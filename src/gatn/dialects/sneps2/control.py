"""What RCALL and GROUP do to the machine."""

from __future__ import annotations

from gatn.grammar.buffer import REST, Buffer, with_each
from gatn.grammar.configuration import Configuration
from gatn.lisp.expressions import Access, primitive
from gatn.lisp.values import NIL, Value, as_list, truth

#: A register that no grammar can name. The caller's registers come back with the POP.
_BUFFER = "buffer before RCALL"


@primitive(Access.CONFIGURATION)
def swap_buffer(here: Configuration, replacement: Value) -> Value:
    here.registers = {**here.registers, _BUFFER: _Aside(here.buffer)}
    while here.buffer[REST] is not None:
        here.run.spend(1)
        here.buffer = here.buffer[REST]
    here.run.spend(len(as_list(replacement)))
    here.buffer = with_each(replacement, here.buffer, here.run.scanner)
    return NIL


@primitive(Access.CONFIGURATION)
def restore_buffer(here: Configuration) -> Value:
    registers = dict(here.registers)
    here.buffer, here.registers = registers.pop(_BUFFER).buffer, registers
    return NIL


class _Aside:
    """A buffer, in a wrapper that nothing takes for a Lisp list."""

    def __init__(self, buffer: Buffer) -> None:
        self.buffer = buffer


class _Commitment:
    """Whether a sub-arc of a GROUP has applied: the one thing that backtracking must not undo.

    A cut would do too much: it would also drop the other senses and parses of the chosen arc.
    """

    made = False


@primitive(Access.CONFIGURATION)
def open_group(here: Configuration, group: str) -> Value:
    here.registers = {**here.registers, group: _Commitment()}
    return NIL


@primitive(Access.CONFIGURATION)
def is_uncommitted(here: Configuration, group: str) -> Value:
    return truth(not here.registers[group].made)


@primitive(Access.CONFIGURATION)
def commit(here: Configuration, group: str) -> Value:
    here.registers[group].made = True
    return NIL
