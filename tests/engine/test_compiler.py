"""The compiler, with its table, against the interpreter."""

import ast
import random
from itertools import islice

import pytest
from support import parses, snapshot

from gatn import Dialogue, Grammar, ParseError
from gatn.engine.compiler.listing import listing
from gatn.errors import LimitError
from gatn.toolkit.grammar import parser_of

LEXICON = "(A ((CTGY . X) (F . 1)) ((CTGY . X) (F . 2))) (B ((CTGY . X) (F . 1)) ((CTGY . Y)))"
TESTS = ["T"] * 8 + ["R", "(NOT R)", "(EQ Q 1)", "(EQ Q G)", "(NOT (FIND L %X))", "(NOT (EQ Q R))"]
ACTIONS = [
    *["(SETR TREE (LIST TREE *))"] * 4,
    *["(SETR R *)", "(SETR Q (GETF F))", "(SETR Q 1)", "(ADDR R Q)", "(SETQ G Q)", "(SENDR Q)"],
    *["(SENDR TREE)", "(LIFTR Q)", "(LIFTR R TREE)", "(HOLD 'H Q)", "(SETR TREE (BUILD L (^ Q)))"],
    *["(FINDORBUILD L W)", "(SETR R (GETA L- 'W))", "(SETR R (OR (AND Q (SETR Q 2)) R))"],
]
STATES = 6


def random_grammar(rng):
    """Only an arc that consumes a word goes back to an earlier state, so few searches are long."""

    def arc(state):
        test, anywhere = rng.choice(TESTS), rng.randrange(STATES)
        actions = " ".join(rng.sample(ACTIONS, rng.randrange(3)))
        lower, later = (min(STATES, rng.randint(state + 1, STATES + 1)) for _ in "12")
        return rng.choice(
            [
                f"(WRD {rng.choice('AB')} {test} {actions} (TO N{anywhere}))",
                f"(CAT X {test} {actions} (TO N{anywhere}))",
                f"(CAT (X Y) {test} {actions} (JUMP N{later}))",
                *[f"(PUSH N{lower} {test} {actions} (SETR TREE (LIST TREE *)) (TO N{later}))"] * 3,
                f"(CALL N{lower} * {test} (SENDR R) TREE {actions} (TO N{later}))",
                f"(VIR H {test} {actions} (TO N{later}))",
                f"(JUMP N{later} {test} {actions})",
                f"(POP (LIST {state} TREE) {test})",
            ]
        )

    states = [f"(N{n} {' '.join(arc(n) for _ in range(rng.randint(2, 4)))})" for n in range(STATES)]
    return f"""(DEFVAR G) {" ".join(states)} (N{STATES} (POP TREE T))
        (S (PUSH N0 T (SETR TREE *) (TO END)))
        (END (POP (LIST TREE Q R G (DESCRIBE (FIND L %X))) T))"""


def behaviour(grammar, sentence):
    dialogue = Dialogue(grammar)
    reply = dialogue.respond(sentence)
    return (
        list(map(repr, islice(grammar.parses(sentence), 60))),
        reply.text,
        snapshot(dialogue.network),
    )


@pytest.mark.parametrize("seed", range(8))
def test_random_grammars_give_the_same_parses_refusals_and_network(seed, write, monkeypatch):
    rng, lexicon, accepted = random.Random(seed), write(LEXICON), 0
    for _ in range(12):
        path = write(random_grammar(rng))
        monkeypatch.setenv("GATN_ENGINE", "compiler")
        # A grammar that is given a function has the table from its first arc.
        compiled = [Grammar.load(path, lexicon, functions=f) for f in ({}, {"F": print})]
        for sentence in [" ".join(rng.choices("AB", k=length)) for length in (1, 2, 3)]:
            monkeypatch.setenv("GATN_ENGINE", "interpreter")
            monkeypatch.setenv("GATN_MAX_STEPS", "2000")
            try:
                expected = behaviour(Grammar.load(path, lexicon), sentence)
            except LimitError:
                continue  # too much work for a quick test
            monkeypatch.delenv("GATN_MAX_STEPS")
            monkeypatch.setenv("GATN_ENGINE", "compiler")
            assert [behaviour(grammar, sentence) for grammar in compiled] == [expected] * 2
            accepted += bool(expected[0])
    assert accepted


