"""What the lexicon says of a word. docs/frames.md lists the features."""

from __future__ import annotations

from typing import Any

from gatn.lexicon.entries import Sense
from gatn.lexicon.inflection import Form
from gatn.lexicon.synthesis import noun_form
from gatn.lexicon.tokens import Scanner
from gatn.lisp.values import NIL, as_list
from gatn.meaning.phrases import NounPhrase

_ENDINGS_OF_PEOPLE = ("er", "or", "ist", "ian", "man", "ee", "ant", "ent", "ess", "ive", "ic")
_DERIVED = ("sity", "ivity", "arity", "ality", "idity", "ility", "exity")


def is_anything(noun: object) -> bool:
    return noun in ("thing", "person")


class Words:
    def __init__(self, scanner: Scanner) -> None:
        self._scanner = scanner

    def feature(self, word: object, name: str) -> Any:
        """That of the first sense that has it, or None."""
        if type(word) is str and word:
            for sense in self._scanner.word(word).senses:
                if name in sense:
                    return None if sense[name] is NIL else sense[name]
        return None

    def has(self, word: object, name: str) -> bool:
        return self.feature(word, name) is not None

    def of_category(self, category: str) -> list[Sense]:
        entries = self._scanner.lexicon.entries.values()
        return [sense for entry in entries for sense in entry.senses if sense["CTGY"] == category]

    def comparative(self, adjective: str) -> str:
        return self._scanner.lexicon.inflect(adjective, Form.COMPARATIVE)

    def plural(self, noun: str) -> str:
        return noun_form(self._scanner.lexicon, "PL", noun)

    def positive(self, adjective: str) -> str:
        """The adjective of which a word is a degree."""
        senses = self._scanner.word(adjective).senses
        return next((str(one["ROOT"]) for one in senses if "DEGREE" in one), adjective)

    def head_word(self, noun: str) -> str:
        """The last word of a compound, unless that is listed whole: a hot dog is no dog."""
        return noun.rpartition(" ")[2] if " " in noun and self.has(noun, "NEW") else noun

    def classes(self, noun: str) -> tuple[str, ...]:
        """A garage door is a door, but a fake gun is no gun."""
        head = self.head_word(noun)
        return (noun,) if head == noun or self.has(noun.split()[0], "PRIVATIVE") else (noun, head)

    def is_person(self, noun: object) -> bool:
        head = self.head_word(noun) if isinstance(noun, str) else None
        return self.has(head, "PERSON") or self.has(head, "GENDER")

    def may_name_a_person(self, noun: object) -> bool:
        return self.is_person(noun) or str(noun).endswith(_ENDINGS_OF_PEOPLE)

    def is_whole(self, phrase: NounPhrase) -> bool:
        """ "Someone" and "what", as opposed to "some person" and "what colour"."""
        return is_anything(phrase.head) and self.has(phrase.determiner, "WHOLE")

    def is_someone(self, determiner: object) -> bool:
        """ "Who", as opposed to "which"."""
        return bool(self.feature(determiner, "WHOLE") == "person")

    def is_lesser(self, adjective: object) -> bool:
        return self.has(adjective, "LESSER-THAN")

    def attributes(self, adjective: object) -> list[str]:
        """The nouns that an adjective or its opposite measures, likeliest first."""
        both = (adjective, self.feature(adjective, "LESSER-THAN"))
        nouns = [noun for one in both for noun in as_list(self.feature(one, "MEASURED-BY") or NIL)]
        is_word = isinstance(adjective, str) and adjective.isalpha()
        derived = f"{str(adjective).removesuffix('e')}ity"  # dense, density
        return nouns or [derived] * (is_word and derived.endswith(_DERIVED))

    def measures(self, adjective: object) -> list[tuple[str, bool]]:
        """Its attributes and then its dates, each with whether more of it is more so."""
        found = [(noun, not self.is_lesser(adjective)) for noun in self.attributes(adjective)]
        for name, is_later in (("EARLIER-IN", False), ("LATER-IN", True)):
            found += [(noun, is_later) for noun in as_list(self.feature(adjective, name) or NIL)]
        return found
