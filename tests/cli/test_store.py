import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from support import gatn


@pytest.fixture
def kb(tmp_path):
    return tmp_path / "home.kb"


def lucy(command, kb, *text):
    return gatn(command, "--grammar", "lucy", "--kb", kb, *text)


def test_what_one_process_tells_another_can_ask(kb):
    assert lucy("tell", kb, "Young Lucy saw a saw.").returncode == 0
    before = kb.read_bytes()
    assert lucy("ask", kb, "Who saw a saw?").stdout == "YOUNG LUCY SAW A SAW\n"
    assert lucy("tell", kb, "Lucy is sweet. Lucy zorbs the.").returncode == 1
    assert kb.read_bytes() == before


def test_a_statement_is_on_disk_before_its_reply_is_printed(kb):
    command = [sys.executable, "-m", "gatn", "chat", "--grammar", "lucy", "--kb", str(kb)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as chat:
        chat.stdin.write(b"Young Lucy saw a saw.\n")
        chat.stdin.flush()
        reply = chat.stdout.readline()
        chat.kill()
    assert reply.startswith(b"I UNDERSTAND")
    assert lucy("ask", kb, "Who saw a saw?").stdout == "YOUNG LUCY SAW A SAW\n"


@pytest.mark.parametrize("command", ["tell", "ask"])
def test_a_foreign_file_is_refused_and_left_alone(kb, command):
    kb.write_text("Lucy is sweet.\n")
    done = lucy(command, kb, "Lucy is sweet.")
    assert (done.returncode, done.stdout) == (2, "")
    assert f"{kb}: it is not a gatn knowledge base" in done.stderr
    assert kb.read_text() == "Lucy is sweet.\n"


@pytest.mark.parametrize("name", ["home.txt", "home.ttl", "home.dot"])
def test_output_never_replaces_a_knowledge_base(tmp_path, name):
    kb = tmp_path / name
    lucy("tell", kb, "Lucy is sweet.")
    before = kb.read_bytes()
    done = lucy("draw", kb, "--output", kb) if name.endswith("dot") else lucy("export", kb, kb)
    assert (done.returncode, kb.read_bytes()) == (2, before)
    assert "it is a knowledge base" in done.stderr


def test_a_misspelt_knowledge_base_is_not_read_as_an_empty_one(kb, write):
    earlier = write("Lucy is sweet.\n")
    for done in lucy("export", kb, earlier), lucy("generate", kb):
        assert (done.returncode, done.stderr) == (2, f"there is no knowledge base {kb}\n")
    assert (kb.exists(), earlier.read_text()) == (False, "Lucy is sweet.\n")


def test_export_prints_for_a_dash_and_refuses_a_format_that_it_lacks(kb):
    lucy("tell", kb, "Lucy is sweet.")
    assert lucy("export", kb, "-").stdout == "LUCY IS SWEET\n"
    assert lucy("export", kb, copy := kb.with_name("copy.kb")).returncode == 2
    assert not copy.exists()


def test_a_question_without_its_mark_needs_no_right_to_write(kb):
    lucy("tell", kb, "Lucy is sweet.")
    with closing(sqlite3.connect(kb)) as writer:
        writer.execute("BEGIN IMMEDIATE")
        lines = "who is sweet\nLucy is young\n"
        done = gatn("chat", "--grammar", "lucy", "--kb", kb, stdin=lines, GATN_MAX_SECONDS="0.5")
    answer, refusal = done.stdout.splitlines()
    assert (answer, done.returncode) == ("LUCY IS SWEET", 2)
    assert "another process" in refusal
