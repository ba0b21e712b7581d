import itertools

import pytest
from support import ROOT, gatn, parses

from gatn import GatnError, Grammar, ParseError

SOMEONE = "(NP (PRO SOMEONE))"
HARRY = "(NP (NPR HARRY))"
WORDS = """
    (THE ((CTGY . DET))) (IN ((CTGY . PREP))) (JOHN ((CTGY . NPR))) (HARRY ((CTGY . NPR)))
    (LITTLE ((CTGY . ADJ))) (RED ((CTGY . ADJ))) (OLD ((CTGY . ADJ))) (DUSTY ((CTGY . ADJ)))
    (BOY ((CTGY . N))) (SWIMSUIT ((CTGY . N))) (BALL ((CTGY . N))) (BOOK ((CTGY . N)))
    (KICK ((CTGY . V) (TRANS . T) (UNTENSED . T))) (SLEEP ((CTGY . V) (FEATURES INTRANS)))
    (WANT ((CTGY . V) (S-TRANS . T) (TRANS . NIL)))
"""


@pytest.fixture
def woods(load):
    return lambda grammar, **options: load(grammar, WORDS, dialect="woods", **options)


def believed(believer, shooter):
    shot = f"(S DCL {shooter} (TNS PAST PERFECT) (VP (V SHOOT) (NP (NPR JOHN))))"
    return f"(S DCL {believer} (TNS PAST) (VP (V BELIEVE) {shot}))"


def test_the_question_of_section_3():
    done = gatn("parse", "--grammar", "woods-questions", "--all", "Does John like Mary")
    assert done.stdout == "(S Q (NP John) does (VP (V like) (NP Mary)))\n"


def test_a_statement_has_the_shape_of_a_question():
    assert parses(Grammar.load("woods-questions"), "The red barn collapsed.") == [
        "(S DCL (NP (DET the) (ADJ red) (N barn)) NIL (VP (V collapse)))"
    ]


def test_the_passives_of_section_8():
    grammar, sentence = Grammar.load("woods-passives"), "John was believed to have been shot"
    assert parses(grammar, sentence) == [believed(SOMEONE, SOMEONE)]
    assert parses(grammar, f"{sentence} by Harry") == [
        believed(SOMEONE, HARRY),
        believed(HARRY, SOMEONE),
    ]
    for wrong in ("John was believed to has been shot", "John was slept", "John slept by Harry"):
        assert grammar.count(wrong) == 0


def test_the_mayor():
    mayor = "(NP (ART THE) (N MAYOR) (NU SG))"
    of = "(PP (PREP OF) (NP (N DOG-CATCHER) (NU SG)))"
    to = f"(PP (PREP TO) (NP (ART THE) (N POSITION) (NU SG) {of}))"
    elected = f"(S COMP {SOMEONE} (TNS PAST) (VP (V ELECT) {mayor} {to}))"
    sentence = "The mayor would not have wanted to be elected to the position of dog-catcher."
    assert parses(Grammar.load("mayor"), sentence)[0] == (
        f"(S DCL {mayor} (TNS PAST PERFECT) (AUX (MODAL WILL) NEG) (VP (V WANT) {elected}))"
    )


def test_the_mayor_undoes_do_support_and_refuses_a_double_negative():
    grammar = Grammar.load("mayor")
    assert parses(grammar, "Voters did not resign") == [
        "(S DCL (NP (N VOTER) (NU PL)) (TNS PAST) (AUX NEG) (VP (V RESIGN)))"
    ]
    assert grammar.count("The mayor would not not resign") == 0


def test_a_finite_state_network(woods):
    grammar = woods("(A (WRD THE (TO B))) (B (CAT ADJ (TO B)) (CAT N (TO C))) (C (POP))")
    assert parses(grammar, "the little red ball") == ["T"]
    assert parses(grammar, "the little") == parses(grammar, "red ball") == []


