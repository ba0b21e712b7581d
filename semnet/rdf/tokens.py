"""The terminals of Turtle, which TriG, N-Triples and N-Quads share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from operator import length_hint

# PN_CHARS_BASE and PN_CHARS
_LETTER = (
    "A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_INNER = _LETTER + "_0-9\\-\xb7\u0300-\u036f\u203f\u2040"
_CODED = r"%[0-9A-Fa-f]{2}|\\[_~.!$&'()*+,;=/?#@%-]"
# Atomic groups, because a possessive one keeps half of a failed round before Python 3.11.5.
_REST = rf"(?>(?:\.*[{_INNER}]+)*)"
_PREFIX = rf"(?:[{_LETTER}]{_REST})?"
_LOCAL = rf"(?:[{_LETTER}_:0-9]|{_CODED})(?>(?:\.*(?:[{_INNER}:]+|{_CODED}))*)"
# Files that were joined have a byte-order mark in the middle.
_GAP = r"(?>[ \t\r\n\ufeff]*(?:#[^\r\n]*[ \t\r\n\ufeff]*)*)"
_IRI = r"<[^>]*>"
_NAME = rf"{_PREFIX}:(?:{_LOCAL}|)|_:[{_LETTER}_0-9]{_REST}"
_LONG = "|".join(rf"{q * 3}(?>(?:[^{q}\\]+|\\.|{q}(?!{q}{q}))*){q * 3}" for q in "\"'")
_SHORT = "|".join(rf"{q}(?!{q}{q})(?>(?:[^{q}\\\r\n]+|\\.)*){q}" for q in "\"'")
_DOUBLE = r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]+)[eE][+-]?[0-9]+"
_DECIMAL, _INTEGER = r"[+-]?[0-9]*\.[0-9]+", r"[+-]?[0-9]+"
# A language's tag has the shape of @prefix and @base.
_WORD = (
    r"a(?![\w.-])|(?:true|false|(?i:prefix|base|graph))(?![A-Za-z])|@[A-Za-z]+(?:-[A-Za-z0-9]+)*"
)
_MARK = r"[;,\[\](){}]|\.(?![0-9])|\^\^"
_GOOD = "|".join([_IRI, _MARK, _NAME, _SHORT, _LONG, _DOUBLE, _DECIMAL, _INTEGER, _WORD])
# The first thing that is no token takes the rest of the text. With _STOP, there always is one.
# It is slow to compile, and plain N-Triples do without it.
_TOKEN = rf"(?s){_GAP}({_GOOD}|.+)"
_STOP = "?"
_LONG_QUOTES = ('"' * 3, "'" * 3)
_LINE_END = re.compile(r"\r\n?|\n")
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U(00(?:0[0-9A-Fa-f]|10)[0-9A-Fa-f]{4})|.?)")

#: A literal with no quotes. The name of the group is that of its datatype.
BARE = re.compile(
    rf"(?P<double>{_DOUBLE})|(?P<decimal>{_DECIMAL})|(?P<integer>{_INTEGER})|(?P<boolean>true|false)"
)
IN_STRINGS = dict(zip([f"\\{one}" for one in "tbnrf\"'\\"], "\t\b\n\r\f\"'\\", strict=True))
END = ""


class Tokens:
    """Cuts a piece of text at a time, and works out a line's number only when it is asked for."""

    def __init__(self, pieces: Iterable[str]) -> None:
        self._text, self._first_line, self._count = "", 1, 0
        self._left: Iterator[str] = iter(())
        #: Gives the next token, and END after the last. What is none is "?", or its open quote.
        self.take = chain(chain.from_iterable(self._cut(iter(pieces))), iter(str, None)).__next__

    @property
    def line(self) -> int:
        """That of the last token taken."""
        taken = islice(
            re.finditer(_TOKEN, f"{self._text}\n{_STOP}"), self._count - length_hint(self._left)
        )
        start = max((token.start(1) for token in taken), default=0)
        return self._first_line + len(_LINE_END.findall(self._text, 0, start))

    def _cut(self, pieces: Iterator[str]) -> Iterator[Iterator[str]]:
        line = 1
        for text in pieces:
            tokens = _tokens_of(text)
            # A long string may go on past the piece. Doubling the text keeps the work linear.
            while tokens[-1].startswith(_LONG_QUOTES) and (more := _more(pieces, len(text))):
                tokens = _tokens_of(text := text + more)
            if (rest := tokens.pop()) != _STOP:
                tokens.append(rest[0] if rest[0] in "<\"'" else _STOP)
            if tokens:
                self._text, self._first_line, self._count = text, line, len(tokens)
                self._left = iter(tokens)
                yield self._left
            line += len(_LINE_END.findall(text)) if "\r" in text else text.count("\n")


def _tokens_of(text: str) -> list[str]:
    return re.findall(_TOKEN, f"{text}\n{_STOP}")


def _more(pieces: Iterator[str], size: int) -> str:
    taken = []
    while size > 0 and (piece := next(pieces, None)) is not None:
        taken.append(piece)
        size -= len(piece)
    return "".join(taken)


def unescaped(text: str, letters: dict[str, str]) -> str:
    def character(escape: re.Match[str]) -> str:
        if code := escape[1] or escape[2]:
            return chr(int(code, 16))
        if escape[0] not in letters:
            raise ValueError(f"{escape[0]} is a bad escape")
        return letters[escape[0]]

    if "\\" not in text:
        return text
    try:  # Java writes a character past U+FFFF as two escapes.
        return _ESCAPE.sub(character, text).encode("utf-16", "surrogatepass").decode("utf-16")
    except UnicodeError:
        raise ValueError("an escape stands for half of a character") from None
