"""Standard input and output, and exit statuses."""

from __future__ import annotations

import io
import sys
from collections.abc import Iterator
from contextlib import suppress
from enum import IntEnum
from typing import cast

from gatn.errors import GatnError, ParseError, printable
from gatn.files import read_lines


class Status(IntEnum):
    DONE = 0
    NOT_UNDERSTOOD = 1
    FAILED = 2


def prepare_streams() -> None:
    """A character that the terminal's encoding lacks is escaped, not fatal."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def on_terminal() -> bool:
    return sys.stdin is not None and sys.stdin.isatty()


def lines() -> Iterator[str]:
    """What the user types, or what is piped in."""
    if on_terminal():
        return _typed_lines()
    return read_lines(cast(io.BufferedReader, sys.stdin.buffer)) if sys.stdin else iter(())


def say(line: str) -> None:
    """One line, flushed, so that a program at the other end of a pipe can wait for it."""
    print(printable(line), flush=True)


def complain(error: GatnError) -> Status:
    print(error, file=sys.stderr)
    return Status.NOT_UNDERSTOOD if isinstance(error, ParseError) else Status.FAILED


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
