"""Questions that a source's number answers."""

from __future__ import annotations

from dataclasses import replace

from gatn.meaning import sources
from gatn.meaning.compose import clauses, descriptions, having, quantifiers
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula
from gatn.meaning.knowledge import is_individual, is_number
from gatn.meaning.phrases import Clause, NounPhrase, Role, Roles, asked_for, be
from gatn.meaning.quantities import superlatives
from gatn.meaning.things import is_attribute
from semnet.nodes import Term


async def being_measured(d: Draft, x: Term, roles: Roles) -> Formula:
    """ "How long is it?" asks for its length. "Longer than the Nile" compares two lengths.

    The formula is empty where no source has such a number.
    """
    k, adjective = d.k, roles.word("SCALE") or roles.word("EXCEEDING")
    nouns = (one for one in d.words.attributes(adjective) if sources.is_listed(d, one))
    noun = next((one for one in nouns if _may_have(d, x, one)), None)
    measure, other = roles.phrase("MEASURE"), roles.phrase("THAN")

    def is_figure(thing: Term) -> bool:
        sort = k.end(thing, "SORT")
        return is_number(thing) or (sources.is_listed(d, sort) and is_attribute(k, sort))

    def figure(thing: Term) -> Term:
        if is_figure(thing):
            return thing
        value = descriptions.something(d)
        d.restrict(value, [d.proposition(MEMBER=value, CLASS=noun or k.end(x, "SORT"), OF=thing)])
        return value

    async def measuring(value: Term) -> Formula:
        return d.showing(("DEFINITE", "T"), [d.proposition(MEMBER=value, CLASS=noun, OF=x)])

    async def exceeding(y: Term) -> Formula:
        mine, its = figure(x), figure(y)
        less, more = (mine, its) if d.words.is_lesser(adjective) else (its, mine)
        return [k.node(LESS=less, MORE=more)]

    if measure.kind == "WH" and noun and not is_figure(x):
        d.use(*roles.only("MEASURE", "SCALE"))
        return await quantifiers.saying(d, measure, measuring)
    is_comparable = noun or (is_figure(x) and type(x) not in (int, float))
    if other and roles.has("EXCEEDING") and not measure and is_comparable:
        d.use(*roles.only("EXCEEDING", "THAN"))
        d.question.is_elaborate = True
        if other.kind == "COUNT":
            other = NounPhrase("VALUE", value=other.size, words=other.words)
        return await quantifiers.saying(d, other, exceeding)
    return []


def _may_have(d: Draft, x: Term, noun: str) -> bool:
    if is_individual(x):
        return d.k.follows(MEMBER=d.k.variable(), CLASS=noun, OF=x)
    return sources.is_listed_thing(d, x) or sources.speaks_of_listed(d, d.utterance)


def number_property(d: Draft, phrase: NounPhrase) -> str | None:
    """A graph may give the number of a firm's employees, and not the employees themselves."""
    is_counted = phrase.kind == "COUNT" and is_number(phrase.size)
    is_asked = phrase.determiner in ("how many", "most") or phrase.modifiers.has("MOST")
    if not (d.asking and (is_counted or is_asked)) or phrase.modifiers.without("MOST"):
        return None
    head = phrase.head
    nouns = (
        d.words.feature(head, "COUNTED-BY"),
        f"number of {d.words.plural(head)}",
        f"{head} count",
    )
    return next((noun for noun in nouns if sources.is_listed(d, noun)), None)


async def having_a_number(d: Draft, x: Term, noun: str, roles: Roles) -> Formula:
    phrase = roles.phrase("OBJECT")
    d.question.is_elaborate = True

    async def being_it(value: Term) -> Formula:
        return [d.proposition(MEMBER=value, CLASS=noun, OF=x)]

    if phrase.kind not in ("WH", "COUNT"):
        return await superlatives.having_listed(d, x, replace(phrase, head=noun), roles)
    d.use(phrase, *roles.only(*having.CORE))
    if phrase.kind == "WH":
        return await quantifiers.saying(d, asked_for("what"), being_it)
    number = NounPhrase("VALUE", value=phrase.size, determiner=phrase.determiner)
    own = NounPhrase("THE", head=noun, determiner="the").owned_by(x)
    return await clauses.meaning(d, Clause(own, be(Role("IS", number))))
