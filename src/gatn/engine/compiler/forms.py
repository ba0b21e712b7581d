"""Expressions as Python.

Most forms become one Python expression. LET, SETQ, PROGN and the loops become statements, which
are written before the expression that uses their value.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from keyword import iskeyword
from typing import Any, Protocol, TypeAlias

from gatn.engine.compiler import inline
from gatn.engine.compiler.machine import settled
from gatn.engine.compiler.outline import Outline, free_locals, is_let, is_loop
from gatn.engine.compiler.unit import LeftToEvaluator, Unit
from gatn.errors import Place
from gatn.grammar.forms import registers
from gatn.lisp import higher_order, lists
from gatn.lisp.evaluator import Closure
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
from gatn.lisp.values import NIL, Dotted, T

#: Each DEFUN's compiled function, or at first a stand-in that compiles it, in a box of one.
Box: TypeAlias = list[Callable[..., Any]]
Clause: TypeAlias = tuple[Expr, Expr | None]

#: A sink is a statement with {} where a value goes. This one is for a value that nothing uses.
DROP = "{}"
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


class Forms:
    """Writes one step's expression, or one function's body, and the forms inside it."""

    def __init__(self, unit: Unit, functions: Callees, whole: Expr, depth: str = "1") -> None:
        self._unit, self._functions = unit, functions
        self._outline = Outline(whole)
        #: How many Python frames a function that is called from here has below it.
        self._depth = depth
        #: Where each local is: a Python variable or, if a closure shares it, a box in one.
        self.names: Mapping[str, str] = {}
        self.calls_others = self._outline.calls_others

    # Statements

    def put(self, expr: Expr, sink: str) -> None:
        """Write statements that end by giving the expression's value to a sink."""
        match expr:
            case Series((*earlier, last), stop_at_nil=False):
                for part in earlier:
                    self.put(part, DROP)
                self.put(last, sink)
            case Series((only,)):
                self.put(only, sink)
            case Series((first, *rest)) if expr in self._outline.compound:
                with self._unit.block(f"if {self.test(first)}:"):
                    self.put(self._outline.both(rest), sink)
                self._otherwise(sink)
            case Cond(clauses) if clauses:
                self._cond(clauses, sink)
            case Assign(name, value):
                self.put(value, f"{self.names[name]} = {{}}")
                self.put(Local(name), sink)
            case Apply(Lambda(_, parameters, body), arguments) if is_let(expr):
                names = [self._kept(argument) for argument in arguments]
                with self.binding(parameters, names):
                    self.put(body, sink)
            case Call() if is_loop(expr):
                self._loop(expr, sink)
            case Const() | Local() | Call(registers.get_star) if sink == DROP:
                pass
            case _:
                self._unit.write(sink.format(self.value(expr)))

    def _cond(self, clauses: Sequence[Clause], sink: str) -> None:
        for at, (test, result) in enumerate(clauses):
            if at and (test in self._outline.compound or _always_holds(test)):
                with self._unit.block("else:"):
                    self._cond(clauses[at:], sink)
                return
            if _always_holds(test):
                return self.put(result or test, sink)
            keyword = "elif" if at else "if"
            if result is None:
                name = self._unit.variable()
                with self._unit.block(f"{keyword} ({name} := {self.value(test)}) is not NIL:"):
                    self._unit.write(sink.format(name))
            else:
                with self._unit.block(f"{keyword} {self.test(test)}:"):
                    self.put(result, sink)
        self._otherwise(sink)

    def _otherwise(self, sink: str) -> None:
        if sink != DROP:
            with self._unit.block("else:"):
                self._unit.write(sink.format("NIL"))

    def _loop(self, call: Call, sink: str) -> None:
        """MAPCAR, DOLIST and their kin, with the function's body in place."""
        unit, kind, (function, items) = self._unit, call.primitive, call.arguments
        source, item, result = self.value(items), unit.variable(), unit.variable()
        gathers = kind in (higher_order.mapcar, higher_order.remove_if_not)
        if kind is higher_order.mapc:
            unit.write(f"{result} = {source}")
            source = result
        else:
            start = "[]" if gathers else "NIL" if kind is higher_order.some else self._truth
            unit.write(f"{result} = {start}")
        paid = unit.at(call.place, f"{unit.using('paid', inline.paid)}(here.run, {source})")
        parameter, body = self._of_one(function, call)
        with unit.block(f"for {item} in {paid}:"), self.binding([parameter], [item]):
            if kind is higher_order.mapc:
                self.put(body, DROP)
            elif kind is higher_order.mapcar:
                self.put(body, f"{result}.append({{}})")
            elif kind is higher_order.remove_if_not:
                if parameter in self._outline.assigned:
                    item = self._kept(Local(parameter))
                with unit.block(f"if {self.test(body)}:"):
                    unit.write(f"{result}.append({item})")
            elif kind is higher_order.some:
                with unit.block(f"if ({result} := {self.value(body)}) is not NIL:"):
                    unit.write("break")
            else:
                with unit.block(f"if not {self.test(body)}:"):
                    unit.write(f"{result} = NIL", "break")
        if sink != DROP:
            unit.write(sink.format(f"tuple({result})" if gathers else result))

    def _of_one(self, function: Expr, call: Call) -> tuple[str, Expr]:
        """The parameter and the body of a loop's function."""
        if isinstance(function, Lambda):
            return function.parameters[0], function.body
        given = (Local("item"),)
        if isinstance(function, Const) and isinstance(function.value, Primitive):
            return "item", Call(function.value, given, call.place)
        return "item", Apply(function, given, call.place)

    def _kept(self, expr: Expr) -> str:
        name = self._unit.variable()
        self.put(expr, f"{name} = {{}}")
        return name

    @contextmanager
    def binding(self, parameters: Sequence[str], names: Sequence[str]) -> Iterator[None]:
        outer = self.names
        self.names = {**outer, **dict(zip(parameters, names, strict=True))}
        for local in parameters:
            if local in self._outline.assigned and local in self._outline.captured:
                self.share(local, f"[{self.names[local]}]")
        yield
        self.names = outer

    def share(self, local: str, box: str) -> None:
        """Keep a local in a box, as the evaluator does."""
        name = self._unit.variable()
        self._unit.write(f"{name} = {box}")
        self.names = {**self.names, local: f"{name}[0]"}

    # Expressions

    def value(self, expr: Expr) -> str:
        match expr:
            case Const(value):
                return "NIL" if value is NIL else self._unit.constant(value)
            case Local(name):
                return self.names[name]
            case Call(higher_order.funcall, arguments, place):
                return self._funcall(arguments, place)
            case Call() if not is_loop(expr):
                if (condition := self._predicate(expr)) is not None:
                    return f"({self._truth} if {condition} else NIL)"
                return self._call(expr)
            case Apply(Const(Lambda() as function)):
                return self._defun_call(function, expr)
            case Apply(function, arguments, place) if not is_let(expr):
                return self._funcall((function, *arguments), place)
            case Lambda():
                return self._closure(expr)
            case Series((only,)):
                return self.value(only)
            case _ if expr in self._outline.compound:
                return self._kept(expr)
            case Series((*guards, last)):
                return f"({self.value(last)} if {' and '.join(map(self.test, guards))} else NIL)"
            case Cond(clauses):
                return f"({''.join(self._clause(*clause) for clause in clauses)}NIL)"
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

    def _values(self, exprs: Sequence[Expr]) -> list[str]:
        """An argument is kept in a variable if a later one's statements would run before it."""
        last = max((at for at, e in enumerate(exprs) if e in self._outline.compound), default=0)
        return [
            self._kept(expr) if at < last and not isinstance(expr, Const) else self.value(expr)
            for at, expr in enumerate(exprs)
        ]

    def _clause(self, test: Expr, result: Expr | None) -> str:
        if result is not None:
            return f"{self.value(result)} if {self.test(test)} else "
        name = self._unit.variable()
        return f"{name} if ({name} := {self.value(test)}) is not NIL else "

    def _predicate(self, call: Call) -> str | None:
        """The commonest tests, as Python's own."""
        function = call.primitive.function
        if function is lists.null.function:
            return f"(not {self.test(call.arguments[0])})"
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
            return f"({items}[{index}] if type({first}) is tuple and {is_long} else {slowly})"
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
        body = Forms(self._unit, self._functions, function.body, self._depth)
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

    def _funcall(self, arguments: Sequence[Expr], place: Place | None) -> str:
        given = ", ".join(["here", self._depth, *self._values(arguments)])
        return self._unit.at(place, f"{self._unit.using('funcall', self._functions.call)}({given})")

    @property
    def _truth(self) -> str:
        return self._unit.using("T", T)


def _always_holds(test: Expr) -> bool:
    return isinstance(test, Const) and test.value is not NIL


def _are_atoms(values: Sequence[object]) -> bool:
    return not any(type(value) in (tuple, Dotted) for value in values)


def _is_constant_atom(expr: Expr) -> bool:
    return isinstance(expr, Const) and _are_atoms([expr.value])


def _label(function: Primitive) -> str:
    name = function.name.lower().replace("-", "_")
    ours = function.access is not Access.OUTSIDE and name.isidentifier()
    return f"lisp.{name}" if ours and not iskeyword(name) else f"lisp[{function.name!r}]"
