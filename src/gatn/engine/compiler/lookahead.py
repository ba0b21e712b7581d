"""The words with which an arc can start, so that the others need never try it."""

from __future__ import annotations

from typing import NamedTuple

from gatn.engine.effects import Effect, uses
from gatn.grammar.forms import hold, registers
from gatn.grammar.forms.phrases import words_from
from gatn.grammar.forms.prose import peek, word_number
from gatn.grammar.forms.words import current_feature, endofsentence, typed
from gatn.grammar.model import Arc, Category, Do, Goto, Match, Model, Push, Test
from gatn.lexicon.tokens import Word
from gatn.lisp.evaluator import Work, complete
from gatn.lisp.expressions import Expr

_HARMLESS = (
    *(current_feature, endofsentence, typed, peek, word_number, words_from),
    *(registers.get_global, registers.set_global, hold.hold),
)


class Opening(NamedTuple):
    words: frozenset[str] = frozenset()
    categories: frozenset[str] = frozenset()

    def admits(self, word: Word) -> bool:
        return word.key in self.words or not self.categories.isdisjoint(word.by_category)


class Lookahead:
    """An opening of None means that the arc has to be tried, whatever the word is."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._of_state: dict[str, Opening | None] = {}

    def opening(self, arc: Arc) -> Opening | None:
        found: Opening | None = complete(self._arc(arc))
        return found

    def _arc(self, arc: Arc) -> Work:
        for step in arc.steps:
            match step:
                case Match(None):
                    continue
                case Match(words):
                    return Opening(words=frozenset(words or ()))
                case Category(names):
                    return Opening(categories=frozenset(names))
                case Test(expr) | Do(expr) if _leaves_the_buffer(expr):
                    continue
                case Push(str(state)) | Goto(str(state)):
                    return (yield self._state(state))
            break
        return None

    def _state(self, name: str) -> Work:
        if name not in self._of_state:
            # A state that is met again on the way is a loop, which has to run into its limit.
            self._of_state[name] = None
            words: set[str] = set()
            categories: set[str] = set()
            for arc in self._model.states[name].arcs:
                if (opening := (yield self._arc(arc))) is None:
                    return None
                words |= opening.words
                categories |= opening.categories
            self._of_state[name] = Opening(frozenset(words), frozenset(categories))
        return self._of_state[name]


def _leaves_the_buffer(expr: Expr) -> bool:
    """Whether it keeps the next word in place, and failure would undo all else that it does."""
    return all(use.effect <= Effect.NETWORK or use.function in _HARMLESS for use in uses(expr))
