"""A grammar that reports on its own search, so that one can be watched, pruned and cut short."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container
from dataclasses import replace
from itertools import takewhile
from typing import TypeAlias

from gatn.grammar.buffer import INSERTED, POSITION
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.prose import peek
from gatn.grammar.forms.registers import get_star, set_global
from gatn.grammar.forms.words import current_feature, typed
from gatn.grammar.model import (
    Advance,
    Arc,
    Category,
    Do,
    Goto,
    Match,
    Model,
    Pop,
    Push,
    State,
    Step,
    Test,
)
from gatn.lisp.expressions import Access, Call, Cond, Const, Primitive, Series, primitive
from gatn.lisp.values import NIL, Value, truth
from gatn.toolkit.reflection import is_foreign, primitives
from gatn.toolkit.tracing.rewriting import with_primitives

#: The global that holds the Watcher. No grammar can name it.
WATCHER = "watcher"
#: An arc that sets one of these globals starts a looser pass, for guessing or for a diagnosis.
_LOOSENING = ("GUESSING", "LENIENT")
_READING = (get_star, current_feature, typed)

#: A state, and the position in the sentence at which it is entered.
Point: TypeAlias = tuple[str, int]


class GoesOn(Exception):
    """A path has taken the word, and is ready for another."""


class OutOfEffort(Exception):
    pass


class Watcher:
    def __init__(self, effort: int, position: int) -> None:
        #: How many more states may be entered.
        self.effort = effort
        self.position = position
        #: Whether the latest test before a push got as far as a PEEK.
        self.has_peeked = False

    def enters(self, point: Point, is_ready: bool) -> bool:
        """False fails the path. A state `is_ready` if some word is sure to take one of its arcs."""
        self.effort -= 1
        if self.effort < 0:
            raise OutOfEffort
        return True

    def leaves(self, point: Point) -> None:
        """The state has no more arcs to try."""

    def turns_away(self, position: int) -> None:
        """The test before a push has failed."""


class Survey(Watcher):
    """Finds the states that are entered at a position, and the points that never lead there."""

    def __init__(self, effort: int, position: int) -> None:
        super().__init__(effort, position)
        self.states: dict[str, None] = {}
        self.dead_ends: set[Point] = set()
        self._fruitful: set[Point] = set()
        self._arrivals = 0
        self._arrivals_before: dict[Point, list[int]] = defaultdict(list)

    def enters(self, point: Point, is_ready: bool) -> bool:
        state, position = point
        if position == self.position:
            self.states[state] = None
            self._arrivals += 1
        elif INSERTED < position < self.position:
            self._arrivals_before[point].append(self._arrivals)
            self.dead_ends.discard(point)  # a cut may keep the search from ever leaving it
        return super().enters(point, is_ready) and position <= self.position

    def leaves(self, point: Point) -> None:
        if before := self._arrivals_before.get(point):
            if before.pop() < self._arrivals:
                self._fruitful.add(point)
                self.dead_ends.discard(point)
            elif point not in self._fruitful and not before:
                self.dead_ends.add(point)


class Trial(Watcher):
    """Raises GoesOn when the words before a position have been taken, and more can be."""

    def __init__(self, effort: int, dead_ends: Container[Point]) -> None:
        super().__init__(effort, 0)
        self.has_arrived = False
        self._dead_ends = dead_ends

    def enters(self, point: Point, is_ready: bool) -> bool:
        if point[1] >= self.position:
            if is_ready or point[1] > self.position:
                raise GoesOn
            self.has_arrived = True
        return point not in self._dead_ends and super().enters(point, is_ready)

    def turns_away(self, position: int) -> None:
        """A stand-in has one value for each feature, and the test may want another."""
        if self.has_peeked and position >= self.position:
            raise GoesOn


def watched(model: Model) -> Model:
    """The model without its looser passes, and with a gate before each state."""
    states = {}
    for name, state in model.states.items():
        arcs = [arc for arc in state.arcs if not any(map(_loosens, arc.steps))]
        inner, is_ready = f"{name} past its gate", any(map(_is_open, arcs))
        gate = Arc((Test(Call(entering, (Const(name), Const(is_ready)))), Goto(inner)))
        last = Arc((Test(Call(leaving, (Const(name),))), Pop(Const(NIL))))
        states[name], states[inner] = (
            replace(state, arcs=(gate,)),
            State(inner, (*map(_doubted, arcs), last)),
        )
    return with_primitives(replace(model, states=states), {peek: replace(peek, function=_peek)})


def first_move(arc: Arc) -> Step | None:
    """The first step that looks for a word, takes one, or leaves the state."""
    for step in arc.steps:
        is_spelt = isinstance(step, Match) and step.words is not None
        if is_spelt or isinstance(step, (Category, Advance, Push, Goto, Pop)):
            return step
    return None


def looks_at_word(arc: Arc, ways: Container[Primitive] = (*_READING, peek)) -> bool:
    """Whether a test before that step could want one word and no other."""
    before = takewhile(lambda step: step is not first_move(arc), arc.steps)
    used = primitives([step for step in before if isinstance(step, Test)])
    return any(one in ways or is_foreign(one) for one in used)


@primitive(Access.INPUT)
def entering(here: Configuration, state: str, is_ready: bool) -> Value:
    return truth(here.globals[WATCHER].enters((state, here.buffer[POSITION]), is_ready))


@primitive(Access.INPUT)
def leaving(here: Configuration, state: str) -> Value:
    here.globals[WATCHER].leaves((state, here.buffer[POSITION]))
    return NIL


@primitive(Access.INPUT)
def testing(here: Configuration) -> Value:
    here.globals[WATCHER].has_peeked = False
    return NIL


@primitive(Access.INPUT)
def turning_away(here: Configuration) -> Value:
    here.globals[WATCHER].turns_away(here.buffer[POSITION])
    return NIL


def _peek(here: Configuration, *arguments: Value) -> Value:
    here.globals[WATCHER].has_peeked = True
    return peek.function(here, *arguments)


def _doubted(arc: Arc) -> Arc:
    """The arc, reporting a failure of its test if it is a push."""

    def reporting(test: Test) -> Test:
        return Test(Cond(((Call(testing), None), (test.expr, None), (Call(turning_away), None))))

    if not isinstance(first_move(arc), Push):
        return arc
    return Arc(tuple([reporting(s) if isinstance(s, Test) else s for s in arc.steps]), arc.syntax)


def _loosens(step: Step) -> bool:
    match step:
        case Do(Series((Call(function, (Const(name), _)),))):
            return function is set_global and name in _LOOSENING
    return False


def _is_open(arc: Arc) -> bool:
    """A test of what a subnetwork starts with is there to let some word in."""
    match first_move(arc):
        case Match():
            return True
        case Category():
            return not any(isinstance(step, Test) for step in arc.steps)
        case Push():
            return looks_at_word(arc, _READING)
    return False
