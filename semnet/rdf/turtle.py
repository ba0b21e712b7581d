"""rdflib's Turtle parser, held to the grammar of the W3C's recommendation.

It was made for N3, so it takes paths and bad escapes in silence, refuses some good names, and
respells numbers. Here it keeps the brackets and lists, and is given Turtle's own terminals.
"""

from __future__ import annotations

import re
from typing import Any

import rdflib
from rdflib.plugins.parsers import notation3

from semnet.errors import RdfError
from semnet.rdf.iris import NOT_IN_IRI, resolved
from semnet.rdf.terms import TYPE, XSD

LINE_END = re.compile(r"\r\n?|\n")

# PN_CHARS_BASE and PN_CHARS
_LETTER = (
    "A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_INNER = _LETTER + "_0-9\\-\xb7\u0300-\u036f\u203f\u2040"
_CODED = r"%[0-9A-Fa-f]{2}|\\[_~.!$&'()*+,;=/?#@%-]"
# Atomic groups, because a possessive one keeps half of a failed round before Python 3.11.5.
_REST = rf"(?>(?:\.*[{_INNER}]+)*)"
_PREFIX = rf"(?:[{_LETTER}]{_REST})?"
_LOCAL = rf"(?:[{_LETTER}_:0-9]|{_CODED})(?>(?:\.*(?:[{_INNER}:]+|{_CODED}))*)"
_NAME = re.compile(rf"({_PREFIX}):({_LOCAL}|)|_:([{_LETTER}_0-9]{_REST})")
_IRI = re.compile(r"<([^>\r\n]*)>")
# Files that were joined have a byte-order mark in the middle.
_GAP = r"(?>(?:[ \t\r\n\ufeff]+|#[^\r\n]*)*)"
_SPACE = re.compile(_GAP)
_DIRECTIVE = re.compile(rf"(?:@prefix|(?i:prefix)(?=[\s#])){_GAP}({_PREFIX}):|@base|(?i:base)")
_STRING = re.compile(
    r"""(["'])(?:\1\1((?>(?:[^"'\\]+|\\.|(?!\1\1\1)["'])*))\1\1\1"""
    r"""|(?!\1\1)((?>(?:[^"'\\\r\n]+|\\.|(?!\1)["'])*))\1)"""
    rf"(?:{_GAP}(?:@([A-Za-z]+(?:-[A-Za-z0-9]+)*)|(\^\^)))?",
    re.DOTALL,
)
_BARE = re.compile(
    r"(?P<double>[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)[eE][+-]?[0-9]+)"
    r"|(?P<decimal>[+-]?[0-9]*\.[0-9]+)|(?P<integer>[+-]?[0-9]+)|(?P<boolean>true|false)"
)
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U(00(?:0[0-9A-Fa-f]|10)[0-9A-Fa-f]{4})|.?)")
_IN_STRINGS = dict(zip([f"\\{one}" for one in "tbnrf\"'\\"], "\t\b\n\r\f\"'\\", strict=True))


