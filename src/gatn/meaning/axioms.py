"""Rules that spell out what a word means. They are believed when the word is first used.

A node marks each as GRANTED, so that it is neither described nor saved. A proof does not even
show one that is OBVIOUS.
"""

from __future__ import annotations

from collections.abc import Sequence

from gatn.meaning.formulas import negation
from gatn.meaning.knowledge import Arc, Knowledge
from semnet import Node
from semnet.nodes import Term


def grant(k: Knowledge, topic: Arc, bound: Sequence[Node], given: object, then: object) -> Node:
    rule = k.believe(k.node(("FORALL", bound), ("&ANT", given), CQ=then))
    k.node(topic, GRANTED=rule)
    return rule


def grant_as_obvious(
    k: Knowledge, topic: Arc, bound: Sequence[Node], given: object, then: object
) -> None:
    k.node(OBVIOUS=grant(k, topic, bound, given, then))


def letters(k: Knowledge, names: str) -> list[Node]:
    return [k.variable(LETTER=name) for name in names]


def opened(k: Knowledge, arcs: Sequence[Arc]) -> tuple[list[Arc], list[Node]]:
    """The same arcs with a new variable for each node, and those variables."""
    changed = [(label, k.variable() if type(end) is Node else end) for label, end in arcs]
    return changed, [end for _, end in changed if type(end) is Node]


def know_opposites(k: Knowledge, adjective: str, opposite: str) -> None:
    """What is small for its kind is not large for it."""
    if not k.has(adjective, "CONTRARY-"):
        x, kind = letters(k, "XY")
        given = k.node(WHICH=x, ADJ=adjective, AMONG=kind)
        then = negation(k, [k.node(WHICH=x, ADJ=opposite, AMONG=kind)])
        grant_as_obvious(k, ("CONTRARY", adjective), [x, kind], given, then)


def know_order(k: Knowledge, adjective: str) -> None:
    """What "taller", "shorter" and "as tall as" imply, given either adjective."""
    if greater := k.words.feature(adjective, "LESSER-THAN"):
        adjective, opposite = greater, adjective
    else:
        opposite = k.words.feature(adjective, "GREATER-THAN")
    if not k.has(adjective, "ORDER-"):
        _know_scale(k, adjective, opposite)
    if opposite and not k.has(opposite, "ORDER-"):
        x, y = letters(k, "XY")
        topic = ("ORDER", opposite)
        grant(k, topic, [x, y], _exceeds(k, x, opposite, y), _exceeds(k, y, adjective, x))
        grant(k, topic, [x, y], _exceeds(k, x, adjective, y), _exceeds(k, y, opposite, x))


def _know_scale(k: Knowledge, adjective: str, opposite: str | None) -> None:
    x, y, z = letters(k, "XYZ")
    topic, exceeds = ("ORDER", adjective), _exceeds(k, x, adjective, y)
    chain = [exceeds, _exceeds(k, y, adjective, z)]
    grant(k, topic, [x, y, z], chain, _exceeds(k, x, adjective, z))
    not_exceeded = negation(k, [_exceeds(k, y, adjective, x)])
    grant(k, topic, [x, y], exceeds, not_exceeded)
    _know_measures(k, adjective, x, y)
    matches = k.node(WHICH=x, MATCHING=adjective, THAN=y)
    grant(k, topic, [x, y], exceeds, matches)
    grant(k, topic, [x, y], matches, not_exceeded)
    is_so = k.node(WHICH=y, ADJ=adjective)
    grant(k, topic, [x, y], [matches, is_so], k.node(WHICH=x, ADJ=adjective))
    if opposite:
        given = [matches, k.node(WHICH=x, ADJ=opposite)]
        grant(k, topic, [x, y], given, [k.node(WHICH=y, ADJ=opposite), *negation(k, [is_so])])


def _know_measures(k: Knowledge, adjective: str, x: Node, y: Node) -> None:
    """One who is 40 years old is older than one who is 30."""
    unit, *rest = [k.variable() for _ in range(5)]
    amounts, sizes, given = rest[:2], rest[2:], []
    for thing, amount, size in zip((x, y), amounts, sizes, strict=True):
        given.append(k.node(WHICH=thing, MEASURE=amount, SCALE=adjective))
        given += [k.node(GROUP=amount, SIZE=size), k.node(MEMBER=amount, CLASS=unit)]
    given.append(k.node(LESS=sizes[1], MORE=sizes[0]))
    then = _exceeds(k, x, adjective, y)
    grant_as_obvious(k, ("ORDER", adjective), [x, y, unit, *rest], given, then)


def know_numbers(k: Knowledge, adjective: str) -> None:
    """An amount is its own measure, and of two numbers the greater is the higher."""
    if not k.has(adjective, "NUMERIC-"):
        x, y, topic = k.variable(), k.variable(), ("NUMERIC", adjective)
        amount = k.node(GROUP=x, SIZE=y)
        grant_as_obvious(k, topic, [x, y], amount, k.node(WHICH=x, MEASURE=x, SCALE=adjective))
        grant_as_obvious(k, topic, [x, y], k.node(LESS=y, MORE=x), _exceeds(k, x, adjective, y))


def know_lack(k: Knowledge, adjective: str) -> None:
    """ "Less tall than" is "taller than", the other way round."""
    know_order(k, adjective)
    if not k.has(adjective, "LACK-"):
        x, y = letters(k, "XY")
        less, more = k.node(WHICH=x, LACKING=adjective, THAN=y), _exceeds(k, y, adjective, x)
        grant(k, ("LACK", adjective), [x, y], less, more)
        grant(k, ("LACK", adjective), [x, y], more, less)


def _exceeds(k: Knowledge, x: Term, adjective: str, y: Term) -> Node:
    return k.node(WHICH=x, EXCEEDING=adjective, THAN=y)


def know_sequence(k: Knowledge) -> None:
    if not k.has("TIME", "ORDER-"):
        x, y, z = letters(k, "XYZ")
        given = [k.node(EARLIER=x, LATER=y), k.node(EARLIER=y, LATER=z)]
        grant_as_obvious(k, ("ORDER", "TIME"), [x, y, z], given, k.node(EARLIER=x, LATER=z))


def know_nesting(k: Knowledge, arcs: Sequence[Arc], label: str) -> None:
    """What is in a town is in its country. `label` is the place's among a proposition's arcs."""
    rest, bound = opened(k, [arc for arc in arcs if arc[0] != label])
    inner, outer = k.variable(), k.variable()
    given = [k.node(*rest, (label, inner)), k.node(FIGURE=inner, RELATION="in", GROUND=outer)]
    then = k.node(*rest, (label, outer))
    grant_as_obvious(k, ("ORDER", label), [*bound, inner, outer], given, then)
