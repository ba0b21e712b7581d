"""The depth-first engine, which can run any model."""

from __future__ import annotations

from collections.abc import Iterator

from gatn.engine.diagnosis import Diagnosis, Frontier
from gatn.engine.interpreter import Interpreter
from gatn.grammar.configuration import Configuration
from gatn.grammar.model import Model


class Backtracker:
    def __init__(self, model: Model) -> None:
        self.model = model

    def first(self, state: str, start: Configuration) -> Configuration | None:
        return next(self.search(state, start), None)

    def search(self, state: str, start: Configuration) -> Iterator[Configuration]:
        return Interpreter(self.model).search(state, start)

    def frontier(self, state: str, start: Configuration) -> Frontier:
        """How far a search that fails can get."""
        diagnosis = Diagnosis(self.model)
        next(diagnosis.search(state, start), None)
        return diagnosis.frontier
