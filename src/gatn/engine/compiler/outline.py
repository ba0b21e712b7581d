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
    Local,
    Primitive,
    Series,
    parts,
)
from gatn.lisp.higher_order import apply_, funcall

# Python's own compiler has limits on brackets, on chains of elif and on nested loops. An
# expression has this much room, and each of these uses some.
_ROOM = 600
_FORM, _CLAUSE, _LOOP = 15, 1, 40


class Outline:
    def __init__(self, whole: Expr) -> None:
        #: The parts that cannot be written as one Python expression.
        self.compound: set[Expr] = set()
        #: The names of the locals that are set anywhere.
        self.assigned: set[str] = set()
        #: The names of the locals that a closure uses.
        self.captured: set[str] = set()
        #: Whether it may call a function that is written in Lisp.
        self.calls_others = False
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
        if isinstance(expr, Lambda):
            self.captured.update(free_locals(expr))
            self.assigned.update(part.name for part in within(expr) if isinstance(part, Assign))
            return
        if isinstance(expr, Const) and isinstance(expr.value, Lambda):
            self.calls_others = True
        if not (inside := parts(expr)):
            return
        if isinstance(expr, Assign):
            self.assigned.add(expr.name)
        elif is_funcall(expr):
            self.calls_others = True
        if isinstance(inside[0], Lambda) and (is_let(expr) or is_loop(expr)):
            inside = (inside[0].body, *inside[1:])
        room -= _LOOP if is_loop(expr) else _FORM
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


def is_funcall(expr: Expr) -> bool:
    """Whether it calls a function that is only known when it runs."""
    if isinstance(expr, Apply):
        return not isinstance(expr.function, Const) and not is_let(expr)
    return isinstance(expr, Call) and expr.primitive in (funcall, apply_)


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


def free_locals(function: Lambda) -> list[str]:
    """The locals that a function takes from the forms around it."""
    free: dict[str, None] = {}
    pending: list[tuple[Expr, tuple[str, ...]]] = [(function, ())]
    for expr, bound in pending:
        if isinstance(expr, Lambda):
            bound += expr.parameters
        elif isinstance(expr, (Local, Assign)) and expr.name not in bound:
            free[expr.name] = None
        pending += [(part, bound) for part in parts(expr)]
    return list(free)


def within(whole: Expr) -> list[Expr]:
    """An expression and all that is inside it."""
    found = [whole]
    for expr in found:
        found += parts(expr)
    return found


def _is_statement(expr: Expr) -> bool:
    if isinstance(expr, Series):
        return not expr.stop_at_nil
    return isinstance(expr, Assign) or is_let(expr) or is_loop(expr)
