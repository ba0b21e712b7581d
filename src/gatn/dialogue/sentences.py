"""Finding the sentences in a text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from gatn.lexicon.prose import COMPANY, QUOTED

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
_IN_QUOTES = re.compile(rf"(?<![^\s(]){QUOTED}(?!\w)(?P<goes_on>[^\S\n]+[a-z])?")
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
    text, outline = _without_comments(text)
    at = 0
    while visible := _VISIBLE.search(text, at):
        start = visible.start()
        if _COMMAND_START.match(text, start):
            at = _command_end(text, start)
            yield Span(start, text[start:at])
            continue
        end = next(one for one in _SENTENCE_END.finditer(outline, start) if _ends(text, start, one))
        at = end.end()
        span = Span(start, text[start:at].rstrip())
        yield from [span] if end[0].strip() else span.lines()


def _without_comments(text: str) -> tuple[str, str]:
    """The text, and a copy in which no mark inside quotes can end a sentence or start a remark."""
    has_comments = "#" in text or ";" in text
    if has_comments:
        text = _COMMENT.sub(_blank, text)
    outline = text
    if '"' in text or "“" in text:
        outline = "\n".join([_IN_QUOTES.sub(_masked, line) for line in text.split("\n")])
    if not has_comments:
        return text, outline
    pieces, at = [], 0
    for remark in _REMARK.finditer(outline):
        pieces += [text[at : remark.start()], _blank(remark)]
        at = remark.end()
    return "".join(pieces) + text[at:], _REMARK.sub(_blank, outline)


def _blank(found: re.Match[str]) -> str:
    return " " * len(found[0])


def _masked(quote: re.Match[str]) -> str:
    """A stop before the closing mark is the sentence's too, unless the sentence goes on."""
    end = "" if quote["goes_on"] else quote[0][-2:]
    return end.rjust(len(quote[0]), "_")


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
