"""What runs a query, within the limits on time and rows."""

from __future__ import annotations

import re
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias, TypeGuard
from urllib.parse import quote

from semnet.errors import EndpointError
from semnet.rdf.terms import XSD, Literal, RdfTerm
from semnet.rdf.writing import written

Row: TypeAlias = dict[str, RdfTerm]

_NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|^`\\]|%(?![0-9A-Fa-f]{2})')
_IRI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:(?://\[[0-9A-Fa-f:.]+\])?[^][#]*(?:#[^][#]*)?")


class Limits(NamedTuple):
    """For one question, each with what to say of the source when it is passed."""

    seconds: float
    too_late: str
    rows: int
    too_much: str


class Client(ABC):
    #: What a message calls it.
    kind: str

    def __init__(self, name: str, limits: Limits) -> None:
        self.name = name
        self.most_rows = limits.rows
        #: Is given each query before it is run.
        self.listener: Callable[[str], None] | None = None
        #: The latest that `select` was asked for.
        self.latest = ""
        self._limits = limits
        self.start_clock()

    def start_clock(self) -> None:
        self._deadline = time.monotonic() + self._limits.seconds

    @abstractmethod
    def close(self) -> None: ...

    def select(self, variables: Sequence[str], pattern: str, limit: int = 0) -> list[Row]:
        """The distinct rows, or `limit` of them. With no limit, too many are an error."""
        if not variables:  # Some servers send a row with nothing bound when they have found none.
            variables, pattern = ["yes"], f"{pattern}\nBIND(1 AS ?yes)"
        rows = self._select(variables, pattern, limit or self.most_rows + 1)
        if not limit and len(rows) > self.most_rows:
            raise self.too_much()
        return rows

    def _select(self, variables: Sequence[str], pattern: str, limit: int) -> list[Row]:
        self.latest = f"{selection(variables, pattern)} LIMIT {limit}"
        return self._rows(self.latest)

    def _rows(self, query: str) -> list[Row]:
        if self.listener:
            self.listener(query)
        return list(filter(None, self._run(query)))

    @abstractmethod
    def _run(self, query: str) -> list[Row]: ...

    def _time_left(self) -> float:
        if (left := self._deadline - time.monotonic()) <= 0:
            raise self._late()
        return left

    def too_much(self) -> EndpointError:
        return self._failure(self._limits.too_much)

    def _late(self) -> EndpointError:
        return self._failure(self._limits.too_late)

    def _failure(self, what: str) -> EndpointError:
        return EndpointError(f"the {self.kind} {self.name} {what}")


def selection(variables: Iterable[str], pattern: str) -> str:
    return f"SELECT DISTINCT {' '.join([f'?{name}' for name in variables])} WHERE {{\n{pattern}\n}}"


def is_nameable(term: RdfTerm) -> TypeGuard[str]:
    """A query can name no blank node, nor a malformed IRI that a lenient loader let in."""
    return isinstance(term, str) and bool(_IRI.fullmatch(term)) and not _NOT_IN_IRI.search(term)


def spelt(term: RdfTerm) -> str:
    """A term in a query. SPARQL undoes escapes before it parses, so an IRI cannot use them."""
    if isinstance(term, Literal):
        return written(term)
    return f"<{_NOT_IN_IRI.sub(lambda found: quote(found[0]), term)}>"


def values(variable: str, terms: Iterable[RdfTerm]) -> str:
    return f"VALUES ?{variable} {{ {' '.join(map(spelt, terms))} }}"


def blank(label: str) -> str:
    """A blank node of the source's, which is none of a file's."""
    return f"_:r{label.encode().hex()}"


def literal(text: str, datatype: str, language: str) -> Literal:
    return Literal(text, "" if language or datatype == XSD + "string" else datatype, language)
