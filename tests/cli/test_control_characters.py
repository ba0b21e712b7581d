"""What a graph or a grammar holds never gives orders to a terminal."""

import json
import os
import re
import sys

import pexpect
import pytest

from gatn import Dialogue

ODD = "\x1b]0;title\x07\x1b[2J\x08\x7f\x9b\u202e\u2066"
LABEL = f"Eve{ODD}Lyn"
COLOURS = re.compile(r"\x1b\[(?:0|2|31|36)m")
COMMANDS = {
    "answer": ["ask", "--kb", "guests.kb", "Who is a guest?"],
    "trace": ["ask", "--kb", "guests.kb", "--trace-register", "WORDS", "Who is a guest?"],
    "describe": ["generate", "--kb", "guests.kb"],
    "export": ["export", "--kb", "guests.kb", "-"],
    "format": ["format", "odd.atn"],
    "error": ["ask", "--load", f"{LABEL}.txt", "Who is a guest?"],
    "usage": ["ask", f"--{LABEL}"],
    "json": ["ask", "--json", "--kb", "guests.kb", "Who is a guest?"],
}
PROGRAM = """
import contextlib, json, sys, gatn.cli
for arguments in json.loads(sys.argv[1]):
    with contextlib.suppress(SystemExit):
        gatn.cli.main(arguments)
    print("<end>")
"""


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


@pytest.fixture(scope="module")
def shown(folder):
    """What each command sends to a terminal, less its colours. One process runs them all."""
    environment = {**os.environ, "TERM": "xterm", "PYTHONIOENCODING": "utf-8"}
    arguments = ["-c", PROGRAM, json.dumps(list(COMMANDS.values()))]
    with pexpect.spawn(sys.executable, arguments, 120, cwd=folder, env=environment) as child:
        text = COLOURS.sub("", child.read().decode()).replace("\r\n", "")
    return dict(zip(COMMANDS, text.split("<end>")[:-1], strict=True))


@pytest.mark.parametrize("name", [name for name in COMMANDS if name != "json"])
def test_a_terminal_is_shown_a_mark_in_their_place(shown, name):
    assert "Eve\ufffd]0;title\ufffd" in shown[name]
    assert shown[name].isprintable()


def test_json_files_and_python_keep_the_data(folder, shown):
    assert json.loads(shown["json"])["answers"] == [LABEL]
    with Dialogue(kb=folder / "guests.kb") as dialogue:
        assert dialogue.ask("Who is a guest?").answers == [LABEL]
        dialogue.save(folder / "guests.txt")
    assert LABEL in (folder / "guests.txt").read_text("utf-8")
