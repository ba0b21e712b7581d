import itertools
import math
import random
import subprocess
import sys
from functools import partial

import pytest
from support import parses

from gatn import GatnError, Grammar, ParseError
from gatn.engine.best_first import best_first
from gatn.engine.chart import Chart
from gatn.engine.interpreter import Interpreter
from gatn.errors import LimitError
from gatn.grammar.buffer import of_words
from gatn.toolkit.grammar import parser_of

LEXICON = """
(the ((ctgy . det))) (a ((ctgy . det) (num . sing))) (in ((ctgy . prep)))
(man ((ctgy . n) (plur . men))) (dog ((ctgy . n))) (park ((ctgy . n)))
(saw ((ctgy . v)) ((ctgy . n))) (sleeps ((ctgy . v) (num . sing))) (sleep ((ctgy . v) (num . pl)))
"""
PP = """
(PP (CAT PREP T (SETR P *) (TO PP/P)))
(PP/P (PUSH NP T (SETR TREE (BUILDQ (PP + *) P)) (TO END)))
(END (POP TREE T))
"""
LEFT = f"""
(S (PUSH NP T (SETR NP *) (TO S/NP)))
(S/NP (PUSH VP T (SETR TREE (BUILDQ (S + *) NP)) (TO END)))
(NP (PUSH NP T (SETR NP *) (TO NP/NP)) (CAT DET T (SETR DET *) (TO NP/DET)))
(NP/NP (PUSH PP T (SETR TREE (BUILDQ (NP + *) NP)) (TO END)))
(NP/DET (CAT N T (SETR TREE (BUILDQ (NP + *) DET)) (TO END)))
(VP (PUSH VP T (SETR VP *) (TO VP/VP)) (CAT V T (SETR V *) (TO VP/V)))
(VP/VP (PUSH PP T (SETR TREE (BUILDQ (VP + *) VP)) (TO END)))
(VP/V (PUSH NP T (SETR TREE (BUILDQ (VP + *) V)) (TO END)))
{PP}"""
LOOPING = f"""
(S (PUSH NP T (SETR TREE (LIST *)) (TO S/NP)))
(S/NP (CAT V T (TO S/V)))
(S/V (PUSH NP T (TO MORE)))
(NP (CAT DET T (TO NP/DET)))
(NP/DET (CAT N T (SETR TREE *) (TO MORE)))
(MORE (PUSH PP T (SETR TREE (LIST TREE *)) (TO MORE)) (POP TREE T))
{PP}"""
AGREEING = f"""
(S (PUSH NP T (SETR NP *) (TO S/NP)))
(S/NP (CAT V (EQ (GETF NUM) NUM) (SETR TREE (BUILDQ (S + *) NP)) (TO END)))
(NP (PUSH NP T (SETR NP *) (LIFTR NUM) (TO NP/NP)) (CAT DET T (SETR NUM (GETF NUM)) (TO NP/DET)))
(NP/NP (PUSH PP T (SETR TREE (BUILDQ (NP + *) NP)) (TO END)))
(NP/DET (CAT N (OR (NULL NUM) (EQ NUM (GETF NUM))) (LIFTR NUM (GETF NUM)) (SETR TREE *) (TO END)))
{PP}"""
PHRASES = " in the park" * 18


def catalan(n):
    return math.comb(2 * n, n) // (n + 1)


def test_left_recursion_builds_its_trees_in_the_order_of_the_arcs(load):
    assert parses(load(LEFT, LEXICON), "the man saw a dog in the park") == [
        "(S (NP THE MAN) (VP (VP SAW (NP A DOG)) (PP IN (NP THE PARK))))",
        "(S (NP THE MAN) (VP SAW (NP (NP A DOG) (PP IN (NP THE PARK)))))",
    ]


