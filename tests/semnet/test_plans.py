import os
from collections import Counter

import pytest

from semnet.network import WORTH_A_PLAN, asker_of, best_answers, reasoner_of
from semnet.query.plan import Beyond
from semnet.verdicts import Order, support_of

from .frames import Logic
from .programs import Program

#: Set PROGRAMS for a longer run.
PROGRAMS = int(os.environ.get("PROGRAMS", "40"))


def rows(verdict):
    return Counter(frozenset(answer.items()) for answer in verdict.answers)


@pytest.mark.parametrize("world", ["open", "closed"])
def test_a_plan_has_the_solvers_answers(world):
    seen = Counter()
    for seed in range(PROGRAMS):
        program = Program(seed, world)
        net = program.net
        asker_of(net).worth_mixing = 0
        for number in range(15):
            question = program.question()
            if number % 5 == 4:  # The indexes must follow a change.
                fact = program.atom(program.things)
                net.retract(fact) if net.believes(fact) else net.believe(fact)
            with net.transaction(keep=False):
                try:
                    planned = asker_of(net).planned(question)
                except Beyond:
                    seen["beyond"] += 1
                    continue
                solved = reasoner_of(net).ask(question)
            assert (planned.truth, rows(planned)) == (solved.truth, rows(solved)), (seed, number)
            assert bool(planned.conflicts) == bool(solved.conflicts), (seed, number)
            seen[bool(planned.answers)] += 1
    assert min(seen[True], seen[False]) > seen["beyond"] > 0


def test_the_support_of_an_answer_is_enough_for_the_solver_to_find_it():
    checked = 0
    for seed in range(PROGRAMS):
        net = (program := Program(seed)).net
        asker_of(net).worth_mixing = 0
        for verb in "pqrs":
            question = net.both(net.rel(net.x, verb, net.y), program.atom([net.y, net.z]))
            with net.transaction(keep=False):
                verdict = asker_of(net).ask(question)
            for answer, proof in list(zip(verdict.answers, verdict.proofs, strict=True))[-2:]:
                if any(step.presumed for step in proof.steps):
                    continue
                with net.transaction(keep=False):
                    for other in set(filter(net.believes, net)).difference(support_of([proof])):
                        net.retract(other)
                    assert answer in reasoner_of(net).ask(question).answers, seed
                checked += 1
    assert checked > 100


@pytest.fixture
def chain():
    net = Logic()
    things = [net.base() for _ in range(WORTH_A_PLAN)]
    facts = net.facts(*map(net.rel, things, ["p"] * len(things), things[1:]))
    return net, things, facts, net.transitive("p")


def test_a_proof_made_later_is_that_of_the_time_of_asking(chain):
    net, things, facts, rule = chain
    verdict = net.ask(net.rel(things[0], "p", net.x))
    net.retract(facts[1])
    assert [answer[net.x] for answer in verdict.answers] == things[1:]
    assert set(verdict.proofs[2].support) == {*facts[:3], rule}
    assert len(verdict.proofs[-1].support) == len(facts) + 1
    assert net.values(net.rel(things[0], "p", net.x)) == {things[1]}


@pytest.mark.parametrize("is_denied", [False, True])
def test_the_best_answers_include_those_that_tie(is_denied):
    net = Logic()
    for name, size in zip("abcde", [3, 9, "large", 5, 5], strict=True):
        net.tell(net.rel(name, "has", size))
    if is_denied:
        net.tell(net.no(net.isa("f", "small")))
    question = net.rel(net.x, "has", net.y)
    # A denial that may be proved leaves the question to the solver.
    question = net.both(question, net.unique(presumed=net.isa(net.x, "small")))

    def best(*order):
        verdict = best_answers(net, question, Order(net.y, *order))
        return "".join(answer[net.x] for answer in verdict.answers)

    assert (best(True), best(False), best(True, 2)) == ("b", "a", "bde")


def test_a_step_that_was_denied_is_reported(chain):
    net, things, facts, _ = chain
    net.believe(denial := net.no(facts[-1]))
    ((one, other),) = net.ask(net.rel(things[-3], "p", net.x)).conflicts
    assert (one.support, other.support) == ((facts[-1],), (denial,))
