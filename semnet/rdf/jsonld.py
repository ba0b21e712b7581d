"""JSON-LD, through rdflib's parser. Of remote contexts, only schema.org's is known."""

from __future__ import annotations

import json
import re
from functools import partial
from typing import Any

from rdflib.plugins.parsers.jsonld import to_rdf

from semnet.errors import RdfError
from semnet.rdf.formats import Document
from semnet.rdf.sink import graph_into
from semnet.rdf.terms import OWL, RDF, RDFS, SCHEMA, SKOS, XSD

_SCHEMA_ADDRESS = re.compile(
    r"(?i)\s*(?:https?:)?(?://)?(?:www\.)?schema\.org"
    r"(?:/docs/jsonldcontext\.json(?:ld)?|/version/[\w.]+/[\w.-]*)?[/#]*\s*"
)
#: The published context also gives types to dates and addresses. See `conventions` for those.
_SCHEMA_CONTEXT = {
    **{"@vocab": SCHEMA, "id": "@id", "type": "@type"},
    **{"schema": SCHEMA, "rdf": RDF, "rdfs": RDFS, "owl": OWL, "xsd": XSD, "skos": SKOS},
    **{"foaf": "http://xmlns.com/foaf/0.1/", "dcterms": "http://purl.org/dc/terms/"},
}


def read_json(text: str, base: str) -> Document:
    document = Document()
    try:
        data = json.loads(text, object_pairs_hook=partial(_local, document.unread_contexts))
        with graph_into(document) as graph:
            to_rdf(data, graph, base, version=1.1)
    except json.JSONDecodeError as error:
        raise RdfError(error.msg, error.lineno) from None
    except RecursionError:
        raise RdfError("the brackets are nested too deeply") from None
    except Exception as error:  # rdflib checks little, and fails where a value has the wrong type
        raise RdfError(f"it is JSON, but not JSON-LD: {error}") from None
    document.unfetched += document.unread_contexts
    return document


def _local(unread: list[str], pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """An object without the contexts that it names by address."""
    found = dict(pairs)
    if "@import" in found:
        found = _context(str(found.pop("@import")), unread) | found
    if found.get("@context") is not None:
        pending = [found.pop("@context")]
        kept: list[Any] = []
        while pending:
            if isinstance(one := pending.pop(), list):
                pending += reversed(one)
            elif (context := _context(one, unread) if isinstance(one, str) else one) != {}:
                kept.append(context)
        found |= {"@context": kept[0] if len(kept) == 1 else kept} if kept else {}
    return found


def _context(address: str, unread: list[str]) -> dict[str, Any]:
    if _SCHEMA_ADDRESS.fullmatch(address):
        return dict(_SCHEMA_CONTEXT)
    unread.append(address)
    return {}
