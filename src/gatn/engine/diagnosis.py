"""Why a sentence was not understood: the furthest word reached, and what was expected there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from gatn.errors import ParseError, Place, Source, did_you_mean, listed
from gatn.grammar.buffer import POSITION, REST, WORD
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.words import endofsentence
from gatn.grammar.model import (
    Advance,
    Arc,
    Category,
    Do,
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
from gatn.lexicon.tokens import Scanner, Word, join, offsets
from gatn.lisp.expressions import Access, Call, Const, primitive
from gatn.lisp.values import NIL, Value, flatten

#: A grammar may read a sentence only to say what is wrong with it. Its top level then leaves a
#: word's number and a message in this register.
FAULT = "FAULT"

_END = "the end of the sentence"
_FRONTIER = "frontier"  # a global that no grammar can name
#: Stands in for a state with no arcs, so that reaching it is noted too.
_DEAD = (Arc((Test(Const(NIL)), Pop(Const(NIL)))),)
_MOST_SHOWN = 12
_MOST_COMPARED = 20_000  # with more words than this, looking for a near spelling is slow
_CATEGORY_NAMES = (
    *(("ADJ", "an adjective"), ("ADV", "an adverb"), ("AUX", "an auxiliary")),
    *(("DET", "a determiner"), ("N", "a noun"), ("NPR", "a name"), ("NUMBER", "a number")),
    *(("PREP", "a preposition"), ("PRO", "a pronoun"), ("V", "a verb")),
)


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

    def expected(self, scanner: Scanner) -> list[str]:
        named = [f"{what} ({name})" for name, what in _CATEGORY_NAMES if name in self.categories]
        others = sorted(self.categories.difference(dict(_CATEGORY_NAMES)))
        kinds = [f"a word of category {name}" for name in others]
        words = [f'"{scanner.word(word).atom}"' for word in sorted(self.words)]
        items = [*named, *kinds, *words]
        if len(items) > _MOST_SHOWN:  # then the plainest descriptions will do
            shown = [*named, *words, *kinds][: max(len(named), _MOST_SHOWN // 2)]
            items = [*shown, f"one of {len(items) - len(shown)} others"]
        return [*items, *[_END] * self.could_end]


def noting_frontier(model: Model) -> Model:
    """The model, with a note before each step that could fail for want of the right word."""

    @primitive(Access.INPUT)
    def note(here: Configuration, arc: Arc, index: int) -> Value:
        frontier: Frontier = here.globals[_FRONTIER]
        frontier.reach(here.buffer[POSITION])
        if here.buffer[POSITION] == frontier.position:
            _note_failure(frontier, model, arc, index, here)
        return NIL

    def noted(arc: Arc) -> Iterator[Step]:
        for index, step in enumerate(arc.steps):
            if not index or isinstance(step, (Match, Category, Pop)) or _wants_the_end(step):
                yield Do(Call(note, (Const(arc), Const(index))))
            yield step

    states = {
        name: replace(
            state, arcs=tuple(Arc(tuple(noted(a)), a.syntax) for a in state.arcs or _DEAD)
        )
        for name, state in model.states.items()
    }
    return replace(model, states=states)


def with_frontier(start: Configuration) -> Frontier:
    """Give a search of a `noting_frontier` model the frontier that it will fill in."""
    frontier = Frontier()
    start.globals = {**start.globals, _FRONTIER: frontier}
    return frontier


def _wants_the_end(step: Step) -> bool:
    return isinstance(step, Test) and getattr(step.expr, "primitive", None) is endofsentence


def _note_failure(
    frontier: Frontier, model: Model, arc: Arc, index: int, here: Configuration
) -> None:
    step, word, at_end = arc.steps[index], here.buffer[WORD], here.buffer[REST] is None
    if isinstance(step, Category) and word.by_category.keys().isdisjoint(step.names):
        frontier.categories.update(step.names)
    elif isinstance(step, Match) and step.words and word.key not in step.words:
        frontier.words.update(step.words)
    elif isinstance(step, Match) and at_end:
        # A PUSH cannot be taken at the end of the input, but it still shows what was wanted.
        frontier.wants_more = True
        _note_openings(frontier, model, arc.steps[index:])
    elif not at_end and (_wants_the_end(step) or (isinstance(step, Pop) and not here.caller)):
        frontier.could_end = True


def _note_openings(frontier: Frontier, model: Model, steps: Sequence[Step]) -> None:
    """Note the words that could start some steps, whatever their tests would say."""
    pending, seen = [steps], set()
    while pending:
        for step in pending.pop():
            if isinstance(step, Category):
                frontier.categories.update(step.names)
            elif isinstance(step, Match) and step.words:
                frontier.words.update(step.words)
            elif isinstance(step, (Push, Goto)):
                if isinstance(step.state, str) and step.state not in seen:
                    seen.add(step.state)
                    pending += [arc.steps for arc in model.states[step.state].arcs]
            elif not isinstance(step, (Advance, Insert, Each)):
                continue
            break


def refusal(
    sentence: str, words: Sequence[Word], frontier: Frontier, scanner: Scanner, caveat: str = ""
) -> ParseError:
    at, expected = frontier.position, frontier.expected(scanner)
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
    place = Place(Source("", sentence), list(offsets(sentence, words))[at])
    return ParseError(message + caveat, place)


def own_refusal(finished: Configuration, sentence: str, words: Sequence[Word]) -> ParseError:
    """The error that the register FAULT describes."""
    message = list(flatten(finished.run, finished.registers[FAULT]))
    number = message.pop(0) if message and type(message[0]) is int else 1
    offset = list(offsets(sentence, words))[min(max(number - 1, 0), len(words))]
    text = join(message) or "the grammar refuses the sentence here."
    return ParseError(text, Place(Source("", sentence), offset))
