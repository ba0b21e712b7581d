"""A lexicon that needs no entry for a common word, and guesses at a new one.

Entries give the function words, and add features to the others. Nouns, verbs, adjectives and
adverbs have their roots in lower case. A lexicon asks for this with a sense of category VOCABULARY.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from enum import IntEnum, auto

from gatn.lexicon import word_tables
from gatn.lexicon.entries import FEATURES, FORMS, Entry, Lexicon, Sense, is_root, key_of
from gatn.lexicon.entries import with_defaults as sense_for
from gatn.lexicon.inflection import Form, possible_roots, spellings
from gatn.lexicon.spelling import possible_stems
from gatn.lisp.values import NIL, T

_PARTS_OF_SPEECH = {"N": "noun", "V": "verb", "ADJ": "adj", "ADV": "adv"}
_SINGULAR_ENDING = re.compile(r"(?:ss|us|is|[^s])$")
_ADJECTIVE_ENDING = re.compile(
    r"(?:[^aeo]y|ful|less|ous|ive|ish|ic|[ai]ble|al|ed|like|proof|free)$"
)
_LONGEST_WORD = 60


class Setting(IntEnum):
    """Where a word stands, which decides what its capital, or the lack of one, shows."""

    FIRST = auto()
    LATER = auto()
    CASELESS = auto()  # in a sentence that is all in one letter case


class OpenLexicon(Lexicon):
    def extend(self, entries: Iterable[Entry]) -> None:
        """Senses with the same root merge, so that a word may stand in several lists."""
        merged: dict[str, dict[object, Sense]] = {}
        spelt: dict[str, str] = {}
        for spelling, senses in entries:
            key = key_of(spelling)
            if key not in merged:
                merged[key] = {_identity(sense): sense for sense in self.listed(key)}
            for sense in map(_in_own_case, senses):
                earlier = merged[key].get(_identity(sense), {})
                merged[key][_identity(sense)] = {**earlier, **sense}
            spelt[key] = spelling.lower() if spelling.isupper() else spelling
        for key in merged:
            self.entries.pop(key, None)
        # A sense that makes a word a synonym comes before the word's own.
        super().extend(
            Entry(spelt[key], tuple(sorted(senses.values(), key=lambda s: _is_own(s, key))))
            for key, senses in merged.items()
        )

    def senses(self, key: str) -> tuple[Sense, ...]:
        return self.senses_of(key.lower(), Setting.CASELESS)

    def senses_of(self, typed: str, setting: Setting) -> tuple[Sense, ...]:
        """What a word can be. A guess has the feature NEW, and a far-fetched one RARE."""
        listed = self.listed(key_of(typed))
        is_capital = _is_capital(typed, setting)
        if any(one["CTGY"] not in (*_PARTS_OF_SPEECH, "NPR") for one in listed) and not any(
            "OPEN" in one for one in listed
        ):
            closed = [one for one in listed if one["CTGY"] != "NPR"]
            is_name = is_capital and setting is Setting.LATER and typed != "I"
            if is_name or len(closed) < len(listed):
                return (*closed, self._name(typed, setting, True))
            return listed
        if not any(map(str.isalpha, typed)) or len(typed) > _LONGEST_WORD:
            return listed
        word = typed.lower().replace("’", "'")
        # "Does" is no plural of "doe".
        is_auxiliary = any(one["CTGY"] == "AUX" for one in listed)
        categories = ("V",) if is_auxiliary else FORMS
        found = [sense for category in categories for sense in self._analysed(word, category)]
        if word in word_tables.lemmas(word, "adv") and not self.root_sense(word, "ADV"):
            # "Plants need light" does not say how they need.
            is_doubtful = found and not word.endswith("ly")
            found.append(sense_for(word, {"CTGY": "ADV", **({"RARE": T} if is_doubtful else {})}))
        others = [one for one in listed if one["CTGY"] not in (*FORMS, "NPR")]
        name = self._name(typed, setting, bool(found or others))
        if is_capital and setting is Setting.LATER:
            found = [{**one, "PROPER": T} for one in self._capitalised(typed, found)]
        elif not (found or others):
            found = self._capitalised(word.capitalize(), []) if is_capital else [*_guesses(word)]
            if is_capital and all("NEW" in one for one in found):
                found = [{**one, "OTHER": one["ROOT"].capitalize()} for one in _guesses(word)]
        elif " " not in word and not is_auxiliary:
            found += _conversions(word, found)
        may_name = setting is Setting.LATER or not is_auxiliary
        return (*others, *found, *[name] * may_name)

    def _name(self, typed: str, setting: Setting, is_common: bool) -> Sense:
        listed = next((one for one in self.listed(key_of(typed)) if one["CTGY"] == "NPR"), None)
        is_capital = _is_capital(typed, setting)
        has_case = setting is not Setting.CASELESS and not typed.islower()
        spelling = typed if has_case else " ".join(map(str.capitalize, typed.split()))
        sense = {"CTGY": "NPR", "ROOT": spelling.replace("’", "'")}
        if listed:
            is_synonym = key_of(listed["ROOT"]) != key_of(typed)
            sense = {**listed, **({} if is_synonym else sense), "LISTED": T}
        sense["KEY"] = key_of(sense["ROOT"])
        if is_capital or setting is Setting.CASELESS:
            sense[setting.name] = T
        return {**sense, "COMMON": T} if is_common else sense

    def _capitalised(self, typed: str, common: list[Sense]) -> list[Sense]:
        """A noun or adjective that keeps its capital: a Swede, Canadian, an SSL link."""
        own = [one for kind in ("N", "ADJ") for one in self._analysed(typed, kind)]
        own = [{**one, "OTHER": one["ROOT"].lower()} for one in own if not one["ROOT"].islower()]
        is_abbreviation = typed.isupper() and len(typed) > 1
        if is_abbreviation and not common:
            return [sense_for(typed, {"CTGY": "N", "NEW": T})]
        if found := own + [one for one in common if one["CTGY"] in ("N", "ADJ")]:
            return found
        guesses = [one for one in _guesses(typed.lower()) if one["CTGY"] in ("N", "ADJ")]
        spelt = [(typed[: len(one["ROOT"]) - 1] + one["ROOT"][-1], one) for one in guesses]
        if is_abbreviation:  # "LED", which a knowledge base of format 1 may spell "LEd"
            return [{**one, "ROOT": typed, "OTHER": root} for root, one in spelt]
        return [{**one, "ROOT": root, "OTHER": one["ROOT"]} for root, one in spelt]

    def _analysed(self, word: str, category: str) -> list[Sense]:
        """The senses of one category. An inflected one comes first: "saw" is seldom a tool's."""
        key, part = key_of(word), _PARTS_OF_SPEECH[category]
        listed = [one for one in self.listed(key) if one["CTGY"] == category]
        if any("ONLY" in one for one in listed):
            return listed
        in_tables = word_tables.lemmas(word, part)
        likely = possible_roots(word) if " " in word and category == "N" else possible_stems(word)
        likely += [root.lower() for root in self.irregular_roots(key)]
        if " " in word and category == "V":
            first, rest = word.split(" ", 1)
            likely += [f"{root} {rest}" for root in possible_roots(first)]
        roots = [*in_tables, *[root for root in likely if self.root_sense(root, category)]]
        found: list[Sense] = []
        for root in dict.fromkeys([*[word] * any(map(is_root, listed)), *roots]):
            sense = self.root_sense(root, category) or _from_tables(root, category)
            features: dict[str, object] = {}
            for form in FORMS[category]:
                if key in map(key_of, self.declared_for(sense, form) or spellings(root, form)):
                    features = {**FEATURES[form], **features}
            found += [sense] * (root == word) + [{**sense, **features}] * bool(features)
        if not listed:
            found.sort(key=lambda sense: sense["ROOT"] == word)
            if category == "N" and word.endswith("s") and found and found[0]["ROOT"] != word:
                found = [sense for sense in found if sense["ROOT"] != word]
        return [*[one for one in listed if not is_root(one)], *found]

    def spelling(self, lexeme: object, category: str) -> str:
        return str(lexeme)