def test_a_recursive_network(woods):
    grammar = woods("""(
        (S (PUSH NP T (TO S1))) (S1 (CAT V T (TO S2))) (S2 (PUSH NP T (TO END)) (POP T T))
        (NP (CAT DET T (TO NP1))) (NP1 (CAT ADJ T (TO NP1)) (CAT N T (TO NP2)))
        (NP2 (PUSH PP T (TO NP2)) (POP T T))
        (PP (CAT PREP T (TO PP1))) (PP1 (PUSH NP T (TO END))) (END (POP T T)))""")
    assert grammar.count("The little boy in the swimsuit kicked the red ball") == 1
    with pytest.raises(ParseError, match=r"stops short .* a determiner"):
        grammar.parse("The little boy kicked the ball in")


def test_the_buildq_of_the_lecture_notes(woods):
    grammar = woods("""
        (S (CAT DET T (SETR DET (BUILDQ (DET *))) (TO S))
           (CAT ADJ T (SETR ADJS (APPEND (GETR ADJS) (LIST (BUILDQ (ADJ *))))) (TO S))
           (CAT N T (SETR NP (BUILDQ (@ (NP +) + ((N *) (Nu #))) DET ADJS (GETF NUMBER))) (TO E)))
        (E (POP (GETR NP) T))""")
    assert parses(grammar, "the old dusty red books") == [
        "(NP (DET THE) (ADJ OLD) (ADJ DUSTY) (ADJ RED) (N BOOK) (NU PL))"
    ]


def test_a_n_b_n_c_n():
    grammar = Grammar.load(ROOT / "examples/woods/counting.atn")
    strings = [each for size in range(7) for each in itertools.product("abc", repeat=size)]
    accepted = ["".join(each) for each in strings if grammar.count(" ".join(each))]
    assert accepted == ["abc", "aabbcc"]
    assert [grammar.count("a " * 40 + "b " * 40 + "c " * n) for n in (39, 40, 41)] == [0, 1, 0]


END = "(END (POP (GETR X) T))"


