"""A network of flags that lets through every test that it cannot decide.

It accepts all that the grammar does, and maybe more. So it can prove a sentence hopeless for want
of agreement, even where other arcs write to the network or test whole trees.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from gatn.engine.chart.flags import FlaggedNetwork, NotFlags
from gatn.engine.chart.network import Move
from gatn.engine.chart.shapes import Reach
from gatn.engine.chart.skeleton import Skeleton
from gatn.engine.effects import SETTERS, uses
from gatn.engine.interpreter import Path
from gatn.engine.relevance import Relevance
from gatn.grammar.buffer import ITEM, Buffer, with_item
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.registers import get_register, get_star, get_value, replace_top, set_star
from gatn.grammar.model import Category, Each, Insert, Match, Pop, Step, expression_of
from gatn.grammar.run import Run
from gatn.lisp.expressions import Access, Expr
from gatn.lisp.values import Value, as_list

#: Stands for any value at all.
_UNKNOWN = object()
_LONGEST_FLAG = 8


class LooseNetwork(FlaggedNetwork):
    def __init__(self, skeleton: Skeleton, relevance: Relevance, run: Run, most_nodes: int) -> None:
        super().__init__(skeleton, relevance, run)
        self._nodes_left = most_nodes

    def moves(self, node: Any, cell: Buffer) -> list[Move]:
        self._nodes_left -= 1
        if self._nodes_left < 0:
            raise NotFlags
        return super().moves(node, cell)

    def _perform(self, step: Step, after: Path) -> Any:
        here = after[2]
        if isinstance(step, (Match, Category)) and here.buffer[ITEM] is _UNKNOWN:
            raise NotFlags
        if (expr := expression_of(step)) is None or self._can_tell(step, expr, here):
            return super()._perform(step, after)
        _forget_what_is_set(expr, here)
        if isinstance(step, Each):
            here.value = _UNKNOWN
        elif isinstance(step, Insert):
            here.buffer = with_item(_UNKNOWN, here.buffer, here.run.scanner)
        return True

    def _result(self, state: str, pop: Pop, here: Configuration) -> Hashable:
        if self._can_tell(pop, pop.expr, here):
            return super()._result(state, pop, here)
        _forget_what_is_set(pop.expr, here)
        return _UNKNOWN

    def _small(self, value: Value) -> Hashable:
        parts = as_list(value)
        is_flag = len(parts) <= _LONGEST_FLAG and all(type(x) in (str, int, float) for x in parts)
        flag: Hashable = value if is_flag else _UNKNOWN
        return flag

    def _can_tell(self, step: Step, expr: Expr, here: Configuration) -> bool:
        if self._skeleton.analysis.reach(step) is not Reach.LEVEL:
            return False
        for function, _, register in uses(expr):
            if function is get_register:
                seen = here.registers.get(register or "")
            elif function is get_star or function is get_value:
                seen = here.star if function is get_star else here.value
            else:
                seen = here.buffer[ITEM] if function and function.access is Access.INPUT else None
            if seen is _UNKNOWN:
                return False
        return True


def _forget_what_is_set(expr: Expr, here: Configuration) -> None:
    for function, _, register in uses(expr):
        if function in SETTERS:
            function.function(here, register, _UNKNOWN)
        elif function in (set_star, replace_top):
            function.function(here, _UNKNOWN)
