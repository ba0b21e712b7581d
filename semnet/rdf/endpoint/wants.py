"""Fetching the triples that the reasoner's goals call for.

The reasoner notes the goals that the source may have facts for. All of those are fetched at once,
and it runs again, until it wants nothing new. That takes a round for each step of a join, never a
request for each row.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from typing import TypeAlias

from semnet.nodes import Node, Pairs, Term
from semnet.rdf.endpoint.catalogue import Catalogue
from semnet.rdf.endpoint.client import Client, spelt
from semnet.rdf.endpoint.holdings import Holdings
from semnet.rdf.frames import OBJECT, SUBJECT
from semnet.rdf.terms import TYPE, Literal, RdfTerm, value_of
from semnet.reasoning.goals import pairings
from semnet.reasoning.index import Slot
from semnet.reasoning.values import is_number
from semnet.sources import Result

#: A triple with gaps, which are None.
Want: TypeAlias = tuple[RdfTerm | None, str, RdfTerm | None]
#: A query cannot name a blank node, so it asks for them all.
_ANY_BLANK = "_:"
_PER_QUERY = 2_000
_FROM_A_VALUE, _FROM_NOTHING = 10, 1e8


class Fetcher:
    def __init__(self, client: Client, catalogue: Catalogue, holdings: Holdings) -> None:
        self._client = client
        self._catalogue = catalogue
        self._holdings = holdings
        self._wanted: dict[Want, None] = {}
        self.begin()

    def begin(self) -> None:
        self.queries: list[str] = []
        self._fetched: set[Want] = set()
        self._last_fetched: list[Node] = []

    def note(self, wants: Iterable[Want], facts: list[Node]) -> None:
        """These have been met, by these facts."""
        self._fetched.update(wants)
        self._last_fetched = facts[-1:] or self._last_fetched

    def if_in_hand(self, work: Callable[[], Result]) -> Result | None:
        """The result of some reasoning, if it wants nothing that is yet to be fetched."""
        if not self._holdings.stand(self._last_fetched):
            return None
        self._wanted.clear()
        result = work()
        return None if self._wanted else result

    def supplied(self, work: Callable[[], Result]) -> Result:
        """Do some reasoning again and again, until it has all the facts that it wants."""
        if not self._holdings.stand(self._last_fetched):
            self._fetched.clear()
        while True:
            self._wanted.clear()
            result = work()
            if not self._wanted:
                return result
            self._fetch(list(self._wanted))

    def want(self, goal: Pairs) -> None:
        for want in _wants_for(goal, self._catalogue, self._holdings):
            subject, predicate, value = want
            wider = (
                want,
                (None, predicate, value),
                (subject, predicate, None),
                (None, predicate, None),
            )
            if self._fetched.isdisjoint(wider):
                self._wanted[want] = None

    def breadth(self, goal: Pairs) -> float:
        wants = list(_wants_for(goal, self._catalogue, self._holdings))
        is_open = any(s is None and (o is None or p == TYPE) for s, p, o in wants)
        return _FROM_NOTHING if is_open else _FROM_A_VALUE * bool(wants)

    def _fetch(self, wants: list[Want]) -> None:
        facts = self._holdings.facts
        for at in range(0, len(wants), _PER_QUERY):
            before = len(facts)
            rows = self._client.select("spo", _pattern_of(wants[at : at + _PER_QUERY]))
            self.queries.append(self._client.latest)
            self._holdings.take(self._catalogue.with_labels(rows))
            if len(facts) > before:
                self._last_fetched = [next(reversed(facts))]
            if len(facts) > self._client.most_rows:
                raise self._client.too_much()
        self._fetched.update(wants)


def _wants_for(goal: Pairs, catalogue: Catalogue, holdings: Holdings) -> Iterator[Want]:
    def ends(term: Term) -> Sequence[RdfTerm | None]:
        if term is None or holdings.is_malformed(term):
            return [None]
        return [_ANY_BLANK] if holdings.is_blank(term) else holdings.terms(term)

    for iri, frame in catalogue.fitting(goal):
        for pairing in pairings(True, goal, frame.arcs):
            known = {its: mine for mine, its in pairing if type(mine) is not Slot}
            if all(its in (mine, SUBJECT, OBJECT) for its, mine in known.items()):
                subjects = [one for one in ends(known.get(SUBJECT)) if not isinstance(one, Literal)]
                if frame.is_class:
                    yield from product(subjects, [TYPE], [iri])
                else:
                    yield from product(subjects, [iri], ends(known.get(OBJECT)))


def _pattern_of(wants: Iterable[Want]) -> str:
    """Those with their gaps in the same places share a table of values."""
    tables: dict[tuple[str, str], list[str]] = {}
    for want in wants:
        given: dict[str, RdfTerm] = {}
        tests = ""
        for name, end in zip("spo", want, strict=True):
            if end == _ANY_BLANK:
                tests += f" FILTER(isBlank(?{name}))"
            elif isinstance(end, Literal) and is_number(value_of(end)):  # it has many spellings
                given["n"], tests = end, f"{tests} FILTER(?o = ?n)"
            elif end is not None:
                given[name] = end
        names = " ".join(f"?{name}" for name in given)
        tables.setdefault((names, tests), []).append(f"({' '.join(map(spelt, given.values()))})")
    return "\nUNION ".join(
        f"{{ VALUES ({names}) {{ {' '.join(rows)} }} ?s ?p ?o{tests} }}"
        for (names, tests), rows in tables.items()
    )
