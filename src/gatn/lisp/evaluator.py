"""Evaluating expressions on an explicit stack.

Each evaluation is a generator that yields the evaluations it needs and is sent their values.
`complete` drives them, so a grammar's recursion is bounded by its budget and not by Python.
"""

from __future__ import annotations

from collections.abc import Generator, Mapping, Sequence
from dataclasses import dataclass
from types import GeneratorType
from typing import Any, Protocol, TypeAlias

from gatn.errors import GatnError, locate
from gatn.limits import Budget
from gatn.lisp.expressions import (
    Access,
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
)
from gatn.lisp.printer import brief
from gatn.lisp.values import NIL, Value

Work: TypeAlias = Generator[Any, Value, Value]
#: Each local is a box of one value, which the closures that see it share.
Locals: TypeAlias = Mapping[str, list[Value]]


class Runtime(Budget):
    """What one run of Lisp shares: its budget, and the functions that a symbol can name."""

    __slots__ = ("functions",)
    functions: Mapping[str, Primitive | Lambda]


class Context(Protocol):
    """All that Lisp itself knows of the machine's configuration."""

    @property
    def run(self) -> Runtime: ...


@dataclass(eq=False, slots=True)
class Closure:
    function: Lambda
    variables: Locals
    #: The compiler's own way to call it, if compiled code made it.
    code: Any = None

    def __repr__(self) -> str:
        return repr(self.function)


def evaluate(expr: Expr, here: Context) -> Value:
    return expr.value if type(expr) is Const else complete(evaluation(expr, {}, here))


def complete(work: Work) -> Value:
    """Run an evaluation, and all that it asks for, to its value."""
    stack: list[Work] = [work]
    value: Value = None
    error: Exception | None = None
    while stack:
        try:
            stack.append(stack[-1].send(value) if error is None else stack[-1].throw(error))
            value = error = None
        except StopIteration as finished:
            stack.pop()
            value, error = finished.value, None
        except Exception as raised:
            stack.pop()
            error = raised.with_traceback(None) if isinstance(raised, GatnError) else raised
    if error is not None:
        raise error
    return value


def evaluation(expr: Expr, variables: Locals, here: Context) -> Work:
    value: Value = NIL
    if isinstance(expr, (Call, Apply)):
        try:
            if isinstance(expr, Call):
                function = expr.primitive
            else:
                function = yield evaluation(expr.function, variables, here)
            values = []
            for part in expr.arguments:
                if type(part) is Const:
                    values.append(part.value)
                else:
                    values.append((yield evaluation(part, variables, here)))
            return (yield from apply(function, values, here))
        except GatnError as error:
            raise locate(error, expr.place) from error.__cause__
    match expr:
        case Const(value):
            pass
        case Local(name):
            value = variables[name][0]
        case Assign(name, part):
            value = variables[name][0] = yield evaluation(part, variables, here)
        case Lambda():
            value = Closure(expr, variables)
        case Series(parts, stop_at_nil):
            for part in parts:
                value = yield evaluation(part, variables, here)
                if stop_at_nil and value is NIL:
                    break
        case Cond(clauses):
            for test, result in clauses:
                value = yield evaluation(test, variables, here)
                if value is not NIL:
                    return value if result is None else (yield evaluation(result, variables, here))
    return value


def apply(function: Value, arguments: Sequence[Value], here: Context) -> Work:
    """Call a function value. A primitive that takes functions writes `yield apply(...)`."""
    here.run.spend(1)
    if isinstance(function, str):
        function = here.run.functions.get(function, function)
    if isinstance(function, Primitive):
        check_arity(function, len(arguments))
        if function.access in (Access.CONFIGURATION, Access.INPUT):
            value = function.function(here, *arguments)
        elif function.access in (Access.RUN, Access.NETWORK):
            value = function.function(here.run, *arguments)
        else:
            value = function.function(*arguments)
        return (yield value) if type(value) is GeneratorType else value
    if isinstance(function, Lambda):
        function = Closure(function, {})
    if not isinstance(function, Closure):
        raise GatnError(f"{brief(function)} is not a function")
    definition = function.function
    check_arity(definition, len(arguments))
    given = [*arguments, *[NIL] * definition.optional]
    boxes = {name: [value] for name, value in zip(definition.parameters, given, strict=False)}
    here.run.spend(len(boxes) + _FRAME)
    return (yield evaluation(definition.body, {**function.variables, **boxes}, here))


_FRAME = 4  # steps for the stack that a call holds, so that endless recursion stays small


def check_arity(function: Primitive | Lambda, given: int) -> None:
    most: int | None
    if isinstance(function, Lambda):
        most = len(function.parameters)
        least = most - function.optional
    else:
        least, most = function.least, function.most
    if given < least or (most is not None and given > most):
        raise GatnError(arity_message(function.name, least, most, given))


def arity_message(name: str, least: int, most: int | None, given: int) -> str:
    wanted = (
        f"at least {least}" if most is None else least if least == most else f"{least} to {most}"
    )
    plural = "" if (least if most is None else most) == 1 else "s"
    return f"{name} takes {wanted} argument{plural}, but has {given}"
