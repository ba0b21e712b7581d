"""From the terms of some triples to nodes and frames, which are made when they are first met."""

from __future__ import annotations

import re
from functools import cached_property

from semnet.contents import Contents
from semnet.nodes import Node, Pairs, Term
from semnet.rdf.frames import Frame, Words, class_frame
from semnet.rdf.outline import Outline, is_built_in
from semnet.rdf.terms import (
    BOOLEAN,
    GATN,
    OWL,
    RDFS,
    TOLD,
    TYPE,
    XSD,
    Literal,
    RdfTerm,
    is_blank,
    local_name,
    value_of,
)
from semnet.rdf.vocabulary import GRANTED, IRI, Vocabulary


class Mapping:
    def __init__(self, contents: Contents, words: Words, outline: Outline) -> None:
        self.contents = contents
        self.words = words
        self.outline = outline
        self.vocabulary = Vocabulary(contents)
        self.individuals: dict[RdfTerm, Term] = {}
        #: The frames that are new to the network.
        self.new_frames: list[Frame] = []
        self._frames: dict[tuple[str, bool], Frame] = {}
        self._variables: dict[Pairs, Node] = {}
        self._known_bases = len(contents.nodes["B"])
        self._has_all_things = False

    def meet_things(self) -> None:
        """Make the individuals of all the facts, so that a string can be told from their names."""
        outline = self.outline
        found: dict[RdfTerm, None] = {}
        for subject, predicate, value in map(outline.triples.__getitem__, outline.facts):
            if subject not in outline.terms:
                found[subject] = None
                if type(value) is str and predicate != TYPE:
                    found[value] = None
        for iri in found:
            if not outline.values(iri, GATN + "arcs"):  # which a Restorer makes
                self.term(iri)
        self._has_all_things = True

    def own_name(self, thing: Term, name: RdfTerm) -> Term:
        """For a string that is a name of this thing, a value that is no second thing; else None."""
        text = value_of(name) if isinstance(name, Literal) else None
        table = self.contents.table
        if type(text) is not str or not table.has(thing, "KEY", _key(self.words.text(text))):
            return None
        if table.has(thing, "NAME", text):
            return table.ends(text, "NAME-")[0]
        arcs = ("NAME", text), ("TEXT", text)  # With no KEY, it leaves the name to the thing.
        return table.exactly(arcs) or self.contents.make("B", arcs)

    def term(self, term: RdfTerm) -> Term:
        if (found := self.individuals.get(term)) is None:
            found = self._value(term) if isinstance(term, Literal) else self.individual(term)
            self.individuals[term] = found
        return found

    def individual(self, iri: str, saved: Pairs | None = None) -> Term:
        """One that is new has the arcs that were saved for it, or else those of its labels."""
        if (known := self.vocabulary.individual(iri)) is not None:
            return known
        arcs = self._arcs(iri) if saved is None else saved
        if (node := self._told(arcs)) is None:
            if saved is None and not iri.startswith(TOLD):
                return self.contents.make("B", (*arcs, (IRI, iri)))
            node = self.contents.make("B", arcs)
        self.vocabulary.adopt(iri, node)
        return node

    def frame(self, iri: str, is_class: bool = False) -> Frame:
        if (frame := self._frames.get((iri, is_class))) is None:
            frame = self.vocabulary.frame(iri, is_class) or self._stated_frame(iri, is_class)
            frame = self._frames[iri, is_class] = frame or self._new_frame(iri, is_class)
            self.vocabulary.define(iri, frame)
        return frame

    def has_literals(self, iri: str) -> bool:
        values = self.outline.values
        return (
            iri in self.outline.with_literals
            or OWL + "DatatypeProperty" in values(iri, TYPE)
            or any(map(self.is_datatype, values(iri, RDFS + "range")))
        )

    def is_datatype(self, term: RdfTerm) -> bool:
        is_declared = RDFS + "Datatype" in self.outline.values(term, TYPE)
        return is_declared or str(term).startswith(XSD) or term == RDFS + "Literal"

    # Rules

    def variable(self, letter: str, noun: str = "", is_denied: bool = False) -> Node:
        arcs = self.words.variable(letter, noun, is_denied)
        # One with a noun is said in full only once, so no two rules may share it.
        if noun or arcs not in self._variables:
            self._variables[arcs] = self.contents.make("V", arcs)
        return self._variables[arcs]

    def node(self, arcs: Pairs) -> Node:
        return self.contents.unique(tuple(dict.fromkeys(arcs)))

    def denial(self, arcs: Pairs) -> Pairs:
        return (("MIN", 0), ("MAX", 0), ("ARG", self.node(arcs)))

    def rule(self, conditions: list[Pairs], conclusion: Pairs) -> Node:
        """Believe that the conditions give the conclusion. With none, it is a fact."""
        if conditions:
            ends = [end for arcs in conditions for _, end in arcs]
            bound = [("FORALL", end) for end in ends if type(end) is Node and end.kind == "V"]
            given = [("&ANT", self.node(arcs)) for arcs in conditions]
            conclusion = (*bound, *given, ("CQ", self.node(conclusion)))
        self.contents.set_belief(node := self.node(conclusion), True)
        return node

    def grant(self, rule: Node) -> Node:
        self.contents.unique(((GRANTED, rule),))
        return rule

    # New things

    def _stated_frame(self, iri: str, is_class: bool) -> Frame | None:
        stated = self.outline.value(iri, GATN + "frame")
        frame = Frame.loads(stated.text) if isinstance(stated, Literal) else None
        return frame if frame and frame.is_class == is_class else None

    def _new_frame(self, iri: str, is_class: bool) -> Frame:
        label = self._distinct_label(iri, is_class)
        if is_class:
            frame = class_frame(self.words.noun(iri, label))
        else:
            frame = self.words.frame(iri, label, self.has_literals(iri))
            types = self.outline.with_literals.get(iri), *self.outline.values(iri, RDFS + "range")
            self._grant_implied(frame, BOOLEAN in types)
        self.new_frames.append(frame)
        return frame

    def _grant_implied(self, frame: Frame, is_flag: bool) -> None:
        for given, then, is_denied in self.words.implied(frame, is_flag):
            x, y = self.variable("X"), self.variable("Y")
            conclusion = self.denial(then.filled(x, y)) if is_denied else then.filled(x, y)
            self.grant(self.rule([given.filled(x, y)], conclusion))

    def _labels(self, iri: str) -> list[str]:
        """A label in another language is better than a code such as Q42, but not than a name."""
        if found := self.outline.labels(iri):
            return found
        foreign = self.outline.names.foreign(iri)
        return [foreign] if foreign and _is_code(iri) else []

    def _arcs(self, iri: str) -> Pairs:
        own = self.outline.names.own_names(iri)
        labels = ["", *own, *self.outline.labels(iri)] if own else self._labels(iri)
        if labels or not is_blank(iri):
            return self.words.name(iri, labels)
        kind = self._classes_of_blanks.get(iri)
        return self.words.nameless(self.frame(kind, True).noun if kind else "")

    def _told(self, arcs: Pairs) -> Term:
        """An individual with the same name that came from no graph."""
        for node in self.contents.table.ends(_key(arcs), "KEY-"):
            if type(node) is not Node or node.number > self._known_bases:
                break
            if not (self.vocabulary.iri(node) or self.contents.table.ends(node, "TEXT")):
                return node
        return None

    def _value(self, literal: Literal) -> Term:
        value = value_of(literal)
        if type(value) is not str:
            return value
        ends = self.contents.table.ends
        for node in ends(value, "TEXT-"):
            if ends(node, "KEY"):
                return node
        if not (arcs := self.words.text(value)):
            return value
        bearers = ends(_key(arcs), "KEY-")
        if self._has_all_things:
            # As in a sentence, the name of one thing stands for that thing.
            if len(bearers) == 1 and value in ends(bearers[0], "NAME"):
                return bearers[0]
        elif bearers or value in self._names:  # It must not take a name from the thing that has it.
            return value
        return self.contents.make("B", (*arcs, ("TEXT", value)))

    def _distinct_label(self, iri: str, is_class: bool) -> str:
        """Terms with one word are one, unless an ontology has both: then it means to differ."""
        label = next(iter(self._labels(iri)), "")
        rivals = self._namesakes.get(_squeezed(label or local_name(iri)), [iri])
        namespace = _namespace(iri)
        if list(map(_namespace, rivals)).count(namespace) > 1 and not _is_code(iri):
            return ""
        if is_class and iri in rivals[1:]:
            qualifier = ["", *re.findall(r"[^\W\d_]{2,}", namespace)][-1]
            return f"{qualifier} {label or local_name(iri)}"
        return label

    @cached_property
    def _namesakes(self) -> dict[str, list[str]]:
        """The classes and properties by what they are called, those with a label first."""
        found: dict[str, list[str]] = {}
        named = [one for one in self.outline.terms if isinstance(one, str) and not is_built_in(one)]
        for iri in sorted(named, key=lambda iri: (not self.outline.labels(iri), iri)):
            name = [*self.outline.labels(iri), local_name(iri)][0]
            found.setdefault(_squeezed(name), []).append(iri)
        return found

    @cached_property
    def _names(self) -> set[str]:
        return self.outline.names.texts()

    @cached_property
    def _classes_of_blanks(self) -> dict[str, str]:
        triples = [self.outline.triples[at] for at in reversed(self.outline.facts)]
        return {s: str(o) for s, p, o in triples if p == TYPE and is_blank(s)}


def _key(arcs: Pairs) -> Term:
    return next((end for label, end in arcs if label == "KEY"), None)


def _is_code(iri: str) -> bool:
    return any(map(str.isdigit, local_name(iri)))


def _namespace(iri: str) -> str:
    return iri.removesuffix(local_name(iri))


def _squeezed(name: str) -> str:
    """The first letter keeps its case, which is what tells a class from a property."""
    return name[:1] + re.sub(r"[\W_]", "", name[1:]).lower()
