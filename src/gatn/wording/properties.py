"""The grammar that a property's shape calls for.

A noun has its frame at once. For a verb or an adjective, the grammar is given a sample sentence,
so that a triple gets just the arcs that its sentence would.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from gatn.lexicon import word_tables
from gatn.lexicon.entries import Lexicon, Sense, key_of
from gatn.lexicon.inflection import Form
from semnet.rdf.frames import DEFINITE, OBJECT, SUBJECT, Frame

#: The arc for the noun in a name such as speaksLanguage. It is not said.
KIND = "KIND"
_ARTICLES = ("a", "an", "the")
_COPULAS = ("is", "are", "was", "were")
#: Participles that tell how a thing is. The others tell what was done to it.
_STATES = frozenset(
    """affiliate associate base call compose connect contain cover dedicate define derive employ
    govern head headquarter hold house include interest involve know lead link locate maintain make
    manage marry name operate own relate represent require run serve situate speak supervise
    surround teach use""".split()  # noqa: SIM905
)
#: Verbs whose past before a preposition is no passive: diedIn, but not foundedIn.
_DEEDS = frozenset(
    """act appear arrive belong come compete contribute die fight graduate happen live move occur
    originate participate perform play reside retire star stay study travel vote work""".split()  # noqa: SIM905
)
#: Plurals that could be verbs, but seldom are in a graph: awards, but not borders.
_THINGS = frozenset(
    """address alias award battle benefit book branch campus category channel color colour comment
    credit document episode fee file game genre grade headquarter honor honour image index interest
    issue item keyword label level material module note operation option order page part phone photo
    picture point position price prize product program project record result review right role room
    sale school score season service size skill source sport stage state style subject system tag
    task team term title tool topic track type value vote war""".split()  # noqa: SIM905
)


def noun_frame(words: list[str], is_of_subject: bool = True) -> Frame:
    """ "Sue is the mother of Tom", where Tom is the triple's subject or else its object."""
    member, owner = (OBJECT, SUBJECT) if is_of_subject else (SUBJECT, OBJECT)
    arcs = ("MEMBER", member), ("CLASS", noun_of(words)), ("OF", owner)
    return Frame(arcs, (DEFINITE,) if is_of_subject else ())


def noun_of(words: list[str]) -> str:
    """In the singular, unless it is a phrase such as "number of pages"."""
    *first, last = words
    lemmas = word_tables.lemmas(last, "noun")
    # The tables lack many a compound whose end they have: starships.
    ends = [last[at:] for at in range(3, len(last) - 4) if not word_tables.is_listed(last)]
    if any(last[-1] == "s" and word_tables.lemmas(end, "noun") == [end[:-1]] for end in ends):
        lemmas = [last[:-1]]
    if lemmas and last not in lemmas and not {"of", "in", "per"}.intersection(first):
        last = lemmas[0]
    # A dictionary word that a name splits at a capital: hasGrandParent.
    if first and word_tables.lemmas(first[-1] + last, "noun") and first[-1] in ("grand", "step"):
        last = first.pop() + last
    noun = " ".join([*first, last])
    return noun.lower() if noun.isupper() else noun


class Shapes:
    def __init__(self, lexicon: Lexicon, meaning: Callable[[str], Frame | None]) -> None:
        self._lexicon = lexicon
        self._meaning = meaning

    def frame(self, words: list[str], has_literals: bool) -> Frame:
        first, *rest = words
        if first in ("has", "have") and rest:
            while rest[1:] and (rest[0] in (*_ARTICLES, "its") or self._is(rest[0], "PREP")):
                del rest[0]
            return noun_frame(rest)
        body = rest if first in _COPULAS and rest else words
        body = body[1:] if body[0] in _ARTICLES and body[1:] else body
        for predicate in self._predicates(words, body, has_literals):
            if frame := self._meaning(" ".join(predicate)):
                return frame
        if body is words and not has_literals and (frame := self._verb_and_noun(words)):
            return frame
        if len(body) > 1 and body[-1] == "of":
            return noun_frame(body[:-1], is_of_subject=False)
        if len(body) > 1 and self._is(body[-1], "PREP") and self._is(body[-2], "N"):
            noun = noun_of(body[:-1])  # isPartnerIn
            return Frame((("MEMBER", SUBJECT), ("CLASS", noun), (body[-1].upper(), OBJECT)))
        return noun_frame(body)

    def _verb_and_noun(self, words: list[str]) -> Frame | None:
        """speaksLanguage, worksForCompany, locatedInCity."""
        cut = 2 if words[1:] and self._is(words[1], "PREP") else 1
        verb, noun = words[:cut], words[cut:]
        senses = [one for one in self._senses(words[0], "V") if one["ROOT"] != words[0]]
        # In preferredLanguage and spokenLanguage, the participle is an adjective.
        is_finite = cut == 2 or not words[0].endswith(("ed", "en", "wn"))
        is_verb = is_finite and any("TENSE" in one or "PPRT" in one for one in senses)
        if not (is_verb and noun and self._is(noun[-1], "N")) or "of" in words:
            return None
        for predicate in self._predicates(verb, verb, False):
            if frame := self._meaning(" ".join(predicate)):
                return Frame((*frame.arcs[:-1], (KIND, noun_of(noun)), frame.arcs[-1]))
        return None

    def _predicates(
        self, words: list[str], body: list[str], has_literals: bool
    ) -> Iterator[list[str]]:
        """The verb phrases that the words may be, likeliest first."""
        head, has_copula = body[0], words[0] in _COPULAS and len(words) > 1
        is_prepositional = self._is(body[-1], "PREP")
        if len(body) > 3 or not (len(body) == 1 or is_prepositional):
            return
        verbs = self._senses(head, "V")
        participle = next((one for one in verbs if "PPRT" in one and one["ROOT"] != head), None)
        if body[-1] == "of" and not participle:
            # "Afraid of" and "part of" are said with no article, and "mother of" with one.
            if head == "part" or (self._is(head, "ADJ") and not self._is(head, "N")):
                yield ["is", *body]
            elif not self._is(head, "N") and any(one.get("NUM") == "SING" for one in verbs):
                yield body
        elif has_copula:
            if not self._is(body[-2 if is_prepositional and body[1:] else -1], "N") or participle:
                yield [words[0], *body]
        elif participle and is_prepositional:
            if body[-1] != "by" and participle["ROOT"] in _DEEDS:
                yield body
            yield ["is" if participle["ROOT"] in _STATES else "was", *body]
        elif any(one.get("TENSE") == "PAST" and one["ROOT"] != head for one in verbs):
            if not self._is(head, "N"):
                yield ["was", *body, "in"] if has_literals else body
        elif any(one.get("NUM") == "SING" for one in verbs):
            is_noun = any(one["ROOT"] in _THINGS for one in verbs) or any(
                "PERSON" in one or "RELATION" in one for one in self._senses(head, "N")
            )
            if is_prepositional or not (is_noun or (has_literals and self._is(head, "N"))):
                yield body
        elif is_prepositional:
            if len(body) == 1 or self._is(head, "ADJ") or self._is(" ".join(body), "PREP"):
                yield ["is", *body]
            elif verbs and not self._is(head, "N"):
                yield [self._lexicon.inflect(head, Form.THIRD_PERSON), *body[1:]]

    def _senses(self, word: str, category: str) -> list[Sense]:
        senses = self._lexicon.senses(key_of(word))
        return [
            one for one in senses if one["CTGY"] == category and not {"RARE", "NEW"} & one.keys()
        ]

    def _is(self, word: str, category: str) -> bool:
        return bool(self._senses(word, category))