@pytest.mark.parametrize("text", [LEFT, LOOPING], ids=["left", "looping"])
@pytest.mark.parametrize(
    ("sentence", "message"),
    [
        ("the man saw dog", r'at "dog" \(word 4\); expected a determiner \(DET\)\.'),
        ("the man saw", r'stops short after "saw"; expected a determiner \(DET\)\.'),
        ("", r"empty; expected a determiner \(DET\)\."),
        (f"the man saw the dog{PHRASES} the", r"word 60.* a preposition \(PREP\) or the end"),
        (f"the man saw the dog{PHRASES} xyz", r'unknown word "xyz" \(word 60\)'),
    ],
    ids=range(5),
)
def test_a_bad_sentence_is_refused_in_few_steps(load, monkeypatch, text, sentence, message):
    monkeypatch.setenv("GATN_MAX_STEPS", "20000")
    if len(sentence) > 99:
        monkeypatch.delenv("GATN_ENGINE")  # the reference interpreter never asks the chart
    grammar = load(text, LEXICON)
    with pytest.raises(ParseError, match=message):
        grammar.parse(sentence)
    assert (parses(grammar, sentence), grammar.count(sentence)) == ([], 0)


@pytest.mark.parametrize("text", [LEFT, LOOPING], ids=["left", "looping"])
def test_counting_does_not_list_and_listing_is_lazy(load, text):
    grammar, sentence = load(text, LEXICON), f"the man saw the dog{PHRASES}"
    assert grammar.count(sentence) == catalan(19)
    assert len(list(itertools.islice(grammar.parses(sentence), 20))) == 20


def test_agreement_is_settled_in_the_chart(load):
    grammar = load(AGREEING, LEXICON)
    assert grammar.count(f"the men{PHRASES} sleep") == catalan(18)
    assert grammar.parse(f"the men{PHRASES} sleep")[-1] == "SLEEP"
    for ending, place in [("sleeps", "sleeps.*word 57"), ("in a men sleep", "men.*word 59")]:
        assert grammar.count(f"the men{PHRASES} {ending}") == 0
        with pytest.raises(ParseError, match=place):
            grammar.parse(f"the men{PHRASES} {ending}")


def test_a_test_that_asks_the_program_is_run_on_each_path(load):
    text = LEFT.replace("(S/NP (PUSH VP T", "(S/NP (PUSH VP (FLAT NP)")
    grammar = load(text, LEXICON, functions={"flat": lambda tree: tree[1][:2] == ("NP", "THE")})
    sentence = "the man in the park in the park saw a dog"
    assert (grammar.count(sentence), len(parses(grammar, sentence))) == (1, 1)
    with pytest.raises(ParseError, match="word 3"):
        grammar.parse("a man saw a dog")


def test_a_prefix_that_fails_is_tried_once(load):
    calls = []
    text = LEFT.replace("(S/NP (PUSH VP T", "(S/NP (PUSH VP (NOTE NP)")
    grammar = load(text, LEXICON, functions={"note": calls.append})
    assert grammar.count(f"the man saw the dog{PHRASES}") == 0
    assert calls == [("NP", "THE", "MAN")]


def test_left_recursion_below_arcs_that_the_chart_cannot_follow(load):
    text = f"(TOP (PUSH S T (JUMP SAY))) (SAY (TO (SAY2 (CADR *)) T)) {LEFT}"
    text += "(SAY2 (TO (SAY2) T (ADDR SAID *)) (POP SAID T))"
    sentence = "the man in the park saw a dog"
    assert load(text, LEXICON).parse(sentence, start="TOP")[:4] == ("NP", "NP", "THE", "MAN")


def test_left_recursion_behind_a_test(load, monkeypatch):
    monkeypatch.setenv("GATN_MAX_STEPS", "20000")
    text = """(S (PUSH S {} (SETR R *) (TO S/S)) (WRD A T (SETR R *) (TO END)))
        (S/S (WRD B T (SETR R (LIST R *)) (TO END))) (END (POP R T))"""
    ended = load(text.format("(NOT INNER) (SENDR INNER T)"))
    assert [ended.count(sentence) for sentence in ("a", "a b", "a b b")] == [1, 1, 0]
    for test in ("(NOT R)", "(NOT G)"):
        endless = load("(DEFVAR G)" + text.format(test))
        assert parses(endless, "a b b") == ["((A B) B)"]
        with pytest.raises(ParseError, match="word 3"):
            endless.parse("a b a")


