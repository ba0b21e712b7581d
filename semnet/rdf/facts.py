"""Believing the triples of a document that are facts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from typing import Any, TypeAlias

from semnet.nodes import Node, Pairs, Term
from semnet.rdf.bulk import believe_new
from semnet.rdf.frames import OBJECT, SUBJECT, Frame
from semnet.rdf.mapping import Mapping
from semnet.rdf.saved import Restorer
from semnet.rdf.terms import TYPE, RdfTerm

#: Passes on the positions of triples, and may show how far it has come.
Watcher: TypeAlias = Callable[[list[int]], Iterable[int]]
_Filler: TypeAlias = Callable[[Term, Term], Pairs]


def believe_facts(
    mapping: Mapping, restorer: Restorer, beliefs: list[Any], watched: Watcher
) -> None:
    """In the order of the triples. The number of each one's node goes into `beliefs`."""
    outline = mapping.outline
    facts = [at for at in outline.facts if outline.triples[at][0] not in outline.terms]
    believer = _Believer(mapping, beliefs, has_saved=bool(restorer.beliefs))
    positions = watched(sorted([*facts, *restorer.beliefs]))
    for is_saved, run in groupby(positions, restorer.beliefs.__contains__):
        if is_saved:
            for at in run:
                restorer.believe(outline.triples[at][0])
        else:
            believer.believe(run)


class _Believer:
    def __init__(self, mapping: Mapping, beliefs: list[Any], has_saved: bool) -> None:
        self._mapping = mapping
        self._beliefs = beliefs
        outline, table = mapping.outline, mapping.contents.table
        self._values = Counter([outline.triples[at][:2] for at in outline.facts])
        things = () if has_saved else mapping.individuals.values()
        #: Nothing has been said of these, so there is no need to look for their facts.
        self._new = {one for one in things if type(one) is Node and not table.is_target(one)}
        self._made: dict[Pairs, int] = {}
        self._properties: dict[RdfTerm, tuple[_Filler, Pairs]] = {}
        #: The positions of those that give a thing its own name.
        self._namings: list[int] = []

    def believe(self, positions: Iterable[int]) -> None:
        contents = self._mapping.contents
        believe_new(contents, self._unknown(positions))
        while self._namings:  # "Emma's name is Emma" is not worth saying.
            self._mapping.grant(contents.nodes["M"][self._beliefs[self._namings.pop()] - 1])

    def _unknown(self, positions: Iterable[int]) -> Iterator[Pairs]:
        """The arcs of those that have no node. Each must be given one before the next is taken."""
        mapping, beliefs, contents = self._mapping, self._beliefs, self._mapping.contents
        triples, naming = mapping.outline.triples, mapping.outline.naming
        terms, nodes, made, new = mapping.individuals, contents.nodes["M"], self._made, self._new
        for at in positions:
            subject, predicate, value = triples[at]
            thing = terms.get(subject) or mapping.term(subject)
            if predicate == TYPE:
                arcs = mapping.frame(str(value), True).filled(thing)
            else:
                filled, sole = self._properties.get(predicate) or self._property(predicate)
                name = mapping.own_name(thing, value) if predicate in naming else None
                end = name or terms.get(value) or mapping.term(value)
                if (name or end is thing) and value != subject and self._is_shown_as(thing, end):
                    self._namings.append(at)
                arcs = filled(thing, end)
                if sole and self._values[subject, predicate] == 1:
                    arcs += sole
            if thing not in new and type(known := contents.table.exactly(arcs)) is Node:
                contents.set_belief(known, True)
                beliefs[at] = known.number
                continue
            beliefs[at] = made.setdefault(arcs, number := len(nodes) + 1)
            if beliefs[at] == number:
                yield arcs

    def _is_shown_as(self, thing: Term, name: Term) -> bool:
        end = self._mapping.contents.table.end
        return bool(end(thing, "NAME") == end(name, "NAME"))

    def _property(self, iri: str) -> tuple[_Filler, Pairs]:
        frame = self._mapping.frame(iri)
        self._properties[iri] = _filler(frame), frame.sole
        return self._properties[iri]


def _filler(frame: Frame) -> _Filler:
    """`Frame.filled`, with the two places found beforehand."""
    arcs, ends = list(frame.arcs), [end for _, end in frame.arcs]
    if ends.count(SUBJECT) != 1 or ends.count(OBJECT) != 1:
        return frame.filled
    first, second = ends.index(SUBJECT), ends.index(OBJECT)
    one, other = arcs[first][0], arcs[second][0]

    def filled(subject: Term, value: Term) -> Pairs:
        arcs[first], arcs[second] = (one, subject), (other, value)
        return tuple(arcs)

    return filled
