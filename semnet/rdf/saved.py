"""Restoring the nodes that a saved network describes in gatn's own vocabulary."""

from __future__ import annotations

import json
from decimal import Decimal

from semnet import records
from semnet.errors import RdfError
from semnet.nodes import Kind, Node, Pairs, Term
from semnet.rdf.frames import is_label
from semnet.rdf.mapping import Mapping
from semnet.rdf.terms import GATN, NIL, REST, TYPE, XSD, Literal, RdfTerm, value_of

ARCS, NAME, PATH = GATN + "arcs", GATN + "name", GATN + "path"
BELIEF, NOTE = GATN + "Belief", GATN + "Note"
KINDS: dict[RdfTerm, Kind] = {
    GATN + "Individual": "B",
    GATN + "Variable": "V",
    **dict.fromkeys([GATN + "Proposition", BELIEF, NOTE], "M"),
}


class Restorer:
    def __init__(self, mapping: Mapping) -> None:
        self._mapping = mapping
        self._outline = outline = mapping.outline
        triples = [(at, *outline.triples[at]) for at in outline.axioms]
        typed = [(at, s, o) for at, s, p, o in triples if p == TYPE and o in KINDS]
        self._kinds = {subject: KINDS[kind] for _, subject, kind in typed}
        self._notes = [subject for _, subject, kind in typed if kind == NOTE]
        self._settings = [triple[1:] for triple in triples if triple[2] in (NAME, PATH)]
        #: The positions of the triples that declare beliefs.
        self.beliefs = {at for at, _, kind in typed if kind == BELIEF}
        #: The numbers of the nodes that those have become.
        self.restored: list[int] = []
        cells = {cell for subject in self._kinds for cell in self._cells(subject)}
        #: The positions of all these triples. They are not kept, as an export makes them anew.
        self.positions = [
            at for at, s, p, o in triples if s in cells or p in (ARCS, NAME, PATH) or o in KINDS
        ]
        outline.terms.difference_update(self._kinds)

    def restore_individuals(self) -> None:
        for subject, kind in self._kinds.items():
            if kind == "B":
                self._term(subject)

    def believe(self, subject: str) -> None:
        node = self._term(subject)
        assert isinstance(node, Node)
        self._mapping.contents.set_belief(node, True)
        self.restored.append(node.number)

    def finish(self) -> None:
        contents = self._mapping.contents
        for subject in self._notes:
            self._term(subject)
        for subject, predicate, value in self._settings:
            text = value.text if isinstance(value, Literal) else value
            if predicate == NAME:
                contents.set_name(text, (self._term(subject),))
                continue
            try:
                label, path = json.loads(text)
                contents.set_path(label, records.read_path(path))
            except (ValueError, TypeError, RecursionError):
                raise RdfError(f"{text[:100]} is not the definition of a path") from None

    def _term(self, wanted: RdfTerm) -> Term:
        """A node is made after those that its arcs lead to."""
        made = self._mapping.individuals
        if isinstance(wanted, Literal):
            return _plain(wanted)
        pending, entered = [wanted], set()
        while pending:
            subject = pending[-1]
            if subject in made or subject not in self._kinds:
                pending.pop()
                continue
            items = self._outline.items(self._outline.value(subject, ARCS))
            if parts := [one for one in items[1::2] if one in self._kinds and one not in made]:
                if subject in entered:
                    raise RdfError("the arcs of a saved node lead back to it")
                entered.add(subject)
                pending += map(str, reversed(parts))
            else:
                made[subject] = self._node(subject, self._arcs(items))
        return self._mapping.term(wanted)

    def _arcs(self, items: list[RdfTerm]) -> Pairs:
        labels = [one.text if isinstance(one, Literal) else "" for one in items[::2]]
        if len(items) % 2 or not all(is_label(label.removesuffix("-")) for label in labels):
            raise RdfError("the arcs of a saved node must be labels and values in turn")
        return tuple(dict.fromkeys(zip(labels, map(self._end, items[1::2]), strict=True)))

    def _end(self, item: RdfTerm) -> Term:
        if not isinstance(item, Literal):
            return self._mapping.term(item)
        is_named = item.datatype == GATN + "text"
        return self._mapping.term(Literal(item.text)) if is_named else _plain(item)

    def _node(self, subject: str, arcs: Pairs) -> Term:
        contents, kind = self._mapping.contents, self._kinds[subject]
        if kind == "M" and arcs and all(label[-1] != "-" for label, _ in arcs):
            return contents.unique(arcs)
        return self._mapping.individual(subject, arcs) if kind == "B" else contents.make(kind, arcs)

    def _cells(self, subject: str) -> set[RdfTerm]:
        cells: set[RdfTerm] = set()
        cell = self._outline.value(subject, ARCS)
        while cell and cell != NIL and cell not in cells:
            cells.add(cell)
            cell = self._outline.value(cell, REST)
        return cells


def _plain(literal: Literal) -> Term:
    value = value_of(literal)
    if literal.datatype == XSD + "boolean":
        return value == "true"
    is_decimal = literal.datatype == XSD + "decimal" and not isinstance(value, str)
    return Decimal(literal.text) if is_decimal else value
