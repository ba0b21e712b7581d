"""How a long search is getting on, as seen between its batches of arcs."""

from __future__ import annotations

from gatn.engine.compiler.machine import BATCH
from gatn.errors import LimitError
from gatn.grammar.buffer import INSERTED, POSITION, REST
from gatn.grammar.configuration import Configuration
from gatn.limits import STEPS

# The part of the step limit that a search may spend without getting a word further: at least,
# for each word of the sentence, and at most. Even a plain list of nouns takes quadratic time.
_LEAST, _PER_WORD, _MOST = 0.15, 0.0025, 0.9
_RETREATS = 16  # to an earlier word, which tell ambiguity from a loop


class Stalled(LimitError):
    """The words before some place have too many readings, and none so far gets past it."""


class Progress:
    """`long` is a number of arcs at one word that a search that is going well seldom takes."""

    def __init__(self, words: int, long: int, is_hasty: bool) -> None:
        self._long, self._limit = long, STEPS.value
        self._patience = _LEAST / 2 if is_hasty else _LEAST + _PER_WORD * words
        self._furthest = self._spent_by_then = self._arcs_since = self._retreats = 0
        self._latest = 0
        #: Whether it is among the sentence's words, and has long got no further.
        self.is_stuck = False

    def note(self, here: Configuration) -> None:
        position = here.buffer[POSITION]
        self._arcs_since += BATCH
        if position > self._furthest:
            self._furthest, self._spent_by_then = position, here.run.spent
            self._arcs_since = self._retreats = 0
        is_reading = position != INSERTED and here.buffer[REST] is not None
        if is_reading:
            self._retreats += position < self._latest
            self._latest = position
        self.is_stuck = is_reading and self._arcs_since >= self._long

    def check(self, here: Configuration) -> None:
        """Stop a search that goes back over the words again and again. A loop stays in place."""
        allowed = min(self._spent_by_then + self._patience * self._limit, _MOST * self._limit)
        if self.is_stuck and self._retreats > _RETREATS and here.run.spent > allowed:
            raise Stalled(STEPS.message("the words have too many readings to try them all within"))
