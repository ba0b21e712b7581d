"""The public class Grammar."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

from gatn import dialects
from gatn.errors import GatnError
from gatn.files import PathLike
from gatn.grammar.buffer import of_words
from gatn.grammar.model import Model
from gatn.lisp.expressions import Access, Primitive
from gatn.lisp.values import Value, from_python
from gatn.toolkit.library import read_grammar
from gatn.toolkit.parser import Parser

if TYPE_CHECKING:
    from gatn.toolkit.tracing import Event


@runtime_checkable
class Manager(Protocol):
    """A scanner that is a dictionary manager too (Finin 5.3)."""

    def fitted(self, model: Model) -> Model:
        """The model, with any steps that choose among the readings of a word."""

    def learn(self, word: str, answer: str) -> str: ...

    def save(self, entry: str, path: str) -> None: ...


class Grammar:
    """An ATN with its lexicon. Results are Lisp values: tuples, strings and numbers.

    >>> Grammar.load("lucy").parse("Lucy is sweet")
    ('I', 'UNDERSTAND', 'THAT', 'LUCY', 'IS', 'SWEET')

    Each sentence gets a fresh network. To keep one between sentences, use a Dialogue.
    """

    def __init__(self, parser: Parser) -> None:
        self._parser = parser

    @classmethod
    def load(
        cls,
        grammar: PathLike,
        lexicon: PathLike | None = None,
        dialect: str | None = None,
        functions: Mapping[str, Callable[..., Any]] | None = None,
    ) -> Grammar:
        """Load a shipped grammar by name, a file, or a folder of files.

        `functions` gives the grammar's forms more functions to call, by name.
        """
        files = read_grammar(grammar, lexicon)
        notation = dialects.named(dialect) if dialect else dialects.recognised(files.networks)
        added = [_outside(name, function) for name, function in (functions or {}).items()]
        model, faults = notation.lower(files.networks, added)
        if faults:
            raise faults[0]
        scanner = notation.scanner(notation.lexicon(files.lexicons), model.words)
        return cls(
            Parser(scanner.fitted(model) if isinstance(scanner, Manager) else model, scanner)
        )

    def parse(self, sentence: str, *, start: str | None = None) -> Any:
        """The first value that the grammar pops for the sentence, or ParseError."""
        return self._parser.first(sentence, start).value

    def parses(self, sentence: str, *, start: str | None = None) -> Iterator[Any]:
        """Every value, lazily, in the order of the arcs. Each has a budget of its own."""
        for finished in self._parser.search(of_words(self._parser.words(sentence)), start):
            yield finished.value
            finished.run.renew()

    def count(self, sentence: str, *, start: str | None = None) -> int:
        """The number of parses."""
        return self._parser.count(sentence, start)

    def trace(self, sentence: str, *, start: str | None = None) -> Iterator[Event]:
        """The events of the search for the first parse, whether or not there is one.

        >>> print(next(Grammar.load("lucy").trace("Lucy is sweet")))
        in state S
        """
        from gatn.toolkit.tracing import TracedParser

        events: list[Event] = []
        parser = TracedParser(self._parser, lambda event, _: events.append(event))
        try:
            next(parser.search(of_words(parser.words(sentence)), start), None)
        except GatnError:
            yield from events  # they show how the grammar came to its error
            raise
        yield from events


def parser_of(grammar: Grammar) -> Parser:
    return grammar._parser


def _outside(name: str, function: Callable[..., Any]) -> Primitive:
    """A program's function, whose failure is reported at the place where the grammar calls it."""

    def call(*arguments: Value) -> Value:
        try:
            return from_python(function(*arguments))
        except GatnError:
            raise
        except Exception as error:
            raise GatnError(f"{name} raised {type(error).__name__}: {error}") from error

    return Primitive(name.upper(), call, Access.OUTSIDE, 0, None)
