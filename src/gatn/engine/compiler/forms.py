"""Expressions as Python expressions."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from keyword import iskeyword
from typing import Any, TypeAlias

from gatn.engine.compiler import inline
from gatn.engine.compiler.machine import settled
from gatn.engine.compiler.unit import Unit
from gatn.lisp import lists
from gatn.lisp.evaluator import apply, complete, evaluate
from gatn.lisp.expressions import (
    Access,
    Apply,
    Call,
    Cond,
    Const,
    Expr,
    Lambda,
    Local,
    Primitive,
    Series,
)
from gatn.lisp.values import NIL, Dotted, T

_DEEPEST_FORM = 30  # Python's own parser refuses brackets that nest much further
_LONGEST_COND = 30
_DEEPEST_CALL = 150  # Python frames, after which recursion moves to the evaluator's stack
_FIRST_ARGUMENT = {
    Access.RUN: ["here.run"],
    Access.NETWORK: ["here.run"],
    Access.INPUT: ["here"],
    Access.CONFIGURATION: ["here"],
}

#: Each DEFUN's compiled function, or at first a stand-in that compiles it, in a box of one.
Box: TypeAlias = list[Callable[..., Any]]


class LeftToEvaluator(Exception):
    """A rare construct, such as a closure that is kept or a SETQ of a local."""


class Functions(dict[Lambda, Box]):
    """The DEFUNs that compiled code has mentioned."""

    def __missing__(self, function: Lambda) -> Box:
        def compile_and_call(*arguments: Any) -> Any:
            box[0] = self.unit(function).load()["function"]
            return box[0](*arguments)

        box = self[function] = [compile_and_call]
        return box

    def unit(self, function: Lambda, name: str = "function") -> Unit:
        unit = Unit(None)
        forms = Forms(unit, self, depth="depth").binding(function.parameters)
        names = [f"{forms.names[one]}, " for one in function.parameters]
        definition = unit.constant(function, f"DEFUN[{function.name!r}]")
        arguments = f"{definition}, ({''.join(names).strip()}), here"
        evaluated = f"{unit.using('complete', complete)}({unit.using('apply', apply)}({arguments}))"
        try:
            body = forms.value(function.body)
        except LeftToEvaluator:
            body = evaluated
        unit.lines += [
            f"def {name}(here, depth, {''.join(names)}".rstrip(", ") + "):",
            f"    if depth > {_DEEPEST_CALL}:",
            f"        return {evaluated}",
            "    here.run.spend(2)",
            f"    return {body}",
        ]
        return unit


@dataclass(frozen=True)
class Forms:
    """Writes the expressions at one place in a unit."""

    unit: Unit
    functions: Functions
    #: The Python name of each local.
    names: Mapping[str, str] = field(default_factory=dict)
    #: The frames in use: those below this function, and those that its own lambdas add.
    depth: str = "0"
    frames: int = 1
    nesting: int = 0
    numbers: count[int] = field(default_factory=count)

    def whole(self, expr: Expr, as_test: bool = False) -> str:
        """A step's expression, as a value or as a Python condition."""
        try:
            return self.test(expr) if as_test else self.value(expr)
        except LeftToEvaluator:
            call = (
                f"{self.unit.using('evaluate', evaluate)}({self.unit.constant(expr, 'form')}, here)"
            )
            return f"({call} is not NIL)" if as_test else call

    def value(self, expr: Expr) -> str:
        inner = self._inside()
        match expr:
            case Const(value):
                return "NIL" if value is NIL else self.unit.constant(value)
            case Local(name):
                return self.names[name]
            case Series((only,)):
                return self.value(only)
            case Series(parts, stop_at_nil=False):
                return f"({', '.join(map(inner.value, parts))})[-1]"
            case Series((*guards, last)):
                return f"({inner.value(last)} if {' and '.join(map(inner.test, guards))} else NIL)"
            case Cond(clauses) if len(clauses) <= _LONGEST_COND:
                return f"({''.join(inner._clause(*clause) for clause in clauses)}NIL)"
            case Call():
                if (condition := inner._predicate(expr)) is not None:
                    return f"({self.unit.using('T', T)} if {condition} else NIL)"
                return inner._call(expr)
            case Apply(Lambda() as function, arguments) if len(arguments) == len(
                function.parameters
            ):
                return f"{inner._lambda(function)}({', '.join(map(inner.value, arguments))})"
            case Apply(Const(Lambda() as function), arguments):
                return inner._defun_call(function, list(map(inner.value, arguments)), expr)
        raise LeftToEvaluator

    def test(self, expr: Expr) -> str:
        inner = self._inside()
        match expr:
            case Const(value):
                return str(value is not NIL)
            case Series(parts, stop_at_nil=True):
                return f"({' and '.join(map(inner.test, parts))})"
            case Cond(clauses) if clauses and all(result is None for _, result in clauses):
                return f"({' or '.join(inner.test(test) for test, _ in clauses)})"
            case Call() if (condition := inner._predicate(expr)) is not None:
                return condition
        return f"({self.value(expr)} is not NIL)"

    def binding(self, parameters: tuple[str, ...]) -> Forms:
        names = {name: f"x{next(self.numbers)}" for name in parameters}
        return replace(self, names={**self.names, **names})

    def _inside(self) -> Forms:
        if self.nesting > _DEEPEST_FORM:
            raise LeftToEvaluator
        return Forms(
            *(self.unit, self.functions, self.names, self.depth),
            *(self.frames, self.nesting + 1, self.numbers),
        )

    def _clause(self, test: Expr, result: Expr | None) -> str:
        if result is not None:
            return f"{self.value(result)} if {self.test(test)} else "
        name = f"x{next(self.numbers)}"
        return f"{name} if ({name} := {self.value(test)}) is not NIL else "

    def _predicate(self, call: Call) -> str | None:
        """The commonest tests, as Python's own."""
        function = call.primitive.function
        if function is lists.null.function:
            return f"(not {self.test(call.arguments[0])})"
        if function is lists.eq.function and any(map(_is_constant_atom, call.arguments)):
            left, right = map(self.value, call.arguments)
            return f"({left} == {right})"
        return None

    def _call(self, call: Call) -> str:
        function, arguments, unit = call.primitive, call.arguments, self.unit
        if function is lists.list_ and arguments:
            return f"({', '.join(map(self.value, arguments))}{',' * (len(arguments) == 1)})"
        if function in inline.TEMPLATES:
            return inline.TEMPLATES[function].format(*map(self.value, arguments))
        if (function, len(arguments)) in inline.LOOPS:
            loop = inline.LOOPS[function, len(arguments)]
            first = self.value if loop is inline.member else self._function_of_one
            given = f"here.run, {first(arguments[0])}, {self.value(arguments[1])}"
            return unit.at(call.place, f"{unit.using(loop.__name__, loop)}({given})")
        given = ", ".join([*_FIRST_ARGUMENT.get(function.access, ()), *map(self.value, arguments)])
        source = unit.at(
            call.place, f"{unit.constant(function.function, _label(function))}({given})"
        )
        if function.access is Access.CONFIGURATION and function not in inline.PLAIN:
            return unit.at(call.place, f"{unit.using('settled', settled)}({source})")
        return source

    def _defun_call(self, function: Lambda, given: list[str], call: Apply) -> str:
        given += ["NIL"] * (len(function.parameters) - len(given))
        box = self.unit.constant(self.functions[function], f"compiled[{function.name!r}]")
        arguments = ", ".join(["here", f"{self.depth} + {self.frames}", *given])
        return self.unit.at(call.place, f"{box}[0]({arguments})")

    def _lambda(self, function: Lambda) -> str:
        inner = replace(self.binding(function.parameters), frames=self.frames + 3)
        parameters = ", ".join(inner.names[name] for name in function.parameters)
        return f"(lambda {parameters}: {inner.value(function.body)})"

    def _function_of_one(self, expr: Expr) -> str:
        match expr:
            case Lambda(parameters=(_,)):
                return self._lambda(expr)
            case Const(Lambda(parameters=(_,))):
                return self._lambda(Lambda("", ("x",), Apply(expr, (Local("x"),))))
            case Const(Primitive(least=1) as function):
                return self._lambda(Lambda("", ("x",), Call(function, (Local("x"),))))
        raise LeftToEvaluator


def _is_constant_atom(expr: Expr) -> bool:
    return isinstance(expr, Const) and type(expr.value) not in (tuple, Dotted)


def _label(function: Primitive) -> str:
    name = function.name.lower().replace("-", "_")
    ours = function.access is not Access.OUTSIDE and name.isidentifier()
    return f"lisp.{name}" if ours and not iskeyword(name) else f"lisp[{function.name!r}]"
