"""The tokens of ordinary prose: contractions, numbers, dates, quoted names and listed phrases."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from datetime import date
from unicodedata import normalize

from gatn.lexicon.entries import FORMS, Lexicon, Sense, is_root, key_of
from gatn.lexicon.inflection import spellings
from gatn.lexicon.open_vocabulary import OpenLexicon, Setting
from gatn.lexicon.tokens import STOPS, Scanner, Word
from gatn.lisp.values import T

_LETTERS = r"[\w\u0300-\u036f]+"
#: An abbreviation that ends a name, and may end the sentence too.
COMPANY = "(?:Inc|Corp|Ltd|Co|Bros)"
#: A name in quotes. A quotation mark inside it is written twice.
QUOTED = r"""(?<!“)["“](?:[^"“”]++|""|““|””)*["”]"""
#: After these, what is in quotes may be a noun.
_BEFORE_A_NOUN = frozenset(("A", "AN", "ANOTHER", "THE", "EVERY", "EACH", "NO", "SOME", "'S"))
_TOKEN = re.compile(
    rf"""{QUOTED}|(?<=["”])['’]s\b"""
    r"|\b[a-z]{2,9}://\S*[\w/]"
    r"|(?<!\w)(?:Mrs?|Ms|Dr|Prof|St|Mt|Jr|Sr|[A-HJ-W])\.(?=\s+\S)|(?:[A-Za-z]\.){2,}"
    rf"|(?<!\w){COMPANY}\.(?=\s*\S)(?!\w)"
    r"|(?:\d{4}-\d\d-\d\d|\d\d?:\d\d|(?<![\w)])-?\d{1,3}(?:,\d{3})+(?:\.\d+)?)(?![\w-])"
    rf"|(?<![\w)])-\d+(?:\.\d+)?|{_LETTERS}(?:['’.@&/+_-]{_LETTERS})*(?:\+\+|#)?|\S"
)
_CONTRACTION = re.compile(r"(?i)(.+?)(n['’]t|['’](?:s|re|ve|ll|d|m)|(?<=^can)not|(?<=^what)s)")
_CLIPPED = {"CA": "can", "WO": "will", "SHA": "shall"}
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,29}|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,9})(\.[0-9]+)?")
_WITH_ENDING = re.compile(r"([0-9]{1,30}(?:\.[0-9]+)?)([^\W\d]+)")
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_CLOCK = re.compile(r"[0-9]{1,2}:[0-5][0-9]")
#: The start of an email address, a URL, a file's name or an identifier.
ADDRESS = re.compile(r"[^\s@_:.]*+(?:@|_|://|\.[^\W\d]{2})")
_REMEMBERED = 100_000


def spaced(text: str) -> list[str]:
    """The tokens of a text, cut without a lexicon."""
    cuts = [(token, _CONTRACTION.fullmatch(token)) for token in _TOKEN.findall(text)]
    return [part for token, parts in cuts for part in (parts.groups() if parts else (token,))]


def scanner_for(lexicon: Lexicon, spelt_out: Iterable[str] = ()) -> Scanner:
    kind = ProseScanner if isinstance(lexicon, OpenLexicon) else Scanner
    return kind(lexicon, spelt_out)


def _is_in_quotes(token: str) -> bool:
    return len(token) > 1 and token[0] in '"“'


def _perhaps_a_noun(before: Word, word: Word) -> Word:
    """A phrase keeps its quotes, so that a "non admin" is not taken for a kind of admin."""
    is_placed = before.key in _BEFORE_A_NOUN or "ORDINAL" in before.by_category
    if not (is_placed and _is_in_quotes(word.typed)):
        return word
    whole = word.senses[0]["ROOT"]
    noun = {"CTGY": "N", "ROOT": whole[1:-1] if whole[1:-1].isalnum() else whole, "NUM": "SING"}
    return Word(word.typed, word.atom, (noun, *word.senses))


