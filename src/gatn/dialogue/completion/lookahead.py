"""Whether a grammar can take a word after some others. It finds out by running the grammar.

A survey first finds the states that the words so far can lead to, and what their arcs could take.
Then each kind of word with a chance is tried, tests and all, until a path takes it and can go on.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property

from gatn.engine.backtracking import Backtracker
from gatn.engine.diagnosis import Frontier
from gatn.engine.recursion import is_left_recursive
from gatn.errors import GatnError
from gatn.grammar.buffer import POSITION, of_words
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.registers import set_global
from gatn.grammar.model import Advance, Arc, Category, Do, Goto, Match, Model, Pop, Push, Step, Test
from gatn.lexicon.entries import Sense, key_of
from gatn.lexicon.tokens import Word
from gatn.lisp.expressions import Access, Call, Const, primitive
from gatn.lisp.values import NIL, Value
from gatn.toolkit.parser import Parser
from gatn.toolkit.reflection import constants
from semnet import Network

#: An arc that sets one of these globals starts a looser pass, for guessing or for a diagnosis.
_LOOSENING = ("GUESSING", "LENIENT")
_TRIAL = "trial"  # a global that no grammar can name
#: The states that one keystroke's trials may enter. After that, a word with a chance is offered.
_EFFORT = 60_000
_OWN_FEATURES = ("ROOT", "KEY", "OTHER")
_NO_SENSE = Word("\0", "\0", ())


class _GoesOn(Exception):
    """A path has taken the word, and is ready for another."""


class _OutOfEffort(Exception):
    pass


@dataclass
class _Trial:
    effort: int
    #: The position after the word that is tried; in a survey, of the gap.
    position: int = 0
    #: In a survey, the states that were entered there.
    states: dict[str, None] | None = None


class Lookahead:
    """What all the gaps of one grammar share."""

    def __init__(self, parser: Parser, senses: Iterable[Sense]) -> None:
        model = parser.model
        self.parser = parser
        self.has_tests = any(isinstance(step, Test) for step in model.steps())
        #: Such a grammar could keep the backtracker busy for ever, so the engine must choose.
        self.needs_chart = is_left_recursive(model, model.start, surely=True) or (
            not self.has_tests and not any(a.syntax for s in model.states.values() for a in s.arcs)
        )
        self.named = {*map(key_of, constants(model.steps())), *model.words}
        distinct = list({_features(sense): sense for sense in senses}.values())
        #: Stand-ins for a word that is yet to be typed.
        self.any_word, self.typical_word = _with_senses(distinct, 40), _with_senses(distinct, 2)
        self.openings = cache(self._openings)

    @cached_property
    def machine(self) -> Backtracker:
        return Backtracker(_watched(self.parser.model))

    def kind(self, word: Word) -> Hashable:
        """Words of one kind have the same features, and the grammar names none of them."""
        spellings = [word.key, *[key_of(sense["ROOT"]) for sense in word.senses]]
        if not self.named.isdisjoint(spellings) or not isinstance(word.atom, str):
            return word.key, *word.by_category
        return tuple(map(_features, word.senses))

    def _openings(self, state: str) -> Frontier:
        """What a state's arcs could take first, whatever their tests say."""
        found, states = Frontier(), [state]
        for name in states:
            for arc in self.parser.model.states[name].arcs:
                match next(filter(_takes_or_leaves, arc.steps), None):
                    case Category(names):
                        found.categories.update(names)
                    case Match(words) if words:
                        found.words.update(words)
                    case Goto(str(target)) | Push(str(target)) if target not in states:
                        states.append(target)
                    case Advance():
                        found.wants_more = True  # any word at all
        return found


