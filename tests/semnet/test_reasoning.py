from datetime import date, datetime
from decimal import Decimal

import pytest

from semnet import Contradiction, Path, Variable

from .frames import Logic

WHO = Variable("who")


@pytest.fixture
def net():
    return Logic()


@pytest.fixture
def closed():
    return Logic(world="closed")


# Rules


def test_ant_needs_any_condition_and_and_ant_needs_all(net):
    x, isa = net.x, net.isa
    net.build(forall=x, ant=[isa(x, "cat"), isa(x, "dog")], cq=[isa(x, "pet"), isa(x, "furry")])
    net.rule(x, [isa(x, "pet"), isa(x, "small")], isa(x, "cute"))
    net.facts(isa("tom", "cat"), isa("rex", "dog"), isa("tom", "small"), isa("pea", "small"))
    assert net.values(isa(x, "furry")) == {"tom", "rex"}
    assert net.values(isa(x, "cute")) == {"tom"}


def test_a_rule_that_refines_its_own_condition_answers_both_ways(net):
    x, y = net.x, net.y
    city_of = net.mention({"member": x, "class": "city", "of": y})
    net.rule([x, y], [net.isa(x, "city"), net.rel(x, "in", y)], city_of)
    net.rule(x, net.isa(x, "port"), net.isa(x, "city"))
    net.facts(net.isa("oslo", "port"), net.rel("oslo", "in", "norway"), net.isa("ur", "city"))
    assert net.values(net.isa(x, "city")) == {"oslo", "ur"}
    assert net.values(city_of) == {"oslo"}


def test_a_proof_holds_what_it_rests_on_and_nothing_else(net):
    x, y = net.x, net.y
    rule = net.rule([x, y], [net.isa(x, "tenant"), net.rel(x, "has", y)], net.isa(x, "parker"))
    net.rule(x, net.isa(x, "tenant"), net.isa(x, "payer"))
    facts = net.facts(net.isa("mary", "tenant"), net.rel("mary", "has", "permit"))
    net.facts(net.isa("john", "tenant"), net.isa("mary", "doctor"))
    assert net.ask(net.isa("mary", "parker")).support == (*facts, rule)


def test_what_is_only_mentioned_is_not_true(net):
    rain = net.unique(weather="rain")
    net.build(agent="john", verb="believe", object=rain)
    net.mention(forall=net.x, ant=net.isa(net.x, "cat"), cq=net.isa(net.x, "fish"))
    net.facts(net.isa("tom", "cat"))
    assert net.truth(rain) is net.truth(net.isa("tom", "fish")) is None
    x, y = net.x, net.y
    net.build(agent="mary", verb="know", object=rain)
    assert net.values(net.rel(x, y, rain)) == {"john", "mary"}


def test_a_true_fact_holds_with_fewer_arcs_and_a_false_one_with_more(net):
    net.build(agent="ann", verb="sing", manner="loudly")
    net.believe(net.no(net.unique(agent="bob", verb="sing")))
    net.believe(net.no(net.unique(agent="cy", verb="sing", manner="loudly")))
    assert net.ask(agent="ann", verb="sing").truth is True
    assert net.ask(agent="ann", verb="sing", manner="loudly", place="bath").truth is None
    assert net.ask(agent="bob", verb="sing", manner="loudly").truth is False
    assert net.ask(agent="cy", verb="sing").truth is None


def test_deduce_gives_a_node_for_each_conclusion_and_believes_none(net):
    net.rule(net.x, net.isa(net.x, "cat"), net.isa(net.x, "pet"))
    net.facts(net.isa("tom", "cat"))
    (found,) = net.deduce({"member": WHO, "class": "pet"})
    assert found is net.isa("tom", "pet") and not net.believes(found)


