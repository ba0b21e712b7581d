"""Which kinds of thing each property of a source links. A user's words are matched against this.

A Source gives its `links()`: one for each property and pair of kinds that it has facts for. A
large one may go by a sample. Its classes and properties are in the network as frames already.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple, TypeAlias

from semnet.nodes import Pairs, Term

#: The nouns of the classes that a thing is stated to be in, which may be none; or one of these.
Kind: TypeAlias = frozenset[str]
NUMBER, DATE, TEXT = (frozenset([name]) for name in ("#number", "#date", "#text"))
VALUES = (NUMBER, DATE, TEXT)
#: The namespace of the words for classes and properties themselves.
GLOSSARY = "urn:gatn:glossary#"


class Link(NamedTuple):
    #: The arcs of the property's Frame, with its SUBJECT and OBJECT.
    arcs: Pairs
    subject: Kind
    value: Kind
    #: How many such facts there are, and how many different subjects and values they have.
    facts: int
    subjects: int
    values: int


def kind_of_value(value: object) -> Kind:
    return DATE if isinstance(value, date) else TEXT if isinstance(value, str) else NUMBER


def links_among(arcs: Pairs, facts: Iterable[tuple[Term, Kind, Term, Kind]]) -> Iterator[Link]:
    """From a property's facts, each a subject and a value with their kinds."""
    groups: dict[tuple[Kind, Kind], list[tuple[Term, Term]]] = {}
    for subject, its_kind, value, other_kind in facts:
        groups.setdefault((its_kind, other_kind), []).append((subject, value))
    for kinds, pairs in groups.items():
        subjects, values = map(set, zip(*pairs, strict=True))
        yield Link(arcs, *kinds, len(pairs), len(subjects), len(values))
