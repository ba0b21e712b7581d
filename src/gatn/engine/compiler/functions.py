"""A DEFUN as a Python function, compiled when it is first called."""

from __future__ import annotations

from typing import Any

from gatn.engine.compiler.forms import Box, Forms
from gatn.engine.compiler.unit import LeftToEvaluator, Unit
from gatn.lisp.evaluator import apply, complete
from gatn.lisp.expressions import Lambda

_DEEPEST_CALL = 150  # Python frames, after which recursion moves to the evaluator's stack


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
        names = {parameter: unit.variable() for parameter in function.parameters}
        definition = unit.constant(function, f"DEFUN[{function.name!r}]")
        arguments = f"{definition}, [{', '.join(names.values())}], here"
        evaluated = f"{unit.using('complete', complete)}({unit.using('apply', apply)}({arguments}))"
        with unit.block(f"def {name}({', '.join(['here', 'depth', *names.values()])}):"):
            with unit.block(f"if depth > {_DEEPEST_CALL}:"):
                unit.write(f"return {evaluated}")
            unit.write("here.run.spend(2)")
            try:
                with unit.attempt():
                    forms = Forms(unit, self, function.body, depth="depth + 1")
                    forms.names = names
                    forms.put(function.body, "return {}")
            except LeftToEvaluator:
                unit.write(f"return {evaluated}")
        return unit