def test_no_constituent_is_parsed_twice_from_one_place_with_the_same_inputs(write):
    calls = []
    text = """
        (S (PUSH NP T (TO X)) (PUSH NP T (TO Y)) (PUSH NP T (SENDR K 1) (TO X))
           (PUSH NP T (SETR R *) (TO Z)))
        (NP (WRD A T (NOTE K) (LIFTR L 'UP) (TO NP/END))) (NP/END (POP 'NP T))
        (X (WRD (B C) NIL (TO E))) (Y (WRD B NIL (TO E))) (Z (WRD B T (TO E)))
        (E (POP (LIST R L) T))
    """
    assert Grammar.load(write(text), functions={"NOTE": calls.append}).parse("a b") == ("NP", "UP")
    assert calls == [(), 1]


PHRASES = """
(S (PUSH NP T (SETR SUBJ *) (TO S/NP)))
(S/NP (PUSH VP T (SENDR NUM) (SETR VP *) (TO S/VP)))
(S/VP (POP (BUILDQ (S + +) SUBJ VP) T))
(NP (CAT DET T (SETR DET (GETF NUM)) (TO NP/DET)))
(NP/DET (CAT N (EQ DET (GETF NUM)) (LIFTR NUM DET) (SETR TREE (LIST 'NP *)) (TO MORE)))
(VP (CAT V (EQ NUM (GETF NUM)) (SETR V *) (TO VP/V)))
(VP/V (PUSH NP T (SETR TREE (LIST 'VP V *)) (TO MORE)))
(MORE (PUSH PP T (SETR TREE (LIST TREE *)) (TO MORE)) (POP TREE T))
(PP (WRD IN T (TO PP/P)))
(PP/P (PUSH NP T (SETR TREE (LIST 'PP *)) (TO PP/NP)))
(PP/NP (POP TREE T))
"""
WORDS = "(A ((CTGY . DET) (NUM . SING))) (DOG ((CTGY . N))) (SEE ((CTGY . V)))"


@pytest.mark.parametrize(
    "action",
    [
        "(SETR TREE (BUILD HEAD (^ TREE) MOD *))",
        "(SENDR ABOVE TREE) (SETR TREE (AND (CDR TREE) (LIST TREE *)))",
        "(SETQ LATEST (LIST LATEST *))",
        "(SETR WEIGHT (* WEIGHT 0.9))",
        "(SETR TREE (APPLY #'LIST TREE (LIST *))) (HOLD 'X NIL)",
    ],
)
def test_disagreement_at_the_end_is_found_whatever_the_other_arcs_do(write, monkeypatch, action):
    monkeypatch.setenv("GATN_MAX_STEPS", "400000")
    text = PHRASES.replace("(SETR TREE (LIST TREE *)) (TO MORE))", f"{action} (TO MORE))")
    text = text.replace("(POP TREE T))\n(PP ", "(VIR X T (TO MORE)) (POP TREE T))\n(PP ")
    grammar = Grammar.load(write("(DEFVAR LATEST)" + text), write(WORDS))
    with pytest.raises(ParseError, match=r'"dogs" \(word 62\)'):
        grammar.parse("a dog sees a dog" + " in a dog" * 18 + " in a dogs")


@pytest.mark.parametrize("last", ["dogs", "sees"])
def test_a_long_ambiguous_sentence_is_refused_within_the_step_limit(write, monkeypatch, last):
    monkeypatch.setenv("GATN_MAX_STEPS", "100000")
    grammar = Grammar.load(write(PHRASES), write(WORDS))
    sentence = "a dog sees a dog" + " in a dog" * 18 + f" in a {last}"
    with pytest.raises(ParseError, match=r"word 62"):
        grammar.parse(sentence)
    assert grammar.count(sentence) == 0


def test_the_table_loses_no_parse(write):
    grammar = Grammar.load(write(PHRASES), write(WORDS))
    found = parses(grammar, "a dog sees a dog" + " in a dog" * 7)
    assert len(found) == len(set(found)) == 1430  # the eighth Catalan number


HOSTILE = ["__import__('os')._exit(9)", '"""', "');raise#", "k0", "@0@", "{}", "x\ny", "\\", "here"]


@pytest.mark.parametrize("text", HOSTILE)
def test_names_that_look_like_python_stay_data(load, text):
    name = '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
    symbol = f"|{text}|"
    grammar = load(f"""
        (DEFUN {symbol.upper()} ({symbol.upper()}) (LIST {symbol.upper()}))
        (S (WRD ({name} A) T (SETR {name} {name}) (TO {name})))
        ({name} (POP ({symbol.upper()} (GETR {name})) T))""")
    assert grammar.parse("a") == (text,)
    module = ast.parse("\n".join(listing(parser_of(grammar).model)))
    assert [type(statement) for statement in module.body] == [ast.FunctionDef] * 3
