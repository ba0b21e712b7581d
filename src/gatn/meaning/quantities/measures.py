"""Questions that a source's number answers."""

from __future__ import annotations

from dataclasses import replace

from gatn.meaning import sources
from gatn.meaning.compose import clauses, descriptions, having, quantifiers
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula
from gatn.meaning.knowledge import Knowledge, is_individual, is_number
from gatn.meaning.phrases import (
    Clause,
    Do,
    NounPhrase,
    Role,
    Roles,
    Utterance,
    asked_for,
    be,
    first_verb,
    with_each_verb,
)
from gatn.meaning.quantities import superlatives
from gatn.meaning.things import is_attribute
from semnet.nodes import Term

_DEGREES = {"more": ("higher", "high"), "most": ("highest", "high")}
_DEGREES |= {"less": ("lower", "low"), "least": ("lowest", "low")}


async def being_measured(d: Draft, x: Term, roles: Roles) -> Formula:
    """ "How long is it?" asks for its length. "Longer than the Nile" compares two lengths.

    The formula is empty where no source has such a number.
    """
    k, adjective = d.k, roles.word("SCALE") or roles.word("EXCEEDING")
    measure, other = roles.phrase("MEASURE"), roles.phrase("THAN")
    # The older has the earlier birth date, but that is no answer to "how old".
    nouns = d.words.attributes(adjective)
    is_dated = other and other.kind not in ("VALUE", "COUNT")
    measures = [one for one in d.words.measures(adjective) if is_dated or one[0] in nouns]
    fitting = (one for one in measures if sources.is_listed(d, one[0]) and _may_have(d, x, one[0]))
    noun, is_more = next(fitting, (None, not d.words.is_lesser(adjective)))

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
        less, more = (its, mine) if is_more else (mine, its)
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


def as_having(k: Knowledge, utterance: Utterance) -> Utterance:
    """To cost the most, or more than another, is to have the highest price or a higher one."""

    def changed(verb: Do) -> Do:
        roles, how = verb.roles, verb.roles.find("MANNER")
        nouns = k.words.feature(roles.word("VERB"), "MEASURED-BY")
        if not (nouns and how and how.value in _DEGREES) or roles.has("OBJECT"):
            return verb
        noun, (word, root) = next(filter(k.in_use, nouns), nouns[0]), _DEGREES[str(how.value)]
        if roles.has("THAN"):
            thing = NounPhrase("SOME", "SING", noun, "a", Roles([Role("ADJ", word)]))
        else:
            thing = NounPhrase("THE", "SING", noun, "the", Roles([Role("BEST", word, root)]))
        had = roles.minus(how).replacing("VERB", "have").plus(Role("OBJECT", thing, "", how.words))
        return replace(verb, roles=had)

    if not (k.frames.has_any and utterance.act == "QUESTION"):
        return utterance
    word = first_verb(utterance.content).roles.word("VERB")
    if not k.words.has(word, "MEASURED-BY") or k.belief(VERB=word):
        return utterance
    return replace(utterance, content=with_each_verb(utterance.content, changed))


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
        head if is_attribute(d.k, head) else None,  # A team has 90 wins.
    )
    return next((noun for noun in nouns if sources.is_listed(d, noun)), None)


async def having_a_number(d: Draft, x: Term, noun: str, roles: Roles) -> Formula:
    phrase = roles.phrase("OBJECT")
    d.question.is_elaborate = True

    async def being_it(value: Term) -> Formula:
        return [d.proposition(MEMBER=value, CLASS=noun, OF=x)]

    if phrase.kind not in ("WH", "COUNT"):
        most = phrase.modifiers.find("MOST") or Role("MOST", "MOST")
        size = "small" if most.value == "FEWEST" else "big"
        best = Role("BEST", str(most.value).lower(), size, most.words)
        greatest = replace(phrase, head=noun).determined("THE", "the").modified(best)
        return await superlatives.having_listed(d, x, greatest, roles)
    d.use(phrase, *roles.only(*having.CORE))
    if phrase.kind == "WH":
        return await quantifiers.saying(d, asked_for("what"), being_it)
    number = NounPhrase("VALUE", value=phrase.size, determiner=phrase.determiner)
    own = NounPhrase("THE", head=noun, determiner="the").owned_by(x)
    return await clauses.meaning(d, Clause(own, be(Role("IS", number))))