def test_listing_goes_on_past_a_thicket_of_dead_ends(load, monkeypatch):
    monkeypatch.setenv("GATN_MAX_STEPS", "20000")
    grammar = load("S -> A | T 'b' | B\nA -> 'a' A |\nB -> 'a' B |\nT -> 'a' T T | 'a' T | 'a'")
    assert [tree[1][0] for tree in grammar.parses("a " * 40)] == ["A", "B"]


def test_left_recursion_after_an_empty_subnetwork(load):
    text = """(S (PUSH E T (TO S/E)) (WRD A T (TO END))) (E (POP NIL T))
        (S/E (PUSH S T (TO S/S))) (S/S (WRD B T (TO END))) (END (POP 'OK T))"""
    assert parses(load(text), "a b b") == ["OK"]


@pytest.mark.parametrize("text", ["S -> S 'a' | 'a'", "S -> T 'a' | 'a'\nT -> S"])
def test_a_thousand_words_need_no_python_recursion(load, text):
    grammar = load(text)
    tree, depth = grammar.parse("a " * 1000), 1
    while tree != ("S", "a"):
        tree, depth = tree[1], depth + (tree[0] == "S")
    assert (depth, grammar.count("a " * 1000)) == (1000, 1)


@pytest.mark.parametrize("rules", ["S S | 'a'", "'a' S S | 'a' S | 'a'"])
def test_the_chart_takes_over_a_search_that_is_lost_among_ambiguities(write, monkeypatch, rules):
    monkeypatch.setenv("GATN_MAX_STEPS", "100000")
    grammar, sentence = (
        Grammar.load(write(f"T -> S 'x' | U 'y'\nU -> S\nS -> {rules}")),
        "a " * 80 + "y",
    )
    assert grammar.parse(sentence) == next(grammar.parses(sentence))


def test_every_bracketing_is_counted(load):
    assert load("S -> S S | 'a'").count("a " * 30) == 1_002_242_216_651_368


@pytest.mark.parametrize(
    ("text", "trees"),
    [
        ("S -> S | 'a'", ["(S a)"]),
        ("S -> A | 'a'\nA -> S | 'a'", ["(S (A a))", "(S a)"]),
        ("S -> E S E | 'a'\nE ->", ["(S a)"]),
    ],
)
def test_a_cycle_is_left_out_of_the_list_and_cannot_be_counted(load, text, trees):
    grammar = load(text)
    assert parses(grammar, "a") == trees
    with pytest.raises(GatnError, match=r"infinitely many parses: \w+ leads back to itself"):
        grammar.count("a")


def test_a_cycle_does_no_harm_elsewhere(load):
    assert load("S -> 'a' | B\nB -> B | 'b'").count("a") == 1
    assert load("S -> S | S S | 'a'").parse("a " * 30)[0] == "S"


def test_the_chart_keeps_to_the_time_limit(load, monkeypatch):
    monkeypatch.setenv("GATN_MAX_SECONDS", "0.05")
    with pytest.raises(GatnError, match="GATN_MAX_SECONDS"):
        load("S -> S S | 'a'").count("a " * 1000)


@pytest.mark.parametrize(
    "text", ["(S (JUMP S T) (WRD B T (TO S)))", "(S (CALL S * T R (TO S)) (POP T T))"]
)
def test_a_loop_that_the_chart_cannot_take_meets_the_step_limit(load, monkeypatch, text):
    monkeypatch.setenv("GATN_MAX_STEPS", "20000")
    for method in (load(text).parse, load(text).count):
        with pytest.raises(GatnError, match="GATN_MAX_STEPS"):
            method("a")


