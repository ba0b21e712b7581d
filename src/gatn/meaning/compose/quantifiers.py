"""The meaning of a noun phrase, given what the rest of the sentence says of the thing."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from typing import TypeAlias

from gatn.meaning import sources
from gatn.meaning.compose import descriptions, generics, scopes
from gatn.meaning.discourse import Referent
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula
from gatn.meaning.knowledge import is_individual
from gatn.meaning.messages import Refusal
from gatn.meaning.phrases import NounPhrase, named
from gatn.meaning.quantities import counts, superlatives
from gatn.meaning.reference import definites, names, pronouns
from gatn.meaning.stack import stacked
from semnet.nodes import Term

#: The rest of the sentence. It does its work only when it is awaited, in the box that is then open.
Body: TypeAlias = Callable[[Term], Awaitable[Formula]]


@stacked
async def saying(d: Draft, phrase: NounPhrase, body: Body) -> Formula:
    """The formula that says the body of what a phrase stands for."""
    d.k.budget.spend(1)
    phrase = names.as_term(d, counts.as_figure(d, phrase))
    match phrase.kind:
        case "NAME":
            return await body(await names.referent(d, phrase))
        case "PRONOUN":
            return await _saying_of_each(d, await pronouns.referent(d, phrase), body)
        case "LETTER":
            d.use(phrase)
            return await body(await names.letter(d, phrase.head))
        case "KNOWN" | "GAP":
            d.use(phrase)
            return await body(phrase.value if phrase.kind == "KNOWN" else d.relatum)
        case "VALUE":
            return await body(counts.value(d, phrase))
        case "AND" | "OR" | "ONE-OF" | "NOT" | "NEITHER" | "EACH-OTHER" | "ASIDE" | "ONLY":
            d.use(phrase)
            return await _saying_of_parts(d, phrase, body)
        case "THERE" | "OWNERS" | "THAT" | "TO" | "ABSENT":
            raise Refusal("UNFIT", phrase.words)
    return await _saying_of_described(d, phrase, body)


async def referents(d: Draft, phrase: NounPhrase) -> list[Term]:
    found: list[Term] = []

    async def note(x: Term) -> Formula:
        found.append(x)
        return []

    with d.new_box("TEST"):
        await saying(d, phrase, note)
    return found


async def _saying_of_each(d: Draft, referent: Referent, body: Body) -> Formula:
    if isinstance(referent, NounPhrase):
        return await _saying_again(d, referent, body)
    if isinstance(referent, tuple):
        return await scopes.connected(d, "AND", referent, body)
    return await body(referent)


async def _saying_again(d: Draft, phrase: NounPhrase, body: Body) -> Formula:
    """The numbers of the phrase's words may be those of another sentence, so they do not count."""
    used, d.used = d.used, set()

    async def counted(x: Term) -> Formula:
        d.used = used
        return await body(x)

    return await saying(d, phrase, counted)


async def _saying_of_parts(d: Draft, phrase: NounPhrase, body: Body) -> Formula:
    async def of_the_other(y: Term) -> Formula:
        return [] if y == d.subject else await body(y)

    async def with_aside(x: Term) -> Formula:
        d.restrict(x, await descriptions.modifier_formula(d, x, phrase))
        return await body(x)

    match phrase.kind:
        case "EACH-OTHER" if d.partners:
            return await saying(d, d.partners, of_the_other)
        case "EACH-OTHER":
            raise Refusal("NO-PARTNERS", phrase.words)
        case "NOT":
            return await scopes.denied(d, saying(d, phrase.parts[0], body))
        case "NEITHER":
            return await saying(d, phrase.parts[0], _denying(d, body))
        case "ASIDE":
            return await saying(d, phrase.parts[0], with_aside)
        case "ONLY":
            return await _only(d, phrase.parts[0], body)
    things: list[Term] = []
    noting = _noting(things, body)
    formula = await scopes.connected(d, phrase.kind, phrase.parts, lambda p: saying(d, p, noting))
    if phrase.kind == "AND" and all(map(is_individual, things)):
        d.mentions.note(tuple(things))  # "They" can then be John and Mary.
    return formula


def _noting(things: list[Term], body: Body) -> Body:
    async def noting(x: Term) -> Formula:
        things.append(x)
        return await body(x)

    return noting


