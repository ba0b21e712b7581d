"""The eight expressions that every form is lowered to, and the functions they call.

The evaluator and the compiler know only these, so a dialect adds forms without touching either.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TypeAlias

from gatn.errors import Place
from gatn.lisp.values import NIL, Value


class Access(Enum):
    """What a primitive touches. It decides the first argument, and what an engine may assume."""

    NOTHING = auto()  # a function of its arguments
    RUN = auto()  # the same, but is passed the run, for its budget and lexicon
    NETWORK = auto()  # is passed the run, and reads or writes the semantic network
    OUTSIDE = auto()  # a program's own function, of unknown cost
    # Is passed the configuration, and may use *, the buffer, the hold list and the globals.
    INPUT = auto()
    CONFIGURATION = auto()  # is passed the configuration, and may read or change all of it


@dataclass(frozen=True, eq=False, slots=True)
class Primitive:
    """A function written in Python. A generator calls back into Lisp: see `evaluator.apply`."""

    name: str
    function: Callable[..., Value]
    access: Access
    least: int
    most: int | None

    def __repr__(self) -> str:
        return f"#<function {self.name}>"


def primitive(
    access: Access = Access.NOTHING, name: str | None = None
) -> Callable[[Callable[..., Value]], Primitive]:
    """Make a primitive of a Python function, with the arity of its signature."""

    def make(function: Callable[..., Value]) -> Primitive:
        code = function.__code__
        most = code.co_argcount - (access not in (Access.NOTHING, Access.OUTSIDE))
        least = most - len(function.__defaults__ or ())
        variadic = code.co_flags & inspect.CO_VARARGS
        lisp_name = name or function.__name__.strip("_").upper().replace("_", "-")
        return Primitive(lisp_name, function, access, least, None if variadic else most)

    return make


@dataclass(frozen=True, eq=False, slots=True)
class Const:
    value: Value


@dataclass(frozen=True, eq=False, slots=True)
class Local:
    """A parameter, or a variable of a LET."""

    name: str


@dataclass(frozen=True, eq=False, slots=True)
class Assign:
    """Set a local."""

    name: str
    value: Expr


@dataclass(frozen=True, eq=False, slots=True)
class Cond:
    """The result of the first clause whose test holds. With no result, the test's own value."""

    clauses: tuple[tuple[Expr, Expr | None], ...]


@dataclass(frozen=True, eq=False, slots=True)
class Series:
    """The parts in turn, for the last one's value. AND is a series that stops at NIL."""

    parts: tuple[Expr, ...]
    stop_at_nil: bool = False


@dataclass(eq=False, slots=True)
class Lambda:
    """A DEFUN's body is filled in after all are declared, so that they can call each other."""

    name: str
    parameters: tuple[str, ...]
    body: Expr = field(default=Const(NIL))
    optional: int = 0

    def __repr__(self) -> str:
        return f"#<function {self.name}>"


@dataclass(frozen=True, eq=False, slots=True)
class Call:
    primitive: Primitive
    arguments: tuple[Expr, ...] = ()
    place: Place | None = None


@dataclass(frozen=True, eq=False, slots=True)
class Apply:
    """Call the value of an expression. LET applies a Lambda; a DEFUN is a Const of its Lambda."""

    function: Expr
    arguments: tuple[Expr, ...] = ()
    place: Place | None = None


Expr: TypeAlias = Const | Local | Assign | Cond | Series | Lambda | Call | Apply


def parts(expr: Expr) -> tuple[Expr, ...]:
    """The expressions directly inside one."""
    match expr:
        case Call(_, arguments):
            return arguments
        case Apply(function, arguments):
            return (function, *arguments)
        case Series(inner):
            return inner
        case Cond(clauses):
            return tuple(part for clause in clauses for part in clause if part is not None)
        case Assign(_, value):
            return (value,)
        case Lambda(body=body):
            return (body,)
    return ()


def walk(expr: Expr) -> Iterator[Expr]:
    """An expression, all that is inside it, and the bodies of the DEFUNs that it can reach."""
    pending, seen = [expr], set()
    while pending:
        expr = pending.pop()
        yield expr
        pending += reversed(parts(expr))
        if isinstance(expr, Const) and isinstance(expr.value, Lambda) and expr.value not in seen:
            seen.add(expr.value)
            pending.append(expr.value)
