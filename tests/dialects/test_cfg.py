import itertools
import random

import nltk
import pytest
from support import gatn, parses, shared

from gatn import GatnError, Grammar, ParseError
from gatn.engine.recursion import is_left_recursive
from gatn.grammar.model import Match
from gatn.toolkit.grammar import parser_of

PHRASES = """
S -> NP VP
NP -> Det N | NP PP
VP -> V NP | VP PP
PP -> P NP
Det -> 'the'
N -> 'man' | 'dog' | 'park'
V -> 'saw'
P -> 'in'
"""


@pytest.fixture
def cfg(write, engine):
    return lambda text, **options: Grammar.load(write(text, "test.cfg"), **options)


def test_trees_keep_the_grammars_names(cfg):
    assert cfg(PHRASES).parse("the man saw the dog") == (
        "S",
        ("NP", ("Det", "the"), ("N", "man")),
        ("VP", ("V", "saw"), ("NP", ("Det", "the"), ("N", "dog"))),
    )


@pytest.mark.parametrize(
    ("text", "sentence", "trees"),
    [
        ("A -> 'x'\n%start B\nB -> A A", "x x", ["(B (A x) (A x))"]),
        ("# why\n\n  S -> 'a' \\\n 'b' | \\  \n 'c' # so", "a b", ["(S a b)"]),
        ("S->A'b'|A\nA->", "b", ["(S (A) b)"]),
        ("S -> | 'a' S", "", ["(S)"]),
        ("S -> \"it's\" '#' '|' '->'", "it's # | ->", ['(S it\'s # "|" ->)']),
        ("S/NP -> a-b^<c> \na-b^<c> -> 'é'", "é", ["(S/NP (a-b^<c> é))"]),
        ("S -> 'a' | 'a'\nS -> 'a'", "a", ["(S a)"]),
        ("S -> s | Missing\ns -> 'a'", "a", ["(S (s a))"]),
        ("%start Missing\nS -> 'a'", "a", []),
        ("S -> 'a' '' | 'a b'", "a", []),
        ("S -> 'dog'", "Dog", []),
        ("S -> 'dog'", "dog .", []),
        ("S -> 'dog' '.'", "dog.", []),
        ("S -> 'p.m.' '7'", " p.m.\t7\n", ['(S p.m. "7")']),
        ("S -> \"__import__('os')\"", "__import__('os')", ["(S \"__import__('os')\")"]),
    ],
)
def test_the_format(cfg, text, sentence, trees):
    grammar = cfg(text)
    assert (parses(grammar, sentence), grammar.count(sentence)) == (trees, len(trees))


@pytest.mark.parametrize(
    ("line", "column", "cause"),
    [
        ("A -> 'a", 6, "no closing quote"),
        ("A 'a'", 1, "expected a rule"),
        ("A -> 'a' [0.5]", 10, "probabilities"),
        ("A[NUM=sg] -> 'a'", 1, "features"),
        ("A -> B[NUM=?n]", 7, "features"),
        ("A -> ‘a’", 6, "straight quotes"),
        ("A -> B -> C", 8, "one arrow"),
        ("'a' -> B", 1, "left side"),
        ("  | 'b'", 3, "end the line above"),
        ("%begin S", 1, "%start"),
        ("%start S T", 1, "one nonterminal"),
        ("A -> (B)", 6, "expected a nonterminal"),
    ],
)
def test_a_fault_has_its_place_and_cause(cfg, line, column, cause):
    with pytest.raises(GatnError, match=cause) as raised:
        cfg(f"S -> A\n{line}\nB -> 'b'")
    assert (raised.value.line, raised.value.column) == (2, column)


def test_a_file_needs_a_rule(cfg):
    with pytest.raises(GatnError, match="no rules"):
        cfg("# nothing", dialect="cfg")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_notepad(cfg, encoding):
    assert cfg("S -> 'café' \\\r\n 'noir'\r\n".encode(encoding)).count("café noir") == 1


def test_the_networks_are_deterministic_and_minimal(cfg):
    text = "S -> A X Y | B X Y | A X\nS -> B X\nX -> 'a' | 'b' | 'c'"
    states = parser_of(cfg(text)).model.states
    assert [len(state.arcs) for name, state in states.items() if name[0] == "S"] == [2, 1, 2, 1]
    assert [arc.steps[0] for arc in states["X"].arcs] == [Match(("a", "b", "c"))]
    assert (states["Y"].arcs, str(states["Y"].place)[-5:]) == ((), ":1:10")


def test_direct_left_recursion_becomes_a_loop(cfg):
    grammar = cfg("E -> E '-' 'n' | 'n'")
    assert not is_left_recursive(parser_of(grammar).model, "E")
    assert parses(grammar, "n - n - n") == ["(E (E (E n) - n) - n)"]


def test_a_refusal_names_the_word(cfg):
    with pytest.raises(ParseError, match=r'at "dog" \(word 4\); expected "the"\.'):
        cfg(PHRASES).parse("the man saw dog")


def test_the_command_starts_at_a_nonterminal(write):
    done = gatn("parse", "--grammar", write(PHRASES, "p.cfg"), "--start", "Det", "the")
    assert (done.returncode, done.stdout) == (0, "(Det the)\n")


def test_the_first_parse_is_the_same_under_every_hash_seed(write):
    arguments = "parse", "--grammar", write(PHRASES, "p.cfg"), "--all"
    sentence = "the man saw the dog in the park in the park"
    (output,) = {gatn(*arguments, sentence, PYTHONHASHSEED=seed).stdout for seed in "12"}
    assert len(set(output.splitlines())) == 5


def test_every_count_of_atis():
    grammar = Grammar.load(shared("data/atis.cfg"))
    rows = [line.split("\t") for line in shared("data/atis.tsv").read_text().splitlines()]
    assert [grammar.count(sentence) for _, sentence in rows] == [int(n) for n, _ in rows]
    for number, sentence in rows[2:6]:
        assert len(set(grammar.parses(sentence))) == int(number)


def random_rules(chance):
    symbols = ["S", "A", "B", "S", "A", "B", "C", "'b'", *["'a'"] * 4]
    lengths = [0, 1, 1, 1, 2, 2, 2, 3]
    return "\n".join(
        f"{name} -> {' '.join(chance.choices(symbols, k=chance.choice(lengths)))}"
        for name in "SSSAAABB"
    )


def as_tuples(tree):
    return tree if isinstance(tree, str) else (tree.label(), *map(as_tuples, tree))


def words_of(tree):
    return [tree] if isinstance(tree, str) else [w for part in tree[1:] for w in words_of(part)]


def test_trees_and_counts_are_nltks(cfg):
    chance, compared, endless = random.Random(4), 0, 0
    for _ in range(120):
        text = random_rules(chance) + "\nD -> 'a' 'b'"
        ours, theirs = cfg(text), nltk.ChartParser(nltk.CFG.fromstring(text))
        for length in range(5):
            words = chance.choices("aaaab", k=length)
            sentence = " ".join(words)
            try:
                count = ours.count(sentence)
            except GatnError as error:
                assert "infinitely many" in error.message, text
                assert all(words_of(t) == words for t in itertools.islice(ours.parses(sentence), 5))
                assert words_of(ours.parse(sentence)) == words
                endless += 1
                continue
            trees, expected = list(ours.parses(sentence)), set(map(as_tuples, theirs.parse(words)))
            assert (set(trees), len(trees), count) == (expected, *[len(expected)] * 2), text
            compared += count > 1
    assert compared > 20 and endless > 5
