"""The depth-first engine, which can run any model: compiled, or on request interpreted."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from gatn.engine.compiler.progress import Stalled
from gatn.engine.compiler.search import CompiledSearch, Hopeless
from gatn.engine.diagnosis import Frontier, noting_frontier, with_frontier
from gatn.engine.interpreter import Interpreter
from gatn.errors import GatnError
from gatn.grammar.configuration import Configuration
from gatn.grammar.model import Model


class Backtracker:
    def __init__(self, model: Model, is_hasty: bool = False) -> None:
        """One that `is_hasty` stalls sooner, as it only has to see how far a search gets."""
        self.model = model
        #: Asked once, when a search has grown long.
        self.hopeless: Hopeless | None = None
        self._compiled = None if _interpreting() else CompiledSearch(model, is_hasty)

    def first(self, state: str, start: Configuration) -> Configuration | None:
        if self._compiled is None:
            return next(self.search(state, start), None)
        return self._compiled.first(state, start, self.hopeless)

    def search(self, state: str, start: Configuration) -> Iterator[Configuration]:
        if self._compiled is None:
            return Interpreter(self.model).search(state, start)
        return self._compiled.search(state, start, self.hopeless)

    def resume(self, finished: Configuration) -> Configuration | None:
        if self._compiled is None:
            return next(Interpreter(self.model).going_on(finished.run), None)
        return self._compiled.resume(finished)

    def frontier(self, state: str, start: Configuration) -> Frontier:
        """How far a search that fails can get."""
        frontier = with_frontier(start)
        with suppress(Stalled):
            self._noting.first(state, start)
        return frontier

    @cached_property
    def _noting(self) -> Backtracker:
        return Backtracker(noting_frontier(self.model), is_hasty=True)


def _interpreting() -> bool:
    name = os.environ.get("GATN_ENGINE") or "compiler"
    if name not in ("compiler", "interpreter"):
        raise GatnError(f"GATN_ENGINE must be compiler or interpreter, not {name!r}")
    return name == "interpreter"
