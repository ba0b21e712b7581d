"""The queries that find a source's classes, properties and axioms.

Only `every_term` reads all the triples. The others read a sample, or follow an index.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from semnet.rdf.endpoint.client import Client, Row, is_nameable, spelt, values
from semnet.rdf.outline import BETWEEN_TERMS
from semnet.rdf.terms import OWL, RDF, RDFS, REST, TYPE, RdfTerm, Triple

Item = TypeVar("Item")

#: How many triples are fetched, and how many the source itself looks through for their terms.
FETCHED, SAMPLED = 1_000, 10_000
_FEW = 20
_EXAMPLES_PER_QUERY, VALUES_PER_QUERY = 50, 5_000

_WITH_LISTS = [
    OWL + name
    for name in """intersectionOf unionOf disjointUnionOf oneOf propertyChainAxiom hasKey members
    distinctMembers""".split()  # noqa: SIM905
]
#: The properties and the classes of RDFS and OWL that axioms are stated with.
STATING = [
    *BETWEEN_TERMS,
    *_WITH_LISTS,
    *[
        OWL + name
        for name in """onProperty onClass onDataRange someValuesFrom allValuesFrom hasValue hasSelf
        cardinality minCardinality maxCardinality qualifiedCardinality minQualifiedCardinality
        maxQualifiedCardinality sourceIndividual assertionProperty targetIndividual
        targetValue""".split()  # noqa: SIM905
    ],
]
DECLARING = [
    *(RDFS + "Class", RDFS + "Datatype", RDF + "Property"),
    *[
        OWL + name
        for name in """Class Restriction Ontology AllDisjointClasses AllDisjointProperties
        AllDifferent NegativePropertyAssertion""".split()  # noqa: SIM905
    ],
    *[
        f"{OWL}{kind}Property"
        for kind in """Object Datatype Annotation Transitive Symmetric Asymmetric Reflexive
        Irreflexive Functional InverseFunctional""".split()  # noqa: SIM905
    ],
]


class Used(NamedTuple):
    """A class or a property that has triples there."""

    iri: str
    is_class: bool


def sampled_terms(client: Client, things: Sequence[str]) -> tuple[list[Used], bool]:
    """Those of some triples, and whether the triples were all that there are.

    A source may keep the triples of one property together, so those of some things are added.
    """
    ways = [
        _first(SAMPLED, "?property", "?s ?property ?o"),
        _first(SAMPLED, "?class", "?s a ?class"),
        f"{{ SELECT (1 AS ?more) {{ ?s ?p ?o }} LIMIT 1 OFFSET {SAMPLED} }}",
    ]
    if things:
        ways.append(_first(SAMPLED, "?property", f"{values('s', things)} ?s ?property ?o"))
        ways.append(_first(SAMPLED, "?class", f"{values('s', things)} ?s a ?class"))
    rows = client.select(["property", "class", "more"], "\nUNION ".join(ways))
    return _used(rows), not any("more" in row for row in rows)


def every_term(client: Client) -> list[Used]:
    rows = []
    for name, pattern in (("property", "?s ?property ?o"), ("class", "?s a ?class")):
        client.start_clock()
        rows += client.select([name], pattern)
    return _used(rows)


def terms_among(client: Client, iris: Iterable[str]) -> list[Used]:
    rows = []
    for some in batches(sorted(iris_among(iris)), VALUES_PER_QUERY):
        properties = f"{values('property', some)} FILTER EXISTS {{ ?s ?property ?o }}"
        classes = f"{values('class', some)} FILTER EXISTS {{ ?s a ?class }}"
        rows += client.select(["property", "class"], f"{{ {properties} }}\nUNION {{ {classes} }}")
    return _used(rows)


def examples(client: Client, properties: Sequence[str]) -> list[Row]:
    """One triple of each: with a number, if one of the first few has, as some say "unknown"."""

    def example(p: str) -> str:
        few = _first(_FEW, "?s ?o", f"?s {p} ?o")
        return f"{{ SELECT ?s ({p} AS ?p) ?o {{ {few} }} ORDER BY DESC(isNumeric(?o)) LIMIT 1 }}"

    rows = []
    for some in batches(properties, _EXAMPLES_PER_QUERY):
        rows += client.select("spo", "\nUNION ".join(map(example, map(spelt, some))), len(some))
    return rows


def typed_examples(
    client: Client, properties: Sequence[str], size: int, things: Sequence[str]
) -> list[Row]:
    """Some triples of each property, with the classes of their ends.

    A property's first triples may all have one value, so those of some things are added.
    """
    # Only within the same query can a blank node be asked for its classes.
    typed = "OPTIONAL { ?s a ?s_class } OPTIONAL { ?o a ?o_class }"
    ways = [
        f"{{ {_first(size, '?s ?o', f'?s {p} ?o')} {typed} BIND({p} AS ?p) }}"
        for p in map(spelt, properties)
    ]
    if things:
        about = f"{values('s', things)} ?s ?p ?o FILTER(?p != <{TYPE}>)"
        ways.append(f"{{ {_first(2 * FETCHED, '?s ?p ?o', about)} {typed} }}")
    rows = []
    for some in batches(ways, _EXAMPLES_PER_QUERY):
        names = [*"spo", "s_class", "o_class"]
        rows += client.select(names, "\nUNION ".join(some), client.most_rows)
    wanted = set(properties)
    return [row for row in rows if row["p"] in wanted]


def axioms(client: Client, stating: Collection[str], declaring: Collection[str]) -> list[Triple]:
    """In one query, as a blank node has its name only within one."""
    ways = [f"{{ {values('p', stating)} ?s ?p ?o }}"] * bool(stating)
    ways += [f"{{ {values('o', declaring)} ?s a ?o BIND(<{TYPE}> AS ?p) }}"] * bool(declaring)
    ways += [f"{{ ?x <{one}>/<{REST}>* ?s . ?s ?p ?o }}" for one in _WITH_LISTS if one in stating]
    rows = client.select("spo", "\nUNION ".join(ways)) if ways else []
    return [(str(row["s"]), str(row["p"]), row["o"]) for row in rows]


def iris_among(terms: Iterable[RdfTerm]) -> list[str]:
    return list(filter(is_nameable, dict.fromkeys(terms)))


def batches(items: Sequence[Item], size: int) -> Iterator[Sequence[Item]]:
    return (items[at : at + size] for at in range(0, len(items), size))


def _first(number: int, variables: str, pattern: str) -> str:
    return f"{{ SELECT {variables} {{ {pattern} }} LIMIT {number} }}"


def _used(rows: Sequence[Row]) -> list[Used]:
    return sorted(
        Used(iri, name == "class")
        for name in ("class", "property")
        for iri in iris_among([row[name] for row in rows if name in row])
    )
