"""Names and words, from labels and local names."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate
from urllib.parse import unquote

from gatn.lexicon.entries import key_of
from gatn.lexicon.prose import spaced
from semnet.nodes import Pairs
from semnet.rdf.terms import is_blank, local_name

_HUMP = re.compile(r"(?<=[^\W\dA-Z_])(?<!\bMc)(?<!\bMac)(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_QUALIFIER = re.compile(r"\s*\([^()]*\)$")
_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")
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
    """
    local = "" if is_blank(iri) else local_name(iri)
    local = unquote(local) if "%" in local else local
    if labels:
        found = [*labels, local] if local.isalpha() else [*labels]
    elif "_" in local or " " in local:
        found = [" ".join(local.replace("_", " ").split()) or local]
    else:
        found = [_HUMP.sub(" ", local), local]
    if not labels and found[0][:1].islower():
        found[0] = " ".join([word[0].upper() + word[1:] for word in found[0].split()])
    if found[0][-1] == ")" and (short := _QUALIFIER.sub("", found[0])):
        found.insert(0, short)
    return found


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
