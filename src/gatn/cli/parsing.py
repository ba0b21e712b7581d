"""The command `parse`."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from typing import TYPE_CHECKING

from gatn.cli.console import Status, complain, lines, on_terminal, say
from gatn.cli.options import add_command, grammar_of
from gatn.dialogue.dialogue import refusal
from gatn.errors import GatnError
from gatn.lisp.printer import show
from gatn.toolkit.grammar import Grammar, parser_of

if TYPE_CHECKING:
    from gatn.cli.options import Commands


def add_commands(commands: Commands) -> None:
    command = add_command(commands, parse, 'gatn parse --grammar lucy "Lucy is sweet"')
    command.add_argument("sentence", nargs="*", help="by default, each line of standard input")
    command.add_argument("--start", metavar="STATE", help="the state to start in")
    how_many = command.add_mutually_exclusive_group()
    how_many.add_argument("--all", action="store_true", help="print every parse")
    how_many.add_argument("--count", action="store_true", help="print the number of parses")


def parse(options: Namespace) -> int:
    """Print the value that the grammar pops for a sentence."""
    grammar = grammar_of(options)
    parser_of(grammar).state(options.start)
    if options.sentence:
        for result in _results(grammar, " ".join(options.sentence), options):
            say(result)
        return Status.DONE
    status = Status.DONE
    for line in lines():
        try:
            results = _results(grammar, line, options) if line.strip() else iter([""])
            for result in results if on_terminal() else [" ".join(results)]:
                say(result)
        except GatnError as error:
            status = max(status, complain(error))
            if not on_terminal():
                say(refusal(error).text)
    return Status.DONE if on_terminal() else status


def _results(grammar: Grammar, sentence: str, options: Namespace) -> Iterator[str]:
    if options.count:
        yield str(grammar.count(sentence, start=options.start))
        return
    found = False
    for value in grammar.parses(sentence, start=options.start) if options.all else ():
        found = True
        yield show(value)
    if not found:
        yield show(grammar.parse(sentence, start=options.start))
