"""The command parse: tracing, breakpoints, new words, and sentences as people type them."""

import os
import subprocess
import sys

import pytest
from support import gatn

GRAMMAR = """
(S (PUSH NP T (SETR SUBJ *) (TO END)))
(NP (WRD (OLD BIG) T (ADDR ADJ *) (HOLD 'SEEN *) (TO NP/ADJ)) (WRD OX T (SETR N *) (TO NP/N)))
(NP/ADJ (VIR SEEN T (TO NP)))
(NP/N (POP (LIST ADJ N) T))
(END (POP SUBJ T))
"""
JETS = "(defatn a ((s (cat n t (setr n *) (to end))) (end (pop $n))))"


@pytest.fixture
def parse(write):
    path = write(GRAMMAR, "g.atn")
    return lambda *options, run=gatn, **more: run("parse", "--grammar", path, *options, **more)


def on_a_terminal(*arguments, typing):
    """Standard input is a terminal, at which these lines are typed, and then the end of input."""
    pty = pytest.importorskip("pty")
    keyboard, terminal = pty.openpty()
    try:
        os.write(keyboard, "".join(f"{line}\n" for line in typing).encode() + b"\x04")
        command = [sys.executable, "-m", "gatn", *map(str, arguments)]
        done = subprocess.run(command, stdin=terminal, capture_output=True, text=True, timeout=60)
    finally:
        os.close(keyboard)
        os.close(terminal)
    assert "Traceback" not in done.stderr
    return done


def test_the_trace_stays_out_of_the_results(parse):
    done = parse("--trace", "old ox")
    assert done.stdout == "((OLD) OX)\n"
    assert {"pushing to state NP", "  holding OLD as SEEN"} < set(done.stderr.splitlines())


@pytest.mark.parametrize(
    ("options", "lines"),
    [
        ("--trace-register adj", ["setting register ADJ to (OLD)"]),
        ("--trace --trace-register n", ["setting register N to OX"]),
        ("--trace-hold *", ["holding OLD as SEEN", "taking OLD off the hold list as SEEN"]),
        (
            "--trace-state np/n --trace-register subj",
            [
                *["in state NP/N", "taking arc (POP (LIST ADJ N) ...)"],
                *["pop from state NP with value ((OLD) OX)", "setting register SUBJ to ((OLD) OX)"],
            ],
        ),
    ],
)
def test_only_what_is_named_is_traced(parse, options, lines):
    done = parse(*options.split(), "old ox")
    assert [line.strip() for line in done.stderr.splitlines()] == lines


@pytest.mark.parametrize(
    ("option", "message"),
    [("NPP", "no state NPP. Did you mean NP?"), ("(NP STOP)", "(name BREAK test)")],
)
def test_a_bad_name_to_trace(parse, option, message):
    done = parse("--trace-state", option, "ox")
    assert (done.returncode, done.stdout, message in done.stderr) == (2, "", True)


def test_a_breakpoint_shows_the_machine_and_changes_nothing(parse):
    typing = ["registers", "hold", "input", "(SETR ADJ 'LOST)", "(FROB)", "(LENGTH ADJ)", "bp"]
    done = parse("--break", "np/adj", "old ox", run=on_a_terminal, typing=typing)
    said = [part.strip() for part in done.stderr.split("break (? for help)> ")]
    assert said[0].endswith(";BKPT NP/ADJ")
    assert said[1:5] == ["ADJ = (OLD)", "SEEN at level 1: OLD", "(OX)", "LOST"]
    assert ("FROB is not a function" in said[5], said[6]) == (True, "1")
    assert done.stdout == "((OLD) OX)\n"


@pytest.mark.parametrize("option", ["--trace-state=(NP/ADJ", "--trace-register=(ADJ"])
def test_a_breakpoint_with_a_test_and_giving_up(parse, option):
    option += " BREAK (MEMBER 'BIG ADJ))"
    done = parse(option, "old big ox", run=on_a_terminal, typing=["ADJ", "quit"])
    assert done.stderr.count(";BKPT") == 1
    assert "> (OLD BIG)\n" in done.stderr
    assert (done.returncode, done.stdout) == (2, "")


def test_tracing_can_be_changed_at_a_breakpoint(parse):
    typing = ["(UNTRACE-STATE *)", "(TRACE-REG *)", "(UNTRACE-REG ADJ SUBJ)", ""]
    done = parse("--break", "np", "old ox", run=on_a_terminal, typing=typing)
    assert done.stderr.rpartition("> ")[2] == "  setting register N to OX\n"


def test_a_pipe_never_stops_at_a_breakpoint(parse):
    done = parse("--break", "np", stdin="ox\nold ox\n")
    assert (done.stdout, "need a terminal" in done.stderr) == ("(NIL OX)\n((OLD) OX)\n", True)


@pytest.mark.parametrize(
    ("encoding", "ending"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("cp1252", "\r")]
)
def test_a_new_word_is_asked_about_and_saved(write, encoding, ending):
    before = f"; café{ending}(plane n -s)"
    grammar, dictionary = write(JETS, "g.atn"), write(before.encode(encoding), "g.dic")
    typing = ["n -z", "(jet n -s)"]
    done = on_a_terminal("parse", "--grammar", grammar, "jets", typing=typing)
    assert (done.stdout, "-Z is not a paradigm" in done.stderr) == ("JET\n", True)
    assert dictionary.read_bytes() == f"{before}{ending}(jet n -s){ending}".encode(encoding)
    assert gatn("parse", "--grammar", grammar, "jet").stdout == "JET\n"


def test_a_new_word_that_is_skipped_or_piped_is_refused(write):
    grammar, dictionary = write(JETS, "g.atn"), write("(plane n -s)", "g.dic")
    assert on_a_terminal("parse", "--grammar", grammar, "jet", typing=[""]).returncode == 1
    assert gatn("parse", "--grammar", grammar, "jet", stdin="n -s\n").returncode == 1
    assert dictionary.read_text() == "(plane n -s)"


@pytest.mark.skipif(sys.platform == "win32", reason="arguments are never bytes there")
@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_an_argument_in_another_encoding_with_curly_quotes(write, encoding, locale):
    path = write("(S (WRD ZOË T (TO B))) (B (WRD |DON'T| T (TO C))) (C (POP 'YES T))", "g.atn")
    sentence = os.fsdecode("Zoë\N{NO-BREAK SPACE}don’t".encode(encoding))
    assert gatn("parse", "--grammar", path, sentence, LC_ALL=locale).stdout == "YES\n"
