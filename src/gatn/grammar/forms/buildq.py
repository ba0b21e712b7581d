"""BUILDQ: a quoted fragment with holes in it."""

from __future__ import annotations

from collections.abc import Iterator

from gatn.grammar.forms.registers import STAR, register_value
from gatn.lisp.expressions import Call, Const, Expr
from gatn.lisp.lists import append, cons, list_
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Scope, arguments_of
from gatn.lisp.values import Dotted


def buildq(scope: Scope, form: Syntax) -> Expr:
    """(BUILDQ fragment filler...)

    + takes the next filler as a register, # takes it as a form, * is itself, and a list that
    opens with @ appends its parts.
    """
    fragment, *given = arguments_of(form, 1)
    fillers = iter(given)
    built = _fill(scope, fragment, fillers)
    if extra := next(fillers, None):
        raise extra.error("BUILDQ's fragment has no + or # left for this")
    return built


def _fill(scope: Scope, fragment: Syntax, fillers: Iterator[Syntax]) -> Expr:
    if fragment.symbol == "*":
        return STAR
    if fragment.symbol in ("+", "#"):
        filler = next(fillers, None)
        if filler is None:
            raise fragment.error(f"BUILDQ has nothing left to fill this {fragment.value} with")
        if fragment.symbol == "+" and filler.symbol and filler.symbol not in scope.locals:
            return register_value(filler.value)
        return scope.lower(filler)
    if fragment.head == "@":
        return Call(append, tuple([_fill(scope, part, fillers) for part in fragment.items[1:]]))
    parts = [_fill(scope, part, fillers) for part in fragment.items]
    pairs = zip(parts, fragment.items, strict=True)
    if all(isinstance(part, Const) and part.value is item.value for part, item in pairs):
        return Const(fragment.value)
    if type(fragment.value) is Dotted:
        built = parts.pop()
        for part in reversed(parts):
            built = Call(cons, (part, built))
        return built
    return Call(list_, tuple(parts))
