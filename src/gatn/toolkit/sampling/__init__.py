"""Sentences that a grammar accepts, shortest first or at random.

A search proposes sentences of one length at a time, and the real parser has the last word.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, islice
from random import Random

from gatn.errors import GatnError, LimitError, ParseError, summary
from gatn.grammar.buffer import of_words
from gatn.grammar.run import Run
from gatn.limits import SECONDS, STEPS, WORDS
from gatn.toolkit.parser import Parser
from gatn.toolkit.sampling.consumption import Consumption
from gatn.toolkit.sampling.kinds import Kinds
from gatn.toolkit.sampling.search import Search, for_generating, is_context_free

_FIRST_HORIZON = 32
_PATHS_PER_WORD = 30  # for the shortest try of a random search, before it starts afresh
_LONGER = 0.8  # the chance of passing over a length for the next one


def sample(
    parser: Parser, start: str | None = None, seed: int = 0, shortest: bool = False
) -> Iterator[str]:
    """Different sentences, lazily, until there are no more. If there is none, a GatnError."""
    sampler = _Sampler(parser, parser.state(start))
    yield from sampler.shortest_first() if shortest else sampler.at_random(Random(seed))
    if not sampler.given:
        raise GatnError(f"the grammar accepts no sentence from {sampler.start}. {sampler.hint()}")


class _Sampler:
    def __init__(self, parser: Parser, start: str) -> None:
        self.parser, self.start = parser, start
        self.given = 0
        self._model = for_generating(parser.model)
        self._kinds = Kinds(parser.model, parser.scanner)
        self._consumption = Consumption(self._model, _FIRST_HORIZON)
        self._context_free = is_context_free(self._model, self._consumption)
        #: Its budget is renewed whenever a sentence is found.
        self._run = Run(parser.scanner, parser.model.functions)
        self._accepted: dict[str, bool] = {}
        self._error: GatnError | None = None

    def shortest_first(self) -> Iterator[str]:
        for length in self._lengths():
            search = self._search(length)
            yield from (one for one in self._new_sentences(search) if one is not None)
            if not search.may_be_longer:
                return

    def at_random(self, random: Random) -> Iterator[str]:
        """Draw a length, and search it for a while. One that is used up is not drawn again."""
        unopened = self._lengths()
        efforts: dict[int, Iterator[int]] = {}
        while True:
            rank = next(n for n in count() if random.random() > _LONGER)
            for length in islice(unopened, max(0, rank + 1 - len(efforts))):
                efforts[length] = _restarts()
            if not efforts:
                return
            length = list(efforts)[rank % len(efforts)]
            search = self._search(length, random)
            allowed = next(efforts[length]) * _PATHS_PER_WORD * (length + 5)
            for spent, sentence in enumerate(self._new_sentences(search)):
                if sentence is not None:
                    yield sentence
                if sentence is not None or spent > allowed:
                    break
            else:
                del efforts[length]
                if not search.may_be_longer:
                    unopened, efforts = iter(()), {n: efforts[n] for n in efforts if n < length}

    def hint(self) -> str:
        if self._error is not None:
            return f"One path ended in an error: {summary(self._error)}"
        return "Try gatn check, and see that the lexicon has the words that the tests ask for."

    def _lengths(self) -> Iterator[int]:
        """Those that the arcs allow."""
        for length in range(int(min(WORDS.value, 2**31)) + 1):
            if not self._consumption.of_state(self.start) >> min(length, self._consumption.horizon):
                return
            if length >= self._consumption.horizon:
                self._consumption = Consumption(self._model, 2 * length)
            if self._consumption.of_state(self.start) >> length & 1:
                yield length

    def _search(self, length: int, random: Random | None = None) -> Search:
        return Search(self._consumption, self._kinds, length, random, self._context_free)

    def _new_sentences(self, search: Search) -> Iterator[str | None]:
        """A sentence or None for each path, so that the caller can ration the work."""
        self._run.undo(0)
        try:
            for sentence in search.steps(self.start, self._run):
                self._error = self._error or search.error
                if sentence is not None and sentence not in self._accepted:
                    self._accepted[sentence] = self._parses(sentence)
                    self.given += self._accepted[sentence]
                    yield sentence if self._accepted[sentence] else None
                else:
                    yield None
                if sentence is not None and self._accepted[sentence]:
                    self._run.renew()
                    self._error = None
        except LimitError as error:
            raise self._giving_up(error) from None

    def _parses(self, sentence: str) -> bool:
        try:
            here = self.parser.configuration(of_words(self.parser.words(sentence)))
            finished = self.parser.first_from(self.start, here)
            return finished is not None and not self.parser.is_refusal(finished)
        except ParseError:
            return False
        except GatnError as error:
            earlier, self._error = self._error, error
            # One hard sentence is passed over. Two in a row mean that the parser cannot cope.
            if isinstance(error, LimitError) and isinstance(earlier, LimitError):
                raise
            return False

    def _giving_up(self, error: LimitError) -> LimitError:
        limit = SECONDS if SECONDS.variable in error.message else STEPS
        what = "no further sentence" if self.given else "no sentence"
        hint = f" {self.hint()}" if self._error or not self.given else ""
        return LimitError(limit.message(f"{what} was found within") + hint)


def _restarts() -> Iterator[int]:
    """Luby's 1, 1, 2, 1, 1, 2, 4...: mostly short tries, and in the end one of any length."""
    for round_ in count(1):
        yield from (2**power for power in range((round_ & -round_).bit_length()))
