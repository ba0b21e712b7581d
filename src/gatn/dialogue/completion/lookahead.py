"""Whether a grammar can take a word after some others. It finds out by running the grammar.

A survey first finds the states that the words so far can lead to, and what their arcs could take.
Then each kind of word with a chance is tried, tests and all, until a path takes it and can go on.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from contextlib import suppress
from functools import cache, cached_property

from gatn.dialogue.completion.trials import (
    WATCHER,
    GoesOn,
    OutOfEffort,
    Survey,
    Trial,
    Watcher,
    first_move,
    looks_at_word,
    watched,
)
from gatn.engine.backtracking import Backtracker
from gatn.engine.diagnosis import FAULT, Frontier
from gatn.engine.recursion import is_left_recursive
from gatn.errors import GatnError, LimitError
from gatn.grammar.buffer import of_words
from gatn.grammar.model import Advance, Category, Goto, Match, Push, Test
from gatn.lexicon.entries import Sense, key_of
from gatn.lexicon.tokens import Word
from gatn.toolkit.parser import Parser
from gatn.toolkit.reflection import constants
from semnet import Network

#: The states that one gap's survey may enter, and its trials. After that, a chance is enough.
_EFFORT = 20_000
_OWN_FEATURES = ("ROOT", "KEY", "OTHER")
_MOST_SENSES = 40  # of one category, in the stand-in for any word
_NO_SENSE = Word("\0", "\0", ())


class Lookahead:
    """What all the gaps of one grammar share."""

    def __init__(self, parser: Parser, senses: Iterable[Sense]) -> None:
        model = parser.model
        self.parser = parser
        self.has_tests = any(isinstance(step, Test) for step in model.steps())
        is_rules = not any(arc.syntax for state in model.states.values() for arc in state.arcs)
        #: Such a grammar could keep the backtracker busy for ever, so the engine must choose.
        self.needs_chart = is_rules or is_left_recursive(model, model.start, surely=True)
        self.openings = cache(self._openings)
        self._named = {*map(key_of, constants(model.steps())), *model.words}
        self._senses: dict[str, list[Sense]] = defaultdict(list)
        for sense in {_features(sense): sense for sense in senses}.values():
            self._senses[sense["CTGY"]].append(sense)

    @cached_property
    def machine(self) -> Backtracker:
        return Backtracker(watched(self.parser.model))

    @cached_property
    def any_word(self) -> Word:
        """A stand-in for a word that is yet to be typed."""
        senses = [one for some in self._senses.values() for one in some[:_MOST_SENSES]]
        return Word("\0", "\0", (*senses, *self.blend.senses))

    @cached_property
    def blend(self) -> Word:
        """A cheaper one, with a sense for each category that has all of its features."""
        blends = [
            {k: v for one in some[::-1] for k, v in one.items()} for some in self._senses.values()
        ]
        return Word("\0", "\0", tuple(blends))

    def kind(self, word: Word) -> Hashable:
        """Words of one kind have the same features, and the grammar names none of them."""
        spellings = [word.key, *[key_of(sense["ROOT"]) for sense in word.senses]]
        if not self._named.isdisjoint(spellings) or not isinstance(word.atom, str):
            return word.key, *word.by_category
        return tuple(map(_features, word.senses))

    def _openings(self, state: str) -> Frontier:
        """What a state's arcs could take, and those beyond a test that a stand-in cannot pass."""
        found, states = Frontier(), [state]
        for name in states:
            for arc in self.parser.model.states[name].arcs:
                match first_move(arc):
                    case Category(names):
                        found.categories.update(names)
                    case Match(words) if words:
                        found.words.update(words)
                    case Goto(str(target)) | Push(str(target)) if target not in states:
                        states += [target] * (name != state or looks_at_word(arc))
                    case Advance():
                        found.wants_more = True  # any word at all
        return found


class Gap:
    """The place after some words."""

    def __init__(self, lookahead: Lookahead, network: Network, words: Sequence[Word]) -> None:
        self.words = words
        self._network = network
        self._lookahead = lookahead
        self._survey = Survey(_EFFORT, len(words))
        self._trial = Trial(_EFFORT, self._survey.dead_ends)
        self._verdicts: dict[Hashable, bool] = {}

    def may_take(self, text: str, categories: Collection[str]) -> bool:
        hope = self._hope
        is_spelt = text in hope.words or key_of(text) in hope.words
        return is_spelt or hope.wants_more or not hope.categories.isdisjoint(categories)

    def takes(self, new: Sequence[Word]) -> bool:
        if not self.may_take(new[0].key, new[0].by_category):
            return False
        kind = tuple(map(self._lookahead.kind, new))
        if kind not in self._verdicts:
            self._verdicts[kind] = self._tried([*self.words, *new])
        return self._verdicts[kind]

    @cached_property
    def _hope(self) -> Frontier:
        lookahead, hope = self._lookahead, Frontier()
        if lookahead.needs_chart:
            frontier = self._frontier(self.words)
            frontier.wants_more &= lookahead.has_tests
            return frontier if frontier.position == len(self.words) else hope
        try:
            # A test may look at the next word, and want it to be of some category, or not to be.
            self._parses([*self.words, _NO_SENSE, _NO_SENSE], self._survey)
            self._parses([*self.words, lookahead.blend, _NO_SENSE], self._survey)
        except OutOfEffort:
            self._trial.effort = 0
        for openings in map(lookahead.openings, self._survey.states):
            hope.words |= openings.words
            hope.categories |= openings.categories
            hope.wants_more |= openings.wants_more
        return hope

    def _tried(self, words: Sequence[Word]) -> bool:
        lookahead, trial = self._lookahead, self._trial
        if lookahead.needs_chart:
            return not lookahead.has_tests or self._frontier(words).position == len(words)
        trial.position, trial.has_arrived = len(words), False
        try:
            self._parses([*words, lookahead.any_word], trial)
            return trial.has_arrived and self._parses(words, trial)
        except (GoesOn, OutOfEffort):
            return True

    def _parses(self, words: Sequence[Word], watcher: Watcher) -> bool:
        parser = self._lookahead.parser
        with self._network.transaction(keep=False):
            here = parser.configuration(of_words(words), self._network)
            here.globals = {**here.globals, WATCHER: watcher}
            try:
                finished = self._lookahead.machine.first(parser.model.start, here)
            except LimitError:
                watcher.effort = 0
                raise OutOfEffort from None
            except GatnError:
                return False
        return finished is not None and not finished.registers.get(FAULT)

    def _frontier(self, words: Sequence[Word]) -> Frontier:
        parser, buffer = self._lookahead.parser, of_words([*words, _NO_SENSE])
        with self._network.transaction(keep=False), suppress(GatnError):
            start = parser.model.start
            if parser.engine.first(start, parser.configuration(buffer, self._network)) is None:
                return parser.engine.frontier(start, parser.configuration(buffer, self._network))
        return Frontier(position=-1)


def _features(sense: Sense) -> str:
    return repr([item for item in sense.items() if item[0] not in _OWN_FEATURES])