def test_a_general_question_is_answered_for_an_arbitrary_individual(net):
    x, isa = net.x, net.isa

    def every(kind, then):
        return net.mention(forall=x, ant=isa(x, kind), cq=then)

    rules = net.rule(x, isa(x, "cat"), isa(x, "pet")), net.build(subclass="pet", superclass="tame")
    net.rule(x, isa(x, "cat"), net.no(isa(x, "fish")))
    net.facts(isa("rex", "pet"), net.no(isa("rex", "cat")), isa("rex", "dog"))
    assert set(net.ask(every("cat", isa(x, "tame"))).support) == set(rules)
    assert net.truth(every("pet", isa(x, "cat"))) is False
    assert net.truth(every("cat", isa(x, "fish"))) is False
    assert net.truth(every("dog", isa(x, "pet"))) is None


def test_a_closed_world_checks_a_general_question_on_those_it_knows(closed):
    x, isa = closed.x, closed.isa
    closed.facts(isa("rex", "dog"), isa("rex", "pet"), isa("tom", "pet"))
    truths = [
        closed.truth(closed.mention(forall=x, ant=isa(x, one), cq=isa(x, other)))
        for one, other in [("dog", "pet"), ("pet", "dog"), ("unicorn", "pet")]
    ]
    assert truths == [True, False, False]


def test_an_arbitrary_thing_may_be_a_known_one(net):
    is_rex = net.unique(equal="rex", to=net.x)
    assert net.truth(net.both(is_rex, net.isa(net.x, "cat"))) is None


# Witnesses


def test_an_existential_conclusion_makes_one_witness_for_each_case(net):
    x, y = net.x, net.y
    net.rule(x, net.isa(x, "cat"), net.both(net.rel(x, "has", y), net.isa(y, "tail"), exists=y))
    net.facts(net.isa("tom", "cat"), net.isa("kit", "cat"))
    has_a_tail = net.both(net.rel(x, "has", y), net.isa(y, "tail"), exists=y)
    size = len(net)
    assert net.values(has_a_tail) == {"tom", "kit"}
    assert len(net) == size
    with net.transaction():
        tails = net.values(net.isa(y, "tail"), y)
        assert {net.follow(tail, "arg1") for tail in tails} == {("tom",), ("kit",)}
        assert net.values(net.rel("tom", "has", y), y) < tails


@pytest.mark.parametrize("world", ["open", "closed"])
def test_witnesses_stop_at_the_bound_and_the_verdict_says_so(world):
    net = Logic(world=world)
    x, y = net.x, net.y
    net.rule(x, net.isa(x, "cat"), net.both(net.rel(y, "bore", x), net.isa(y, "cat"), exists=y))
    net.facts(net.isa("tom", "cat"))
    verdict = net.ask(net.isa(x, "cat"))
    assert (len(verdict.answers), verdict.bounded) == (4, True)
    line = ["tom", *[net.variable() for _ in range(4)]]
    births = [net.rel(line[at + 1], "bore", line[at]) for at in range(4)]
    assert net.truth(net.both(*births[:3], exists=line[1:4])) is True
    assert net.truth(net.both(*births, exists=line[1:])) is None


# Three answers


def test_contraposition(net):
    rule = net.rule(net.x, net.isa(net.x, "cat"), net.isa(net.x, "pet"))
    (denial,) = net.facts(net.no(net.isa("leo", "pet")))
    verdict = net.ask(net.isa("leo", "cat"))
    assert (verdict.truth, verdict.support) == (False, (denial, rule))
    assert net.truth(net.isa("tom", "cat")) is None


def test_exactly_one_rules_alternatives_out_and_in(net):
    hall, yard, shed = places = [net.rel("key", "in", one) for one in ("hall", "yard", "shed")]
    net.tell(net.mention(min=1, max=1, arg=places))
    net.tell(net.no(hall))
    assert [*map(net.truth, places)] == [False, None, None]
    assert net.truth(net.mention(min=1, max=2, arg=[yard, shed])) is True
    with net.transaction(keep=False):
        net.tell(yard)
        assert net.truth(shed) is False
    net.tell(net.no(yard))
    assert net.truth(shed) is True


def test_reasoning_by_cases_needs_a_stated_or(net):
    a, b, c, d = [net.unique(it=one) for one in "abcd"]
    net.rule((), a, c), net.rule((), b, c), net.rule((), a, d), net.rule((), net.no(a), d)
    net.tell(net.no(net.both(b, net.unique(it="e"))))
    assert net.truth(c) is net.truth(d) is None
    net.build(min=1, max=2, arg=[a, b])
    verdict = net.ask(c)
    assert (verdict.truth, verdict.conflicts) == (True, ())


