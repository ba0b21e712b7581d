"""Telling the formats apart. This needs no rdflib, so a file of English never pays for it."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import Enum
from pathlib import PurePath

from semnet.rdf.terms import Triple


class Format(Enum):
    TURTLE = "Turtle"
    N_TRIPLES = "N-Triples"
    RDF_XML = "RDF/XML"
    JSON_LD = "JSON-LD"


@dataclass
class Document:
    triples: list[Triple] = field(default_factory=list)
    prefixes: dict[str, str] = field(default_factory=dict)
    #: The addresses of what it imports or refers to.
    unfetched: list[str] = field(default_factory=list)


_EXTENSIONS = {
    **dict.fromkeys([".ttl", ".turtle", ".n3"], Format.TURTLE),
    **dict.fromkeys([".nt", ".ntriples"], Format.N_TRIPLES),
    **dict.fromkeys([".rdf", ".rdfs", ".owl", ".xml"], Format.RDF_XML),
    **dict.fromkeys([".jsonld", ".json"], Format.JSON_LD),
}
_COMMENTS = r"(?>(?:\s+|#[^\r\n]*)*)"
_OPENINGS = {
    Format.RDF_XML: r"\s*<(?:\?xml|!--|!DOCTYPE|[\w:.-]+\s[^<>]*xmlns)",
    Format.JSON_LD: r'\s*(?:\[\s*)?\{\s*["}]|\s*\[\s*\]\s*\Z',
    Format.N_TRIPLES: _COMMENTS + r"(?:<[^<>\s]*>|_:\S+)\s*(?:<|a\s)",
    Format.TURTLE: _COMMENTS + r"(?:@prefix|@base|(?i:prefix)\s+[\w.-]*:\s*<|(?i:base)\s*<)",
}


def named_by(path: str) -> Format | None:
    return _EXTENSIONS.get(PurePath(path).suffix.lower())


def recognised(path: str, opening: str) -> Format | None:
    """By how the text starts, or failing that by the extension. None if it is not RDF."""
    for form, pattern in _OPENINGS.items():
        if re.match(pattern, opening):
            return form
    named = named_by(path)
    is_markup = opening.lstrip().startswith(("<", "{", "["))
    return Format.TURTLE if named and not is_markup else named
