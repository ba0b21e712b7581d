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
_CODE = re.compile(r"[A-Za-z][0-9]+")
_ONE_TOKEN = re.compile(r"\A[^\W\d]\w*(?:[.-]\w+)*\Z")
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
    found = list(filter(None, labels))
    if not found:
        found = _spellings_of_local(local)
    elif iri.startswith(TOLD):  # Its local name was made from its label.
        found += [local] * local.isalpha()
    elif _CODE.fullmatch(local):
        found.append(local)
    elif local:
        words = _words_of_local(local)
        if _letters(words) == _letters(found[0]):
            found.append(words)
        elif _reads_as_name(words):
            found.insert(len(found) if labels[0] else 0, words)
        found += _ONE_TOKEN.findall(local)
    if found[0][-1] == ")" and (short := _QUALIFIER.sub("", found[0])):
        found.insert(0, short)
    return list(dict.fromkeys(found))


def _spellings_of_local(local: str) -> list[str]:
    words = _words_of_local(local)
    if _IDENTIFIER.fullmatch(local):
        return [local, words]
    if words[:1].islower():
        words = " ".join([word[0].upper() + word[1:] for word in words.split()])
    return [words, local] if _ONE_TOKEN.match(local) or not {"_", " "} & {*local} else [words]


def _words_of_local(local: str) -> str:
    if "_" in local or " " in local:
        return " ".join(local.replace("_", " ").split()) or local
    return _HUMP.sub(" ", local)


def _reads_as_name(text: str) -> bool:
    """Ernest Hemingway and AFC Ajax do. A handle such as jsmith does not, nor does Employee 12."""
    words = text.split()
    plain = [word for word in words if not (word.isupper() or any(map(str.isdigit, word)))]
    return bool(plain) and not text[0].islower() and (len(plain) > 1 or plain[0] == words[-1])


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text)).lower()


def name_arcs(spellings: Sequence[str]) -> Pairs:
    """The arcs by which the grammar says an individual, and finds it under any of its names."""
    keys: dict[str, None] = {}
    for spelling in spellings:
        keys[key := key_of(spelling)] = None
        if not key.replace(" ", "").replace("_", "").isalnum():
            # "St. Louis" is two tokens, but three in lower case.
            keys |= {key_of(" ".join(spaced(one))): None for one in (spelling, spelling.lower())}
        if key.startswith("THE "):
            keys[key[4:]] = None
    arcs = {("NAME", spellings[0]): None}
    for key in keys:
        arcs["KEY", key] = None
    for key in keys:
        if " " in key and len(words := key.split()) <= _MOST_WORDS:
            for start in accumulate(words, "{} {}".format):
                arcs["OPENS", start] = None
    return tuple(arcs)
