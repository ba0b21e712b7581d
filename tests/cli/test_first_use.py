"""What a new user types before reading the manual."""

import json
import subprocess
import sys

import pytest
from support import gatn


def test_no_command_gives_the_help_and_there_is_a_version():
    assert "chat" in gatn().stderr
    assert gatn("--version").stdout.startswith("gatn 0.")


def test_a_line_may_hold_several_sentences_or_a_comment():
    lines = "; a story\nLucy is young. Lucy is sweet. # two\nLucy sleeps. Lucy the.\nWho sleeps?\n"
    done = gatn("chat", "--grammar", "lucy", "--json", stdin=lines)
    comment, both, refused, asked = map(json.loads, done.stdout.splitlines())
    assert (comment["text"], both["text"].count("I UNDERSTAND"), len(both["nodes"])) == ("", 2, 2)
    assert (refused["kind"], asked["text"], done.returncode) == ("error", "I DON'T KNOW", 1)


@pytest.mark.parametrize("command", ["tell", "ask"])
def test_a_refusal_is_json_too(command):
    done = gatn(command, "--grammar", "lucy", "--json", "Lucy the")
    assert (json.loads(done.stdout)["kind"], done.returncode) == ("error", 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["chat", "--kb", ""], "name cannot be empty"),
        (["chat", "--load", ""], "name cannot be empty"),
        (["chat", "--grammar", ""], "name cannot be empty"),
        (["check", "my.lex"], "give it with --lexicon"),
        (["chat", "--load", "my.atn"], "give it with --grammar"),
        (["parse", "lucy", "Lucy is sweet"], "write --grammar lucy"),
        (["draw", "--endpoint", "x", "-o", "x.dot"], "give --proof"),
        (["draw", "--endpoint", "x", "--parse", "Ann sings.", "-o", "x.dot"], "uses no network"),
    ],
)
def test_a_slip_is_named(arguments, message):
    done = gatn(*arguments)
    assert done.returncode == 2
    assert message in done.stderr


def test_a_bad_limit_is_not_blamed_on_the_grammar():
    assert gatn("demo", GATN_MAX_STEPS="lots").stderr.startswith("GATN_MAX_STEPS must be")


@pytest.mark.parametrize(("closed", "lines"), [(">&-", 0), ("2>&-", 1)])
def test_a_closed_stream_does_no_harm(closed, lines):
    script = f'echo "Lucy the" | "$0" -m gatn chat --grammar lucy {closed}'
    done = subprocess.run(["sh", "-c", script, sys.executable], capture_output=True, text=True)
    assert (done.returncode, len(done.stdout.splitlines())) == (1, lines)
    assert "Traceback" not in done.stderr


def test_endless_parses_do_not_make_an_endless_line(write):
    grammar = write("(S (WRD A T (TO E))) (E (POP 1 T) (JUMP E T (SETR N 1)))", "loop.atn")
    done = gatn("parse", "--all", "--grammar", grammar, stdin="a\n", GATN_MAX_STEPS="2000")
    assert done.returncode == 2
    assert "GATN_MAX_STEPS" in done.stdout
