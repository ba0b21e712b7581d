"""The standard layout of a context-free grammar: a rule to a line, with single spaces."""

from __future__ import annotations

import re
from collections.abc import Iterator

from gatn.toolkit.formatting.layout import WIDTH

_TOKEN = re.compile(r""""[^"\n]*"|'[^'\n]*'|#.*|\\[^\S\n]*+\n?|[\n|%]|[^\s"'|#\\]+""")
_HEAD = re.compile(r"([\w/][\w/^<>-]*) ?-> ?")
_CONTINUED = " \\\n    "


def laid_out(text: str, only: str | None = None) -> str:
    """With `only`, just that nonterminal's rules, and the comments directly above them."""
    lines: list[str] = []
    above: list[str] = []
    for parts, comment in _lines(text):
        line = " ".join(filter(None, [_wrapped(parts), comment]))
        if only is None:
            lines += [line] if line or (lines and lines[-1]) else []
        elif parts[:2] == [only, "->"]:
            lines += [*above, line]
        above = [*above, line] if comment and not parts else []
    return "".join(f"{line}\n" for line in (lines if lines and lines[-1] else lines[:-1]))


def _lines(text: str) -> Iterator[tuple[list[str], str]]:
    """The parts of each rule or directive, and the comment after it."""
    parts: list[str] = []
    comment = ""
    for token in _TOKEN.findall(text + "\n\n"):
        if token == "\n":
            yield _with_arrow_apart(parts), comment
            parts, comment = [], ""
        elif token.startswith("#"):
            comment = token.rstrip()
        elif not token.startswith("\\"):
            parts.append(token)


def _with_arrow_apart(parts: list[str]) -> list[str]:
    if parts[:1] == ["%"]:
        return ["%" + parts[1], *parts[2:]]
    opening = " ".join(parts[:2])
    head = _HEAD.match(opening)
    return [head[1], "->", *_TOKEN.findall(opening[head.end() :]), *parts[2:]] if head else parts


def _wrapped(parts: list[str]) -> str:
    """A long rule is carried over before a bar, or within a body that is itself too long."""
    if len(flat := " ".join(parts)) <= WIDTH:
        return flat
    bodies = [parts[:2]]
    for part in parts[2:]:
        bodies += [[]] * (part == "|")
        bodies[-1].append(part)
    lines = [""]
    room = WIDTH - len(_CONTINUED)
    for body in bodies:
        whole = " ".join(body)
        for piece in [whole] if len(whole) <= room else body:
            if lines[-1] and len(lines[-1]) + 1 + len(piece) > room:
                lines.append("")
            lines[-1] += f" {piece}" if lines[-1] else piece
    return _CONTINUED.join(lines)
