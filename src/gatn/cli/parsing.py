"""The command `parse`."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from typing import TYPE_CHECKING

from gatn.cli.console import Status, complain, lines, on_terminal, say
from gatn.cli.new_words import after_learning
from gatn.cli.options import add_command, grammar_of, is_named
from gatn.cli.tracing import add_tracing_options, traced
from gatn.dialogue.reply import refusal
from gatn.errors import GatnError, ParseError
from gatn.files import typed_argument
from gatn.limits import Budget
from gatn.lisp.printer import show
from gatn.toolkit.grammar import Grammar, parser_of
from gatn.toolkit.library import names_a_grammar
from gatn.toolkit.parser import Parser

if TYPE_CHECKING:
    from gatn.cli.options import Commands


def add_commands(commands: Commands) -> None:
    command = add_command(commands, parse, 'gatn parse --grammar lucy "Lucy is sweet"')
    command.add_argument("sentence", nargs="*", help="by default, each line of standard input")
    command.add_argument("--start", metavar="STATE", help="the state to start in")
    how_many = command.add_mutually_exclusive_group()
    how_many.add_argument("--all", action="store_true", help="print every parse")
    how_many.add_argument("--count", action="store_true", help="print the number of parses")
    add_tracing_options(command)


def parse(options: Namespace) -> int:
    """Print the value that the grammar pops for a sentence."""
    # The other tools take the grammar first, and English would read its name as a person's.
    first, *rest = options.sentence or [""]
    if not is_named(options) and any(" " in one for one in rest) and names_a_grammar(first):
        raise GatnError(f"to parse with that grammar, write --grammar {first}")
    job = _Job(options)
    if options.sentence:
        for result in job.results(typed_argument(" ".join(options.sentence))):
            say(result)
        return Status.DONE
    status = Status.DONE
    for line in lines():
        try:
            results = job.results(line) if line.strip() else iter([""])
            for result in results if on_terminal() else [_on_one_line(results)]:
                say(result)
        except GatnError as error:
            status = max(status, complain(error))
            if not on_terminal():
                say(refusal(error).text)
    return Status.DONE if on_terminal() else status


def _on_one_line(results: Iterator[str]) -> str:
    """They share one budget, because there may be no end to them."""
    budget, found = Budget(), []
    for result in results:
        budget.spend(1)
        budget.refuel()
        found.append(result)
    return " ".join(found)


class _Job:
    """The grammar as the options want it run. It changes when a new word is learnt."""

    def __init__(self, options: Namespace) -> None:
        self.options = options
        self.use(parser_of(grammar_of(options)))

    def use(self, parser: Parser) -> None:
        parser.state(self.options.start)
        self.plain, self.grammar = Grammar(parser), Grammar(traced(parser, self.options))

    def results(self, sentence: str) -> Iterator[str]:
        try:
            yield from self._results(sentence)
        except ParseError:
            wiser = after_learning(parser_of(self.plain), sentence, self.options)
            if wiser is None:
                raise
            self.use(wiser)
            yield from self._results(sentence)

    def _results(self, sentence: str) -> Iterator[str]:
        start = self.options.start
        if self.options.count:
            yield str(self.grammar.count(sentence, start=start))
        elif not self.options.all:
            yield show(self.grammar.parse(sentence, start=start))
        else:
            found = False
            for value in self.grammar.parses(sentence, start=start):
                found = True
                yield show(value)
            if not found:
                self.plain.parse(sentence, start=start)  # for the error that says why
