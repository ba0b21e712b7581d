"""Standard input and output, and exit statuses."""

from __future__ import annotations

import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from enum import IntEnum, StrEnum
from pathlib import Path
from typing import TextIO, cast

from gatn.errors import GatnError, ParseError, harmless, printable
from gatn.files import read_lines

#: How a line of progress starts again, or is rubbed out.
_REDRAWING = re.compile(r"\r(?:\x1b\[K)?")


class Status(IntEnum):
    DONE = 0
    NOT_UNDERSTOOD = 1
    FAILED = 2


class Colour(StrEnum):
    """ANSI codes."""

    REPLY = "36"
    REFUSAL = "31"
    REMARK = "2"


class _Painted(str):
    """A line with gatn's own colour codes in it."""


class _Terminal(io.TextIOWrapper):
    """Whoever prints to a terminal, no control character in the data reaches it."""

    def write(self, text: str) -> int:
        if not isinstance(text, _Painted):
            start = found.end() if (found := _REDRAWING.match(text)) else 0
            text = text[:start] + harmless(text[start:])
        return super().write(text)


def prepare_streams() -> None:
    """A character that the terminal's encoding lacks is escaped, not fatal.

    What is written to a stream that the shell has closed goes nowhere.
    """
    for name in ("stdout", "stderr"):
        if (stream := getattr(sys, name)) is None:
            setattr(sys, name, Path(os.devnull).open("w"))  # noqa: SIM115
        elif stream.isatty() and not isinstance(stream, _Terminal):
            file = open(stream.fileno(), "wb", closefd=False)  # noqa: SIM115
            setattr(sys, name, _Terminal(file, stream.encoding, stream.errors, line_buffering=True))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def on_terminal() -> bool:
    return sys.stdin is not None and sys.stdin.isatty()


def is_a_terminal(path: str) -> bool:
    """Whether a file to be written is one, as /dev/stdout and /dev/tty may be."""
    with suppress(OSError, ValueError):
        if Path(path).is_char_device():
            with Path(path).open("ab") as device:
                return device.isatty()
    return False


def has_screen() -> bool:
    """Whether both ends are a terminal that can move its cursor."""
    return on_terminal() and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"


def lines() -> Iterator[str]:
    """What the user types, or what is piped in."""
    if on_terminal():
        return _typed_lines()
    return read_lines(cast(io.BufferedReader, sys.stdin.buffer)) if sys.stdin else iter(())


def say(line: str, colour: Colour | None = None) -> None:
    """One line, flushed, so that a program at the other end of a pipe can wait for it."""
    _paint(printable(line), colour, sys.stdout)


def remark(line: str) -> None:
    _paint(printable(line), Colour.REMARK, sys.stderr)


def inform(message: str) -> None:
    print(message, file=sys.stderr)


def answer_to(prompt: str) -> str | None:
    """A line from the terminal, or None at its end. The prompt stays out of the results."""
    print(prompt, end="", file=sys.stderr, flush=True)
    line = sys.stdin.buffer.readline()
    if not line:
        inform("")
    return line.decode(sys.stdin.encoding, "replace").strip() if line else None


def complain(error: GatnError) -> Status:
    _paint(str(error), Colour.REFUSAL, sys.stderr)
    return Status.NOT_UNDERSTOOD if isinstance(error, ParseError) else Status.FAILED


def _paint(text: str, colour: Colour | None, stream: TextIO) -> None:
    is_plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    if colour and stream.isatty() and not is_plain:
        stream.write(_Painted(f"\x1b[{colour}m{harmless(text)}\x1b[0m\n"))
    else:
        stream.write(f"{text}\n")
    stream.flush()


def _typed_lines() -> Iterator[str]:
    with suppress(ImportError):
        import readline  # noqa: F401 (importing it gives input() editing and history)
    while True:
        try:
            line = input("> ")
        except EOFError:
            print()
            return
        except KeyboardInterrupt:
            print()
        else:
            if line.strip():
                yield line
