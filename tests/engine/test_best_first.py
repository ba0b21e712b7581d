import pytest
from support import parses

CHOICES = """
(S (PUSH WORD T (ADDR R *) (TO S)) (POP (LIST R WEIGHT) T))
(WORD (WRD A T (SETR WEIGHT (* WEIGHT 0.25)) (SETR R 'RARE) (BUILD A A) (TO END))
      (WRD A T (SETR WEIGHT (* WEIGHT 0.5)) (SETR R (BUILD A A)) (TO END)))
(END (POP R T))
"""


def test_parses_come_in_order_of_weight_and_then_of_arcs(load):
    grammar = load(CHOICES)
    assert parses(grammar, "a a") == [
        "((M1 M2) 0.25)",
        "((RARE M2) 0.125)",
        "((M1 RARE) 0.125)",
        "((RARE RARE) 0.0625)",
    ]
    assert grammar.parse("a a")[1] == 0.25
    assert grammar.count("a a") == 4


def test_an_unlikely_path_is_not_followed_while_a_likelier_one_can_succeed(load):
    grammar = load("""
        (S (TO (LOOP) T (SETR WEIGHT 0.1)) (TO (END) T (SETR WEIGHT 0.9)))
        (LOOP (JUMP LOOP T)) (END (POP 'LIKELY T))""")
    assert grammar.parse("a") == "LIKELY"


def test_a_path_that_was_put_off_is_taken_up_when_the_others_fail(load):
    grammar = load("""
        (S (WRD A T (SETR WEIGHT 0.1) (TO B)) (WRD A T (TO C)))
        (B (WRD B T (TO END))) (C (WRD C T (TO END))) (END (POP WEIGHT T))""")
    assert (grammar.parse("a b"), grammar.parse("a c")) == (0.1, 1)


@pytest.mark.parametrize("test", ["T", "(NOT R)"])
def test_weights_order_the_parses_of_a_left_recursive_grammar(load, monkeypatch, test):
    monkeypatch.setenv("GATN_MAX_STEPS", "20000")
    grammar = load(f"""
        (S (PUSH S {test} (SETR R *) (TO S/S)) (WRD A T (SETR R *) (TO END)))
        (S/S (PUSH S T (SETR R (LIST R *)) (SETR WEIGHT (* WEIGHT (IF (ATOM *) 0.5 0.9))) (TO END)))
        (END (POP R T))""")
    assert parses(grammar, "a a a") == ["(A (A A))", "((A A) A)"]
    assert (grammar.parse("a a a"), grammar.count("a a a")) == (("A", ("A", "A")), 2)
