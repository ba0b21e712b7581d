from itertools import islice, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import shared

from gatn import Dialogue, GatnError, Grammar
from gatn.errors import LimitError
from gatn.toolkit.grammar import parser_of
from gatn.toolkit.library import shipped_names
from gatn.toolkit.sampling import sample


def some(grammar, count=10_000, **options):
    return list(islice(sample(parser_of(grammar), **options), count))


def parses(grammar, sentence):
    return next(grammar.parses(sentence), None) is not None


@pytest.mark.parametrize(
    "name",
    [
        *[name for name in shipped_names() if name != "english"],
        *("printed/shapiro.atn", "printed/planes.atn", "data/atis.cfg"),
    ],
)
def test_every_sentence_parses(name):
    grammar = Grammar.load(shared(name) if "/" in name else name)

    @settings(max_examples=3)
    @given(st.integers())
    def at_random(seed):
        sentences = some(grammar, 6, seed=seed)
        assert len(set(sentences)) == 6
        assert all(parses(grammar, sentence) for sentence in sentences)

    at_random()
    sentences = some(grammar, 20, shortest=True)
    assert len(set(sentences)) == 20
    assert all(parses(grammar, sentence) for sentence in sentences)
    assert sentences == sorted(sentences, key=lambda sentence: len(sentence.split()))


def test_english_samples_are_understood():
    sentences = some(Grammar.load("english"), 4, seed=1)
    assert len(set(sentences)) == 4
    assert all(Dialogue().respond(sentence).kind != "error" for sentence in sentences)


@pytest.mark.parametrize(
    ("grammar", "first"),
    [
        ("A -> A 'b'\nA -> 'a'", "a,a b,a b b,a b b b"),
        ("A -> 'b' A | 'a'", "a,b a,b b a"),
        ("A -> B 'x' | 'a'\nB -> A 'y'", "a,a y x,a y x y x"),
        ("S -> 'a' S 'b' |", ",a b,a a b b"),
        ("S -> T | 'a' S\nT -> S | 'Z'", "Z,a Z,a a Z"),
        ("S -> S S | 'a' |", ",a,a a,a a a,a a a a"),
        (
            "(A (PUSH A T (TO A/A)) (WRD A T (TO END))) (A/A (WRD B T (TO END))) (END (POP T T))",
            "A,A B,A B B",
        ),
    ],
)
def test_a_recursive_grammar_is_sampled_lazily(load, grammar, first):
    assert some(load(grammar), len(first.split(",")), shortest=True) == first.split(",")
    assert len(set(some(load(grammar), 5))) == 5


def test_ambiguity_does_not_multiply_the_work(load):
    """The last of these has 10 ** 20 derivations."""
    assert some(load("S -> S S | 'a'"), 40, shortest=True)[-1].split() == ["a"] * 40


def test_the_shortest_sentence_may_be_long(load):
    rules = [f"N{n} -> N{n + 1} N{n + 1}" for n in range(7)]
    assert some(load("\n".join([*rules, "N7 -> 'a'"]))) == [" ".join("a" * 128)]


BODIES = st.lists(st.lists(st.sampled_from(["S", "T", "'a'", "'b'"]), max_size=3), max_size=3)


def derived(rules, longest):
    """The sentences of S, worked out bottom-up with no help from gatn."""
    found = {"S": set(), "T": set(), "'a'": {("a",)}, "'b'": {("b",)}}
    for _ in range(4 * longest + 4):
        for name, bodies in rules.items():
            for body in bodies:
                joined = {()}
                for symbol in body:
                    joined = {x + y for x in joined for y in found[symbol] if len(x + y) <= longest}
                found[name] |= joined
    return {" ".join(words) for words in found["S"]}


def test_shortest_first_leaves_nothing_out(load):
    @settings(max_examples=120)
    @given(BODIES.filter(bool), BODIES)
    def agrees(of_s, of_t):
        rules = {"S": of_s, "T": of_t}
        text = "\n".join(f"{name} -> {' '.join(body)}" for name in rules for body in rules[name])
        expected = derived(rules, 4)
        if expected:
            assert set(some(load(text), len(expected), shortest=True)) == expected

    agrees()


