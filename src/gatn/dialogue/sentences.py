"""Finding the sentences in a text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

_COMMENT = re.compile(r"(?m)^[^\S\n]*(?:;|#(?![^\W\d][\w-]*[^\S\n]*$)).*")
_COMMAND_START = re.compile(r"\(|[#*$][^\W\d]")
_SENTENCE_END = re.compile(r"""[.?!]+["”’']?(?=\s|\Z)|\n(?=[^\S\n]*+(?:[\n(#*$]|\Z))|\Z""")
_BRACKET = re.compile(r'"(?:[^"\\]|\\.)*+"|;.*|[()\n]')
_VISIBLE = re.compile(r"\S")
_LINE = re.compile(r"\S.*")


class Span(NamedTuple):
    offset: int
    text: str

    def lines(self) -> list[Span]:
        return [Span(self.offset + line.start(), line[0]) for line in _LINE.finditer(self.text)]


def is_command(line: str) -> bool:
    """Whether a line is SNePSUL: it opens with "(", or with a variable such as #NOW."""
    return bool(_COMMAND_START.match(line.lstrip()))


def sentences(text: str) -> Iterator[Span]:
    """Each sentence or command, without comment lines, which start with ";" or "#".

    A sentence runs to its stop, over line breaks. Where there is no stop, each line is one.
    """
    text = _COMMENT.sub(lambda comment: " " * len(comment[0]), text)
    at = 0
    while visible := _VISIBLE.search(text, at):
        start = visible.start()
        if _COMMAND_START.match(text, start):
            at = _command_end(text, start)
            yield Span(start, text[start:at])
            continue
        end = _SENTENCE_END.search(text, start)
        assert end, "the pattern matches at the end of any text"
        at = end.end()
        span = Span(start, text[start:at].rstrip())
        yield from [span] if end[0].strip() else span.lines()


def _command_end(text: str, start: int) -> int:
    """The first end of a line at which the brackets balance."""
    depth = 0
    for mark in _BRACKET.finditer(text, start):
        depth += (mark[0] == "(") - (mark[0] == ")")
        if mark[0] == "\n" and depth <= 0:
            return mark.start()
    return len(text)
