"""Reading a document in any of the formats. Nothing that a file names is ever fetched."""

from __future__ import annotations

from semnet.rdf.formats import Document, Format, Pieces
from semnet.rdf.lines import read_lines
from semnet.rdf.terms import OWL, Triple
from semnet.rdf.turtle import read_turtle

_IMPORTS = OWL + "imports"


def read(pieces: Pieces, form: Format, base: str) -> Document:
    """Raises RdfError, with the line, for a text that is not well formed."""
    # These two need rdflib, which is slow to import.
    if form is Format.RDF_XML:
        from semnet.rdf.rdfxml import read_xml

        document = read_xml(pieces, base)
    elif form is Format.JSON_LD:
        from semnet.rdf.jsonld import read_json

        document = read_json("".join(pieces()), base)
    else:
        has_quads = form is Format.N_QUADS
        quick = None if form is Format.TURTLE else read_lines(pieces(), has_quads)
        document = quick or read_turtle(pieces(), base, has_quads)
    document.triples = _with_numbered_blanks(document.triples)
    document.unfetched += [str(o) for _, p, o in document.triples if p == _IMPORTS]
    return document


def _with_numbered_blanks(triples: list[Triple]) -> list[Triple]:
    """Each takes its place among the resources. A knowledge base knows a file again by these."""
    if not any(s[:1] == "_" or o[:1] == "_" for s, _, o in triples):
        return triples
    names: dict[str, str] = {}

    def name(term: str) -> str:
        if term not in names:
            names[term] = f"_:b{len(names)}" if term.startswith("_:") else term
        return names[term]

    numbered: list[Triple] = []
    for s, p, o in triples:
        numbered.append((name(s), name(p), name(o) if isinstance(o, str) else o))
        if not isinstance(o, str) and o.datatype:
            name(o.datatype)
    return numbered
