"""A model's states as indexes from words to compiled arcs, filled in as they are needed."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from gatn.engine.compiler.arcs import ArcWriter
from gatn.engine.compiler.functions import Functions
from gatn.engine.compiler.lookahead import Lookahead, Opening
from gatn.engine.compiler.machine import Code, Option, chain
from gatn.engine.interpreter import state_named
from gatn.grammar.model import Arc, Category, Model
from gatn.lexicon.tokens import Word

_MOST_WORDS = 50_000  # in one state's index


class Program:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.functions = Functions()
        self.lookahead = Lookahead(model)
        self._states: dict[str, CompiledState] = {}

    def state(self, name: str) -> CompiledState:
        if (state := self._states.get(name)) is None:
            state = self._states[name] = CompiledState(self, name)
        return state

    def computed_state(self, value: object) -> CompiledState:
        return self.state(state_named(self.model, value))


class CompiledState(dict[Word, Option | None]):
    """For each word, the arcs and senses that it leaves open. Only several make a choice point."""

    def __init__(self, program: Program, name: str) -> None:
        self.name = name
        self._program = program
        self._code: dict[Arc, Code] = {}

    def __missing__(self, word: Word) -> Option | None:
        if len(self) > _MOST_WORDS:
            self.clear()
        option = self[word] = chain(self._options(word))
        return option

    @cached_property
    def _openings(self) -> list[tuple[Arc, Opening | None]]:
        arcs = self._program.model.states[self.name].arcs
        return [(arc, self._program.lookahead.opening(arc)) for arc in arcs]

    def _options(self, word: Word) -> Iterator[tuple[Code, Any]]:
        for arc, opening in self._openings:
            if opening is None or opening.admits(word):
                if arc not in self._code:
                    self._code[arc] = ArcWriter(arc, self._program).unit.load()["arc"]
                first = arc.steps[0]
                if isinstance(first, Category):
                    senses = (sense for sense in word.senses if sense["CTGY"] in first.names)
                    yield from ((self._code[arc], sense) for sense in senses)
                else:
                    yield self._code[arc], None
