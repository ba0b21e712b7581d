"""Telling the formats apart. This needs no rdflib, so a file of English never pays for it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import Enum
from pathlib import PurePath
from typing import TypeAlias

from semnet.rdf.terms import Triple

#: Gives a text in pieces that end with lines. It may be called again.
Pieces: TypeAlias = Callable[[], Iterable[str]]


class Format(Enum):
    #: With TriG, which adds braces for graphs.
    TURTLE = "Turtle"
    N_TRIPLES = "N-Triples"
    N_QUADS = "N-Quads"
    RDF_XML = "RDF/XML"
    JSON_LD = "JSON-LD"


@dataclass
class Document:
    triples: list[Triple] = field(default_factory=list)
    prefixes: dict[str, str] = field(default_factory=dict)
    #: The addresses of what it imports or refers to.
    unfetched: list[str] = field(default_factory=list)
    #: Those among them that are contexts of JSON-LD.
    unread_contexts: list[str] = field(default_factory=list)


_EXTENSIONS = {
    **dict.fromkeys([".ttl", ".turtle", ".n3", ".trig"], Format.TURTLE),
    **dict.fromkeys([".nt", ".ntriples"], Format.N_TRIPLES),
    **dict.fromkeys([".nq", ".nquads"], Format.N_QUADS),
    **dict.fromkeys([".rdf", ".rdfs", ".owl", ".xml"], Format.RDF_XML),
    **dict.fromkeys([".jsonld", ".json"], Format.JSON_LD),
}
_COMMENTS = r"(?>(?:\s+|#[^\r\n]*)*)"
_RESOURCE = r"(?:<[^<>\s]*>|_:[^\s<]++)[ \t]*"
_STRING = r'"(?>(?:[^"\\\r\n]+|\\.)*)"(?:@[\w-]++|\^\^<[^<>\s]*>)?[ \t]*'
_OPENINGS = {
    Format.RDF_XML: r"\s*<(?:\?xml|!--|!DOCTYPE|[\w:.-]+\s[^<>]*xmlns)",
    Format.JSON_LD: r'\s*(?:\[\s*)?\{\s*["}]|\s*\[\s*\]\s*\Z',
    Format.N_QUADS: rf"{_COMMENTS}{_RESOURCE * 2}(?:{_RESOURCE}|{_STRING}){_RESOURCE}\.",
    Format.N_TRIPLES: _COMMENTS + r"(?:<[^<>\s]*>|_:\S+)\s*(?:<|a\s)",
    Format.TURTLE: _COMMENTS
    + r"(?:@prefix|@base|(?i:prefix)\s+[\w.-]*:\s*<|(?i:base)\s*<"
    + rf"|(?i:graph\s*)?(?:{_RESOURCE}\s*)?\{{\s*{_RESOURCE})",
}


def named_by(path: str) -> Format | None:
    return _EXTENSIONS.get(PurePath(path.lower().removesuffix(".gz")).suffix)


def recognised(path: str, opening: str) -> Format | None:
    """By how the text starts, or failing that by the extension. None if it is not RDF."""
    named = named_by(path)
    for form, pattern in _OPENINGS.items():
        if re.match(pattern, opening[:1_000_000]):
            # N-Quads may start with triples, which are those of its default graph.
            may_have_quads = form is Format.N_TRIPLES and named in (None, Format.N_QUADS)
            return Format.N_QUADS if may_have_quads else form
    is_markup = opening.lstrip().startswith(("<", "{", "["))
    return Format.TURTLE if named and not is_markup else named
