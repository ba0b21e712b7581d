import json
import subprocess
import sys

import pytest
from support import ROOT, gatn

LUCY = ("--grammar", "lucy")
STORY = ROOT / "examples" / "lucy" / "story.txt"


@pytest.mark.parametrize("seed", ["1", "2"])
def test_demo(seed):
    done = gatn("demo", PYTHONHASHSEED=seed)
    assert done.returncode == 0
    assert done.stdout.splitlines()[-2:] == [
        "> WHAT WAS SEEN BY LUCY",
        "A SAW WAS SEEN BY SWEET YOUNG LUCY",
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_piped_chat_gives_one_line_for_each_line(encoding):
    done = gatn("chat", *LUCY, stdin="Zoë sleeps\r\n\r\nZoë zorbs\r\nWho sleeps".encode(encoding))
    told, blank, refused, answer = done.stdout.splitlines()
    assert (told, blank, answer) == ("I UNDERSTAND THAT ZOË SLEEPS", "", "ZOË SLEEPS")
    assert refused.startswith("I don't understand")
    assert done.returncode == 1
    assert done.stderr.endswith("    Zoë zorbs\n        ^\n")


def test_chat_answers_each_line_before_the_next_arrives():
    command = [sys.executable, "-m", "gatn", "chat", *LUCY]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as chat:
        print("Lucy sleeps", file=chat.stdin, flush=True)
        assert chat.stdout.readline() == "I UNDERSTAND THAT LUCY SLEEPS\n"


def test_json():
    done = gatn("chat", *LUCY, "--json", "--load", STORY, stdin="who saw a saw\nzorb\n")
    answer, refused = map(json.loads, done.stdout.splitlines())
    assert " ".join(answer) == "text kind truth answers nodes proof notes columns rows query"
    assert (answer["nodes"], refused["kind"]) == (["M12"], "error")


def test_generate():
    assert gatn("generate", *LUCY, "--load", STORY, "M12").stdout == "SWEET YOUNG LUCY SAW A SAW\n"
    assert "YOUNG LUCY IS SWEET\n" in gatn("generate", *LUCY, "--load", STORY).stdout


AMBIGUOUS = "(S (WRD A T (ADDR R 1) (TO S)) (WRD A T (ADDR R 2) (TO S)) (POP R T)) (X (POP 0 T))"


@pytest.mark.parametrize(
    ("arguments", "stdin", "status", "output"),
    [
        (["a a"], "", 0, "(1 1)\n"),
        (["--all", "a"], "", 0, "(1)\n(2)\n"),
        (["--count"], "a\na a a\nb\n", 0, "2\n8\n0\n"),
        (["--all"], "a\n", 0, "(1) (2)\n"),
        (["--start", "x", ""], "", 0, "0\n"),
        (["b"], "", 1, ""),
        (["--all", "b"], "", 1, ""),
        (["--start", "nowhere", "a"], "", 2, ""),
        (["--lexicon", "missing.lex", "a"], "", 2, ""),
        (["--all", "--count"], "", 2, ""),
    ],
)
def test_parse(write, arguments, stdin, status, output):
    done = gatn("parse", "--grammar", write(AMBIGUOUS), *arguments, stdin=stdin)
    assert (done.returncode, done.stdout) == (status, output)
    assert bool(done.stderr) == bool(status)


def test_a_bad_grammar_is_status_2_with_a_caret(write):
    done = gatn("chat", "--grammar", write("(S (JUMP X T))", "bad.atn"))
    assert done.returncode == 2
    assert "bad.atn:1:10: " in done.stderr
    assert done.stderr.endswith("^\n")


def test_a_closed_pipe_is_no_error(write):
    grammar = write("(S (POP 1 T) (JUMP S T))")
    command = [sys.executable, "-m", "gatn", "parse", "--grammar", grammar, "--all", ""]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as parse:
        assert parse.stdout.readline() == b"1\n"
        parse.stdout.close()
        assert (parse.wait(), parse.stderr.read()) == (0, b"")
