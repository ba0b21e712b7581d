import pytest

from gatn import GatnError
from gatn.lisp.printer import show

DEFINITIONS = """
(DEFVAR *COUNT* (+ 1 1))
(DEFUN DEPTH (N) "How deep it goes." (IF (ZEROP N) 0 (1+ (DEPTH (1- N)))))
(DEFUN GREET (A &OPTIONAL B) (LIST A B R))
"""


@pytest.fixture
def value_of(load):
    def value_of(form, **options):
        text = f"{DEFINITIONS} (S (TST X T (SETR R '(A B)) (SETR V {form}) (TO E))) (E (POP V T))"
        return show(load(text, **options).parse("word"))

    return value_of


@pytest.mark.parametrize(
    ("form", "value"),
    [
        ("(LIST R (GETR R) UNSET * :KEY 0)", "((A B) (A B) NIL WORD :KEY 0)"),
        ("(LIST (AND) (AND 1 2) (AND NIL (CAR 1)) (OR) (OR NIL 0 (CAR 1)))", "(T 2 NIL NIL 0)"),
        ("(LIST (COND (NIL 1) (2)) (COND (NIL 1)) (COND (T 1 2)))", "(2 NIL 2)"),
        (
            "(LIST (IF 0 1 2) (IF NIL 1) (WHEN T 1 2) (UNLESS T 1) (UNLESS NIL 3))",
            "(1 NIL 2 NIL 3)",
        ),
        ("(LET ((X 1) (R 2) Z) (LET ((X 5) (Y X)) (LIST X Y R Z)))", "(5 1 2 NIL)"),
        ("(LET* ((X 1) (Y (+ X 1))) (SETQ X 7) (LIST X Y))", "(7 2)"),
        ("(LET ((N 0)) (DOLIST (X '(1 2 3)) (SETQ N (+ N X))) N)", "6"),
        ("(LET ((X 1)) (LIST X (SETQ X 2) X))", "(1 2 2)"),
        ("(LIST R (SETR R 1) R)", "((A B) 1 1)"),
        ("(PROGN (SETQ *COUNT* (* *COUNT* 5)) *COUNT*)", "10"),
        ("(LIST (CONS 1 R) (CONS 1 2) (CDR (CONS 1 2)) (CAR NIL))", "((1 A B) (1 . 2) 2 NIL)"),
        ("(LIST (CADR R) (THIRD R) (NTH 1 R) (LAST R) (BUTLAST R))", "(B NIL B (B) (A))"),
        ("(LIST (APPEND R 'C NIL '((D))) (REVERSE R) (LENGTH R))", "((A B C (D)) (B A) 2)"),
        ("(LIST (MEMBER 'B R) (MEMBER 2 '(1 3) :TEST #'<) (REMOVE 'A R))", "((B) (3) (B))"),
        ("(LIST (ASSOC 'B '((A . 1) (B . 2))) (FLATTEN '(A (NIL (B)))))", "((B . 2) (A B))"),
        ("(LIST (OVERLAP 'A R) (OVERLAP NIL NIL) (DISJOINT 'C R) (DISJOINT R R))", "(T NIL T NIL)"),
        ("(LIST (UNION R '(B C)) (INTERSECTION R 'B) (SET-DIFFERENCE R 'B))", "((A B C) (B) (A))"),
        ("(LIST (EQ 'A 'A) (EQUAL R '(A B)) (EQ 'A \"a\") (NULL NIL) (NOT 0))", "(T T NIL T NIL)"),
        ("(LIST (ATOM NIL) (ATOM R) (LISTP NIL) (CONSP NIL) (NUMBERP 1))", "(T NIL T NIL T)"),
        ("(LIST (+) (- 3) (- 7 2 1) (/ 6 3) (/ 1 2) (MOD 7 3) (MAX 1 4))", "(0 -3 4 2 0.5 1 4)"),
        ("(LIST (< 1 2 3) (>= 1 2) (= 1 1.0))", "(T NIL T)"),
        ("(LIST (CONCAT R 1) (STRING-DOWNCASE *))", "(AB1 word)"),
        ("(MAPCAR (LAMBDA (X Y) (LIST X Y)) R '(1 2 3))", "((A 1) (B 2))"),
        (
            "(LIST (MAPCAR 'LIST R) (APPLY #'+ 1 '(2 3)) (FUNCALL #'GREET 1))",
            "(((A) (B)) 6 (1 NIL (A B)))",
        ),
        (
            "(LIST (SOME #'NUMBERP R) (EVERY #'ATOM R) (REMOVE-IF-NOT #'ZEROP '(0 1)))",
            "(NIL T (0))",
        ),
        ("(EVAL (LIST 'CAR 'R))", "A"),
        ("(DEPTH 5000)", "5000"),
        ("(PROGN (ADDR R '(C (D)) NIL 'E) (ADDL R 'Z))", "(Z A B C D E)"),
        ("(BUILDQ (S + (V *) #) R (+ 1 2))", "(S (A B) (V WORD) 3)"),
        ("(BUILDQ (@ (NP +) + ((N *))) UNSET R)", "(NP NIL A B (N WORD))"),
        ("(BUILDQ (A (B . +)) *)", "(A (B . WORD))"),
        ("(LIST *NOW (BUILD LEX DOG) (BUILD LEX DOG) (FIND LEX DOG))", "(B1 M1 M2 (M2 M1))"),
        ("(LIST (FINDORBUILD LEX *) (FINDORBUILD LEX (^ *)) (GETA LEX- 'WORD))", "(M1 M1 M1)"),
        ("(LIST #X $Y *X (BUILD A (BUILD B (^ R)) = Z) *Z (GETA B *Z))", "(B2 V1 B2 M2 M1 (A B))"),
        ("(LIST (MENTION A B) (DEDUCE A %X) (FIND A %X))", "(M1 NIL M1)"),
        ("(PROGN (BUILD A (BUILD B C)) (LIST (DEDUCE A (TBUILD B C)) (BUILD D E)))", "(M2 M3)"),
        ("(DESCRIBE (BUILD A NIL B (C D)))", "((M1 (B C D)))"),
        ("(LIST (WRDIZE 'PL 'OX) (ARTICLE '(OLD OX)) (TYPED))", "(OXEN AN word)"),
        ("(VERBIZE 'PL 'PAST NIL 'GO 'NEG '(PERF CAN))", "(COULD NOT HAVE GONE)"),
    ],
)
def test_value(value_of, form, value):
    assert value_of(form) == value


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ("(OPEN 'FILE)", "OPEN is not a function"),
        ("(EVAL '(__IMPORT__ 'OS))", "__IMPORT__ is not a function"),
        ("(FUNCALL 'OPEN)", "OPEN is not a function"),
        ("(APEND R)", "Did you mean APPEND"),
        ("(CONS 1)", "CONS takes 2 arguments, but has 1"),
        ("(GREET)", "GREET takes 1 to 2 arguments"),
        ("(CAR 'A)", "CAR needs a list, not A"),
        ("(+ 1 R)", r"\+ needs a number, not \(A B\)"),
        ("(/ 1 0)", "divide by zero"),
        ("(BUILDQ (+ +) R)", "nothing left to fill"),
        ("(BUILDQ (+) R R)", r"no \+ or # left"),
        ("(BUILD LEX)", "BUILD takes at least 2"),
        ("(BUILD LEX %X)", "temporary"),
        ("(VERBIZE 'SING 'SOON 'ACT 'GO)", "the tense must be"),
        ("(WRDIZE 'PL NIL)", "expected one word"),
    ],
)
def test_a_fault_names_its_place_and_cause(value_of, form, cause):
    with pytest.raises(GatnError, match=cause) as caught:
        value_of(form)
    assert caught.value.line == 5


def test_a_program_adds_functions(value_of):
    functions = {"split": lambda word: list(word), "is-short": lambda word: len(word) < 3}
    assert value_of("(LIST (SPLIT *) (IS-SHORT *))", functions=functions) == "((W O R D) NIL)"


def test_a_program_s_failing_function_is_placed_in_the_grammar(value_of):
    with pytest.raises(GatnError, match=r"test.atn:5:\d+: boom raised ZeroDivisionError"):
        value_of("(BOOM)", functions={"boom": lambda: 1 / 0})
