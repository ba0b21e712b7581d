"""The dictionary of section 5: a property list for each word, and the forms that make them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from gatn.dialects.planes.paradigms import PARADIGMS, ROOT_FEATURES, inflections
from gatn.dialects.planes.reading import read_forms
from gatn.errors import Source, listed
from gatn.grammar.forms.words import unquoted
from gatn.lexicon.entries import Entry, Lexicon, Sense, key_of
from gatn.lexicon.spelling import possible_stems
from gatn.limits import room_for_nesting
from gatn.lisp.printer import brief
from gatn.lisp.reader import NUMBER, Syntax
from gatn.lisp.scope import arguments_of, items_of
from gatn.lisp.values import NIL, Dotted, T, Value, collapse

Phrase = tuple[str, ...]

#: Each function that evaluates its arguments, and its twin that does not.
_QUOTING = {
    "DEFINEWORD": "DEFW",
    "DEFINWORD": "DEFW",
    "DEFINEPHRASE": "DEFP",
    "DEFSUBSTITUTE": "DEFSUB",
}
DEFINERS = frozenset([*_QUOTING, *_QUOTING.values()])
_MOST_PHRASES = 10_000
_THOUSANDS = re.compile(r"[0-9]{1,3}(?:,[0-9]{3})+(?:\.[0-9]+)?")


def load(sources: Iterable[Source]) -> Dictionary:
    dictionary = Dictionary()
    with room_for_nesting():
        for source in sources:
            for form in read_forms(source, dollar=False):
                dictionary.define(form)
    return dictionary


class Dictionary(Lexicon):
    def __init__(self) -> None:
        super().__init__()
        self.features: dict[str, Sense] = {}
        self.substitutes: dict[str, list[Phrase]] = {}
        #: By their first word: the phrases, and the word that each stands for.
        self.compounds: dict[str, dict[Phrase, str]] = {}
        self._paradigms: dict[str, dict[tuple[str, str], Sense]] = {}

    # Looking up

    def senses(self, key: str) -> tuple[Sense, ...]:
        """A word's own entry, or else what the morphology specialists make of it (5.3)."""
        found = self.listed(key) or tuple(self._analysed(key)) or _as_number(key)
        if not found and key in self.features:
            found = ({"CTGY": "none", "ROOT": key},)  # for GETF; no CAT arc can name it
        own = self.features.get(key, {})
        return tuple([{**self.features.get(key_of(s["ROOT"]), {}), **own, **s} for s in found])

    def _analysed(self, key: str) -> Iterator[Sense]:
        word = key.lower()
        for stem in dict.fromkeys(possible_stems(word)):
            for (category, paradigm), sense in self._paradigms.get(key_of(stem), {}).items():
                for spelling, features in inflections(stem, category, paradigm):
                    if spelling == word:
                        yield {**features, **sense}

    # Defining

    def define(self, form: Syntax) -> None:
        """An entry of a dictionary file, or a call of DEFW, DEFP, DEFSUB or one of their twins."""
        parts = items_of(form, "an entry, such as (plane n -s)")
        kind = "DEFP" if parts and parts[0].items else "DEFW"
        if form.head in _QUOTING:
            kind, parts = _QUOTING[form.head], list(map(_quoted, arguments_of(form, 2, 2)))
            if kind == "DEFW":
                parts = [parts[0], *items_of(parts[1], "a list of properties")]
        elif form.head in DEFINERS:
            kind, parts = form.head, parts[1:]
        if kind == "DEFW" and len(parts) >= 3:
            self._define_word(self._enter(parts[0]), parts[1:])
        elif kind == "DEFW":
            raise form.error("an entry is a word, then properties and values: (plane n -s)")
        elif len(parts) != 2:
            example = "((how much) howmuch)" if kind == "DEFP" else "(DEFSUB don't (do not))"
            raise form.error(f"expected a phrase and one word, as in {example}")
        elif kind == "DEFP":
            self._define_compound(*parts)
        else:
            self._define_substitutes(self._enter(parts[0]), parts[1:])

    def _enter(self, word: Syntax) -> str:
        if word.items or not str(word.value).strip():
            raise word.error(f"expected a word, not {brief(word.value)}")
        return self._known("NIL" if word.value is NIL else str(word.value))

    def _known(self, spelling: str) -> str:
        self.entries.setdefault(key := key_of(spelling), Entry(spelling, ()))
        return key

    def _define_word(self, key: str, properties: Sequence[Syntax]) -> None:
        for name, value, more in _grouped(properties):
            if name.value == "COMPOUNDS":
                raise name.error("COMPOUNDS cannot be set directly; write ((how much) howmuch)")
            if name.value not in ("FEATURES", "SUBSTITUTE"):
                self._define_category(key, name.value, value, more)
            elif more:
                raise more[0].error(f"{name.value} takes one list")
            elif name.value == "SUBSTITUTE":
                self._define_substitutes(key, value.items or [value])
            else:
                added = _features(items_of(value, "a list of features"))
                self.features[key] = {**self.features.get(key, {}), **added}

    def _define_category(self, key: str, category: str, value: Syntax, more: list[Syntax]) -> None:
        spelling, senses = self.entries[key]
        added: list[Sense]
        if value.items and more and len(value.items) == 1 and not value.items[0].items:
            added = [{**_features(more), **_sense(category, value)}]  # V (CRASH) (tense past)
        elif value.items:
            readings = value.items if value.items[0].items else [value]
            added = [_sense(category, reading) for reading in (*readings, *more)]
        elif value.value is NIL:
            raise value.error(f"{category} needs a value: *, a paradigm or (root feature...)")
        else:
            own = _features([item for part in more for item in part.items])  # V s-ed (intrans)
            sense = {**own, "CTGY": category, "ROOT": spelling}
            added = [{**ROOT_FEATURES.get(category, {}), **sense}]
            if category in PARADIGMS:
                self._paradigms.setdefault(key, {})[category, _paradigm(category, value)] = sense
        self.entries[key] = Entry(spelling, (*senses, *[s for s in added if s not in senses]))

    def _define_substitutes(self, key: str, phrases: Sequence[Syntax]) -> None:
        known = self.substitutes.setdefault(key, [])
        for phrase in phrases:
            words = tuple(map(self._enter, phrase.items if phrase.kind == "list" else [phrase]))
            if words not in known and words != (key,):
                known.append(words)

    def _define_compound(self, phrase: Syntax, word: Syntax) -> None:
        places: list[list[str]] = []
        for part in phrase.items:
            if (part.symbol or "").startswith(" "):  # the paper's (and / or), with "/" unescaped
                places += [[self._known(piece)] for piece in ("/", *part.value.split())]
            else:
                places.append([self._enter(one) for one in part.items or [part]])
        if not places:
            raise phrase.error(f"expected a list of words, not {brief(phrase.value)}")
        if math.prod(map(len, places)) > _MOST_PHRASES:
            raise phrase.error(f"this stands for more than {_MOST_PHRASES:,} phrases; split it up")
        meaning = self._enter(word)
        for words in product(*places):
            self.compounds.setdefault(words[0], {})[words] = meaning


