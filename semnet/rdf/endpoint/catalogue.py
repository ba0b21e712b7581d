"""What a source speaks of: its classes, properties and axioms, but none of its individuals.

A large source is known in part at first, and more of it is found as sentences call for it.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from semnet.nodes import Pairs, Term
from semnet.rdf.endpoint import survey
from semnet.rdf.endpoint.client import Client, Row, spelt, values
from semnet.rdf.endpoint.survey import Used, batches, iris_among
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
    is_foreign,
    local_name,
)

SAME_AS = OWL + "sameAs"
#: The columns of a label.
LABELLED = ("s", "by", "label")
_LOCAL = re.compile(r"[\w.,'()&-]+")
_OWN_NAME = re.compile(r"(?i)(?:has_?)?(?:(?:display|preferred|common|full)_?)?name|label")
_FEW_NAMESPACES, _MOST_NAMESPACES = 3, 8
_OF_INDIVIDUALS = (TYPE, FIRST, REST, SAME_AS, OWL + "differentFrom", RDFS + "isDefinedBy", *LABELS)
_ANY_THING = (
    *(OWL + "Thing", OWL + "NamedIndividual"),
    *(RDFS + "Resource", RDF + "List", RDF + "Statement"),
)
_MOST_PARTLY_NAMED = 50


class Catalogue:
    def __init__(self, client: Client, expected: Iterable[str]) -> None:
        """`expected` has the IRIs of some terms that the source may well use."""
        self._client = client
        #: The terms found so far, and whether they are all that it has.
        self._used: dict[Used, None] = {}
        self.is_complete = False
        #: How many of them are its own, and not those of RDF or OWL.
        self.size = 0
        #: The datatype of each property that has literals, going by one triple.
        self.datatypes: dict[str, str] = {}
        #: That triple, as a row.
        self.examples: dict[str, Row] = {}
        #: The frame of each class and property, once the network has it.
        self.frames: dict[tuple[str, bool], Frame] = {}
        self._by_arc: dict[tuple[str, Term], list[tuple[str, Frame]]] = {}
        # This comes first, as it also shows whether the server cuts its results short.
        sample = client.select("spo", "?s ?p ?o", survey.FETCHED)
        #: Whether it has years, which are numbers here and not there.
        self.has_years = any(_datatype(row["o"]) == YEAR for row in sample)
        literals = [one for row in sample if isinstance(one := row["o"], Literal)]
        # A test in each query spares it labels in other languages, but takes time.
        self._is_multilingual = any(is_foreign(one.language) for one in literals)
        ends = [row[end] for row in sample for end in ("s" if row["p"] == TYPE else "so")]
        things = sorted(one for one in iris_among(ends) if not is_built_in(one))
        found, is_complete = survey.sampled_terms(client, things)
        self.note(found)
        self.is_complete = is_complete
        self.probe([*survey.STATING, *survey.DECLARING, *LABELS, *NAMES, SAME_AS, *expected])
        #: The properties that it names things with.
        self.labels = [one for one in (*LABELS, *NAMES) if Used(one, False) in self._used]
        own = sorted(one for one in self.datatypes if _OWN_NAME.fullmatch(local_name(one)))
        self.labels += [one for one in own if one not in self.labels]
        things = [one for one in things if {(one, True), (one, False)}.isdisjoint(self._used)]
        #: Some of its individuals.
        self.things = things
        labelled = {row["s"] for row in self.labels_of(things)}
        #: Where its things are, and where those with no label are, which go by their local names.
        self._namespaces = _commonest(things, _MOST_NAMESPACES)
        self._unlabelled = _commonest([x for x in things if x not in labelled], _FEW_NAMESPACES)

    # Classes and properties

    def terms(self) -> list[Used]:
        return sorted(filter(_is_own, self._used), key=lambda one: (not one.is_class, one.iri))

    def note(self, found: Iterable[Used]) -> None:
        new = [one for one in dict.fromkeys(found) if one not in self._used]
        properties = [one.iri for one in new if _is_own(one) and not one.is_class]
        for row in survey.examples(self._client, properties):
            self.examples[iri := str(row["p"])] = row
            if datatype := _datatype(row["o"]):
                self.datatypes[iri] = datatype
                self.has_years |= datatype == YEAR
        self._used |= dict.fromkeys(new)
        self.size += sum(map(_is_own, new))

    def probe(self, iris: Iterable[str]) -> None:
        if not self.is_complete:
            self.note(survey.terms_among(self._client, iris))

    def probe_for(self, local_names: Iterable[str], labels: Iterable[str]) -> None:
        """Look for terms by what they may be called, in the namespaces of those that are known."""
        usual = self._vocabularies()
        guesses = [one + name for name in local_names if _LOCAL.fullmatch(name) for one in usual]
        if ways := self._with_label(labels):
            guesses += iris_among(
                [row["s"] for row in self._client.select("s", " UNION ".join(ways), survey.FETCHED)]
            )
        self.probe(guesses)

    def _vocabularies(self) -> list[str]:
        return _commonest([one.iri for one in self.terms()], _MOST_NAMESPACES)

    def complete(self) -> None:
        """This reads every triple."""
        self.note(survey.every_term(self._client))
        self.is_complete = True

    def schema(self) -> Document:
        """Its axioms, with the labels of their terms, and which of those have literals."""
        built_in = [one for one in self._used if is_built_in(one.iri)]
        triples = survey.axioms(
            self._client,
            [iri for iri, is_class in built_in if not (is_class or iri in _OF_INDIVIDUALS)],
            [iri for iri, is_class in built_in if is_class and iri not in _ANY_THING],
        )
        ends = iris_among([end for subject, _, value in triples for end in (subject, value)])
        named = sorted(one for one in ends if not is_built_in(one))
        self.probe(named)
        for iri in filter(self.datatypes.__contains__, named):
            triples.append((iri, TYPE, OWL + "DatatypeProperty"))
            triples += [(iri, RDFS + "range", BOOLEAN)] * (self.datatypes[iri] == BOOLEAN)
        return Document(sorted({*triples, *labels_in(self.labels_of(named))}, key=str))

    def has_same_as(self) -> bool:
        return Used(SAME_AS, False) in self._used

    # Names

    def labels_of(self, terms: Iterable[RdfTerm]) -> list[Row]:
        """A query of its own: as an OPTIONAL part of a large one, it may read every label."""
        rows: list[Row] = []
        for some in batches(iris_among(terms) if self.labels else [], survey.VALUES_PER_QUERY):
            rows += self._client.select(LABELLED, self.labelled(values("s", some)))
        return rows

    def with_labels(self, rows: Iterable[Row]) -> list[Row]:
        """Rows of s, p and o, in order, and then rows of their labels."""
        rows = in_order(rows)
        ends = [row[end] for row in rows for end in ("s" if row["p"] == TYPE else "so")]
        return rows + self.labels_of(ends)

    def labelled(self, given: str = "", of: str = "s") -> str:
        """A pattern for the readable labels of a variable."""
        ways = [
            f"{{ {given} ?{of} {one} ?label BIND({one} AS ?by) }}"
            for one in map(spelt, self.labels)
        ]
        test = f" FILTER({_is_readable('label')})" * self._is_multilingual
        return " UNION ".join(ways) + test if ways else ""

    def about(self, properties: Sequence[str]) -> str:
        """The classes and readable labels of ?s, and some of its properties, as ?p and ?o."""
        wanted = values("p", dict.fromkeys([TYPE, *self.labels, *properties]))
        is_fact = f"?p IN ({', '.join(map(spelt, [TYPE, *properties]))})"
        test = f"FILTER({is_fact} || {_is_readable('o')})" * self._is_multilingual
        return f"OPTIONAL {{ {wanted} ?s ?p ?o {test} }}"

    def named(self, names: Iterable[str], is_thorough: bool) -> list[str]:
        """Patterns for each ?s with one of these names. To be thorough is to read every label."""
        names = [name for name in names if "\\" not in name and name.isprintable()]
        if not names:
            return []
        ways, namespaces = self._with_label(names), self._unlabelled
        if is_thorough:
            lower = ", ".join(dict.fromkeys([spelt(Literal(name.lower())) for name in names]))
            test = f"FILTER(LCASE(STR(?name)) IN ({lower}))"
            ways = [f"{{ ?s {spelt(one)} ?name {test} }}" for one in self.labels]
            namespaces = list(dict.fromkeys([*self._namespaces, *self._vocabularies()]))
        local = dict.fromkeys([name.replace(" ", gap) for name in names for gap in ("_", "")])
        iris = [one + name for one in namespaces for name in local if _LOCAL.fullmatch(name)]
        if iris := iris_among(iris):
            in_use = "FILTER(EXISTS { ?s ?a ?b } || EXISTS { ?b ?a ?s })"
            ways.append(f"{{ {values('s', iris)} {in_use} }}")
        return ways

    def partly_named(self, names: Iterable[str]) -> list[str]:
        """Patterns for some ?s with all the words of a name in a label, which reads every label."""
        ways = []
        for name in dict.fromkeys([one.lower() for one in names if one.replace(" ", "").isalnum()]):
            tests = [f"CONTAINS(LCASE(STR(?name)), {spelt(Literal(one))})" for one in name.split()]
            found = [f"?s {spelt(one)} ?name FILTER({' && '.join(tests)})" for one in self.labels]
            ways += [f"{{ SELECT ?s {{ {one} }} LIMIT {_MOST_PARTLY_NAMED} }}" for one in found]
        return ways

    def _with_label(self, names: Iterable[str]) -> list[str]:
        texts = [Literal(name, "", tag) for name in names for tag in ("", "en")]
        given = values("name", texts)
        return [f"{{ {given} ?s {spelt(one)} ?name }}" for one in self.labels if texts]

    # Frames

    def with_values(self, noun: str) -> list[str]:
        """The properties of this name that have literals."""
        return [iri for iri, _ in self._by_arc.get(("CLASS", noun), ()) if iri in self.datatypes]

    def add(self, iri: str, frame: Frame) -> None:
        if (iri, frame.is_class) in self.frames:
            return
        self.frames[iri, frame.is_class] = frame
        for label, end in frame.arcs:
            for key in {(label, None), (label, None if end in (SUBJECT, OBJECT) else end)}:
                self._by_arc.setdefault(key, []).append((iri, frame))

    def fitting(self, arcs: Pairs) -> list[tuple[str, Frame]]:
        """The terms whose frames may have these arcs, among others."""
        by_label = [self._by_arc.get((label, None), []) for label, _ in arcs]
        by_word = [
            self._by_arc.get(arc, [])
            for arc in arcs
            if arc[0] in ("CLASS", "VERB", "ADJ") and type(arc[1]) is str
        ]
        return min([*by_label, *by_word], key=len)


def in_order(rows: Iterable[Row]) -> list[Row]:
    """Rows of s, p and o, those of classes first. A server may send them in any order."""
    return sorted(rows, key=lambda row: (row["p"] != TYPE, *[str(row[end]) for end in "spo"]))


def _is_own(term: Used) -> bool:
    return not (is_built_in(term.iri) or term.iri in LABELS)


def _is_readable(name: str) -> str:
    return f'LANG(?{name}) = "" || LANGMATCHES(LANG(?{name}), "en")'


def _datatype(term: RdfTerm) -> str:
    return term.datatype or XSD + "string" if isinstance(term, Literal) else ""


def _commonest(iris: Iterable[str], number: int) -> list[str]:
    counts = Counter([iri.removesuffix(local_name(iri)) for iri in iris])
    return [namespace for namespace, _ in counts.most_common(number)]


def labels_in(rows: Iterable[Row]) -> list[Triple]:
    return [(str(row["s"]), str(row["by"]), row["label"]) for row in rows if "label" in row]
