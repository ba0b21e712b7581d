"""The command `compact`."""

from __future__ import annotations

from argparse import Namespace, RawDescriptionHelpFormatter
from typing import TYPE_CHECKING

from gatn.cli.console import Status, remark, say

if TYPE_CHECKING:
    from gatn.cli.options import Commands


def add_commands(commands: Commands) -> None:
    command = commands.add_parser(
        "compact",
        help=compact.__doc__,
        description=compact.__doc__,
        epilog="example:\n  gatn compact --kb home.kb",
        formatter_class=RawDescriptionHelpFormatter,
    )
    command.set_defaults(run=compact)
    command.add_argument("--kb", required=True, metavar="FILE", help="the knowledge base")


def compact(options: Namespace) -> int:
    """Rewrite a knowledge base without what was forgotten."""
    from gatn.dialogue import compacting

    erased, mentioned = compacting.compact(options.kb)
    say(f"{options.kb}: {_facts(erased)} erased.")
    if mentioned:
        remark(f"{_facts(mentioned)} kept, as part of a rule, another belief or the story.")
    return Status.DONE


def _facts(number: int) -> str:
    return "1 forgotten fact was" if number == 1 else f"{number:,} forgotten facts were"
