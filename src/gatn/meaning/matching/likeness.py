"""How alike two words are: by their forms, or by the entries of thesaurus.lex."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from gatn.lexicon import word_tables
from gatn.lexicon.entries import Sense
from gatn.lisp.values import NIL, as_list
from gatn.meaning.words import Words

#: What it costs to take one word for another. One more step on a path costs 1.
SAME, DERIVED, SYNONYM, LOOSE = 0.0, 0.2, 0.5, 0.7

_MARKS = (
    "EMPTY-LINK",
    "OWNING",
    "VAGUE-NOUN",
    "OF-TIME",
    "OF-TERMS",
    "OF-KINDS",
    "TRANSITIVE",
    "MONEY",
    "MAKING",
)
_SPELLINGS = [(r"is(e|ation|er)$", r"iz\1"), (r"(?<=..)our$", "or"), (r"(?<=[tb])re$", "er")]
#: Each with the fewest letters that it may leave.
_ENDINGS = {"ship": 4, "ment": 4, "ance": 5, "ation": 5, "ion": 5, "ing": 3, "ant": 5, "al": 5}
_ENDINGS |= {"er": 3, "or": 3, "ee": 4, "ed": 3, "at": 5, "e": 3}


class Likeness(NamedTuple):
    cost: float
    #: Whether the two relate things the other way round, as "parent" and "child" do.
    is_converse: bool = False


@cache
def lemma(word: str) -> str:
    word = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", word.lower()))
    found = word_tables.lemmas(word, "noun", "verb")
    word = word if word in found or not found else found[0]
    for british, american in _SPELLINGS:
        word = re.sub(british, american, word)
    return word if found else re.sub(r"(?<=..[^su])s$", "", word)


@cache
def stem(word: str) -> str:
    """What the words of one family share.

    >>> {stem(one) for one in ("supply", "supplier", "supplies")}, stem("creation"), stem("create")
    ({'suppli'}, 'creat', 'creat')
    """
    word = lemma(word)
    for ending, least in _ENDINGS.items():
        if word.endswith(ending) and len(word) - len(ending) >= least:
            word = word.removesuffix(ending)
    return re.sub(r"(.)\1$", r"\1", re.sub(r"y$", "i", word))


def _lemmas(sense: Sense, feature: str) -> list[str]:
    return [lemma(str(one)) for one in as_list(sense.get(feature, NIL))]


class Thesaurus:
    def __init__(self, words: Words) -> None:
        self.words = words
        self._related: dict[str, dict[str, Likeness]] = {}
        self._marked: dict[str, set[str]] = {}
        for sense in words.of_category("THESAURUS"):
            alike, converse, loose = (
                _lemmas(sense, one) for one in ("ALIKE", "CONVERSE", "MAY-BE")
            )
            self._relate(alike, loose, Likeness(LOOSE))
            for some, others in ((alike, converse), (converse, alike)):
                self._relate(some, others, Likeness(SYNONYM, is_converse=True))
                self._relate(some, some, Likeness(SYNONYM))
            for mark in _MARKS:
                self._marked.setdefault(mark, set()).update(_lemmas(sense, mark))

        for related in self._related.values():  # What may be "narrower" may be "broader", reversed.
            for word in [one for one, like in related.items() if like == Likeness(LOOSE)]:
                for other, like in list(self._related.get(word, {}).items()):
                    if like.is_converse:
                        related.setdefault(other, Likeness(LOOSE, is_converse=True))

    def _relate(self, asked: list[str], offered: list[str], likeness: Likeness) -> None:
        for word in asked:
            related = self._related.setdefault(word, {})
            for other in offered:
                related[other] = min(likeness, related.get(other, likeness))

    def likeness(self, asked: str, offered: str) -> Likeness | None:
        if (asked := lemma(asked)) == (offered := lemma(offered)):
            return Likeness(SAME)
        if found := self._related.get(asked, {}).get(offered):
            return found
        if stem(asked) == stem(offered):
            return Likeness(DERIVED)
        is_cut_short = len(offered) > 2 and asked.startswith(offered)
        return Likeness(SYNONYM) if is_cut_short and not word_tables.is_listed(offered) else None

    def best(self, asked: str, offered: Iterable[str]) -> tuple[Likeness, str] | None:
        found = [(like, word) for word in offered if (like := self.likeness(asked, word))]
        return min(found, default=None)

    def synonyms(self, word: str) -> list[str]:
        related = self._related.get(lemma(word), {})
        return [other for other, like in related.items() if like == Likeness(SYNONYM)]

    def kindred(self, word: str) -> list[str]:
        """A cubist's movement is cubism."""
        return [word.removesuffix("ist") + "ism"] * word.endswith("ist")

    def is_marked(self, word: str, mark: str) -> bool:
        return lemma(word) in self._marked.get(mark, ())

    def is_doer(self, noun: str) -> bool:
        """A teacher teaches, but an employee does not employ, nor an award win."""
        is_person = self.words.is_person(noun) or noun.endswith(("er", "or", "ist", "ant"))
        return is_person and not noun.endswith("ee")
