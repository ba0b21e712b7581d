"""Sentences and verb phrases that mean what others do. Each function gives the other, or None."""

from __future__ import annotations

from dataclasses import replace

from gatn.meaning import sources
from gatn.meaning.draft import Draft
from gatn.meaning.phrases import (
    Clause,
    Do,
    Joined,
    Not,
    NounPhrase,
    Phrase,
    Role,
    Roles,
    be,
    first_verb,
    nominal_of,
    with_each_verb,
)
from gatn.meaning.reference import pronouns
from semnet import Node

#: The attempt in which "What is a poodle?" asks for the class that poodles are of.
AS_CLASS = "CLASS"


# "Be", either way round


async def turned_round(d: Draft, subject: NounPhrase, predicate: Phrase) -> Clause | None:
    """ "Tom's mother is Sue" says what "Sue is Tom's mother" does."""
    if subject.kind == "THE" and isinstance(predicate, Joined) and (names := _names(predicate)):
        d.use(*predicate.parts)
        return Clause(names, _with_nominal(predicate.parts[0], await _owner_first(d, subject)))
    if subject.kind == "THE" and isinstance(predicate, Do):
        roles = predicate.roles
        if _is_naming(d, predicate):
            d.use(predicate, *roles.only("TENSE", "VERB", "OBJECT"))
            described = Role("IS", await _owner_first(d, subject))
            return Clause(roles.phrase("OBJECT"), be(described))
        if (other := roles.phrase("THAN")).kind == "OWNERS":  # Kim's score is higher than Sam's.
            theirs = NounPhrase("THE", subject.number, subject.head, "the", words=other.words)
            roles = roles.replacing("THAN", theirs.modified(Role("OF", other.parts[0])))
            return Clause(subject, replace(predicate, roles=roles))
    if says_how_far(d, first_verb(predicate).roles):
        return None
    if _names_the_subject(d, subject, nominal := nominal_of(predicate)):
        return Clause(nominal, _with_nominal(predicate, await _owner_first(d, subject)))
    return None


def says_how_far(d: Draft, roles: Roles) -> bool:
    """ "The town is 5 miles north of Oslo" does not say what the town is."""
    is_amount = roles.phrase("IS").kind in ("VALUE", "COUNT")
    return is_amount and any(d.words.has(role.label, "MEASURED") for role in roles)


def _names(predicate: Joined) -> NounPhrase | None:
    """ "The owners are Ann and Bob" is read as two verb phrases."""
    parts = [part for part in predicate.parts if isinstance(part, Do)]
    names = tuple(map(nominal_of, parts))
    is_list = predicate.connective == "AND" and len(parts) == len(predicate.parts)
    if is_list and all(name.kind == "NAME" for name in names):
        return NounPhrase("AND", "PL", parts=names, words=predicate.words)
    return None


def _is_naming(d: Draft, verb: Do) -> bool:
    """The cat is called Tom."""
    name = verb.roles.phrase("OBJECT")
    return (
        name.kind == "NAME"
        and verb.label != "AGENT"
        and verb.roles.is_plain_present
        and d.words.has(verb.roles.word("VERB"), "NAMING")
        and not sources.names_listed(d, name)
    )


def _names_the_subject(d: Draft, subject: NounPhrase, nominal: NounPhrase) -> bool:
    """ "Who is Sue?" asks what she is."""
    if subject.kind == "WH":
        return d.words.is_whole(subject) and nominal.kind in ("NAME", "PRONOUN")
    if nominal.kind == "WH" and d.attempt != AS_CLASS:
        is_quality = d.words.has(nominal.head, "VALUES")
        return subject.kind in ("BARE", "SOME") or (subject.kind == "THE" and not is_quality)
    is_list = nominal.kind in ("AND", "OR", "ONE-OF") and nominal.parts[0].kind == "NAME"
    is_single = nominal.kind in ("NAME", "VALUE", "COUNT", "PRONOUN", "LETTER")
    return subject.kind == "THE" and (is_single or is_list)


async def _owner_first(d: Draft, phrase: NounPhrase) -> NounPhrase:
    """In "Her mother is Sue", "her" is not Sue."""
    if phrase.owner.kind != "PRONOUN":
        return phrase
    owner = await pronouns.referent(d, pronouns.as_possessor(phrase.owner))
    return phrase.owned_by(owner) if type(owner) is Node else phrase


def _with_nominal(predicate: Phrase, nominal: NounPhrase) -> Phrase:
    return with_each_verb(
        predicate, lambda verb: replace(verb, roles=verb.roles.replacing("IS", nominal))
    )


def as_mutual(d: Draft, subject: NounPhrase, predicate: Phrase) -> Phrase | None:
    """ "Ben and Carl are brothers" says that they are each other's."""
    nominal = nominal_of(predicate)
    if nominal.kind != "BARE" or nominal.owner or not d.words.has(nominal.head, "MUTUAL"):
        return None
    if any(one.is_plural or one.kind not in ("NAME", "LETTER", "PRONOUN") for one in subject.parts):
        return None
    each_others = Role("OF", NounPhrase("EACH-OTHER", "PL"))
    single = replace(nominal, kind="SOME", number="SING", determiner="a")
    return _with_nominal(predicate, single.modified(each_others, *nominal.modifiers))


# Duty and permission. What must be done may be done, so "must" is stored with both modals. Then its
# denial is "does not have to", and "must not" is the denial of "may".


def has_must(predicate: Phrase) -> bool:
    while isinstance(predicate, Joined):
        predicate = predicate.parts[0]
    return isinstance(predicate, Do) and predicate.roles.says("MODAL", "must")


def with_modal(d: Draft, predicate: Phrase, modal: str) -> Phrase:
    """In place of any auxiliary that is one. A hedge, such as "almost", stays."""

    def changed(verb: Do) -> Do:
        former = [one for one in verb.roles.only("MODAL") if d.words.has(one.value, "MODAL")]
        role = Role("MODAL", modal, words=sum([one.words for one in former], ()))
        return replace(verb, roles=Roles((role, *verb.roles.minus(*former))))

    return with_each_verb(predicate, changed)


def as_modal(d: Draft, verb: Do) -> Phrase | None:
    """ "Has to pay", "is allowed to park" and "is unable to swim", as the modals that they are."""
    roles, infinitive = verb.roles, verb.roles.phrase("INFINITIVE")
    word, deed = roles.word("VERB") or roles.word("ADJ"), infinitive.clause
    if deed is None or roles.word("TENSE") != "present":
        return None
    if word == "go" and len(roles) == 4 and roles.has("ASPECT"):
        modal = "will"
    elif len(roles) > 3:
        return None
    elif verb.label == "AGENT":
        modal = "must" if word == "have" else ""
    else:
        modal = d.words.feature(word, "MEANS-MODAL")
    if not modal or (isinstance(deed, Not) and modal not in ("must", "will")):
        return None
    d.use(infinitive, *roles)
    said = with_modal(d, deed, modal)
    return Not(said) if d.words.has(word, "DENYING") else said
