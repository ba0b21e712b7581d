"""What a path prints, and how the top level makes a reply of it."""

from __future__ import annotations

import re
from collections.abc import Iterator

from gatn.errors import GatnError, locate
from gatn.grammar.buffer import ITEM, REST
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.registers import set_global
from gatn.grammar.run import Run
from gatn.lisp.expressions import Access, Call, Const, Expr, primitive
from gatn.lisp.printer import brief, show
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Scope, arguments_of
from gatn.lisp.values import CELLS_COPIED_PER_STEP, NIL, T, Value

# Globals that no grammar can name, so that backtracking undoes them.
_PRINTED = "printed"
ASSERTED = "has asserted"
DEDUCED = "has deduced"
ASKED = "has read a question mark"

_DIRECTIVE = re.compile(r"(?s)~(\n\s*|.?)")
_PLAIN = {"%": "\n", "&": "\n", "~": "~", "\n": ""}


def noting(event: str) -> Expr:
    return Call(set_global, (Const(event), Const(T)))


def format_form(scope: Scope, form: Syntax) -> Expr:
    """(FORMAT T control form...) prints, and (FORMAT NIL control form...) gives the string."""
    destination, control, *rest = arguments_of(form, 2)
    if destination.value not in (T, NIL):
        raise destination.error("FORMAT's destination is T or NIL")
    if control.kind == "constant":
        try:
            _directives(control.value)
        except GatnError as error:
            raise locate(error, control.place) from None
    text = Call(formatted, scope.lower_each([control, *rest]), form.place)
    return Call(print_text, (text,)) if destination.value == T else text


def _directives(control: Value) -> list[str]:
    if not isinstance(control, str):
        raise GatnError(f"FORMAT needs a string, not {brief(control)}")
    pieces = _DIRECTIVE.split(control)
    pieces[1::2] = [directive[:1].upper() for directive in pieces[1::2]]
    for directive in pieces[1::2]:
        if directive not in ("A", "S", "D", *_PLAIN):
            raise GatnError(f"FORMAT's ~{directive} is not supported; use ~A, ~S, ~D or ~%")
    return pieces


@primitive(Access.RUN)
def formatted(run: Run, control: Value, *arguments: Value) -> Value:
    pieces, unused = _directives(control), list(reversed(arguments))
    for at in range(1, len(pieces), 2):
        if pieces[at] in _PLAIN:
            pieces[at] = _PLAIN[pieces[at]]
        elif not unused:
            raise GatnError(f"FORMAT has no argument left for ~{pieces[at]}")
        else:
            pieces[at] = "".join(_printed(run, unused.pop(), quoting=pieces[at] == "S"))
    text = "".join(pieces)
    run.spend(len(text) // CELLS_COPIED_PER_STEP)
    return text


def _printed(run: Run, value: Value, quoting: bool) -> Iterator[str]:
    """Words in upper case are taken for symbols, which never have quotes."""
    pending: list[tuple[str, Value]] = [("", value)]
    while pending:
        mark, item = pending.pop()
        yield mark
        if type(item) is tuple and item:
            run.spend(len(item))
            marks = ["(", *[" "] * (len(item) - 1)]
            pending += [(")", None), *reversed(list(zip(marks, item, strict=True)))]
        elif isinstance(item, str):
            escaped = item.replace("\\", "\\\\").replace('"', '\\"')
            yield f'"{escaped}"' if quoting and not item.isupper() else item
        elif item is not None:
            yield show(item)


@primitive(Access.INPUT)
def print_text(here: Configuration, text: str) -> Value:
    printed = here.globals.get(_PRINTED, "") + text
    here.run.spend(len(printed) // (CELLS_COPIED_PER_STEP * 16))
    set_global.function(here, _PRINTED, printed)
    return NIL


@primitive(Access.INPUT)
def princ(here: Configuration, value: Value) -> Value:
    print_text.function(here, formatted.function(here.run, "~A", value))
    return value


@primitive(Access.INPUT)
def terpri(here: Configuration) -> Value:
    return print_text.function(here, "\n")


@primitive(Access.CONFIGURATION)
def drop_nil(here: Configuration) -> Value:
    """A NIL that was popped to the top level, as "no answer", is not input left unread."""
    while here.caller is None and here.buffer[ITEM] is NIL and here.buffer[REST] is not None:
        here.buffer = here.buffer[REST]
    return NIL


@primitive(Access.CONFIGURATION)
def reply(here: Configuration, value: Value) -> Value:
    """At the top level, what was printed stands in for a value that is no tree or list of words."""
    if here.caller is not None:
        return value
    noted = here.globals
    only_looked = ASSERTED not in noted and (DEDUCED in noted or "ASKING" in here.registers)
    if ASKED in noted or only_looked:
        here.registers = {**here.registers, "TYPE": "Q"}
    printed = " ".join(noted.get(_PRINTED, "").split())
    return printed if printed and not (type(value) is tuple and value) else value
