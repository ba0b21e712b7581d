"""The nodes that stand for a service's terms and triples while a sentence is in hand."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple

from semnet.contents import Contents
from semnet.nodes import Node, Pairs, Term
from semnet.rdf.endpoint.catalogue import Catalogue, labels_in
from semnet.rdf.endpoint.client import Row, is_nameable
from semnet.rdf.endpoint.survey import Used
from semnet.rdf.frames import Words
from semnet.rdf.mapping import Mapping
from semnet.rdf.outline import Outline
from semnet.rdf.terms import BOOLEAN, GATN, TYPE, YEAR, Literal, RdfTerm, is_blank, literal_of
from semnet.rdf.vocabulary import Vocabulary
from semnet.reasoning.goals import stored
from semnet.reasoning.index import Slot

#: The datatype of a word of the network on its way through a query.
WORD = GATN + "word"


class Memento(NamedTuple):
    """What it takes to make such a node again in the next sentence."""

    kind: str
    arcs: Pairs


class Names:
    """The labels of the things in some rows, which are fetched when the first is needed."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows = rows
        self.labels: dict[RdfTerm, list[Row]] | None = None


class Unmade(NamedTuple):
    """A term in a proof, for which nobody has needed a node yet."""

    term: RdfTerm
    names: Names


class Keepsakes:
    """What is left of a sentence, for a proof that is asked for when its nodes are gone."""

    def __init__(self) -> None:
        #: The arcs of the nodes that it made, and which of them were the source's facts.
        self.arcs: dict[Node, Pairs] = {}
        self.facts: dict[Node, None] = {}
        #: The nodes that stand in for the facts of such a proof, and belong to no network.
        self.stand_ins: dict[Pairs, Node] = {}


