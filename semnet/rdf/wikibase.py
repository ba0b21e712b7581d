"""The exports of Wikidata and other Wikibases, in RDF's own words.

Each claim is there twice: as a plain triple with wdt:P19, and as a statement node with a rank,
qualifiers and references. Only the first is used. The label of wdt:P19 is given to wd:P19.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence

from semnet.rdf.terms import LABEL, SCHEMA, SKOS, SUBCLASS, TYPE, XSD, Literal, RdfTerm, Triple

_ONTOLOGY = ("http://wikiba.se/ontology#", "http://wikiba.se/ontology-beta#")
_DIRECT_CLAIM = [one + "directClaim" for one in _ONTOLOGY]
_ENTITIES = [one + kind for one in _ONTOLOGY for kind in ("Item", "Property", "Lexeme")]
_DIRECT = re.compile(r"(.*)/prop/direct/(P[0-9]+)")
_PROPERTY = re.compile(r".*/prop/(?:[a-z-]+/){0,2}P[0-9]+")
_INNER_NODE = re.compile(r".*/(?:entity/statement/[^/]+|(?:reference|value)/[0-9a-f]{32,})")
_OF_WIKIDATA = re.compile(r"https?://www\.wikidata\.org/(?:prop/direct|entity)/(P31|P279)")
_BUILT_IN = {"P31": TYPE, "instance of": TYPE, "P279": SUBCLASS, "subclass of": SUBCLASS}
_LABELS = (LABEL, SKOS + "prefLabel", SKOS + "altLabel", SCHEMA + "name")
_OF_PAGES = (SCHEMA + "version", SCHEMA + "dateModified")
_MIDNIGHT = "T00:00:00Z"


def is_wikibase(predicates: Collection[str]) -> bool:
    return any(_is_inner(one) or _OF_WIKIDATA.fullmatch(one) for one in predicates)


def plain(triples: Sequence[Triple], predicates: Collection[str]) -> list[Triple | None]:
    """What each triple means, or None for one that is of no use."""
    direct = {
        f"{parts[1]}/entity/{parts[2]}": one
        for one in predicates
        if (parts := _DIRECT.fullmatch(one))
    }
    direct |= {s: str(o) for s, p, o in triples if p in _DIRECT_CLAIM}
    direct |= {one: one for one in predicates if re.search(r"/entity/P[0-9]+\Z", one)}
    built_in = _built_in(triples, predicates, direct)
    unused = {*filter(_is_inner, predicates), *_OF_PAGES}.difference(direct.values())
    inner = _inner_nodes(triples)

    def meaning(subject: str, predicate: str, value: RdfTerm) -> Triple | None:
        if subject in direct:
            is_label = predicate in _LABELS[:2]
            return (direct[subject], predicate, value) if is_label else None
        if predicate in _LABELS and subject not in inner:
            return subject, LABEL if predicate == _LABELS[3] else predicate, value
        if subject in inner or predicate in unused or _is_inner(subject):
            return None
        if isinstance(value, str):
            return (
                None if _is_inner(value) else (subject, built_in.get(predicate, predicate), value)
            )
        if value.datatype == XSD + "dateTime" and value.text.endswith(_MIDNIGHT):
            value = Literal(value.text.removesuffix(_MIDNIGHT).lstrip("+"), XSD + "date")
        return subject, predicate, value

    return [meaning(*triple) for triple in triples]


def with_claims(facts: Iterable[Triple]) -> set[str]:
    """These are things, even if they are classes too: pilot is a profession."""
    return {s for s, p, _ in facts if "/entity/" in s and (p == TYPE or _DIRECT.fullmatch(p))}


def _built_in(
    triples: Sequence[Triple], predicates: Collection[str], direct: dict[str, str]
) -> dict[str, str]:
    """Another Wikibase has other numbers for "instance of" and "subclass of"."""
    names = [(one, found[1]) for one in predicates if (found := _OF_WIKIDATA.fullmatch(one))]
    names += [
        (direct[s], o.text)
        for s, p, o in triples
        if s in direct and p in _LABELS[:2] and isinstance(o, Literal)
    ]
    return {iri: _BUILT_IN[name] for iri, name in names if name in _BUILT_IN}


def _inner_nodes(triples: Sequence[Triple]) -> set[str]:
    """Statements, references and values, and the pages that are about entities."""
    found = set(filter(_INNER_NODE.fullmatch, {subject for subject, _, _ in triples}))
    for subject, predicate, value in triples:
        if isinstance(value, str):
            is_kind = predicate == TYPE and value.startswith(_ONTOLOGY) and value not in _ENTITIES
            if is_kind or (predicate == SCHEMA + "about" and "/entity/" in value):
                found.add(subject)
    return found


def _is_inner(iri: str) -> bool:
    return iri.startswith(_ONTOLOGY) or ("/prop/" in iri and bool(_PROPERTY.fullmatch(iri)))
