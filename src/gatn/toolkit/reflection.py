"""What the tools can tell about a dialect, and about a model's steps, without running them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dis import get_instructions
from functools import lru_cache
from types import FunctionType, ModuleType

from gatn.dialects.dialect import Dialect
from gatn.errors import Source
from gatn.grammar.model import Arc, Goto, Push, Step, Test, expression_of
from gatn.lisp.expressions import Access, Call, Const, Expr, Primitive, walk
from gatn.lisp.reader import STANDARD, Notation, Syntax, read
from gatn.lisp.values import NIL, Dotted, Value

_CORE = ("gatn.lisp.", "gatn.grammar.forms.")
#: These set the buffer, but leave the next word of the sentence where it was.
_IN_PLACE = ("LEAVE-ROOT", "RESCAN")


def notation_of(dialect: Dialect) -> Notation | None:
    """How its loader reads lists. None for context-free rules, which are lines."""
    loader = getattr(dialect.lower, "__self__", None)
    return None if dialect.name == "cfg" else getattr(loader, "notation", STANDARD)


def plain_forms(source: Source, notation: Notation) -> list[Syntax]:
    """A file's lists, without the dialect's own prefixes, which a file may switch off."""
    return read(source, notation._replace(prefixes=STANDARD.prefixes))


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
    """Whether a dialect added it, and it is passed the whole configuration."""
    is_core = function.function.__module__.startswith(_CORE)
    return function.access in (Access.INPUT, Access.CONFIGURATION) and not is_core


def may_move_input(step: Step) -> bool:
    return any(map(_sets_buffer, primitives([step])))


@lru_cache(maxsize=1_000)
def _sets_buffer(primitive: Primitive) -> bool:
    """Access does not say which parts are changed, so look at the code, and at what that names."""
    if primitive.access not in (Access.INPUT, Access.CONFIGURATION) or primitive.name in _IN_PLACE:
        return False
    functions = [primitive.function]
    for function in functions:
        names = function.__code__.co_names
        stores = (op.argval for op in get_instructions(function) if op.opname == "STORE_ATTR")
        if "setattr" in names or "buffer" in stores:
            return True
        named = [function.__globals__.get(name) for name in names]
        named += [getattr(m, name, None) for m in named if type(m) is ModuleType for name in names]
        for value in named:
            value = value.function if isinstance(value, Primitive) else value
            if isinstance(value, FunctionType) and value not in functions:
                functions.append(value)
    return False


def is_never_taken(arc: Arc) -> bool:
    """Whether its test is plain NIL."""
    tests = (step.expr for step in arc.steps if isinstance(step, Test))
    return any(isinstance(test, Const) and test.value is NIL for test in tests)


def target_of(step: Step) -> str | None:
    """The state that a step names, if it names one outright."""
    return step.state if isinstance(step, (Push, Goto)) and isinstance(step.state, str) else None


def is_computed(step: Step) -> bool:
    return isinstance(step, (Push, Goto)) and not isinstance(step.state, str)
