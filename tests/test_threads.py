"""Threads that share a Network, a Dialogue or only a Grammar."""

import copy
import gc
import pickle
import shutil
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial

import pytest
import rdflib
from support import ROOT

from gatn import Dialogue, GatnError, Grammar, ParseError
from semnet import Network, StoreError, Variable

NAMES = "Ann Bob Carl Dora Emma Fred Gina Hugo".split()
X, Y = Variable("x"), Variable("y")


@pytest.fixture(autouse=True)
def _frequent_switches():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(usual)


def together(*jobs):
    """The results of some jobs, which start at once in a thread each."""
    start = threading.Barrier(len(jobs))

    def run(job):
        start.wait()
        return job()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))


def for_each(items, job):
    return together(*[partial(job, item) for item in items])


@pytest.fixture(params=["memory", "file"])
def kb(request, tmp_path):
    return tmp_path / "shared.kb" if request.param == "file" else None


# One network


def test_a_rollback_takes_back_only_its_own_thread_s_nodes(kb):
    def work(name):
        for number in range(15):
            net.build(owner=name, number=number)
            with net.transaction(keep=False):
                for draft in range(20):
                    net.build(draft=draft)

    with Network(kb) as net:
        for_each(NAMES, work)
    with Network(kb) if kb else net as kept:
        assert [len(kept.find(owner=name)) for name in NAMES] == [15] * len(NAMES)
        assert kept.find(draft=X) == ()


def test_a_transaction_holds_the_turn_for_its_whole_block():
    def count(_):
        for _ in range(200):
            with net.transaction():
                net.assign("total", net.lookup("total")[0] + 1)

    net = Network()
    net.assign("total", 0)
    for_each(NAMES, count)
    assert net.lookup("total") == (200 * len(NAMES),)


@pytest.mark.parametrize(
    "read",
    [
        lambda net: len(net) - 1,
        lambda net: sum(1 for _ in net) - 1,
        lambda net: "draft" in net,
        lambda net: len(net.find(half=X)),
        lambda net: len(net.deduce(half=X)),
        lambda net: len(net.ask(half=X).answers),
        lambda net: len(net.follow(net.node("B1"), "of-")),
        lambda net: len(list(net.match([(X, "half", Y)]))),
    ],
    ids="len iter in find deduce ask follow match".split(),
)
def test_a_reader_sees_no_part_of_a_transaction(read):
    """Each one that is kept adds two of everything, and each that is not, a draft."""

    def write():
        try:
            for _ in range(100):
                with net.transaction():
                    net.build(half=net.base(), of=whole)
                    net.build(half=net.base(), of=whole)
                with net.transaction(keep=False):
                    net.build(half="draft", of=whole, note="unfinished")
        finally:
            done.set()

    def watch():
        seen = {read(net)}
        while not done.is_set():
            seen.add(read(net))
        return seen

    net, done = Network(), threading.Event()
    whole = net.base()
    _, *seen = together(write, watch, watch)
    assert {size % 2 for size in set().union(*seen)} == {0}


def test_a_paused_iterator_holds_nobody_up_and_keeps_to_what_there_was():
    net = Network()
    old = [net.build(lex=word) for word in ("dog", "cat", "ewe")]
    terms, ways = iter(net), net.match([(X, "lex", Y)])
    before, first_term, first_way = list(net), next(terms), next(ways)
    for_each(NAMES, lambda name: net.build({"lex": name, "lex-": old[-1]}))
    assert [first_term, *terms] == before
    assert [way[X] for way in (first_way, *ways)] == old


def test_a_failure_gives_up_the_turn(tmp_path):
    net = Network(tmp_path / "shared.kb")
    with suppress(ZeroDivisionError), net.transaction():
        net.build(share=1 / len(net))
    net.close()
    with pytest.raises(StoreError, match="closed"), net.transaction():
        net.base()
    assert together(net.__len__) == [0]


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda net: pickle.loads(pickle.dumps(net))])
def test_a_copy_of_a_network_has_turns_of_its_own(copied):
    net = Network()
    net.build(lex="dog")
    other = copied(net)
    with net.transaction():
        assert together(lambda: len(other.find(lex="dog"))) == [1]


# One dialogue


