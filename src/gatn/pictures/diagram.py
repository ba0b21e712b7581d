"""A grammar's states and arcs as their author sees them, without what a dialect made up."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from gatn.errors import Place, Source
from gatn.grammar.model import Arc, Goto, Match, Model, Pop, Push
from gatn.lisp.printer import brief
from gatn.lisp.reader import Syntax
from gatn.lisp.values import Value

_MOST_PARTS = 40


class Line(NamedTuple):
    """An arc as it was written, and where it can lead."""

    syntax: Syntax
    targets: list[str]
    pushes: list[str]
    pops: bool


class Diagram:
    def __init__(self, model: Model) -> None:
        self.model = as_written(model)
        #: A number for each state that the grammar names, in the order of the files.
        self.states = {
            name: number
            for number, name in enumerate(n for n, s in self.model.states.items() if s.place)
        }
        self._lines: dict[str, list[Line]] = {}

    def lines(self, state: str) -> list[Line]:
        """A state's arcs, in the order in which they are tried."""
        if state not in self._lines:
            arcs = self._through_made_up(self.model.states[state].arcs, is_all=True)
            written = {id(arc.syntax): self._line(arc, arc.syntax) for arc in arcs if arc.syntax}
            self._lines[state] = sorted(written.values(), key=lambda one: one.syntax.place.offset)
        return self._lines[state]

    def subnetwork(self, entry: str, without: Iterable[str] = ()) -> list[str]:
        """The states that can be reached without a push, the nearest first."""
        found = dict.fromkeys([entry, *without])
        pending = [entry]
        for state in pending:
            new = [to for line in self.lines(state) for to in line.targets if to not in found]
            found.update(dict.fromkeys(new))
            pending += dict.fromkeys(new)
        return pending

    @cached_property
    def entries(self) -> list[str]:
        """Where subnetworks start: the top level, what is pushed to, and what nothing leads to."""
        lines = [line for state in self.states for line in self.lines(state)]
        pushed = {state for line in lines for state in line.pushes}
        led_to = {state for line in lines for state in line.targets}
        others = [state for state in self.states if state in pushed or state not in led_to]
        entries = dict.fromkeys([*self._named([self.model.start]), *others])
        reached: set[str] = set()
        for state in [*entries, *self.states]:  # a loop that nothing leads to has no start
            if state not in reached:
                entries[state] = None
                reached.update(self.subnetwork(state))
        return list(entries)

    def _line(self, arc: Arc, syntax: Syntax) -> Line:
        parts = [arc, *self._made_up_after(arc)]
        steps = [step for part in parts for step in part.steps]
        targets = [state for state in _states(steps, Goto) if state in self.states]
        pops = any(isinstance(step, Pop) for step in steps)
        return Line(syntax, list(dict.fromkeys(targets)), self._named(_states(steps, Push)), pops)

    def _made_up_after(self, arc: Arc) -> Iterator[Arc]:
        hidden = [state for state in _states(arc.steps, Goto) if state not in self.states]
        arcs = [one for state in hidden for one in self.model.states[state].arcs]
        return (one for one in self._through_made_up(arcs) if not one.syntax)

    def _through_made_up(self, arcs: Iterable[Arc], is_all: bool = False) -> list[Arc]:
        """The arcs, and those of the made-up states that the made-up ones, or all, lead to.

        A written arc, such as a GROUP, may keep others in such a state.
        """
        found, seen = list(arcs), set()
        for arc in found:
            for state in () if arc.syntax and not is_all else _states(arc.steps, Goto):
                if state not in self.states and state not in seen:
                    seen.add(state)
                    found += self.model.states[state].arcs
        return found

    def _named(self, states: Iterable[str]) -> list[str]:
        """The states, or for a made-up one, those that it leads to."""
        found = []
        for state in states:
            if state in self.states:
                found.append(state)
            else:
                arcs = self._through_made_up(self.model.states[state].arcs)
                steps = [step for arc in arcs if not arc.syntax for step in arc.steps]
                found += [one for one in _states(steps, Goto, Push) if one in self.states]
        return list(dict.fromkeys(found))


def as_written(model: Model) -> Model:
    """A grammar of rules has no written arcs, so its states and arcs are all given a text."""
    if any(arc.syntax for state in model.states.values() for arc in state.arcs):
        return model
    nowhere = Place(Source("", ""), 0)

    def written(arc: Arc) -> Arc:
        value = _description(arc)
        return Arc(arc.steps, Syntax("list", value, nowhere, [Syntax("symbol", value[0], nowhere)]))

    states = {
        name: replace(state, arcs=tuple(map(written, state.arcs)), place=state.place or nowhere)
        for name, state in model.states.items()
    }
    return replace(model, states=states)


def as_typed(form: Value, depth: int = 12) -> str:
    """A form, with 'X for (QUOTE X). What is very deep or long in it is cut short."""
    if type(form) is not tuple or not form or not depth:
        return brief(form)
    if form[0] == "QUOTE" and len(form) == 2:
        return "'" + as_typed(form[1], depth - 1)
    parts = [as_typed(part, depth - 1) for part in form[:_MOST_PARTS]]
    return "(" + " ".join(parts + ["..."] * (len(form) > _MOST_PARTS)) + ")"


def _description(arc: Arc) -> tuple[Value, ...]:
    for step in arc.steps:
        match step:
            case Match(words) if words:
                return "WRD", words if len(words) > 1 else words[0]
            case Push(state):
                return "PUSH", state
            case Pop():
                return tuple(["POP"])  # noqa: C409 (each arc is known by its value's identity)
    return tuple(["JUMP"])  # noqa: C409


def _states(steps: Iterable[object], *kinds: type[Goto | Push]) -> list[str]:
    """A state that is computed as the grammar runs cannot be drawn."""
    named = [step.state for step in steps if isinstance(step, kinds)]
    return [state for state in named if isinstance(state, str)]
