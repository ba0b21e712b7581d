"""To be in the same shed as Teal: there is a shed that both are in. It is asked only of sources."""

from __future__ import annotations

from dataclasses import replace

from gatn.meaning import sources
from gatn.meaning.compose import clauses, descriptions, quantifiers
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula, negation
from gatn.meaning.knowledge import is_variable
from gatn.meaning.phrases import Do, NounPhrase, Role, be, known
from semnet.nodes import Term


def shared_role(d: Draft, verb: Do) -> Role | None:
    roles = verb.roles
    if not (d.asking and roles.has("AS") and sources.names_listed(d, roles.phrase("AS"))):
        return None
    return next((one for one in roles if _same(roles.phrase(one.label))), None)


def _same(phrase: NounPhrase) -> Role | None:
    return next((one for one in phrase.modifiers.only("ADJ") if one.value == "same"), None)


async def sharing(d: Draft, x: Term, verb: Do, shared: Role) -> Formula:
    phrase, roles = verb.roles.phrase(shared.label), verb.roles.without("AS")
    d.use(*verb.roles.only("AS"), same := _same(phrase))
    d.question.is_elaborate = True
    thing = phrase.modified(*[one for one in phrase.modifiers if one is not same])
    thing = thing.determined("SOME", "a")
    is_owned = d.words.has(roles.word("VERB"), "POSSESSION") and shared.label == "OBJECT"
    y = descriptions.something(d) if is_owned else await descriptions.introduced(d, thing)

    async def has_it(one: Term) -> Formula:
        if is_owned:
            d.use(*roles.only("TENSE", "VERB", "OBJECT"))
            return await clauses.predication(d, y, be(Role("IS", thing.owned_by(one))))
        said = replace(verb, roles=roles.replacing(shared.label, known(y)))
        return await clauses.predication(d, one, said)

    async def both(other: Term) -> Formula:
        apart = negation(d.k, [d.k.node(EQUAL=x, TO=other)]) if is_variable(x) else []
        if x in d.question.wanted:  # Teal is no answer, with "not" or without.
            d.require(x, apart)
            apart = []
        return [*await has_it(other), *await has_it(x), *apart]

    return await quantifiers.saying(d, verb.roles.phrase("AS"), both)
