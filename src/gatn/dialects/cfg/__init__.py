"""Context-free grammars in NLTK's format, as recursive networks that build the rules' trees."""

from __future__ import annotations

from collections.abc import Sequence

from gatn.dialects.cfg.networks import states_of
from gatn.dialects.cfg.rules import Rules
from gatn.dialects.dialect import Dialect, Lowered
from gatn.errors import GatnError, Place, Source
from gatn.grammar.model import Model
from gatn.lexicon.tokens import Scanner, Word
from gatn.lisp.expressions import Primitive


def lower(sources: Sequence[Source], functions: Sequence[Primitive]) -> Lowered:
    rules = Rules(sources)
    if not rules.bodies:
        empty = GatnError("the grammar has no rules", Place(sources[0], 0))
        raise rules.faults[0] if rules.faults else empty
    may_be_empty = rules.may_be_empty()
    states = {
        state.name: state
        for name, place in rules.places.items()
        for state in states_of(name, rules.bodies.get(name, ()), place, may_be_empty)
    }
    return Lowered(Model(states, rules.start or next(iter(rules.bodies)), {}, {}), rules.faults)


class ExactScanner(Scanner):
    """As in NLTK, a word is what lies between spaces, and is compared letter for letter."""

    def scan(self, sentence: str) -> list[Word]:
        return list(map(self.word, sentence.split()))

    def split(self, chunk: str) -> list[str]:
        return [chunk]

    def look_up(self, typed: str) -> Word:
        word = Word(typed, typed, ())
        word.key = typed
        return word


DIALECT = Dialect("cfg", lower, scanner=ExactScanner)
