"""Long chains, deep terms and the limits. A quadratic cost would pass the time limit here."""

import pytest

from semnet import NetworkError, OutOfTime, Pattern, Variable

from .frames import Logic

WHO = Variable("who")
LONG = 2000


@pytest.fixture
def net():
    return Logic()


@pytest.mark.parametrize("by_rules", [True, False])
def test_a_long_chain_of_classes_in_both_directions(net, by_rules):
    for at in range(LONG):
        if by_rules:
            net.rule(net.x, net.isa(net.x, at), net.isa(net.x, at + 1))
        else:
            net.build(subclass=at, superclass=at + 1)
    net.facts(net.isa("tom", 0), net.no(net.isa("rex", LONG)))
    assert len(net.ask(net.isa("tom", LONG)).support) == LONG + 1
    assert net.truth(net.isa("rex", 0)) is False


def test_a_long_order_that_is_transitive_asymmetric_and_has_an_inverse(net):
    for verb, other in [("above", "below"), ("below", "above")]:
        net.transitive(verb), net.converse(verb, other), net.converse(verb, verb, holds=False)
    for at in range(LONG):
        net.believe(net.rel(f"b{at}", "above", f"b{at + 1}"))
    net.facts(*[net.rel(at, "above", at + 1) for at in range(LONG)])
    net.tell(net.no(net.rel(0, "above", f"b{LONG}")))
    assert net.truth(net.rel(LONG, "below", 0)) is True
    assert net.truth(net.rel(1500, "above", 500)) is False
    assert net.truth(net.rel(1000, "above", "b1000")) is False
    assert net.truth(net.rel("b1000", "above", 1000)) is None


def test_a_long_cycle_that_is_transitive_and_symmetric(net):
    net.transitive("near"), net.converse("near", "near")
    net.facts(*[net.rel(at, "near", (at + 1) % LONG) for at in range(LONG)])
    net.tell(net.no(net.rel("moon", "near", 7)))
    assert len(net.values(net.rel(0, "near", net.x))) == LONG
    assert net.truth(net.rel(1000, "near", "moon")) is False


def test_terms_nested_300_deep(net):
    def thought(inner, make):
        for depth in range(300):
            inner = make(agent=depth % 2, verb="think", object=inner)
        return inner

    net.tell(thought(net.isa("tom", "cat"), net.unique))
    assert net.truth(thought(net.isa("rex", "cat"), net.unique)) is None
    verdict = net.ask(thought(Pattern(member=WHO), Pattern).arcs)
    assert verdict.answers == ({WHO: "tom"},)
    nested = [thought(net.isa(net.x, kind), net.unique) for kind in ("cat", "pet")]
    net.rule(net.x, *nested)
    assert net.truth(thought(net.isa("tom", "pet"), net.unique)) is True


def test_a_rule_nested_past_the_limit_is_named(net):
    rule = net.unique(it=1)
    for _ in range(300):
        rule = net.no(rule)
    with pytest.raises(NetworkError, match="nested more than 100 deep"):
        net.tell(rule)
    net.believe(rule)
    with pytest.raises(NetworkError, match=f"retract {rule}"):
        net.ask(it=1)
    net.retract(rule)
    assert net.ask(it=1).truth is None


def test_a_question_that_passes_the_time_limit_says_so():
    net = Logic(seconds=0.05)
    net.facts(*[net.isa(number, "number") for number in range(300)])
    triples = net.both(*[net.isa(one, "number") for one in (net.x, net.y, net.z)])
    with pytest.raises(OutOfTime, match=r"0\.05 seconds"):
        net.ask(triples)
    assert net.truth(net.isa(7, "number")) is True