def test_no_fact_that_was_acknowledged_is_lost(kb, tmp_path):
    def talk(name):
        for kind in kinds:
            assert dialogue.respond(f"{name} is a {kind}.").truth is True
            assert name in dialogue.ask(f"Who is a {kind}?").answers
        assert dialogue.respond(f"{name} is a the.").kind == "error"
        (told,) = dialogue.tell(f"{name} sings.")
        assert dialogue.generate(told.nodes[0]) == f"{name} sings."
        assert "sings" in dialogue.describe(name)
        assert name in dialogue.complete(f"Does {name[:2]}")
        dialogue.save(tmp_path / f"{name}.txt")
        assert all(reply.truth for reply in dialogue.load(tmp_path / f"{name}.txt"))

    kinds = ["cook", "pilot", "doctor"]
    with Dialogue(kb=kb) as dialogue:
        for_each(NAMES, talk)
    with Dialogue(kb=kb) if kb else dialogue as kept:
        for kind in kinds:
            assert sorted(kept.ask(f"Who is a {kind}?").answers) == NAMES


def test_a_transaction_keeps_a_pronoun_with_its_name():
    def talk(name):
        for verb in ("sings", "sleeps", "runs", "swims", "smiles"):
            with dialogue.network.transaction():
                dialogue.tell(f"{name} is a cook.")
                assert f"{name} is a cook" in dialogue.describe()
                assert dialogue.respond(f"She {verb}.").text == f"I understand that {name} {verb}."

    dialogue = Dialogue()
    for_each(["Ann", "Dora", "Emma", "Gina"], talk)


def test_closing_waits_for_the_sentence_in_hand(tmp_path):
    def talk(name):
        with pytest.raises(GatnError, match="it has been closed"):
            for number in range(10_000):
                dialogue.tell(f"{name}{number} is a cook.")
                told.append(f"{name}{number}")
                begun.set()

    told, begun = [], threading.Event()
    dialogue = Dialogue(kb=tmp_path / "shared.kb")
    together(lambda: (begun.wait(60), dialogue.close()), *[partial(talk, one) for one in NAMES])
    with Dialogue(kb=tmp_path / "shared.kb") as kept:
        assert sorted(kept.ask("Who is a cook?").answers) == sorted(told)


# One grammar


def test_dialogues_can_share_a_grammar_that_is_not_yet_compiled(tmp_path):
    def talk(name):
        dialogue = Dialogue(grammar)
        lines = [f"{name} is a cook.", "Every cook sings.", "Who sings?", "Why?", f"{name} is the."]
        return [dialogue.respond(line).text for line in lines]

    grammar = Grammar.load(shutil.copytree(ROOT / "grammars" / "english", tmp_path / "english"))
    assert for_each(NAMES, talk) == list(map(talk, NAMES))


def test_each_thread_is_told_where_its_own_sentence_stops(write):
    def refuse(length):
        with pytest.raises(ParseError) as refused:
            grammar.parse("a " * length + "y y")
        return refused.value.column, refused.value.message

    grammar = Grammar.load(write("T -> S 'x' | S 'y'\nS -> 'a' S S | 'a' S | 'a'"))
    lengths = range(30, 38)
    assert for_each(lengths, refuse) == list(map(refuse, lengths))


def test_another_thread_can_ask_for_the_next_parse(load):
    grammar = load("(S (POP (BUILD LEX DOG) T) (POP (BUILD LEX CAT) T))")
    parses = grammar.parses("")
    assert [str(next(parses)), *together(lambda: str(next(parses)))] == ["M1", "M1"]


def test_the_settings_of_the_process_are_left_as_they_were(write, tmp_path):
    def settings():
        return sys.getrecursionlimit(), sys.stderr, gc.isenabled(), rdflib.NORMALIZE_LITERALS

    def work(_):
        dialogue = Dialogue()
        for _ in range(3):
            assert Grammar.load(deep, functions={"unused": str}).parse("") == 1
            assert dialogue.load(ROOT / "examples" / "rdf" / "observatory.ttl")[0].truth
            assert "Scout" in dialogue.complete("Who uses Sc")
            dialogue.save(tmp_path / "one-for-all.nt")

    deep = write("(S (POP " + "(IF T (CAR (LIST " * 66 + "1" + ")))" * 66 + " T))", "deep.atn")
    before = settings()
    for_each(range(4), work)
    assert settings() == before
