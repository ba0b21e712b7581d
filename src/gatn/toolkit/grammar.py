"""The public class Grammar."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, runtime_checkable

from gatn import dialects
from gatn.dialects.dialect import Redefinition
from gatn.engine.diagnosis import FAULT, own_refusal
from gatn.errors import GatnError
from gatn.files import PathLike, with_plain_newlines
from gatn.grammar.buffer import of_words
from gatn.grammar.model import Model
from gatn.limits import NESTING, STEPS, WORDS
from gatn.lisp.expressions import Access, Primitive
from gatn.lisp.values import Value, from_python
from gatn.toolkit.library import GrammarFiles, read_grammar
from gatn.toolkit.parser import Parser
from semnet.collector import without_collector

if TYPE_CHECKING:
    from gatn.toolkit.tracing import Event

#: The environment variables that loading reads.
_SETTINGS = ("GATN_ENGINE", NESTING.variable, STEPS.variable, WORDS.variable)


@runtime_checkable
class Manager(Protocol):
    """A scanner that is a dictionary manager too (Finin 5.3)."""

    def fitted(self, model: Model) -> Model:
        """The model, with any steps that choose among the readings of a word."""

    def learn(self, word: str, answer: str) -> str: ...

    def save(self, entry: str, path: str) -> None: ...


class _Recipe(NamedTuple):
    files: GrammarFiles
    dialect: str | None
    functions: tuple[Primitive, ...]


class Grammar:
    """An ATN with its lexicon. Results are Lisp values: tuples, strings and numbers.

    >>> Grammar.load("lucy").parse("Lucy is sweet")
    ('I', 'UNDERSTAND', 'THAT', 'LUCY', 'IS', 'SWEET')

    Each sentence gets a fresh network. To keep one between sentences, use a Dialogue.
    """

    def __init__(self, parser: Parser, recipe: _Recipe | None = None) -> None:
        self._parser = parser
        self._recipe = recipe

    @classmethod
    def load(
        cls,
        grammar: PathLike,
        lexicon: PathLike | None = None,
        dialect: str | None = None,
        functions: Mapping[str, Callable[..., Any]] | None = None,
    ) -> Grammar:
        """Load a shipped grammar by name, a file, or a folder of files.

        `functions` gives the grammar's forms more functions to call, by name. Without them, a
        grammar whose files have not changed is loaded and compiled only once in a process.
        """
        added = tuple(_outside(name, function) for name, function in (functions or {}).items())
        recipe = _Recipe(read_grammar(grammar, lexicon), dialect, added)
        parser = _built(recipe) if added else _shared(recipe, tuple(map(os.getenv, _SETTINGS)))
        return cls(parser, recipe)

    def redefine(self, text: str) -> Grammar:
        """A new grammar, in which the text's states, functions or rules replace those so named."""
        if self._recipe is None:
            raise GatnError("only a grammar that was loaded from files can be redefined")
        if not isinstance(text, str):
            raise GatnError(f"a redefinition is a string, not {type(text).__name__}")
        (networks, lexicons), dialect, added = self._recipe
        dialect = dialect or dialects.recognised(networks).name
        change = Redefinition("<redefinition>", with_plain_newlines(text))
        recipe = _Recipe(GrammarFiles((*networks, change), lexicons), dialect, added)
        return type(self)(_built(recipe), recipe)

    def parse(self, sentence: str, *, start: str | None = None) -> Any:
        """The first value that the grammar pops for the sentence, or ParseError."""
        finished = self._parser.first(sentence, start)
        if FAULT in finished.registers and self._parser.is_refusal(finished):
            raise own_refusal(finished, sentence, self._parser.words(sentence))
        return finished.value

    def parses(self, sentence: str, *, start: str | None = None) -> Iterator[Any]:
        """Every value, lazily, in the order of the arcs. Each has a budget of its own."""
        for finished in self._parser.search(of_words(self._parser.words(sentence)), start):
            if not self._parser.is_refusal(finished):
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

    def _repr_svg_(self) -> str | None:
        """What Jupyter shows."""
        from gatn.pictures.notebook import grammar_svg

        return grammar_svg(self._parser.model)


def parser_of(grammar: Grammar) -> Parser:
    return grammar._parser


def files_of(grammar: Grammar) -> GrammarFiles:
    assert grammar._recipe is not None
    return grammar._recipe.files


def with_files(grammar: Grammar, files: GrammarFiles) -> Grammar:
    """A grammar from other texts, with the same dialect and functions."""
    assert grammar._recipe is not None
    recipe = grammar._recipe._replace(files=files)
    return Grammar(_built(recipe), recipe)


@without_collector()
def _built(recipe: _Recipe) -> Parser:
    files, dialect, functions = recipe
    notation = dialects.named(dialect) if dialect else dialects.recognised(files.networks)
    model, faults = notation.lower(files.networks, functions)
    if faults:
        raise faults[0]
    scanner = notation.scanner(notation.lexicon(files.lexicons), model.words)
    return Parser(scanner.fitted(model) if isinstance(scanner, Manager) else model, scanner)


@lru_cache(maxsize=16)
def _shared(recipe: _Recipe, settings: Hashable) -> Parser:
    """Many users get this parser, so one who adds words needs a scanner of their own."""
    return _built(recipe)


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
