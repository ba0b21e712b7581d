"""Why a sentence was not understood: the furthest word reached, and what was expected there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from gatn.engine.interpreter import Interpreter, Path
from gatn.errors import ParseError, Place, Source, did_you_mean, listed
from gatn.grammar.buffer import POSITION, REST
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.words import endofsentence
from gatn.grammar.model import (
    Advance,
    Arc,
    Category,
    Each,
    Goto,
    Insert,
    Match,
    Model,
    Pop,
    Push,
    Step,
    Test,
)
from gatn.lexicon.tokens import Scanner, Word, offsets
from gatn.lisp.expressions import Call

_END = "the end of the sentence"
_MOST_SHOWN = 12
_MOST_COMPARED = 20_000  # with more words than this, looking for a near spelling is slow
_CATEGORY_NAMES = {
    **{"N": "a noun", "NPR": "a name", "V": "a verb", "ADJ": "an adjective", "ADV": "an adverb"},
    **{"DET": "a determiner", "PREP": "a preposition", "PRO": "a pronoun", "AUX": "an auxiliary"},
}


@dataclass
class Frontier:
    """The furthest position that a search reached, and the steps that failed there."""

    position: int = 0
    words: set[str] = field(default_factory=set)
    categories: set[str] = field(default_factory=set)
    could_end: bool = False
    wants_more: bool = False

    def reach(self, position: int) -> None:
        if position > self.position:
            self.position, self.could_end, self.wants_more = position, False, False
            self.words, self.categories = set(), set()

    def expected(self) -> list[str]:
        kinds = [
            f"{_CATEGORY_NAMES[name]} ({name})"
            if name in _CATEGORY_NAMES
            else f"a word of category {name}"
            for name in sorted(self.categories)
        ]
        items = [*kinds, *[f'"{word}"' for word in sorted(self.words)]]
        if len(items) > _MOST_SHOWN:
            items[_MOST_SHOWN:] = [f"one of {len(items) - _MOST_SHOWN} others"]
        return [*items, *[_END] * self.could_end]


class Diagnosis(Interpreter):
    """The interpreter, taking note of how far it gets."""

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.frontier = Frontier()

    def enter(self, state: str, here: Configuration) -> Iterator[Path]:
        self.frontier.reach(here.buffer[POSITION])
        return super().enter(state, here)

    def refuse(self, step: Step, here: Configuration) -> None:
        frontier = self.frontier
        frontier.reach(here.buffer[POSITION])
        if here.buffer[POSITION] != frontier.position:
            return
        if isinstance(step, Match):
            frontier.words.update(step.words or ())
            frontier.wants_more = True
        elif isinstance(step, Category):
            frontier.categories.update(step.names)
        elif isinstance(step, Pop) and here.caller is None and here.buffer[REST] is not None:
            frontier.could_end = True
        elif isinstance(step, Test) and isinstance(step.expr, Call):
            frontier.could_end |= step.expr.primitive is endofsentence

    def follow(self, arc: Arc, index: int, here: Configuration) -> Configuration | None:
        # A PUSH cannot be taken at the end of the input, but it still shows what was wanted.
        if not index and here.buffer[REST] is None and arc.steps[0] == Match():
            self._note_openings(arc)
        return super().follow(arc, index, here)

    def _note_openings(self, arc: Arc) -> None:
        """Note the words that could start an arc, whatever its tests would say."""
        pending, seen = [arc], set()
        while pending:
            for step in pending.pop().steps:
                if isinstance(step, Category):
                    self.frontier.categories.update(step.names)
                elif isinstance(step, Match) and step.words:
                    self.frontier.words.update(step.words)
                elif isinstance(step, (Push, Goto)):
                    if isinstance(step.state, str) and step.state not in seen:
                        seen.add(step.state)
                        pending += self.model.states[step.state].arcs
                elif not isinstance(step, (Advance, Insert, Each)):
                    continue
                break


def refusal(
    sentence: str, words: Sequence[Word], frontier: Frontier, scanner: Scanner
) -> ParseError:
    at, expected = frontier.position, frontier.expected()
    hope = f"; expected {listed(expected)}" if expected else ""
    if not words:
        message = f"the sentence is empty{hope}."
    elif at == len(words) and (expected or frontier.wants_more):
        message = f'the sentence stops short after "{words[-1].typed}"{hope}.'
    elif at == len(words):
        message = "the grammar read the whole sentence, but has no result for it."
    elif scanner.knows(words[at]):
        message = f'cannot go on at "{words[at].typed}" (word {at + 1}){hope}.'
    else:
        message = f'unknown word "{words[at].typed[:60]}" (word {at + 1}){hope}.'
        if len(scanner.lexicon.entries) <= _MOST_COMPARED:
            message += did_you_mean(words[at].key, [*scanner.lexicon.entries, *scanner.spelt_out])
    later = dict.fromkeys(f'"{w.typed[:60]}"' for w in words[at + 1 :] if not scanner.knows(w))
    if later:
        message += f" Unknown, further on: {', '.join(list(later)[:_MOST_SHOWN])}."
    return ParseError(message, Place(Source("", sentence), list(offsets(sentence, words))[at]))
