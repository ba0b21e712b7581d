"""The parts of a query in the making, and what may give a condition its answers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from semnet.nodes import Node, Pairs, Term
from semnet.rdf.endpoint.catalogue import Catalogue
from semnet.rdf.frames import OBJECT, SUBJECT, Frame
from semnet.rdf.terms import RdfTerm
from semnet.reasoning.clauses import Clause, Compare
from semnet.reasoning.goals import Goal, abstracted, pairings
from semnet.reasoning.relations import Local
from semnet.reasoning.rulebook import Rulebook

#: The query's term for each variable of the clause in hand.
Scope: TypeAlias = dict[Term, Term]


class Beyond(Exception):
    """The question cannot be one query: it needs told facts, or reasoning that SPARQL lacks."""


class Step(NamedTuple):
    """A part of the proof of each row, or of the rows in which `marker` has a value."""

    arcs: Pairs = ()
    #: None for a triple of the service's.
    rule: Node | None = None
    premises: Sequence[Step] = ()
    marker: str = ""


@dataclass
class Group:
    lines: list[str] = field(default_factory=list)
    #: The variables that have a value in every row.
    binds: set[Term] = field(default_factory=set)
    steps: list[Step] = field(default_factory=list)

    def __str__(self) -> str:
        return "\n".join(self.lines)

    def add(self, other: Group) -> None:
        self.lines += other.lines
        self.binds |= other.binds
        self.steps += other.steps


class Setting(NamedTuple):
    catalogue: Catalogue
    book: Rulebook
    is_closed: bool
    #: Whether a fact that was told fits a goal.
    is_told: Callable[[Pairs], bool]
    #: The RDF terms that a node or a value may be. There are none for what only the network knows.
    terms: Callable[[Term], list[RdfTerm]]

    def clauses(self, arcs: Pairs) -> list[Clause]:
        book, goal = self.book, Goal(True, abstracted(arcs, {})[0])
        if self.is_told(goal.arcs):
            raise Beyond
        return [
            clause
            for clause in book.candidates(True, goal.arcs)
            if not (clause.is_contrapositive and self.is_closed) and book.is_useful(clause, goal)
        ]

    def frames(self, arcs: Pairs) -> Iterator[tuple[str, Frame, Scope, list[Compare]]]:
        for iri, frame in self.catalogue.fitting(arcs):
            for pairing in pairings(True, arcs, frame.arcs):
                if fit := unified(pairing, (SUBJECT, OBJECT).__contains__):
                    yield iri, frame, *fit


def unified(
    pairing: Sequence[tuple[Term, Term]], is_open: Callable[[Term], bool]
) -> tuple[Scope, list[Compare]] | None:
    """The goal's term for each open end of a frame or a conclusion, and what must be equal."""
    scope: Scope = {}
    also = []
    for mine, its in pairing:
        its = scope.setdefault(its, mine) if is_open(its) else its
        if its != mine:
            if Local not in (type(mine), type(its)):
                return None
            also.append(Compare(True, True, mine, its))
    return scope, also
