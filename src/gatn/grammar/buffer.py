"""The input buffer (Shapiro, section 4): a stack of linked cells, whose tails are shared."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, Final, TypeAlias

from gatn.lexicon.tokens import NO_WORD, Scanner, Word
from gatn.lisp.values import NIL, Value

#: (item, rest, word, position). The last cell stands for the empty buffer; its rest is None.
Buffer: TypeAlias = tuple[Value, Any, Word, int]
ITEM: Final = 0
REST: Final = 1
WORD: Final = 2
POSITION: Final = 3

#: The position of a cell that the grammar put there, as opposed to a word of the sentence.
INSERTED: Final = -1


def of_words(words: Sequence[Word]) -> Buffer:
    position = len(words)
    buffer: Buffer = (NIL, None, NO_WORD, position)
    for word in reversed(words):
        position -= 1
        buffer = (word.atom, buffer, word, position)
    return buffer


def with_item(item: Value, buffer: Buffer, scanner: Scanner) -> Buffer:
    word = scanner.word(str(item)) if type(item) in (str, int, float) else NO_WORD
    return (item, buffer, word, INSERTED)


def with_each(value: Value, buffer: Buffer, scanner: Scanner) -> Buffer:
    """A list's elements go on one by one, so that the first is on top."""
    if type(value) is not tuple:
        return with_item(value, buffer, scanner)
    for item in reversed(value):
        buffer = with_item(item, buffer, scanner)
    return buffer


def cells(buffer: Buffer) -> Iterator[Buffer]:
    while buffer[REST] is not None:
        yield buffer
        buffer = buffer[REST]
