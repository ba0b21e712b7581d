"""A copy of a model in which some primitives stand in for others."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from gatn.grammar.model import Goto, Model, Push, Step, expression_of
from gatn.limits import room_for_nesting
from gatn.lisp.expressions import Apply, Assign, Call, Cond, Const, Expr, Lambda, Primitive, Series


def with_primitives(model: Model, standing_in: Mapping[Primitive, Primitive]) -> Model:
    copies: dict[Lambda, Lambda] = {}
    unfinished: list[Lambda] = []

    def function(original: Lambda) -> Lambda:
        """Its body is copied later, as functions may call each other."""
        if original not in copies:
            copies[original] = replace(original)
            unfinished.append(copies[original])
        return copies[original]

    def each(parts: tuple[Expr, ...]) -> tuple[Expr, ...]:
        return tuple(map(copy, parts))

    def copy(expr: Expr) -> Expr:
        match expr:
            case Call(primitive, arguments, place):
                return Call(standing_in.get(primitive, primitive), each(arguments), place)
            case Apply(called, arguments, place):
                return Apply(copy(called), each(arguments), place)
            case Series(parts, stop_at_nil):
                return Series(each(parts), stop_at_nil)
            case Cond(clauses):
                return Cond(tuple([(copy(test), then and copy(then)) for test, then in clauses]))
            case Assign(name, value):
                return Assign(name, copy(value))
            case Lambda():
                return function(expr)
            case Const(Lambda() as defined):
                return Const(function(defined))
        return expr

    def step(original: Step) -> Step:
        expr = expression_of(original)
        if expr is None:
            return original
        part = "state" if isinstance(original, (Push, Goto)) else "expr"
        return replace(original, **{part: copy(expr)})  # type: ignore[arg-type]

    with room_for_nesting():
        states = {
            name: replace(
                state, arcs=tuple([replace(a, steps=tuple(map(step, a.steps))) for a in state.arcs])
            )
            for name, state in model.states.items()
        }
        functions = {
            name: function(one) if isinstance(one, Lambda) else one
            for name, one in model.functions.items()
        }
        for one in unfinished:
            one.body = copy(one.body)
    return replace(model, states=states, functions=functions)
