"""Levels, the hold list and backtracking."""

from itertools import islice

import pytest
from support import parses

from gatn import ParseError
from gatn.lisp.printer import show

END = "(END (POP R T))"


def test_a_level_has_registers_of_its_own(load):
    grammar = load(f"""
        (S (JUMP S1 T (SETR A 1) (SETR B 2)))
        (S1 (PUSH LOW T (SETR R (LIST * A B C)) (SENDR B) (SENDR D (+ A 3)) (TO END)))
        (LOW (TO (END) T (SETR R (LIST A B D)) (SETR A 9) (SETR C 5) (LIFTR C) (SETR C 6))) {END}
    """)
    assert parses(grammar, "x") == ["((NIL 2 4) 1 2 5)"]


def test_a_sendr_waits_for_the_next_push_and_no_longer(load):
    grammar = load(f"""
        (S (JUMP S1 T (SENDR R 'SENT)))
        (S1 (PUSH END T (SETR FIRST *) (TO S2)))
        (S2 (PUSH END T (SETR R (LIST FIRST *)) (TO S3)))
        (S3 (TO (END) T)) {END}
    """)
    assert parses(grammar, "x") == ["(SENT NIL)"]


def test_a_call_does_its_earlier_actions_before_the_subnetwork(load):
    grammar = load(f"""
        (S (CALL LOW A T (SETR A 'SET) (SENDR B 2) R (ADDR R 'AFTER) (TO END)))
        (LOW (TO (END) T (SETR R (LIST * B)))) {END}
    """)
    assert parses(grammar, "x") == ["(SET 2 AFTER)"]


def test_failure_goes_back_into_a_subnetwork_that_has_popped(load):
    grammar = load(f"""
        (S (PUSH AS T (SETR R (LIST *)) (TO S1)))
        (S1 (PUSH AS T (SETR R (APPEND R (LIST *))) (TO END)))
        (AS (WRD A T (ADDR R *) (TO AS)) (POP R R)) {END}
    """)
    assert parses(grammar, "a a a") == ["((A A) (A))", "((A) (A A))"]
    assert grammar.count("a a a a") == 3


def test_a_level_cannot_pop_until_what_it_held_is_used(load):
    grammar = load(f"""
        (S (WRD WHO T (HOLD '(NP WHO)) (TO S1)))
        (S1 (PUSH GAP T (SETR R *) (TO END)))
        (GAP (WRD X T (TO GAP)) (VIR NP T (SETR R *) (TO END)) (VIR PP T (TO END)) (POP 'NO T))
        {END}
    """)
    assert parses(grammar, "who x") == ["(NP WHO)"]


def test_vir_tries_each_held_item_newest_first(load):
    grammar = load(
        "(S (TO (S) T (HOLD 'W *)) (JUMP V (ENDOFSENTENCE)))"
        "(V (VIR W T (ADDR R *) (TO V)) (POP R T))"
    )
    assert parses(grammar, "a b") == ["(B A)", "(A B)"]


def test_backtracking_undoes_registers_globals_and_the_network(load):
    grammar = load(f"""
        (DEFVAR G 0)
        (S (TST X (PROGN (SETR R 1) (SETQ G 1) (BUILD A B) #X NIL) (TO END))
           (TO (DEAD) T (BUILD A (BUILD A B) = X))
           (TO (END) T (SETR R (LIST R G *X (BUILD A B) (FIND A B) #Y))))
        (DEAD) {END}
    """)
    assert parses(grammar, "x") == ["(NIL 0 NIL M1 M1 B2)"]


def test_parses_are_lazy(load):
    grammar = load("(S (POP (LENGTH R) T) (JUMP S T (ADDR R 'X)))")
    assert list(islice(grammar.parses(""), 4)) == [0, 1, 2, 3]


def test_a_thousand_levels_need_no_python_recursion(load):
    grammar = load(f"""
        (S (WRD A T (TO S1)))
        (S1 (PUSH S T (SETR R (LIST 'A *)) (TO END)) (POP 'A T)) {END}
    """)
    assert show(grammar.parse("a " * 1000)) == "(A " * 999 + "A" + ")" * 999


def test_another_state_can_be_the_start(load):
    assert load("(S) (OTHER (POP 1 T))").parse("", start="other") == 1


class TestRefusals:
    @pytest.fixture
    def refusal(self, load):
        grammar = load(
            f"""(S (WRD THE T (TO NOUN))) (NOUN (PUSH NP T (TO VERB)))
                (NP (CAT N T (TO END)))
                (VERB (CAT V T (TO END)) (WRD (IS WAS) T (TO END))) {END}""",
            "(DOG ((CTGY . N))) (BARK ((CTGY . V)))",
        )

        def refusal(sentence):
            with pytest.raises(ParseError) as caught:
                grammar.parse(sentence)
            return caught.value

        return refusal

    def test_the_furthest_word_and_what_was_expected(self, refusal):
        assert str(refusal("The dog dog")).splitlines() == [
            'cannot go on at "dog" (word 3); expected a verb (V), "IS" or "WAS".',
            "    The dog dog",
            "            ^",
        ]

    @pytest.mark.parametrize(
        ("sentence", "message"),
        [
            ("the", 'stops short after "the"; expected a noun (N).'),
            ("the dog barks the", 'at "the" (word 4); expected the end of the sentence.'),
            (
                "the dogg barks",
                'unknown word "dogg" (word 2); expected a noun (N). Did you mean DOG?',
            ),
            ("dog zorbs", 'Unknown, further on: "zorbs".'),
            ("", 'the sentence is empty; expected "THE".'),
            ("the " * 1001, "limit of 1,000 words. Set GATN_MAX_WORDS"),
        ],
        ids=range(6),
    )
    def test_message(self, refusal, sentence, message):
        assert message in refusal(sentence).message
