"""The dictionary manager (5.3): punctuation, and the other readings of the next word."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from gatn.dialects.planes import marks
from gatn.dialects.planes.dictionary import Dictionary
from gatn.dialects.planes.gates import gated, has_gates, meeting_new_words
from gatn.dialects.planes.learning import append_entry, entry_for
from gatn.dialects.planes.model import GrammarWords
from gatn.grammar.buffer import REST, WORD, Buffer, cells
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.registers import VALUE
from gatn.grammar.model import Do, Each, Goto, Model, Step
from gatn.grammar.run import Run
from gatn.lexicon.entries import Lexicon
from gatn.lexicon.tokens import Scanner, Word
from gatn.limits import room_for_nesting
from gatn.lisp.expressions import Access, Call, primitive
from gatn.lisp.values import NIL, Value

_PARTS = re.compile(r"['’]?[^-'’]+")
_GATE = "with its word read"


class DictionaryManager(Scanner):
    def __init__(self, lexicon: Lexicon, spelt_out: Iterable[str] = ()) -> None:
        self.dictionary = lexicon if isinstance(lexicon, Dictionary) else Dictionary()
        super().__init__(self.dictionary, spelt_out)
        for form in spelt_out.definitions if isinstance(spelt_out, GrammarWords) else ():
            self.dictionary.define(form)

    def fitted(self, model: Model) -> Model:
        """The model as it runs with this dictionary.

        Only if some word has other readings do the states get a step that chooses among them.
        """
        has_readings = self.dictionary.substitutes or self.dictionary.compounds
        if not has_readings or has_gates(model.states, _GATE):
            return model
        choice: list[Step] = [Each(Call(offer_readings)), Do(Call(take_reading, (VALUE,)))]
        if has_gates(model.states, marks.GATE):
            choice.insert(0, Do(Call(marks.note_top)))  # so that (FAIL 'TOP) drops these too
        names = meeting_new_words(model.states)
        states = gated(model.states, names, _GATE, lambda _, inner: [[*choice, Goto(inner)]])
        return replace(model, states=states)

    def learn(self, word: str, answer: str) -> str:
        """Define a word as a person has described it, and give the text of the entry."""
        entry, form = entry_for(word, answer)
        with room_for_nesting():
            Dictionary().define(form)  # so that a faulty entry leaves no part of itself
            self.dictionary.define(form)
        self.forget()
        return entry

    save = staticmethod(append_entry)

    def knows(self, word: Word) -> bool:
        return super().knows(word) or word.key in self.lexicon.entries

    def split(self, chunk: str) -> list[str]:
        """The punctuation checker: an unknown TAIL-NUMBER or TAIL/NUMBER is TAIL and NUMBER."""
        tokens = super().split(chunk)
        kept = []
        for at, token in enumerate(tokens):
            if self._has(token):
                kept.append(token)
            elif len(parts := _PARTS.findall(token)) > 1 and all(map(self._has, parts)):
                kept += parts
            elif len(token) > 1 or token.isalnum() or not self._between_words(tokens, at):
                kept.append(token)
        return kept

    def _between_words(self, tokens: Sequence[str], at: int) -> bool:
        sides = [*tokens[:at][-1:], *tokens[at + 1 : at + 2]]
        return len(sides) == 2 and all(side[0].isalpha() and self._has(side) for side in sides)

    def _has(self, token: str) -> bool:
        return self.knows(self.word(token))


class _Settled(Word):
    """A word whose reading has been chosen on this path."""

    __slots__ = ()


def readings(run: Run, buffer: Buffer) -> list[Buffer]:
    """The input with each compound that starts it, longest first; each substitute; and as it is."""
    dictionary = run.scanner.lexicon
    if not isinstance(dictionary, Dictionary):
        return [buffer]
    found: list[Buffer] = []
    pending = [buffer]
    while pending:
        buffer = pending.pop()
        key = buffer[WORD].key
        if type(buffer[WORD]) is _Settled or not (
            key in dictionary.substitutes or key in dictionary.compounds
        ):
            found.append(buffer)
        else:
            # After a word that is replaced by nothing, the next one has its own readings.
            pending += reversed(list(_replacements(run, dictionary, buffer)))
    return found


def _replacements(run: Run, dictionary: Dictionary, buffer: Buffer) -> Iterator[Buffer]:
    _, rest, word, position = buffer

    def put(words: Iterable[Word], after: Buffer) -> Buffer:
        for one in reversed(list(words)):
            run.spend(1)
            after = (one.atom, after, _Settled(one.typed, one.atom, one.senses), position)
        return after

    compounds = dictionary.compounds.get(word.key, {})
    run.spend(len(compounds) // 16)
    ahead = list(islice(cells(buffer), max(map(len, compounds), default=0)))
    for length in range(len(ahead), 0, -1):
        if meaning := compounds.get(tuple([cell[WORD].key for cell in ahead[:length]])):
            yield put([run.scanner.word(meaning)], ahead[length - 1][REST])
    for phrase in dictionary.substitutes.get(word.key, ()):
        yield put(map(run.scanner.word, phrase), rest)
    yield put([word], rest)


@primitive(Access.INPUT)
def offer_readings(here: Configuration) -> Value:
    return tuple(readings(here.run, here.buffer))


@primitive(Access.INPUT)
def take_reading(here: Configuration, buffer: Buffer) -> Value:
    here.buffer = buffer
    return NIL
