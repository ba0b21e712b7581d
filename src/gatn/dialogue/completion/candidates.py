"""The words that start with some letters: known names, words in use, and then the lexicon's.

The network is searched afresh each time, so there is no index to keep in step with it.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from enum import Enum, auto
from functools import lru_cache
from itertools import chain, islice
from typing import NamedTuple, TypeAlias

from gatn.grammar.model import Model
from gatn.lexicon import word_tables
from gatn.lexicon.entries import FORMS, Sense, key_of
from gatn.lexicon.inflection import ADJECTIVE_FORMS
from gatn.lexicon.open_vocabulary import OpenLexicon
from gatn.lexicon.tokens import Scanner, Word
from gatn.toolkit.vocabulary import listed_terms, spelt_terms
from semnet import Network
from semnet.arcs import ArcTable
from semnet.network import contents_of

#: With an open vocabulary, the arcs that lead to words in use, and their category.
_IN_USE = {"CLASS": "N", "NOUN": "N", "SUBCLASS": "N", "SUPERCLASS": "N", "ADJ": "ADJ"}
_IN_USE |= {"VERB": "V", "ACT": "V", "MANNER": "ADV"}
_CONTENT = frozenset(["N", "V", "ADJ", "ADV"])
#: One word for each sense that an open vocabulary has without listing it.
_SPECIMENS = "so dog dogs sing sings sang sung singing big bigger biggest quickly Mary 2"
_CLITIC = re.compile(r"(?i)n't|'\w+|, .*")  # nobody types these after a space
_SPELT = "spelt out"  # a category that no grammar can name
_NAME = frozenset(["NPR"])
#: The order in which a lexicon's words are offered.
_ORDER = ("marks", "DET", "AUX", "PRO", "PREP", _SPELT, "others", "V", "N", "ADJ", "ADV", "NPR")
_MOST_TRIED = 300  # of one source
_NEWEST = 200


class Group(Enum):
    NAME = auto()
    IN_USE = auto()
    LISTED = auto()
    DICTIONARY = auto()


class Candidate(NamedTuple):
    group: Group
    text: str
    #: The categories that it is offered in; None for all that it has.
    categories: Collection[str] | None = None


#: Whether a word that is so spelt, or of one of these categories, has any chance.
Chance: TypeAlias = Callable[[str, Collection[str]], bool]


class Vocabulary:
    def __init__(self, model: Model, scanner: Scanner) -> None:
        self.scanner = scanner
        self._is_open = isinstance(scanner.lexicon, OpenLexicon)
        self._forms = lru_cache(maxsize=10_000)(self._forms_of)
        #: The lexicon's words as (key, text), sorted, by their categories.
        self._listed: dict[frozenset[str], list[tuple[str, str]]] = defaultdict(list)
        #: Its words by the roots of their senses.
        self._by_root: dict[str, list[str]] = defaultdict(list)
        #: Senses that between them stand for any word.
        self.senses: list[Sense] = []
        listed = self._open_words(model) if self._is_open else self._closed_words(model)
        for key, (text, senses) in sorted(listed.items(), key=lambda one: key_of(one[0])):
            self.senses += senses
            if not _CLITIC.fullmatch(text):
                spelt = [_SPELT] * (key in model.words)
                categories = frozenset([*[one["CTGY"] for one in senses], *spelt])
                self._listed[categories].append((key_of(text), text))
                for root in dict.fromkeys([key_of(one["ROOT"]) for one in senses]):
                    self._by_root[root].append(text)

    def starting(self, stem: str, network: Network, head: str, chance: Chance) -> list[Candidate]:
        """The words and phrases that start with the stem, as they would be typed after `head`."""
        table, key = contents_of(network).table, key_of(stem)
        if not self._is_open:
            found = [*self._from_lex_arcs(table, key), *self._from_lexicon(key, chance)]
            return sorted(found, key=lambda one: one.group.value)
        names = [Candidate(Group.NAME, one, _NAME) for one in _names(table, stem)]
        words = [*self._in_use(table, key), *self._from_lexicon(key, chance), *_from_tables(stem)]
        words.sort(key=lambda one: (one.group.value, one.text.upper() != key))
        is_upper = (head + stem).isupper() and len((head + stem).strip()) > 2
        if head and stem[:1].isupper() and not is_upper:
            # In the middle of a sentence, a capital is for a name, a month or a letter.
            words = [one for one in words if one.text[0].isupper() or one.group is Group.LISTED]
            words.sort(key=lambda one: not one.text[0].isupper())
        if stem[:1].isupper() or not head + stem:
            words = [one._replace(text=one.text[0].upper() + one.text[1:]) for one in words]
        # Any name can follow a name, to make a longer one, but that is seldom meant.
        follows_name = any(_is_name(word, table) for word in self.scanner.scan(head)[-1:])
        found = [*words, *names] if follows_name and not stem else [*names, *words]
        return [one._replace(text=one.text.upper()) for one in found] if is_upper else found

    def as_meant(self, words: list[Word], network: Network) -> list[Word]:
        """A known name could be read as a noun or an adjective too, but it is not meant as one."""
        table = contents_of(network).table
        return [
            narrowed(word, word.by_category.keys() - _CONTENT)
            if self._is_open and _is_name(word, table)
            else word
            for word in words
        ]

    def _closed_words(self, model: Model) -> dict[str, tuple[str, tuple[Sense, ...]]]:
        terms = [*spelt_terms(model, self.scanner).values(), *listed_terms(self.scanner)]
        return {one.word.key: (one.text, one.word.senses) for one in terms}

    def _open_words(self, model: Model) -> dict[str, tuple[str, tuple[Sense, ...]]]:
        self.senses += [one for word in self.scanner.scan(_SPECIMENS) for one in word.senses]
        words: dict[str, tuple[str, tuple[Sense, ...]]] = {}
        for key, (spelling, senses) in self.scanner.lexicon.entries.items():
            is_name = all(one["CTGY"] == "NPR" for one in senses)
            text = "I" if key == "I" else spelling.title() if is_name else spelling
            words[key] = text, senses
        return {**{key: (key.lower(), ()) for key in sorted(model.words)}, **words}

    def _from_lexicon(self, key: str, chance: Chance) -> Iterator[Candidate]:
        """Function words come first. An open vocabulary's others wait for a first letter."""
        found: list[tuple[int, str, Candidate]] = []
        for categories, words in self._listed.items():
            is_minor = self._is_open and categories <= _CONTENT | _NAME
            group = Group.DICTIONARY if is_minor else Group.LISTED
            meant = categories if key or not self._is_open else categories - _CONTENT - _NAME
            start = bisect_left(words, (key,))
            end = len(words) if _SPELT in categories else start + _MOST_TRIED
            for word, text in words[start:end] if key or not is_minor else ():
                if word.startswith(key) and chance(text, meant):
                    candidate = Candidate(group, text, meant if self._is_open else None)
                    found.append((_rank(text, meant), word, candidate))
        return (candidate for *_, candidate in sorted(found, key=lambda one: one[:2]))

    def _from_lex_arcs(self, table: ArcTable, key: str) -> Iterator[Candidate]:
        """Shapiro's grammars reach each word that they have used by the arc LEX."""
        for root in _roots(table, "LEX", key):
            for text in self._by_root.get(key_of(root), ()):
                if key_of(text).startswith(key):
                    is_name = "NPR" in self.scanner.word(text).by_category
                    yield Candidate(Group.NAME if is_name else Group.IN_USE, text)

    def _in_use(self, table: ArcTable, key: str) -> Iterator[Candidate]:
        for label, category in _IN_USE.items():
            for root in _roots(table, label, key):
                for text in self._forms(root, category):
                    if key_of(text).startswith(key):
                        yield Candidate(Group.IN_USE, text, [category])

    def _forms_of(self, root: str, category: str) -> list[str]:
        """A verb's particle is a word of its own."""
        root = root.split(" ")[0] if category == "V" else root
        forms = [form for form in FORMS.get(category, ()) if form not in ADJECTIVE_FORMS]
        return list(dict.fromkeys([root, *[self.scanner.lexicon.inflect(root, f) for f in forms]]))


