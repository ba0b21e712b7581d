"""What a pronoun refers to: the first that fits, among a rule's variables, then the things of this
sentence, then those of earlier ones. Subjects come first."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from enum import IntEnum

from gatn.meaning.compose import quantifiers
from gatn.meaning.discourse import Referent
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import distinct
from gatn.meaning.knowledge import Knowledge, is_individual, is_variable
from gatn.meaning.messages import Message, Refusal
from gatn.meaning.phrases import NounPhrase
from gatn.meaning.things import gender, is_person, is_place
from semnet import Node
from semnet.nodes import Term


class Fit(IntEnum):
    NOT = 0
    PERHAPS = 1
    LIKELY = 2
    SURELY = 3


def as_possessor(phrase: NounPhrase) -> NounPhrase:
    is_plain = phrase.kind == "PRONOUN" and phrase.form != "OWN"
    return replace(phrase, form="POSSESSIVE") if is_plain else phrase


async def referent(d: Draft, pronoun: NounPhrase) -> Referent:
    d.use(pronoun)
    word = pronoun.head
    before = [x for part in pronoun.parts for x in await quantifiers.referents(d, part)][:1]
    if word in ("i", "you", "we"):
        if pronoun.form == "OBJECT" and d.k.end(d.subject, "SPEAKER") == word:
            raise Refusal("NEEDS-SELF", pronoun.words)
        found = speaker(d.k, word)
    elif (found := _first(d, word, before, Fit.LIKELY)) is None:
        found = _antecedent(d, pronoun)
    if word in ("he", "she"):
        d.mentions.called += ((found, word),)
    return d.mentions.refer_to(found)


def speaker(k: Knowledge, word: str) -> Referent:
    return k.newest(word, "SPEAKER-") or k.individual(SPEAKER=word)


def others(d: Draft, noun: str) -> list[Term]:
    """Who or what "else" leaves out: the subject, or those of its sort that were just named."""
    if d.subject is not None:
        return [d.subject]
    things = [x for x in d.mentions.in_order or d.discourse.latest if type(x) is Node]
    words = ("he", "she") if noun == "person" else ("it",)
    fitting = [x for x in things if any(_fit(d, word, x) >= Fit.LIKELY for word in words)]
    return [*(fitting or things)]


def _antecedent(d: Draft, pronoun: NounPhrase) -> Referent:
    word, form, mentions = pronoun.head, pronoun.form, d.mentions
    subject = [] if d.subject is None else [d.subject]
    candidates: list[Referent] = [*d.scope, *mentions.in_order, *mentions.recent]
    is_subjects = form == "REFLEXIVE" and bool(subject)
    if is_subjects or (form == "OWN" and _first(d, word, subject, Fit.PERHAPS) is not None):
        candidates = [*subject]
    elif form in ("POSSESSIVE", "SUBJECT", "OWN"):
        candidates = [*subject, *candidates]
    else:
        candidates = [x for x in candidates if x not in subject]
    if (found := _best(d, word, candidates)) is not None:
        mentions.found |= {pronoun.words}
        return found
    if is_subjects and word != "they":
        raise Refusal("WRONG-PRONOUN", pronoun.words, WORD=word)
    if is_subjects:
        return d.subject
    d.remark(Message("NEW-THING", DETERMINER=word))
    return d.k.individual(PRONOUN=word, PLURAL=word == "they")


def _best(d: Draft, word: str, candidates: Sequence[Referent]) -> Referent:
    """In the latest sentence a sure referent wins. Further back, a nearer likely one beats it."""
    spoken_of = (*d.mentions.in_order, *d.discourse.latest)
    variables = [x for x in candidates if is_variable(x)]
    subject = [x for x in candidates if x == d.subject and is_individual(x)]
    latest = [x for x in candidates if x in spoken_of]
    couple = _couple(d, [x for x in spoken_of if x in candidates]) if word == "they" else []
    for some, least in (
        *((variables, Fit.SURELY), (subject, Fit.LIKELY), (variables, Fit.PERHAPS)),
        *((couple, Fit.SURELY), (latest, Fit.SURELY)),
        *((candidates, Fit.LIKELY), (candidates, Fit.PERHAPS)),
    ):
        if (found := _first(d, word, some, least)) is not None:
            return found
    # "They" may be one person, whose gender is not known.
    ungendered = [x for x in latest if type(x) is Node and not gender(d.k, x)]
    return _first(d, "he", ungendered, Fit.PERHAPS) if word == "they" else None


def _first(d: Draft, word: str, candidates: Iterable[Referent], least: Fit) -> Referent:
    return next((x for x in candidates if _fit(d, word, x) >= least), None)


def _couple(d: Draft, latest: list[Referent]) -> list[Referent]:
    """ "John married Sue. They ...", if the last sentence has no plural."""
    is_someone = (("he", Fit.LIKELY), ("she", Fit.SURELY))
    people = distinct([x for x in latest if any(_fit(d, w, x) >= least for w, least in is_someone)])
    has_plural = any(_fit(d, "they", x) for x in latest)
    return [tuple(people)] if len(people) > 1 and not has_plural else []


def _fit(d: Draft, word: str, x: Referent) -> Fit:
    k = d.k
    if isinstance(x, (tuple, NounPhrase)):
        return _sure_if(word == "they")
    if type(x) is not Node or k.has(x, "SPEAKER"):
        return Fit.NOT
    if own := k.end(x, "PRONOUN") or ("they" if k.has(x, "PLURAL") else None):
        return _sure_if(word == own)
    if word == "they":
        return Fit.NOT if not is_variable(x) else Fit.SURELY if is_person(k, x) else Fit.PERHAPS
    if own := gender(k, x):
        return _sure_if(word == own)
    if _was_called_otherwise(d, word, x):
        return Fit.PERHAPS
    if is_person(k, x):
        return Fit.NOT if word == "it" else Fit.SURELY if is_variable(x) else Fit.LIKELY
    if not k.has(x, "NAME"):
        return Fit.SURELY if word == "it" else Fit.PERHAPS
    if is_place(k, x):
        return Fit.LIKELY if word == "it" else Fit.NOT
    return Fit.PERHAPS if word == "it" else Fit.LIKELY


def _sure_if(condition: bool) -> Fit:
    return Fit.SURELY if condition else Fit.NOT


def _was_called_otherwise(d: Draft, word: str, x: Node) -> bool:
    """Who was just "she" is hardly "he". That was a guess too, so it is not kept for longer."""
    called = next((w for y, w in (*d.mentions.called, *d.discourse.called) if y is x), word)
    return word in ("he", "she") and called != word and is_individual(x)
