"""A first look at an expression: which of its parts need statements, and whether it compiles."""

from __future__ import annotations

from collections.abc import Sequence

from gatn.engine.compiler.unit import LeftToEvaluator
from gatn.engine.effects import MAPPERS
from gatn.lisp.expressions import (
    Apply,
    Assign,
    Call,
    Cond,
    Const,
    Expr,
    Lambda,
    Primitive,
    Series,
    parts,
)

# Python's own compiler has limits on brackets, on chains of elif and on nested loops. An
# expression has this much room, and each of these uses some.
_ROOM = 600
_FORM, _CLAUSE, _LOOP = 10, 1, 40


class Outline:
    def __init__(self, whole: Expr) -> None:
        #: The parts that cannot be written as one Python expression.
        self.compound: set[Expr] = set()
        #: The names of the locals that are set anywhere.
        self.assigned: set[str] = set()
        self._look(whole, _ROOM)

    def both(self, tests: Sequence[Expr]) -> Expr:
        """The AND of some parts."""
        series = Series(tuple(tests), stop_at_nil=True)
        if not self.compound.isdisjoint(tests):
            self.compound.add(series)
        return series

    def _look(self, expr: Expr, room: int) -> None:
        if room < 0:
            raise LeftToEvaluator
        if not (inside := parts(expr)):
            return
        if isinstance(expr, Assign):
            self.assigned.add(expr.name)
        room -= _LOOP if is_loop(expr) else _FORM * (not isinstance(expr, Lambda))
        for part in inside:
            self._look(part, room)
            if isinstance(expr, (Series, Cond)):
                room -= _CLAUSE
        if _is_statement(expr) or not self.compound.isdisjoint(inside):
            self.compound.add(expr)


def is_let(expr: Expr) -> bool:
    if not (isinstance(expr, Apply) and isinstance(expr.function, Lambda)):
        return False
    return len(expr.arguments) == len(expr.function.parameters)


def is_loop(expr: Expr) -> bool:
    """Whether it maps a known function of one argument over one list."""
    if not (isinstance(expr, Call) and expr.primitive in MAPPERS and len(expr.arguments) == 2):
        return False
    match expr.arguments[0]:
        case Lambda(parameters=(_,)) | Const(Lambda(parameters=(_,))):
            return True
        case Const(Primitive(least=least, most=most)):
            return least <= 1 and most != 0
    return False


def _is_statement(expr: Expr) -> bool:
    if isinstance(expr, Series):
        return not expr.stop_at_nil
    return isinstance(expr, Assign) or is_let(expr) or is_loop(expr)
