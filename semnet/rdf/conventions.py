"""What triples mean, where publishers have habits that RDF does not state.

The triples keep their positions, and the ledger keeps them as they were written.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from operator import itemgetter

from semnet.rdf import wikibase
from semnet.rdf.outline import Outline
from semnet.rdf.terms import OWL, XSD, YEAR, Literal, RdfTerm, Triple, is_blank, local_name

_IN_SCHEMA = re.compile(r"https?://schema\.org/(\w+)")
#: schema.org's examples write numbers and years as strings, and so do those who follow them.
_NUMBERS = re.compile(r"(?:low|high|min|max)Price|price|ratingValue|\w+Count|numberOf\w+|\w+itude")
_DATES = re.compile(r"date[A-Z]\w+|\w+Date|\w+Year")
_LINK = re.compile(
    r"(?i).*(?:url|homepage|website|webpage|sameAs|seeAlso|isPrimaryTopicOf|mainEntityOfPage)"
    r"|page|image|logo|depiction|thumbnail|mbox"
)


def outline_as_meant(triples: Sequence[Triple]) -> Outline:
    predicates = dict.fromkeys(map(itemgetter(1), triples))
    unused: set[int] = set()
    if is_wikibase := wikibase.is_wikibase(predicates):
        plain = wikibase.plain(triples, predicates)
        unused = {at for at, triple in enumerate(plain) if triple is None}
        triples = [meant or written for meant, written in zip(plain, triples, strict=True)]
    if of_schema := {one: name[1] for one in predicates if (name := _IN_SCHEMA.fullmatch(one))}:
        triples = [(s, p, _typed(of_schema[p], o) if p in of_schema else o) for s, p, o in triples]
    links = {one for one in predicates if _LINK.fullmatch(local_name(one))} - {OWL + "sameAs"}
    outline = Outline(_with_addresses(triples, links) if links else triples, unused)
    if is_wikibase:
        outline.terms -= wikibase.with_claims(map(triples.__getitem__, outline.facts))
    return outline


def _typed(name: str, value: RdfTerm) -> RdfTerm:
    if isinstance(value, str) or value.datatype not in ("", XSD + "string"):
        return value
    if _NUMBERS.fullmatch(name):
        return Literal(value.text, XSD + "decimal")  # If it is no number, it stays text.
    if _DATES.fullmatch(name) and re.fullmatch(r"[0-9]{4}", value.text):
        return Literal(value.text, YEAR)
    return value.text if _IN_SCHEMA.fullmatch(value.text) else value  # such as InStock


def _with_addresses(triples: Sequence[Triple], links: Collection[str]) -> list[Triple]:
    """A page elsewhere about France is an address, and not a second thing called France."""
    things = {*map(itemgetter(0), triples), *[o for _, p, o in triples if p not in links]}

    def meant(subject: str, value: RdfTerm) -> RdfTerm:
        if not isinstance(value, str) or value in things or is_blank(value):
            return value
        is_beside = value.removesuffix(local_name(value)) == subject.removesuffix(
            local_name(subject)
        )
        return value if is_beside else Literal(value)

    return [(s, p, meant(s, o) if p in links else o) for s, p, o in triples]
