import os
import random
from collections import Counter
from itertools import product

import pytest
from support import snapshot

from semnet import Network, Proof

from . import checker, oracle
from .oracle import CLASSES, RELATIONS, Choice, Oracle, Rule, member, no, related, subclass

#: Set PROGRAMS for a longer run.
PROGRAMS = int(os.environ.get("PROGRAMS", "100"))


class Told:
    """A program in a network."""

    def __init__(self, program, people, world):
        self.net = net = Network(world=world)
        self.terms = {name: net.base() for name in people}
        self.individuals = list(self.terms.values())
        net.mention(things=self.individuals)
        self.terms |= {number: net.variable() for number in oracle.VARIABLES}
        self.names = {node: name for name, node in self.terms.items()}
        self.oracle = Oracle(program, people, world == "closed")
        for statement in program:
            net.believe(self.statement(statement))

    def statement(self, statement):
        forall = [self.terms[one] for one in oracle.variables_of(statement)]
        if isinstance(statement, Choice):
            least, most, parts = statement
            return self.net.mention(
                forall=forall, min=least, max=most, arg=[*map(self.node, parts)]
            )
        if isinstance(statement, Rule):
            given, then, presumed = ([*map(self.node, some)] for some in statement)
            given += [self.net.unique(presumed=one) for one in presumed]
            return self.net.mention({"forall": forall, "&ant": given, "cq": then})
        return self.node(statement)

    def node(self, literal):
        holds, arcs = oracle.filled(literal, self.terms)
        atom = self.net.unique(sorted(arcs))
        return atom if holds else self.net.unique(min=0, max=0, arg=atom)

    def faults(self, proof, claim):
        def fails(literal):
            return oracle.filled(literal, self.names) not in self.oracle.possible

        claim = oracle.filled(claim, self.terms)
        is_hypothetical = any(step.supposed for step in proof.steps)
        # A supposition can only take proofs of failure away from what the oracle knows.
        check = (lambda _: True) if is_hypothetical else fails
        found = checker.faults(self.net, proof, self.individuals, check, no(claim))
        concluded = [
            checker.literal_of(step) for step in (proof.premises, [proof])[bool(proof.arcs)]
        ]
        return found if concluded == [claim] else [*found, proof]

    def check_yes_or_no(self, literal):
        verdict = self.net.ask(self.node(literal))
        is_for, is_against = self.oracle.sides(literal)
        assert verdict.truth is (None if is_for == is_against else is_for), literal
        for proof in verdict.proofs:
            assert not self.faults(proof, literal if is_for else no(literal))
        if (is_for and is_against) or {literal, no(literal)} <= self.oracle.true:
            assert verdict.conflicts, literal
        for one, other in verdict.conflicts:
            about = oracle.filled(
                checker.literal_of(one if one.arcs else one.premises[0]), self.names
            )
            assert not self.faults(one, about) and not self.faults(other, no(about))
        return verdict

    def check_answers(self, literal, people):
        verdict = self.net.ask(self.node(literal))
        variables = oracle.variables_of(literal)
        found = []
        for answer, proof in zip(verdict.answers, verdict.proofs, strict=bool(verdict.truth)):
            found.append(
                oracle.filled(literal, {self.names[k]: self.names[v] for k, v in answer.items()})
            )
            assert not self.faults(proof, found[-1])
        choices = product(people, repeat=len(variables))
        instances = [
            oracle.filled(literal, dict(zip(variables, one, strict=True))) for one in choices
        ]
        assert Counter(found) == Counter(filter(self.oracle.follows, instances)), literal


def atoms(terms):
    yield from (member(x, kind) for x in terms for kind in CLASSES)
    yield from (related(x, r, y) for x in terms for y in terms for r in RELATIONS)


@pytest.mark.parametrize("world", ["open", "closed"])
def test_the_reasoner_agrees_with_the_oracle_and_the_checker(world):
    seen = Counter()
    for seed in range(PROGRAMS):
        chance = random.Random(seed)
        people = list("abcd"[: chance.randint(2, 4)])
        program = oracle.random_program(chance, people)
        told = Told(program, people, world)
        try:
            for atom in [*atoms(people), subclass("C", "E")]:
                verdict = told.check_yes_or_no(chance.choice([atom, atom, no(atom)]))
                seen[verdict.truth, bool(verdict.conflicts)] += 1
                seen["supposed"] += any(s.supposed for p in verdict.proofs for s in p.steps)
            for atom in filter(oracle.variables_of, atoms([0, 1, "a"])):
                told.check_answers(chance.choice([atom, no(atom)]), people)
        except AssertionError as error:
            error.add_note(f"seed {seed}: {program}")
            raise
    assert all(seen[kind] for kind in product([True, False, None], [True, False]))
    assert seen["supposed"]


def test_the_support_alone_gives_the_same_answer_and_a_question_changes_nothing():
    checked = 0
    for seed in range(PROGRAMS // 2):
        told = Told(oracle.random_program(random.Random(seed), "abc"), "abc", "open")
        net = told.net
        for question in map(told.node, atoms("ab")):
            before = snapshot(net)
            verdict = net.ask(question)
            assert snapshot(net) == before
            steps = [step for proof in verdict.proofs for step in proof.steps]
            if steps and not (verdict.conflicts or any(s.supposed or s.presumed for s in steps)):
                with net.transaction(keep=False):
                    for other in set(filter(net.believes, net)).difference(verdict.support):
                        net.retract(other)
                    assert net.ask(question).truth is verdict.truth
                checked += 1
    assert checked > 50


def test_the_checker_rejects_a_spoilt_proof():
    rule = Rule((member(0, "C"), related(0, "P", 1)), (member(1, "D"),))
    program = [member("a", "C"), related("a", "P", "b"), member("b", "C"), rule]
    told, claim = Told(program, "ab", "open"), member("b", "D")
    (step,) = told.net.ask(told.node(claim)).proofs[0].premises
    (other,) = told.net.ask(told.node(member("b", "C"))).proofs[0].premises
    first, second = step.premises
    assert not told.faults(step, claim)
    for spoilt in [
        Proof(True, step.arcs, step.by, (first,)),
        Proof(True, step.arcs, step.by, (first, second, other)),
        Proof(True, step.arcs, other.by, step.premises),
        Proof(True, step.arcs, None, (), supposed=True),
        Proof(True, step.arcs, step.by, (first, Proof(True, second.arcs, None, (first, other)))),
        other,
    ]:
        assert told.faults(spoilt, claim)
    assert told.faults(Proof(False, step.arcs, presumed=True), no(claim))
    told.net.retract(first.by)
    assert told.faults(step, claim) == [first]
