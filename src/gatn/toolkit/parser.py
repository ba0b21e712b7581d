"""A model with its words: everything that it takes to parse a sentence."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property, partial
from itertools import islice
from typing import TYPE_CHECKING

from gatn.engine.best_first import best_first, first_parse
from gatn.engine.compiler.progress import Stalled
from gatn.engine.diagnosis import FAULT, refusal
from gatn.engine.effects import uses
from gatn.engine.selection import Engine
from gatn.errors import GatnError, ParseError
from gatn.grammar.buffer import Buffer, of_words
from gatn.grammar.configuration import NO_REGISTERS, Configuration, Registers
from gatn.grammar.forms.phrases import to_understand
from gatn.grammar.model import GENERATE, Model, Pop, expression_of
from gatn.grammar.run import Run
from gatn.lexicon.tokens import Scanner, Word
from gatn.limits import MOST_PARSES, WORDS
from gatn.lisp.expressions import Call
from gatn.lisp.values import Value
from gatn.toolkit.mishaps import Plainly
from semnet import Network

if TYPE_CHECKING:
    from gatn.toolkit.exchange import Exchange


class Parser:
    """The private side of Grammar, which a Dialogue and the tools use too.

    Whoever passes a network has a transaction open on it, and decides what is kept.
    """

    def __init__(self, model: Model, scanner: Scanner) -> None:
        self.model = model
        self.scanner = scanner
        self.engine = Engine(model)
        #: For the searches that a tool is not to watch.
        self.quiet_engine = self.engine
        self._variants: dict[Callable[[Model], Model], Parser] = {}
        self._most_words = WORDS.value

    def variant(self, change: Callable[[Model], Model]) -> Parser:
        """The parser for a changed model. It is kept, and so is its compiled code."""
        if change not in self._variants:
            self._variants[change] = Parser(change(self.model), self.scanner)
        return self._variants[change]

    def first(
        self,
        sentence: str,
        start: str | None = None,
        network: Network | None = None,
        registers: Registers = NO_REGISTERS,
    ) -> Configuration:
        """The end of the first parse, or a ParseError that says why there is none."""
        words, state = self.words(sentence), self.state(start)
        buffer = of_words(words)
        run = Run(self.scanner, self.model.functions, network)
        mark, caveat = run.mark(), ""
        with Plainly(sentence, self.has_meaning):
            try:
                here = Configuration(run, buffer, registers, self.model.globals)
                if (finished := self.first_from(state, here)) is not None:
                    return finished
            except Stalled as stalled:
                run.undo(mark)
                caveat = f" The search was cut short: {stalled.message}"
            # The place is worked out on a second pass, so that success pays nothing for it.
            frontier = self.engine.frontier(state, self.configuration(buffer, network, registers))
        raise refusal(sentence, words, frontier, self.scanner, caveat)

    def first_from(self, state: str, here: Configuration) -> Configuration | None:
        if self.has_meaning:
            return next(self._exchange(state, here).replies(), None)
        return first_parse(self.engine, state, here)

    def readings(
        self, sentence: str, network: Network, registers: Registers
    ) -> list[tuple[Value, Value]]:
        """The words and the tree of each different reading that is not refused, best first."""
        here = self.configuration(of_words(self.words(sentence)), network, registers)
        with Plainly(sentence, self.has_meaning), suppress(Stalled):
            if self.has_meaning:
                return self._exchange(self.model.start, here).readings()
            found = best_first(partial(self.engine.search, self.model.start), here)
            values = [one.value for one in islice(found, MOST_PARSES) if not self.is_refusal(one)]
            return [(value, value) for value in dict.fromkeys(values)]
        return []

    @cached_property
    def has_meaning(self) -> bool:
        """Whether the top level pops what it has read, for gatn.meaning to understand."""
        popped = (step.expr for step in self.model.steps() if isinstance(step, Pop))
        return any(isinstance(expr, Call) and expr.primitive is to_understand for expr in popped)

    def _exchange(self, state: str, here: Configuration) -> Exchange:
        from gatn.toolkit.exchange import Exchange  # other grammars start sooner without it

        return Exchange(self, state, here)

    def count(self, sentence: str, start: str | None = None) -> int:
        buffer = of_words(self.words(sentence))
        if self._may_refuse:
            return sum(not self.is_refusal(one) for one in self.search(buffer, start))
        return self.engine.count(self.state(start), self.configuration(buffer))

    def is_refusal(self, finished: Configuration) -> bool:
        return bool(finished.registers.get(FAULT)) and self._may_refuse

    @cached_property
    def _may_refuse(self) -> bool:
        """To a grammar that is not written for a dialogue, FAULT is a register like any other."""
        if self.has_meaning:
            return True
        exprs = filter(None, map(expression_of, self.model.steps()))
        registers = (use.register for expr in exprs for use in uses(expr))
        return GENERATE in self.model.states and FAULT in registers

    def search(
        self, buffer: Buffer, start: str | None = None, network: Network | None = None
    ) -> Iterator[Configuration]:
        state, here = self.state(start), self.configuration(buffer, network)
        if self.has_meaning:
            return self._exchange(state, here).replies()
        return best_first(partial(self.engine.search, state), here)

    def words(self, sentence: str) -> list[Word]:
        if not isinstance(sentence, str):
            raise GatnError(f"a sentence is a string, not {type(sentence).__name__}")
        # The first test spares a huge text from being looked up word by word.
        most = self._most_words
        if len(sentence) <= most or len(sentence.split()) <= most + 1:
            words = self.scanner.scan(sentence)
            if len(words) <= most:
                return words
        raise ParseError(WORDS.message("the sentence is longer than"))

    def state(self, name: str | None) -> str:
        return self.model.start if name is None else self.model.state_called(name)

    def configuration(
        self, buffer: Buffer, network: Network | None = None, registers: Registers = NO_REGISTERS
    ) -> Configuration:
        run = Run(self.scanner, self.model.functions, network)
        return Configuration(run, buffer, registers, self.model.globals)
