"""Earley's algorithm for transition networks (Woods, section 9). See docs/chart.md.

network   what the chart asks of a network
shapes    what one arc does to the input: takes a word, jumps, pushes or pops
skeleton  the network of those shapes, which leaves out the tests
lookahead the arcs that are worth trying before a word
flags     a finer network, which runs the tests where they look only at small values
loose     the same, passing the tests that it cannot run: it only proves that there is no parse
earley    the chart: every way through either network, from left to right
forest    which of those ways lead to a parse, and how many parses there are
paths     the interpreter, kept to the forest: it builds the values
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from gatn.engine.chart.earley import Recognition
from gatn.engine.chart.flags import FlaggedNetwork, NotFlags
from gatn.engine.chart.forest import Forest
from gatn.engine.chart.loose import LooseNetwork
from gatn.engine.chart.paths import GuidedInterpreter
from gatn.engine.chart.shapes import Reach
from gatn.engine.chart.skeleton import Skeleton
from gatn.engine.diagnosis import Frontier
from gatn.engine.relevance import Relevance
from gatn.grammar.buffer import INSERTED, POSITION, Buffer
from gatn.grammar.configuration import Configuration
from gatn.grammar.model import Model
from gatn.limits import Budget


class Chart:
    def __init__(self, model: Model) -> None:
        self.model = model

    def takes(self, buffer: Buffer) -> bool:
        """The chart reads sentences, and not the nodes that generation starts from."""
        return buffer[POSITION] != INSERTED

    @cached_property
    def follows_every_arc(self) -> bool:
        """Whether all the arcs are regular, and use nothing but registers and words."""
        reaches = map(self._skeleton.analysis.reach, self.model.steps())
        return not self._skeleton.escapes and max(reaches) is Reach.LEVEL

    def refusal(self, state: str, start: Configuration, effort: int) -> Frontier | None:
        """Where the sentence stops, if it does so whatever the tests would say.

        The tests that need only flags are run too, if that takes at most `effort` nodes.
        """
        chart = Recognition(self._skeleton, state, start.buffer, Budget())
        if chart.goal and chart.skips_tests and effort:
            with suppress(NotFlags):
                network = LooseNetwork(self._skeleton, self._local_relevance, start.run, effort)
                chart = Recognition(network, network.node(state, start), start.buffer, Budget())
        return None if chart.goal else self._end_of(chart)

    def search(self, state: str, start: Configuration) -> Iterator[Configuration]:
        forest = Forest(self._recognition(state, start))
        yield from GuidedInterpreter(self._skeleton, forest).search(state, start)

    def count(self, state: str, start: Configuration) -> int | None:
        """The number of parses, or None if only listing them can tell."""
        return Forest(self._recognition(state, start)).count()

    def frontier(self, state: str, start: Configuration) -> Frontier:
        chart = self._recognition(state, start)
        last = chart.columns[-1]
        if chart.goal:
            # Something that the chart did not run has refused the sentence.
            guided = GuidedInterpreter(self._skeleton, Forest(chart))
            next(guided.search(state, start), None)
            if chart.skips_tests or guided.furthest[POSITION] > last.cell[POSITION]:
                return self._skeleton.frontier(guided.furthest_states, guided.furthest)
        return self._end_of(chart)

    def _end_of(self, chart: Recognition) -> Frontier:
        last = chart.columns[-1]
        frontier = self._skeleton.frontier(map(chart.network.state_of, last.moves), last.cell)
        frontier.could_end |= chart.ends_early
        return frontier

    def _recognition(self, state: str, start: Configuration) -> Recognition:
        """The chart of the finest network that the sentence needs and the grammar allows."""
        chart = Recognition(self._skeleton, state, start.buffer, start.run)
        if chart.skips_tests:
            with suppress(NotFlags):
                network = FlaggedNetwork(self._skeleton, self._relevance, start.run)
                return Recognition(network, network.node(state, start), start.buffer, start.run)
        return chart

    @cached_property
    def _skeleton(self) -> Skeleton:
        return Skeleton(self.model)

    @cached_property
    def _relevance(self) -> Relevance:
        return Relevance(self.model)

    @cached_property
    def _local_relevance(self) -> Relevance:
        reach = self._skeleton.analysis.reach
        return Relevance(self.model, ignored=lambda step: reach(step) is not Reach.LEVEL)
