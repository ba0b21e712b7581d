"""RDF/XML, through rdflib's parser."""

from __future__ import annotations

import re
from contextlib import suppress
from xml.parsers import expat
from xml.sax import SAXParseException

import rdflib
from rdflib.exceptions import ParserError
from rdflib.plugins.parsers import rdfxml

from semnet.errors import RdfError
from semnet.rdf.formats import Document, Pieces
from semnet.rdf.sink import graph_into

LONGEST_ENTITY = 100_000
_ENTITY = re.compile(r"&([^&;\s]+);")
_XML_PLACE = re.compile(r"^.*?:\d+:\d+: ")


def read_xml(pieces: Pieces, base: str) -> Document:
    document = Document()
    _check_entities(pieces, document.unfetched)
    with graph_into(document) as graph:
        _parse(pieces, graph, base)
    return document


def _parse(pieces: Pieces, graph: rdflib.Graph, base: str) -> None:
    source = rdflib.parser.InputSource(base)
    source.setPublicId(base)
    parser = rdfxml.create_parser(source, graph)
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
