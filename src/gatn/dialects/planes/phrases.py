"""The pattern of a PHRASE arc (3.2.1): words, {roots}, {.categories}, and lists of those."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from gatn.dialects.planes import words
from gatn.dialects.woods.forms import in_category
from gatn.grammar.buffer import ITEM, WORD
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.registers import set_register
from gatn.grammar.model import Category, Match, Step, Test
from gatn.lexicon.entries import key_of
from gatn.lisp.expressions import Access, Call, Cond, Const, primitive
from gatn.lisp.reader import Syntax
from gatn.lisp.values import NIL, Value, truth

_PIECE = re.compile(r"\{[^{}]+\}|[{}]|[^{}]+")
_OTHER_END = "other end of phrase"


@dataclass
class Element:
    """What may stand at one place of a phrase."""

    words: list[str] = field(default_factory=list)
    roots: list[str] = field(default_factory=list)
    categories: list[str] = field(default_factory=list)
    optional: bool = False

    def add(self, piece: str) -> None:
        if piece.startswith("{."):
            self.categories.append(piece[2:-1])
        elif piece.startswith("{"):
            self.roots.append(piece[1:-1])
        else:
            self.words.append(piece)

    def steps(self) -> list[Step]:
        """They match a word once, in however many ways it fits."""
        if not (self.roots or self.categories):
            return [Match(tuple(self.words))]
        categories = tuple(self.categories)
        if not (self.roots or self.words):
            return [Category(categories), Test(Call(is_first_sense, (Const(categories),)))]
        tests = [
            Call(words.is_word, (Const(tuple(self.words)),)),
            Call(words.has_root, (Const(tuple(self.roots)),)),
            Call(in_category, (Const(categories),)),
        ]
        return [Match(), Test(Cond(tuple([(test, None) for test in tests])))]


def elements(phrase: Syntax) -> list[Element]:
    """An empty list among the alternatives, {} or NIL, makes a place optional."""
    found: list[Element] = []
    depth, previous = 0, ""
    for piece in (piece for item in phrase.items for piece in _pieces(item)):
        if not depth:
            found.append(Element())
        if piece in ("{", "}"):
            depth += 1 if piece == "{" else -1
            found[-1].optional |= (previous, piece) == ("{", "}")
        else:
            found[-1].add(piece)
        if depth < 0:
            break
        previous = piece
    if depth:
        raise phrase.error("the { and } in this phrase do not pair up")
    if not found:
        raise phrase.error("a PHRASE arc starts with a list of words, such as (more or less)")
    return found


def words_in(form: Syntax) -> list[str]:
    """The words and roots that a phrase, a word or a list of words names."""
    pieces = [piece.strip("{}") for piece in _pieces(form) if not piece.startswith("{.")]
    return [piece for piece in pieces if piece]


def _pieces(form: Syntax) -> Iterator[str]:
    """The reader takes a brace as part of a symbol. Here a list is a pair of braces too."""
    if form.kind == "list":
        yield "{"
        for item in form.items:
            yield from _pieces(item)
        yield "}"
    else:
        yield from _PIECE.findall(key_of(form.value))


@primitive(Access.CONFIGURATION)
def is_first_sense(here: Configuration, categories: Value) -> Value:
    senses = here.buffer[WORD].senses
    return truth(here.sense is next(s for s in senses if s["CTGY"] in categories))


@primitive(Access.CONFIGURATION)
def note_this_end(here: Configuration) -> Value:
    set_register.function(here, _OTHER_END, here.buffer)
    return NIL


@primitive(Access.CONFIGURATION)
def go_to_other_end(here: Configuration) -> Value:
    """The test and actions see the phrase's first word, and then TO passes over all of it."""
    other = here.registers[_OTHER_END]
    note_this_end.function(here)
    here.buffer, here.star = other, other[ITEM]
    return NIL
