"""A first look at some triples: which are names, which are axioms, and which are facts."""

from __future__ import annotations

from collections.abc import Sequence

from semnet.rdf.terms import (
    FIRST,
    GATN,
    LABEL,
    NIL,
    OWL,
    RDF,
    RDFS,
    REST,
    SKOS,
    TYPE,
    Literal,
    RdfTerm,
    Triple,
)

#: Properties that only name their subject, and those that are facts as well; best first.
LABELS = (SKOS + "prefLabel", LABEL, SKOS + "altLabel")
NAMES = (
    *("http://xmlns.com/foaf/0.1/name", "http://schema.org/name", "https://schema.org/name"),
    *("http://purl.org/dc/terms/title", "http://purl.org/dc/elements/1.1/title"),
)
_RANKS = {iri: rank for rank, iri in enumerate((*LABELS[:2], *NAMES, *LABELS[2:]))}
#: These relate classes or properties, so neither end is an individual.
BETWEEN_TERMS = (
    *[RDFS + name for name in ("subClassOf", "subPropertyOf", "domain", "range")],
    *[OWL + name for name in ("equivalentClass", "equivalentProperty", "inverseOf")],
    *[OWL + name for name in ("disjointWith", "propertyDisjointWith", "complementOf")],
)
_ANY_INDIVIDUAL = (OWL + "Thing", OWL + "NamedIndividual", RDFS + "Resource")
_BUILT_IN = (RDF, RDFS, OWL, GATN)
_ORDINARY = (RDFS + "comment", RDFS + "seeAlso", RDFS + "member", RDF + "value")


def is_built_in(term: RdfTerm) -> bool:
    return isinstance(term, str) and term.startswith(_BUILT_IN) and term not in _ORDINARY


class Outline:
    def __init__(self, triples: Sequence[Triple]) -> None:
        self.triples = triples
        #: The positions of the triples that are in RDF's and OWL's own words, and of the rest.
        self.axioms: list[int] = []
        self.facts: list[int] = []
        #: Classes, properties and the like, of which nothing is said as a fact.
        self.terms: set[RdfTerm] = set()
        #: The properties that have a literal, each with the datatype of its last.
        self.with_literals: dict[str, str] = {}
        self._labels: dict[str, list[tuple[int, int, str]]] = {}
        self._about: dict[RdfTerm, dict[str, list[RdfTerm]]] = {}
        built_in: dict[str, bool] = {}
        for at, (subject, predicate, value) in enumerate(triples):
            if type(value) is Literal:
                self.with_literals[predicate] = value.datatype
                if predicate in _RANKS:
                    self._note_label(subject, predicate, value)
                    if predicate in LABELS:
                        continue
            if (is_axiom := built_in.get(predicate)) is None:
                is_axiom = built_in[predicate] = is_built_in(predicate)
            if is_axiom and (predicate != TYPE or not _is_named_class(value)):
                self._note_axiom(at)
            else:
                self.facts.append(at)

    def labels(self, resource: str) -> list[str]:
        """The English ones and those with no language, best first."""
        found = self._labels.get(resource)
        return [text for rank, _, text in sorted(found) if rank < 2] if found else []

    def all_labels(self) -> set[str]:
        return {text for found in self._labels.values() for _, _, text in found}

    def foreign_label(self, resource: str) -> str:
        return min(self._labels.get(resource, [(0, 0, "")]))[2]

    def values(self, subject: RdfTerm, predicate: str) -> list[RdfTerm]:
        """Among the axioms."""
        return self._about.get(subject, {}).get(predicate, [])

    def value(self, subject: RdfTerm, predicate: str) -> RdfTerm | None:
        return next(iter(self.values(subject, predicate)), None)

    def items(self, head: RdfTerm | None) -> list[RdfTerm]:
        """The members of a list. One that is broken or circular has none."""
        found: dict[RdfTerm, RdfTerm] = {}
        while head != NIL:
            if head is None or head in found or (first := self.value(head, FIRST)) is None:
                return []
            found[head], head = first, self.value(head, REST)
        return list(found.values())

    def _note_label(self, subject: str, predicate: str, label: Literal) -> None:
        language = label.language.lower().partition("-")[0]
        if text := " ".join(label.text.split()):
            is_second = predicate == LABELS[2]
            rank = 2 if language not in ("en", "") else int(is_second or not language)
            self._labels.setdefault(subject, []).append((rank, _RANKS[predicate], text))

    def _note_axiom(self, at: int) -> None:
        subject, predicate, value = self.triples[at]
        if predicate == TYPE and value in _ANY_INDIVIDUAL:
            return
        self.axioms.append(at)
        self._about.setdefault(subject, {}).setdefault(predicate, []).append(value)
        if predicate in BETWEEN_TERMS:
            self.terms.update((subject, value))
        elif predicate == TYPE and is_built_in(value):
            self.terms.add(subject)


def _is_named_class(term: RdfTerm) -> bool:
    return isinstance(term, str) and not term.startswith((*_BUILT_IN, "_:"))
