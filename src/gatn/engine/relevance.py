"""Which subnetworks can be tabled, and which values can decide whether a path succeeds.

Most registers only gather the tree. Two paths that differ in nothing else succeed or fail
together, so a search for the first parse need follow only one of them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import filterfalse
from typing import TypeAlias

from gatn.engine.effects import SETTERS, Effect, effect_of, simplified, uses
from gatn.engine.recursion import reachable
from gatn.grammar.forms.registers import get_register, get_star, get_value, set_star
from gatn.grammar.model import Do, Goto, Model, Pop, Push, State, Step, expression_of
from gatn.lisp.expressions import Access, Call, Const, Expr

#: A place where a value is kept: ("register", name), or ("pop", state) for what the subnetwork
#: that goes on from that state pops.
Holder: TypeAlias = tuple[str, str]


class Relevance:
    """What the `ignored` steps do with a value does not make it matter."""

    def __init__(self, model: Model, ignored: Callable[[Step], bool] | None = None) -> None:
        self._made_from: defaultdict[Holder, set[Holder]] = defaultdict(set)
        tested: set[Holder] = set()
        opaque: list[str] = []
        entered_from = defaultdict(list)
        for state in model.states.values():
            for arc in state.arcs:
                steps = simplified(arc.steps)
                tested.update(self._trace(state, filterfalse(ignored, steps) if ignored else steps))
                for step in arc.steps:
                    if isinstance(step, (Push, Goto)) and isinstance(step.state, str):
                        entered_from[step.state].append(state.name)
                    elif _is_opaque(step):
                        opaque.append(state.name)
        #: The states from which the machine could reach something that is not understood here.
        self.untabled = reachable(opaque, entered_from.__getitem__)
        deciding = reachable(tested, self._made_from.__getitem__)
        self.registers = {name for kind, name in deciding if kind == "register"}
        self.popped = {name for kind, name in deciding if kind == "pop"}

    def _trace(self, state: State, steps: Iterable[Step]) -> Iterator[Holder]:
        """Note where an arc moves values, and yield the holders that it does more with."""
        star: set[Holder] = set()
        value: set[Holder] = set()
        for step in steps:
            if isinstance(step, Goto) and isinstance(step.state, str):
                self._made_from["pop", state.name].add(("pop", step.state))
            elif isinstance(step, Push) and isinstance(step.state, str):
                value = {("pop", step.state)}
            if (expr := expression_of(step)) is None:
                continue
            sources = set(_sources(expr, star, value))
            match step:
                case Pop() if _only_reads(expr):
                    self._made_from["pop", state.name] |= sources
                case Do(Call(setter, (Const(name), part))) if setter in SETTERS and _only_reads(
                    part
                ):
                    self._made_from["register", name] |= sources
                case Do(Call(setter, (part,))) if setter is set_star and _only_reads(part):
                    star = sources
                case _:
                    yield from sources


def _only_reads(expr: Expr) -> bool:
    return effect_of(expr) is Effect.READS


def _is_opaque(step: Step) -> bool:
    expr = expression_of(step)
    computed_target = isinstance(step, (Push, Goto))
    return computed_target or (expr is not None and effect_of(expr) is Effect.UNKNOWN)


def _sources(expr: Expr, star: set[Holder], value: set[Holder]) -> Iterator[Holder]:
    for function, _, register in uses(expr):
        if function is get_register and register is not None:
            yield "register", register
        elif function is get_value:
            yield from value
        elif function is get_star or (function and function.access is Access.INPUT):
            yield from star
