"""A network as triples: those that were loaded, and then what was told."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from operator import itemgetter

from semnet import records
from semnet.errors import RdfError
from semnet.network import Network, contents_of
from semnet.nodes import Node, Pairs, Term, age
from semnet.rdf import ledger
from semnet.rdf.formats import Document
from semnet.rdf.frames import DEFINITE, OBJECT, SUBJECT, Frame, Words
from semnet.rdf.saved import ARCS, BELIEF, NAME, NOTE, PATH
from semnet.rdf.terms import (
    FIRST,
    GATN,
    LABEL,
    NIL,
    REST,
    TOLD,
    TYPE,
    Literal,
    RdfTerm,
    Triple,
    literal_of,
    value_of,
)
from semnet.rdf.vocabulary import GRANTED, IRI, Vocabulary

_TYPES = {"B": GATN + "Individual", "V": GATN + "Variable", "M": GATN + "Proposition"}


def document_of(network: Network, words: Words, notes: Sequence[str] = ()) -> Document:
    """`notes` are the labels of nodes that are to be saved although they are not believed."""
    contents, document = contents_of(network), Document()
    with network.transaction(keep=False):
        noted = {node for label in (GRANTED, *notes) for node in contents.table.starts(label)}
        # What a service offers is found out anew on each connection.
        offers = contents.table.starts("OFFERS")
        loaded = {
            *offers,
            *[note for one in offers for note in contents.table.ends(one, GRANTED + "-")],
        }
        said: list[tuple[int, Triple]] = []
        latest = 0
        for head, load in ledger.loads(contents).items():
            document.prefixes = load.prefixes | document.prefixes
            for triple, beliefs in ledger.entries(contents, head):
                if all(belief._believed for belief in beliefs):
                    latest = max([latest, *[belief.number for belief in beliefs]])
                    said += [(latest, triple)] * load.is_exported
                    loaded.update(beliefs)
            # Its words, and the rules that spell out its axioms, will come with it again.
            made = contents.nodes["M"][load.first - 1 : load.last]
            told = set(load.told)
            loaded.update(
                node
                for node in made
                if node in noted
                or (contents.table.ends(node, GRANTED + "-") and node.number not in told)
            )
        nodes = [one for one in contents.nodes["M"] if one._believed or one in noted]
        writer = _Told(network, words)
        try:
            said += [(node.number, writer.triple(node)) for node in nodes if node not in loaded]
            descriptions = writer.descriptions()
        except ValueError as error:
            raise RdfError(str(error)) from None
    # The order of telling is the order of a story's events.
    said.sort(key=itemgetter(0))
    document.triples = list(dict.fromkeys([*[triple for _, triple in said], *descriptions]))
    return document


class _Told:
    def __init__(self, network: Network, words: Words) -> None:
        self._contents = contents_of(network)
        self._table = self._contents.table
        self._words = words
        self._vocabulary = Vocabulary(self._contents)
        known = [pair for pair in self._vocabulary.frames() if pair[0]]
        # Of hasFather and isFatherOf, the first says more.
        known.sort(key=lambda pair: not pair[1].sole)
        self._iris = {frame.arcs: iri for iri, frame in reversed(known)}
        self._taken = {iri for iri, _ in known}
        self._minted: dict[Pairs, Frame] = {}
        self._names: dict[Node, str] = {}
        self._undescribed: list[Node] = []
        self._about_names: list[Triple] = []
        self._noted: set[Node] = set()

    def triple(self, node: Node) -> Triple:
        if node._believed and (triple := self._ordinary(node)):
            return triple
        self._noted.add(node)
        return self._name(node), TYPE, BELIEF if node._believed else NOTE

    def descriptions(self) -> list[Triple]:
        """What it takes to make sense of the triples so far."""
        said: list[Triple] = []
        for adopted in self._table.starts("DENOTES-"):
            self._term(adopted)
        described = {}
        while self._undescribed:
            node = self._undescribed.pop()
            described[node] = self._description(node)
        for node in sorted(described, key=age):
            said += described[node]
        for name, terms in self._contents.names.items():
            said += [
                (self._names[one], NAME, Literal(name))
                for one in terms
                if type(one) is Node and one in described
            ]
        for label, path in self._table.defined.items():
            if label[-1] != "-":
                said.append(
                    (
                        GATN + "network",
                        PATH,
                        Literal(json.dumps([label, records.written_path(path)])),
                    )
                )
        for arcs, frame in self._minted.items():
            iri = self._iris[arcs]
            said.append((iri, LABEL, Literal(self._words.spelling(frame)[1], "", "en")))
            said.append((iri, GATN + "frame", Literal(frame.dumps())))
        return said + self._about_names

    # Facts about one or two things

    def _ordinary(self, fact: Node) -> Triple | None:
        pairs = self._table.pairs(fact)
        arcs = tuple([pair for pair in pairs if pair != DEFINITE])
        ends = [at for at, (_, end) in enumerate(arcs) if type(end) is not str]
        if fact._rule or len(ends) not in (1, 2) or "IMPLIED" in dict(arcs):
            return None
        if arcs[ends[0]][0] == "MEMBER" and arcs[ends[-1]][0] == "OF":
            ends.reverse()  # Tom has the mother Sue
        ways = [way for way in (ends, ends[::-1]) if self._is_triple([arcs[at][1] for at in way])]
        if not ways:
            return None
        way = next((one for one in ways if _opened(arcs, one) in self._iris), ways[0])
        subject, *value = [arcs[at][1] for at in way]
        iri = self._iri(Frame(_opened(arcs, way), pairs[len(arcs) :] if value else ()))
        if not value:
            return str(self._term(subject)), TYPE, iri
        text = self._table.ends(value[0], "TEXT")
        return (
            str(self._term(subject)),
            iri,
            Literal(str(text[0])) if text else self._term(value[0]),
        )

    def _is_triple(self, ends: list[Term]) -> bool:
        """Whether these would come back as they are, from a triple's subject and object."""
        subject, value = ends[0], ends[-1]
        if type(subject) is not Node or subject.kind != "B" or self._table.ends(subject, "TEXT"):
            return False
        return value.kind == "B" if type(value) is Node else value_of(literal_of(value)) == value

    def _iri(self, frame: Frame) -> str:
        if frame.arcs not in self._iris:
            self._iris[frame.arcs] = self._mint(self._words.spelling(frame)[0])
            self._minted[frame.arcs] = frame
        elif frame.arcs in self._minted and not frame.sole:
            self._minted[frame.arcs] = frame
        return self._iris[frame.arcs]

    # Everything else

    def _term(self, term: Term) -> RdfTerm:
        if type(term) is not Node:
            return literal_of(term)
        text = self._table.ends(term, "TEXT")
        return Literal(str(text[0]), GATN + "text") if text else self._name(term)

    def _name(self, node: Node) -> str:
        if node not in self._names:
            iri = self._vocabulary.iri(node)
            local, label = self._words.spelling(node) if node.kind == "B" else ("", "")
            if iri is None and label:
                iri = self._mint(local)
                self._about_names.append((iri, LABEL, Literal(label, "", "en")))
            self._names[node] = iri or f"_:{node}"
            is_plain = iri and label and self._words.name(iri, [label]) == self._arcs(node)
            if not (is_plain or self._table.ends(node, IRI)):
                self._undescribed.append(node)
        return self._names[node]

    def _description(self, node: Node) -> list[Triple]:
        name = self._names[node]
        items = [
            one for label, end in self._arcs(node) for one in (Literal(label), self._term(end))
        ]
        cells = [*[f"_:{node}a{at}" for at in range(len(items))], NIL]
        triples: list[Triple] = [] if node in self._noted else [(name, TYPE, _TYPES[node.kind])]
        triples.append((name, ARCS, cells[0]))
        for cell, item, rest in zip(cells, items, cells[1:], strict=False):
            triples += [(cell, FIRST, item), (cell, REST, rest)]
        return triples

    def _arcs(self, node: Node) -> Pairs:
        """Those that it was made with. An arc from an older node was given as a converse."""
        graph = self._table.graph
        leaving = [(label, end) for label, end in self._table.pairs(node) if age(end) < age(node)]
        older = [one for one in graph.pred[node] if age(one) < age(node)]
        entering = [(f"{label}-", one) for one in older for label in graph.pred[node][one]]
        # A younger node that gave this one an arc has to be saved with it.
        for _, end in self._table.pairs(node):
            if type(end) is Node and age(end) > age(node):
                self._name(end)
        return (*leaving, *entering)

    def _mint(self, local: str) -> str:
        stem = re.sub(r"[^\w-]+", "_", local).strip("_") or "thing"
        iri = stem = TOLD + (stem if stem[0].isalpha() else f"_{stem}")
        count = 1
        while iri in self._taken or self._vocabulary.individual(iri):
            count += 1
            iri = f"{stem}_{count}"
        self._taken.add(iri)
        return iri


def _opened(arcs: Pairs, way: list[int]) -> Pairs:
    """A fact's frame, given where its subject and its object are."""
    roles = dict(zip(way, (SUBJECT, OBJECT), strict=False))
    return tuple([(label, roles.get(at, end)) for at, (label, end) in enumerate(arcs)])
