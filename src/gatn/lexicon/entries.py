"""The lexicon: each word's senses, from its entry or by analysis (Shapiro, section 5)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from typing import NamedTuple, Self, TypeAlias
from unicodedata import normalize

from gatn.lexicon.inflection import ADJECTIVE_FORMS, VERB_FORMS, Form, possible_roots, spellings
from gatn.lexicon.spelling import in_case_of
from gatn.lisp.values import T, Value, as_list

#: A lexical feature list. It always has CTGY and ROOT.
Sense: TypeAlias = Mapping[str, Value]

_DEFAULTS: dict[str, Sense] = {"N": {"NUM": "SING"}, "V": {"TENSE": "PRES"}}
FORMS: dict[str, tuple[Form, ...]] = {"N": (Form.PLURAL,), "V": VERB_FORMS, "ADJ": ADJECTIVE_FORMS}
#: What a form adds to the features of its root.
FEATURES: dict[Form, Sense] = {
    Form.PLURAL: {"NUM": "PL"},
    Form.THIRD_PERSON: {"TENSE": "PRES", "NUM": "SING"},
    Form.PAST: {"TENSE": "PAST"},
    Form.PAST_PARTICIPLE: {"TENSE": "PASTP", "PPRT": T},
    Form.PRESENT_PARTICIPLE: {"TENSE": "PRESP", "PRESPRT": T},
    Form.COMPARATIVE: {"DEGREE": "COMPARATIVE"},
    Form.SUPERLATIVE: {"DEGREE": "SUPERLATIVE"},
}


class Entry(NamedTuple):
    spelling: str
    senses: tuple[Sense, ...]


def key_of(word: Value) -> str:
    """The form in which words are compared: letter case and kind of apostrophe do not count."""
    text = str(word)
    return (text if text.isascii() else normalize("NFC", text).replace("’", "'")).upper()


def with_defaults(spelling: str, features: Sense) -> Sense:
    return {"ROOT": spelling, **_DEFAULTS.get(features["CTGY"], {}), **features}


class Lexicon:
    """Entries by word. A dialect with another morphology overrides `senses`."""

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.entries: dict[str, Entry] = {}
        #: For each irregular form that an entry names, the entries that name it.
        self._roots: dict[str, list[str]] = {}
        self.extend(entries)

    def extend(self, entries: Iterable[Entry]) -> None:
        """Add a file's entries. Their senses replace earlier files' in the same category."""
        added: dict[str, Entry] = {}
        for spelling, senses in entries:
            same = added.get(key := key_of(spelling), Entry(spelling, ()))
            added[key] = Entry(same.spelling, same.senses + senses)
        for key, (spelling, senses) in added.items():
            categories = {sense["CTGY"] for sense in senses}
            kept = [sense for sense in self.listed(key) if sense["CTGY"] not in categories]
            self.entries[key] = Entry(spelling, (*senses, *kept))
            for sense in senses:
                for form in FORMS.get(sense["CTGY"], ()):
                    for irregular in _declared(sense, form):
                        self._roots.setdefault(key_of(irregular), []).append(key)

    def copy(self) -> Self:
        other = copy(self)
        other.entries = dict(self.entries)
        other._roots = {key: roots[:] for key, roots in self._roots.items()}
        return other

    def listed(self, key: str) -> tuple[Sense, ...]:
        entry = self.entries.get(key)
        return entry.senses if entry else ()

    def irregular_roots(self, key: str) -> list[str]:
        """The entries that name a word as one of their forms."""
        return self._roots.get(key, [])

    def senses(self, key: str) -> tuple[Sense, ...]:
        """What a word can be. One with an entry is not taken apart: NEWS is no plural of NEW."""
        listed, roots = self.listed(key), self.irregular_roots(key)
        if listed:
            covered = {(sense["CTGY"], sense["ROOT"]) for sense in listed if not is_root(sense)}
            named = self._analyses(key, roots, declared_only=True)
            return (*listed, *[s for s in named if (s["CTGY"], s["ROOT"]) not in covered])
        if self.entries and key[-1:].isalpha():
            roots = [*roots, *map(key_of, possible_roots(key.lower()))]
        return tuple(self._analyses(key, roots, declared_only=False))

    def _analyses(self, key: str, roots: list[str], declared_only: bool) -> Iterator[Sense]:
        """Inflect each likely root and keep those that give the word, so both directions agree."""
        for root in dict.fromkeys(roots):
            for sense in filter(is_root, self.listed(root)):
                features: dict[str, Value] = {}
                for form in FORMS.get(sense["CTGY"], ()):
                    found = self.declared_for(sense, form)
                    if not found and not declared_only:
                        found = spellings(self.entries[root].spelling, form)
                    if key in map(key_of, found):
                        # WALKED is one sense: a past tense that can also be a participle.
                        features = {**FEATURES[form], **features}
                if features:
                    yield {**sense, **features}

    def declared_for(self, sense: Sense, form: Form) -> tuple[str, ...]:
        """A sense's irregular spellings, which may stand in the entry of its ROOT."""
        of_root = self.root_sense(sense["ROOT"], sense["CTGY"])
        return _declared(sense, form) or _declared(of_root, form)

    def root_sense(self, lexeme: Value, category: str) -> Sense:
        """The feature list that synthesis uses; empty for a word that is not listed."""
        for sense in self.listed(key_of(lexeme)):
            if sense["CTGY"] == category and is_root(sense):
                return sense
        return {}

    def spelling(self, lexeme: Value, category: str) -> str:
        """How a lexeme is written: SAW1 is SAW."""
        root = self.root_sense(lexeme, category).get("ROOT", lexeme)
        # SAW names SAW1 as its root, and SAW1 names SAW. The spelling is the one with no number.
        return str(lexeme if key_of(root).rstrip("0123456789") == key_of(lexeme) else root)

    def inflect(self, lexeme: Value, form: Form) -> str:
        """One form of a lexeme. The lexicon's own irregular spelling wins."""
        category = next(name for name, forms in FORMS.items() if form in forms)
        root = self.spelling(lexeme, category)
        sense = self.root_sense(lexeme, category)
        declared = self.declared_for(sense, form) if sense else ()
        if declared:
            return in_case_of(root, declared[0].lower()) if declared[0].isupper() else declared[0]
        return spellings(root, form)[0]


def _declared(sense: Sense, form: Form) -> tuple[str, ...]:
    return tuple([str(one) for one in as_list(sense.get(form.value, ())) if one != T])


def is_root(sense: Sense) -> bool:
    """Whether a sense is uninflected. A verb with a number, such as IS, is inflected."""
    if sense["CTGY"] == "V":
        return sense.get("TENSE", "PRES") == "PRES" and "NUM" not in sense
    return sense.get("NUM", "SING") == "SING" and "DEGREE" not in sense
