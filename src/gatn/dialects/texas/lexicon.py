"""The lexicon of Figure 5: (word (category form) (form word)... (feature value)...)."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from gatn.dialects.woods.lexicon import WoodsLexicon
from gatn.errors import Source
from gatn.grammar.model import Model
from gatn.lexicon import file_format
from gatn.lexicon.entries import Entry, Lexicon, Sense, key_of
from gatn.lexicon.tokens import Scanner
from gatn.lisp.printer import brief
from gatn.lisp.reader import Syntax, read
from gatn.lisp.scope import name_of
from gatn.lisp.values import NIL, Dotted, T, Value, as_list, collapse

# A sense's ROOT is what a CAT arc puts in *, which in Texas is the word itself. These keys hold
# the word's morphological features, the word of the entry that lists it, and (GETF ROOT).
_FORMS = "forms"
_ENTRY = "entry"
_ROOT = "root"

#: The report's morphological features, with what each means for an entry in the standard format.
_MEANINGS: dict[str, Sense] = {
    "S": {"CTGY": "N", "NUM": "SING"},
    "PL": {"NUM": "PL"},
    "INF": {"UNTENSED": T},
    "PST": {"TENSE": "PAST"},
    ":EN": {"PPRT": T},
    ":ING": {"PRESPRT": T},
    "SG3": {"TENSE": "PRES", "NUM": "SING"},
    "POS": {"CTGY": "ADJ", "DEGREE": NIL},
    "COM": {"DEGREE": "COMPARATIVE"},
    "SPR": {"DEGREE": "SUPERLATIVE"},
}
_MORPHOLOGICAL = {*_MEANINGS, "PI", "P1", "NOM", "OBJ", "POSS", "RFL"}


def feature_of(sense: Sense, name: str) -> Value:
    return sense.get(_ROOT if name == "ROOT" and _FORMS in sense else name, NIL)


def is_in_form(sense: Sense, form: str) -> bool:
    if _FORMS in sense:
        return form in sense[_FORMS]
    meaning = _MEANINGS.get(form, {form: T})
    return all(sense.get(name, NIL) == value for name, value in meaning.items())


class TexasLexicon(WoodsLexicon):
    """Entries in the format of Figure 5 or in the standard one, a sequence for each file."""

    def __init__(self, files: Sequence[Sequence[Syntax]], asked: Iterable[str] = ()) -> None:
        super().__init__()
        self.files = files
        # A name is morphological if the report, any entry or a GETM uses it so.
        heads = [form.items[1] for file in files for form in file if _is_figure_5(form)]
        forms = {*_MORPHOLOGICAL, *asked, *[name for head in heads for name in _own_forms(head)]}
        for file in files:
            standard = [file_format.entry(form) for form in file if not _is_figure_5(form)]
            self.extend([*standard, *_entries(filter(_is_figure_5, file), forms)])

    def senses(self, key: str) -> tuple[Sense, ...]:
        """An entry of Figure 5 lists all of its forms, so no other is made from it."""
        listed = [sense for sense in self.listed(key) if _FORMS in sense]
        return (*listed, *[sense for sense in super().senses(key) if _FORMS not in sense])


def load(sources: Iterable[Source]) -> Lexicon:
    return TexasLexicon([list(entry_forms(read(source))) for source in sources])


def entry_forms(forms: Iterable[Syntax]) -> Iterator[Syntax]:
    """The entries, inside any brackets, quotes and calls of LEXICON."""
    pending = list(forms)[::-1]
    while pending:
        form = pending.pop()
        if form.head in ("LEXICON", "QUOTE") and _wraps_entries(form):
            pending += form.items[:0:-1]
        elif form.items and form.items[0].items:
            pending += form.items[::-1]
        elif form.symbol != "LEXICON" and form.value is not NIL:
            yield form


def _wraps_entries(form: Syntax) -> bool:
    """LEXICON and QUOTE may be words too, with entries of their own."""
    parts = [part for inner in form.items[1:2] for part in inner.items]
    return any(part.items for part in parts) and all(part.head != "CTGY" for part in parts)


def _is_figure_5(form: Syntax) -> bool:
    if len(form.items) < 2 or form.items[0].kind == "list":
        raise form.error(
            f"expected an entry, such as (BOY (N S) (PL BOYS)), not {brief(form.value)}"
        )
    return form.items[1].head is not None and type(form.items[1].value) is tuple


def _own_forms(head: Syntax) -> list[str]:
    return [name_of(form, "a morphological feature") for form in head.items[1:] if form.value]


def _entries(written: Iterable[Syntax], forms: Collection[str]) -> Iterator[Entry]:
    """A variant that has an entry of its own, as well as a mention, is still one sense."""
    senses: dict[tuple[str, str], list[Sense]] = {}
    for sense in (sense for form in written for sense in _senses(form, forms)):
        others = senses.setdefault((key_of(sense["ROOT"]), sense["CTGY"]), [])
        at = next((at for at, other in enumerate(others) if _are_one(other, sense)), None)
        if at is None:
            others.append(sense)
        else:
            both = tuple(dict.fromkeys(others[at][_FORMS] + sense[_FORMS]))
            listing, own = sorted((others[at], sense), key=_is_own)
            others[at] = {**listing, **own, _FORMS: both}
    return (Entry(group[0]["ROOT"], tuple(group)) for group in senses.values())


def _is_own(sense: Sense) -> bool:
    return bool(sense[_ENTRY] == sense["ROOT"])


def _are_one(first: Sense, second: Sense) -> bool:
    return _is_own(first) != _is_own(second) and not set(first[_FORMS]).isdisjoint(second[_FORMS])


def _senses(form: Syntax, forms: Collection[str]) -> Iterator[Sense]:
    """One sense for each spelling in an entry: WALKED is both PST and :EN."""
    word, head, *rest = form.items
    spelling = str(word.value)
    features: dict[str, Value] = dict.fromkeys(_own_forms(head), spelling)
    variants = {spelling: _own_forms(head)}
    for name, value in map(_feature, rest):
        features[name] = value
        for variant in as_list(value) if name in forms else ():
            variants.setdefault(str(variant), []).append(name)
    shared = {**features, "CTGY": head.head, _ROOT: features.get("ROOT", spelling)}
    for variant, names in variants.items():
        yield {**shared, "ROOT": variant, _FORMS: tuple(names), _ENTRY: spelling}


def _feature(form: Syntax) -> tuple[str, Value]:
    if form.head is None or type(form.value) is Dotted:
        raise form.error(f"expected (feature value), such as (PL BOYS), not {brief(form.value)}")
    return form.head, collapse(form.value[1:]) if form.value[1:] else T


class Vocabulary(frozenset[str]):
    """The words that arcs spell out, with what else the grammar's own files say about words."""

    entries: Sequence[Syntax]
    asked: Collection[str]

    def __new__(
        cls, words: Iterable[str], entries: Sequence[Syntax], asked: Collection[str]
    ) -> Self:
        vocabulary = super().__new__(cls, words)
        vocabulary.entries, vocabulary.asked = entries, asked
        return vocabulary


@dataclass(frozen=True, eq=False, kw_only=True)
class ModelWithLexicon(Model):
    """A model's `words` are all that its scanner is told, so a LEXICON call travels with them."""

    vocabulary: Vocabulary

    @cached_property
    def words(self) -> frozenset[str]:
        return self.vocabulary


def scanner(lexicon: Lexicon, words: Iterable[str]) -> Scanner:
    if isinstance(lexicon, TexasLexicon) and isinstance(words, Vocabulary):
        lexicon = TexasLexicon([words.entries, *lexicon.files], words.asked)
    return Scanner(lexicon, words)
