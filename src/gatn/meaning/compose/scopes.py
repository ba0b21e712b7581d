"""The formulas that have a box of their own: a denial, an alternative, a thought and a rule."""

from __future__ import annotations

from collections.abc import Awaitable, Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from gatn.meaning import sources
from gatn.meaning.draft import Draft, Purpose
from gatn.meaning.formulas import Formula, any_of, distinct, existential, failure, negation, one
from gatn.meaning.things import says_whole
from semnet import Node

Part = TypeVar("Part")


async def closed(d: Draft, purpose: Purpose, body: Awaitable[Formula]) -> Formula:
    with d.new_box(purpose) as box:
        main = await body
        return existential(d.k, box.variables, main, box.conditions)


async def thought(d: Draft, body: Awaitable[Formula]) -> Node:
    return one(d.k, await closed(d, "THOUGHT", body))


async def denied(d: Draft, body: Awaitable[Formula]) -> Formula:
    start = len(d.propositions)
    formula = await closed(d, d.within("TEST"), body)
    if is_settled_by_absence(d, start) and _can_list_candidates(d):
        return absence(d, formula)
    return negation(d.k, formula)


def is_settled_by_absence(d: Draft, start: int) -> bool:
    """Whether the sources have all there is of the propositions from `start` on."""
    is_search = d.asking == "WH" and not d.is_sketch
    return is_search and sources.are_complete(d.k, d.propositions[start:])


def absence(d: Draft, formula: Formula) -> Formula:
    d.question.is_elaborate = True
    d.question.lacking += (d.subject, *d.question.wanted)
    if d.k.end(d.subject, "DET") == "who" and sources.is_listed(d, "person"):
        d.require(d.subject, [d.k.node(MEMBER=d.subject, CLASS="person")])
    return failure(d.k, formula)


def _can_list_candidates(d: Draft) -> bool:
    """ "Who is not a dog?" would have a service send all that it has."""
    is_anyone = d.subject in d.question.wanted[:1] and says_whole(d.k, d.subject)
    is_person = d.k.end(d.subject, "SORT") == "person" or d.k.end(d.subject, "DET") == "who"
    if (
        is_anyone
        and not (is_person and sources.is_listed(d, "person"))
        and d.k.table.starts("ENDPOINT")
    ):
        d.question.is_unsettled = True
        return False
    return True


async def connected(
    d: Draft, connective: str, parts: Iterable[Part], meaning: Callable[[Part], Awaitable[Formula]]
) -> Formula:
    """AND, OR or ONE-OF, over the meanings of some parts."""
    if connective == "AND":
        return [node for part in parts for node in await meaning(part)]
    purpose = "CONCLUSION" if d.is_fact else d.box.purpose
    choices = [one(d.k, await closed(d, purpose, meaning(part))) for part in parts]
    return [any_of(d.k, distinct(choices), 1 if connective == "ONE-OF" else None)]


class Rule:
    """Whatever its condition introduces, a rule is about: "if a tenant has a dog" covers them all.

    The condition is built inside `with new_rule(d)`, which ends with `concluding`.
    """

    def __init__(self, d: Draft) -> None:
        self._d = d
        self.is_outermost = d.letters is None
        self._purpose = d.within("CONCLUSION")

    async def concluding(self, condition: Formula, conclusion: Awaitable[Formula]) -> Formula:
        d = self._d
        then = await closed(d, self._purpose, conclusion) or one(d.k, [])
        letters = d.letters.values() if d.letters and self.is_outermost else ()
        bound, given = [*d.box.variables, *letters], [*d.box.conditions, *condition]
        return [d.k.node(("FORALL", bound), ("&ANT", given), CQ=then)]


@contextmanager
def new_rule(d: Draft) -> Iterator[Rule]:
    rule = Rule(d)
    if rule.is_outermost:
        d.letters = {}
    with d.new_box(d.within("CONDITION")):
        yield rule
    if rule.is_outermost:
        d.letters = None


async def take_for_granted(d: Draft, body: Awaitable[Formula]) -> Formula:
    """A second meaning of some words, which the reply does not repeat."""
    pool = d.pool
    formula = await body
    d.pool = pool
    d.grant(*formula)
    return formula
