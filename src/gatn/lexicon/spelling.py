"""English spelling rules for regular endings. Words here are in lower case."""

from __future__ import annotations

import re
from string import ascii_lowercase

_SIBILANT = re.compile(r"(?:[sxz]|[cs]h)$")
_CONSONANT_Y = re.compile(r"(?:[^aeiou]|qu)y$")
_SHORT_SYLLABLE = re.compile(r"(?:^|[^aeiou]|qu)[aeiou][bcdfgklmnprstvz]$")
_ONE_SYLLABLE = re.compile(r"(?:s?qu|[^aeiou][^aeiouy]*)?[aeiou][^aeiouy]")
_UNSTRESSED_ENDING = re.compile(
    r"(?:[aeiou]r|[eo]n|[aiu]n|[ei]t|[aeiou]l|[aeiou]s|[ou]m|op|ot|id)$"
)
_STRESSED_ENDING = re.compile(
    r"(?:(?:^|re|de|con|in|pre|trans)fer|cur|(?<!li)(?<!vo)mit|pel|(?<!pe)trol|set|cut|put|shot"
    r"|stop|shop|top|drop|crop|hop|run|spin|scan|plan|gun)$"
)


def with_s(word: str) -> str:
    if _CONSONANT_Y.search(word):
        return word[:-1] + "ies"
    if word.endswith("z") and doubles(word):
        return word + "zes"
    return word + ("es" if _SIBILANT.search(word) else "s")


def with_ending(word: str, ending: str) -> str:
    """Add "ed", "ing", "er" or "est"."""
    if ending == "ing":
        if word.endswith("ie"):
            return word[:-2] + "ying"
        if word.endswith(("ee", "oe", "ye")) or len(word) < 3:
            return word + ending
    elif _CONSONANT_Y.search(word):
        return word[:-1] + "i" + ending
    if word.endswith("e"):
        return word[:-1] + ending
    if re.search("[aeiou]c$", word):
        return word + "k" + ending
    return word + word[-1] * doubles(word) + ending


def doubles(word: str) -> bool:
    """Whether the last consonant doubles: it does after a short vowel that has the stress.

    Spelling does not show stress, so for a longer word it is judged from the ending.
    """
    if not _SHORT_SYLLABLE.search(word):
        return False
    if _ONE_SYLLABLE.fullmatch(word) or _STRESSED_ENDING.search(word):
        return True
    return not _UNSTRESSED_ENDING.search(word)


def possible_stems(word: str) -> list[str]:
    """Every word from which a regular ending could have made this one."""
    stems = []
    for ending in ("s", "es", "ed", "ing", "er", "est"):
        if word.endswith(ending) and (stem := word[: -len(ending)]):
            stems += [stem, stem + "e", stem[:-1], stem[:-1] + "y", stem[:-1] + "ie"]
    return stems


def near_spellings(word: str) -> list[str]:
    """The words that one slip of the finger could have turned into this, likeliest first."""
    cuts = [(word[:at], word[at:]) for at in range(len(word) + 1)]
    near = [start + end[1] + end[0] + end[2:] for start, end in cuts if len(end) > 1]
    near += [start + letter + end for start, end in cuts for letter in ascii_lowercase]
    near += [start + end[1:] for start, end in cuts if end]
    near += [start + letter + end[1:] for start, end in cuts if end for letter in ascii_lowercase]
    return [one for one in near if one != word]


def in_case_of(model: str, word: str) -> str:
    """A word in the letter case of the one that it was made from."""
    if model.isupper():
        return word.upper()
    return "".join(
        was if was.lower() == letter else letter.upper() if not at and was.isupper() else letter
        for at, (was, letter) in enumerate(zip(model.ljust(len(word)), word, strict=False))
    )
