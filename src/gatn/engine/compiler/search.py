"""Searching with compiled code, and starting the substring table once a search needs it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import TypeAlias

from gatn.engine.compiler.machine import BATCH, Exits, proceed
from gatn.engine.compiler.program import Program
from gatn.engine.compiler.progress import Progress
from gatn.engine.compiler.table import Table
from gatn.engine.compiler.unit import placed
from gatn.engine.relevance import Relevance
from gatn.errors import GatnError
from gatn.grammar.buffer import cells
from gatn.grammar.configuration import Configuration
from gatn.grammar.model import Model
from gatn.grammar.run import NO_FLOOR
from gatn.lisp.expressions import Access, Primitive

#: Whether there is surely no parse from a state. The number is the effort that it may take.
Hopeless: TypeAlias = Callable[[str, Configuration, int], bool]

# A search that is going well takes a few arcs for each word. The table would only slow it.
ARCS_BEFORE_TABLE = 1024
_ARCS_PER_WORD = 16
# If it goes on, it asks again each time that it is this much longer, and allows a closer look.
_LONGER = 4
_FEW_WORDS = 150  # for the chart, whose time is cubic
_ARCS_PER_EFFORT = 8  # so that asking costs about as much as the search has
# A parse ends its batch of arcs unpaid, so a loop through the top level's POP would be free.
_STEPS_PER_PARSE = 4


class CompiledSearch:
    def __init__(self, model: Model, is_hasty: bool = False) -> None:
        self.program = Program(model)
        self._is_hasty = is_hasty
        # A program's own function may be slow, so with one, no constituent is ever parsed twice.
        self._always_tabled = any(
            isinstance(function, Primitive) and function.access is Access.OUTSIDE
            for function in model.functions.values()
        )

    def first(
        self, state: str, here: Configuration, hopeless: Hopeless | None = None
    ) -> Configuration | None:
        """Leaves the choices in the run, so that `search` can go on from them."""
        run, buffer, registers = here.run, here.buffer, here.registers
        mark, arcs, words, due, progress, asked = run.mark(), 0, 0, 0, None, False
        run.table = self._table(pruning=True) if self._always_tabled else None

        def on_batch() -> None:
            nonlocal arcs, words, due, progress, asked
            arcs += BATCH
            if arcs < ARCS_BEFORE_TABLE:
                return
            if progress is None:
                words = sum(1 for _ in cells(buffer))
                due = ARCS_BEFORE_TABLE + _ARCS_PER_WORD * words
                progress = Progress(words, ARCS_BEFORE_TABLE, self._is_hasty)
            progress.note(here)
            if due <= arcs and progress.is_stuck:
                start, effort = Configuration(run, buffer, registers), arcs // _ARCS_PER_EFFORT
                # A search that cannot prune will stall, which is quicker than a long look.
                is_worth_it = not self._relevance.untabled or (words <= _FEW_WORDS and not asked)
                if hopeless and is_worth_it and hopeless(state, start, effort if asked else 0):
                    raise _GivenUp
                due, asked = arcs * _LONGER, True
            if asked or due <= arcs:
                run.table = run.table or self._table(pruning=True)
                if not run.table.pruning:
                    progress.check(here)

        return here if self._proceed(here, self.program.state(state), mark, on_batch) else None

    def search(
        self, state: str, start: Configuration, hopeless: Hopeless | None = None
    ) -> Iterator[Configuration]:
        """Looks for the first parse as `first` does, so that a bad sentence is refused as fast."""
        run, mark, here = start.run, start.run.mark(), start.copy()
        if self.first(state, here, hopeless) is None:
            return
        yield here.copy()
        if run.table is not None and run.table.has_pruned:
            # Paths were dropped that have other values. Go over the same ground with all of them.
            run.choices.clear()
            run.undo(mark)
            run.table, here = self._table(pruning=False), start.copy()
            self._proceed(here, self.program.state(state), mark)
        elif run.table is not None:
            run.table.pruning = False

        def on_batch() -> None:
            run.table = run.table or self._table(pruning=False)

        while self._proceed(here, None, mark, on_batch):
            run.spend(_STEPS_PER_PARSE)
            yield here.copy()

    def resume(self, finished: Configuration) -> Configuration | None:
        here = finished.copy()
        if here.run.table is not None:
            here.run.table.pruning = False
        return here if self._proceed(here, None, here.run.mark()) else None

    def _proceed(
        self,
        here: Configuration,
        state: Exits | None,
        mark: int,
        on_batch: Callable[[], None] | None = None,
    ) -> bool:
        try:
            if proceed(here, state, on_batch):
                return True
        except _GivenUp:
            here.run.choices.clear()
            here.run.next_floor = NO_FLOOR  # the paths that were put off are as hopeless
        except GatnError as error:
            raise placed(error) from error.__cause__
        here.run.undo(mark)
        return False

    def _table(self, pruning: bool) -> Table:
        return Table(self._relevance, pruning)

    @cached_property
    def _relevance(self) -> Relevance:
        return Relevance(self.program.model)


class _GivenUp(Exception):
    """Ends a search that cannot succeed."""
