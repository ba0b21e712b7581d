"""The triples that may answer the reasoner's goals, and one pattern that fetches many."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import TypeAlias

from semnet.nodes import Pairs, Term
from semnet.rdf.endpoint.catalogue import Catalogue
from semnet.rdf.endpoint.client import spelt
from semnet.rdf.endpoint.holdings import Holdings
from semnet.rdf.frames import OBJECT, SUBJECT
from semnet.rdf.terms import TYPE, Literal, RdfTerm, value_of
from semnet.reasoning.goals import pairings
from semnet.reasoning.index import Slot
from semnet.reasoning.values import is_number

#: A triple with gaps, which are None.
Want: TypeAlias = tuple[RdfTerm | None, str, RdfTerm | None]
#: A query cannot name a blank node, so it asks for them all.
_ANY_BLANK = "_:"


def wants_for(goal: Pairs, catalogue: Catalogue, holdings: Holdings) -> Iterator[Want]:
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


def pattern_of(wants: Iterable[Want]) -> str:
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
