import pytest
from support import parses

from gatn import GatnError, ParseError

WORDS = """(
    (THE (DET)) (RED (ADJ POS) (COM REDDER))
    (BOY (N S) (PL BOYS) (ANIMATE T) (KINDS (A B)))
    (SHEEP (N S) (PL SHEEP))
    (WALK (V INF) (PST WALKED) (:EN WALKED) (:ING WALKING))
    (SEE (V INF) (PST SAW) (TRANS T)) (SAW (V PST) (INF SEE)) (SAW (N S))
    (GO (V INF) (PRETERITE WENT)) (QUOTE (N S)) (LEXICON (N S)))
"""
END = "(END (POP (LIST (GETR X)) T))"
REST = "(REST (TST L * (SETR X (APPEND (GETR X) (LIST *))) (TO* REST)) (POP (GETR X) (NULL *)))"
TREE = "(TREE (CAT DET T (TO TREE1))) (TREE1 (POP (LIST 'D) T))"


@pytest.fixture
def texas(load):
    return lambda grammar, lexicon=WORDS: load(grammar, lexicon, dialect="texas")


@pytest.mark.parametrize(
    ("states", "sentence", "results"),
    [
        # CAT leaves the word in *, and GETF and GETM remember it on later arcs
        ("(S/ (CAT N T (SETR X *) (TO END)))", "boys", ["(BOYS)"]),
        ("(S/ (CAT N T (SETR X (LIST (GETM S) (GETM PL))) (TO END)))", "boys", ["((NIL T))"]),
        ("(S/ (CAT N T (SETR X (LIST (GETM S) (GETM PL))) (TO END)))", "sheep", ["((T T))"]),
        (
            "(S/ (CAT V (AND (GETM PST) (GETM :EN)) (SETR X (GETF INF)) (TO END)))",
            "walked",
            ["(WALK)"],
        ),
        ("(S/ (CAT V (GETM PRETERITE) (SETR X (GETF ROOT)) (TO END)))", "went", ["(GO)"]),
        ("(S/ (CAT V (GETM PST) (SETR X (GETF TRANS)) (TO END)))", "saw", ["(T)"]),
        ("(S/ (CAT N T (TO S/)) (POP T T))", "saw quote lexicon", ["T"]),
        ("(S/ (CAT V T (TO END)))", "walks", []),
        (
            "(S/ (CAT N T (TO B))) (B (TST L T (TO C))) (C (POP (LIST (GETF KINDS) (GETM PL)) T))",
            "boys the",
            ["((A B) T)"],
        ),
        ("(S/ (POP (GETF ANIMATE 'BOY) T))", "", ["T"]),
        # The scanner, after a word and after a constituent
        ("(S/ (CAT DET T (TO REST)))", "the a b", ["(A B)"]),
        ("(S/ (CAT DET T (TO* REST)))", "the a b", ["(A B)"]),
        ("(S/ (CAT DET T (JUMP REST)))", "the a", ["(THE A)"]),
        ("(S/ (CAT DET T (HOP REST)))", "the a", ["(THE A)"]),
        ("(S/ (PUSH TREE T (TO REST)))", "the a b", ["(A B)"]),
        ("(S/ (PUSH TREE T (TO* REST)))", "the a b", ["(B)"]),
        ("(S/ (PUSH TREE T (JUMP REST)))", "the a b", ["(A B)"]),
        ("(S/ (PUSH TREE T (HOP REST)))", "the a b", ["((D) B)"]),
        ("(S/ (PUSH TREE T (HOP B))) (B (POP * T))", "the", ["(D)"]),
        ("(S/ (PUSH TREE T (HOP B))) (B (PUSH C T (TO REST))) (C (POP * T))", "the a", ["(A)"]),
        ("(S/ (PUSH B T (TO REST))) (B (CAT DET T (HOP C))) (C (POP * T))", "the a", ["(A)"]),
        ("(S/ (TST L T (TO* B))) (B (TST L (NULL *) (SETR X 1) (TO END)))", "", ["(1)"]),
        ("(S/ (TST L T (SETQ * 'BOY) (HOP B))) (B (CAT N T (TO REST)))", "a b", ["(A B)"]),
        # EVPUSH, and a POP of NIL
        ("(S/ (EVPUSH (GETR Y) (SETR Y 'TREE) (SETR X *) (TO END)))", "the", ["((D))"]),
        ("(S/ (PUSH B T (TO END)) (POP 2 T)) (B (POP NIL T))", "", ["2"]),
        ("(S/ (POP (GETR X) T))", "", []),
        # Each level has a hold list, which it keeps and which does not stop a POP
        (
            "(S/ (TST L T (HOLD '(NP 1)) (HOP B))) (B (VIRT NP T (SETR X *) (TO REST)))",
            "a",
            ["(NP 1 A)"],
        ),
        (
            "(S/ (TST L T (HOLD '(NP)) (HOP B))) (B (VIRT NP NIL (TO END)) (VIRT PP T (TO END)))",
            "",
            [],
        ),
        (
            "(S/ (TST L T (HOLD '(NP)) (HOP B))) (B (PUSH C T (SETR X *) (TO END)))"
            "(C (VIRT NP T (SETR X *) (TO END)) (POP 'NONE T))",
            "",
            ["(NONE)"],
        ),
        (
            "(S/ (PUSH B T (TO S1))) (B (POP T (HOLD '(NP))))"
            "(S1 (PUSH C T (SETR X *) (TO END))) (C (VIRT NP T (SETR X *) (TO END)))",
            "",
            ["(((NP)))"],
        ),
        # Registers
        ("(S/ (POP (LIST (SETR X 1) (SENDR X 2) (LIFTR X 3) (GETR X)) T))", "", ["(1 2 3 1)"]),
        ("(S/ (PUSH END (SENDR X 1) (SETR X *) (TO END)))", "", ["((1))"]),
        ("(S/ (PUSH B T (TO END))) (B (POP T (LIFTR X 1)))", "", ["(1)"]),
        ("(S/ (PUSH B T (TO END))) (B (POP T (SETQ Y 1))) (UNUSED (POP Y T))", "", ["(NIL)"]),
        ("(S/ (PUSH B T (SETR X Y) (TO END))) (B (POP T (SETQ Y 1)))", "", ["(1)"]),
    ],
)
def test_each_construct(texas, states, sentence, results):
    assert parses(texas(states + END + REST + TREE), sentence) == results


