"""Finding the sentences in a text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from gatn.lexicon.prose import COMPANY

_COMMENT = re.compile(r"(?m)^[^\S\n]*(?:;|#(?![^\W\d][\w-]*[^\S\n]*$)).*")
_COMMAND_START = re.compile(r"\(|[#*$][^\W\d]")
_REMARK = re.compile(r"(?<=[.?!])[^\S\n]+[#;] .*")
_SENTENCE_END = re.compile(r"""[.?!]+["”’']?(?=\s|\Z)|\n(?=[^\S\n]*+(?:[\n(#*$]|\Z))|\Z""")
#: Text whose last stop does not end a sentence, if more follows on the line: Dr., or John F.
_ABBREVIATED = re.compile(
    r"(?:\b(?:Mrs?|Ms|Dr|Prof|St|Mt)|(?:^|\b[A-Z][a-z]+ |\b[A-Z]\. )[A-HJ-W])\.$"
)
#: Text whose last stop ends a sentence only before a capital: U.S., p.m., Acme Inc.
_MAY_END = re.compile(rf"(?:\.[^\W\d]|\b{COMPANY})\.$")
_GOES_ON = re.compile(r"[^\S\n]+(?:[a-z]|(?P<capital>\S))")
_BRACKET = re.compile(r'"(?>(?:[^"\\]+|\\.)*)"|;.*|[()\n]')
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
    if "#" in text or ";" in text:
        for comments in (_COMMENT, _REMARK):
            text = comments.sub(lambda comment: " " * len(comment[0]), text)
    at = 0
    while visible := _VISIBLE.search(text, at):
        start = visible.start()
        if _COMMAND_START.match(text, start):
            at = _command_end(text, start)
            yield Span(start, text[start:at])
            continue
        end = next(one for one in _SENTENCE_END.finditer(text, start) if _ends(text, start, one))
        at = end.end()
        span = Span(start, text[start:at].rstrip())
        yield from [span] if end[0].strip() else span.lines()


def _ends(text: str, start: int, stop: re.Match[str]) -> bool:
    if not (following := _GOES_ON.match(text, stop.end())):
        return True
    before = text[max(start, stop.end() - 40) : stop.end()]
    last_word = before[:-1].rpartition(" ")[2]
    if last_word.isalpha() and last_word.islower():  # the usual case, without two searches
        return True
    goes_on = _MAY_END.search(before) and not following["capital"]
    return not (_ABBREVIATED.search(before) or goes_on)


def _command_end(text: str, start: int) -> int:
    """The first end of a line at which the brackets balance."""
    depth = 0
    for mark in _BRACKET.finditer(text, start):
        depth += (mark[0] == "(") - (mark[0] == ")")
        if mark[0] == "\n" and depth <= 0:
            return mark.start()
    return len(text)