AGREEMENT = """
(S (CAT N T (SETR NUM (GETF NUM)) (TO S/N)))
(S/N (CAT V (AND (EQ (GETF TENSE) 'PRES) (EQ NUM (OR (GETF NUM) 'PL))) (TO END)))
(END (POP T T))
"""
ANIMALS = "(DOG ((CTGY . N))) (OX ((CTGY . N))) (GO ((CTGY . V)))"


@pytest.mark.parametrize("shortest", [True, False])
def test_a_finite_language_ends_and_inflects_to_agree(load, shortest):
    sentences = some(load(AGREEMENT, ANIMALS), shortest=shortest)
    assert sorted(sentences) == ["DOG GOES", "DOGS GO", "OX GOES", "OXEN GO"]


@pytest.mark.parametrize(
    ("grammar", "language"),
    [
        # The hold list must be empty at the end.
        (
            """(S (WRD WHO T (HOLD 'NP *) (TO V)) (JUMP V T)) (V (WRD SEE T (TO O)))
            (O (VIR NP T (TO END)) (WRD HIM T (TO END))) (END (POP T T))""",
            "WHO SEE,SEE HIM",
        ),
        # Only a test bounds the loop.
        (
            "(S (WRD A (< (LENGTH SEEN) 3) (ADDR SEEN *) (TO S)) (POP T SEEN))",
            "A,A A,A A A",
        ),
        # Words of one kind, told apart by what came before.
        (
            """(S (CAT N (NOT (EQ (GETF NUM) 'PL)) (SETR FIRST *) (TO S/N)))
            (S/N (CAT N (AND (EQ * FIRST) (EQ (GETF NUM) 'PL)) (TO END))) (END (POP T T))""",
            "DOG DOGS,OX OXEN",
        ),
        # A test that looks ahead, and words that only a test names.
        (
            """(S (PUSH X (MEMBER * '(YES OX)) (TO END))) (X (TST ANY T (TO END)))
            (END (POP T T))""",
            "OX",
        ),
        ("(S (TST IT (MEMBER * '(YES NO)) (TO END))) (END (POP T T))", "YES,NO"),
        ("(S (TST IT (NUMBERP *) (TO END))) (END (POP T T))", "1,2,10"),
        # A path that ends in an error has no sentence.
        ("(S (WRD A T (+ * 1) (TO END)) (WRD B T (TO END))) (END (POP T T))", "B"),
        ('(S (WRD ("Yes" NO) T (TO END))) (END (POP T T))', "Yes,NO"),
    ],
)
@pytest.mark.parametrize("shortest", [True, False])
def test_exactly_the_language(load, grammar, language, shortest):
    assert sorted(some(load(grammar, ANIMALS), shortest=shortest)) == sorted(language.split(","))


def test_counting_with_registers(load):
    grammar = load("""
        (S (WRD A T (ADDR AS T) (TO S)) (JUMP B AS))
        (B (WRD B T (ADDR BS T) (TO B)) (JUMP C (EQ AS BS)))
        (C (WRD C T (ADDR CS T) (TO C)) (POP T (EQ AS CS)))""")
    assert some(grammar, 3, shortest=True) == ["A B C", "A A B B C C", "A A A B B B C C C"]
    assert all(sentence.count("A") == sentence.count("C") for sentence in some(grammar, 3))


def test_tests_prune_before_the_sentence_is_whole(load, monkeypatch):
    """One string in 10 ** 27 is accepted, and only the last word shows which ways are dead."""
    monkeypatch.setenv("GATN_MAX_STEPS", "20000")
    lexicon = " ".join(f"({''.join(w)} ((CTGY . X)))" for w in product("BCDFGHJKLM", repeat=3))
    states = [f"(S{n} (CAT X (EQ * 'BCD) (TO S{n + 1})))" for n in range(8)]
    ending = "(S8 (CAT X T (TO S9))) (S9 (CAT X T (TO S10))) (S10 (WRD NO (EQ 1 2) (TO END)))"
    grammar = load(f"{' '.join(states)} {ending} (END (POP T T))", lexicon)
    with pytest.raises(GatnError, match="accepts no sentence from S0"):
        some(grammar, shortest=True)


