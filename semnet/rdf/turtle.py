"""Turtle and TriG by the W3C's grammars, and so N-Triples too; and N-Quads.

rdflib's parser was made for N3: it takes paths and bad escapes in silence, refuses some good names,
respells numbers, and would take most of a load's time.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count, pairwise

from semnet.errors import RdfError
from semnet.rdf.formats import Document
from semnet.rdf.iris import NOT_IN_IRI, resolved
from semnet.rdf.terms import FIRST, NIL, REST, TYPE, XSD, Literal, RdfTerm, is_blank
from semnet.rdf.tokens import BARE, END, IN_STRINGS, Tokens, unescaped

_DATATYPES: dict[str | None, str] = {name: XSD + name for name in BARE.groupindex}


def read_turtle(pieces: Iterable[str], base: str, has_quads: bool) -> Document:
    """Named graphs come as one. Raises RdfError, with the line, if it is not well formed."""
    tokens = Tokens(pieces)
    try:
        return _Parser(tokens, base, has_quads).document()
    except RecursionError:
        raise RdfError("the brackets are nested too deeply", tokens.line) from None
    except ValueError as error:
        raise RdfError(str(error), tokens.line) from None


class _Parser:
    """A method is given the first token of what it reads, and gives back the one that follows."""

    def __init__(self, tokens: Tokens, base: str, has_quads: bool) -> None:
        self._take = tokens.take
        self._base = base
        self._has_quads = has_quads
        self._document = Document()
        self._add = self._document.triples.append
        #: What each token that names a resource has stood for, since the last change of prefixes.
        self._known: dict[str, str] = {}
        self._blanks = map("_:#{}".format, count())

    def document(self) -> Document:
        token = self._take()
        while token != END:
            if subject := self._known.get(token):  # the usual case of `_statement`
                if (token := self._take()) == "{":
                    token = self._graph(token)
                else:
                    token = self._end(self._properties(subject, token))
            elif token in ("@prefix", "@base") or token.lower() in ("prefix", "base"):
                token = self._directive(token)
            elif token.lower() == "graph":
                token = self._graph(self._name_of_graph(self._take()))
            else:
                token = self._graph(token) if token == "{" else self._statement(token)
        return self._document

    def _directive(self, keyword: str) -> str:
        prefix = self._take() if keyword.lower().endswith("prefix") else None
        if prefix is not None and (prefix[-1:] != ":" or prefix.count(":") > 1):
            raise ValueError('expected a prefix such as "ex:"')
        if (token := self._take())[:1] != "<":
            raise ValueError("expected an IRI between < and >")
        iri, prefixes = self._iri(token), self._document.prefixes
        if prefix is None or prefixes.get(prefix[:-1], iri) != iri:
            self._known.clear()
        if prefix is None:
            self._base = iri
        else:
            prefixes[prefix[:-1]] = iri
        return self._stop(self._take()) if keyword[0] == "@" else self._take()

    def _name_of_graph(self, token: str) -> str:
        if not (self._take() == "]" if token == "[" else self._resource(token)):
            raise ValueError("expected the name of a graph")
        return self._take()

    def _graph(self, token: str) -> str:
        if token != "{":
            raise ValueError("expected '{' after the name of a graph")
        token = self._take()
        while token != "}":
            if token == END:
                raise ValueError("expected '}' at the end of a graph")
            token = self._statement(token, is_in_graph=True)
        return self._take()

    def _statement(self, first: str, is_in_graph: bool = False) -> str:
        before = len(self._document.triples)
        subject, token = self._term(first, "a directive or a statement")
        if not isinstance(subject, str):
            raise ValueError("a subject cannot be a literal")
        is_described = len(self._document.triples) > before
        if token == "{" and not (is_in_graph or is_described or first == "("):
            return self._graph(token)
        if not (first == "[" and is_described and token in (".", "}")):
            token = self._properties(subject, token)
        return self._end(token, is_in_graph)

    def _end(self, token: str, is_in_graph: bool = False) -> str:
        if token == ".":
            return self._take()
        if self._has_quads and token.startswith(("<", "_:")):
            self._resource(token)
            token = self._take()
        return token if is_in_graph and token == "}" else self._stop(token)

    def _stop(self, token: str) -> str:
        if token != ".":
            raise ValueError("expected '.' at the end of a statement")
        return self._take()

    def _properties(self, subject: str, token: str) -> str:
        take, known = self._take, self._known
        while True:
            predicate = TYPE if token == "a" else known.get(token) or self._resource(token)
            if predicate is None or predicate[0] == "_":
                raise ValueError("expected a predicate")
            value, token = self._term(take(), "an object")
            if token != ",":
                self._add((subject, predicate, value))
            else:
                token = self._objects(subject, predicate, value)
            if token != ";":
                return token
            while token == ";":
                token = take()
            if token in (".", "]", "}", END):
                return token

    def _objects(self, subject: str, predicate: str, first: RdfTerm) -> str:
        """After a comma. What is within their brackets comes before any of them."""
        values, token = [first], ","
        while token == ",":
            value, token = self._term(self._take(), "an object")
            values.append(value)
        self._document.triples += [(subject, predicate, value) for value in values]
        return token

    def _term(self, token: str, wanted: str) -> tuple[RdfTerm, str]:
        if found := self._known.get(token):
            return found, self._take()
        if token.startswith(('"', "'")):
            return self._string(token)
        if token == "[":
            return self._brackets()
        if token == "(":
            return self._list()
        if found := self._resource(token):
            return found, self._take()
        if bare := BARE.fullmatch(token):
            return Literal(token, _DATATYPES[bare.lastgroup]), self._take()
        raise ValueError(f"expected {wanted}")

    def _brackets(self) -> tuple[str, str]:
        blank, token = next(self._blanks), self._take()
        if token != "]" and self._properties(blank, token) != "]":
            raise ValueError("expected ']'")
        return blank, self._take()

    def _list(self) -> tuple[str, str]:
        items, token = [], self._take()
        while token != ")":
            item, token = self._term(token, "an item or ')'")
            items.append(item)
        cells = [*[next(self._blanks) for _ in items], NIL]
        for item, (cell, rest) in zip(items, pairwise(cells), strict=True):
            self._add((cell, FIRST, item))
            self._add((cell, REST, rest))
        return cells[0], self._take()

    def _string(self, token: str) -> tuple[Literal, str]:
        if len(token) == 1:
            raise ValueError("a string lacks its closing quote")
        text = token[3:-3] if token[:3] == token[0] * 3 else token[1:-1]
        text, token = unescaped(text, IN_STRINGS), self._take()
        if token == "^^":
            datatype = self._known.get(token := self._take()) or self._resource(token)
            if datatype is None or is_blank(datatype):
                raise ValueError("expected an IRI after ^^")
            return Literal(text, datatype), self._take()
        if token[:1] == "@" and token[1:]:
            return Literal(text, "", token[1:]), self._take()
        return Literal(text), token

    def _resource(self, token: str) -> str | None:
        prefix, colon, local = token.partition(":")
        if token[:1] == "<":
            found = self._iri(token)
        elif not colon or token[0] in "\"'":
            return None
        elif prefix == "_":
            found = token
        elif prefix in self._document.prefixes:
            found = self._document.prefixes[prefix] + local.replace("\\", "")
        else:
            raise ValueError(f'the prefix "{prefix}:" is not declared')
        self._known[token] = found
        return found

    def _iri(self, token: str) -> str:
        if token == "<" or "\n" in token or "\r" in token:
            raise ValueError("an IRI lacks its closing >")
        if bad := NOT_IN_IRI.search(iri := unescaped(token[1:-1], {})):
            raise ValueError(f"an IRI cannot hold {bad[0]!r}; write it as %{ord(bad[0]):02X}")
        return resolved(iri, self._base)
