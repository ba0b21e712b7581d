"""Finding the best of some candidates, by a measure or by a count."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from gatn.meaning.draft import Box, Draft, Ranking
from gatn.meaning.formulas import Formula, distinct, existential, one
from gatn.meaning.knowledge import Knowledge, is_number
from gatn.meaning.quantities.groups import tally
from gatn.meaning.things import is_attribute
from gatn.meaning.times import day_number
from semnet import Node
from semnet.nodes import Term

#: With more candidates than this, the reasoner finds the best value before any is listed.
_MANY = 1_000


class _Score(NamedTuple):
    thing: Term
    value: Term
    grounds: Sequence[Node] = ()


def best_of(d: Draft, box: Box, x: Node, how: Ranking, by: str | None) -> list[Node]:
    """The best values of a variable under a box's conditions. `by` names the measure."""
    k = d.k
    nouns = [noun for noun in ([by] if by else d.words.attributes(how.adjective)) if k.in_use(noun)]
    conditions = box.conditions + _only_the_best(k, box, how, nouns)
    verdict = k.ask(one(k, existential(k, box.others(x, how.variable), [], conditions)))
    pairs = [(answer.get(x), answer.get(how.variable)) for answer in verdict.answers]
    if how.adjective is None:
        scores = [_Score(*score) for score in tally(k, pairs).items()]
    else:
        scores = _measured(k, pairs, nouns)
    winners = _winners(k, scores, how.is_fewest or d.words.is_lesser(how.adjective))
    d.question.is_unsettled |= not winners and (bool(pairs) or how.adjective is None)
    d.question.grounds += tuple([node for score in winners for node in score.grounds])
    return distinct([score.thing for score in winners])  # type: ignore[misc]


def summary(k: Knowledge, operation: str, x: Node, bound: Iterable[Node], formula: Formula) -> Term:
    """COUNT, GREATEST or LEAST of a variable, which the reasoner or a service works out."""
    where, result = existential(k, [y for y in bound if y is not x], [], formula), k.variable()
    answers = k.ask(k.node(EQUAL=result, TO=k.node((operation, x), WHERE=where))).answers
    return answers[0].get(result) if answers else None


def _only_the_best(k: Knowledge, box: Box, how: Ranking, nouns: list[str]) -> Formula:
    """A further condition that only the best meet: "the largest town" has that population."""
    x, sort = how.variable, k.end(how.variable, "SORT")
    is_large = k.table.starts("ENDPOINT") or len(k.ends(sort, "CLASS-")) > _MANY
    if how.adjective is None or not is_large:
        return []
    operation, value = "LEAST" if k.words.is_lesser(how.adjective) else "GREATEST", k.variable()
    for noun in [] if is_attribute(k, sort) else nouns:
        measured = [k.node(MEMBER=value, CLASS=noun, OF=x), *box.conditions]
        if (best := summary(k, operation, value, box.variables, measured)) is not None:
            return [k.node(MEMBER=best, CLASS=noun, OF=x)]
    best = summary(k, operation, x, box.variables, box.conditions)
    return [] if best is None else [k.node(EQUAL=x, TO=best)]


def _measured(k: Knowledge, pairs: list[tuple[Term, Term]], nouns: list[str]) -> list[_Score]:
    """Each candidate with its measure: the value itself, or the first attribute that any has."""
    if not pairs or type(pairs[0][1]) is not Node or k.has(pairs[0][1], "AMOUNT"):
        return [_Score(*pair) for pair in pairs]
    value = k.variable()
    for noun in nouns:
        verdicts = [(x, k.ask(k.node(MEMBER=value, CLASS=noun, OF=y))) for x, y in pairs]
        if any(verdict.answers for _, verdict in verdicts):
            return [_Score(x, one[value], v.support) for x, v in verdicts for one in v.answers]
    return []


def _winners(k: Knowledge, scores: list[_Score], is_lowest: bool) -> list[_Score]:
    """None win if the amounts are in different units."""
    sized = [(size, one) for one in scores if (size := _magnitude(k, one.value)) is not None]
    if len({k.end(one.value, "NOUN") for _, one in sized}) != 1:
        return []
    best = (min if is_lowest else max)([size for size, _ in sized])
    return [one for size, one in sized if size == best]


def _magnitude(k: Knowledge, value: Term) -> float | None:
    if isinstance(value, date):
        return day_number(value)
    size = k.end(value, "AMOUNT") if type(value) is Node else value
    return size if is_number(size) else None