@pytest.mark.parametrize(
    "grammar",
    [
        "S -> 'a' S",
        "S -> Missing",
        "(S (WRD A T (TO S)) (POP T NIL))",
        "(S (CAT NOTHING T (TO S/1))) (S/1 (WRD A T (TO S/1)) (POP T T))",
        "(S (WRD A T (HOLD 'X *) (TO END))) (END (POP T T))",
    ],
)
@pytest.mark.parametrize("shortest", [True, False])
def test_an_empty_language_is_an_error(load, grammar, shortest):
    with pytest.raises(GatnError, match="the grammar accepts no sentence from S"):
        some(load(grammar), shortest=shortest)


@pytest.mark.parametrize(
    "grammar",
    ["(S (WRD (A B) T (TO S)) (POP T NEVER))", "(S (JUMP S T) (WRD A T (TO S)) (POP T T))"],
)
@pytest.mark.parametrize("shortest", [True, False])
def test_a_hopeless_search_stops_at_the_limit(load, grammar, shortest, monkeypatch):
    monkeypatch.setenv("GATN_MAX_STEPS", "5000")
    with pytest.raises(LimitError, match=r"no sentence was found within .* GATN_MAX_STEPS"):
        some(load(grammar), shortest=shortest)


def test_an_error_on_every_path_is_shown(load):
    with pytest.raises(GatnError, match=r"One path ended in an error: .*test.atn:1:"):
        some(load("(S (WRD A T (+ * 1) (TO END))) (END (POP T T))"))


@pytest.mark.parametrize(
    ("dialect", "grammar", "lexicon", "language"),
    [
        (
            "woods",
            "((S/ (PUSH NP/ T (TO Q1))) (Q1 (POP T T)) (NP/ (CAT N T (TO Q1))))",
            "(OX ((CTGY . N)))",
            "OX,OXEN",
        ),
        (
            "texas",
            """DEFINE* (((S (CAT N (GETM PL) (SETR NEXT 'V) (TO S1)))
            (S1 (EVPUSH (GETR NEXT) T (TO END))) (V (CAT V (GETM PST) (SETR W *) (TO V1)))
            (V1 (POP (LIST W) T)) (END (POP T T))) NET)""",
            "(BOY (N S) (PL BOYS)) (GO (V INF) (PST WENT))",
            "BOYS WENT",
        ),
        (
            "planes",
            """(defatn a ((s (cat n (getf plural) (to v)) (phrase (no one) t (to v)))
            (v (root fly t (cond ((getf pastpart) (fail 'arc)) ((getf prespart) (to end)))))
            (end (pop t))))""",
            "(plane n -s) (fly v es-ed) (aircraft substitute ((plane)))",
            "PLANES FLYING,NO ONE FLYING",
        ),
        (
            "sneps2",
            """(s (group (wrd "Hi" t (to s1)) (wrd "Bye" t (to s1))))
            (s1 (cat npr t (to end))) (end (pop t t))""",
            """("New" ((ctgy . multi-start) (multi-rest . ("York"))))
            ("New York" ((ctgy . npr)))""",
            "Hi New York,Bye New York",
        ),
    ],
)
def test_each_dialect(load, dialect, grammar, lexicon, language):
    grammar, expected = load(grammar, lexicon, dialect=dialect), language.split(",")
    assert sorted(some(grammar, len(expected), shortest=True)) == sorted(expected)
    assert all(parses(grammar, sentence) for sentence in some(grammar, len(expected)))


def test_seeds_and_starts():
    lucy = Grammar.load("lucy")
    assert some(lucy, 4, seed=1) == some(lucy, 4, seed=1) != some(lucy, 4, seed=2)
    assert some(lucy, 1, start="property", shortest=True) == ["ANGRY"]
