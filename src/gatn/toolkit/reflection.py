"""What the tools can tell about a dialect, and about a model's steps, without running them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from gatn.dialects.dialect import Dialect
from gatn.dialects.shapiro import leave_root
from gatn.grammar.forms.registers import replace_top
from gatn.grammar.model import Arc, Goto, Push, Step, Test, expression_of
from gatn.lisp.expressions import Access, Call, Const, Expr, Primitive, walk
from gatn.lisp.reader import STANDARD, Notation
from gatn.lisp.values import NIL, Dotted, Value

_CORE = ("gatn.lisp.", "gatn.grammar.forms.")


def notation_of(dialect: Dialect) -> Notation | None:
    """How its loader reads lists. None for context-free rules, which are lines."""
    loader = getattr(dialect.lower, "__self__", None)
    return None if dialect.name == "cfg" else getattr(loader, "notation", STANDARD)


def expressions(steps: Iterable[Step]) -> Iterator[Expr]:
    """Every expression in some steps, and in the functions that they call."""
    for step in steps:
        if (expr := expression_of(step)) is not None:
            yield from walk(expr)


def primitives(steps: Iterable[Step]) -> Iterator[Primitive]:
    for expr in expressions(steps):
        if isinstance(expr, Call):
            yield expr.primitive
        elif isinstance(expr, Const) and isinstance(expr.value, Primitive):
            yield expr.value


def constants(steps: Iterable[Step]) -> Iterator[Value]:
    """The words and numbers that some steps quote."""
    return atoms(expr.value for expr in expressions(steps) if isinstance(expr, Const))


def atoms(values: Iterable[Value]) -> Iterator[Value]:
    pending = list(values)[::-1]
    while pending:
        value = pending.pop()
        if type(value) is Dotted:
            pending += [value.tail, value.items]
        elif type(value) is tuple:
            pending += reversed(value)
        elif type(value) in (str, int, float):
            yield value


def is_foreign(function: Primitive) -> bool:
    """Whether a dialect added it, and it could do anything to the machine."""
    return (
        function.access in (Access.INPUT, Access.CONFIGURATION)
        and function is not leave_root
        and not function.function.__module__.startswith(_CORE)
    )


def may_move_input(step: Step) -> bool:
    return any(one is replace_top or is_foreign(one) for one in primitives([step]))


def is_never_taken(arc: Arc) -> bool:
    """Whether its test is plain NIL."""
    tests = (step.expr for step in arc.steps if isinstance(step, Test))
    return any(isinstance(test, Const) and test.value is NIL for test in tests)


def target_of(step: Step) -> str | None:
    """The state that a step names, if it names one outright."""
    return step.state if isinstance(step, (Push, Goto)) and isinstance(step.state, str) else None


def is_computed(step: Step) -> bool:
    return isinstance(step, (Push, Goto)) and not isinstance(step.state, str)
