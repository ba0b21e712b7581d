"""`gatn chat`, typed at through a pseudo-terminal and read off an emulated screen."""

import os
import subprocess
import sys
import time

import pexpect
import pyte
import pytest
from support import SLOW_GRAMMAR, gatn

UP, CTRL_C, CTRL_D = "\x1b[A", "\x03", "\x04"


class Terminal:
    def __init__(self, arguments, environment):
        self.screen = pyte.Screen(120, 40)
        self.stream = pyte.Stream(self.screen)
        self.child = pexpect.spawn(
            sys.executable,
            ["-m", "gatn", "chat", *map(str, arguments)],
            env=environment,
            dimensions=(40, 120),
            encoding="utf-8",
        )
        self.screen.write_process_input = self.child.send  # where the cursor is, when asked
        self.prompted()

    @property
    def lines(self):
        return [line.rstrip() for line in self.screen.display]

    def until(self, holds):
        deadline = time.monotonic() + 60
        while not holds():
            assert time.monotonic() < deadline, "\n".join(self.lines)
            try:
                self.stream.feed(self.child.read_nonblocking(4096, 0.05))
            except pexpect.TIMEOUT:
                continue

    def shows(self, text):
        self.until(lambda: any(text in line for line in self.lines))
        return next(number for number, line in enumerate(self.lines) if text in line)

    def prompted(self, typed=""):
        self.until(lambda: self.lines[self.screen.cursor.y] == f"> {typed}".rstrip())

    def type(self, keys):
        self.child.send(keys)

    def say(self, sentence, reply):
        self.type(sentence + "\r")
        row = self.shows(reply)
        self.prompted()
        return row

    def colour(self, row):
        return self.screen.buffer[row][0].fg

    def leave(self):
        self.type(CTRL_D)
        self.child.expect(pexpect.EOF)
        self.child.close()
        assert self.child.exitstatus == 0


@pytest.fixture
def chat(tmp_path):
    terminals = []

    def chat(grammar="lucy", **more):
        environment = {"TERM": "xterm", "XDG_STATE_HOME": str(tmp_path), **more}
        inherited = {k: v for k, v in os.environ.items() if k not in ("NO_COLOR", "GATN_HISTORY")}
        terminals.append(Terminal(["--grammar", grammar], {**inherited, **environment}))
        return terminals[-1]

    yield chat
    for terminal in terminals:
        terminal.child.close(force=True)


def test_completion_colour_a_caret_and_help(chat):
    terminal = chat()
    terminal.type("Lucy is sw")
    terminal.shows("SWEET")
    terminal.type("\t")
    terminal.prompted("Lucy is SWEET")
    assert terminal.colour(terminal.say("", "I UNDERSTAND THAT LUCY IS SWEET")) == "cyan"
    row = terminal.say("Lucy saw blorp", 'unknown word "blorp"')
    assert terminal.colour(row) == "red"
    caret = terminal.shows("^")
    assert terminal.lines[caret].index("^") == terminal.lines[caret - 1].index("blorp")
    terminal.say("help", "WHAT WAS SEEN BY LUCY")
    terminal.leave()


def test_no_color(chat):
    terminal = chat(NO_COLOR="1")
    terminal.say("Lucy slept", "I UNDERSTAND")
    terminal.say("blorp", "unknown word")
    terminal.type("Lucy sl")
    terminal.shows("SLEEPS")
    cells = [cell for row in terminal.screen.buffer.values() for cell in row.values()]
    assert {cell.fg for cell in cells} | {cell.bg for cell in cells} == {"default"}


def test_history_outlasts_the_conversation_and_is_private(chat, tmp_path):
    terminal = chat()
    terminal.say("Lucy slept", "I UNDERSTAND")
    terminal.leave()
    assert (tmp_path / "gatn/history").stat().st_mode & 0o077 == 0
    terminal = chat()
    terminal.type(UP)
    terminal.prompted("Lucy slept")


@pytest.mark.parametrize("history", ["", "/dev/null/history"])
def test_without_a_history_file(chat, tmp_path, history):
    terminal = chat(GATN_HISTORY=history)
    terminal.say("Lucy slept", "I UNDERSTAND")
    terminal.type(UP)
    terminal.prompted("Lucy slept")
    assert not (tmp_path / "gatn").exists()


def test_ctrl_c_gives_up_the_question_and_not_the_conversation(chat, write):
    terminal = chat(write(SLOW_GRAMMAR, "slow.atn"), GATN_MAX_STEPS="1e12")
    terminal.type("half a line" + CTRL_C)
    terminal.shows("> half a line")
    terminal.prompted()
    terminal.type("slow\r")
    terminal.until(terminal.child.getecho)  # the prompt has handed the terminal back
    time.sleep(0.5)
    terminal.type(CTRL_C)
    terminal.shows("Stopped.")
    terminal.prompted()
    terminal.say("(FIND LEX SLOW)", "NIL")
    terminal.say("quick", "DONE")
    terminal.leave()


def test_a_dumb_terminal_gets_no_escapes(tmp_path):
    command = [sys.executable, "-m", "gatn", "chat", "--grammar", "lucy"]
    with pexpect.spawn(command[0], command[1:], env={**os.environ, "TERM": "dumb"}) as child:
        child.expect("> ")
        child.sendline("Lucy slept")
        child.expect("LUCY SLEPT\r\n")
        assert b"\x1b" not in child.before


def test_piped_output_is_plain():
    done = gatn("chat", "--grammar", "lucy", stdin="Lucy slept\nblorp \x1b[31m\n", TERM="xterm")
    assert done.stdout.startswith("I UNDERSTAND THAT LUCY SLEPT\nI don't understand")
    assert "\x1b" not in done.stdout + done.stderr


def test_a_closed_pipe_is_no_error():
    command = [sys.executable, "-m", "gatn", "chat", "--grammar", "lucy"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, **pipes) as process:
        process.stdout.close()
        process.stdin.write(b"Lucy slept\n" * 10)
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_each_command_has_an_example(capsys):
    from gatn.cli import main

    def help_of(*command):
        with pytest.raises(SystemExit):
            main([*command, "--help"])
        return capsys.readouterr().out

    listing = help_of().splitlines()
    commands = [line.split()[0] for line in listing if line[:4].isspace() and line[4:5].isalpha()]
    assert {"chat", "draw", "serve"} < set(commands)
    for command in commands:
        assert f"example:\n  gatn {command}" in help_of(command)


def test_the_examples_in_the_help_are_understood(chat):
    terminal = chat("english")
    terminal.say("help", "Ctrl-C")
    examples = [
        line.strip() for line in terminal.lines if line.startswith("    ") and line[4] != " "
    ]
    done = gatn("chat", stdin="\n".join(examples))
    assert len(examples) > 5 and done.returncode == 0
    assert "Yes" in done.stdout
