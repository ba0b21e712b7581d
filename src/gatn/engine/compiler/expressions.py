"""Forms as Python expressions."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from keyword import iskeyword
from typing import Any, Protocol, TypeAlias

from gatn.engine.compiler import inline
from gatn.engine.compiler.machine import settled
from gatn.engine.compiler.outline import Outline, free_locals, is_let, is_loop
from gatn.engine.compiler.unit import LeftToEvaluator, Unit
from gatn.errors import Place
from gatn.grammar.forms import snepsul, words
from gatn.lisp import higher_order, lists
from gatn.lisp.evaluator import Closure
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
from semnet import Node

#: Each DEFUN's compiled function, or at first a stand-in that compiles it, in a box of one.
Box: TypeAlias = list[Callable[..., Any]]
Clause: TypeAlias = tuple[Expr, Expr | None]

_FIRST_ARGUMENT = {
    Access.RUN: ["here.run"],
    Access.NETWORK: ["here.run"],
    Access.INPUT: ["here"],
    Access.CONFIGURATION: ["here"],
}


class Callees(Protocol):
    """What compiled forms need from `Functions`."""

    def __getitem__(self, function: Lambda) -> Box: ...

    def of_closure(self, function: Lambda) -> Box: ...

    def call(self, here: Any, depth: int, function: Any, *arguments: Any) -> Any: ...


class Expressions(ABC):
    """The half of `Forms` that gives source for a value or a condition."""

    def __init__(self, unit: Unit, functions: Callees, whole: Expr, depth: str = "1") -> None:
        self._unit, self._functions = unit, functions
        self._outline = Outline(whole)
        #: How many Python frames a function that is called from here has below it.
        self._depth = depth
        #: Where each local is: a Python variable or, if a closure shares it, a box in one.
        self.names: Mapping[str, str] = {}
        self.calls_others = self._outline.calls_others

    @abstractmethod
    def put(self, expr: Expr, sink: str) -> None:
        """Write statements that end by giving the expression's value to a sink."""

    def value(self, expr: Expr) -> str:
        match expr:
            case Const(value):
                return "NIL" if value is NIL else self._unit.constant(value)
            case Local(name):
                return self.names[name]
            case Call(higher_order.funcall, arguments, place):
                return self._funcall(self._values(arguments), place)
            case Call() if not is_loop(expr):
                if (condition := self._predicate(expr)) is not None:
                    return f"({self._truth} if {condition} else NIL)"
                return self._call(expr)
            case Apply(Const(Lambda() as function)):
                return self._defun_call(function, expr)
            case Apply(function, arguments, place) if not is_let(expr):
                return self._funcall(self._values((function, *arguments)), place)
            case Lambda():
                return self._closure(expr)
            case Series((only,)):
                return self.value(only)
            case _ if expr in self._outline.compound:
                return self._kept(expr)
            case Series((*guards, last)):
                return f"({self.value(last)} if {' and '.join(map(self.test, guards))} else NIL)"
            case Cond(clauses):
                return f"({self._clauses(clauses)})"
        raise LeftToEvaluator

    def test(self, expr: Expr) -> str:
        """A Python condition."""
        simple = expr not in self._outline.compound
        match expr:
            case Const(value):
                return str(value is not NIL)
            case Series(parts) if simple:
                return f"({' and '.join(map(self.test, parts))})"
            case Cond(clauses) if simple and clauses and all(c[1] is None for c in clauses):
                return f"({' or '.join(self.test(test) for test, _ in clauses)})"
            case Call(higher_order.member, (item, Const(tuple(atoms)))) if _are_atoms(atoms):
                return f"({self.value(item)} in {self._unit.constant(atoms)})"
            case Call() if (condition := self._predicate(expr)) is not None:
                return condition
        return f"({self.value(expr)} is not NIL)"

    def _kept(self, expr: Expr) -> str:
        name = self._unit.variable()
        self.put(expr, f"{name} = {{}}")
        return name

    def _values(self, exprs: Sequence[Expr]) -> list[str]:
        """An argument is kept in a variable if a later one's statements would run before it."""
        last = max((at for at, e in enumerate(exprs) if e in self._outline.compound), default=0)
        return [
            self._kept(expr) if at < last and not isinstance(expr, Const) else self.value(expr)
            for at, expr in enumerate(exprs)
        ]

    def _clauses(self, clauses: Sequence[Clause]) -> str:
        source = ""
        for at, (test, result) in enumerate(clauses, 1):
            if always_holds(test) or (result is None and at == len(clauses)):
                return source + self.value(result or test)
            if result is None:
                name = self._unit.variable()
                source += f"{name} if ({name} := {self.value(test)}) is not NIL else "
            else:
                source += f"{self.value(result)} if {self.test(test)} else "
        return source + "NIL"

    def _predicate(self, call: Call) -> str | None:
        """The commonest tests, as Python's own."""
        function = call.primitive.function
        if function is lists.null.function:
            return f"(not {self.test(call.arguments[0])})"
        if call.primitive is snepsul.nodep:
            return f"(type({self.value(call.arguments[0])}) is {self._unit.using('Node', Node)})"
        if function is lists.eq.function and any(map(_is_constant_atom, call.arguments)):
            return "({} == {})".format(*self._values(call.arguments))
        return None

    def _call(self, call: Call) -> str:
        function, given = call.primitive, self._values(call.arguments)
        if function is lists.list_ and given:
            return f"({', '.join(given)}{',' * (len(given) == 1)})"
        if (index := inline.index_taken(call)) is not None:
            first, items = self._named(given[-1])
            slowly = self._primitive_call(call, [*given[:-1], items])
            is_long = f"len({items}) > {index}" if index else items
            taken = f"({items}[{index}] if {is_long} else NIL)"
            return f"({taken} if type({first}) is tuple else {slowly})"
        if function is words.current_feature:
            of_word = self._primitive_call(call, given)
            return f"({of_word} if here.sense is None else here.sense.get({given[0]}, NIL))"
        if function is higher_order.apply_:
            spread = self._unit.using("spread", inline.spread)
            items = self._unit.at(call.place, f"{spread}(here.run, {', '.join(given)})")
            return self._funcall([f"*{items}"], call.place)
        if function in inline.TEMPLATES:
            return inline.TEMPLATES[function].format(*given)
        return self._primitive_call(call, given)

    def _named(self, source: str) -> tuple[str, str]:
        """For a value that is used several times: how to write it first, and how after that."""
        if source.isidentifier():
            return source, source
        name = self._unit.variable()
        return f"({name} := {source})", name

    def _primitive_call(self, call: Call, given: Sequence[str]) -> str:
        function, unit = call.primitive, self._unit
        if function is higher_order.member and len(given) == 2:
            function = inline.member
        arguments = ", ".join([*_FIRST_ARGUMENT.get(function.access, ()), *given])
        name = unit.constant(function.function, _label(function))
        source = unit.at(call.place, f"{name}({arguments})")
        if function.access is Access.CONFIGURATION and function not in inline.PLAIN:
            return unit.at(call.place, f"{unit.using('settled', settled)}({source})")
        return source

    def _defun_call(self, function: Lambda, call: Apply) -> str:
        given = self._values(call.arguments)
        given += ["NIL"] * (len(function.parameters) - len(given))
        if inline.is_tiny(function):
            return self._in_place(function, given)
        box = self._unit.constant(self._functions[function], f"compiled[{function.name!r}]")
        return self._unit.at(call.place, f"{box}[0]({', '.join(['here', self._depth, *given])})")

    def _in_place(self, function: Lambda, given: Sequence[str]) -> str:
        """A tiny function's body. `(x := value) is x` binds a variable, and always holds."""
        named = list(map(self._named, given))
        body = type(self)(self._unit, self._functions, function.body, self._depth)
        body.names = dict(zip(function.parameters, [name for _, name in named], strict=True))
        bindings = [f"{first} is {name} and " for first, name in named if first != name]
        return f"({''.join(bindings)}{body.value(function.body)})"

    def _closure(self, function: Lambda) -> str:
        """It shares the locals that are in boxes. Nothing sets the others, so copies will do."""
        constant, boxes = self._unit.constant, []
        for local in free_locals(function):
            name = self.names[local]
            box = name.removesuffix("[0]") if name.endswith("[0]") else f"[{name}]"
            boxes.append(f"{constant(local)}: {box}")
        code = constant(self._functions.of_closure(function), "compiled['LAMBDA']")
        closure = self._unit.using("Closure", Closure)
        return f"{closure}({constant(function, 'LAMBDA')}, {{{', '.join(boxes)}}}, {code})"

    def _funcall(self, arguments: Sequence[str], place: Place | None) -> str:
        given = ", ".join(["here", self._depth, *arguments])
        return self._unit.at(place, f"{self._unit.using('funcall', self._functions.call)}({given})")

    @property
    def _truth(self) -> str:
        return self._unit.using("T", T)


def always_holds(test: Expr) -> bool:
    return isinstance(test, Const) and test.value is not NIL


def _are_atoms(values: Sequence[object]) -> bool:
    return not any(type(value) in (tuple, Dotted) for value in values)


def _is_constant_atom(expr: Expr) -> bool:
    return isinstance(expr, Const) and _are_atoms([expr.value])


def _label(function: Primitive) -> str:
    name = function.name.lower().replace("-", "_")
    ours = function.access is not Access.OUTSIDE and name.isidentifier()
    return f"lisp.{name}" if ours and not iskeyword(name) else f"lisp[{function.name!r}]"
