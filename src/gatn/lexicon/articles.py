"""Choosing "a" or "an" by the sound that the next word starts with."""

from __future__ import annotations

import re
from unicodedata import normalize

from gatn.lexicon import word_tables

_VOWEL_LETTER_NAMES = "aefhilmnorsx"  # "ef", "aitch", "el"...
_SILENT_H = re.compile(r"hour|heir|honest|hono|hors$")
_CONSONANT_SOUND = re.compile(
    r"eu|ew|onc?e(?:s|self|time|ness)?$|oui"  # European, ewe, once
    r"|u(?:[bcfgklrstv][aeiou]|kr)"  # use, utility, Ukraine
    r"|un(?:animous|animity|ary)|uni(?![mn]|d[el]|r[ro]|ssu|gn|llu)|unid(?:ir|im)|unim(?:od)"
)
#: How a word can start. What starts otherwise, like SSL or MRI, is read letter by letter.
_SYLLABLE = re.compile(r"(?:[bcfgps]l|[bcdfgpt]r|[cpstw]h|s[ckmnpqtw]r?|sch|[^aeiou])?[aeiouy]")
_SHORT_WORD = re.compile(r"[^aeiou][aeiou].")
_ELEVEN_OR_EIGHT = re.compile(r"8|1[18](?:\d\d)?(?!\d)|1[18](?:\d{3})+(?!\d)")


def indefinite_article(phrase: str) -> str:
    """
    >>> [indefinite_article(word) for word in ("hour", "ewe", "SSL link", "YAML file")]
    ['an', 'a', 'an', 'a']
    """
    letters = normalize("NFD", phrase).encode("ascii", "ignore").decode()
    first = re.search(r"\d[\d,]*|[A-Z]{2,}(?![a-z])|[A-Za-z][a-z]*", letters)
    return "an" if first and _starts_with_vowel(first[0]) else "a"


def _starts_with_vowel(word: str) -> bool:
    lower = word.lower()
    if word[0].isdigit():
        return bool(_ELEVEN_OR_EIGHT.match(word.replace(",", "")))
    if _is_spelt_out(word):
        return lower[0] in _VOWEL_LETTER_NAMES
    if _SILENT_H.match(lower):
        return True
    return lower[0] in "aeiou" and not _CONSONANT_SOUND.match(lower)


def _is_spelt_out(word: str) -> bool:
    """Capitals alone prove nothing, because old grammars write every word in them."""
    lower = word.lower()
    if len(word) == 1 or not re.search("[aeiouy]", lower):
        return True
    if not word.isupper():
        return False
    if len(word) > 3 and (_SYLLABLE.match(lower) or len(word) > 4):
        return False
    return not _SHORT_WORD.fullmatch(lower) and not word_tables.is_listed(lower)
