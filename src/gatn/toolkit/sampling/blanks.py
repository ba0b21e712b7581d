"""A buffer whose length is known, but whose words are chosen only when the grammar looks."""

from __future__ import annotations

from typing import Any, cast

from gatn.grammar.buffer import ITEM, POSITION, REST, Buffer
from gatn.grammar.configuration import Configuration
from gatn.lexicon.tokens import NO_WORD
from gatn.lisp.values import NIL, Value
from gatn.toolkit.vocabulary import Term


class Unchosen(Exception):
    """The grammar looked at a word that has not been chosen yet."""

    def __init__(self, position: int) -> None:
        self.position = position


class Draft:
    """A sentence in the making."""

    def __init__(self, length: int) -> None:
        self.length = length
        self.terms: list[Term] = []
        #: Whether any path came to the last word, so that more words might have made a difference.
        self.came_to_end = length == 0
        self.buffer: Buffer = (NIL, None, NO_WORD, length)
        for position in reversed(range(length)):
            self.buffer = cast(Buffer, Blank(self, position, self.buffer))


class Blank:
    """Stands for a cell of the buffer."""

    __slots__ = ("_draft", "_position", "_rest")

    def __init__(self, draft: Draft, position: int, rest: Buffer) -> None:
        self._draft, self._position, self._rest = draft, position, rest

    def __getitem__(self, part: int | slice) -> Any:
        draft, position = self._draft, self._position
        if part == POSITION:
            return position
        draft.came_to_end |= position == draft.length - 1
        if part == REST:
            return self._rest
        if position >= len(draft.terms):
            raise Unchosen(position)
        word = draft.terms[position].word
        return (word.atom, self._rest, word, position)[part]


class Sketch(Configuration):
    """A configuration whose `*` may be a blank, so that entering a state chooses no word."""

    __slots__ = ("unread_star",)

    @property
    def star(self) -> Value:
        star = self.unread_star
        return star[ITEM] if type(star) is Blank else star

    @star.setter
    def star(self, value: Value) -> None:
        self.unread_star = value

    def copy(self) -> Sketch:
        return Sketch(
            *(self.run, self.buffer, self.registers, self.globals, self.hold, self.caller),
            *(self.unread_star, self.sense, self.value),
        )
