"""The options that commands share."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

from gatn import dialects
from gatn.dialogue.dialogue import DEFAULT_GRAMMAR
from gatn.toolkit.grammar import Grammar

if TYPE_CHECKING:
    Commands: TypeAlias = argparse._SubParsersAction[argparse.ArgumentParser]


def add_command(
    commands: Commands, run: Callable[[argparse.Namespace], int], example: str
) -> argparse.ArgumentParser:
    """A command that is named and described by its function, and takes a grammar."""
    command = commands.add_parser(
        run.__name__.rstrip("_"),
        help=run.__doc__,
        description=run.__doc__,
        epilog=f"example:\n  {example}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    command.set_defaults(run=run)
    command.add_argument(
        "--grammar",
        action=_NamingGrammar,
        default=DEFAULT_GRAMMAR,
        metavar="NAME|FILE",
        help="a shipped grammar, a file or a folder (default: %(default)s)",
    )
    command.add_argument("--lexicon", metavar="FILE", help="a lexicon for the grammar")
    command.add_argument(
        "--dialect",
        choices=sorted(dialects.NAMES),
        type=str.lower,
        help="the grammar's notation (default: recognised from the file)",
    )
    return command


def add_file_argument(command: argparse.ArgumentParser) -> argparse.ArgumentParser:
    command.add_argument(
        "file", nargs="?", action=_NamingGrammar, metavar="NAME|FILE", help="the same as --grammar"
    )
    return command


def whole_number(least: int, most: int | None = None) -> Callable[[str], int]:
    """The type of an option."""

    def number(text: str) -> int:
        if text.isascii() and text.isdigit() and least <= int(text) <= (most or int(text)):
            return int(text)
        bounds = f"from {least} to {most}" if most else f"of {least} or more"
        raise argparse.ArgumentTypeError(f"expected a whole number {bounds}, not {text!r}")

    return number


def is_named(options: argparse.Namespace) -> bool:
    """Whether the grammar was given, and is not just the default."""
    return hasattr(options, "named")


def grammar_of(options: argparse.Namespace) -> Grammar:
    return Grammar.load(options.grammar, options.lexicon, options.dialect)


class _NamingGrammar(argparse.Action):
    def __call__(
        self, parser: argparse.ArgumentParser, options: Any, name: Any, flag: str | None = None
    ) -> None:
        if name is None:
            return
        if is_named(options) and name != options.grammar:
            parser.error(f"give one grammar, not both {options.grammar} and {name}")
        options.grammar, options.named = name, True
