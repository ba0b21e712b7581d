"""Taking triples from rdflib's parsers, as they were written."""

from __future__ import annotations

import logging
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import rdflib
from rdflib.store import Store

from semnet.rdf.formats import Document
from semnet.rdf.terms import Literal, RdfTerm

_RESPACERS = ("_normalise_XSD_STRING", "_strip_and_collapse_whitespace")
_rdflib_is_free = threading.Lock()  # its settings are the whole process's


@contextmanager
def graph_into(document: Document) -> Iterator[rdflib.Graph]:
    """A graph for a parser to fill."""
    with _rdflib_is_free, _as_written():
        yield rdflib.Graph(_Sink(document))


class _Sink(Store):  # type: ignore[misc]
    """Takes triples from a parser, in their order and without rdflib's indexes."""

    context_aware = graph_aware = True

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._resources: dict[Any, str] = {}

    def add(self, triple: Any, context: object = None, quoted: bool = False) -> None:
        subject, predicate, value = triple
        if isinstance(subject, rdflib.Literal) or not isinstance(predicate, rdflib.URIRef):
            raise ValueError("a subject cannot be a literal, and a predicate must be an IRI")
        resource = self._resource
        self.document.triples.append((resource(subject), resource(predicate), self._term(value)))

    def bind(self, prefix: str, namespace: str, override: bool = True) -> None:
        self.document.prefixes.setdefault(prefix or "", str(namespace))

    def add_graph(self, graph: object) -> None:
        pass

    def _term(self, term: Any) -> RdfTerm:
        if type(term) is not rdflib.Literal:
            return self._resource(term)
        datatype = self._resource(term.datatype) if term.datatype else ""
        return Literal(str(term), datatype, term.language or "")

    def _resource(self, term: Any) -> str:
        if (found := self._resources.get(term)) is None:
            is_iri = not isinstance(term, rdflib.BNode)
            found = self._resources[term] = str(term) if is_iri else f"_:b{len(self._resources)}"
        return found


@contextmanager
def _as_written() -> Iterator[None]:
    """rdflib would respell literals, and log a traceback for each one that is ill-typed."""
    logger, terms = logging.getLogger("rdflib"), vars(rdflib.term)
    # No setting keeps the spaces of a token or a normalized string.
    respacers = {name: terms[name] for name in _RESPACERS if name in terms}
    before = rdflib.NORMALIZE_LITERALS, logger.level
    rdflib.NORMALIZE_LITERALS = False
    terms.update(dict.fromkeys(respacers, str))
    logger.setLevel(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        rdflib.NORMALIZE_LITERALS = before[0]
        terms.update(respacers)
        logger.setLevel(before[1])