class Gap:
    """The place after some words."""

    def __init__(self, lookahead: Lookahead, network: Network, words: Sequence[Word]) -> None:
        self.network = network
        self.words = words
        self._lookahead = lookahead
        self._trial = _Trial(_EFFORT)
        self._verdicts: dict[Hashable, bool] = {}

    def may_take(self, text: str, categories: Collection[str]) -> bool:
        hope = self._hope
        is_spelt = text in hope.words or key_of(text) in hope.words
        return is_spelt or hope.wants_more or not hope.categories.isdisjoint(categories)

    def takes(self, words: Sequence[Word]) -> bool:
        """The words are those so far, and then a candidate's."""
        new = words[len(self.words) :]
        if not self.may_take(new[0].key, new[0].by_category):
            return False
        kind = tuple(map(self._lookahead.kind, new))
        if kind not in self._verdicts:
            self._verdicts[kind] = self._tried(words)
        return self._verdicts[kind]

    @cached_property
    def _hope(self) -> Frontier:
        lookahead, hope = self._lookahead, Frontier()
        if lookahead.needs_chart:
            frontier = self._frontier(self.words)
            return frontier if frontier.position == len(self.words) else hope
        survey = _Trial(_EFFORT // 2, len(self.words), {})
        with suppress(_OutOfEffort):
            # A test may look at the next word, and want it to be of some category, or not to be.
            self._parses([*self.words, _NO_SENSE], survey)
            self._parses([*self.words, lookahead.typical_word, _NO_SENSE], survey)
        for openings in map(lookahead.openings, survey.states or ()):
            hope.words |= openings.words
            hope.categories |= openings.categories
            hope.wants_more |= openings.wants_more
        return hope

    def _tried(self, words: Sequence[Word]) -> bool:
        lookahead, trial = self._lookahead, self._trial
        if lookahead.needs_chart:
            return not lookahead.has_tests or self._frontier(words).position == len(words)
        trial.position = len(words)
        try:
            return self._parses(words, trial) or self._parses([*words, lookahead.any_word], trial)
        except (_GoesOn, _OutOfEffort):
            return True

    def _parses(self, words: Sequence[Word], trial: _Trial) -> bool:
        parser = self._lookahead.parser
        with self.network.transaction(keep=False), suppress(GatnError):
            here = parser.configuration(of_words(words), self.network)
            here.globals = {**here.globals, _TRIAL: trial}
            finished = self._lookahead.machine.first(parser.model.start, here)
            return finished is not None and not finished.registers.get("FAULT")
        return False

    def _frontier(self, words: Sequence[Word]) -> Frontier:
        parser, buffer = self._lookahead.parser, of_words([*words, _NO_SENSE])
        with self.network.transaction(keep=False), suppress(GatnError):
            start = parser.model.start
            if parser.engine.first(start, parser.configuration(buffer, self.network)) is None:
                return parser.engine.frontier(start, parser.configuration(buffer, self.network))
        return Frontier(position=-1)


@primitive(Access.INPUT)
def entering(here: Configuration, state: str, is_ready: bool) -> Value:
    trial: _Trial = here.globals[_TRIAL]
    trial.effort -= 1
    if trial.effort < 0:
        raise _OutOfEffort
    beyond = here.buffer[POSITION] - trial.position
    if trial.states is None:
        if beyond > 0 or (is_ready and not beyond):
            raise _GoesOn
    elif not beyond:
        trial.states[state] = None
    return NIL


def _watched(model: Model) -> Model:
    """The model without its looser passes. Each state has a first arc that reports and fails."""
    states = {}
    for name, state in model.states.items():
        arcs = [arc for arc in state.arcs if not any(map(_loosens, arc.steps))]
        report = Test(Call(entering, (Const(name), Const(any(map(_is_open, arcs))))))
        states[name] = replace(state, arcs=(Arc((report, Pop(Const(NIL)))), *arcs))
    return replace(model, states=states)


def _loosens(step: Step) -> bool:
    match step:
        case Do(Call(function, (Const(name), _))):
            return function is set_global and name in _LOOSENING
    return False


def _is_open(arc: Arc) -> bool:
    """Whether some word can take an arc: one that it spells out, or any of a category."""
    match next(filter(_takes_or_leaves, arc.steps), None):
        case Match():
            return True
        case Category():
            return not any(isinstance(step, Test) for step in arc.steps)
    return False


def _takes_or_leaves(step: Step) -> bool:
    if isinstance(step, Match):
        return step.words is not None
    return isinstance(step, (Category, Advance, Push, Goto, Pop))


def _features(sense: Sense) -> str:
    return repr([item for item in sense.items() if item[0] not in _OWN_FEATURES])


def _with_senses(senses: Iterable[Sense], most: int) -> Word:
    """A word with the first few senses of each category."""
    counts, kept = Counter[str](), []
    for sense in senses:
        counts[sense["CTGY"]] += 1
        kept += [sense] * (counts[sense["CTGY"]] <= most)
    return Word("\0", "\0", tuple(kept))
