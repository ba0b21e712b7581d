"""The formats as text, in the order of the triples and with every literal as it is.

rdflib's serializers would round a double in Turtle, and order their output by the hash seed.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import chain, groupby
from operator import itemgetter
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from semnet.errors import RdfError
from semnet.rdf.formats import Document, Format
from semnet.rdf.iris import NOT_IN_IRI
from semnet.rdf.terms import (
    FIRST,
    GATN,
    OWL,
    RDF,
    RDFS,
    REST,
    TOLD,
    TYPE,
    XSD,
    Literal,
    RdfTerm,
    Triple,
    is_blank,
)

_USUAL = {"rdf": RDF, "rdfs": RDFS, "owl": OWL, "xsd": XSD, "gatn": GATN, "told": TOLD}
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_CODED_IN_STRING = re.compile(r'[\x00-\x1f"\\\x7f\x85\u2028\u2029\ud800-\udfff\ufeff]')
_CODED_IN_IRI = re.compile(r'[\s\x00-\x1f<>"{}|^`\\\ud800-\udfff\ufeff]')
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_PLAIN_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_-]*\Z")
_XML_NAME = re.compile(r"[^\W\d][\w.-]*\Z")
_XML_SYNTAX = [
    RDF + name
    for name in (
        "RDF",
        "Description",
        "ID",
        "about",
        "parseType",
        "resource",
        "nodeID",
        "datatype",
        "li",
    )
]


def write(document: Document, form: Format) -> str:
    """Raises RdfError for what the format cannot hold."""
    if form is not Format.RDF_XML:
        for term in dict.fromkeys(chain.from_iterable(document.triples)):
            if isinstance(term, str) and NOT_IN_IRI.search(term):
                raise RdfError(f"{form.value} cannot hold the IRI {term!r}; use RDF/XML")
    writer = {Format.TURTLE: _turtle, Format.RDF_XML: _xml, Format.JSON_LD: _json}.get(form)
    return "".join((writer or _lines)(document))


def written(term: RdfTerm) -> str:
    r"""As N-Triples, Turtle and SPARQL all write it.

    >>> print(written(Literal('a "b"\n', "", "en")))
    "a \"b\"\n"@en
    """
    if isinstance(term, str):
        return term if is_blank(term) else f"<{_CODED_IN_IRI.sub(_coded, term)}>"
    text = _CODED_IN_STRING.sub(lambda one: _ESCAPES.get(one[0]) or _coded(one), term.text)
    if term.datatype:
        return f'"{text}"^^{written(term.datatype)}'
    return f'"{text}"@{term.language}' if term.language else f'"{text}"'


def _coded(character: re.Match[str]) -> str:
    return f"\\u{ord(character[0]):04X}"


def _lines(document: Document) -> Iterator[str]:
    return (f"{written(s)} {written(p)} {written(o)} .\n" for s, p, o in document.triples)


def _turtle(document: Document) -> Iterator[str]:
    given = _USUAL | document.prefixes
    prefixes = {
        iri: name for name, iri in given.items() if re.fullmatch(r"([A-Za-z]\w*)?", name, re.ASCII)
    }
    used: dict[str, str] = {}

    def short(term: RdfTerm) -> str:
        if isinstance(term, Literal):
            return (
                f"{written(Literal(term.text))}^^{short(term.datatype)}"
                if term.datatype
                else written(term)
            )
        cut = max(term.rfind("#"), term.rfind("/")) + 1
        if term[:cut] not in prefixes or not _PLAIN_NAME.match(term, cut):
            return written(term)
        used[prefixes[term[:cut]]] = term[:cut]
        return f"{prefixes[term[:cut]]}:{term[cut:]}"

    lists, others = _arc_lists(document.triples)

    def spelt(value: RdfTerm) -> str:
        return f"( {' '.join(map(short, lists[value]))} )" if value in lists else short(value)

    statements = []
    for subject, triples in groupby(others, itemgetter(0)):
        said = [f"{'a' if p == TYPE else short(p)} {spelt(o)}" for _, p, o in triples]
        statements.append(f"\n{short(subject)} " + " ;\n    ".join(said) + " .\n")
    yield from (f"@prefix {name}: {written(used[name])} .\n" for name in sorted(used))
    yield from statements


def _arc_lists(triples: list[Triple]) -> tuple[dict[RdfTerm, list[RdfTerm]], list[Triple]]:
    """The lists of gatn:arcs, each of which an export puts right after its triple, and the rest."""
    lists: dict[RdfTerm, list[RdfTerm]] = {}
    others: list[Triple] = []
    head = cell = None
    for subject, predicate, value in triples:
        if subject != cell or head is None or predicate not in (FIRST, REST):
            others.append((subject, predicate, value))
            head = cell = value if predicate == GATN + "arcs" and is_blank(value) else None
        elif predicate == FIRST:
            lists.setdefault(head, []).append(value)
        else:
            cell = value
    return lists, others


def _xml(document: Document) -> Iterator[str]:
    namespaces = {RDF: "rdf"}
    names = {iri: name for name, iri in (_USUAL | document.prefixes).items()}
    elements: dict[str, str] = {}
    for predicate in dict.fromkeys([triple[1] for triple in document.triples]):
        if not (local := _XML_NAME.search(predicate, 1)) or predicate in _XML_SYNTAX:
            raise RdfError(f"RDF/XML cannot name the property <{predicate}>; use another format")
        namespace = predicate[: local.start()]
        name = names.get(namespace, "")
        if not _PLAIN_NAME.match(name) or re.fullmatch(r"rdf|ns\d+|(?i:xml).*", name):
            name = f"ns{len(namespaces)}"
        elements[predicate] = f"{namespaces.setdefault(namespace, name)}:{local[0]}"
    declared = [f"\n    xmlns:{name}={quoteattr(iri)}" for iri, name in namespaces.items()]
    yield f'<?xml version="1.0" encoding="utf-8"?>\n<rdf:RDF{"".join(declared)}>\n'
    for subject, triples in groupby(document.triples, itemgetter(0)):
        lines = [f"  <rdf:Description {_reference('about', subject)}>\n"]
        lines += [
            f"    {_element(elements[predicate], value)}\n" for _, predicate, value in triples
        ]
        if bad := _NOT_IN_XML.search(text := "".join(lines)):
            raise RdfError(f"XML cannot hold the character {_coded(bad)}; use another format")
        yield text + "  </rdf:Description>\n"
    yield "</rdf:RDF>\n"


def _reference(attribute: str, resource: str) -> str:
    if is_blank(resource):
        return f'rdf:nodeID="{resource[2:]}"'
    return f"rdf:{attribute}={quoteattr(resource)}"


def _element(name: str, value: RdfTerm) -> str:
    if isinstance(value, str):
        return f"<{name} {_reference('resource', value)}/>"
    kind = f" rdf:datatype={quoteattr(value.datatype)}" if value.datatype else ""
    language = f" xml:lang={quoteattr(value.language)}" if value.language else ""
    text = escape(value.text, {"\r": "&#13;"})
    return f"<{name}{kind}{language}>{text}</{name}>"


def _json(document: Document) -> Iterator[str]:
    """In the expanded form, which needs no context."""
    objects = []
    for subject, triples in groupby(document.triples, itemgetter(0)):
        described: dict[str, Any] = {"@id": subject}
        for _, predicate, value in triples:
            if predicate == TYPE and isinstance(value, str):
                described.setdefault("@type", []).append(value)
            else:
                described.setdefault(predicate, []).append(_json_value(value))
        objects.append(json.dumps(described))
    yield "[\n" + ",\n".join(objects) + "\n]\n"


def _json_value(value: RdfTerm) -> dict[str, str]:
    if isinstance(value, str):
        return {"@id": value}
    kinds = {"@type": value.datatype, "@language": value.language}
    return {"@value": value.text, **{key: one for key, one in kinds.items() if one}}
