"""A first look at some triples: which are names, which are axioms, and which are facts."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from semnet.rdf.labels import LABELS as LABELS
from semnet.rdf.labels import NAMES as NAMES
from semnet.rdf.labels import Labels, may_name
from semnet.rdf.terms import (
    FIRST,
    GATN,
    NIL,
    OWL,
    RDF,
    RDFS,
    REST,
    TYPE,
    XSD,
    Literal,
    RdfTerm,
    Triple,
    is_foreign,
)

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
    def __init__(self, triples: Sequence[Triple], unused: Collection[int] = ()) -> None:
        self.triples = triples
        #: The positions of the triples that are passed over.
        self.unused = unused
        #: The positions of the triples that are in RDF's and OWL's own words, and of the rest.
        self.axioms: list[int] = []
        self.facts: list[int] = []
        #: Classes, properties and the like, of which nothing is said as a fact.
        self.terms: set[RdfTerm] = set()
        #: The properties that have a literal, each with the datatype of its last.
        self.with_literals: dict[str, str] = {}
        self.names = Labels(triples)
        #: The properties that may give a name.
        self.naming: set[str] = set()
        self._about: dict[RdfTerm, dict[str, list[RdfTerm]]] = {}
        built_in: dict[str, bool] = {}
        has_foreign = False
        for at, (subject, predicate, value) in enumerate(triples):
            if at in unused:
                continue
            if (is_axiom := built_in.get(predicate)) is None:
                is_axiom = built_in[predicate] = is_built_in(predicate)
                self.naming.update(filter(may_name, [predicate]))
            if type(value) is Literal:
                self.with_literals[predicate] = value.datatype
                if predicate in self.naming:
                    self.names.note(subject, predicate, value)
                    if predicate in LABELS:
                        continue
                if value.language and is_foreign(value.language):
                    has_foreign = True
            if is_axiom and (predicate != TYPE or not _is_named_class(value)):
                self._note_axiom(at)
            else:
                self.facts.append(at)
        # A class or an ontology may be a thing too: a species, or a project.
        facts = map(triples.__getitem__, self.facts if self.terms else ())
        self.terms -= {subject for subject, predicate, _ in facts if predicate == TYPE}
        if has_foreign:
            self._drop_translations()

    def labels(self, resource: str) -> list[str]:
        """The English ones and those with no language, best first."""
        return self.names.english(resource)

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

    def _drop_translations(self) -> None:
        """Text in another language is no fact, if the subject has English for that property."""
        in_english, foreign = set(), {}
        for at in self.facts:
            subject, predicate, value = self.triples[at]
            if type(value) is Literal and value.datatype in ("", XSD + "string"):
                if is_foreign(value.language):
                    foreign[at] = subject, predicate
                else:
                    in_english.add((subject, predicate))
        self.facts = [at for at in self.facts if foreign.get(at) not in in_english]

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
