"""The standard lexicon, with the features UNTENSED and NUMBER that Woods's grammars ask for."""

from __future__ import annotations

from collections.abc import Iterable

from gatn.errors import Source
from gatn.lexicon.entries import Lexicon, Sense, key_of
from gatn.lexicon.file_format import entry
from gatn.lisp.reader import read
from gatn.lisp.values import NIL, T, truth


class WoodsLexicon(Lexicon):
    def senses(self, key: str) -> tuple[Sense, ...]:
        return tuple([self._completed(key, sense) for sense in super().senses(key)])

    def _completed(self, key: str, sense: Sense) -> Sense:
        """What an entry says of its own word stands; an inflected form does not inherit it."""
        implied = _implied(key, sense)
        return {**implied, **sense} if sense in self.listed(key) else {**sense, **implied}


def _implied(key: str, sense: Sense) -> Sense:
    number = {"NUMBER": sense["NUM"]} if "NUM" in sense else {}
    if sense["CTGY"] != "V":
        return number
    is_root = key_of(sense["ROOT"]).rstrip("0123456789") == key
    is_plain = sense.get("TENSE") == "PRES" and sense.get("PPRT", NIL) != T
    return {**number, "UNTENSED": truth(is_root and is_plain)}


def load(sources: Iterable[Source]) -> Lexicon:
    lexicon = WoodsLexicon()
    for source in sources:
        lexicon.extend(map(entry, read(source)))
    return lexicon
