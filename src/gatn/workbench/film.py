"""A parse or a generation, recorded so that the page can step through it in both directions."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from itertools import islice
from typing import Any

from gatn.errors import GatnError
from gatn.grammar.buffer import INSERTED, ITEM, POSITION, WORD, cells
from gatn.grammar.configuration import Configuration
from gatn.lisp.values import Value
from gatn.pictures.diagram import Diagram, as_typed
from gatn.pictures.grammars import arc_class, state_id
from gatn.toolkit.tracing import Event, levels
from gatn.toolkit.tracing.events import abridged

MOST_STEPS = 20_000
_MOST_ITEMS = 60  # of a buffer or a hold list
_MOST_LEVELS = 12


class Film:
    """A Listener. Steps share most of what they show, so each value is kept once, in `parts`."""

    def __init__(self, diagram: Diagram) -> None:
        self._diagram = diagram
        self._steps: list[dict[str, Any]] = []
        self._parts: dict[Hashable, int] = {}
        self._texts: dict[int, tuple[Value, str]] = {}
        #: The steps of the path that is being followed, and where it entered each of its states.
        self._path: list[int] = []
        self._entered: list[tuple[str, int, int]] = []

    def __call__(self, event: Event, here: Configuration) -> None:
        if len(self._steps) >= MOST_STEPS:
            raise GatnError(f"the recording stops at its limit of {MOST_STEPS:,} steps.")
        self._follow(event)
        stack = levels(here, _MOST_LEVELS)
        self._steps.append(
            {
                "kind": event.kind,
                "text": str(event).lstrip(),
                "level": event.level,
                "state": event.state,
                "name": event.name,
                "id": self._id(event.state),
                "levels": self._part(tuple([opening for opening, _ in stack[::-1] if opening])),
                **self._configuration(event, here),
                **self._arc(event, stack),
            }
        )

    def json(self, has_succeeded: bool) -> dict[str, Any]:
        """A step is `kept` if it lies on the path that succeeded."""
        kept = set(self._path if has_succeeded else ())
        steps = [{**step, "kept": number in kept} for number, step in enumerate(self._steps)]
        return {"steps": steps, "parts": list(self._parts)}

    def _follow(self, event: Event) -> None:
        """Another arc from a state, or its failure, takes back all that was done since entering."""
        if event.kind in ("arc", "fail"):
            place = (event.state, event.level)
            for depth in reversed(range(len(self._entered))):
                if self._entered[depth][:2] == place:
                    del self._path[self._entered[depth][2] + (event.kind == "arc") :]
                    del self._entered[depth + (event.kind == "arc") :]
                    break
        if event.kind == "enter":
            self._entered.append((event.state, event.level, len(self._path)))
        if event.kind != "fail":
            self._path.append(len(self._steps))

    def _configuration(self, event: Event, here: Configuration) -> dict[str, int]:
        if event.kind == "arc" and len(self._path) > 1:
            # An arc is reported after its first effect, which is for the next step to show.
            entering = self._steps[self._path[-2]]
            return {name: entering[name] for name in ("star", "buffer", "registers", "hold")}
        registers = [(n, self._text(v)) for n, v in here.registers.items() if n == n.upper()]
        held = [(self._text(one.category), self._text(one.value)) for one in here.hold]
        return {
            "star": self._part(self._text(here.star)),
            "buffer": self._part(self._buffer(here)),
            "registers": self._part(tuple(map(self._part, registers))),
            "hold": self._part(tuple(held[:_MOST_ITEMS])),
        }

    def _arc(self, event: Event, stack: list[tuple[str, Value]]) -> dict[str, Any]:
        """The arc that the event happens on, and where that is written."""
        if event.kind in ("enter", "fail") or event.state not in self._diagram.states:
            return {}
        written = stack[event.kind == "push"][1]
        for number, line in enumerate(self._diagram.lines(event.state), 1):
            if line.syntax.value is written:
                text = self._part(self._text(written, as_typed))
                return {"arc": arc_class(self._diagram, event.state, number), "written": text}
        return {}

    def _id(self, state: str) -> str | None:
        return state_id(self._diagram, state) if state in self._diagram.states else None

    def _buffer(self, here: Configuration) -> tuple[str, ...]:
        return tuple(
            self._text(cell[ITEM]) if cell[POSITION] == INSERTED else cell[WORD].typed
            for cell in islice(cells(here.buffer), _MOST_ITEMS)
        )

    def _text(self, value: Value, show: Callable[[Value], str] = abridged) -> str:
        if id(value) not in self._texts:
            self._texts[id(value)] = value, show(value)  # kept, so that its id stays its own
        return self._texts[id(value)][1]

    def _part(self, value: Hashable) -> int:
        return self._parts.setdefault(value, len(self._parts))
