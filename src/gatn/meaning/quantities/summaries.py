"""Totals, averages and counts. Each is over things, so two that have one value both count."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from gatn.meaning.compose import descriptions
from gatn.meaning.draft import Box, Draft
from gatn.meaning.formulas import Formula, existential, one, one_among
from gatn.meaning.knowledge import Knowledge, is_number, is_variable
from gatn.meaning.phrases import NounPhrase, Role
from gatn.meaning.quantities import superlatives
from semnet import Node
from semnet.nodes import Term

_ANYTHING = NounPhrase("SOME", head="thing", determiner="something")


async def being_worked_out(d: Draft, x: Term, phrase: NounPhrase) -> Formula:
    """X is the longest river, the total population of some states, or their number.

    The formula is empty for any other description.
    """
    if superlatives.is_ranked(d, phrase):
        return one_among(d.k, x, await superlatives.ranked_things(d, phrase))
    for word in phrase.modifiers.only("ADJ"):
        if operation := d.words.feature(word.value, "SUMMARY"):
            said = word._replace(label="EPITHET")
            return await _summed(
                d, x, operation, phrase.modified(said, *phrase.modifiers.minus(word))
            )
    if phrase.head == "number" and phrase.owner.head and not d.k.in_use("number"):
        rest, owner = phrase.modifiers.without("OF"), phrase.modifiers.find("OF")
        d.use(phrase, owner)
        things = phrase.owner.modified(Role("EPITHET", "number of"), *phrase.owner.modifiers, *rest)
        return await _summed(d, x, "COUNT", superlatives.as_listed(d, things))
    return []


async def _summed(d: Draft, x: Term, operation: str, phrase: NounPhrase) -> Formula:
    k = d.k
    d.question.is_elaborate = d.question.is_summary = True
    phrase = replace(phrase, kind="SOME", determiner="the", size=None)
    if d.is_sketch:
        return [k.node(EQUAL=x, TO=await descriptions.introduced(d, phrase))]
    if operation != "COUNT" and not phrase.owner and k.frames.is_known(_had(phrase.noun)):
        phrase = phrase.modified(Role("OF", _ANYTHING), *phrase.modifiers)
    with d.new_box("TEST") as box:
        value = await descriptions.introduced(d, phrase, "ASKED")
        if operation == "COUNT":
            where = existential(k, box.others(value), [], box.conditions)
            return [k.node(EQUAL=x, TO=k.node(COUNT=value, WHERE=where))]
        owners, where = _once_for_each_owner(k, box, value)
    result = _of_amounts(k, operation, value, one(k, where))
    result = result or k.node((operation, value), WHERE=existential(k, owners, [], where))
    return [k.node(EQUAL=x, TO=result)]


def _had(noun: str) -> tuple[tuple[str, str | None], ...]:
    return ("CLASS", noun), ("OF", None)


def _once_for_each_owner(k: Knowledge, box: Box, value: Node) -> tuple[list[Node], Formula]:
    """The variables for whose value it is, and the conditions with all the others closed."""
    members = [fact for fact in k.nodes(value, "MEMBER-") if k.has(fact, "OF")]
    owners = [y for fact in members for y in k.nodes(fact, "OF") if y in box.variables]
    others = box.others(value, *filter(is_variable, owners))
    return owners, existential(k, others, [], box.conditions) if others else box.conditions


def _of_amounts(k: Knowledge, operation: str, value: Node, question: Node) -> Node | None:
    """The sum or the average of told amounts in one unit is a new amount."""
    if not k.has(k.end(k.belief(CLASS=k.end(value, "SORT")), "MEMBER"), "AMOUNT"):
        return None
    amounts = [answer[value] for answer in k.ask(question).answers]
    kinds = {(k.end(one, "NOUN"), k.words.feature(k.end(one, "DET"), "AS")) for one in amounts}
    sizes = [k.end(one, "AMOUNT") for one in amounts]
    (unit, bound), *rest = kinds or [(None, None)]
    if rest or not unit or bound not in (None, "SIZE") or not all(map(is_number, sizes)):
        return None
    # Through their decimal spelling, so that 0.1 and 0.2 make 0.3.
    exact = sum([Fraction(str(size)) for size in sizes], Fraction(0))
    exact /= len(sizes) if operation == "AVERAGE" else 1
    size = exact.numerator if exact.denominator == 1 else float(exact)
    return k.individual(NOUN=unit, PLURAL=size != 1, AMOUNT=size)