def _is_capital(typed: str, setting: Setting) -> bool:
    """Whether it starts with a capital that shows something, or nearly does, as iPhone."""
    return typed[:2] != typed[:2].lower() and setting is not Setting.CASELESS


def _from_tables(root: str, category: str) -> Sense:
    # The tables repeat the singular among the plurals of a noun that has a mass sense.
    (plurals,) = (category == "N" and word_tables.inflections(root, "noun")) or [[]]
    mass = {"MASS": "ALWAYS" if plurals[0] == root else "SOMETIMES"} if root in plurals else {}
    return sense_for(root, {"CTGY": category, **mass})


def _conversions(word: str, senses: list[Sense]) -> Iterator[Sense]:
    """A noun may be used as a verb, and a verb or its -ing form as a noun."""
    taken = {one["CTGY"] for one in senses}
    if "N" not in taken and any("PRESPRT" in one for one in senses):
        yield sense_for(word, {"CTGY": "N", "MASS": T, "GERUND": T})
    elif not any(one.get("TENSE") in ("PAST", "PASTP") for one in senses) and taken - {"ADV"}:
        others = [one for one in _guesses(word) if one["CTGY"] in {"N", "V"} - taken]
        yield from ({**one, "RARE": T} for one in others)


def _guesses(word: str) -> Iterator[Sense]:
    """What an unknown word may be, by its ending. OTHER is a second choice of root."""

    def guess(category: str, form: Form | None = None) -> Iterator[Sense]:
        stems = dict.fromkeys(possible_stems(word)) if form else (word,)
        roots = [
            one for one in stems if len(one) > 1 and (not form or word in spellings(one, form))
        ]
        # "Wumpuses" is hardly from "wumpuse", nor "blorpies" from "blorpie".
        roots.sort(key=lambda root: (root.endswith("ie"), len(root)))
        for root in roots[:1]:
            other = roots[1] if len(roots) > 1 else NIL
            features = FEATURES[form] if form else {}
            if form is Form.PAST:
                features = {**FEATURES[Form.PAST_PARTICIPLE], **features}
            yield sense_for(root, {"CTGY": category, "NEW": T, "OTHER": other, **features})

    if _SINGULAR_ENDING.search(word):
        if word.endswith("ly"):
            yield from guess("ADV")
        for sense in guess("ADJ"):
            yield {**sense, "LIKELY": T} if _ADJECTIVE_ENDING.search(word) or "-" in word else sense
        yield from guess("N")
        inflected = [*guess("V", Form.PAST), *guess("V", Form.PRESENT_PARTICIPLE)]
        yield from inflected or guess("V")
        if word.endswith("men"):
            yield sense_for(word[:-2] + "an", {"CTGY": "N", "NEW": T, "NUM": "PL"})
    else:
        yield from guess("N", Form.PLURAL)
        yield from guess("V", Form.THIRD_PERSON)
        yield from ({**one, "RARE": T} for one in guess("N"))


def _in_own_case(sense: Sense) -> Sense:
    """The reader gives symbols in upper case, which is not how they are written in prose."""
    root = sense["ROOT"]
    if not isinstance(root, str) or not root.isupper():
        return sense
    return {**sense, "ROOT": root.title() if sense["CTGY"] == "NPR" else root.lower()}


def _is_own(sense: Sense, key: str) -> bool:
    return sense["CTGY"] not in FORMS or key_of(sense["ROOT"]) == key


def _identity(sense: Sense) -> object:
    return sense["CTGY"], sense["ROOT"], sense.get("NUM"), sense.get("TENSE")