def test_a_presumption_yields_to_any_proof(net):
    x, isa = net.x, net.isa
    net.rule(x, [isa(x, "kind"), net.unique(presumed=isa(x, "person"))], isa(x, "liked"))
    net.rule(x, isa(x, "person"), isa(x, "talker"))
    net.facts(isa("ann", "kind"), isa("rex", "kind"), net.no(isa("rex", "talker")))
    assert net.values(isa(x, "liked")) == {"ann"}
    assert net.truth(isa("rex", "liked")) is None


def test_a_closed_world_leaves_a_drawn_game_undefined(closed):
    x, y = closed.x, closed.y
    closed.facts(*[closed.rel(a, "to", b) for a, b in ("ab", "ba", "bc", "cd", "ef", "fe")])
    wins = [closed.isa(one, "win") for one in (x, y, *"abcdef")]
    closed.rule([x, y], [closed.rel(x, "to", y), closed.no(wins[1])], wins[0])
    assert [*map(closed.truth, wins[2:])] == [None, None, True, False, None, None]


# Paths


def test_a_defined_arc_is_followed_in_searches_questions_and_rules(net):
    part = Path("part-", "!", "whole")
    net.define("place", Path("place", part.star()))
    facts = net.build(thing="key", place="desk"), net.build(part="desk", whole="study")
    facts += (net.build(part="study", whole="house"),)
    net.mention(part="house", whole="castle")
    rule = net.rule(net.x, net.unique(thing=net.x, place="house"), net.isa(net.x, "indoors"))
    assert facts[0] in net.find(place="study")
    assert net.ask(net.isa("key", "indoors")).support == (*facts, rule)
    assert net.values(net.unique(thing="key", place=net.x)) == {"desk", "study", "house"}
    net.define("place", None)
    assert net.truth(net.isa("key", "indoors")) is None


def test_paths_in_find(net):
    for child, mother, father in [("cy", "bea", "bob"), ("bea", "ann", "al")]:
        net.build(child=child, mother=mother, father=father)
    net.build(child="cy", teacher="bea")
    parent = Path("child-", Path("mother") | "father")
    assert set(net.follow("cy", parent.plus())) == {"bea", "bob", "ann", "al"}
    assert set(net.find({parent.star(): "ann"})) == {"ann", "bea", "cy"}
    assert net.follow("cy", parent & Path("child-", "teacher")) == ("bea",)
    assert net.follow("al", Path(parent, parent).converse()) == ("cy",)


# Numbers and dates


@pytest.mark.parametrize(
    ("less", "more", "truth"),
    [
        (2, 10, True),
        (2.5, Decimal("2.5"), False),
        (date(1982, 1, 1), datetime(1982, 1, 2, 9), True),
        (date(1982, 1, 1), date(1981, 1, 1), False),
        (2, date(1982, 1, 1), None),
        ("a", "b", None),
    ],
)
def test_comparison(net, less, more, truth):
    assert net.ask(less=less, more=more).truth is truth


def test_a_rule_compares_values(net):
    x, y = net.x, net.y
    net.rule([x, y], [net.unique(less=17, more=y), net.rel(x, "aged", y)], net.isa(x, "adult"))
    net.facts(net.rel("ann", "aged", 40), net.rel("cy", "aged", 17))
    assert net.values(net.isa(x, "adult")) == {"ann"}
    with pytest.raises(Contradiction, match="arithmetic"):
        net.tell(net.unique(less=5, more=3))


@pytest.mark.parametrize(
    ("operation", "result"),
    [("count", 2), ("sum", 0.4), ("average", 2 / 15), ("greatest", 0.2), ("least", 0.1)],
)
def test_aggregates(net, operation, result):
    x, y, z = net.x, net.y, net.z
    net.facts(*[net.rel(a, "weighs", b) for a, b in [("a", 0.1), ("b", 0.1), ("c", 0.2)]])
    weights = net.mention({operation: y, "where": net.both(net.rel(x, "weighs", y), exists=x)})
    assert net.values(net.unique(equal=z, to=weights), z) == {result}


