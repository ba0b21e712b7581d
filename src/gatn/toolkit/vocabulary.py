"""The words that can be typed to a grammar: listed, inflected, or spelt out in its arcs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from gatn.grammar.model import Match, Model
from gatn.lexicon import word_tables
from gatn.lexicon.entries import Entry, Lexicon, key_of
from gatn.lexicon.inflection import ADJECTIVE_FORMS, VERB_FORMS, Form, spellings
from gatn.lexicon.prose import ProseScanner
from gatn.lexicon.tokens import Scanner, Word
from gatn.toolkit.reflection import atoms

#: A lexicon cannot list the numbers, dates and times, so a few stand for them all.
NUMBERS = ("2", "1", "10", "2020-05-03", "9:30")
_FORMS = {"N": (Form.PLURAL,), "V": VERB_FORMS, "ADJ": ADJECTIVE_FORMS}


class Term(NamedTuple):
    """What to type, and the word that the grammar then gets."""

    text: str
    word: Word


def term(scanner: Scanner, text: str) -> Term | None:
    """None for a text that is cut into several words, or dropped."""
    words = scanner.scan(text)
    return Term(text, words[0]) if len(words) == 1 else None


def listed_terms(scanner: Scanner) -> Iterator[Term]:
    """Each entry, and those of its inflections that the dialect's morphology recognises."""
    lexicon = scanner.lexicon
    entries = [entry for entry in lexicon.entries.values() if not _only_names_a_sense(entry)]
    texts = {key_of(entry.spelling): entry.spelling for entry in entries}
    for entry in entries:
        for text in _inflections(lexicon, entry):
            if key_of(text) not in texts and lexicon.senses(key_of(text)):
                texts[key_of(text)] = text
    for text in dict.fromkeys([*texts.values(), *NUMBERS]):
        if (text not in NUMBERS or scanner.word(text).senses) and (found := term(scanner, text)):
            yield found


def spelt_terms(model: Model, scanner: Scanner) -> dict[str, Term]:
    """The words that arcs spell out, by key, in the letter case of the arc."""
    terms: dict[str, Term] = {}
    for state in model.states.values():
        for arc in state.arcs:
            keys = [key for s in arc.steps if isinstance(s, Match) for key in s.words or ()]
            written = atoms([arc.syntax.value] if keys and arc.syntax else [])
            cased = {key_of(one): str(one) for one in reversed(list(written))}
            for key in keys:
                text = key.lower() if isinstance(scanner, ProseScanner) else cased.get(key, key)
                if key not in terms and (found := term(scanner, text)):
                    terms[key] = found
    return terms


def _only_names_a_sense(entry: Entry) -> bool:
    """SAW1 is there to say that the tool is spelt SAW. Nobody types it."""
    stem = key_of(entry.spelling).rstrip("0123456789")
    roots = {key_of(sense["ROOT"]) for sense in entry.senses}
    return stem != key_of(entry.spelling) and roots == {stem}


def _inflections(lexicon: Lexicon, entry: Entry) -> Iterator[str]:
    for sense in entry.senses:
        for form in _FORMS.get(sense["CTGY"], ()):
            # Analysis would accept ELECTRICALER, but nobody would say it.
            if form in ADJECTIVE_FORMS and form.value not in sense:
                degrees = word_tables.inflections(entry.spelling.lower(), "adj")
                if not (degrees and all(degrees)):
                    continue
            yield lexicon.inflect(entry.spelling, form)
            yield from spellings(entry.spelling, form)
