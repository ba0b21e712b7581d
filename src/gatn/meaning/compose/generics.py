""" "Dogs bark" and "a dog is an animal" are about every dog. "Dogs barked" is about some."""

from __future__ import annotations

from dataclasses import replace

from gatn.meaning import sources
from gatn.meaning.draft import Draft
from gatn.meaning.messages import Message, Refusal
from gatn.meaning.phrases import Clause, Not, NounPhrase, Phrase, Roles, first_verb

_MODALS_OF_RULES = ("can", "may", "must", "should", "shall", "ought")


def generalised(d: Draft, subject: NounPhrase, predicate: Phrase) -> NounPhrase:
    """The subject with "every", if that is what it means."""
    if subject.kind in ("AND", "OR"):
        parts = [generalised(d, part, predicate) for part in subject.parts]
        return replace(subject, parts=tuple(parts))
    if not (_may_be_generic(d, subject) and _is_generic(d, subject, first_verb(predicate).roles)):
        return subject
    # "Every cat is not a bird" would be taken for "not every".
    if isinstance(predicate, Not) and subject.determiner == "a":
        return subject.determined("EVERY", "a")
    if d.words.is_whole(subject):
        return subject.determined("EVERY", "everyone" if subject.head == "person" else "everything")
    if subject.kind == "THE":
        return subject.determined("EVERY", "the")
    word = "all" if subject.is_plural else "every"
    return subject.determined("EVERY", word if subject.determiner else "")


def as_indefinite(d: Draft, phrase: NounPhrase) -> NounPhrase:
    if d.words.is_whole(phrase):
        return phrase.determined("SOME", "someone" if phrase.head == "person" else "something")
    return phrase.determined("SOME", "a" if phrase.number == "SING" and phrase.determiner else "")


def is_activity(d: Draft, phrase: NounPhrase) -> bool:
    """Smoking is one thing, as if that were its name."""
    is_bare = phrase.kind == "BARE" and phrase.number == "SING" and not phrase.modifiers
    return is_bare and d.words.has(phrase.head, "PRESPRT")


def _may_be_generic(d: Draft, subject: NounPhrase) -> bool:
    is_indefinite = subject.kind in ("BARE", "SOME", "ANY")
    if not (is_indefinite or _is_whole_class(d, subject) or _is_anyones(d, subject)):
        return False
    if d.asking == "WH" and sources.speaks_of_listed(d, subject):
        return False
    return not (d.is_after_if or d.box.purpose == "CONDITION")


def _is_generic(d: Draft, subject: NounPhrase, roles: Roles) -> bool:
    modal = roles.word("MODAL")
    is_present = roles.word("TENSE") == "present" and not roles.has("ASPECT")
    is_defining = is_present and (roles.has("IS") or roles.word("VERB") == "have")
    if subject.kind == "ANY":
        if d.is_fact and not (is_present or modal or subject.modifiers):
            raise Refusal("ANY-EVENT", subject.words)
        return d.is_asserting or (d.utterance.is_declared and d.subject is None)
    if is_activity(d, subject):
        return False
    if _is_anyones(d, subject) and not modal:
        return is_defining
    if subject.kind in ("BARE", "THE"):
        return is_present or modal not in ("", "will")
    if subject.determiner not in ("a", "someone", "something"):
        return False
    if (is_present or modal) and _has_relative(subject):
        return True
    if subject.determiner != "a":
        return False
    if modal:
        return modal in _MODALS_OF_RULES
    if is_present and not is_defining and d.is_fact and not (d.asking or roles.has("RELATION")):
        d.remark(Message("TAKEN-FOR-ONE", NOUN=subject.noun))
    return is_defining


def _is_anyones(d: Draft, phrase: NounPhrase) -> bool:
    """The owner of a dog, a person's mother's brother."""
    while phrase.kind == "THE" and d.is_asserting and (phrase := phrase.owner):
        if phrase.determiner == "a":
            return True
    return False


def _is_whole_class(d: Draft, phrase: NounPhrase) -> bool:
    """ "The tenants", where no group of them has been spoken of."""
    return (
        phrase.kind == "THE"
        and phrase.is_plural
        and phrase.size is None
        and d.words.is_person(phrase.head)
        and phrase.owner.kind not in ("NAME", "PRONOUN")
        and not d.k.has(phrase.noun, "NOUN-")
    )


def _has_relative(phrase: NounPhrase) -> bool:
    """A clause, and not only a place: "a dog that barks", but not "a dog in the garden"."""
    clauses = [one.value for one in phrase.modifiers.only("THAT") if isinstance(one.value, Clause)]
    is_clause = any(not first_verb(one).roles.has("RELATION") for one in clauses)
    return is_clause or phrase.modifiers.has("WHO")