def test_the_latest_date(net):
    net.facts(*[net.rel("ann", "came", date(2020, month, 1)) for month in (3, 11, 7)])
    latest = net.mention(greatest=net.y, where=net.rel("ann", "came", net.y))
    assert net.values(net.unique(equal=net.x, to=latest)) == {date(2020, 11, 1)}


@pytest.mark.parametrize(("world", "beyond"), [("open", None), ("closed", False)])
def test_a_count_is_a_lower_bound_unless_the_world_is_closed(world, beyond):
    net = Logic(world=world)
    x, y = net.x, net.y
    net.facts(*[net.rel(a, "has", b) for a, b in ("ap", "aq", "bp")])
    count = net.mention(count=y, where=net.rel("a", "has", y))
    assert [net.ask(less=number, more=count).truth for number in (1, 2)] == [True, beyond]
    each = net.unique(less=1, more=net.mention(count=y, where=net.rel(x, "has", y)))
    assert net.values(each) == {"a"}


def test_a_group_counts_for_its_size_and_a_witness_only_for_one_at_least(net):
    x, y, z = net.x, net.y, net.z
    net.rule(x, net.isa(x, "owner"), net.both(net.rel(x, "has", y), exists=y))
    net.build(group=(herd := net.base()), size=12)
    net.facts(net.isa("ann", "owner"), net.isa("bob", "owner"))
    net.facts(net.rel("ann", "has", herd), net.rel("ann", "has", "rex"))
    for owner, number in [("ann", 13), ("bob", 1)]:
        count = net.mention(count=y, where=net.rel(owner, "has", y))
        assert net.values(net.unique(equal=z, to=count), z) == {number}


# Change


def test_retraction_takes_away_what_depended_on_it(net):
    rule = net.rule(net.x, net.isa(net.x, "cat"), net.isa(net.x, "pet"))
    (fact,) = net.facts(net.isa("tom", "cat"))
    for belief in (fact, rule):
        assert net.deduce({"member": "tom", "class": "pet"})
        net.retract(belief)
        assert net.truth(net.isa("tom", "pet")) is None
        assert not net.deduce({"member": "tom", "class": "pet"})
        net.believe(belief)


def test_a_denial_takes_effect_and_is_undone_with_its_transaction(net):
    net.rule(net.x, net.isa(net.x, "cat"), net.isa(net.x, "pet"))
    assert net.truth(net.isa("leo", "cat")) is None
    with net.transaction(keep=False):
        net.tell(net.no(net.isa("leo", "pet")))
        assert net.truth(net.isa("leo", "cat")) is False
    assert net.truth(net.isa("leo", "cat")) is None


@pytest.mark.parametrize("world", ["open", "closed"])
def test_a_told_contradiction_names_both_sides_and_is_not_stored(world):
    net = Logic(world=world)
    rule = net.rule(net.x, net.isa(net.x, "cat"), net.no(net.isa(net.x, "fish")))
    (cat,) = net.facts(net.isa("tom", "cat"))
    for told, against in [(net.isa("tom", "fish"), (cat, rule)), (net.no(cat), (cat,))]:
        with pytest.raises(Contradiction) as refusal:
            net.tell(told)
        assert (refusal.value.told, refusal.value.against) == (told, against)
        assert not net.believes(told)


def test_a_contradiction_from_a_rule_is_reported_and_does_not_spread(net):
    x, isa = net.x, net.isa
    bird, denial = net.facts(isa("pingu", "bird"), net.no(isa("pingu", "flier")))
    rule = net.rule(x, isa(x, "bird"), isa(x, "flier"))
    net.rule(x, isa(x, "flier"), isa(x, "light"))
    truths = {"flier": None, "bird": True, "light": True}
    for kind, truth in truths.items():
        verdict = net.ask(isa("pingu", kind))
        ((one, other),) = verdict.conflicts
        assert verdict.truth is truth
        assert {*one.support, *other.support} == {bird, denial, rule}
    assert net.ask(isa("pingu", "fish")) == (None, (), (), (), False)