class ProseScanner(Scanner):
    lexicon: OpenLexicon

    def __init__(self, lexicon: Lexicon, spelt_out: Iterable[str] = ()) -> None:
        super().__init__(lexicon, spelt_out)
        self._cuts: dict[Setting, dict[str, tuple[Word, ...]]] = {one: {} for one in Setting}
        #: The listed phrases in all their forms, as keys, by their first word; longest first.
        self._phrases: dict[str, list[list[str]]] = {}
        #: Those that are phrases only at the start: "tell me", but not "they tell me".
        listed = lexicon.entries.items()
        self._openers = [key.split() for key, (_, senses) in listed if "OPENER" in senses[0]]
        for phrase in sorted(self._listed_phrases(), key=len, reverse=True):
            self._phrases.setdefault(phrase[0], []).append(phrase)

    def scan(self, sentence: str) -> list[Word]:
        is_caseless = sentence.islower() or sentence.isupper()
        later = Setting.CASELESS if is_caseless else Setting.LATER
        setting = Setting.CASELESS if is_caseless else Setting.FIRST
        words: list[Word] = []
        for token in _TOKEN.findall(sentence):
            words += self._cuts[setting].get(token) or self._split(token, setting)
            setting = later
        while len(words) > 1 and words[-1].key in STOPS and words[-2].key in STOPS:  # ?! or ...
            del words[-2 if words[-1].key == "?" else -1]
        if '"' in sentence or "“" in sentence:
            words[1:] = map(_perhaps_a_noun, words, words[1:])
        if self._phrases.keys().isdisjoint([word.key for word in words]):
            return words
        return self._with_phrases(words, later)

    def look_up(self, typed: str) -> Word:
        return self._word(typed, Setting.CASELESS)

    def forget(self) -> None:
        super().forget()
        for cuts in self._cuts.values():
            cuts.clear()

    def _split(self, token: str, setting: Setting) -> tuple[Word, ...]:
        later = Setting.LATER if setting is Setting.FIRST else setting
        parts = None
        if not self._is_listed(token) and token[0] not in '"“':
            parts = _CONTRACTION.fullmatch(token)
            amount = _WITH_ENDING.fullmatch(token)  # 20kg
            if amount and any("UNIT" in one for one in self.lexicon.listed(key_of(amount[2]))):
                parts = amount
        words = [self._word(token, setting)] if parts is None else []
        if parts is not None:
            whole = _CLIPPED.get(parts[1].upper()) if parts[2][0] in "nN" else None
            ending = "'s" if parts[2].lower() == "s" else parts[2]
            first, second = self._word(whole or parts[1], setting), self._word(ending, later)
            first.typed, second.typed = parts[1], parts[2]
            words = [first, second]
        if len(self._cuts[setting]) > _REMEMBERED:
            self.forget()
        cut = self._cuts[setting][token] = tuple(words)
        return cut

    def _word(self, typed: str, setting: Setting) -> Word:
        plain = typed if typed.isascii() else normalize("NFC", typed)
        if plain[-1:] == "." and re.fullmatch(COMPANY, plain[:-1]):
            plain = plain[:-1]
        senses = self._literal(plain) or self.lexicon.senses_of(plain, setting)
        return Word(typed, key_of(typed).lower(), senses)

    def _literal(self, token: str) -> tuple[Sense, ...]:
        """The sense of a token that spells its own value."""
        if _is_in_quotes(token):
            name = " ".join(token[1:-1].split())
            key = key_of(re.sub(r'(["“”])\1', r"\1", name))
            return ({"CTGY": "NPR", "ROOT": f'"{name}"', "KEY": key, "LATER": T, "QUOTED": T},)
        if number := _NUMBER.fullmatch(token):
            digits = token.replace(",", "")
            value = float(digits) if number[1] else int(digits)
            return ({"CTGY": "NUMBER", "ROOT": int(value) if value % 1 == 0 else value},)
        ordinal = _WITH_ENDING.fullmatch(token)
        if ordinal and ordinal[2].lower() in ("st", "nd", "rd", "th") and ordinal[1].isdigit():
            return ({"CTGY": "ORDINAL", "ROOT": token.lower(), "VALUE": int(ordinal[1])},)
        if _CLOCK.fullmatch(token):
            hours, minutes = map(int, token.split(":"))
            return ({"CTGY": "CLOCK", "ROOT": token, "HOURS": hours + minutes / 60},)
        if _ISO_DATE.fullmatch(token):
            try:
                return ({"CTGY": "DATE", "ROOT": date.fromisoformat(token)},)
            except ValueError:
                return ()
        is_code = token[:1].isdigit() and not any(map(str.isalpha, token))  # 007, 555-0100
        if is_code or (token[:1].isalnum() and ADDRESS.match(token) and not self._is_listed(token)):
            return ({"CTGY": "NPR", "ROOT": token, "KEY": key_of(token), "LATER": T, "CODE": T},)
        tens, _, units = token.upper().partition("-")
        halves = [one for key in (tens, units) for one in self.lexicon.listed(key)]
        values = [one["ROOT"] for one in halves if one["CTGY"] == "NUMBER"]
        return ({"CTGY": "NUMBER", "ROOT": sum(values)},) if len(values) == 2 else ()

    def _is_listed(self, token: str) -> bool:
        return bool(self.lexicon.listed(key_of(token)))

    def _listed_phrases(self) -> Iterator[list[str]]:
        for key, (spelling, senses) in self.lexicon.entries.items():
            if " " in key:
                forms = [
                    form for one in filter(is_root, senses) for form in FORMS.get(one["CTGY"], ())
                ]
                inflected = [one for form in forms for one in spellings(spelling, form)]
                yield from (key_of(one).split() for one in (key, *inflected))

    def _with_phrases(self, words: list[Word], setting: Setting) -> list[Word]:
        keys, at = [word.key for word in words], 0
        joined: list[Word] = []
        while at < len(words):
            for phrase in self._phrases.get(keys[at], ()):
                is_opening = at == (keys[0] == "PLEASE")
                if keys[at : at + len(phrase)] == phrase and (
                    is_opening or phrase not in self._openers
                ):
                    typed = " ".join([word.typed for word in words[at : at + len(phrase)]])
                    here = Setting.FIRST if setting is Setting.LATER and not at else setting
                    joined += self._cuts[here].get(typed) or self._split(typed, here)
                    at += len(phrase)
                    break
            else:
                joined.append(words[at])
                at += 1
        return joined
