"""SNePS 2's words: strings that keep their letter case, and phrases of several."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from gatn.errors import Source
from gatn.lexicon import file_format
from gatn.lexicon.entries import Entry, Lexicon, Sense, key_of
from gatn.lexicon.tokens import STOPS, Scanner, Word, join
from gatn.lisp.reader import Syntax, read
from gatn.lisp.values import NIL, as_list

_PHRASE_START = "MULTI-START"
# Features that no grammar can name: the word of a sense's entry, and a root verb's NUM.
_SPELLING = "spelling"
_NUMBER = "number"


class SnepsLexicon(Lexicon):
    def senses(self, key: str) -> tuple[Sense, ...]:
        listed = self.listed(key)
        return tuple(
            {**sense, "NUM": sense[_NUMBER]} if _NUMBER in sense and sense in listed else sense
            for sense in super().senses(key)
        )


def load(sources: Iterable[Source]) -> Lexicon:
    lexicon = SnepsLexicon()
    for source in sources:
        lexicon.extend(map(_entry, read(source)))
    return lexicon


def _entry(form: Syntax) -> Entry:
    spelling, written = file_format.entry(form)
    senses = [{**sense, _SPELLING: spelling} for sense in written]
    for sense in senses:
        if sense["CTGY"] == _PHRASE_START and sense.get("MULTI-REST", NIL) is NIL:
            raise form.error('a MULTI-START sense needs the rest, as in (multi-rest . ("York"))')
        # A root verb may be marked plural, which the standard lexicon takes for an inflection.
        if sense["CTGY"] == "V" and sense["ROOT"] == spelling and "NUM" in sense:
            sense[_NUMBER] = sense.pop("NUM")
    return Entry(spelling, tuple(senses))


class SnepsScanner(Scanner):
    """A word has the senses that are listed in its own letter case, or else those in another."""

    def scan(self, sentence: str) -> list[Word]:
        tokens = [word for chunk in sentence.split() for word in self._cut(chunk)]
        words, at = [], 0
        while at < len(tokens):
            word, length = self._longest_phrase(tokens, at)
            words.append(word)
            at += length
        while words and words[-1].key in STOPS and not self.knows(words[-1]):
            words.pop()
        return words

    def look_up(self, typed: str) -> Word:
        word = super().look_up(typed)
        senses = [sense for sense in word.senses if sense["CTGY"] != _PHRASE_START]
        if not senses:
            return Word(typed, typed if isinstance(word.atom, str) else word.atom, ())
        chosen = _in_case_of(typed, senses)
        spelling = chosen[0][_SPELLING]
        if key_of(spelling) != word.key:  # an inflected form
            spelling = typed if _case(typed) == _case(spelling) else typed.lower()
        return Word(typed, spelling if isinstance(word.atom, str) else word.atom, chosen)

    def _longest_phrase(self, tokens: Sequence[Word], at: int) -> tuple[Word, int]:
        """The word or phrase that starts here, and how many tokens it covers."""
        found, senses = (tokens[at], 1), self.lexicon.listed(tokens[at].key)
        starts = [sense for sense in senses if sense["CTGY"] == _PHRASE_START]
        for start in starts:
            rest = [key_of(word) for word in as_list(start["MULTI-REST"])]
            covered = tokens[at : at + 1 + len(rest)]
            if [word.key for word in covered[1:]] != rest or len(covered) <= found[1]:
                continue
            phrase = self.word(join(word.typed for word in covered))
            # "computer science" is two words, if only "Computer Science" is a phrase.
            fits = start in _in_case_of(tokens[at].typed, senses)
            if phrase.senses and (fits or not all(word.senses for word in covered)):
                found = phrase, len(covered)
        return found


def _in_case_of(typed: str, senses: Sequence[Sense]) -> tuple[Sense, ...]:
    for case in (_case(typed), _case(typed.lower())):
        if chosen := [sense for sense in senses if _case(sense[_SPELLING]) == case]:
            return tuple(chosen)
    return tuple(senses)


def _case(word: str) -> tuple[bool, bool]:
    return word.islower(), word.isupper()
