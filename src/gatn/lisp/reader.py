"""Text to S-expressions that remember where they were written."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Literal, NamedTuple, TypeAlias

from gatn.errors import GatnError, Place, Source
from gatn.limits import NESTING
from gatn.lisp.values import NIL, Dotted, Value

# The digits are bounded so that a number never overflows or takes long to convert.
NUMBER = re.compile(r"[+-]?(?:[0-9]{1,300}|[0-9]{0,300}\.[0-9]{1,400})")
_CHARACTERS = {"SPACE": " ", "NEWLINE": "\n", "TAB": "\t"}
_BLOCK_COMMENT_EDGE = re.compile(r"#\||\|#")

Kind: TypeAlias = Literal["symbol", "constant", "list"]


@dataclass(slots=True)
class Syntax:
    """A datum and its place. A "constant" is a string, number or other self-evaluating atom."""

    kind: Kind
    value: Value
    place: Place
    items: list[Syntax] = field(default_factory=list)

    @property
    def symbol(self) -> str | None:
        return self.value if self.kind == "symbol" else None

    @property
    def head(self) -> str | None:
        """The symbol that opens a list."""
        return self.items[0].symbol if self.items else None

    def error(self, message: str) -> GatnError:
        return GatnError(message, self.place)


class Notation(NamedTuple):
    """What differs between the Lisps that grammars were written for."""

    #: 'X is read as (QUOTE X). A prefix counts only at the start of a token, so DON'T is a symbol.
    prefixes: tuple[tuple[str, str], ...] = (
        ("#'", "FUNCTION"),
        ("'", "QUOTE"),
        ("‘", "QUOTE"),
        ("’", "QUOTE"),
    )
    escape: str = "\\"
    upper_case: bool = True


class Token(NamedTuple):
    kind: str  # comment, open, close, prefix, string, character or atom
    text: str
    offset: int


STANDARD = Notation()


def read(source: Source, notation: Notation = STANDARD) -> list[Syntax]:
    """Every S-expression in a text.

    >>> [form.value for form in read(Source("", "(saw ((ctgy . n))) 'x"))]
    [('SAW', (Dotted(items=('CTGY',), tail='N'),)), ('QUOTE', 'X')]
    """
    prefixes, deepest = dict(notation.prefixes), NESTING.value
    atoms: dict[str, tuple[Kind, Value]] = {}
    items: list[Syntax] = []
    #: For each ( or prefix that is open: its text, its place and the items before it.
    unclosed: list[tuple[str, Place, list[Syntax]]] = []
    for kind, text, offset in _scan(source, notation):
        if kind == "close":
            if not unclosed:
                raise GatnError("this ) closes nothing", Place(source, offset))
            if unclosed[-1][0] != "(":
                break
            _, place, outer = unclosed.pop()
            form, items = list_of(items, place), outer
        elif kind == "open" or kind == "prefix":
            place = Place(source, offset)
            if len(unclosed) >= deepest:
                raise NESTING.exceeded("this list is past", place)
            unclosed.append((text, place, items))
            items = [] if kind == "open" else [Syntax("symbol", prefixes[text], place, [])]
            continue
        elif kind == "comment":
            continue
        else:
            atom = atoms.get(text) or atoms.setdefault(text, _atom(kind, text, notation))
            form = Syntax(atom[0], atom[1], Place(source, offset), [])
        while unclosed and unclosed[-1][0] != "(":
            _, place, outer = unclosed.pop()
            form, items = list_of([*items, form], place), outer
        items.append(form)
    if unclosed:
        text, place, _ = unclosed[-1]
        cause = "is never closed" if text == "(" else "has nothing after it"
        raise GatnError(f"this {text} {cause}", place)
    _refuse_dots(items)
    return items


def tokens(source: Source, notation: Notation = STANDARD) -> Iterator[Token]:
    """The tokens of a text, comments included."""
    return map(Token._make, _scan(source, notation))


def _scan(source: Source, notation: Notation) -> Iterator[tuple[str, str, int]]:
    text, at, match = source.text, 0, _token_pattern(notation).match
    while found := match(text, at):
        kind = found.lastgroup or ""
        start, at = found.span(kind)
        if kind == "unfinished":
            raise GatnError(f"this {found[kind]} is never completed", Place(source, start))
        if kind == "block":
            kind, at = "comment", _block_comment_end(source, start)
        yield kind, text[start:at], start


def list_of(items: list[Syntax], place: Place) -> Syntax:
    """The list with these items; a dot before the last one makes it the tail."""
    if len(items) > 2 and items[-2].value is _DOT:
        *items, _, last = items
        _refuse_dots([*items, last])
        front, tail = tuple([item.value for item in items]), last.value
        if type(tail) is tuple:
            return Syntax("list", front + tail, place, items + last.items)
        if type(tail) is Dotted:
            return Syntax("list", Dotted(front + tail.items, tail.tail), place, items + last.items)
        return Syntax("list", Dotted(front, tail), place, [*items, last])
    _refuse_dots(items)
    return Syntax("list", tuple([item.value for item in items]), place, items)


_DOT = object()


def _refuse_dots(items: list[Syntax]) -> None:
    for item in items:
        if item.value is _DOT:
            raise item.error('a dot belongs in a pair, as in (CTGY . N); write a full stop as "."')


def _atom(kind: str, text: str, notation: Notation) -> tuple[Kind, Value]:
    if kind == "string":
        return "constant", re.sub(r"(?s)\\(.)", r"\1", text[1:-1])
    if kind == "character":
        return "constant", _CHARACTERS.get(text[2:].upper(), text[2:])
    if text == ".":
        return "constant", _DOT
    if NUMBER.fullmatch(text):
        return "constant", float(text) if "." in text else int(text)
    if text.upper() == "NIL":
        return "list", NIL
    fold = str.upper if notation.upper_case else str
    if "|" not in text and notation.escape not in text:
        return "symbol", fold(text)
    escape = re.escape(notation.escape)
    pieces = re.findall(rf"(?s){escape}(.)|\|([^|]*)\||(.)", text)
    return "symbol", "".join(one + kept + fold(plain) for one, kept, plain in pieces)


@cache
def _token_pattern(notation: Notation) -> re.Pattern[str]:
    escape = re.escape(notation.escape)
    kinds = {
        "open": r"\(",
        "close": r"\)",
        "comment": r";[^\n]*",
        "block": r"#\|",
        "prefix": "|".join(re.escape(prefix) for prefix, _ in notation.prefixes),
        "string": r'"(?>(?:[^"\\]++|\\.)*)"|“[^”\n]*+”',
        "character": r"#\\.\w*",
        "atom": rf'(?>(?:[^\s()";|{escape}]++|{escape}.|\|[^|]*+\|)+)',
        "unfinished": r"\S",
    }
    choices = "|".join(f"(?P<{kind}>{body})" for kind, body in kinds.items())
    return re.compile(rf"\s*+(?:{choices})", re.DOTALL)


def _block_comment_end(source: Source, start: int) -> int:
    depth = 0
    for edge in _BLOCK_COMMENT_EDGE.finditer(source.text, start):
        depth += 1 if edge[0] == "#|" else -1
        if not depth:
            return edge.end()
    raise GatnError("this comment is never closed by |#", Place(source, start))
