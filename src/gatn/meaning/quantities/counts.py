"""Three dogs are told of as a group with a size, and asked about by counting. "At most three" says
that there is no larger group, as "few" says that there is no group of many."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain

from gatn.meaning.compose import descriptions, quantifiers, scopes
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula, existential, negation
from gatn.meaning.knowledge import is_individual
from gatn.meaning.phrases import NounPhrase
from gatn.meaning.quantities.groups import put_names_in_groups
from gatn.meaning.reference import names
from semnet.nodes import Term

#: The attempt in which "at most three" is looked for as it would have been told.
NO_SUCH_GROUP = "NO-SUCH-GROUP"


def as_figure(d: Draft, phrase: NounPhrase) -> NounPhrase:
    """A source has 20 where the question has 20 dollars."""
    if phrase.kind != "COUNT" or phrase.head not in d.k.taken_units or phrase.modifiers:
        return phrase
    return NounPhrase("VALUE", value=phrase.size, determiner=phrase.determiner, words=phrase.words)


async def saying(d: Draft, phrase: NounPhrase, body: quantifiers.Body) -> Formula:
    if isinstance(phrase.size, str):  # Y people
        phrase = replace(phrase, number="PL", size=await names.letter(d, phrase.size))
    k, bound, start = d.k, phrase.determiner, len(d.propositions)
    is_upper = d.words.has(bound, "UPPER")
    if is_upper and (d.is_asserting or d.attempt == NO_SUCH_GROUP):
        return await quantifiers.of_none(d, phrase, body)
    if d.is_asserting:
        d.may_repeat |= d.is_fact
        return await body(await descriptions.introduced(d, phrase))
    if is_upper:
        d.question.otherwise = NO_SUCH_GROUP
    if d.asking and not d.words.has(phrase.head, "MEASURE"):
        put_names_in_groups(k, _within_reach(d, phrase))
    with d.new_box(d.within("TEST")) as box:
        x = await descriptions.introduced(d, phrase, "COUNT")
        main = await body(x)
        count = k.node(COUNT=x, WHERE=existential(k, box.others(x), main, box.conditions))
    if is_upper and scopes.is_settled_by_absence(d, start):
        opposite = "at least" if d.words.feature(bound, "AS") == "BELOW" else "more than"
        return scopes.absence(d, bounded(d, count, opposite, phrase.size))
    return bounded(d, count, bound, phrase.size)


def _within_reach(d: Draft, phrase: NounPhrase) -> list[Term]:
    """What a count may meet: the things of its subject, or else all of its kind."""
    k = d.k
    if is_individual(d.subject):
        facts = chain(k.beliefs(OF=d.subject), k.beliefs(AGENT=d.subject))
        return [x for fact in facts for x in k.ends(fact, "MEMBER") or k.ends(fact, "OBJECT")]
    if not k.table.starts("AMOUNT"):
        return []
    return [x for fact in k.beliefs(CLASS=phrase.noun) for x in k.ends(fact, "MEMBER")]


def bounded(d: Draft, amount: Term, bound: str, limit: Term) -> Formula:
    k = d.k
    match d.words.feature(bound, "AS"):
        case "ABOVE":
            return [k.node(LESS=limit, MORE=amount)]
        case "BELOW":
            return [k.node(LESS=amount, MORE=limit)]
        case "MOST":
            return negation(k, [k.node(LESS=limit, MORE=amount)])
        case "LEAST":
            return negation(k, [k.node(LESS=amount, MORE=limit)])
    return [k.node(EQUAL=amount, TO=limit)]


def value(d: Draft, phrase: NounPhrase) -> Term:
    """A number or a date; or, with a bound, a thing that is within it."""
    d.use(phrase)
    bound = phrase.determiner
    if not bound or d.words.feature(bound, "AS") == "SIZE":
        return phrase.value
    x = descriptions.new_thing(d, NounPhrase("SOME", determiner=bound, size=phrase.value))
    if not d.is_asserting:
        d.restrict(x, bounded(d, x, bound, phrase.value))
    return x
