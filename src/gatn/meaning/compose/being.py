""" "Be". What is so now has a frame of its own: MEMBER and CLASS, WHICH and ADJ, or FIGURE,
RELATION and GROUND. What was, or may be, is the verb "be" with the same arcs."""

from __future__ import annotations

from collections.abc import Awaitable

from gatn.meaning import axioms, sources
from gatn.meaning.accounting import check_rank
from gatn.meaning.compose import descriptions, generics, paraphrases, quantifiers, scopes, verbs
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula
from gatn.meaning.knowledge import Arc, is_individual
from gatn.meaning.messages import Refusal
from gatn.meaning.phrases import ABSENT, NounPhrase, Role, Roles, known
from gatn.meaning.quantities import comparison, counts, measures, summaries, superlatives
from gatn.meaning.reference import definites
from gatn.meaning.reference.bearers import bearers, class_of
from gatn.meaning.stack import stacked
from gatn.meaning.things import is_attribute, is_plain_adjective, is_value
from gatn.meaning.words import is_anything
from semnet import Node
from semnet.nodes import Term

_AUXILIARIES = ("TENSE", "MODAL", "ASPECT")


async def being(d: Draft, x: Term, roles: Roles) -> Formula:
    nominal = counts.as_figure(d, roles.phrase("IS"))
    d.use(roles.find("IS"))
    if paraphrases.says_how_far(d, roles):
        roles = Roles(
            [one._replace(label="MEASURE") if one.label == "IS" else one for one in roles]
        )
        nominal = ABSENT
    if (value := _value_after_its_noun(d, x, nominal)) and roles.is_plain_present:
        d.use(nominal, nominal.modifiers.find("CALLED"))
        d.question.is_elaborate = True
        own = nominal.modified().owned_by(x).determined("SOME", "a")
        said = roles.replacing("IS", own)
        return await quantifiers.saying(d, value, lambda y: stacked(being)(d, y, said))
    if nominal.is_description and sources.speaks_of_listed(d, nominal):
        nominal = superlatives.as_listed(d, nominal)
        if formula := await summaries.being_worked_out(d, x, nominal):
            return formula
    elif d.asking and not nominal and (formula := await measures.being_measured(d, x, roles)):
        return formula
    rest = comparison.compared(d, roles.without("IS"))
    if age := comparison.as_age(d, x, nominal):
        rest, nominal = rest.plus(*age), ABSENT

    def being_that(other: NounPhrase) -> Awaitable[Formula]:
        return stacked(being)(d, x, rest.plus(Role("IS", other)))

    match nominal.kind:
        case "AND" | "OR" | "ONE-OF":
            d.use(nominal)
            return await scopes.connected(d, nominal.kind, nominal.parts, being_that)
        case "NO":
            return await scopes.denied(d, being_that(generics.as_indefinite(d, nominal)))
        case "NOT":
            d.use(nominal)
            return await scopes.denied(d, being_that(nominal.parts[0]))
        case "OWNERS":
            d.use(nominal)
            return await _belonging(d, x, nominal.parts[0], rest)
    if not roles.is_plain_present:
        with_be = rest.only(*_AUXILIARIES).plus(Role("VERB", "be"), *rest.without(*_AUXILIARIES))
        return await _having_been(d, x, nominal, verbs.as_stored(d, with_be))
    if nominal:
        return await _being_one(d, x, nominal, rest.without("TENSE"))
    subject: Arc = ("FIGURE" if rest.has("RELATION") else "WHICH", x)
    return await verbs.filled(d, [subject], rest.without("TENSE"))


async def _belonging(d: Draft, x: Term, owner: NounPhrase, roles: Roles) -> Formula:
    """The book is Mary's."""

    async def has(y: Term) -> Formula:
        if d.is_fact and roles.is_plain_present and (noun := d.k.end(x, "NOUN")):
            d.grant(d.k.node(MEMBER=x, CLASS=d.words.classes(noun), OF=y))
        had = roles.plus(Role("VERB", "have"), Role("OBJECT", known(x)))
        return await verbs.doing(d, y, "AGENT", had)

    return await quantifiers.saying(d, owner, has)


async def _being_one(d: Draft, x: Term, phrase: NounPhrase, roles: Roles) -> Formula:
    """`roles` are the rest of the predicate. Where a frame has no room for them, they go unused."""
    kind = phrase.kind
    if phrase.is_description:
        is_best = d.asking and phrase.modifiers.has("BEST") and not d.is_sketch
        if is_best and not d.k.belief(CLASS=phrase.noun):
            return await comparison.being_the_best(d, x, phrase)
        check_rank(d, phrase)
        return await _being_described(d, x, phrase, roles)
    if kind == "WH" and (d.words.is_whole(phrase) or phrase.determiner == "what kind of"):
        return [d.proposition(MEMBER=x, CLASS=descriptions.wanted_word(d, phrase))]
    if kind == "WH" and d.words.has(phrase.head, "VALUES"):  # What colour is it?
        return [d.proposition(WHICH=x, ADJ=descriptions.wanted_word(d, phrase))]
    if kind == "WH" and _is_listed_and_of_another_kind(d, x, phrase):  # What species is Rex?
        y = await descriptions.wanted_thing(d, phrase.owned_by(x))
        d.question.is_elaborate = True
        return descriptions.own_fact(d, y)
    if kind == "VALUE" and phrase.determiner and not d.is_asserting:
        d.use(phrase)
        if type(phrase.value) in (int, float) and _is_listed_and_no_number(d, x):  # orders over 50
            whole, x = x, descriptions.something(d)
            d.restrict(x, [d.proposition(MEMBER=x, CLASS="amount", OF=whole)])
            d.question.is_elaborate = True
        return counts.bounded(d, x, phrase.determiner, phrase.value)
    if kind == "COUNT" and phrase.size != 1:
        return await verbs.filled(d, [("WHICH", x)], roles.plus(Role("MEASURE", phrase)))
    if kind == "COUNT":
        return await _being_one(d, x, phrase.determined("SOME", "a"), roles)

    if _is_a_value_of(d, x, phrase):
        d.use(phrase)
        return [d.proposition(WHICH=x, ADJ=phrase.head)]

    async def same(y: Term) -> Formula:
        if d.is_fact and kind in ("NAME", "PRONOUN", "VALUE") and x != y:
            raise Refusal("TWO-THINGS", phrase.words)
        return [d.k.node(EQUAL=x, TO=y)]

    return await quantifiers.saying(d, phrase, same)