class Holdings:
    def __init__(self, contents: Contents, catalogue: Catalogue, words: Words) -> None:
        self._contents = contents
        self._table = contents.table
        self._catalogue = catalogue
        self._words = words
        self._vocabulary = Vocabulary(contents)
        #: The classes and properties of the triples that were left out for lack of a frame.
        self.met: dict[Used, None] = {}
        self.begin()

    def begin(self) -> None:
        """Start on a new sentence."""
        self.keepsakes = Keepsakes()
        #: The facts that are believed only because the source has them.
        self.facts: dict[Node, None] = {}
        self._mark = len(self._contents.journal.changes)

    def namer(self, labels: Iterable[Row]) -> Callable[[RdfTerm], Term]:
        """From a value in an answer to the network's term."""
        term = self.mapping(labels).term
        return lambda one: one[0] if type(one) is Literal and one[1] == WORD else term(one)

    def mapping(self, rows: Iterable[Row]) -> Mapping:
        """For the things whose labels are in these rows."""
        return Mapping(self._contents, self._words, Outline(labels_in(rows)))

    def has(self, term: RdfTerm) -> bool:
        return isinstance(term, str) and self._vocabulary.individual(term) is not None

    def believe(self, arcs: Pairs) -> Node:
        fact = self._contents.unique(tuple(dict.fromkeys(arcs)))
        if not fact._believed:
            self._contents.set_belief(fact, True)
            self.facts[fact] = None
        return fact

    def take(
        self, rows: Sequence[Row], whole: Iterable[str] = (), mapping: Mapping | None = None
    ) -> list[Node]:
        """Believe rows of s, p and o. They hold all the triples of the subjects in `whole`."""
        term, frames, whole = (
            (mapping or self.mapping(rows)).term,
            self._catalogue.frames,
            set(whole),
        )
        triples = dict.fromkeys([(row["s"], row["p"], row["o"]) for row in rows if "o" in row])
        values = Counter([triple[:2] for triple in triples])
        facts = []
        for subject, predicate, value in triples:
            if predicate == TYPE and (frame := frames.get((str(value), True))):
                facts.append(self.believe(frame.filled(term(subject))))
            elif frame := frames.get((str(predicate), False)):
                is_sole = subject in whole and values[subject, predicate] == 1
                arcs = frame.filled(term(subject), term(value))
                facts.append(self.believe(arcs + frame.sole * is_sole))
            elif is_nameable(iri := value if predicate == TYPE else predicate):
                self.met[Used(iri, predicate == TYPE)] = None
        return facts

    def stand(self, latest: Sequence[Node]) -> bool:
        """While backtracking has not undone the latest of some facts, the others stand."""
        return any(fact in self._table.terms and fact._believed for fact in latest)

    def release(self) -> bool:
        """Stop believing them all. The result is whether the sentence has tried to retract one."""
        changes = (
            [one for one in self._contents.journal.changes if one[0] == "belief"]
            if self.facts
            else []
        )
        for fact in self.facts:
            if fact in self._table.terms:
                self._contents.set_belief(fact, False)
        return any(node in self.facts and not believed for _, node, believed in changes)

    def is_told(self, goal: Pairs) -> bool:
        slots = tuple(dict.fromkeys([end for _, end in goal if type(end) is Slot]))
        return any(way.by not in self.facts for _, way in stored(self._table, goal, slots))

    def terms(self, term: Term) -> list[RdfTerm]:
        """What a node or a value may be in the service's triples."""
        if type(term) is Node:
            if iri := self._vocabulary.iri(term):
                return [iri] if is_nameable(iri) else []
            # A name that is nobody's may be a string.
            term = next(
                iter(self._table.ends(term, "TEXT") or self._table.ends(term, "NAME")), None
            )
        if term in ("true", "false"):
            return [Literal(term, BOOLEAN), Literal(term)]
        if type(term) is str:
            return [] if "\\" in term else [Literal(term), Literal(term, "", "en")]
        try:
            literal = literal_of(term)
        except ValueError:
            return []
        if self._catalogue.has_years and type(term) is int and 1000 <= term <= 9999:
            return [literal, Literal(literal.text, YEAR)]
        return [literal, Literal(literal.text)] if type(term) is date else [literal]

    def is_malformed(self, term: Term) -> bool:
        iri = self._vocabulary.iri(term) if type(term) is Node else None
        return bool(iri and not (is_blank(iri) or is_nameable(iri)))

    def is_blank(self, term: Term) -> bool:
        return type(term) is Node and (self._vocabulary.iri(term) or "").startswith("_:r")

    # Outlasting a sentence

    def packer(self) -> Callable[[Term], Term]:
        """Gives a Memento for a node of the sentence in hand, even when that is over."""
        changes = self._contents.journal.changes[self._mark :]
        self.keepsakes.arcs |= {one[1]: one[2] for one in changes if one[0] == "node"}
        self.keepsakes.facts |= self.facts
        return partial(self.memento, kept=self.keepsakes)

    def memento(self, term: Term, kept: Keepsakes | None = None) -> Term:
        """A fact or an individual of the source's as a Memento. Anything else stays as it is."""
        if type(term) is not Node:
            return term
        kept = kept or self.keepsakes
        arcs = kept.arcs.get(term) or self._table.pairs(term)
        if term in kept.facts:
            return Memento("M", tuple([(label, self.memento(end, kept)) for label, end in arcs]))
        return Memento("B", arcs) if arcs[-1:] and arcs[-1][0] in ("IRI", "TEXT") else term

    def recalled(self, term: Term) -> Term:
        """None if it spoke of something that is gone."""
        if type(term) is Unmade:
            return self.namer(self._labels(term))(term.term)
        if type(term) is not Memento:
            return None if type(term) is Node and term not in self._table.terms else term
        if term.kind == "M":
            arcs = tuple([(label, self.recalled(end)) for label, end in term.arcs])
            if any(end is None for _, end in arcs):
                return None
            self.keepsakes.facts[fact := self._contents.unique(arcs)] = None
            return fact
        label, key = term.arcs[-1]
        return self._table.end(key, f"{label}-") or self._contents.make("B", term.arcs)

    def made(self, kept: Keepsakes, arcs: Pairs, is_fact: bool) -> tuple[Pairs, Node | None]:
        """The arcs of a step in a proof, and its fact. After its sentence, nothing is written."""
        if kept is self.keepsakes and self._contents.journal.depth:
            arcs = tuple([(label, self.recalled(end)) for label, end in arcs])
            return arcs, self.believe(arcs) if is_fact else None
        if is_fact and arcs not in kept.stand_ins:
            fact = kept.stand_ins[arcs] = Node("M", 0, 0)
            kept.arcs[fact], kept.facts[fact] = arcs, None
        return arcs, kept.stand_ins[arcs] if is_fact else None

    def _labels(self, unmade: Unmade) -> list[Row]:
        term, names = unmade
        if isinstance(term, Literal) or self.has(term):
            return []
        if names.labels is None:
            rows = self._catalogue.labels_of([one for row in names.rows for one in row.values()])
            names.labels = {}
            for row in rows:
                names.labels.setdefault(row["s"], []).append(row)
        return names.labels.get(term, [])
