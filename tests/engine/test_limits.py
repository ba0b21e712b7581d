import pytest

from gatn import GatnError
from gatn.lisp.printer import show

DOUBLING = "(DEFUN BIG (N) (IF (ZEROP N) 'A (LET ((X (BIG (1- N)))) (LIST X X))))"


@pytest.mark.parametrize(
    "grammar",
    [
        "(S (JUMP S T))",
        "(S (CALL S * T R (TO S)))",
        "(S (TO (S '(A A)) T))",
        "(S (JUMP S T (ADDR R R 'A)))",
        "(S (JUMP S T (SETR R (APPEND R R '(A)))))",
        "(S (JUMP S T (SETR R (CONCAT R R 'A))))",
        "(S (JUMP S T (HOLD 'A 'A)))",
        "(S (JUMP S T (BUILD A B)))",
        "(DEFUN F () (F)) (S (JUMP S (F)))",
        "(DEFVAR X '(EVAL X)) (S (JUMP S (EVAL X)))",
        f"{DOUBLING} (S (TO (E) T)) (E (POP (FLATTEN (BIG 60)) T))",
        f"{DOUBLING} (S (TO (E) T)) (E (POP (EQUAL (BIG 60) (BIG 60)) T))",
        f"{DOUBLING} (S (TO (E) T)) (E (POP (BIG 60) T))",
    ],
)
def test_runaway_work_meets_the_step_limit(load, monkeypatch, grammar):
    monkeypatch.setenv("GATN_MAX_STEPS", "20000")
    with pytest.raises(GatnError, match=r"limit of 20,000 steps\. Set GATN_MAX_STEPS"):
        show(load(grammar).parse("a"))


@pytest.mark.parametrize(
    "loop",
    [
        "(L (JUMP L T))",
        "(L (CALL L * T R (TO L)))",
        "(L (PUSH M T (JUMP L))) (M (POP 'A T))",
        "(L (PUSH L T (TO L)) (TO (L '(A)) T))",
        "(L (TO (L) (F '(1 2))) (POP T T)) (DEFUN F (X) (DOLIST (Y X) (F X)))",
    ],
)
@pytest.mark.parametrize("method", ["parse", "count"])
def test_the_step_limit_points_into_the_loop(load, monkeypatch, loop, method):
    monkeypatch.setenv("GATN_MAX_STEPS", "5000")
    with pytest.raises(GatnError, match=r"test\.atn:2:\d+: .*GATN_MAX_STEPS"):
        getattr(load(f"(S (JUMP L T))\n{loop}"), method)("a")


def test_endless_pushing_is_stopped_before_it_fills_the_memory(load):
    levels = []
    grammar = load(
        "(S (CALL S * (NOT (NOTE)) R (TO S)))", functions={"note": lambda: levels.append(1)}
    )
    with pytest.raises(GatnError, match="GATN_MAX_STEPS"):
        grammar.parse("a")
    assert 10_000 < len(levels) < 50_000


def test_a_runaway_number_is_refused(load):
    with pytest.raises(GatnError, match="too large"):
        load("(S (JUMP S T (SETR R (* (OR R 2) (OR R 2)))))").parse("a")


def test_the_time_limit(load, monkeypatch):
    monkeypatch.setenv("GATN_MAX_SECONDS", "0.01")
    monkeypatch.setenv("GATN_MAX_STEPS", "1e12")
    with pytest.raises(GatnError, match="GATN_MAX_SECONDS"):
        load("(S (JUMP S T (SETR R (LENGTH R))))").parse("a")


def test_nesting_up_to_the_limit_works(load):
    grammar = load("(S (POP " + "(IF T (CAR (LIST " * 66 + "1" + ")))" * 66 + " T))")
    assert grammar.parse("") == 1


def test_a_limit_can_be_raised(load, monkeypatch):
    monkeypatch.setenv("GATN_MAX_WORDS", "2000")
    assert load("(S (TO (S) T) (POP 'OK T))").parse("a " * 2000) == "OK"


def test_a_file_that_is_too_large_is_not_read(load, monkeypatch):
    monkeypatch.setenv("GATN_MAX_FILE_MB", "0.001")
    with pytest.raises(GatnError, match="GATN_MAX_FILE_MB"):
        load("(S)" + " " * 1000)


def test_counting_endless_parses_meets_the_limit(load, monkeypatch):
    monkeypatch.setenv("GATN_MAX_STEPS", "5000")
    grammar = load("(S (WRD A T (TO E))) (E (POP N T) (JUMP E T (SETR N 1)))")
    with pytest.raises(GatnError, match="GATN_MAX_STEPS"):
        grammar.count("a")
