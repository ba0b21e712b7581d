"""Running queries in an Oxigraph store, over the union of its graphs. Nothing here can write."""

from __future__ import annotations

from pathlib import Path
from queue import Empty, SimpleQueue
from threading import TIMEOUT_MAX, Thread
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, QuerySolutions, Store

from semnet.errors import EndpointError
from semnet.rdf.endpoint.client import Client, Limits, Row, blank, literal
from semnet.rdf.terms import RdfTerm

#: What pyoxigraph raises for a query that it cannot read, and for files that it cannot.
_FAULTS = (SyntaxError, OSError, RuntimeError, ValueError)


class StoreClient(Client):
    kind = "store"

    def __init__(self, store: Store | str, limits: Limits) -> None:
        """A string is the store's folder."""
        name = str(Path(store).resolve()) if isinstance(store, str) else "that was given"
        super().__init__(name, limits)
        try:
            self._store: Store | None = Store.read_only(store) if isinstance(store, str) else store
        except _FAULTS as error:
            raise EndpointError(f"{store} cannot be opened as an Oxigraph store: {error}") from None

    def close(self) -> None:
        self._store = None

    def _run(self, query: str) -> list[Row]:
        """In a thread: a query cannot be stopped, but the limit and Ctrl-C can end the wait."""
        if (store := self._store) is None:
            raise self._failure("has been closed")
        outcomes: SimpleQueue[list[Row] | Exception] = SimpleQueue()
        seconds = min(self._time_left(), TIMEOUT_MAX)
        Thread(target=lambda: outcomes.put(_outcome(store, query)), daemon=True).start()
        try:
            outcome = outcomes.get(timeout=seconds)
        except Empty:
            raise self._late() from None
        if isinstance(outcome, Exception):
            raise self._failure(f"failed: {outcome}")
        return outcome


def _outcome(store: Store, query: str) -> list[Row] | Exception:
    try:
        # The union is read by slower indexes than the default graph alone.
        has_graphs = next(iter(store.named_graphs()), None) is not None
        solutions = store.query(query, use_default_graph_as_union=has_graphs)
        assert isinstance(solutions, QuerySolutions)
        names = [variable.value for variable in solutions.variables]
        return [
            {name: _term(one) for name, one in zip(names, row, strict=True) if one is not None}
            for row in solutions
        ]
    except _FAULTS as error:
        # Its traceback holds objects that only this thread may drop.
        return error.with_traceback(None)


def _term(term: Any) -> RdfTerm:
    if type(term) is NamedNode:
        return term.value
    if type(term) is Literal:
        return literal(term.value, term.datatype.value, term.language or "")
    return blank(term.value if type(term) is BlankNode else str(term))  # a quoted triple too
