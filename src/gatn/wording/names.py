"""Names and words, from labels and local names."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate
from urllib.parse import unquote

from gatn.lexicon.entries import key_of
from gatn.lexicon.prose import spaced
from semnet.nodes import Pairs
from semnet.rdf.terms import TOLD, is_blank, local_name

_HUMP = re.compile(r"(?<=[^\W\dA-Z_])(?<!\bMc)(?<!\bMac)(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_QUALIFIER = re.compile(r"\s*\([^()]*\)$")
_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")
#: Such as vav_C180, which would not be known again as "Vav C180".
_IDENTIFIER = re.compile(r"(?=.*_)(?=.*[0-9])[a-z][\w.-]*")
_ONE_TOKEN = re.compile(r"[^\W\d]\w*(?:[.-]\w+)*")
#: A longer name is found only in quotes.
_MOST_WORDS = 16


def words_of(iri: str, label: str) -> list[str]:
    """The words of a class or a property, in lower case unless they are initials.

    >>> words_of("http://example.org/hasISBN_number", ""), words_of("", "Birth place")
    (['has', 'ISBN', 'number'], ['birth', 'place'])
    """
    words = _WORD.findall(_HUMP.sub(" ", label or unquote(local_name(iri))))[:_MOST_WORDS]
    is_shouted = all(word == word.upper() for word in words)
    kept = [
        one if len(one) > 1 and one.isupper() and not is_shouted else one.lower() for one in words
    ]
    return kept or ["item"]


def spellings_of(iri: str, labels: Sequence[str]) -> list[str]:
    """What an individual is called, the best first.

    >>> spellings_of("http://example.org/Alan_Bean_(astronaut)", [])
    ['Alan Bean', 'Alan Bean (astronaut)']
    >>> spellings_of("http://example.org/vav_C180", [])
    ['vav_C180', 'vav C180']
    >>> spellings_of("a:p1", ["", "Mira Holt"]), spellings_of("a:Mira", ["", "Mira Holt"])
    (['Mira Holt', 'p1'], ['Mira', 'Mira Holt'])
    """
    local = "" if is_blank(iri) else local_name(iri)
    local = unquote(local) if "%" in local else local
    is_spaced = "_" in local or " " in local
    words = (
        " ".join(local.replace("_", " ").split()) or local if is_spaced else _HUMP.sub(" ", local)
    )
    found = list(filter(None, labels))
    is_own = not iri.startswith(TOLD)  # If not, the local name was made from the label.
    if not found and _IDENTIFIER.fullmatch(local):
        found = [local, words]
    elif not found:
        capitals = " ".join([word[0].upper() + word[1:] for word in words.split()])
        found = [capitals if words[:1].islower() else words]
    elif is_own and words and _letters(words) == _letters(found[0]):
        found.append(words)
    elif is_own and _reads_as_name(words):
        found.insert(len(found) if labels[0] else 0, words)
    if (is_own and _ONE_TOKEN.fullmatch(local)) or local.isalpha() or not (labels or is_spaced):
        found.append(local)
    if found[0][-1] == ")" and (short := _QUALIFIER.sub("", found[0])):
        found.insert(0, short)
    return list(dict.fromkeys(found))


def _reads_as_name(text: str) -> bool:
    """Ernest Hemingway and AFC Ajax do. A handle such as jsmith does not, nor does Employee 12."""
    words = text.split()
    plain = [word for word in words if not (word.isupper() or any(map(str.isdigit, word)))]
    return bool(plain) and not text[0].islower() and (len(plain) > 1 or plain[0] == words[-1])


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text)).lower()


def name_arcs(spellings: Sequence[str]) -> Pairs:
    """The arcs by which the grammar says an individual, and finds it under any of its names."""
    keys: list[str] = []
    for spelling in spellings:
        keys.append(key := key_of(spelling))
        if not key.replace(" ", "").isalnum():
            # "St. Louis" is two tokens, but three in lower case.
            keys += [key_of(" ".join(spaced(one))) for one in (spelling, spelling.lower())]
        if key.startswith("THE "):
            keys.append(key[4:])
    arcs = [("NAME", spellings[0]), *[("KEY", key) for key in keys]]
    for key in keys:
        if " " in key and len(words := key.split()) <= _MOST_WORDS:
            arcs += [("OPENS", start) for start in accumulate(words, "{} {}".format)]
    return tuple(dict.fromkeys(arcs))
