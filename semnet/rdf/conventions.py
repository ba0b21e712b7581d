"""What triples mean, where publishers have habits that RDF does not state.

The triples keep their positions, and the ledger keeps them as they were written.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from operator import itemgetter

from semnet.rdf import wikibase
from semnet.rdf.outline import Outline
from semnet.rdf.terms import OWL, XSD, YEAR, Literal, RdfTerm, Triple, is_blank, local_name

_IN_SCHEMA = re.compile(r"https?://schema\.org/(\w+)")
#: schema.org's examples write numbers and years as strings, and so do those who follow them.
_NUMBERS = re.compile(r"(?:low|high|min|max)Price|price|ratingValue|\w+Count|numberOf\w+|\w+itude")
_DATES = re.compile(r"date[A-Z]\w+|\w+Date|\w+Year")
_PLAIN = ("", XSD + "string")
_NUMERAL = re.compile(r"-?(?:0|[1-9][0-9]{0,11})(?:\.[0-9]+)?")
#: These are written in digits, but nobody adds them up.
_CODE = re.compile(
    r"(?i:code|phone|fax|zip|isbn|issn|version|notation|identifier|label|name|title|extension)"
    r"|(?:^|_)(?:id|no|number)$|(?:I[Dd]|No|Number)$"
)
_SAMPLE = 10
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
    if numeric := _with_numerals(triples, predicates):
        triples = [(s, p, _as_number(o) if p in numeric else o) for s, p, o in triples]
    links = {one for one in predicates if _LINK.fullmatch(local_name(one))} - {OWL + "sameAs"}
    outline = Outline(_with_addresses(triples, links) if links else triples, unused)
    if is_wikibase:
        outline.terms -= wikibase.with_claims(map(triples.__getitem__, outline.facts))
    return outline


def _typed(name: str, value: RdfTerm) -> RdfTerm:
    if isinstance(value, str) or value.datatype not in _PLAIN:
        return value
    if _NUMBERS.fullmatch(name):
        return Literal(value.text, XSD + "decimal")  # If it is no number, it stays text.
    if _DATES.fullmatch(name) and re.fullmatch(r"[0-9]{4}", value.text):
        return Literal(value.text, YEAR)
    return value.text if _IN_SCHEMA.fullmatch(value.text) else value  # such as InStock


def _with_numerals(triples: Sequence[Triple], predicates: Iterable[str]) -> set[str]:
    """The properties whose strings are numbers, bar one word such as "unknown"."""
    texts: dict[str, set[str]] = {
        one: set() for one in predicates if not _CODE.search(local_name(one))
    }
    for _, predicate, value in triples:
        if type(value) is Literal and value.datatype in _PLAIN and predicate in texts:
            own = texts[predicate]
            own.add(value.text)
            if len(own) == _SAMPLE and not _are_numerals(own):
                del texts[predicate]
    return {predicate for predicate, own in texts.items() if _are_numerals(own)}


def _are_numerals(texts: set[str]) -> bool:
    others = [text for text in texts if not _NUMERAL.fullmatch(text)]
    return (
        len(texts) - len(others) > 1
        and len(others) < 2
        and not any(map(str.isdigit, "".join(others)))
    )


def _as_number(value: RdfTerm) -> RdfTerm:
    is_plain = isinstance(value, Literal) and value.datatype in _PLAIN
    return Literal(value[0], XSD + "decimal") if is_plain else value  # A word stays text.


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
