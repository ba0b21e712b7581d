"""Choosing how to run a model. Each method uses up the configuration that it is given."""

from __future__ import annotations

from collections.abc import Iterator

from gatn.engine.backtracking import Backtracker
from gatn.engine.diagnosis import Frontier
from gatn.grammar.configuration import Configuration
from gatn.grammar.model import Model


class Engine:
    def __init__(self, model: Model) -> None:
        self.backtracker = Backtracker(model)

    def first(self, state: str, start: Configuration) -> Configuration | None:
        """The final configuration of the first parse."""
        return self.backtracker.first(state, start)

    def search(self, state: str, start: Configuration) -> Iterator[Configuration]:
        """The final configuration of each parse, lazily."""
        return self.backtracker.search(state, start)

    def count(self, state: str, start: Configuration) -> int:
        return sum(1 for _ in self.search(state, start))

    def frontier(self, state: str, start: Configuration) -> Frontier:
        """For input that has no parse: how far it can be followed, and what is wanted there."""
        return self.backtracker.frontier(state, start)
