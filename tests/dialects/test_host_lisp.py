import pytest
from support import parses

from gatn import GatnError

STATES = {
    "woods": "(S (POP {} T))",
    "texas": "(S/ (POP {} T))",
    "planes": "(DEFSTATE S (POP {}))",
    "sneps2": "(S (POP {} T))",
}


@pytest.fixture(params=STATES)
def value_of(request, load):
    return lambda form: parses(load(STATES[request.param].format(form), dialect=request.param), "")


@pytest.mark.parametrize(
    ("form", "value"),
    [
        ("(LIST (CASE 'B (A 1) ((B C) 2)) (CASE 'D (A 1)) (CASEQ 3 (A 1) (T 2)))", "(2 NIL 2)"),
        ("(LET ((X 1)) (LIST (PROG1 X (INCF X)) (PROG2 (INCF X 3) X (DECF X)) X))", "(1 5 4)"),
        (
            """(PROG (L N) (SETQ L '(A B C) N 0)
               AGAIN (COND ((NULL L) (RETURN N))) (SETQ N (ADD1 N) L (CDR L)) (GO AGAIN))""",
            "3",
        ),
        ("(PROG () (PROG () (GO OUT)) (RETURN 1) OUT (RETURN (LIST (PROG () 2))))", "(NIL)"),
        ("(DOLIST (X '(1 2 3) 0) (WHEN (EVENP X) (RETURN X)))", "2"),
        ("(LET (L) (DOTIMES (N 3 L) (SETQ L (CONS N L))))", "(2 1 0)"),
        ("(LIST (NEQ 1 2) (MEMQ 2 '(1 2)) (CADDDR '(1 2 3 4)) (CAADR '(1 (2))))", "(T (2) 4 2)"),
        ("(MAPCAN 'NCONS (REMOVE-IF 'ODDP (REMOVE-DUPLICATES '(2 1 4 2))))", "(4 2)"),
        ("(LIST (PLUSP 0) (MINUSP -1))", "(NIL T)"),
    ],
)
def test_each_form(value_of, form, value):
    assert value_of(form) == [value]


def test_selectq_is_that_of_the_dialects_own_lisp(load):
    interlisp = load("(S (POP (SELECTQ 'C (A 1) (LIST 2)) T))", dialect="woods")
    maclisp = load("(DEFSTATE S (POP (SELECTQ 'C (A 1) (OTHERWISE 2))))")
    assert (interlisp.parse(""), maclisp.parse("")) == ((2,), 2)


def test_a_planes_arc_can_be_left_from_inside_a_prog(load):
    grammar = load("(DEFSTATE S (WRD A T (PROG () (TO END)))) (DEFSTATE END (POP 1))")
    assert parses(grammar, "a") == ["1"]


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ("(PROG () (GO OUT))", "no PROG around this GO has the tag OUT"),
        ("(RETURN 1)", "only inside a PROG"),
        ("(PROG () A A)", "already has the tag A"),
        ("(FUNCALL (PROG () (RETURN (LAMBDA () (RETURN 1)))))", "after its PROG had ended"),
        ("(PROG () AGAIN (GO AGAIN))", "GATN_MAX_STEPS"),
        ("(DOTIMES (N 1000000000000))", "GATN_MAX_STEPS"),
        ("(LOOP FOR X IN Y)", "LOOP is not supported"),
    ],
)
def test_faults(value_of, monkeypatch, form, cause):
    monkeypatch.setenv("GATN_MAX_STEPS", "2000")
    with pytest.raises(GatnError, match=cause):
        value_of(form)
