"""The four formats, through rdflib's parsers. Nothing that a file names is ever fetched."""

from __future__ import annotations

import json
import logging
import re
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeAlias
from xml.parsers import expat
from xml.sax import SAXParseException

import rdflib
from rdflib.exceptions import ParserError
from rdflib.plugins.parsers import ntriples, rdfxml
from rdflib.store import Store

from semnet.errors import RdfError
from semnet.rdf.formats import Document, Format
from semnet.rdf.iris import NOT_IN_IRI, SCHEME
from semnet.rdf.terms import OWL, Literal, RdfTerm, is_blank
from semnet.rdf.turtle import LINE_END, TurtleParser

#: Gives a text in pieces that end with lines. It may be called again.
Pieces: TypeAlias = Callable[[], Iterable[str]]

LONGEST_ENTITY = 100_000
_RESPACERS = ("_normalise_XSD_STRING", "_strip_and_collapse_whitespace")
_BAD_LABEL = re.compile(r"_:[\w.-]*:")
_ENTITY = re.compile(r"&([^&;\s]+);")
_XML_PLACE = re.compile(r"^.*?:\d+:\d+: ")
_rdflib_is_free = threading.Lock()  # its settings are the whole process's


def read(pieces: Pieces, form: Format, base: str) -> Document:
    """Raises RdfError, with the line, for a text that is not well formed."""
    reader = {Format.RDF_XML: _xml, Format.JSON_LD: _json, Format.TURTLE: _turtle}.get(form)
    with _rdflib_is_free, _as_written():
        sink = _Sink()
        try:
            (reader or _lines)(pieces, sink, base)
        except _NotLines:  # It may be Turtle, whose parser also says better what is wrong.
            _turtle(pieces, sink := _Sink(), base)
    document = sink.document
    document.unfetched += [str(o) for _, p, o in document.triples if p == OWL + "imports"]
    return document


class _NotLines(Exception):
    pass


class _Sink(Store):  # type: ignore[misc]
    """Takes triples from a parser, in their order and without rdflib's indexes."""

    context_aware = graph_aware = True

    def __init__(self) -> None:
        super().__init__()
        self.document = Document()
        self._resources: dict[Any, str] = {}

    def add(self, triple: Any, context: object = None, quoted: bool = False) -> None:
        self.triple(*triple)

    def triple(self, subject: Any, predicate: Any, value: Any) -> None:
        if isinstance(subject, rdflib.Literal) or not isinstance(predicate, rdflib.URIRef):
            raise ValueError("a subject cannot be a literal, and a predicate must be an IRI")
        resource = self._resource
        self.document.triples.append((resource(subject), resource(predicate), self._term(value)))

    def bind(self, prefix: str, namespace: str, override: bool = True) -> None:
        self.document.prefixes.setdefault(prefix or "", str(namespace))

    def add_graph(self, graph: object) -> None:
        pass

    def iris(self) -> Iterator[str]:
        return (one for one in self._resources.values() if not is_blank(one))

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


def _lines(pieces: Pieces, sink: _Sink, base: str) -> None:
    parser, strict = ntriples.W3CNTriplesParser(sink), TurtleParser(rdflib.Graph(sink), base)
    try:
        for piece in pieces():
            for line in LINE_END.split(piece):
                # The quick parser checks neither escapes nor the labels of blank nodes.
                if "\\" in line or ("_:" in line and _BAD_LABEL.search(line)):
                    strict.read(line)
                else:
                    parser.line = line
                    parser.parseline(strict.blanks)
    except (ParserError, RdfError, ValueError):
        raise _NotLines from None
    if any(NOT_IN_IRI.search(iri) or not SCHEME.match(iri) for iri in sink.iris()):
        raise _NotLines


def _turtle(pieces: Pieces, sink: _Sink, base: str) -> None:
    parser = TurtleParser(rdflib.Graph(sink), base)
    parser.read("".join(pieces()))
    sink.document.prefixes |= parser.prefixes