@pytest.mark.parametrize(
    ("between", "result"),
    [("NIL", "(0 (1))"), ("(SENDR X 2)", "(0 (2))"), ("(CLEARREGS)", "(NIL (NIL))")],
)
def test_a_level_keeps_its_registers_until_they_are_cleared(texas, between, result):
    grammar = texas(f"""
        (S/ (PUSH B T (SETR X 0) (TO S1))) (B (POP T (SETR X 1)))
        (S1 (TST L T {between} (JUMP S2))) (S2 (PUSH END T (SETR Y *) (TO S3)))
        (S3 (POP (LIST (GETR X) (GETR Y)) T)) {END}""")
    assert parses(grammar, "") == parses(grammar, "") == [result]


def test_clearregs_reaches_the_levels_above(texas):
    states = "(S/ (PUSH B (SETR X 1) (TO END))) (B (TST L T (CLEARREGS) (JUMP END)))"
    assert parses(texas(states + END), "") == ["(NIL)"]


NETWORK = "((S/ (CAT N T (TO E))) (E (POP (QUOTE OK) T)))"


@pytest.mark.parametrize(
    "text",
    [
        f"DEFINE* ({NETWORK} G) GRAMMAR (G) TRACEPARSE (NIL) CLEARREGS ()",
        f"DEFINE* (({NETWORK} G))",
        f"(DEFINE* {NETWORK} G) (GRAMMAR G) (CLEARREGS)",
        f"(DEFINE* '{NETWORK} 'G) (GRAMMAR 'G)",
        f"(DEFINE* '({NETWORK} G)) (GRAMMAR (G))",
        f"GRAMMIN ({NETWORK} G) TRACEP 0 CLEAREG",
        f"({NETWORK} G)",
    ],
)
def test_the_ways_to_define_a_network(load, text, capsys):
    assert load(text, WORDS).parse("boys") == "OK"
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    "lexicon",
    [
        "(BOY (N S) (PL BOYS))",
        "((BOY (N S) (PL BOYS)))",
        "LEXICON ((BOY (N S) (PL BOYS)))",
        "LEXICON (((BOY (N S) (PL BOYS))))",
        "(LEXICON '((BOY (N S) (PL BOYS))))",
        "(LEXICON (BOY (N S) (PL BOYS)))",
        "(LEXICON (BOY ((CTGY . N))))",
    ],
)
def test_the_ways_to_write_a_lexicon(texas, lexicon):
    grammar = "(S/ (CAT N (GETM PL) (TO E))) (E (POP T T))"
    assert [texas(grammar, lexicon).count(word) for word in ("boys", "boy")] == [1, 0]
    if "LEXICON" in lexicon:
        assert texas(lexicon + grammar, "").count("boys") == 1


