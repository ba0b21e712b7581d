"""A short cut for N-Triples and N-Quads as programs write them, with one space between terms."""

from __future__ import annotations

import re
from collections.abc import Iterable

from semnet.rdf.formats import Document
from semnet.rdf.iris import SCHEME
from semnet.rdf.terms import Literal, RdfTerm
from semnet.rdf.tokens import IN_STRINGS, unescaped

_RESOURCE = rf"<({SCHEME.pattern}[^\x00-\x20<>{{}}\\]*)>|(_:[A-Za-z0-9_]+)"
_SUBJECT = re.compile(_RESOURCE)
_REST = re.compile(
    r'(?:"((?>[^"\\]*(?:\\.[^"\\]*)*))"(?:\^\^(<\S+)|@([A-Za-z]+(?:-[A-Za-z0-9]+)*))?|(\S+))'
    r"(?: (\S+))? \."
)


def read_lines(pieces: Iterable[str], has_quads: bool) -> Document | None:
    """None at anything unusual, which is left to Turtle's parser to read or to explain."""
    resources, document = _Resources(), Document()
    objects = _Objects(resources, has_quads)
    predicates = _Predicates()
    try:
        for piece in pieces:
            lines = [line.split(" ", 2) for line in _statements(piece)]
            document.triples += [(resources[s], predicates[p], objects[o]) for s, p, o in lines]
    except ValueError:
        return None
    return document


def _statements(piece: str) -> list[str]:
    lines = piece.replace("\r\n", "\n").replace("\r", "\n") if "\r" in piece else piece
    return [line for line in lines.split("\n") if line and line[0] != "#"]


class _Resources(dict[str, str]):
    def __missing__(self, token: str) -> str:
        if not (found := _SUBJECT.fullmatch(token)):
            raise ValueError(token)
        self[token] = resource = found[1] or found[2]
        return resource


class _Predicates(_Resources):
    def __missing__(self, token: str) -> str:
        return super().__missing__(token if token[:1] == "<" else "")


class _Objects(dict[str, RdfTerm]):
    """By what follows the predicate."""

    def __init__(self, resources: _Resources, has_quads: bool) -> None:
        self._resources, self._has_quads = resources, has_quads

    def __missing__(self, rest: str) -> RdfTerm:
        if not (found := _REST.fullmatch(rest)):
            raise ValueError(rest)
        text, datatype, language, resource, graph = found.groups("")
        if graph and not (self._has_quads and self._resources[graph]):
            raise ValueError(rest)
        self[rest] = term = (
            self._resources[resource]
            if resource
            else Literal(
                unescaped(text, IN_STRINGS), datatype and self._resources[datatype], language
            )
        )
        return term