def _xml(pieces: Pieces, sink: _Sink, base: str) -> None:
    _check_entities(pieces, sink.document.unfetched)
    source = rdflib.parser.InputSource(base)
    source.setPublicId(base)
    parser = rdfxml.create_parser(source, rdflib.Graph(sink))
    parser.setFeature("http://xml.org/sax/features/external-general-entities", False)
    parser._source = source  # as `parse` would set it, for the base and the line
    parser.getContentHandler().setDocumentLocator(parser)
    try:
        for at, piece in enumerate(pieces()):
            parser.feed(piece if at else _without_leading_space(piece))
            parser._parser.buffer_text = True  # rdflib joins a text's parts in quadratic time
        parser.close()
    except SAXParseException as error:
        raise RdfError(error.getMessage(), error.getLineNumber()) from None
    except (ParserError, ValueError, TypeError, AttributeError) as error:
        raise RdfError(_XML_PLACE.sub("", str(error)), parser.getLineNumber()) from None


def _without_leading_space(text: str) -> str:
    """XML allows nothing before its declaration, so the space goes after it."""
    return re.sub(r"\A(\s+)(<\?xml[^>]*>)", r"\2\1", text)


def _check_entities(pieces: Pieces, unfetched: list[str]) -> None:
    """Read as far as the first element, noting what lies outside and sizing what is declared."""
    parser = expat.ParserCreate()
    values: dict[str, tuple[str, int]] = {}

    def declared(name: str, _: object, value: str | None, *place: str | None) -> None:
        if value is None:
            unfetched.append(str(place[1]))
        else:
            values.setdefault(name, (value, parser.CurrentLineNumber))

    def finished() -> None:
        # Sizes only grow, so rounds settle them all, or pass the limit.
        sizes = dict.fromkeys(values, 0)
        for _ in range(min(len(values), 50)):
            for name, (value, line) in values.items():
                sizes[name] = len(value) + sum(sizes.get(one, 0) for one in _ENTITY.findall(value))
                if sizes[name] > LONGEST_ENTITY:
                    why = (
                        f"the entity {name} expands past the limit of {LONGEST_ENTITY:,} characters"
                    )
                    raise RdfError(why, line)

    def started(*_: object) -> None:
        raise StopIteration

    parser.EntityDeclHandler = declared
    parser.StartDoctypeDeclHandler = lambda _, dtd, *__: unfetched.extend([dtd] if dtd else [])
    parser.EndDoctypeDeclHandler = finished
    parser.StartElementHandler = started
    with suppress(StopIteration, expat.ExpatError):  # the real parse reports bad syntax
        for at, piece in enumerate(pieces()):
            parser.Parse(piece if at else _without_leading_space(piece))


def _json(pieces: Pieces, sink: _Sink, base: str) -> None:
    from rdflib.plugins.parsers.jsonld import to_rdf

    unfetched = sink.document.unfetched

    def local(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        """An object without the contexts that it names by address."""
        found = dict(pairs)
        if "@import" in found:
            unfetched.append(str(found.pop("@import")))
        if found.get("@context") is not None:
            contexts = [found.pop("@context")]
            kept: list[Any] = []
            for one in contexts:  # it grows
                if isinstance(one, list):
                    contexts += one
                else:
                    (unfetched if isinstance(one, str) else kept).append(one)
            found |= {"@context": kept[0] if len(kept) == 1 else kept} if kept else {}
        return found

    try:
        data = json.loads("".join(pieces()), object_pairs_hook=local)
        to_rdf(data, rdflib.Graph(sink), base, version=1.1)
    except json.JSONDecodeError as error:
        raise RdfError(error.msg, error.lineno) from None
    except RecursionError:
        raise RdfError("the brackets are nested too deeply") from None
    except Exception as error:  # rdflib checks little, and fails where a value has the wrong type
        raise RdfError(f"it is JSON, but not JSON-LD: {error}") from None
