"""The classes and properties of the loaded graphs as things, of which questions can be asked.

A load makes them words and rules. Here they are described in plain triples, from the ledger.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from semnet.contents import Contents
from semnet.rdf import ledger
from semnet.rdf.conventions import outline_as_meant
from semnet.rdf.outline import Outline, is_built_in
from semnet.rdf.terms import OWL, RDF, RDFS, SKOS, TYPE, RdfTerm, Triple, is_blank, local_name
from semnet.schema import GLOSSARY

#: By the local name of a predicate, so that schema.org's and DCMI's count too.
_RELATIONS = {
    "subClassOf": "hasDirectSuperclass",
    "subPropertyOf": "hasDirectSuperproperty",
    **dict.fromkeys(["domain", "domainIncludes"], "hasDomain"),
    **dict.fromkeys(["range", "rangeIncludes"], "hasRange"),
    "inverseOf": "hasInverse",
    **dict.fromkeys(["equivalentClass", "equivalentProperty"], "hasEquivalent"),
    "disjointWith": "isDisjointWith",
}
#: Each of these has the facts of another: as it is, or the other way round.
_RENAMED = {
    **dict.fromkeys(["hasSuperclass", "hasParent"], "hasDirectSuperclass"),
    "hasSuperproperty": "hasDirectSuperproperty",
    "hasAncestor": "hasSuperclass",
    "hasSynonym": "hasAlternativeLabel",
}
_INVERSES = {
    **{
        f"has{way}Sub{of}": f"has{way}Super{of}"
        for way in ("", "Direct")
        for of in ("class", "property")
    },
    "hasChild": "hasParent",
    "hasDescendant": "hasAncestor",
    "hasProperty": "hasDomain",
    **{one: one for one in ("hasInverse", "hasEquivalent", "isDisjointWith")},
}
_LABELS = {SKOS + "prefLabel": "hasPreferredLabel", SKOS + "altLabel": "hasAlternativeLabel"}
#: A class with more instances than this is asked about in the ordinary way.
_MOST_INSTANCES = 100


def glossary(contents: Contents) -> list[Triple]:
    entries = [entry for head in ledger.loads(contents) for entry in ledger.entries(contents, head)]
    outline = outline_as_meant(
        [triple for triple, nodes in entries if all(one._believed for one in nodes)]
    )
    terms = {one for one in outline.terms if isinstance(one, str) and not is_blank(one)}
    about = [triple for triple in outline.triples if triple[0] in terms]
    found: list[Triple] = [(term, TYPE, GLOSSARY + kind) for term, kind in _kinds(about, terms)]
    for subject, predicate, value in about:
        if (relation := _RELATIONS.get(local_name(predicate))) is not None:
            found += _related(outline, subject, relation, value)
        elif not (is_built_in(predicate) or is_built_in(value)) or predicate == RDFS + "label":
            found.append((subject, predicate, value))
    # A blank node has its name only within one document.
    blanks = {value for _, _, value in found if is_blank(value)}
    found += [outline.triples[at] for at in outline.facts if outline.triples[at][0] in blanks]
    return [*found, *_instances(outline), *_labels(outline), *_axioms()]


def _axioms() -> Iterator[Triple]:
    for one, other in _RENAMED.items():
        yield GLOSSARY + other, RDFS + "subPropertyOf", GLOSSARY + one
    for one, other in _INVERSES.items():
        yield GLOSSARY + one, OWL + "inverseOf", GLOSSARY + other
    for one in ("hasSuperclass", "hasSuperproperty"):
        yield GLOSSARY + one, TYPE, OWL + "TransitiveProperty"


def _instances(outline: Outline) -> list[Triple]:
    facts = [outline.triples[at] for at in outline.facts]
    typed = [
        (str(kind), x) for x, predicate, kind in facts if predicate == TYPE and not is_blank(x)
    ]
    sizes = Counter([kind for kind, _ in typed])
    return [
        (kind, GLOSSARY + "hasInstance", x) for kind, x in typed if sizes[kind] <= _MOST_INSTANCES
    ]


def _labels(outline: Outline) -> Iterator[Triple]:
    """Labels only name a thing, but a thesaurus is asked for them."""
    for subject, predicate, value in outline.triples:
        if predicate in _LABELS and not is_blank(subject):
            yield subject, GLOSSARY + _LABELS[predicate], value


def _kinds(about: list[Triple], terms: set[str]) -> Iterator[tuple[str, str]]:
    """A term that is not declared is known by the axioms that it is in."""
    for subject, predicate, value in about:
        name = local_name(value) if isinstance(value, str) else ""
        if predicate == TYPE and is_built_in(value):
            yield from [(subject, "Property")] * name.endswith("Property")
            yield subject, name
        elif predicate in (RDFS + "subClassOf", RDFS + "subPropertyOf"):
            kind = local_name(predicate).removeprefix("sub").removesuffix("Of")
            ends = [one for one in (subject, value) if one in terms and not is_built_in(one)]
            yield from [(str(one), kind) for one in ends]
        elif predicate in (RDFS + "domain", RDFS + "range"):
            yield subject, "Property"


def _related(outline: Outline, subject: str, relation: str, value: RdfTerm) -> Iterator[Triple]:
    is_superclass = relation == "hasDirectSuperclass"
    if not is_blank(value):
        if value != subject and value not in (OWL + "Thing", RDFS + "Resource", RDF + "Property"):
            yield subject, GLOSSARY + relation, value
            # "Which subclasses of Building are hotels?"
            yield from [(subject, TYPE, value)] * (is_superclass and not is_built_in(value))
    elif is_superclass:  # A margherita has some tomato as topping.
        link = outline.value(value, OWL + "onProperty")
        for end in ("someValuesFrom", "hasValue"):
            ends = [one for one in outline.values(value, OWL + end) if not is_blank(one)]
            yield from [(subject, link, one) for one in ends if isinstance(link, str)]
    elif relation in ("hasDomain", "hasRange"):
        members = outline.items(outline.value(value, OWL + "unionOf"))
        yield from [(subject, GLOSSARY + relation, one) for one in members if not is_blank(one)]
