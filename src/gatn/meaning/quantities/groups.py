"""How many things there are. A stated number is the whole number, so Rex is one of Mary's three
dogs and not a fourth. While a question lasts, the node (ONE Rex OUT-OF dogs) says so."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from gatn.meaning.knowledge import Knowledge, is_number
from gatn.meaning.things import group_size, prototype
from semnet.nodes import Term


def put_names_in_groups(k: Knowledge, things: Sequence[Term]) -> None:
    """Each goes in one of its owner's groups, or else in one that has no other owner."""
    by_noun: dict[Term, dict[Term, Term]] = {}
    for group in things:
        if k.has(group, "AMOUNT") and (noun := k.end(group, "NOUN")):
            by_noun.setdefault(noun, {}).setdefault(_possessor(k, group), group)
    for x in [x for x in things if k.has(x, "NAME")] if by_noun else ():
        owner = _possessor(k, x)
        kinds = [groups for noun, groups in by_noun.items() if k.belief(MEMBER=x, CLASS=noun)]
        if owner is None:
            fitting = [group for groups in kinds for group in groups.values()]
        else:
            fitting = [groups[one] for one in (owner, None) for groups in kinds if one in groups]
        if fitting:
            k.believe(k.node(("ONE", x), ("OUT-OF", fitting[0])))


def _possessor(k: Knowledge, x: Term) -> Term:
    return next((owner for fact in k.beliefs(MEMBER=x) for owner in k.ends(fact, "OF")), None)


def total(k: Knowledge, things: Sequence[Term]) -> float | None:
    with k.supposing():
        put_names_in_groups(k, things)
        return sum_of_sizes(k, things)


def sum_of_sizes(k: Knowledge, things: Iterable[Term]) -> float | None:
    """None if one of them is "some dogs", or "more than three"."""
    sizes: list[float] = []
    for thing in things:
        if k.has(thing, "ONE-"):
            continue
        x = prototype(k, thing)
        if is_number(size := group_size(k, thing)):
            if k.words.feature(k.end(x, "DET"), "AS") not in (None, "SIZE"):
                return None
            named = len(k.ends(thing, "OUT-OF-"))
            sizes.append(max(size, named) if named else size)
        elif k.has(x, "PLURAL"):
            return None
        else:
            sizes.append(1)
    return sum(sizes)


def tally(k: Knowledge, pairs: Iterable[tuple[Term, Term]]) -> dict[Term, float]:
    """How many things each first part of a pair has as its second."""
    things: dict[Term, list[Term]] = {}
    for x, thing in pairs:
        things.setdefault(x, []).append(thing)
    totals = {x: total(k, some) for x, some in things.items()}
    return {x: len(things[x]) if size is None else size for x, size in totals.items()}