class TurtleParser(notation3.SinkParser):  # type: ignore[misc]
    """As in rdflib, a method adds what it reads to `found`, and gives the next position or -1."""

    def __init__(self, graph: rdflib.Graph, base: str) -> None:
        super().__init__(notation3.RDFSink(graph), baseURI=base.partition("#")[0], turtle=True)
        self.startDoc()
        self.prefixes: dict[str, str] = {}
        self.blanks: dict[str, rdflib.BNode] = self._anonymousNodes
        self._base = base
        self._reached = 0

    def read(self, text: str) -> None:
        """Raises RdfError, with the line, for a text that is not well formed."""
        self._reached = 0
        try:
            self.feed(text + "\n")
        except RecursionError:
            why = "the brackets are nested too deeply"
        except notation3.BadSyntax as error:
            why = str(error._why).replace("objectList expected", "expected an object")
        except ValueError as error:
            why = str(error)
        else:
            return
        raise RdfError(why, len(LINE_END.findall(text, 0, self._reached)) + 1)

    def skipSpace(self, text: str, at: int) -> int:
        space = _SPACE.match(text, at)
        if not space or space.end() == len(text):
            return -1
        self._reached = space.end()
        return self._reached

    def directiveOrStatement(self, text: str, at: int) -> int:
        found: list[Any] = []
        if not _NAME.match(text, at) and (directive := _DIRECTIVE.match(text, at)):
            start = self.skipSpace(text, directive.end())
            if text[start] != "<":
                raise ValueError("expected an IRI between < and >")
            end = self.uri_ref2(text, start, found)
            if directive[1] is None:
                self._base = str(found[0])
            else:
                self.prefixes[directive[1]] = str(found[0])
            return self.checkDot(text, end) if text[at] == "@" else end
        if (start := self.path(text, at, found)) < 0:
            return -1
        is_described = text[at] == "[" and self.skipSpace(text, at + 1) < start - 1
        end = self.property_list(text, start, found[0])
        if end == self.skipSpace(text, start) and not is_described:
            raise ValueError("expected a predicate")
        return self.checkDot(text, end)

    def checkDot(self, text: str, at: int) -> int:
        if text[at := self.skipSpace(text, at)] != ".":
            raise ValueError("expected '.' at the end of a statement")
        return at + 1

    def property_list(self, text: str, at: int, subject: Any) -> int:
        if text[self.skipSpace(text, at)] == ";":
            raise ValueError("expected a predicate")
        return int(super().property_list(text, at, subject))

    def verb(self, text: str, at: int, found: list[Any]) -> int:
        names: list[Any] = []
        if (end := self.uri_ref2(text, at, names)) < 0 and text[at] == "a":
            end, names = at + 1, [rdflib.URIRef(TYPE)]
        found += [("->", name) for name in names]
        return end

    def path(self, text: str, at: int, found: list[Any]) -> int:
        """Any subject or object."""
        if text[at := self.skipSpace(text, at)] in "[(":
            return int(self.node(text, at, found))
        if text[at] in "\"'":
            return self._string(text, at, found)
        if (end := self.uri_ref2(text, at, found)) < 0 and (bare := _BARE.match(text, at)):
            found.append(rdflib.Literal(bare[0], datatype=f"{XSD}{bare.lastgroup}"))
            return bare.end()
        return end

    object = path

    def uri_ref2(self, text: str, at: int, found: list[Any]) -> int:
        if text[at := self.skipSpace(text, at)] == "<":
            if not (given := _IRI.match(text, at)):
                raise ValueError("an IRI lacks its closing >")
            if bad := NOT_IN_IRI.search(iri := _unescaped(given[1], {})):
                raise ValueError(f"an IRI cannot hold {bad[0]!r}; write it as %{ord(bad[0]):02X}")
            found.append(rdflib.URIRef(resolved(iri, self._base)))
        elif not (given := _NAME.match(text, at)):
            return -1
        elif given[3]:
            found.append(self.anonymousNode(given[3]))
        elif given[1] in self.prefixes:
            found.append(rdflib.URIRef(self.prefixes[given[1]] + given[2].replace("\\", "")))
        else:
            raise ValueError(f'the prefix "{given[1]}:" is not declared')
        return given.end()

    def _string(self, text: str, at: int, found: list[Any]) -> int:
        if not (string := _STRING.match(text, at)):
            raise ValueError("a string lacks its closing quote")
        _, long, short, language, is_typed = string.groups()
        value = _unescaped(long or short or "", _IN_STRINGS)
        datatype: list[Any] = []
        end = self.uri_ref2(text, string.end(), datatype) if is_typed else string.end()
        if end < 0 or any(isinstance(one, rdflib.BNode) for one in datatype):
            raise ValueError("expected an IRI after ^^")
        found.append(rdflib.Literal(value, language, *datatype))
        return end


def _unescaped(text: str, letters: dict[str, str]) -> str:
    def character(escape: re.Match[str]) -> str:
        if code := escape[1] or escape[2]:
            return chr(int(code, 16))
        if escape[0] not in letters:
            raise ValueError(f"{escape[0]} is a bad escape")
        return letters[escape[0]]

    if "\\" not in text:
        return text
    try:  # Java writes a character past U+FFFF as two escapes.
        return _ESCAPE.sub(character, text).encode("utf-16", "surrogatepass").decode("utf-16")
    except UnicodeError:
        raise ValueError("an escape stands for half of a character") from None
