"""From the lists that arcs build to Phrases. grammars/english/read-terms.atn has their shapes.

Arcs build lists because a user's states do, and must fit in among the shipped ones. The symbol at
the head of a list carries the words that the list stands for.
"""

from __future__ import annotations

from typing import Any, NamedTuple, get_args

from gatn.errors import GatnError
from gatn.lisp.printer import brief
from gatn.lisp.values import NIL, Value
from gatn.meaning.phrases import (
    ABSENT,
    Act,
    After,
    Clause,
    Connective,
    Do,
    Force,
    If,
    Joined,
    Not,
    NounPhrase,
    Phrase,
    Role,
    Roles,
    So,
    Unknown,
    Utterance,
    Way,
    WordNumbers,
)
from gatn.meaning.stack import finish, stacked

_ACTS, _CONNECTIVES, _FORCES = get_args(Act), get_args(Connective), get_args(Force)
_PADDING = (NIL,) * 6


class Worded(str):
    """A symbol with the numbers of some words. To Lisp it is the plain symbol."""

    __slots__ = ("words",)
    words: WordNumbers


def with_words(term: Value, words: WordNumbers) -> Value:
    """The same list, standing for these words too."""
    if not words or type(term) is not tuple or not term or not isinstance(term[0], str):
        return term
    head = Worded(term[0])
    head.words = tuple(dict.fromkeys(term[0].words + words)) if type(term[0]) is Worded else words
    return (head, *term[1:])


def words_of(term: Value) -> WordNumbers:
    return term[0].words if type(term) is tuple and term and type(term[0]) is Worded else ()


class Parse(NamedTuple):
    """What a grammar's top level pops, in order to have it understood and replied to."""

    #: (act content)
    term: Value
    is_declared: bool = False
    #: A fragment, or a question word in place, as people type them to a database.
    is_hasty: bool = False
    #: A word's number and a message, if the arcs refuse it.
    trouble: Value = NIL
    #: Whether that is only a slip in agreement.
    is_slip: bool = False
    #: Remarks, each in words, or as (NEW-WORD root category near) or (ARTICLE word article).
    remarks: Value = NIL
    #: How many words it took in a far-fetched sense.
    guesses: int = 0


def utterance_of(parse: Parse) -> Utterance:
    act, content, *_ = _fields(parse.term)
    phrase: Phrase = ABSENT
    if act not in _ACTS:
        raise _unfit(parse.term, "a statement, a question or a request")
    if act in ("ABOUT", "LIST"):
        phrase = finish(_noun_phrase(content))
    elif act == "ROUTE":
        phrase = Do("AGENT", finish(_roles(content)))
    elif content is not NIL:
        phrase = finish(_phrase(content))
    return Utterance(act, phrase, parse.is_declared, words=words_of(parse.term))


def _fields(term: Value) -> tuple[Any, ...]:
    """A list's plain symbol and the rest. What it leaves out at its end is NIL."""
    if type(term) is not tuple or not term or not isinstance(term[0], str):
        raise _unfit(term, "a term")
    return (str(term[0]), *term[1:], *_PADDING)


def _unfit(term: Value, what: str) -> GatnError:
    return GatnError(f"the grammar built {brief(term)} where it needs {what}")


@stacked
async def _phrase(term: Value) -> Phrase:
    """A sentence or a verb phrase."""
    (sort, first, second, third, *_), words = _fields(term), words_of(term)
    if sort == "DO":
        return Do(str(first), await _roles(second), words=words)
    if sort == "CLAUSE":
        return Clause(await _noun_phrase(first), await _phrase(second), words=words)
    if sort in _CONNECTIVES:
        return Joined(sort, tuple([await _phrase(part) for part in term[1:]]), words=words)
    if sort == "NOT":
        return Not(await _phrase(first), second is not NIL, words=words)
    if sort == "IF":
        return If(await _phrase(first), await _phrase(second), third is not NIL, words=words)
    if sort == "AFTER":
        return After(await _phrase(first), await _phrase(second), words=words)
    if sort == "SO":
        return So(await _phrase(first), await _phrase(second), words=words)
    if sort == "UNKNOWN":
        return Unknown(await _phrase(first), words=words)
    if sort == "WAY":
        return Way(first, second, words=words)
    raise _unfit(term, "a sentence or a verb phrase")


async def _noun_phrase(term: Value) -> NounPhrase:
    kind, number, head, determiner, modifiers, size, *_ = _fields(term)
    fields: dict[str, Any]
    if kind in _FORCES or kind == "NAME":
        fields = {"head": head or "", "determiner": determiner or ""}
        fields["key" if kind == "NAME" else "size"] = None if size is NIL else size
    elif kind == "PRONOUN":
        before = () if size is NIL else (await _noun_phrase(size),)
        fields = {"head": head, "form": determiner or "", "parts": before}
    elif kind in ("VALUE", "KNOWN"):
        fields = {"value": head, "determiner": determiner or ""}
    elif kind in ("LETTER", "GAP", "THERE", "EACH-OTHER"):
        fields = {"head": head or ""}
    elif kind in _CONNECTIVES:
        fields = {"parts": tuple([await _noun_phrase(part) for part in head])}
    elif kind in ("NOT", "ONLY", "NEITHER", "OWNERS", "ASIDE"):
        fields = {"parts": (await _noun_phrase(head),)}
    elif kind in ("THAT", "TO"):
        fields = {"clause": await _phrase(head), "is_factive": determiner is not NIL}
    else:
        raise _unfit(term, "a noun phrase")
    if modifiers is not NIL:
        fields["modifiers"] = await _modifiers(modifiers)
    number = number if isinstance(number, str) else "ANY"
    return NounPhrase(kind, number, **fields, words=words_of(term))


@stacked
async def _modifiers(terms: Value) -> Roles:
    return await _roles(terms, ("WHO", "THAT"))


async def _roles(terms: Value, with_sentences: tuple[str, ...] = ()) -> Roles:
    roles = []
    for term in terms:
        label, value, detail, *_ = _fields(term)
        if value is NIL:
            value = None
        elif type(value) is tuple:
            value = await (_phrase if label in with_sentences else _noun_phrase)(value)
        roles.append(Role(label, value, detail or "", words_of(term)))
    return Roles(roles)
