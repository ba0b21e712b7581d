"""A DEFUN or a LAMBDA as a Python function, compiled when it is first called.

Each takes `here`, the number of Python frames below it, and its arguments. A LAMBDA also takes its
closure, before the arguments.
"""

from __future__ import annotations

from typing import Any

from gatn.engine.compiler.expressions import Box
from gatn.engine.compiler.forms import Forms
from gatn.engine.compiler.outline import free_locals
from gatn.engine.compiler.unit import LeftToEvaluator, Unit
from gatn.grammar.configuration import Configuration
from gatn.lisp.evaluator import Closure, apply, check_arity, complete
from gatn.lisp.expressions import Access, Lambda, Primitive
from gatn.lisp.values import Value

_DEEPEST_CALL = 200  # Python frames, after which recursion moves to the evaluator's stack


class Functions(dict[Lambda, Box]):
    """The functions that compiled code has mentioned."""

    def __init__(self) -> None:
        self._closures: set[Lambda] = set()

    def __missing__(self, function: Lambda) -> Box:
        def compile_and_call(*arguments: Any) -> Any:
            box[0] = self.unit(function).load()["function"]
            return box[0](*arguments)

        box = self[function] = [compile_and_call]
        return box

    def of_closure(self, function: Lambda) -> Box:
        self._closures.add(function)
        return self[function]

    def call(self, here: Configuration, depth: int, function: Value, *arguments: Value) -> Value:
        """FUNCALL. The evaluator takes the rare cases, and reports the errors."""
        if type(function) is Closure:
            if function.code and len(arguments) == len(function.function.parameters):
                return function.code[0](here, depth + 1, function, *arguments)
        elif type(function) is Lambda and len(arguments) == len(function.parameters):
            return self[function][0](here, depth + 1, *arguments)
        elif type(function) is Primitive and function.access is Access.RUN:
            check_arity(function, len(arguments))
            return function.function(here.run, *arguments)
        return evaluated(here, function, *arguments)

    def unit(self, function: Lambda, name: str = "function") -> Unit:
        unit = Unit(None)
        variables = [unit.variable() for _ in function.parameters]
        is_closure = function in self._closures
        itself = "closure" if is_closure else unit.constant(function, f"DEFUN[{function.name!r}]")
        slowly = f"{unit.using('evaluated', evaluated)}({', '.join(['here', itself, *variables])})"
        parameters = ["here", "depth", *["closure"] * is_closure, *variables]
        with unit.block(f"def {name}({', '.join(parameters)}):"):
            try:
                with unit.attempt():
                    forms = Forms(unit, self, function.body, depth="depth + 1")
                    if forms.calls_others:
                        _guard(unit, slowly)
                    for local in free_locals(function) if is_closure else ():
                        forms.share(local, f"closure.variables[{unit.constant(local)}]")
                    with forms.binding(function.parameters, variables):
                        forms.put(function.body, "return {}")
            except LeftToEvaluator:
                unit.write(f"return {slowly}")
        return unit


def _guard(unit: Unit, slowly: str) -> None:
    """Keep off Python's recursion limit, and pay for the call: `Budget.spend`, in place."""
    with unit.block(f"if depth > {_DEEPEST_CALL}:"):
        unit.write(f"return {slowly}")
    unit.write("run = here.run", "run.fuel -= 2")
    with unit.block("if run.fuel < 0:"):
        unit.write("run.refuel()")


def evaluated(here: Configuration, function: Value, *arguments: Value) -> Value:
    return complete(apply(function, arguments, here))
