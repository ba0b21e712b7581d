"""Text to S-expressions that remember where they were written."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Literal, NamedTuple

from gatn.errors import GatnError, Place, Source
from gatn.limits import NESTING
from gatn.lisp.values import NIL, Dotted, Value

# The digits are bounded so that a number never overflows or takes long to convert.
NUMBER = re.compile(r"[+-]?(?:[0-9]{1,300}|[0-9]{0,300}\.[0-9]{1,400})")
_CHARACTERS = {"SPACE": " ", "NEWLINE": "\n", "TAB": "\t"}
_BLOCK_COMMENT_EDGE = re.compile(r"#\||\|#")


@dataclass(slots=True)
class Syntax:
    """A datum and its place. A "constant" is a string, number or other self-evaluating atom."""

    kind: Literal["symbol", "constant", "list"]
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
    done: list[Syntax] = []
    unclosed: list[tuple[Token, list[Syntax]]] = []
    for token in tokens(source, notation):
        place = Place(source, token.offset)
        if token.kind == "comment":
            continue
        if token.kind in ("open", "prefix"):
            if len(unclosed) >= deepest:
                raise NESTING.exceeded("this list is past", place)
            head = [Syntax("symbol", prefixes[token.text], place)] if token.kind == "prefix" else []
            unclosed.append((token, head))
            continue
        if token.kind != "close":
            form = _atom(token, place, notation)
        elif unclosed and unclosed[-1][0].kind == "open":
            opening, items = unclosed.pop()
            form = list_of(items, Place(source, opening.offset))
        else:
            raise _unfinished(source, unclosed) if unclosed else GatnError(_STRAY, place)
        while unclosed and unclosed[-1][0].kind == "prefix":
            head = unclosed.pop()[1]
            form = list_of([*head, form], head[0].place)
        (unclosed[-1][1] if unclosed else done).append(form)
    if unclosed:
        raise _unfinished(source, unclosed)
    _refuse_dots(done)
    return done


def tokens(source: Source, notation: Notation = STANDARD) -> Iterator[Token]:
    """The tokens of a text, comments included."""
    text, at, pattern = source.text, 0, _token_pattern(notation)
    while found := pattern.search(text, at):
        kind, start, at = str(found.lastgroup), found.start(), found.end()
        if kind == "unfinished":
            raise GatnError(f"this {found[0]} is never completed", Place(source, start))
        if kind == "block":
            kind, at = "comment", _block_comment_end(source, start)
        yield Token(kind, text[start:at], start)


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
_STRAY = "this ) closes nothing"


def _refuse_dots(items: list[Syntax]) -> None:
    for item in items:
        if item.value is _DOT:
            raise item.error('a dot belongs in a pair, as in (CTGY . N); write a full stop as "."')


def _unfinished(source: Source, unclosed: list[tuple[Token, list[Syntax]]]) -> GatnError:
    token = unclosed[-1][0]
    cause = "is never closed" if token.kind == "open" else "has nothing after it"
    return GatnError(f"this {token.text} {cause}", Place(source, token.offset))


def _atom(token: Token, place: Place, notation: Notation) -> Syntax:
    text = token.text
    if token.kind == "string":
        return Syntax("constant", re.sub(r"(?s)\\(.)", r"\1", text[1:-1]), place)
    if token.kind == "character":
        return Syntax("constant", _CHARACTERS.get(text[2:].upper(), text[2:]), place)
    if text == ".":
        return Syntax("constant", _DOT, place)
    if NUMBER.fullmatch(text):
        return Syntax("constant", float(text) if "." in text else int(text), place)
    if text.upper() == "NIL":
        return Syntax("list", NIL, place)
    fold = str.upper if notation.upper_case else str
    if "|" not in text and notation.escape not in text:
        return Syntax("symbol", fold(text), place)
    escape = re.escape(notation.escape)
    pieces = re.findall(rf"(?s){escape}(.)|\|([^|]*)\||(.)", text)
    return Syntax("symbol", "".join(one + kept + fold(plain) for one, kept, plain in pieces), place)


@cache
def _token_pattern(notation: Notation) -> re.Pattern[str]:
    escape = re.escape(notation.escape)
    kinds = {
        "open": r"\(",
        "close": r"\)",
        "comment": r";[^\n]*",
        "block": r"#\|",
        "prefix": "|".join(re.escape(prefix) for prefix, _ in notation.prefixes),
        "string": r'"(?:[^"\\]++|\\.)*+"|“[^”\n]*+”',
        "character": r"#\\.\w*",
        "atom": rf'(?:[^\s()";|{escape}]++|{escape}.|\|[^|]*+\|)++',
        "unfinished": r"\S",
    }
    return re.compile("|".join(f"(?P<{kind}>{body})" for kind, body in kinds.items()), re.DOTALL)


def _block_comment_end(source: Source, start: int) -> int:
    depth = 0
    for edge in _BLOCK_COMMENT_EDGE.finditer(source.text, start):
        depth += 1 if edge[0] == "#|" else -1
        if not depth:
            return edge.end()
    raise GatnError("this comment is never closed by |#", Place(source, start))
