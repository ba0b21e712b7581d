"""Choosing how to run a model. Each method uses up the configuration that it is given.

The backtracker is the faster on most sentences, so the chart is only loaded when it is needed.
Both give the same parses in the same order.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from threading import get_ident
from typing import TYPE_CHECKING, Literal, TypeAlias

from gatn.engine.backtracking import Backtracker
from gatn.engine.compiler.progress import Stalled
from gatn.engine.diagnosis import Frontier
from gatn.engine.recursion import is_left_recursive
from gatn.errors import LimitError
from gatn.grammar.buffer import Buffer
from gatn.grammar.configuration import Configuration
from gatn.grammar.model import Model, Test
from gatn.limits import STEPS

if TYPE_CHECKING:
    from gatn.engine.chart import Chart

#: "either" is for left recursion behind a test. That may well end it, so the backtracker tries.
Plan: TypeAlias = Literal["backtracker", "chart", "either"]

#: With more states than this and no test to cut the search short, backtracking loses its way.
_WIDE = 1_000


class Engine:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.backtracker = Backtracker(model)
        self.backtracker.hopeless = self._hopeless
        self._plans: dict[str, Plan] = {}
        #: By thread, the latest input that the backtracker gave up, and its frontier if known.
        self._given_up: dict[int, tuple[Buffer, Frontier | None]] = {}

    def first(self, state: str, start: Configuration) -> Configuration | None:
        """The final configuration of the first parse."""
        if (self._plans.get(state) or self._plan(state)) != "backtracker":
            return next(self.search(state, start), None)
        run, mark = start.run, start.run.mark()
        parts = start.buffer, start.registers, start.globals
        try:
            return self.backtracker.first(state, start)
        except _HandOver:
            return next(self._taking_over(state, Configuration(run, *parts), mark), None)

    def resume(self, finished: Configuration) -> Configuration | None:
        """The next parse after that of `first`, from the choices that are left in its run."""
        return self.backtracker.resume(finished)

    def search(self, state: str, start: Configuration) -> Iterator[Configuration]:
        """The final configuration of each parse, lazily."""
        if self._plan(state) == "chart" and self._chart.takes(start.buffer):
            return self._chart.search(state, start)
        return self._backtracking(state, start)

    def count(self, state: str, start: Configuration) -> int:
        counted = self._chart.count(state, start) if self._chart.takes(start.buffer) else None
        if counted is not None:
            return counted
        if self._plan(state) == "chart":
            return sum(1 for _ in self.search(state, start))
        return sum(1 for _ in self._backtracking(state, start, is_counting=True))

    def frontier(self, state: str, start: Configuration) -> Frontier:
        """For input that has no parse: how far it can be followed, and what is wanted there."""
        charted = self._plan(state) == "chart" and self._chart.takes(start.buffer)
        buffer, frontier = self._given_up.get(get_ident(), (None, None))
        if start.buffer is buffer and frontier is not None:
            return frontier
        if charted or start.buffer is buffer:
            return self._chart.frontier(state, start)
        return self.backtracker.frontier(state, start)

    def _plan(self, state: str) -> Plan:
        if state not in self._plans:
            plan: Plan = "backtracker"
            if len(self.model.states) > _WIDE and self._has_no_tests:
                plan = "chart"
            elif is_left_recursive(self.model, state):
                plan = "chart" if is_left_recursive(self.model, state, surely=True) else "either"
            self._plans[state] = plan
        return self._plans[state]

    def _backtracking(
        self, state: str, start: Configuration, is_counting: bool = False
    ) -> Iterator[Configuration]:
        """If the search gets lost where the chart would not, the chart goes on from there."""
        mark, found = start.run.mark(), 0
        try:
            for finished in self.backtracker.search(state, start.copy()):
                found += 1
                yield finished
            return
        except _HandOver:
            pass
        except Stalled:
            raise
        except LimitError as error:
            curable = self._plan(state) == "either" or (found and self._has_no_tests)
            if not (curable and STEPS.variable in error.message):
                raise
            # All of a count's parses share one budget, and the chart would only list them again.
            if (is_counting and found) or not self._chart.takes(start.buffer):
                raise
        yield from self._taking_over(state, start, mark, found)

    def _taking_over(
        self, state: str, start: Configuration, mark: int, found: int = 0
    ) -> Iterator[Configuration]:
        """The chart's parses, after those that the backtracker has found."""
        run, self._given_up[get_ident()] = start.run, (start.buffer, None)
        run.choices.clear()
        run.undo(mark)
        run.renew()
        parses = self._chart.search(state, start)
        for _ in islice(parses, found):
            run.renew()
        yield from parses

    def _hopeless(self, state: str, start: Configuration, effort: int) -> bool:
        """The backtracker asks this when a search has grown long, and again if it goes on."""
        if not self._chart.takes(start.buffer):
            return False
        if (frontier := self._chart.refusal(state, start, effort)) is not None:
            # Without its tests, a grammar may get further than it really does.
            self._given_up[get_ident()] = start.buffer, frontier if effort else None
            return True
        is_lost = self._plan(state) == "either" or (effort and self._has_no_tests)
        if is_lost and self._chart.follows_every_arc:
            raise _HandOver
        return False

    @cached_property
    def _has_no_tests(self) -> bool:
        return not any(isinstance(step, Test) for step in self.model.steps())

    @cached_property
    def _chart(self) -> Chart:
        from gatn.engine.chart import Chart

        return Chart(self.model)


class _HandOver(Exception):
    """Stops the backtracker, so that the chart can search instead."""
