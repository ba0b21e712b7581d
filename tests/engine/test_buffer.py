"""One test for each statement of Shapiro's section 4, on the input buffer and `*`."""

import pytest
from support import parses

LEXICON = """
(SAW ((CTGY . N) (ROOT . TOOL)) ((CTGY . V) (ROOT . SEE) (TENSE . PAST)) ((CTGY . V)))
"""
#: Pops (the register SEEN, the rest of the buffer). ONE consumes one element and pops a list.
COMMON = """
(REST (TO (REST) T (SETR REST (APPEND REST (LIST *))))
      (POP (LIST SEEN REST) (ENDOFSENTENCE)))
(ONE (TO (ONE/END) T (SETR GOT *)))
(ONE/END (POP (LIST 'GOT GOT) T))
"""


@pytest.fixture
def run(load):
    return lambda states, sentence: parses(load(states + COMMON, LEXICON), sentence)


def test_the_first_word_is_on_top_and_the_others_follow(run):
    assert run("(S (JUMP REST T))", "a b c") == ["(NIL (A B C))"]


@pytest.mark.parametrize(
    "arc",
    [
        "(WRD A (SETR SEEN *) (JUMP REST))",
        "(TST X (SETR SEEN *) (JUMP REST))",
        "(JUMP REST (SETR SEEN *))",
        "(TO (REST *) (SETR SEEN *))",
        "(PUSH ONE (SETR SEEN *) (TO REST 'A))",
        "(CALL ONE 'Z (SETR SEEN *) R (JUMP REST))",
    ],
)
def test_on_entering_an_arc_star_is_the_top(run, arc):
    assert run(f"(S {arc})", "a b") == ["(A (A B))"]


@pytest.mark.parametrize(
    "arc",
    [
        "(WRD A T (JUMP REST))",
        "(CAT N T (JUMP REST))",
        "(TST X T (JUMP REST))",
        "(TO (REST) T)",
        "(PUSH REST T (TO REST))",
        "(CALL ONE 'Z T R (TO REST))",
    ],
)
def test_the_buffer_must_not_be_empty(run, arc):
    assert run(f"(S {arc})", "") == []


def test_jump_vir_and_pop_can_be_taken_on_an_empty_buffer(run):
    assert run("(S (JUMP V T (HOLD 'C 'X))) (V (VIR C T (SETR SEEN *) (TO REST)))", "") == [
        "(X NIL)"
    ]


def test_on_a_cat_arc_star_is_the_root(run):
    assert run("(S (CAT N T (SETR SEEN *) (TO REST)))", "saw") == ["(TOOL NIL)"]


def test_a_cat_arc_is_one_arc_for_each_sense_with_its_own_features(run):
    states = "(S (CAT V T (SETR SEEN (LIST * (GETF TENSE *))) (TO REST)))"
    assert run(states, "saw") == ["((SEE PAST) NIL)", "((SAW PRES) NIL)"]


def test_vir_sets_star_to_a_held_element(run):
    states = "(S (TO (V) T (HOLD 'C *))) (V (VIR C (EQ * 'A) (SETR SEEN *) (TO REST)))"
    assert run(states, "a b") == ["(A (B))"]


def test_vir_pushes_the_held_element_on_the_buffer(run):
    states = "(S (JUMP V T (HOLD 'C '(X Y)))) (V (VIR C T (JUMP REST)))"
    assert run(states, "a") == ["(NIL ((X Y) A))"]


def test_pop_leaves_star_undefined(run):
    assert run("(S (PUSH P T (JUMP REST))) (P (POP (LIST *) T))", "a") == ["(NIL ((NIL) A))"]


def test_push_does_not_change_the_buffer_on_the_way_down(run):
    assert run("(S (PUSH REST T (SETR SEEN *) (TO REST)))", "a b") == ["((NIL (A B)) NIL)"]


def test_call_replaces_the_top_with_its_form(run):
    assert run("(S (CALL REST 'Z T SEEN (TO REST)))", "a b") == ["((NIL (Z B)) NIL)"]


def test_call_pushes_the_elements_of_a_list_one_by_one(run):
    assert run("(S (CALL REST '(X (Y)) T SEEN (TO REST)))", "a") == ["((NIL (X (Y))) NIL)"]


def test_call_with_nil_pushes_nothing(run):
    assert run("(S (CALL REST NIL T SEEN (TO REST)))", "a b") == ["((NIL (B)) NIL)"]


def test_on_an_arc_star_and_the_top_stay_the_same(run):
    assert run("(S (TST X T (SETR * 'Z) (SETR SEEN *) (JUMP REST)))", "a b") == ["(Z (Z B))"]


def test_when_push_resumes_the_value_is_in_star_and_replaces_the_words(run):
    assert run("(S (PUSH ONE T (SETR SEEN *) (JUMP REST)))", "a b") == ["((GOT A) ((GOT A) B))"]


def test_a_popped_nil_takes_a_place_on_the_buffer_too(run):
    assert run("(S (PUSH P T (TO REST))) (P (POP NIL T))", "a") == ["(NIL (A))"]


def test_when_call_resumes_the_value_is_in_the_register_and_star_is_put_back(run):
    states = "(S (CALL ONE 'Z T R (SETR SEEN (LIST R *)) (JUMP REST)))"
    assert run(states, "a b") == ["(((GOT Z) A) (A B))"]


def test_the_register_of_a_call_may_be_star(run):
    states = "(S (CALL ONE 'Z T * (SETR SEEN *) (JUMP REST)))"
    assert run(states, "a b") == ["((GOT Z) ((GOT Z) B))"]


def test_jump_does_not_affect_the_buffer(run):
    assert run("(S (WRD A T (JUMP REST)))", "a b") == ["(NIL (A B))"]


def test_at_a_state_jumped_to_the_top_is_the_last_value_of_star(run):
    assert run("(S (CAT N T (JUMP REST)))", "saw b") == ["(NIL (TOOL B))"]


def test_a_word_that_a_cat_arc_only_looked_at_keeps_its_senses(run):
    states = "(S (CAT N T (JUMP V))) (V (CAT V (EQ * 'SEE) (SETR SEEN (GETF TENSE)) (TO REST)))"
    assert run(states, "saw") == ["(PAST NIL)"]


def test_to_pops_the_buffer(run):
    assert run("(S (WRD A T (TO REST)))", "a b") == ["(NIL (B))"]


@pytest.mark.parametrize(
    ("form", "rest"), [("'Z", "(Z B)"), ("(LIST * 'Y)", "(A Y B)"), ("NIL", "(B)")]
)
def test_to_with_a_form_also_pushes_its_value(run, form, rest):
    assert run(f"(S (WRD A T (TO REST {form})))", "a b") == [f"(NIL {rest})"]
    assert run(f"(S (TO (REST {form}) T))", "a b") == [f"(NIL {rest})"]


def test_the_top_level_pops_only_with_an_empty_buffer(run):
    states = "(S (POP 'EARLY T) (TO (ONE/END) T))"
    assert run(states, "a") == ["(GOT NIL)"]
    assert run(states, "") == ["EARLY"]
