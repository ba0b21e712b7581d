import re

import pytest
from support import ROOT, gatn, shared

from gatn import GatnError, Grammar

GRAMMAR = """
(S (WRD NO T (TO END))
   (JUMP S/1 T (HOLD 'GAP 'IT)))
(S/1 (PUSH X T (SENDR DOWN 1) (SETR R *) (TO END)))
(X (WRD A T (TO END/X))
   (VIR GAP T (LIFTR UP *) (TO X)))
(END/X (POP DOWN T))
(END (POP (LIST R UP) T))
"""


def test_every_kind_of_line(load):
    assert "\n".join(map(str, load(GRAMMAR).trace("a"))) == (
        """\
in state S
taking arc (JUMP S/1 ...)
holding IT as GAP
jump to state S/1
in state S/1
taking arc (PUSH X ...)
sending register DOWN to 1
pushing to state X
  in state X
  taking arc (WRD A ...)
  in state END/X
  taking arc (POP DOWN ...)
  pop from state X with value 1
setting register R to 1
in state END
failing from state END
  failing from state END/X
  taking arc (VIR GAP ...)
  taking IT off the hold list as GAP
  lifting register UP to IT
  in state X
  taking arc (WRD A ...)
  in state END/X
  taking arc (POP DOWN ...)
  pop from state X with value 1
setting register R to 1
in state END
taking arc (POP (LIST R UP) ...)
pop from state TOPLEVEL with value (1 IT)"""
    )


def test_events_are_data(load):
    events = list(load(GRAMMAR).trace("a"))
    assert ("lift", 1, "X", "UP", "IT") in events
    assert (events[-1].kind, events[-1].level, events[-1].value) == ("pop", 0, (1, "IT"))


def test_a_sentence_with_no_parse_is_traced_once(load):
    kinds = [event.kind for event in load("(S (WRD A T (TO S)))").trace("a b")]
    assert kinds == ["enter", "arc", "enter", "fail", "fail"]


def test_the_events_before_an_error_are_given(load):
    events = load("(S (POP (+ 'A 1) T))").trace("")
    assert str(next(events)) == "in state S"
    with pytest.raises(GatnError, match="number"):
        list(events)


def test_a_setting_inside_a_function_shows_even_if_it_changes_nothing(load):
    grammar = load("(DEFUN NOTE () (SETR R 1)) (S (POP (LIST (NOTE) (NOTE)) T))")
    assert [event.name for event in grammar.trace("") if event.kind == "set"] == ["R", "R"]


def test_a_path_that_its_weight_puts_off_says_so(load):
    grammar = load("""
        (S (WRD A T (SETR WEIGHT 0.1) (TO END)) (WRD A T (SETR WEIGHT 0.5) (TO END)))
        (END (POP WEIGHT T))""")
    events = [event for event in grammar.trace("a") if event.kind in ("defer", "set", "pop")]
    assert [(event.kind, event.value) for event in events] == [
        *[("defer", 0.1), ("defer", 0.5)],
        *[("defer", 0.1), ("set", 0.5), ("pop", 0.5)],
    ]


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("lucy", "Young Lucy saw a saw"),
        ("woods-passives", "John was believed to have been shot by Harry"),
        (ROOT / "examples/planes/fleet.atn", "please list the aircraft"),
        (ROOT / "examples/sneps2/owners.atn", "Ada owns a kite."),
        (ROOT / "examples/cfg/telescope.cfg", "I saw a man with a telescope"),
    ],
    ids=str,
)
def test_tracing_changes_no_result(name, sentence):
    grammar = Grammar.load(name)
    *_, last = grammar.trace(sentence)
    assert (last.name, last.value) == ("TOPLEVEL", grammar.parse(sentence))


@pytest.mark.parametrize("rules", ["S -> S 'a' | 'a'", "S -> S S | 'a'", "S -> T 'a' |\nT -> S"])
def test_left_recursion_ends(load, rules):
    grammar = load(rules)
    assert list(grammar.trace("a a a"))[-1].value == grammar.parse("a a a")
    assert list(grammar.trace("a b"))[-1].kind == "fail"


def printed_moves(section):
    """The pushes, pops and settings of a trace in Finin's paper, where "..." cuts a value short."""
    paper = shared("papers/finin-planes-interpreter-and-compiler.txt").read_text("utf-8")
    text = re.split(r"\n\d\.\d ", paper.rpartition(f"\n{section} ")[2])[0]
    lines = re.findall(r"(?m)^\s*((?:pushing|pop from|setting|sending) .*)", text)
    return [line.partition("...")[0].strip() for line in lines]


def traced_moves(dictionary, sentence, kinds):
    grammar = Grammar.load(shared("printed/planes.atn"), dictionary)
    return [str(e).strip() for e in grammar.trace(sentence, start="s:") if e.kind in kinds]


def assert_same(moves, printed):
    assert len(moves) == len(printed) > 4
    assert [move[: len(line)] for move, line in zip(moves, printed, strict=True)] == printed


def test_the_trace_of_states_in_the_paper():
    sentence = "Which aircraft have very poor maintenance records?"
    moves = traced_moves(shared("printed/planes.dic"), sentence, ("push", "pop"))
    assert_same(moves, printed_moves("7.4"))


def test_the_trace_of_registers_in_the_paper(write):
    """It was made when WANT was no noun and TO no preposition, as they are in section 7.2."""
    entries = shared("printed/planes.dic").read_text("utf-8")
    earlier = entries.replace("(to prep *)", "").replace("(want v s-ed n -s", "(want v s-ed")
    sentence = "I want you to list those planes"
    moves = traced_moves(write(earlier), sentence, ("push", "pop", "set", "send"))
    assert_same(moves, printed_moves("7.5"))


def test_with_the_printed_dictionary_those_moves_lead_to_the_second_parse():
    files = ("--grammar", shared("printed/planes.atn"), "--lexicon", shared("printed/planes.dic"))
    done = gatn("parse", *files, "--all", "--trace", "I want you to list those planes")
    lines = map(str.strip, done.stderr.splitlines())
    assert all(any(line.startswith(move) for line in lines) for move in printed_moves("7.5"))
    assert "(OBJ (S (VERB LIST) (SUBJ (NP (N YOU)" in done.stdout


def test_a_long_value_is_cut_short_and_a_deep_level_is_numbered(load):
    grammar = load("""
        (S (TO (S/1) T) (POP '(A) T)) (S/1 (PUSH S T (SETR R (LIST * *)) (TO END)) (POP '(A) T))
        (END (POP R T))""")
    lines = list(map(str, grammar.trace("a " * 60)))
    assert max(map(len, lines)) < 1000
    assert any(line.lstrip() == "[59] in state S" for line in lines)
