"""What a service speaks of: its classes, properties and axioms, but none of its individuals."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from urllib.parse import quote

from semnet.nodes import Pairs, Term
from semnet.rdf.endpoint.client import Client, Row
from semnet.rdf.formats import Document
from semnet.rdf.frames import OBJECT, SUBJECT, Frame
from semnet.rdf.outline import LABELS, NAMES, is_built_in
from semnet.rdf.terms import (
    BOOLEAN,
    FIRST,
    OWL,
    RDF,
    RDFS,
    REST,
    TYPE,
    XSD,
    YEAR,
    Literal,
    RdfTerm,
    Triple,
    is_blank,
    local_name,
)
from semnet.rdf.writing import written

SAME_AS = OWL + "sameAs"
#: The columns of a label.
LABELLED = ("s", "by", "label")
_NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|^`\\]|%(?![0-9A-Fa-f]{2})')
_LOCAL = re.compile(r"[\w.,'()&-]+")
_PER_QUERY = 50
_MOST_VALUES = 5_000
_SAMPLE = 1_000
_MOST_NAMESPACES = 3
_OF_INDIVIDUALS = (TYPE, FIRST, REST, SAME_AS, OWL + "differentFrom", RDFS + "isDefinedBy", *LABELS)
_ANY_THING = (
    OWL + "Thing",
    OWL + "NamedIndividual",
    RDFS + "Resource",
    RDF + "List",
    RDF + "Statement",
)
_WITH_LISTS = (
    "intersectionOf",
    "unionOf",
    "disjointUnionOf",
    "oneOf",
    "propertyChainAxiom",
    "hasKey",
    "members",
)


class Catalogue:
    def __init__(self, client: Client) -> None:
        self._client = client
        # This comes first, as it also shows whether the server cuts its results short.
        sample = client.select("spo", "?s ?p ?o", _SAMPLE)
        # These two read every triple, so they ask for no more, and each has the whole time limit.
        properties, classes = self._every("?s ?term ?o"), self._every("?s a ?term")
        self._classes = [one for one in classes if not is_blank(one)]
        client.start_clock()
        #: The datatype of each property's literals, going by one triple; None if it has none.
        self._properties: dict[str, str | None] = dict.fromkeys(properties)
        for at in range(0, len(properties), _PER_QUERY):
            some = " UNION ".join(map(example_of, properties[at : at + _PER_QUERY]))
            for row in client.select("po", some, _PER_QUERY):
                if isinstance(value := row["o"], Literal):
                    self._properties[str(row["p"])] = value.datatype or XSD + "string"
        sampled = [one.datatype for row in sample if isinstance(one := row["o"], Literal)]
        #: Whether it has years, which are numbers here and not there.
        self.has_years = YEAR in (*sampled, *self._properties.values())
        #: The properties that it names things with.
        self.labels = [one for one in (*LABELS, *NAMES) if one in self._properties]
        #: Where the things with no label are, which are known by their local names.
        self.namespaces = self._namespaces(
            [row[end] for row in sample if not is_built_in(row["p"]) for end in "so"]
        )
        #: The frame of each class and property that has triples there.
        self.frames: dict[tuple[str, bool], Frame] = {}
        self._by_arc: dict[tuple[str, Term], list[tuple[str, Frame]]] = {}

    def terms(self) -> Iterator[tuple[str, bool]]:
        """Each with whether it is a class."""
        yield from ((iri, True) for iri in self._classes if not is_built_in(iri))
        yield from (
            (iri, False) for iri in self._properties if not (is_built_in(iri) or iri in LABELS)
        )

    def schema(self) -> Document:
        """Its axioms, and a declaration and the labels of each term."""
        axioms = [
            one for one in self._properties if is_built_in(one) and one not in _OF_INDIVIDUALS
        ]
        kinds = [one for one in self._classes if is_built_in(one) and one not in _ANY_THING]
        lists = [OWL + name for name in _WITH_LISTS if OWL + name in self._properties]
        patterns = [f"{{ {values('p', axioms)} ?s ?p ?o }}"] * bool(axioms)
        patterns += [f"{{ {values('o', kinds)} ?s a ?o BIND(<{TYPE}> AS ?p) }}"] * bool(kinds)
        patterns += [f"{{ ?x <{one}>/<{REST}>* ?s . ?s ?p ?o }}" for one in lists]
        # One query, as a blank node has its name only within one.
        rows = self._client.select("spo", "\nUNION ".join(patterns)) if patterns else []
        triples: list[Triple] = [(str(row["s"]), str(row["p"]), row["o"]) for row in rows]
        for iri, is_class in self.terms():
            kind = OWL + "DatatypeProperty" if self._properties.get(iri) else RDF + "Property"
            triples.append((iri, TYPE, RDFS + "Class" if is_class else kind))
            if self._properties.get(iri) == BOOLEAN:
                triples.append((iri, RDFS + "range", BOOLEAN))
        named = {
            end
            for s, _, o in triples
            for end in (s, o)
            if isinstance(end, str) and not is_blank(end)
        }
        triples += labels_in(self.labels_of(sorted(one for one in named if not is_built_in(one))))
        return Document(sorted(set(triples), key=str))

    def labels_of(self, terms: Iterable[RdfTerm]) -> list[Row]:
        """A query of its own: as an OPTIONAL part of a large one, it may read every label."""
        iris = [one for one in dict.fromkeys(terms) if isinstance(one, str) and not is_blank(one)]
        rows: list[Row] = []
        for at in range(0, len(iris) if self.labels else 0, _MOST_VALUES):
            given = values("s", iris[at : at + _MOST_VALUES])
            rows += self._client.select(LABELLED, self.labelled(given))
        return rows

    def labelled(self, given: str = "") -> str:
        """A pattern for the readable labels of ?s."""
        ways = [
            f"{{ {given} ?s {spelt(one)} ?label BIND({spelt(one)} AS ?by) }}" for one in self.labels
        ]
        is_readable = 'LANG(?label) = "" || LANGMATCHES(LANG(?label), "en")'
        return f"{' UNION '.join(ways)} FILTER({is_readable})" if ways else ""

    def named(self, names: Iterable[str], in_any_case: bool) -> list[str]:
        """Patterns for each ?s with one of these names. To ignore case is to read every label."""
        names = [name for name in names if "\\" not in name and name.isprintable()]
        if not names:
            return []
        if in_any_case:
            lower = ", ".join(spelt(Literal(name.lower())) for name in names)
            test = f"FILTER(LCASE(STR(?name)) IN ({lower}))"
            return [f"{{ ?s {spelt(one)} ?name {test} }}" for one in self.labels]
        given = values("name", [Literal(name, "", tag) for name in names for tag in ("", "en")])
        ways = [f"{{ {given} ?s {spelt(one)} ?name }}" for one in self.labels]
        local = dict.fromkeys([name.replace(" ", gap) for name in names for gap in ("_", "")])
        if iris := [
            namespace + name
            for namespace in self.namespaces
            for name in local
            if _LOCAL.fullmatch(name)
        ]:
            in_use = "FILTER(EXISTS { ?s ?a ?b } || EXISTS { ?b ?a ?s })"
            ways.append(f"{{ {values('s', iris)} {in_use} }}")
        return ways

    def with_values(self, noun: str) -> list[str]:
        """The properties of this name that have literals."""
        return [
            iri for iri, _ in self._by_arc.get(("CLASS", noun), ()) if self._properties.get(iri)
        ]

    def add(self, iri: str, frame: Frame) -> None:
        self.frames[iri, frame.is_class] = frame
        for label, end in frame.arcs:
            for key in {(label, None), (label, None if end in (SUBJECT, OBJECT) else end)}:
                self._by_arc.setdefault(key, []).append((iri, frame))

    def has_same_as(self) -> bool:
        return SAME_AS in self._properties

    def fitting(self, arcs: Pairs) -> list[tuple[str, Frame]]:
        """The terms whose frames may have these arcs, among others."""
        by_label = [self._by_arc.get((label, None), []) for label, _ in arcs]
        by_word = [
            self._by_arc.get(arc, [])
            for arc in arcs
            if arc[0] in ("CLASS", "VERB", "ADJ") and type(arc[1]) is str
        ]
        return min([*by_label, *by_word], key=len)

    def _every(self, pattern: str) -> list[str]:
        self._client.start_clock()
        found = [row["term"] for row in self._client.select(["term"], pattern)]
        return sorted(one for one in found if isinstance(one, str))

    def _namespaces(self, sample: Iterable[RdfTerm]) -> list[str]:
        iris = sorted({one for one in sample if isinstance(one, str) and not is_blank(one)})
        labelled = {row["s"] for row in self.labels_of(iris)}
        counts = Counter(iri.removesuffix(local_name(iri)) for iri in iris if iri not in labelled)
        return [namespace for namespace, _ in counts.most_common(_MOST_NAMESPACES)]


def spelt(term: RdfTerm) -> str:
    """A term in a query. SPARQL undoes escapes before it parses, so an IRI cannot use them."""
    if isinstance(term, Literal):
        return written(term)
    return f"<{_NOT_IN_IRI.sub(lambda found: quote(found[0]), term)}>"


def example_of(iri: str) -> str:
    """A pattern for one triple of a property."""
    return f"{{ {{ SELECT ?s ?o {{ ?s {spelt(iri)} ?o }} LIMIT 1 }} BIND({spelt(iri)} AS ?p) }}"


def values(variable: str, terms: Iterable[RdfTerm]) -> str:
    return f"VALUES ?{variable} {{ {' '.join(map(spelt, terms))} }}"


def labels_in(rows: Iterable[Row]) -> list[Triple]:
    return [(str(row["s"]), str(row["by"]), row["label"]) for row in rows if "label" in row]