def feature(value: Value) -> tuple[str, Value]:
    """(name value), (name) or name (3.6.1)."""
    if type(value) is Dotted:
        return key_of(brief(value.items[0])), value.tail
    name, *rest = value if type(value) is tuple and value else (value,)
    return key_of(brief(name) if type(name) is tuple else name), collapse(tuple(rest or [T]))


def _features(forms: Sequence[Syntax]) -> Sense:
    for form in forms:
        if form.kind == "list" and (not form.items or form.items[0].kind == "list"):
            raise form.error(f"a feature is a name or (name value), not {brief(form.value)}")
    return dict(feature(form.value) for form in forms)


def _sense(category: str, form: Syntax) -> Sense:
    """(root feature...)"""
    while len(form.items) == 1 and form.items[0].items:
        form = form.items[0]
    if not form.items or form.items[0].kind == "list" or type(form.value) is Dotted:
        raise form.error(f"expected (root feature...), not {brief(form.value)}")
    return {**_features(form.items[1:]), "CTGY": category, "ROOT": form.value[0]}


def _grouped(properties: Sequence[Syntax]) -> Iterator[tuple[Syntax, Syntax, list[Syntax]]]:
    """Each property, its value, and any lists that follow the value."""
    at = 0
    while at < len(properties):
        name, start = properties[at], at + 2
        if name.symbol is None:
            raise name.error(f"expected a category such as N, not {brief(name.value)}")
        if start > len(properties):
            raise name.error(f"{name.value} has no value after it; * will do for a category")
        at = start
        while at < len(properties) and properties[at].items:
            at += 1
        yield name, properties[start - 1], list(properties[start:at])


def _paradigm(category: str, form: Syntax) -> str:
    name = str(form.value).upper().removeprefix("-")
    if name not in PARADIGMS[category]:
        known = listed(PARADIGMS[category])
        raise form.error(f"{form.value} is not a paradigm of {category}. Use {known}.")
    return name


def _quoted(form: Syntax) -> Syntax:
    if unquoted(form) is form and (form.items or form.symbol):
        raise form.error("the dictionary is made before anything runs, so this must be quoted")
    return unquoted(form)


def _as_number(key: str) -> tuple[Sense, ...]:
    digits = key.replace(",", "") if _THOUSANDS.fullmatch(key) else key
    if not NUMBER.fullmatch(digits):
        return ()
    return ({"CTGY": "NUMBER", "ROOT": float(digits) if "." in digits else int(digits)},)