def test_networks_are_named_chosen_and_amended_a_state_at_a_time(texas):
    text = f"DEFINE* ({NETWORK} A) DEFINE* (((S/ (POP 'OTHER T))) B)"
    amended = f"{text} DEFINE* (((E (POP 'NEW T))) A)"
    assert texas(text).parse("") == texas(f"{amended} GRAMMAR (B)").parse("") == "OTHER"
    assert texas(f"{text} GRAMMAR (A)").parse("boy") == "OK"
    assert parses(texas(amended), "boy") == ["NEW"]


def test_functions_and_atoms_of_lisp_1_5(texas):
    text = "DEFINE (((TWICE (LAMBDA (X) (LIST X X))))) SETQ (Y 1) (S/ (POP (TWICE Y) T))"
    assert texas(text).parse("") == (1, 1)


def test_traceparse_reports_each_arc_taken(texas, capsys):
    texas(f"TRACEPARSE (T) DEFINE* ({NETWORK} G)").parse("boys")
    first, second = capsys.readouterr().err.splitlines()
    assert first.endswith("CAT N, * = BOYS") and "POP (QUOTE OK)" in second


def test_a_refusal_points_at_the_word(texas):
    with pytest.raises(ParseError, match=r'"red" \(word 2\); expected a noun'):
        texas(
            f"(S/ (PUSH TREE T (HOP B))) (B (TST L T (JUMP C))) (C (CAT N T (TO C))) {TREE}"
        ).parse("the red")


@pytest.mark.parametrize(
    ("grammar", "lexicon", "cause"),
    [
        (f"{NETWORK} START (S/ (A BOY))", "", "START is not supported"),
        (f"{NETWORK} GRAMMER (G)", "", "Did you mean GRAMMAR"),
        (f"{NETWORK} GRAMMAR (G)", "", "no network is named G"),
        (f"{NETWORK} GRAMMAR", "", "GRAMMAR has no arguments"),
        (f"DEFINE* {NETWORK}", "", "its states and then its name"),
        ("DEFINE* (((S/) (S/)) G)", "", "already at"),
        (f"DEFINE* (((S/ (FROB))) A) DEFINE* ({NETWORK} B)", "", "FROB is not a type of arc"),
        ("(S/ (POP (DO (X) 1) T))", "", "DO is not supported"),
        ("(S/ (CAT N T))", "", r"ends with .*TO\*.*HOP"),
        (NETWORK, "(BOY)", "expected an entry"),
        (NETWORK, "(BOY (N S) PL)", r"expected \(feature value\)"),
    ],
)
def test_faults_are_named_and_placed(texas, grammar, lexicon, cause):
    with pytest.raises(GatnError, match=cause) as caught:
        texas(grammar, lexicon)
    assert caught.value.line == 1


def test_evpush_to_no_state_is_an_error(texas):
    with pytest.raises(GatnError, match="NOWHERE, which is not a state"):
        texas("(S/ (EVPUSH 'NOWHERE T (TO S/)))").parse("boy")