@pytest.mark.parametrize(
    ("states", "sentence", "results"),
    [
        # Arcs and terminal acts
        ("(S/ (CAT N T (SETR X *) (TO END)))", "boys", ["BOY"]),
        ("(S/ (CAT N NIL (TO END)))", "boys", []),
        ("(S/ (CAT N T (JUMP B))) (B (TST L T (SETR X *) (TO END)))", "boys", ["BOYS"]),
        ("(S/ (TST L (EQ * 'ZORK) (SETR X 1) (TO END)))", "zork", ["1"]),
        ("(S/ (TST L (EQ * 'ZORK) (TO END)))", "boy", []),
        ("(S/ (TST L T (TO S/)) (TST L T (SETR X 1) (JUMP END)))", "boy", ["1"]),
        ("(S/ (WRD (BY TO) T (SETR X *) (TO END)))", "to", ["TO"]),
        ("(S/ (MEM (BY TO) T (SETR X *) (TO END)))", "to", ["TO"]),
        (
            "(S/ (TST L (CAT N) (ADDR X (LIST *)) (ADDL X (WRD BOY)) (TO END)))",
            "boy",
            ["(T (BOY))"],
        ),
        ("(S/ (TST L (OR (CAT V) (WRD (A THE))) (TO END)))", "boy", []),
        ("(S/ (JUMP END T (SETR X 1)))", "", ["1"]),
        ("(S/ (POP 1 NIL) (POP NIL T))", "", ["NIL"]),
        ("(B (POP 1 T)) (S/ (POP 2 T))", "", ["2"]),
        # A PUSH at the end of the input, and a JUMP after one
        ("(S/ (PUSH B T (SETR X *) (TO END))) (B (POP 'GAP T))", "", ["GAP"]),
        (
            "(S/ (PUSH B T (JUMP C))) (B (POP 1 T)) (C (CAT N T (SETR X *) (TO END)))",
            "boy",
            ["BOY"],
        ),
        # Levels
        ("(S/ (PUSH B T (SENDR X 1) (SETR X *) (TO END))) (B (POP (GETR X) T))", "", ["1"]),
        ("(S/ (JUMP B T (SENDR X 1))) (B (PUSH END T (SETR X (LIST *)) (TO END)))", "", ["(1)"]),
        ("(S/ (JUMP B T (SETR X 1))) (B (PUSH END T (SETR X (LIST *)) (TO END)))", "", ["(NIL)"]),
        ("(S/ (PUSH B T (TO END))) (B (JUMP END T (LIFTR X 1)))", "", ["1"]),
        # The hold list: a deeper level may use an item, and a virtual arc reads no word
        ("(S/ (JUMP END T (HOLD '(NP A))))", "", []),
        (
            "(S/ (JUMP B T (HOLD '(NP A)))) (B (PUSH C T (SETR X *) (TO END)))"
            "(C (VIR PP T (TO D)) (VIR NP T (SETR X *) (TO D))) (D (CAT N T (TO END)))",
            "boy",
            ["(NP A)"],
        ),
        ("(S/ (JUMP B T (HOLD '(NP)))) (B (VIR NP T (SETR X *) (JUMP END)))", "", ["(NP)"]),
        # Forms
        ("(S/ (CAT V (GETF PPRT) (SETR X (GETF TENSE)) (TO END)))", "kicked", ["PAST"]),
        ("(S/ (CAT V (GETF UNTENSED) (SETR X *) (TO S/)) (JUMP END T))", "kick sleep", ["SLEEP"]),
        ("(S/ (CAT V (GETF UNTENSED) (TO END)))", "kicks", []),
        ("(S/ (POP (LIST (TRANS 'KICK) (TRANS 'WANT) (TRANS NIL)) T))", "", ["(T NIL NIL)"]),
        ("(S/ (POP (LIST (INTRANS 'SLEEP) (S-TRANS 'WANT) (S-TRANS 'KICK))))", "", ["(T T NIL)"]),
        ("(S/ (JUMP B (NULLR X) (SETR X 1))) (B (POP (NULLR X) T))", "", ["NIL"]),
        ("(S/ (POP (APPEND (QUOTE (A)) (LIST 1 '(2))) T))", "", ["(A 1 (2))"]),
        # BUILDQ as Figures 3 and 4 have it
        ("(S/ (POP (BUILDQ (S++ (VP+)) A B C) (SETR C 1)))", "", ["(S NIL NIL (VP 1))"]),
        ("(S/ (POP (BUILDQ (C++ +) A) T))", "", ["(C++ NIL)"]),
        (
            "(S/ (JUMP B T (SETR V '(A)) (SETR TNS 'PAST) (SETR TNS (APPEND (GETR TNS) 'PERFECT))))"
            "(B (POP (BUILDQ (S + (TNS +) +) V TNS V) T))",
            "",
            ["(S (A) (TNS PAST PERFECT) (A))"],
        ),
    ],
)
def test_each_construct(woods, states, sentence, results):
    assert parses(woods(states + END), sentence) == results


def test_a_grammar_or_a_program_may_define_trans(woods):
    grammar = "(S (POP (TRANS 'SLEEP) T))"
    assert woods(f"(DEFUN TRANS (VERB) 1) ({grammar})").parse("") == 1
    assert woods(grammar, functions={"trans": str.lower}).parse("") == "sleep"


@pytest.mark.parametrize(
    ("grammar", "cause"),
    [
        ("(S (CALL S * T X (TO S)))", "CALL is not a type of arc"),
        ("(S (TO (S) T))", "TO is not a type of arc"),
        ("(S (CAT N T (TO S 'X)))", "TO takes 1 argument"),
        ("(S (CAT N T (HOP S)))", "not .HOP S."),
        ("(S (POP (GETM PL) T))", "GETM is not a function"),
        ("(S (POP (BUILDQ (S+) A B) T))", "no . or # left"),
        ("((S) NAME)", "expected a state"),
    ],
)
def test_what_is_not_supported_is_refused_by_name(woods, grammar, cause):
    with pytest.raises(GatnError, match=cause):
        woods(grammar)
