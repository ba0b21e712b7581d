"""The command `gatn`."""

from __future__ import annotations

import argparse
import atexit
import gc
import os
import sys
from collections.abc import Sequence

from gatn.cli import compacting, compiling, conversation, drawing, parsing, serving, tools
from gatn.cli.console import Status, complain, prepare_streams
from gatn.errors import GatnError
from gatn.limits import LIMITS

_EPILOG = """\
example:
  gatn chat --kb home.kb

Exit status: 0 done, 1 not understood, 2 bad usage, a bad file or another failure."""
_INTERRUPTED = 130
# Most of what a command allocates lives until it ends, so Python's 700 only wastes time.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000


def main(argv: Sequence[str] | None = None) -> int:
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # spares the last collection
    prepare_streams()
    parser = argparse.ArgumentParser(
        prog="gatn",
        description="Tell facts to a knowledge graph in English, and ask it questions.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for group in (conversation, compacting, parsing, tools, compiling, drawing, serving):
        group.add_commands(commands)
    if not (sys.argv[1:] if argv is None else argv):
        parser.print_help(sys.stderr)
        return Status.FAILED
    options = parser.parse_args(argv)
    try:
        for limit in LIMITS:
            _ = limit.value  # a bad setting is refused now, and not blamed on some arc later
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
        return complain(
            GatnError(f"cannot use {error.filename or 'the input or output'}: {error.strerror}")
        )
    return status


class _Version(argparse.Action):
    """argparse's own would look the version up on every run, which is slow."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"gatn {version('gatn')}")
        parser.exit()
