"""The command `compile`."""

from __future__ import annotations

from argparse import Namespace
from typing import TYPE_CHECKING

from gatn.cli.console import Status
from gatn.cli.options import add_command, add_file_argument, grammar_of
from gatn.toolkit.grammar import parser_of

if TYPE_CHECKING:
    from gatn.cli.options import Commands


def add_commands(commands: Commands) -> None:
    command = add_file_argument(add_command(commands, compile_, "gatn compile lucy --state NP"))
    command.add_argument("--state", metavar="NAME", help="print only this state")


def compile_(options: Namespace) -> int:
    """Print the Python code that a grammar's states become."""
    from gatn.engine.compiler.listing import listing

    parser = parser_of(grammar_of(options))
    only = None if options.state is None else parser.state(options.state)
    for block in listing(parser.model, only):
        print(block)
    return Status.DONE
