"""Loops that consume nothing, and left recursion that the chart cannot take."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import networkx as nx

from gatn.engine.chart.shapes import Shapes
from gatn.engine.effects import READERS, Effect, effect_of
from gatn.engine.recursion import reachable
from gatn.grammar.model import Advance, Arc, Each, Insert, Model, Push, Step, Test, expression_of
from gatn.lisp.expressions import Access
from gatn.toolkit.checks.finding import Finding
from gatn.toolkit.checks.names import registers_read, registers_set
from gatn.toolkit.checks.states import satisfiable
from gatn.toolkit.reflection import (
    is_computed,
    is_never_taken,
    may_move_input,
    primitives,
    target_of,
)

_MOST_SHOWN = 6


class Link(NamedTuple):
    """A way from one state into another that leaves the buffer as it was."""

    source: str
    target: str
    arc: Arc
    #: Of the Push or the Goto.
    at: int

    @property
    def steps(self) -> Sequence[Step]:
        return self.arc.steps[: self.at + 1]

    @property
    def is_push(self) -> bool:
        return isinstance(self.arc.steps[self.at], Push)


def loops(model: Model) -> Iterator[Finding]:
    empty = _nullable(model)
    links = [link for name in model.states for link in _links(model, name, empty)]
    for cycle in _cycles([link for link in links if not link.is_push]):
        advice = "End one of its arcs in TO, or give one a test that its actions make false."
        yield _finding(model, cycle, "consumes nothing, and would go round for ever", advice)
    charted = _charted(model)
    for cycle in _cycles(links):
        if any(link.is_push for link in cycle) and not {link.arc for link in cycle} <= charted:
            advice = "Read a word before the PUSH, or turn the recursion into a loop of arcs."
            yield _finding(model, cycle, "is left recursion that the chart cannot follow", advice)
    hollow = [link for link in links if link.arc in charted and _ends_at_once(link, empty)]
    for cycle in _cycles(hollow):
        if any(link.is_push for link in cycle):
            cause = "consumes nothing, so a phrase could be made of itself alone"
            yield _finding(model, cycle, cause, "Remove one of its steps.", is_warning=True)


def _standing_still(steps: Sequence[Step]) -> Iterator[tuple[int, Step]]:
    """The steps that come before any change to the input, and find it as the arc found it."""
    inserted = 0
    for index, step in enumerate(steps):
        if isinstance(step, Insert) and not step.spread:
            inserted += 1
        elif isinstance(step, Advance) and inserted:
            inserted -= 1
        elif isinstance(step, (Advance, Insert, Each)) or is_computed(step) or may_move_input(step):
            return
        elif not inserted:
            yield index, step


def _nullable(model: Model) -> set[str]:
    """The states from which a level surely can pop without consuming a word."""
    ways = defaultdict(list)
    for name, state in model.states.items():
        for arc in state.arcs:
            still = dict(_standing_still(arc.steps))
            if len(arc.steps) - 1 in still and not any(isinstance(s, Test) for s in arc.steps):
                ways[name].append(list(filter(None, map(target_of, arc.steps))))
    return satisfiable(ways)


def _links(model: Model, name: str, empty: set[str]) -> Iterator[Link]:
    for arc in model.states[name].arcs:
        for index, step in () if is_never_taken(arc) else _standing_still(arc.steps):
            if (target := target_of(step)) is not None:
                yield Link(name, target, arc, index)
                if target not in empty:
                    break


def _ends_at_once(link: Link, empty: set[str]) -> bool:
    rest = link.arc.steps[link.at + 1 :]
    still = len(link.arc.steps) - 1 in dict(_standing_still(link.arc.steps))
    return still and empty.issuperset(filter(None, map(target_of, rest)))


def _charted(model: Model) -> set[Arc]:
    """The arcs that the chart follows. After one that it cannot, the backtracker takes over."""
    states, shapes = model.states, Shapes()
    arcs = [arc for state in states.values() for arc in state.arcs]
    escaping = {arc: at for arc in arcs if (at := shapes.of(arc).escape) is not None}

    def targets(steps: Sequence[Step]) -> set[str]:
        return {target for target in map(target_of, steps) if target and target in states}

    beyond = reachable(
        targets([step for arc, at in escaping.items() for step in arc.steps[at:]]),
        lambda name: targets([step for arc in states[name].arcs for step in arc.steps]),
    )
    return {arc for name in states.keys() - beyond for arc in states[name].arcs} - escaping.keys()


def _cycles(links: Sequence[Link]) -> Iterator[list[Link]]:
    """One cycle from each knot of links, leaving out those whose tests could come to fail."""
    for knot in _knots(links):
        steps = [step for link in knot for step in link.steps]
        written, deeper = set(registers_set(steps)), any(link.is_push for link in knot)
        exprs = filter(None, map(expression_of, steps))
        acts_widely = any(effect_of(expr) > Effect.SETS for expr in exprs)
        endless = []
        for link in knot:
            tests = [step for step in link.steps if isinstance(step, Test)]
            read = set(registers_read(tests))
            looks_widely = any(
                one.access not in (Access.NOTHING, Access.RUN) and one not in READERS
                for one in primitives(tests)
            )
            if not (read & written or (read and deeper) or (looks_widely and acts_widely)):
                endless.append(link)
        yield from map(_one_cycle, _knots(endless))


def _knots(links: Sequence[Link]) -> list[list[Link]]:
    """The links that lie on cycles, by strongly connected component, in their order."""
    graph: nx.DiGraph[str] = nx.DiGraph([(link.source, link.target) for link in links])
    components = enumerate(nx.strongly_connected_components(graph))
    component = {name: number for number, names in components for name in names}
    knots = defaultdict(list)
    for link in links:
        if component[link.source] == component[link.target]:
            knots[component[link.source]].append(link)
    return list(knots.values())


def _one_cycle(knot: Sequence[Link]) -> list[Link]:
    """The shortest through its first push or, if it has none, its first link."""
    first = next((link for link in knot if link.is_push), knot[0])
    between = {(link.source, link.target): link for link in reversed(knot)}
    graph: nx.DiGraph[str] = nx.DiGraph(list(between))
    back = nx.shortest_path(graph, first.target, first.source)
    return [first, *[between[pair] for pair in nx.utils.pairwise(back)]]


def _finding(
    model: Model, cycle: Sequence[Link], cause: str, advice: str, is_warning: bool = False
) -> Finding:
    states = [model.states[link.source] for link in cycle if model.states[link.source].place]
    names = [state.name for state in states]
    names[_MOST_SHOWN:] = ["..."] * (len(names) > _MOST_SHOWN)
    written = [link.arc.syntax.place for link in cycle if link.arc.syntax]
    place = next(iter([*written, *[state.place for state in states]]), None)
    return Finding(
        f"the loop {' -> '.join(names + names[:1])} {cause}. {advice}", place, is_warning
    )