def _denying(d: Draft, body: Body) -> Body:
    async def denying(x: Term) -> Formula:
        return await scopes.denied(d, body(x))

    return denying


async def _saying_of_described(d: Draft, phrase: NounPhrase, body: Body) -> Formula:
    kind = phrase.kind
    if _is_any_that_fits(d, phrase):
        return await body(await superlatives.listed_thing(d, superlatives.as_listed(d, phrase)))
    if generics.is_activity(d, phrase):
        d.use(phrase)
        return await body(await names.individual(d, named(phrase.head)))
    if _has_wider_owner(d, phrase):
        owner = pronouns.as_possessor(phrase.owner)
        return await saying(d, owner, lambda y: saying(d, phrase.owned_by(y), body))
    if kind == "THE":
        return await definites.saying(d, phrase, body)
    if kind == "WH":
        return await body(await descriptions.wanted_thing(d, phrase))
    if kind == "EVERY":
        return await of_every(d, phrase, body)
    if kind == "NO" and d.is_asserting and d.subject is None:
        return await of_every(d, phrase, _denying(d, body))
    if kind in ("NO", "NONE"):
        return await of_none(d, phrase, body)
    if kind == "COUNT":
        return await counts.saying(d, phrase, body)
    return await body(await descriptions.introduced(d, phrase))


def _is_any_that_fits(d: Draft, phrase: NounPhrase) -> bool:
    """ "Every" keeps its force in a yes-no question, and "the dog" may be one that was told of."""
    if phrase.kind not in ("THE", "BARE", "SOME", "EVERY"):
        return False
    if not sources.speaks_of_listed(d, phrase):
        return False
    if phrase.kind == "EVERY":
        return d.asking == "WH" and phrase.is_plural
    if phrase.kind == "THE":
        return bool(phrase.modifiers) or not d.k.has(phrase.head, "NOUN-")
    return d.asking == "WH" or bool(phrase.modifiers)


def _has_wider_owner(d: Draft, phrase: NounPhrase) -> bool:
    """In "every student's teacher", the student comes first."""
    owner = phrase.owner
    if not phrase.is_description or owner.kind in ("ABSENT", "KNOWN"):
        return False
    if owner.kind not in ("SOME", "BARE", "ANY", "COUNT"):
        return True
    return phrase.kind == "THE" and not d.is_fact and owner.kind != "BARE"


async def of_every(d: Draft, phrase: NounPhrase, body: Body) -> Formula:
    if phrase.kind == "EVERY" and phrase.is_plural and d.subject is None and d.letters is None:
        d.mentions.note(phrase)  # "They" can then be all of the kind.
    if d.asking == "WH" and not d.question.wanted and d.letters is None:
        # To find what cats eat, suppose a cat.
        with d.new_box("FACT"):
            x = await descriptions.introduced(d, phrase)
        return await body(x)
    with scopes.new_rule(d) as rule:
        x = await descriptions.introduced(d, phrase, "NO" if phrase.kind == "NO" else "EVERY")
        return await rule.concluding([], body(x))


async def of_none(d: Draft, phrase: NounPhrase, body: Body) -> Formula:
    async def of_one() -> Formula:
        return await body(await descriptions.introduced(d, phrase, "NO"))

    return await scopes.denied(d, of_one())


async def _only(d: Draft, phrase: NounPhrase, body: Body) -> Formula:
    """Only tenants may park: whoever may park is one. Only Mary may: she may, and nobody else."""
    if phrase.kind in ("COUNT", "VALUE"):  # a stated number is the whole number anyway
        return await saying(d, phrase, body)
    if phrase.kind in ("BARE", "SOME"):
        with scopes.new_rule(d) as rule:
            x = descriptions.new_thing(d, phrase, "ONLY")
            return await rule.concluding(await body(x), descriptions.described(d, x, phrase))
    things: list[Term] = []
    said = await saying(d, phrase, _noting(things, body))
    with scopes.new_rule(d) as rule:
        x = d.k.variable(FORCE="ONLY", AMONG=things)
        d.box.variables.append(x)
        condition = await body(x)
        is_one = scopes.connected(d, "OR", things, equal_to(d, x))
        return said + await rule.concluding(condition, is_one)


def equal_to(d: Draft, x: Term) -> Body:
    async def equal(y: Term) -> Formula:
        return [d.k.node(EQUAL=x, TO=y)]

    return equal
