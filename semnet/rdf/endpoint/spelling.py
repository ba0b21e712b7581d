"""The network's frames and terms as a source's triples have them. See semnet.query.sparql."""

from __future__ import annotations

from collections.abc import Sequence

from semnet.nodes import Node, Pairs, Term
from semnet.query.plan import Beyond
from semnet.query.sparql_paths import Triple
from semnet.rdf.endpoint.catalogue import Catalogue
from semnet.rdf.endpoint.client import spelt
from semnet.rdf.endpoint.holdings import WORD, Holdings
from semnet.rdf.frames import OBJECT, SUBJECT, Frame
from semnet.rdf.terms import Literal
from semnet.reasoning.goals import abstracted, pairings
from semnet.reasoning.index import Slot
from semnet.reasoning.relations import Local


class Spelling:
    def __init__(self, catalogue: Catalogue, holdings: Holdings) -> None:
        self._catalogue = catalogue
        self._holdings = holdings
        self.has_years = catalogue.has_years

    def has_facts(self, goal: Pairs) -> bool:
        return bool(self._fitting(goal)) or self._holdings.is_told(goal)

    def triples(self, arcs: Pairs) -> list[Triple]:
        if self._holdings.is_told(abstracted(arcs, {})[0]):
            raise Beyond  # What was told is never sent.
        return self._fitting(arcs)

    def spellings(self, term: Term) -> list[str]:
        if self._holdings.is_blank(term) or self._holdings.is_malformed(term):
            raise Beyond  # A query cannot name one.
        return list(map(spelt, self._holdings.terms(term)))

    def exactly(self, term: Term) -> str:
        terms = [Literal(term, WORD)] if type(term) is str else self._holdings.terms(term)
        if not terms or (type(term) is Node and isinstance(terms[0], Literal)):
            raise Beyond
        return spelt(terms[0])

    def _fitting(self, arcs: Pairs) -> list[Triple]:
        found = [
            _triple(iri, frame, pairing)
            for iri, frame in self._catalogue.fitting(arcs)
            for pairing in pairings(True, arcs, frame.arcs)
        ]
        return list(filter(None, found))


def _triple(iri: str, frame: Frame, pairing: Sequence[tuple[Term, Term]]) -> Triple | None:
    ends: dict[Term, Term] = {}
    also = []
    for mine, its in pairing:
        its = ends.setdefault(its, mine) if its in (SUBJECT, OBJECT) else its
        if its != mine:
            if {Local, Slot}.isdisjoint((type(mine), type(its))):
                return None
            also.append((mine, its))
    subject, value = [ends[role] if role in ends else Local() for role in (SUBJECT, OBJECT)]
    if frame.is_class:
        return Triple(subject, f"a {spelt(iri)}", None, frame.filled(subject), also)
    return Triple(subject, spelt(iri), value, frame.filled(subject, value), also)