def test_a_dialogue_does_not_load_the_chart():
    code = """import gatn, sys; gatn.Dialogue("lucy").tell("Young Lucy saw a saw.")
print("gatn.engine.chart" in sys.modules)"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


PLAIN = ["T"], ["(SETR R (LIST R *))"]
FLAGS = (
    ["T", "T", "F", "(NOT F)", "(EQ F 'A)", "(EQ (GETF NUM) 'PL)", "(ENDOFSENTENCE)"],
    [*PLAIN[1] * 3, "(SETR F 'A)", "(SETR F (GETF NUM))", "(SENDR F)", "(LIFTR F)", "(SETR F *)"],
)
WILD = (
    [*FLAGS[0], "G", "(ATOM R)", "(IF G (SETR F 'A) T)"],
    [
        *[*FLAGS[1], "(HOLD 'X 'A)", "(SETQ G (NOT G))", "(SETR * 'B)", "(SETR R (BUILD X Y))"],
        *["(SETR F G)", "(SENDR F G)", "(LIFTR F (ATOM R))"],
    ],
)


def random_network(chance, tests, actions):
    def arc():
        test, action, state = map(chance.choice, (tests, actions, "SPQRU"))
        act = chance.choice(["TO"] * 6 + ["JUMP"] * (tests is WILD[0]))
        rest = f"{test} {action} ({act} {state}))"
        return chance.choice(
            [f"(WRD {chance.choice('AB')} {rest}", f"(CAT N {rest}", f"(TO ({state}) {test})"]
            + [f"(PUSH {chance.choice('SPQ')} {rest}", f"(POP R {test})"] * 2
            + [f"(JUMP {state} {test} {action})", f"(WRD A {test} (JUMP {state}))"]
            + [f"(VIR X {rest}"] * (tests is WILD[0])
        )

    return "(DEFVAR G)" + "".join(f"({name} {arc()} {arc()} {arc()})\n" for name in "SPQRU")


@pytest.mark.parametrize("forms", [PLAIN, FLAGS, WILD], ids=["plain", "flags", "wild"])
def test_the_chart_agrees_with_the_interpreter(write, monkeypatch, forms):
    chance, ambiguous = random.Random(9), 0
    lexicon = write("(a ((ctgy . n)) ((ctgy . n) (num . pl))) (b ((ctgy . v)))")
    for _ in range(120):
        text = random_network(chance, *forms)
        parser = parser_of(Grammar.load(write(text), lexicon))
        chart, interpreter = Chart(parser.model), Interpreter(parser.model)
        for length in range(5):
            buffer = of_words(parser.words(" ".join(chance.choices("aab", k=length))))

            def values(engine, parser=parser, buffer=buffer):
                return [repr(end.value) for end in engine.search("S", parser.configuration(buffer))]

            monkeypatch.setenv("GATN_MAX_STEPS", "1500")
            try:
                expected = values(interpreter)
            except LimitError:
                break
            monkeypatch.delenv("GATN_MAX_STEPS")
            assert values(chart) == expected, text
            assert chart.count("S", parser.configuration(buffer)) in (len(expected), None), text
            assert not (expected and chart.refusal("S", parser.configuration(buffer), 9999)), text
            ambiguous += len(expected) > 1
    assert ambiguous > 5


WEIGHTED = (
    ["T", "T", "T", "(NOT F)"],
    ["(SETR F *)", *[f"(ADDR R *) (SETR WEIGHT (* WEIGHT {factor}))" for factor in (1, 0.5, 0.25)]],
)


def test_the_chart_takes_up_paths_that_were_put_off_as_the_interpreter_does(write, monkeypatch):
    chance, reordered = random.Random(4), 0
    lexicon = write("(a ((ctgy . n)) ((ctgy . n) (num . pl))) (b ((ctgy . v)))")
    for _ in range(200):
        text = random_network(chance, *WEIGHTED).replace(")\n", " (POP R T))\n")
        text = text.replace("(POP R", "(POP (LIST R WEIGHT)")
        parser = parser_of(Grammar.load(write(text), lexicon))
        buffer = of_words(parser.words(" ".join(chance.choices("aab", k=2))))

        def values(search, parser=parser, buffer=buffer):
            found = best_first(partial(search, "S"), parser.configuration(buffer))
            return [end.value for end in found]

        monkeypatch.setenv("GATN_MAX_STEPS", "3000")
        try:
            expected = values(Interpreter(parser.model).search)
        except LimitError:
            continue
        finally:
            monkeypatch.delenv("GATN_MAX_STEPS")
        assert values(Chart(parser.model).search) == values(parser.engine.search) == expected, text
        reordered += len({weight for _, weight in expected}) > 1
    assert reordered > 2
