"""What a thing in a question may be, in a source's terms."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from gatn.meaning.draft import Draft
from gatn.meaning.knowledge import Knowledge, is_individual, is_variable
from gatn.meaning.matching.atlas import Atlas, Step
from gatn.meaning.phrases import has_denial
from gatn.meaning.reference.bearers import bearers
from gatn.meaning.words import is_anything
from semnet import Node
from semnet.network import reasoner_of
from semnet.nodes import Pairs, Term
from semnet.reasoning.clauses import Clause, Compare, Prove
from semnet.reasoning.goals import abstracted
from semnet.reasoning.relations import Local
from semnet.schema import TEXT, VALUES, Kind, kind_of_value

_VAGUE = frozenset([*VALUES, frozenset()])


class End(NamedTuple):
    kinds: frozenset[Kind]
    #: The steps by which it is known to be reached.
    ports: frozenset[Step] = frozenset()
    #: The things or values that it is one of, if it is named.
    terms: tuple[Term, ...] = ()
    #: The noun that the question has for it.
    noun: str = ""
    #: Whether nothing is known of it, as of "what".
    is_open: bool = False

    def reached_by(self, step: Step) -> frozenset[Kind]:
        """A kind says too little of a text, a number or a thing with no class."""
        return self.kinds if step in self.ports or not self.ports else self.kinds - _VAGUE


class Ends:
    def __init__(self, k: Knowledge, atlas: Atlas) -> None:
        self._k = k
        self._atlas = atlas

    def of(self, d: Draft, x: Term, but: Node | None = None) -> End:
        """By the propositions that say what it is, `but` for one."""
        k = self._k
        if not is_variable(x):
            return self.of_terms([x])
        if is_bounded(k, x):
            return self.of_terms([k.end(x, "AMOUNT")])
        if named := self.named(x):
            return self.of_terms(named)
        sort = k.end(x, "SORT") or "thing"
        kinds, ports = None, frozenset[Step]()
        for node in d.propositions:
            label = "MEMBER" if k.end(node, "MEMBER") is x else "WHICH"
            is_own = is_anything(sort) or sort in k.ends(node, "CLASS") or label == "WHICH"
            if k.end(node, label) is x and is_own and node is not but:
                found = self.at(k.arcs(node), label)
                ports |= found.ports
                if found.kinds and label == "MEMBER":
                    kinds = kinds or found.kinds
        if kinds:
            return End(kinds, ports, noun=sort)
        if not is_anything(sort):
            return End(frozenset(), ports, noun=sort)
        if sort == "person" or k.words.is_someone(k.end(x, "DET")):
            people = self.at((("MEMBER", x), ("CLASS", "person")), "MEMBER").kinds
            if people and has_denial(d.utterance):  # as scopes.absence has it
                return End(people, ports, noun="person")
            return End(self._atlas.things | {TEXT}, ports, noun="person", is_open=True)
        return End(self._atlas.kinds, ports, is_open=True)

    def named(self, x: Term) -> list[Node]:
        """The things that a variable is one of, as for a shared name."""
        others = [self._k.end(one, "TO") for one in self._k.ends(x, "EQUAL-")]
        return list(filter(is_individual, others))

    def of_terms(self, terms: Iterable[Term]) -> End:
        k, terms = self._k, tuple(terms)
        kinds = frozenset([kind for term in terms for kind in self.kinds_of(term)])
        if not any(type(term) in (Node, str) for term in terms):
            return End(kinds, terms=terms)  # Any number may be compared with it.
        ports = [
            step
            for step in self._atlas.steps
            if not step.back.moves.keys().isdisjoint(kinds)
            and any(k.instances(k.node(*step.between(k.variable(), term))) for term in terms)
        ]
        return End(kinds if ports or TEXT not in kinds else frozenset(), frozenset(ports), terms)

    def called(self, words: Iterable[str]) -> End:
        """The things and the texts that have one of some spellings."""
        k, terms = self._k, list[Term]()
        for word in words:
            terms += filter(k.frames.has_thing, bearers(k, word.upper()))
            terms += [one for one in (word.lower(), word) if one in k.table.terms or k.is_remote]
        return self.of_terms(dict.fromkeys(terms))

    def kinds_of(self, term: Term) -> list[Kind]:
        k = self._k
        if type(term) is not Node:
            return [kind_of_value(term)]
        if k.has(term, "TEXT") or not k.frames.has_thing(term):
            return [TEXT] * k.has(term, "TEXT")
        own = frozenset(classes_of(k, term)).intersection(self._atlas.nouns)
        return (
            [own] if own in self._atlas.kinds else [one for one in self._atlas.things if one & own]
        )

    def at(self, arcs: Pairs, label: str) -> End:
        """What may stand at one label of a frame, by the sources' facts and by rules."""
        kinds, ports = set[Kind](), set[Step]()
        book, seen = reasoner_of(self._k.network).book(), set[object]()
        # Of the conditions of a rule, the first that has it gives its kinds.
        pending = [(arcs, label, True, True)]
        for goal, at, is_role, is_first in pending:  # it grows
            words = frozenset([arc for arc in goal if type(arc[1]) is str])
            labels = {one for one, _ in goal}
            if (words, at, frozenset(labels)) in seen:
                continue
            seen.add((words, at, frozenset(labels)))
            if labels == {"MEMBER", "CLASS"} and is_first:
                nouns = {noun for _, noun in words}
                kinds.update([kind for kind in self._atlas.things if nouns and nouns <= kind])
            for step in self._atlas.steps:
                own = dict(step.frame.arcs).keys()
                known = {arc for arc in words if arc[0] not in (step.near, step.far)}
                if step.far == at and known <= step.fixed and labels <= own:
                    kinds.update(step.back.moves if is_first else ())
                    ports.update([step] * is_role)
            general = tuple([(one, end if type(end) is str else Local()) for one, end in goal])
            for clause in book.candidates(True, abstracted(general, {})[0]):
                x = dict(clause.arcs).get(at)
                if clause.is_contrapositive or not _may_give(clause, words):
                    continue
                given = [one for one in clause.body if isinstance(one, Prove) and one.holds]
                holders = [(one, to) for one in given for to, end in one.arcs if end is x]
                for place, (one, to) in enumerate(holders):
                    is_free = sum(type(end) is Local for _, end in one.arcs) > 1
                    pending.append((one.arcs, to, is_role and is_free, is_first and not place))
                named = [one.more for one in clause.body if type(one) is Compare and one.less is x]
                for term in [] if holders else named if type(x) is Local else [x]:
                    found = self.of_terms([term])
                    kinds.update(found.kinds)
                    ports.update(found.ports)
        return End(frozenset(kinds), frozenset(ports))


def _may_give(clause: Clause, words: Iterable[tuple[str, Term]]) -> bool:
    free = {label for label, end in clause.arcs if type(end) is Local}
    return all(arc in clause.arcs or arc[0] in free for arc in words)


def is_bounded(k: Knowledge, x: Term) -> bool:
    """Whether it stands for a number or a date within a bound: "more than 20"."""
    return k.has(x, "AMOUNT") and not k.has(x, "SORT")


def classes_of(k: Knowledge, x: Term) -> list[str]:
    facts = [one for one in k.beliefs(MEMBER=x) if not k.has(one, "OF")]
    return [noun for fact in facts for noun in k.ends(fact, "CLASS") if type(noun) is str]
