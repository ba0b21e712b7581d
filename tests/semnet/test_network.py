import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import snapshot

from semnet import Network, NetworkError, Pattern, Variable


@pytest.fixture
def net():
    return Network()


def test_each_kind_of_node_is_numbered_apart(net):
    made = [net.base(), net.build(lex="a"), net.variable(), net.build(lex="a"), net.base()]
    assert [node.name for node in made] == ["B1", "M1", "V1", "M2", "B2"]
    assert net.node("m2") is made[3]


def test_the_graph_is_keyed_by_label(net):
    dog = net.base()
    fact = net.build(agent=dog, object=dog)
    assert isinstance(net.graph, networkx.MultiDiGraph)
    assert list(net.graph.edges(keys=True)) == [(fact, dog, "AGENT"), (fact, dog, "OBJECT")]


def test_a_converse_arc_is_stored_the_right_way_round(net):
    fact = net.build({"class": "dog"})
    dog = net.build({"member-": fact})
    assert net.graph.has_edge(fact, dog, "MEMBER")
    assert net.follow(dog, "member-") == (fact,)
    assert net.find({"member-": fact}) == (dog,)


def test_a_word_is_never_a_node_with_the_same_name(net):
    node = net.build(lex="road")
    motorway = net.build(lex="M1")
    assert net.find(lex="M1") == (motorway,)
    assert net.find(lex=node) == ()


def test_results_come_newest_first(net):
    lucy = net.base()
    old, new = net.build(which=lucy), net.build(which=lucy)
    both = net.build(arg=[new, old])
    assert net.follow(lucy, "which-") == net.find(which=lucy) == net.follow(both, "arg")
    assert net.follow(both, "arg") == (new, old)


def test_find_wants_at_least_the_arcs_and_any_one_of_a_set(net):
    first, second = net.build(agent="a", verb="v", time=1), net.build(agent="b", verb="v")
    assert net.find(verb="v", agent=["a", "b", "c"]) == (second, first)
    assert net.find(verb="v", time=1) == (first,)
    assert net.find(verb="v", agent=[]) == ()
    assert net.find([("agent", "a"), ("agent", "b")]) == ()


def test_a_variable_matches_one_node_throughout(net):
    vain, kind = net.build(agent="a", object="a"), net.build(agent="a", object="b")
    x, y = Variable("x"), Variable("y")
    assert net.find(agent=x, object=x) == (vain,)
    assert net.find(agent=x, object=y) == (kind, vain)
    assert [found[y] for found in net.match([(x, "agent", "a"), (x, "object", y)])] == ["a", "b"]


def test_patterns_nest_to_any_depth(net):
    node, pattern = net.build(lex="end"), Pattern(lex="end")
    for _ in range(1100):
        node, pattern = net.build(next=node), Pattern(next=pattern)
    assert net.find(pattern.arcs) == (node,)


def test_deduce_passes_over_what_is_only_mentioned(net):
    rumour = net.mention(agent="john", verb="fly")
    assert (net.find(verb="fly"), net.deduce(verb="fly")) == ((rumour,), ())
    assert net.find_or_build(verb="fly") is rumour
    assert net.deduce(verb="fly", agent=net.variable()) == (rumour,)


@pytest.mark.parametrize(
    "arcs", [{"a": Variable("x")}, {"a": Pattern(b=1)}, {"-": 1}, {"a": Network().base()}]
)
def test_a_refused_build_changes_nothing(net, arcs):
    before = snapshot(net)
    with pytest.raises(NetworkError):
        net.build({"fine": "word", **arcs})
    assert snapshot(net) == before


def test_an_exception_undoes_only_its_own_block(net):
    with net.transaction():
        kept = net.build(lex="kept")
        with pytest.raises(KeyError), net.transaction():
            net.assign("x", net.build(lex="lost", about=kept))
            raise KeyError
    assert list(net) == [kept, "kept"]
    assert net.lookup("x") == net.follow(kept, "about-") == ()


ARCS = st.lists(st.tuples(st.sampled_from(["a", "b", "a-"]), st.integers(0, 8)), min_size=1)


def _build_all(net, descriptions):
    for arcs in descriptions:
        terms = [*net, "x", "y"]
        net.build([(label, terms[at % len(terms)]) for label, at in arcs])


@given(st.lists(ARCS, max_size=5), st.lists(ARCS, max_size=5))
def test_a_rollback_leaves_no_trace_in_the_graph_or_its_index(kept, lost):
    net = Network()
    _build_all(net, kept)

    def everything():
        return snapshot(net), [net.follow(t, label) for t in net for label in ("a", "b", "a-")]

    before = everything()
    with net.transaction() as attempt:
        _build_all(net, lost)
        attempt.rollback()
    assert everything() == before
