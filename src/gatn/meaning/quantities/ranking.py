"""Finding the best of some candidates, by a measure or by a count."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from gatn.meaning import sources
from gatn.meaning.draft import Box, Draft, Ranking
from gatn.meaning.formulas import Formula, distinct, existential, one
from gatn.meaning.knowledge import Knowledge, is_number
from gatn.meaning.quantities.groups import tally
from gatn.meaning.things import is_attribute
from gatn.meaning.times import day_number
from semnet import Node, Verdict
from semnet.nodes import Term
from semnet.verdicts import Later, Order


class _Score(NamedTuple):
    thing: Term
    value: Term
    grounds: Sequence[Node] = ()


def best_of(d: Draft, box: Box, x: Node, how: Ranking, by: str | None) -> list[Node]:
    """The best values of a variable under a box's conditions. `by` names the measure."""
    k = d.k
    is_highest = not (how.is_fewest or d.words.is_lesser(how.adjective))
    measures = [(by, is_highest)] if by else d.words.measures(how.adjective)
    measures = [(noun, is_more) for noun, is_more in measures if k.in_use(noun)]
    if how.is_fewest:  # It may have none.
        d.question.lacking += (x,)
    if k.frames.has_any and not (how.is_fewest and not sources.is_complete(d)):
        for verdict in _sorted_by_the_plan(k, box, x, how, measures, is_highest):
            if verdict.answers:
                d.question.grounds += (Later(lambda: verdict.support),)  # noqa: B023
                return distinct([answer[x] for answer in verdict.answers])  # type: ignore[misc]
    # What was told may have units, and groups with sizes.
    verdict = k.ask(one(k, existential(k, box.others(x, how.variable), [], box.conditions)))
    pairs = [(answer.get(x), answer.get(how.variable)) for answer in verdict.answers]
    if how.adjective is None:
        scores = [_Score(*score) for score in tally(k, pairs).items()]
    else:
        scores, is_highest = _measured(k, pairs, measures, is_highest)
    winners = _winners(k, scores, is_highest)
    d.question.is_unsettled |= not winners  # "The largest" takes for granted that there is one.
    d.question.grounds += tuple([score.grounds for score in winners])
    return distinct([score.thing for score in winners])  # type: ignore[misc]


def _sorted_by_the_plan(
    k: Knowledge,
    box: Box,
    x: Node,
    how: Ranking,
    measures: list[tuple[str, bool]],
    is_highest: bool,
) -> Iterator[Verdict]:
    """For each way to give the candidates a plain number or a date, those with the best."""
    y, score = how.variable, k.variable()

    def best(by: Node, is_descending: bool, conditions: Formula) -> Verdict:
        free = k.free_variables(one(k, conditions))
        bound = [z for z in free if z not in (x, by)]
        return k.ask(one(k, existential(k, bound, [], conditions)), Order(by, is_descending))

    if how.adjective is None:
        own, counted = _apart(k, box.conditions, x, y)
        if y is x or k.table.starts("AMOUNT") or not counted:
            return
        inner = [z for z in k.free_variables(one(k, counted)) if z not in (x, y)]
        count = k.node(COUNT=y, WHERE=existential(k, inner, [], counted))
        # One that has none has the fewest, but only a class can say that there is such a one.
        if not any(k.end(node, "MEMBER") is x for node in own):
            own = [*own, *existential(k, [y, *inner], [], counted)]
        verdict = best(score, is_highest, [*own, k.node(EQUAL=score, TO=count)])
        if not is_highest or any(answer[score] for answer in verdict.answers):
            yield verdict
    elif is_attribute(k, k.end(y, "SORT")):
        yield best(y, is_highest, box.conditions)
    else:
        for noun, is_more in measures:
            yield best(score, is_more, [*box.conditions, k.node(MEMBER=score, CLASS=noun, OF=y)])


def _apart(k: Knowledge, conditions: Formula, x: Node, y: Node) -> tuple[Formula, Formula]:
    """The conditions that have nothing to do with y, unless through x; and the others."""
    free = {node: set(k.free_variables(node)) - {x} for node in conditions}
    linked, size = set[Term]([y]), 0
    while size < len(linked):
        size = len(linked)
        linked = linked.union(*[some for some in free.values() if some & linked])
    others = [node for node in conditions if free[node] & linked]
    return [node for node in conditions if node not in others], others


def _measured(
    k: Knowledge, pairs: list[tuple[Term, Term]], measures: list[tuple[str, bool]], is_highest: bool
) -> tuple[list[_Score], bool]:
    """Each candidate with its measure: the value itself, or the first attribute that any has."""
    if not pairs or type(pairs[0][1]) is not Node or k.has(pairs[0][1], "AMOUNT"):
        return [_Score(*pair) for pair in pairs], is_highest
    value = k.variable()
    for noun, is_more in measures:
        verdicts = [(x, k.ask(k.node(MEMBER=value, CLASS=noun, OF=y))) for x, y in pairs]
        if scores := [_Score(x, one[value], v.support) for x, v in verdicts for one in v.answers]:
            return scores, is_more
    return [], is_highest


def _winners(k: Knowledge, scores: list[_Score], is_highest: bool) -> list[_Score]:
    """None win if the amounts are in different units."""
    sized = [(size, one) for one in scores if (size := _magnitude(k, one.value)) is not None]
    if len({k.end(one.value, "NOUN") for _, one in sized}) != 1:
        return []
    best = (max if is_highest else min)([size for size, _ in sized])
    return [one for size, one in sized if size == best]


def _magnitude(k: Knowledge, value: Term) -> float | None:
    if isinstance(value, date):
        return day_number(value)
    size = k.end(value, "AMOUNT") if type(value) is Node else value
    return size if is_number(size) else None