def narrowed(word: Word, categories: Collection[str] | None) -> Word:
    senses = [one for one in word.senses if categories is None or one["CTGY"] in categories]
    return word if len(senses) == len(word.senses) else Word(word.typed, word.atom, tuple(senses))


def _names(table: ArcTable, stem: str) -> list[str]:
    """The one that is typed in full, and then the newest. OPENS leads to a name's first words."""
    opening = key_of(stem.rpartition(" ")[0])
    opened = (
        name for one in table.ends(opening, "OPENS-")[::-1] for name in table.ends(one, "NAME")
    )
    exact = [table.ends(one, "NAME") for one in table.ends(key_of(stem), "KEY-")]
    matching = _matching(opened if opening else _targets(table, "NAME"), stem)
    return list(dict.fromkeys([*map(str, chain(*exact)), *islice(matching, _MOST_TRIED)]))


def _is_name(word: Word, table: ArcTable) -> bool:
    """Whether it is a known or a listed name, and is either no common word or has a capital."""
    name = next(iter(word.by_category.get("NPR", ())), {})
    is_known = "LISTED" in name or bool(name and table.ends(word.key, "KEY-"))
    has_capital = "CASELESS" not in name and word.typed[0].isupper()
    return is_known and (has_capital or "COMMON" not in name)


def _rank(text: str, categories: Collection[str]) -> int:
    if not text[0].isalnum():
        return 0 if text in ".?," else len(_ORDER)
    ranks = [_ORDER.index(one if one in _ORDER else "others") for one in categories]
    return min(ranks)


def _roots(table: ArcTable, label: str, key: str) -> list[str]:
    """An ending may change a root's last letters. An irregular form is found if its root is new."""
    spelt_alike = _matching(_targets(table, label), key[: max(len(key) - 4, 1)]) if key else ()
    exactly = _matching(_targets(table, label), key) if len(key) > 1 else ()
    newest = _matching(_targets(table, label), "")
    return list(dict.fromkeys(chain(*[islice(s, _NEWEST) for s in (exactly, spelt_alike, newest)])))


def _targets(table: ArcTable, label: str) -> Iterable[object]:
    """Newest first."""
    return reversed(table.starts(f"{label}-")) if table.is_plain(label) else ()  # type: ignore[call-overload]


def _matching(terms: Iterable[object], stem: str) -> Iterator[str]:
    words: Iterator[str] = filter(str.__instancecheck__, terms)  # type: ignore[arg-type]
    return filter(re.compile(re.escape(stem), re.IGNORECASE).match, words)


def _from_tables(stem: str) -> Iterator[Candidate]:
    """The shortest are the likeliest."""
    forms, start = _all_forms() if stem else [], stem.lower()
    found = forms[bisect_left(forms, start) : bisect_left(forms, start + "\U0010ffff")]
    for text in sorted(found, key=len)[:_MOST_TRIED]:
        yield Candidate(Group.DICTIONARY, text, _CONTENT)


@lru_cache(maxsize=1)
def _all_forms() -> list[str]:
    return sorted([form for form in word_tables.all_forms() if form.isalpha() and len(form) > 2])
