"""Cutting a sentence into words, and looking each one up."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator

from gatn.lexicon.entries import Lexicon, Sense, key_of
from gatn.lisp.printer import show
from gatn.lisp.reader import NUMBER
from gatn.lisp.values import NIL, Value

STOPS = frozenset(".?!")
_CLOSING = STOPS | {",", ";", ":"}
_LETTERS = r"[\w\u0300-\u036f]+"  # an accent may follow its letter as a separate character
_TOKEN = re.compile(rf"\d+(?:[.,]\d+)+|{_LETTERS}(?:['’-]{_LETTERS})*|\S")
_REMEMBERED = 100_000


class Word:
    """A token, with all that the lexicon says of it."""

    __slots__ = ("atom", "by_category", "key", "senses", "typed")

    def __init__(self, typed: str, atom: Value, senses: tuple[Sense, ...]) -> None:
        self.typed = typed
        self.key = key_of(typed)
        #: What `*` holds: the lexicon's spelling, so that the typed letter case does not matter.
        self.atom = atom
        self.senses = senses
        self.by_category: dict[str, tuple[Sense, ...]] = {}
        for sense in senses:
            self.by_category[sense["CTGY"]] = (*self.by_category.get(sense["CTGY"], ()), sense)


#: Stands for the word of a node, a tree or the end of the buffer.
NO_WORD = Word("", NIL, ())


class Scanner:
    """The words of one grammar: its lexicon's, and those that its arcs spell out."""

    def __init__(self, lexicon: Lexicon, spelt_out: Iterable[str] = ()) -> None:
        self.lexicon = lexicon
        self.spelt_out = frozenset(spelt_out)
        #: Words that synthesis has made, by what was asked for.
        self.made: dict[Hashable, Value] = {}
        self._words: dict[str, Word] = {}
        self._chunks: dict[str, tuple[Word, ...]] = {}

    def scan(self, sentence: str) -> list[Word]:
        """A sentence's words. A final stop that means nothing to the grammar is left out."""
        words: list[Word] = []
        chunks = self._chunks
        for chunk in sentence.split():
            words += chunks.get(chunk) or self._cut(chunk)
        while words and words[-1].key in STOPS and not self.knows(words[-1]):
            words.pop()
        return words

    def word(self, typed: str) -> Word:
        if (word := self._words.get(typed)) is None:
            if len(self._words) > _REMEMBERED:
                self.forget()
            word = self._words[typed] = self.look_up(typed)
        return word

    def look_up(self, typed: str) -> Word:
        key = key_of(typed)
        entry = self.lexicon.entries.get(key)
        atom = entry.spelling if entry else key
        return Word(typed, _as_number(atom), self.lexicon.senses(key))

    def knows(self, word: Word) -> bool:
        return bool(word.senses) or word.key in self.spelt_out

    def remember(self, request: Hashable, words: Value) -> Value:
        if len(self.made) > _REMEMBERED:
            self.made.clear()
        self.made[request] = words
        return words

    def forget(self) -> None:
        """Drop what was looked up, as is needed after a change to the lexicon."""
        self.made.clear()
        self._words.clear()
        self._chunks.clear()

    def split(self, chunk: str) -> list[str]:
        """The tokens in a run of characters with no space. A listed one, like C++, stays whole."""
        for whole in (chunk,) if chunk[-1].isalnum() else (chunk, chunk[:-1]):
            key = key_of(whole)
            if key in self.spelt_out or key in self.lexicon.entries:
                return [whole, *chunk[len(whole) :]]
        return _TOKEN.findall(chunk)

    def _cut(self, chunk: str) -> tuple[Word, ...]:
        words = tuple(map(self.word, self.split(chunk)))
        if len(self._chunks) > _REMEMBERED:
            self.forget()
        self._chunks[chunk] = words
        return words


def offsets(sentence: str, words: Iterable[Word]) -> Iterator[int]:
    """Where each word starts, and last where the final one ends."""
    end = 0
    for word in words:
        start = max(end, sentence.find(word.typed, end))
        end = start + len(word.typed)
        yield start
    yield end


def join(words: Iterable[Value]) -> str:
    """Words as a line of text, with no space before a mark that closes."""
    pieces: list[str] = []
    for word in words:
        text = word if isinstance(word, str) else show(word)
        if text in _CLOSING and pieces[-1:] == [","]:  # an aside that ends where its clause does
            pieces.pop()
        if text == "." and pieces and pieces[-1][-2:-1].isalpha() and pieces[-1][-1] == ".":
            continue  # "the U.K." has its stop
        pieces.append(text if text in _CLOSING else " " + text)
    return "".join(pieces).strip()


def _as_number(text: str) -> Value:
    """A number, if it is written as the number would be: 007 stays a word."""
    if NUMBER.fullmatch(text):
        number = float(text) if "." in text else int(text)
        return number if str(number) == text else text
    return text
