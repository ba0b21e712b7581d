"""The command `gatn`."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Sequence

from gatn.cli import conversation, parsing, tools
from gatn.cli.console import Status, complain, prepare_streams
from gatn.errors import GatnError

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    prepare_streams()
    parser = argparse.ArgumentParser(
        prog="gatn",
        description="Tell facts to a knowledge graph in English, and ask it questions.",
        epilog="Exit status: 0 done, 1 not understood, 2 bad usage, a bad file or another failure.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for group in (conversation, parsing, tools):
        group.add_commands(commands)
    options = parser.parse_args(argv)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except GatnError as error:
        return complain(error)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader has all that it wants. Python would fail again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Status.DONE
    except OSError as error:
        return complain(GatnError(str(error)))
    return status