def _value_after_its_noun(d: Draft, x: Term, phrase: NounPhrase) -> NounPhrase:
    """What is "status Open" has that for its status."""
    is_bare = d.asking and phrase.kind == "BARE" and len(phrase.modifiers) == 1
    is_property = is_bare and d.words.has(phrase.head, "RELATION") and not phrase.is_plural
    is_so = is_property and sources.is_listed(d, phrase.head) and d.k.end(x, "SORT") != phrase.head
    return phrase.modifiers.phrase("CALLED") if is_so else ABSENT


def _is_listed_and_of_another_kind(d: Draft, x: Term, phrase: NounPhrase) -> bool:
    is_listed = is_individual(x) and d.k.frames.has_thing(x) and not phrase.modifiers
    return is_listed and not (is_anything(phrase.head) or d.k.follows(MEMBER=x, CLASS=phrase.head))


def _is_listed_and_no_number(d: Draft, x: Term) -> bool:
    k, sort = d.k, d.k.end(x, "SORT")
    if not sources.is_listed(d, sort):
        return bool(d.asking) and k.frames.has_thing(x)
    return not (is_attribute(k, sort) or is_value(k, k.end(k.belief(CLASS=sort), "MEMBER")))


def _is_a_value_of(d: Draft, x: Term, name: NounPhrase) -> bool:
    """A pilot is not the very thing that a source calls Female, but may have it for a value."""
    k, sort = d.k, d.k.end(x, "SORT")
    if not sources.names_listed(d, name) or name.modifiers.without("ADJ"):
        return False
    noun = sort
    if not sources.is_listed(d, sort):
        noun = class_of(k, x) if is_individual(x) and k.has(x, "IRI") else None
    return bool(noun) and not any(k.follows(MEMBER=y, CLASS=noun) for y in bearers(k, name.key))


async def _being_described(d: Draft, x: Term, phrase: NounPhrase, roles: Roles) -> Formula:
    member = await descriptions.class_formula(d, x, phrase, roles)
    if d.is_fact and phrase.kind == "THE" and phrase.number == "SING":
        definites.identify(d, x, phrase, member)
        await comparison.grant_superlative(d, x, phrase)
    modifiers = await descriptions.modifier_formula(d, x, phrase)
    formula = member + [_for_its_kind(d, x, fact, phrase.noun) for fact in modifiers]
    return formula or [d.proposition(MEMBER=x, CLASS="thing")]


def _for_its_kind(d: Draft, x: Term, fact: Node, noun: str) -> Node:
    """A small elephant is small AMONG elephants, and need not be a small animal.

    A question says among what only where that has been told, so that "Rex is big" still counts.
    """
    k, adjective = d.k, d.k.end(fact, "ADJ")
    if k.end(fact, "WHICH") != x or is_anything(noun) or not is_plain_adjective(k, fact):
        return fact
    opposite = d.words.feature(adjective, "GREATER-THAN") or d.words.feature(
        adjective, "LESSER-THAN"
    )
    if opposite and d.is_asserting:
        axioms.know_opposites(k, adjective, opposite)
    elif (
        not (opposite and d.asking and is_individual(x))
        or k.network.believes(fact)
        or not (k.belief(WHICH=x, ADJ=adjective) or k.follows(WHICH=x, AMONG=noun))
    ):
        return fact
    return k.node(*k.arcs(fact), AMONG=noun)


async def _having_been(d: Draft, x: Term, phrase: NounPhrase, roles: Roles) -> Formula:
    """Mary was a good doctor."""
    start: list[Arc] = [("AGENT", x)]
    if not phrase:
        return await verbs.filled(d, start, roles)
    if phrase.kind == "WH" and d.words.is_whole(phrase):
        wanted = Role("CLASS", descriptions.wanted_word(d, phrase))
        return await verbs.filled(d, start, roles.plus(wanted))
    if not phrase.is_description:
        return await verbs.filled(d, start, roles.plus(Role("OBJECT", phrase)))
    modifiers, is_the = phrase.modifiers, phrase.kind == "THE"
    d.use(phrase, *modifiers.only("SORT", "BEST", "ADJ"))
    noun = Role("CLASS", d.words.classes(phrase.noun)), Role("ADJ", tuple(phrase.epithets))
    owner = modifiers.only("OF")[:1]
    definite = Role("DEFINITE", is_the and d.is_asserting)
    formula = await verbs.filled(d, start, roles.plus(*noun, *owner, definite))
    if is_the:
        d.showing(("DEFINITE", "T"), formula)
    rest = phrase.modified(*modifiers.without("ADJ"))
    return formula + await descriptions.modifier_formula(d, x, rest)
