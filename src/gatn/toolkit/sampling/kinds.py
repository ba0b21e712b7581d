"""Sorting words into kinds that a grammar cannot tell apart.

Where one noun leads to no sentence, neither will another with the same features, unless the
grammar names it or the sentence has used it already. So a dead end costs one try for each kind.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeAlias

from gatn.grammar.forms.words import article
from gatn.grammar.model import Category, Match, Model, Step
from gatn.lexicon.articles import indefinite_article
from gatn.lexicon.entries import Sense, key_of
from gatn.lexicon.tokens import Scanner, Word
from gatn.lisp.expressions import Access
from gatn.toolkit.reflection import atoms, constants, primitives
from gatn.toolkit.vocabulary import NUMBERS, Term, listed_terms, spelt_terms, term

Kind: TypeAlias = Sequence[Term]

#: With one of these, a grammar could tell any two words apart.
_SPELLING_FUNCTIONS = ("CONCAT", "CHAR")


class Kinds:
    def __init__(self, model: Model, scanner: Scanner) -> None:
        self._scanner = scanner
        self._spelt = spelt_terms(model, scanner)
        terms = {one.word.key: one for one in listed_terms(scanner)}
        self._terms = list({**self._spelt, **terms}.values())
        used = set(primitives(model.steps()))
        self._hears_articles = article in used
        self._reads_spelling = any(
            one.access is Access.OUTSIDE or one.name in _SPELLING_FUNCTIONS for one in used
        )
        features = (
            value for one in self._terms for sense in one.word.senses for _, value in _plain(sense)
        )
        quoted = [*constants(model.steps()), *atoms([*features, *model.globals.values()])]
        self._named = {*map(key_of, quoted), *model.words}
        self._family: defaultdict[str, list[Term]] = defaultdict(list)
        for one in self._terms:
            for lexeme in _lexemes(one.word):
                self._family[lexeme].append(one)
        self.kind_of = {one: self._signature(one.word) for one in self._terms}
        self._all = self._grouped(self._terms)
        self._fitting: dict[Step, list[Kind]] = {}

    def fitting(self, step: Step | None) -> list[Kind]:
        """The words that could pass a step, by kind."""
        if step is None:
            return self._all
        if step not in self._fitting:
            if isinstance(step, Category):
                kinds = [k for k in self._all if k[0].word.by_category.keys() & set(step.names)]
            elif isinstance(step, Match) and step.words is not None:
                kinds = [[self._spelt[key]] for key in step.words if key in self._spelt]
            else:
                kinds = self._all
            self._fitting[step] = kinds
        return self._fitting[step]

    def unlisted(self, step: Step) -> list[Kind]:
        """Other words that a step may be waiting for: those it quotes, and numbers."""
        if isinstance(step, (Match, Category)):
            return []
        texts = dict.fromkeys([*map(str, constants([step])), *NUMBERS])
        unknown = [text for text in texts if not self._scanner.knows(self._scanner.word(text))]
        return [[found] for text in unknown if (found := term(self._scanner, text))]

    def relatives(self, terms: Iterable[Term]) -> dict[Term, None]:
        """The forms of the same lexemes as some words, in a fixed order."""
        lexemes = (lexeme for one in terms for lexeme in _lexemes(one.word))
        return dict.fromkeys(one for lexeme in lexemes for one in self._family[lexeme])

    def _grouped(self, terms: Iterable[Term]) -> list[Kind]:
        groups: defaultdict[Hashable, list[Term]] = defaultdict(list)
        for one in terms:
            groups[self.kind_of[one]].append(one)
        return list(groups.values())

    def _signature(self, word: Word) -> Hashable:
        named = not self._named.isdisjoint(_lexemes(word))
        if named or self._reads_spelling or not isinstance(word.atom, str):
            return word.key
        # A test may look up the features of a word's root as well as its own.
        roots = [self._scanner.lexicon.senses(lexeme) for lexeme in _lexemes(word)[1:]]
        features = [[_plain(sense) for sense in senses] for senses in (word.senses, *roots)]
        return repr(features), self._hears_articles and indefinite_article(word.typed)


def _lexemes(word: Word) -> list[str]:
    return list(dict.fromkeys([word.key, *[key_of(sense["ROOT"]) for sense in word.senses]]))


def _plain(sense: Sense) -> list[tuple[str, object]]:
    return [(name, value) for name, value in sense.items() if name != "ROOT"]
