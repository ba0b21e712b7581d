"""Forms as Python.

Most become one Python expression. LET, SETQ, PROGN and the loops become statements, which are
written before the expression that uses their value.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from gatn.engine.compiler import inline
from gatn.engine.compiler.expressions import Clause, Expressions, always_holds
from gatn.engine.compiler.outline import is_let, is_loop
from gatn.grammar.forms import registers
from gatn.lisp import higher_order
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
)

#: A sink is a statement with {} where a value goes. This one is for a value that nothing uses.
DROP = "{}"


class Forms(Expressions):
    """Writes one step's expression, or one function's body, and the forms inside it."""

    def put(self, expr: Expr, sink: str) -> None:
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
            if at and (test in self._outline.compound or always_holds(test)):
                with self._unit.block("else:"):
                    self._cond(clauses[at:], sink)
                return
            if always_holds(test):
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
        first, source = self._named(source)
        paid = unit.at(call.place, f"{unit.using('paid', inline.paid)}(here.run, {source})")
        paid = f"NIL if {first} is NIL else {paid}"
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
