"""WRDIZE and VERBIZE: a noun in a number, and the words of a verb group."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

from gatn.errors import GatnError, listed
from gatn.lexicon.entries import Lexicon
from gatn.lexicon.inflection import Form

_PLURAL = {
    **dict.fromkeys(("SING", "SG", "SINGULAR"), False),
    **dict.fromkeys(("PL", "PLUR", "PLURAL"), True),
}
_PASSIVE = {"ACT": False, "ACTIVE": False, "PASS": True, "PASSIVE": True}
_TENSES = {
    **dict.fromkeys(("PRES", "PRESENT"), "PRES"),
    "PAST": "PAST",
    **dict.fromkeys(("FUTR", "FUT", "FUTURE"), "FUTR"),
}
_PERSONS = {"1": 1, "2": 2, "3": 3, "P1": 1, "P2": 2, "P3": 3}
#: Each modal, with its past.
MODALS = {
    **{"can": "could", "may": "might", "will": "would", "shall": "should"},
    **{same: same for same in ("could", "might", "would", "should", "must", "ought")},
}
_AUXILIARIES = {
    "be": {Form.PAST_PARTICIPLE: "been", Form.PRESENT_PARTICIPLE: "being"},
    "have": {Form.THIRD_PERSON: "has", Form.PAST: "had"},
    "do": {Form.THIRD_PERSON: "does", Form.PAST: "did"},
}
_NO_ENTRIES = Lexicon()
Meaning = TypeVar("Meaning")


def wrdize(number: str, noun: str) -> str:
    """A noun in the number "sing" or "pl".

    >>> wrdize("pl", "ox")
    'oxen'
    """
    return noun_form(_NO_ENTRIES, number, _checked(noun))


def verbize(
    number: str,
    tense: str,
    voice: str,
    verb: str,
    *,
    person: int = 3,
    perfect: bool = False,
    progressive: bool = False,
    negated: bool = False,
    modal: str | None = None,
) -> list[str]:
    """A verb group, in the tense "past", "pres" or "futr" and the voice "act" or "pass".

    >>> verbize("sing", "past", "pass", "see")
    ['was', 'seen']
    >>> verbize("sing", "pres", "act", "go", negated=True)
    ['does', 'not', 'go']
    """
    group = VerbGroup(number, tense, voice, person, perfect, progressive, negated, modal)
    return group.words(_NO_ENTRIES, _checked(verb))


def noun_form(lexicon: Lexicon, number: str, lexeme: str) -> str:
    if _meaning("number", number, _PLURAL):
        return lexicon.inflect(lexeme, Form.PLURAL)
    return lexicon.spelling(lexeme, "N")


@dataclass(frozen=True)
class VerbGroup:
    number: str
    tense: str
    voice: str
    person: int | str = 3
    perfect: bool = False
    progressive: bool = False
    negated: bool = False
    modal: str | None = None

    def words(self, lexicon: Lexicon, lexeme: str) -> list[str]:
        """The first verb carries the tense, and each auxiliary decides the form of the next."""
        tense = _meaning("tense", self.tense, _TENSES)
        person = _meaning("person", self.person, _PERSONS)
        # "You" takes the verb forms of a plural.
        plural = _meaning("number", self.number, _PLURAL) or person == 2
        root = lexicon.spelling(lexeme, "V")
        is_be = root.lower() == "be"
        modal = self._modal(tense)
        auxiliaries = self._auxiliaries(modal, is_be)

        form = Form.THIRD_PERSON if person == 3 and not plural else None
        form = None if modal else Form.PAST if tense == "PAST" else form
        words = modal[:]
        for verb, next_form in auxiliaries:
            if verb == "be" and not words:
                words.append(_finite_be(tense, person, plural))
            else:
                words.append(_AUXILIARIES[verb][form] if form else verb)
            form = next_form
        if is_be:
            finite = _finite_be(tense, person, plural)
            words.append(finite if not words else _AUXILIARIES["be"][form] if form else "be")
        if self.negated:
            words.insert(1, "not")
        if root.isupper():
            words = [word.upper() for word in words]
        return words if is_be else [*words, lexicon.inflect(lexeme, form) if form else root]

    def _modal(self, tense: str) -> list[str]:
        if not self.modal:
            return ["will"] if tense == "FUTR" else []
        modal = str(self.modal).lower()
        if modal not in MODALS:
            raise GatnError(f"the modal must be {listed(MODALS)}, not {self.modal}")
        return [MODALS[modal] if tense == "PAST" else modal, *["to"] * (modal == "ought")]

    def _auxiliaries(self, modal: list[str], is_be: bool) -> list[tuple[str, Form | None]]:
        """Each auxiliary, with the form that it asks of the verb after it."""
        chain: list[tuple[str, Form | None]] = []
        if self.perfect:
            chain.append(("have", Form.PAST_PARTICIPLE))
        if self.progressive:
            chain.append(("be", Form.PRESENT_PARTICIPLE))
        if _meaning("voice", self.voice, _PASSIVE):
            chain.append(("be", Form.PAST_PARTICIPLE))
        if self.negated and not (chain or modal or is_be):
            chain.append(("do", None))
        return chain


def _finite_be(tense: str, person: int, plural: bool) -> str:
    if tense == "PAST":
        return "were" if plural else "was"
    return "are" if plural else "am" if person == 1 else "is"


def _meaning(what: str, given: object, meanings: Mapping[str, Meaning]) -> Meaning:
    key = str(given).upper()
    if key not in meanings:
        usual = {meaning: name for name, meaning in reversed(list(meanings.items()))}
        raise GatnError(f"the {what} must be {listed(reversed(usual.values()))}, not {given}")
    return meanings[key]


def _checked(word: object) -> str:
    if not isinstance(word, str) or not word.strip():
        raise GatnError(f"expected a word, not {word!r}")
    return word.strip()
