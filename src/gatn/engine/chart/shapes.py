"""The shape of an arc: what it asks of the next word, and how it moves through the sentence.

A regular arc takes one word, jumps, pushes or pops, and leaves nothing of its own on the buffer.
Any other is followed as far as it is regular, and then escapes.
"""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple, TypeAlias

from gatn.engine.chart.network import ESCAPE, Kind, Move
from gatn.engine.effects import Effect, Use, uses
from gatn.grammar.buffer import REST, WORD, Buffer
from gatn.grammar.forms import hold, prose, registers, weight, words
from gatn.grammar.model import (
    Advance,
    Arc,
    Category,
    Each,
    Goto,
    Insert,
    Match,
    Pop,
    Push,
    Step,
    Test,
    expression_of,
)
from gatn.lisp.expressions import Access, Call, Const, Expr
from gatn.lisp.values import NIL


class Reach(IntEnum):
    """How far an expression reaches. Each kind includes those before it."""

    LEVEL = 0  # this level's registers, and a look at the buffer
    PATH = 1  # the globals, the network or the program, which a later test may ask
    HOLD = 2  # the hold list, which can keep a level from popping
    TOP = 3  # replaces the top of the buffer
    ANYTHING = 4


_REACH_OF_INPUT = {
    **dict.fromkeys([words.current_feature, words.endofsentence, words.typed], Reach.LEVEL),
    **dict.fromkeys([prose.peek, prose.word_number], Reach.LEVEL),
    **dict.fromkeys([registers.get_global, registers.set_global], Reach.PATH),
    **dict.fromkeys([weight.get_weight, weight.set_weight], Reach.PATH),
    **dict.fromkeys([hold.hold, hold.held_places, hold.release], Reach.HOLD),
    registers.replace_top: Reach.TOP,
}
_REACH_OF_ACCESS = {Access.NETWORK: Reach.PATH, Access.OUTSIDE: Reach.PATH}

#: A condition on the next word. The only Test among them is (ENDOFSENTENCE).
Guard: TypeAlias = Match | Category | Test


class Shape(NamedTuple):
    move: Move
    guards: tuple[Guard, ...]
    #: The index of the first step that the chart cannot follow.
    escape: int | None = None

    def ways(self, cell: Buffer) -> int:
        """In how many ways the guards let this input through."""
        ways, word = 1, cell[WORD]
        for guard in self.guards:
            if isinstance(guard, Category):
                ways *= sum([len(word.by_category.get(name, ())) for name in set(guard.names)])
            elif isinstance(guard, Match):
                ways *= cell[REST] is not None if guard.words is None else word.key in guard.words
            else:
                ways *= cell[REST] is None
        return ways


class Shapes:
    """Works out shapes. A large grammar's arcs share their expressions, so it remembers those."""

    def __init__(self) -> None:
        self._reaches: dict[Expr, Reach] = {}

    def reach(self, step: Step) -> Reach:
        if (expr := expression_of(step)) is None:
            return Reach.LEVEL
        if isinstance(step, (Push, Goto)):
            return Reach.ANYTHING
        if expr not in self._reaches:
            self._reaches[expr] = max(map(_own_reach, uses(expr)), default=Reach.LEVEL)
        return self._reaches[expr]

    def of(self, arc: Arc) -> Shape:
        guards: list[Guard] = []
        kind: Kind = "jump"
        callee = None
        exact = True
        inserted = 0  # items above the sentence's next word
        replaced = False  # whether that word itself is no longer what it was
        for index, step in enumerate(arc.steps):  # noqa: B007 - the index is wanted after a break
            reach = self.reach(step)
            unmoved = kind == "jump" and not inserted
            at_word = unmoved and any(not isinstance(guard, Test) for guard in guards)
            if reach is Reach.TOP and not inserted:
                if not at_word:
                    break
                replaced = True
            if reach is Reach.ANYTHING:
                break
            exact &= reach < Reach.HOLD
            if isinstance(step, (Match, Category, Test)):
                if unmoved and not replaced and _is_guard(step):
                    guards.append(step)
                else:
                    exact &= _always_holds(step)
            elif isinstance(step, Each):
                exact = False
            elif isinstance(step, Insert):
                if step.spread:
                    break
                inserted += 1
            elif isinstance(step, Advance):
                if inserted:
                    inserted -= 1
                elif at_word:
                    kind, replaced = "word", False
                else:
                    break
            elif isinstance(step, (Push, Pop, Goto)):
                if inserted or replaced or not (unmoved or isinstance(step, Goto)):
                    break
                if isinstance(step, Pop):
                    return Shape(Move("pop", arc, exact=exact), tuple(guards))
                if isinstance(step, Goto):
                    return Shape(Move(kind, arc, step.state, callee, exact), tuple(guards))
                kind, callee = "push", step.state
        return Shape(Move(kind, arc, ESCAPE, callee, exact), tuple(guards), index)


def _own_reach(use: Use) -> Reach:
    if (function := use.function) is None or use.effect is Effect.UNKNOWN:
        return Reach.ANYTHING
    if function.access is Access.INPUT:
        return _REACH_OF_INPUT.get(function, Reach.ANYTHING)
    return _REACH_OF_ACCESS.get(function.access, Reach.LEVEL)


def _is_guard(step: Guard) -> bool:
    if not isinstance(step, Test):
        return True
    return isinstance(step.expr, Call) and step.expr.primitive is words.endofsentence


def _always_holds(step: Guard) -> bool:
    return isinstance(step, Test) and isinstance(step.expr, Const) and step.expr.value is not NIL
