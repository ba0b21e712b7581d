"""What a graph or a grammar holds never gives orders to a terminal."""

import json
import os
import re
import sys

import pexpect
import pytest
from support import gatn

from gatn import Dialogue

ODD = "\x1b]0;title\x07\x1b[2J\x08\x7f\x9b\u202e\u2066"
LABEL = f"Eve{ODD}Lyn"
COLOURS = re.compile(r"\x1b\[(?:0|2|31|36)m")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("odd")
    (folder / "guests.ttl").write_text(
        "@prefix : <http://example.org/> . :x a :Guest ; "
        f"<http://www.w3.org/2000/01/rdf-schema#label> {json.dumps(LABEL)} ; "
        f":motto {json.dumps('so' + ODD)} ."
    )
    (folder / "odd.atn").write_text(f'(S (WRD HI T (TO E)))\n(E (POP "Eve{ODD}" T))\n', "utf-8")
    with Dialogue(kb=folder / "guests.kb") as dialogue:
        dialogue.load(folder / "guests.ttl")
    return folder


@pytest.mark.parametrize(
    "arguments",
    [
        ["ask", "--kb", "guests.kb", "--trace-register", "WORDS", "Who is a guest?"],
        ["generate", "--kb", "guests.kb"],
        ["export", "--kb", "guests.kb", "-"],
        ["format", "odd.atn"],
        ["ask", "--load", f"{LABEL}.txt", "Who is a guest?"],
        ["ask", f"--{LABEL}"],
    ],
    ids=["answer and trace", "describe", "export", "format", "error", "usage"],
)
def test_a_terminal_is_shown_a_mark_in_their_place(folder, arguments):
    environment = {**os.environ, "TERM": "xterm", "PYTHONIOENCODING": "utf-8"}
    command = [sys.executable, "-m", "gatn", *arguments]
    with pexpect.spawn(command[0], command[1:], cwd=folder, env=environment) as child:
        shown = COLOURS.sub("", child.read().decode()).replace("\r\n", "")
    assert "Eve\ufffd]0;title\ufffd" in shown
    assert shown.isprintable()


def test_json_a_pipe_and_python_keep_the_data(folder):
    kb = folder / "guests.kb"
    assert json.loads(gatn("ask", "--json", "--kb", kb, "Who is a guest?").stdout)["answers"] == [
        LABEL
    ]
    assert LABEL in gatn("export", "--kb", kb, "-").stdout
    with Dialogue(kb=kb) as dialogue:
        assert dialogue.ask("Who is a guest?").answers == [LABEL]
