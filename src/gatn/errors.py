"""Errors, and the places in a text that they point to."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

_CONTEXT = 70  # characters shown on each side of a caret
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


class Source(NamedTuple):
    """A file's text, or a typed sentence, which has no name."""

    name: str
    text: str


class Place(NamedTuple):
    source: Source
    offset: int

    @property
    def line(self) -> int:
        return self.source.text.count("\n", 0, self.offset) + 1

    @property
    def column(self) -> int:
        return self.offset - self.source.text.rfind("\n", 0, self.offset)

    def __str__(self) -> str:
        return f"{self.source.name}:{self.line}:{self.column}"

    def excerpt(self) -> str:
        """The line, with a caret under this place."""
        text = self.source.text
        start = max(self.offset - self.column + 1, self.offset - _CONTEXT)
        before = printable(text[start : self.offset]).lstrip()
        after = printable(text[self.offset : self.offset + _CONTEXT].partition("\n")[0])
        return f"    {before}{after}".rstrip() + f"\n    {' ' * _width(before)}^"


class GatnError(Exception):
    """The root of gatn's errors. `str(error)` gives the place, the cause and a caret."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message)
        self.message = message
        self._place = place

    @property
    def line(self) -> int | None:
        return self._place.line if self._place else None

    @property
    def column(self) -> int | None:
        return self._place.column if self._place else None

    def __str__(self) -> str:
        return summary(self) + (f"\n{self._place.excerpt()}" if self._place else "")


class ParseError(GatnError):
    """A sentence that was not understood."""


class LimitError(GatnError):
    """Work that went past one of the limits in `gatn.limits`."""


class KnowledgeBaseError(GatnError):
    """A knowledge base that cannot be read or written."""


def summary(error: GatnError) -> str:
    """The error on one line."""
    place = error._place
    named = place is not None and place.source.name
    return printable(f"{place}: {error.message}" if named else error.message)


def place_of(error: GatnError) -> Place | None:
    return error._place


def locate(error: GatnError, place: Place | None) -> GatnError:
    """Give an error a place, unless it already has a closer one."""
    error._place = error._place or place
    return error


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest spelling, with a space before it, or nothing."""
    import difflib

    words = sorted(known)
    # difflib rates a short word with two letters swapped as far away.
    swaps = {name[:i] + name[i + 1] + name[i] + name[i + 2 :] for i in range(len(name[:100]) - 1)}
    swapped = [one for one in words if len(one) > 2 and one in swaps]
    nearest = swapped or difflib.get_close_matches(name[:100], words, n=1, cutoff=0.7)
    return f" Did you mean {nearest[0]}?" if nearest else ""


def listed(items: Iterable[str], last: str = "or") -> str:
    """A, B or C."""
    *rest, final = items
    return f"{', '.join(rest)} {last} {final}" if rest else final


def printable(text: str) -> str:
    """Users' text on one line, without control characters that a terminal would obey."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)


def harmless(text: str) -> str:
    """Text of any number of lines, without what would move a cursor or turn the writing round."""
    return _CONTROL.sub("\ufffd", text)


def _width(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(c) in "WF" for c in text)
    return len(text) + wide - sum(bool(unicodedata.combining(c)) for c in text)
