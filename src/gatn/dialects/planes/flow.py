"""Lowering a test or an action. Only one that can leave its arc gets more than one plain step."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from gatn.dialects.planes import control
from gatn.grammar.forms.registers import VALUE
from gatn.grammar.model import Arc, Do, Goto, Pop, Push, State, Step, Test
from gatn.lisp.expressions import Call, Cond, Const, Expr, Lambda, Primitive, Series, walk
from gatn.lisp.values import T

_TRANSFERS = (control.to, control.jump, control.popatn)


@dataclass
class Uses:
    """The primitives that some expressions can call, each with the names that it is given.

    None stands for a first argument that is computed.
    """

    calls: dict[Primitive, dict[str | None, None]] = field(default_factory=dict)
    #: Whether there is an EVAL, which can do anything.
    anything: bool = False

    def any_of(self, *primitives: Primitive) -> bool:
        return self.anything or any(one in self.calls for one in primitives)

    def names(self, primitive: Primitive, every: Iterable[str]) -> list[str]:
        given = self.calls.get(primitive, {})
        return list(every) if self.anything or None in given else [*filter(None, given)]

    @property
    def transfers(self) -> bool:
        return any(one in self.calls for one in _TRANSFERS)


class Flow:
    """Makes up the states that arcs need."""

    def __init__(self, states: Collection[str], functions: Mapping[str, Primitive | Lambda]):
        self.states, self.functions = states, functions
        self.made: dict[str, State] = {}
        #: Whether the grammar sets USE-ALL-WORDS?.
        self.may_stop_early = False
        self._flags = 0

    def uses(self, expressions: Iterable[Expr]) -> Uses:
        uses, pending, seen = Uses(), list(expressions), set()
        while pending:
            for expr in walk(pending.pop()):
                if isinstance(expr, Call):
                    first = expr.arguments[0] if expr.arguments else None
                    value = first.value if isinstance(first, Const) else None
                    name = value if isinstance(value, str) else None
                    uses.calls.setdefault(expr.primitive, {})[name] = None
                    uses.anything |= expr.primitive.name == "EVAL"
                elif isinstance(expr, Const) and isinstance(expr.value, str):
                    # A quoted name can be called, as in (MAPCAR 'CHECK WORDS).
                    function = self.functions.get(expr.value)
                    if isinstance(function, Lambda) and function not in seen:
                        seen.add(function)
                        pending.append(function)
        return uses

    def state(self, what: str, *arcs: Sequence[Step]) -> str:
        return self.holding(what, [Arc(tuple(steps)) for steps in arcs])

    def holding(self, what: str, arcs: Sequence[Arc]) -> str:
        name = f"{what} {len(self.made) + 1}"
        self.made[name] = State(name, tuple(arcs))
        return name

    def dead_end(self) -> str:
        return self.made.setdefault("dead end", State("dead end", ())).name

    def test(self, expr: Expr, then: Sequence[Step], consume: Sequence[Step] = ()) -> list[Step]:
        """`consume` has the steps with which a TO passes over what the arc has matched."""
        uses = self.uses([expr])
        if uses.any_of(*_TRANSFERS, control.pushatn):
            return [self._steering(expr, uses, [Test(Call(control.kept)), *then], consume)]
        if uses.any_of(control.fail):
            expr = Call(control.unless_failing, (Lambda("TEST", (), expr),))
        return [Test(expr), *then]

    def action(self, expr: Expr, then: Sequence[Step], consume: Sequence[Step] = ()) -> list[Step]:
        if not self.can_leave(expr):
            return [Do(expr), *then]
        return self.test(Series((expr, Const(T))), then, consume)

    def can_leave(self, expr: Expr) -> bool:
        return self.uses([expr]).any_of(*_TRANSFERS, control.pushatn, control.fail)

    def pop(self, value: Expr, final: bool = False) -> list[Step]:
        """The value is computed first wherever something has to be done between it and the Pop."""
        last = [*[Call(control.drop_unread)] * self.may_stop_early, *[Call(control.commit)] * final]
        if not last and not self.can_leave(value):
            return [Pop(value)]
        # Where it may not pop, the Pop itself is left to fail, so that an error can say why.
        leaving = Series((Call(control.keep, (value,)), *last, Call(control.kept)))
        attempt = Cond(((Call(control.may_pop), leaving),))
        if self.uses([value]).any_of(*_TRANSFERS, control.pushatn):
            return [self._steering(attempt, self.uses([value]), [Pop(Call(control.kept))], ())]
        return self.action(attempt, [Pop(Call(control.kept))])

    def otherwise(self, first: Sequence[Step], second: Sequence[Step], flag: str) -> list[Step]:
        """The second way is taken only if the first has failed without raising the flag."""
        fallback = [Test(Call(control.flag_is_down, (Const(flag),))), *second]
        both = self.state("either way", first, fallback)
        return [Do(Call(control.new_flag, (Const(flag),))), Goto(both)]

    def flag(self) -> tuple[str, Step]:
        """A new flag, and the step that raises it."""
        self._flags += 1
        name = f"flag {self._flags}"
        return name, Do(Call(control.raise_flag, (Const(name),)))

    def _steering(
        self, expr: Expr, uses: Uses, onward: Sequence[Step], consume: Sequence[Step]
    ) -> Goto:
        advancing = {
            name: self.state("advancing", [*consume, Goto(name)]) if consume else name
            for name in uses.names(control.to, self.states)
        }
        failing = popping = pushing = self.dead_end()
        if uses.any_of(control.popatn):
            popping = self.state("popping", self.pop(Call(control.kept)))
        next_state = self.state("rest of arc", onward)
        targets = [next_state, popping, *advancing.values(), *uses.names(control.jump, self.states)]
        if uses.any_of(control.pushatn):
            pushing = self._pushing(uses.names(control.pushatn, self.states), targets)
        route = control.Route(next_state, failing, popping, pushing, advancing)
        arguments = (Const(Lambda("ACTION", (), expr)), Const(route), *_shown([*targets, pushing]))
        return Goto(Call(control.steer, arguments))

    def _pushing(self, lower: Sequence[str], targets: Sequence[str]) -> str:
        flag, raising = self.flag()
        push = Push(Call(control.awaited_state, _shown(lower)))
        popped = Series((*_shown(targets), Call(control.steer_again, (VALUE,))))
        failed = Series((*_shown(targets), Call(control.steer_again)))
        steps = self.otherwise([push, raising, Goto(popped)], [Goto(failed)], flag)
        return self.state("pushing", steps)


def _shown(states: Iterable[str]) -> tuple[Const, ...]:
    """Tools take the constants in a computed state's expression as the states that it may be."""
    return tuple(map(Const, dict.fromkeys(states)))
