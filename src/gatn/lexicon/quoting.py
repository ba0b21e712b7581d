"""Whether a name or a noun would be read back as itself, or has to stand in quotes.

Doubt means quotes: they cost a little looks, and their lack may cost a false fact.
"""

from __future__ import annotations

import re
from functools import lru_cache

from gatn.errors import GatnError
from gatn.lexicon.entries import Sense, key_of
from gatn.lexicon.open_vocabulary import OpenLexicon
from gatn.lexicon.prose import QUOTED
from gatn.lexicon.tokens import Scanner, Word

_WORDS = re.compile(r"[^\W\d_][^\W_]+(?:[ -][^\W\d_][^\W_]+)*")
_NOT_TEXT = re.compile("[\0\ud800-\udfff]")
_OPEN = ("N", "V", "ADJ", "ADV", "NPR")
#: A word with one of these may be read as a time, a place or a title.
_SPECIAL = frozenset(("MONTH", "WEEKDAY", "DAYTIME", "PERIOD", "MOMENT", "DAYS", "PLACE", "TITLE"))
_LONGEST = 60


def quoted(text: str) -> str:
    """One token, on one line.

    >>> print(quoted('The "Best"\\nInn.'))
    "The ""Best"" Inn."
    """
    if odd := _NOT_TEXT.search(text):
        raise GatnError(
            f"{text[:_LONGEST]!a} cannot be saved as English: a text file cannot hold {odd[0]!a}"
        )
    line = " ".join(text.replace("\ufeff", "").split())
    return '"' + re.sub('["“”]', r"\g<0>\g<0>", line) + '"'


def is_quoted(text: str) -> bool:
    return bool(re.fullmatch(QUOTED, text))


def reads_as_name(scanner: Scanner, text: str) -> bool:
    """Anywhere in a sentence, to a reader that knows none of its words as a name or a class."""
    if len(text) > _LONGEST or not _WORDS.fullmatch(text):
        return False
    words = scanner.scan(f"so {text}")[1:]
    names = [word.by_category.get("NPR", [{}])[0] for word in words]
    listed = [sense for word in words for sense in scanner.lexicon.listed(word.key)]
    return (
        all("LATER" in name for name in names)
        and " ".join([name["KEY"] for name in names]) == key_of(text)
        and all(sense["CTGY"] in _OPEN and _SPECIAL.isdisjoint(sense) for sense in listed)
        and words[0].key not in scanner.spelt_out
        and ("GENDER" in names[0] or _may_start(scanner.word(words[0].typed), names[1:]))
    )


def _may_start(first: Word, later: list[Sense]) -> bool:
    """A sentence's first capital shows nothing: "Young Lucy", "Water", "Dogs"."""
    senses = [one for one in first.senses if one["CTGY"] != "NPR" and not _is_guess(one)]
    categories = {one["CTGY"] for one in senses}
    if later:
        return "ADV" not in categories and not ("ADJ" in categories and "GENDER" in later[0])
    is_countable = "N" in categories and categories <= {"N", "V"}
    return not senses or (
        is_countable
        and all(key_of(one["ROOT"]) == first.key for one in senses)
        and all(one.get("MASS", "SOMETIMES") == "SOMETIMES" for one in senses)
        and all(one["NUM"] == "SING" for one in senses if one["CTGY"] == "N")
    )


def _is_guess(sense: Sense) -> bool:
    return "NEW" in sense or "RARE" in sense


def reads_as_noun(scanner: Scanner, text: str) -> bool:
    """To a reader that has only the dictionary: a noun, with other nouns and adjectives before."""
    if len(text) > _LONGEST or not _WORDS.fullmatch(text):
        return False
    *before, head = words = text.split()
    listed = [sense for word in words for sense in scanner.lexicon.listed(key_of(word))]
    return (
        all(sense["CTGY"] in _OPEN and not (before and _SPECIAL & sense.keys()) for sense in listed)
        and any(one["CTGY"] == "N" and one["ROOT"] == head.lower() for one in _senses(head))
        and all(_only_modifies(word) for word in before)
    )


def _only_modifies(word: str) -> bool:
    """Not "saw", which may start a clause, nor an unknown word, which may be like "non"."""
    senses = _senses(word)
    is_plain = all(one["ROOT"] == word and one["CTGY"] != "ADV" for one in senses)
    return is_plain and any(one["CTGY"] in ("N", "ADJ") and "NEW" not in one for one in senses)


@lru_cache(10_000)
def _senses(word: str) -> list[Sense]:
    senses = OpenLexicon().senses(key_of(word))
    return [one for one in senses if one["CTGY"] != "NPR" and "RARE" not in one]
