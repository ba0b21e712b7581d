"""Compiled Lisp against the evaluator."""

import random

import pytest
from support import gatn

from gatn import GatnError, Grammar

#: Each _ is a smaller form, and V and W are variables.
FORMS = """
    (LIST _ _) | (LIST _ _ _) | (APPEND _ _) | (CDR _) | (EQ _ _) | (EQ _ 'A) | (NOT _)
    (MEMBER _ _) | (IF (MEMBER _ '(A 1)) _ _) | (IF _ _) | (UNLESS _ _ _) | (AND _ _ _) | (OR _ _ _)
    (COND (_ _) (_) (_ _ _)) | (COND (_ _) (T)) | (PROGN _ _) | (SETQ V _) | (SETQ V (LIST V _))
    (SETR R _) | (LET ((V _)) _ _) | (LET ((X _) (Y _)) _) | (LET* ((V _) (W _)) _)
    (DOLIST (V _) _ _) | (MAPCAR (LAMBDA (V) _) _) | (MAPC (LAMBDA (V) _) _) | (MAPCAR #'LIST _ _)
    (REMOVE-IF-NOT (LAMBDA (V) _) _) | (SOME (LAMBDA (V) _) _) | (EVERY (LAMBDA (V) _) _)
    (MAPCAR #'NOTE _) | (SOME #'ATOM _) | (NOTE _) | (TWICE (LAMBDA (V) _) _) | ((LAMBDA (V) _) _)
    (LET ((F (LAMBDA (V) _))) (LIST _ (FUNCALL F _) _)) | (APPLY (LAMBDA (V) _) (LIST _))
    (MAPCAR #'FUNCALL (MAPCAR (LAMBDA (V) (LAMBDA () _)) _)) | (FUNCALL #'NOTE _) | (SWAP _ _)
    (IF (CONSP X) (CADR _) (NTH 2 (LIST _ _ _))) | (CAR (APPEND _)) | (PART (LIST _ _))
    (APPLY #'APPEND _ (LIST _)) | (IF X (CAR (LIST _)) (APPLY #'CONS _))
"""
HELPERS = """
    (DEFUN NOTE (X) (SETR LOG (CONS X LOG)) X) (DEFUN TWICE (F X) (FUNCALL F (FUNCALL F X)))
    (DEFUN SWAP (X Y) (LIST Y X Y)) (DEFUN PART (X) (CADR X))
"""


def random_form(rng, depth):
    if not depth or rng.random() < 0.15:
        return rng.choice(["X", "Y", "X", "Y", "R", "NIL", "'A", "1", "'(A NIL (B) 1)"])
    form = rng.choice(FORMS.strip().replace("\n", "|").split("|"))
    for letter in "VW":
        for before in " (":
            for after in " )":
                form = form.replace(before + letter + after, before + rng.choice("XY") + after)
    first, *rest = form.split("_")
    return first + "".join(random_form(rng, depth - 1) + piece for piece in rest)


def outcome(path, engine, monkeypatch):
    monkeypatch.setenv("GATN_ENGINE", engine)
    try:
        return Grammar.load(path).parse("")
    except GatnError as error:
        return str(error)


@pytest.mark.parametrize("seed", range(4))
def test_random_forms_give_the_same_values_effects_and_errors(seed, write, monkeypatch):
    rng, values = random.Random(seed), 0
    for _ in range(100):
        body, test, action = (random_form(rng, depth) for depth in (4, 2, 2))
        path = write(f"""{HELPERS} (DEFUN F (X Y) (LIST {body} X Y))
            (S (JUMP END {test} (PROGN {action})) (JUMP END T))
            (END (POP (LIST (F '(A B) '(1)) X R LOG) T))""")
        expected = outcome(path, "interpreter", monkeypatch)
        assert outcome(path, "compiler", monkeypatch) == expected, path.read_text()
        values += type(expected) is tuple
    assert values > 50


@pytest.mark.parametrize(
    ("opening", "closing"),
    [
        ("(CAR (MAPCAR (LAMBDA (X) ", ") '(1)))"),
        ("(LET ((X 1)) (IF X ", "))"),
        ("(AND (LET ((X 1)) X) 1 2 3 ", ")"),
        ("(OR (PROGN 1 NIL) (PROGN 2 NIL) ", ")"),
        ("(COND " + "((EQ X 2) 2) " * 150 + "(T ", "))"),
        ("(CAR (LIST (OR NIL ", ")))"),
    ],
)
@pytest.mark.parametrize("depth", [3, 12, 19, 25, 50])
def test_forms_at_and_past_what_python_can_compile(load, opening, closing, depth):
    text = f"(DEFUN F (X) {opening * depth} 'DEEP {closing * depth}) (S (POP (F 1) T))"
    assert load(text).parse("") == "DEEP"


def test_a_loop_that_sets_a_local_is_compiled(write):
    path = write("""(DEFUN SUM (L) (LET ((N 0)) (DOLIST (X L) (SETQ N (+ N X))) N))
        (S (POP (SUM '(1 2)) T))""")
    listing = gatn("compile", path).stdout
    assert "    for " in listing and "evaluated(" not in listing


@pytest.mark.parametrize("depth", [30, 38, 39, 40, 60])
def test_selectors_and_tiny_functions_nested_deeply(load, depth):
    form = "(CAR (PART " * (depth // 2) + "NIL" + "))" * (depth // 2)
    text = f"(DEFUN PART (X) (CAR (CAR (CAR (CAR (CADR X)))))) (S (POP (LIST {form}) T))"
    assert load(text).parse("") == ((),)
    assert load(f"(S (POP {'(CAR ' * depth} NIL {')' * depth} T))").parse("") == ()


def test_closures_recurse_past_pythons_limit_and_share_their_locals(load):
    text = """(DEFUN DOWN (N THEN)
                (IF (ZEROP N) (FUNCALL THEN) (DOWN (- N 1) (LAMBDA () (+ 1 (FUNCALL THEN))))))
              (DEFUN F () (LET ((SEEN NIL)) (LIST (DOWN 3000 (LAMBDA () (SETQ SEEN T) 0)) SEEN)))
              (S (POP (F) T))"""
    assert load(text).parse("") == (3000, "T")


def test_a_closure_that_never_ends_meets_the_step_limit(load, monkeypatch):
    monkeypatch.setenv("GATN_MAX_STEPS", "20000")
    with pytest.raises(GatnError, match="GATN_MAX_STEPS"):
        load("(S (POP (LET ((F (LAMBDA (G) (FUNCALL G G)))) (FUNCALL F F)) T))").parse("")
