""" "Older than 18" is about a measure, and "older than John" about an order."""

from __future__ import annotations

from gatn.meaning import axioms
from gatn.meaning.compose import being, descriptions, scopes
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula, existential, one
from gatn.meaning.knowledge import is_number
from gatn.meaning.phrases import GAP, Clause, Not, NounPhrase, Role, Roles, be, known
from gatn.meaning.quantities.groups import tally
from gatn.meaning.things import is_person
from semnet import Node
from semnet.nodes import Term

_AGES = range(131)


def compared(d: Draft, roles: Roles) -> Roles:
    """The roles of a predicate, with a comparison to an amount turned into a measure."""
    if not (than := roles.find("THAN")):
        return roles
    other, adjective = roles.phrase("THAN"), roles.word("EXCEEDING") or roles.word("MATCHING")
    greater = d.words.feature(adjective, "LESSER-THAN")
    scale = greater or adjective
    if is_numeric := d.words.has(scale, "NUMERIC"):
        axioms.know_numbers(d.k, scale)
    is_figure = other.kind == "VALUE" and is_number(other.value) and not is_numeric
    is_amount = is_figure or (other.kind == "COUNT" and d.words.has(other.head, "MEASURE"))
    if is_amount and (exceeding := roles.find("EXCEEDING")):
        amount = _as_amount(d, other, "less than" if greater else "more than", scale)
        measure = than._replace(label="MEASURE", value=amount)
        return roles.minus(than, exceeding).plus(measure, Role("SCALE", scale, "", exceeding.words))
    if adjective and not d.k.frames.has_word("EXCEEDING", adjective):
        axioms.know_order(d.k, adjective)
    if lacking := roles.word("LACKING"):
        axioms.know_lack(d.k, lacking)
    return roles


def as_age(d: Draft, x: Term, phrase: NounPhrase) -> tuple[Role, ...]:
    """Bob is 70. Anyone over 65."""
    is_age = phrase.kind == "VALUE" and type(phrase.value) is int and phrase.value in _AGES
    if is_age and type(x) is Node and (d.k.has(x, "NAME") or is_person(d.k, x)):
        years = _as_amount(d, phrase, phrase.determiner, "old")
        return Role("MEASURE", years), Role("SCALE", "old")
    return ()


def _as_amount(d: Draft, phrase: NounPhrase, bound: str, scale: str) -> NounPhrase:
    if phrase.kind != "VALUE":
        return phrase.determined("COUNT", bound)
    unit = d.words.feature(scale, "MEASURED-IN") or "unit"
    return NounPhrase("COUNT", "PL", unit, bound, size=phrase.value, words=phrase.words)


async def grant_superlative(d: Draft, x: Term, phrase: NounPhrase) -> None:
    """The tallest student is taller than every other one."""
    if best := phrase.modifiers.find("BEST"):
        other = Role("THAT", Clause(GAP, Not(be(Role("IS", known(x))))))
        rest = phrase.determined("EVERY", "every").modified(*phrase.modifiers.minus(best), other)
        exceeds = be(Role("EXCEEDING", best.detail), Role("THAN", rest))
        await scopes.take_for_granted(d, being.being(d, x, exceeds.roles))


async def being_the_best(d: Draft, x: Term, phrase: NounPhrase) -> Formula:
    """Of those that have been compared with each other, the one that exceeds all the rest."""
    k, best = d.k, phrase.modifiers.only("BEST")[0]
    d.use(best)
    kind = phrase.determined("SOME", "a").modified(*phrase.modifiers.minus(best))
    with d.new_box("TEST") as box:
        a = await descriptions.introduced(d, kind, "ASKED")
        b = await descriptions.introduced(d, kind, "ASKED")
        exceeds = be(Role("EXCEEDING", best.detail), Role("THAN", known(b)))
        main = await being.being(d, a, exceeds.roles)
        verdict = k.ask(one(k, existential(k, box.others(a, b), main, box.conditions)))
    d.question.grounds = (verdict.support,)
    pairs = [(answer[a], answer[b]) for answer in verdict.answers]
    others = len({y for pair in pairs for y in pair}) - 1
    title = d.words.classes(phrase.noun)
    for winner in [y for y, beaten in tally(k, pairs).items() if beaten == others][:1]:
        d.grant(k.node(MEMBER=winner, CLASS=title))
    formula = [k.node(MEMBER=x, CLASS=title)]
    return d.showing(("DEFINITE", "T"), formula) if phrase.kind == "THE" else formula
