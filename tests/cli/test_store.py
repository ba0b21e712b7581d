import subprocess
import sys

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
