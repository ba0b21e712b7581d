"""The forms of clause that let a transitive relation be walked, not joined with itself.

Three things keep the cost linear. A chain grows by one step at a time. A denial is carried along
a chain at most once from each end, since the chain itself covers any longer way. And both limits
are passed on through rules that only rename a relation, such as symmetry and inverses.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from semnet.nodes import Pairs, Term


class Local:
    """A variable of a clause."""

    __slots__ = ()


class Relation(NamedTuple):
    """The labels of its two ends, and its other arcs."""

    start: str
    end: str
    fixed: frozenset[tuple[str, Term]]

    def converse(self) -> Relation:
        return Relation(self.end, self.start, self.fixed)


class Step(NamedTuple):
    """A goal is to be reached without the rules that make it transitive between two labels."""

    start: str
    end: str
    #: For a denial: the relation along which it will be carried.
    along: Relation | None = None
    #: For a denial: whether it may still be carried from its end.
    is_half: bool = False


class Chain(NamedTuple):
    """x R y and y R z give x R z. `first` is the place of x R y among the conditions."""

    relation: Relation
    first: int


class Carries(NamedTuple):
    """A chain's contrapositive: not x R z gives not y R z (from its start), or not x R y."""

    relation: Relation
    is_from_start: bool


class Renames(NamedTuple):
    """One relation between x and y gives another. Either may be denied."""

    relation: Relation
    given: Relation
    given_holds: bool


Form: TypeAlias = Chain | Carries | Renames


def form_of(literals: Sequence[tuple[bool, Pairs]], is_contrapositive: bool) -> Form | None:
    """The form of a clause, given as its conclusion and then its conditions."""
    links = []
    for _, arcs in literals:
        ends = [pair for pair in arcs if type(pair[1]) is Local]
        if len(ends) != 2 or ends[0][0] == ends[1][0] or ends[0][1] is ends[1][1]:
            return None
        (start, x), (end, y) = ends
        links.append((Relation(start, end, frozenset(arcs).difference(ends)), x, y))
    signs = [holds for holds, _ in literals]
    (relation, x, z), *rest = links
    if len(rest) == 1:
        given, one, other = rest[0]
        if {one, other} != {x, z} or signs == [True, False]:
            return None
        return Renames(relation, given if one is x else given.converse(), signs[1])
    between = {term for _, *terms in rest for term in terms} - {x, z}
    if len(between) != 1 or any(other != relation for other, _, _ in rest):
        return None
    y, pairs = between.pop(), [link[1:] for link in rest]
    if all(signs) and pairs in ([(x, y), (y, z)], [(y, z), (x, y)]):
        return Chain(relation, pairs.index((x, y)))
    if signs == [False, False, True] and is_contrapositive:
        for is_from_start, wanted in ((True, [(y, z), (y, x)]), (False, [(x, y), (z, y)])):
            if pairs == wanted:
                return Carries(relation, is_from_start)
    return None


def renamed(form: Renames, step: Step) -> Step | None:
    """The limit on a renaming clause's condition, given the limit on its conclusion."""
    labels = {form.relation.start: form.given.start, form.relation.end: form.given.end}
    if labels.keys() != {step.start, step.end}:
        return None
    start, end = labels[step.start], labels[step.end]
    # Only a denial needs to know which end is which. Other goals share a table either way.
    return Step(start, end, step.along) if step.along else Step(min(start, end), max(start, end))
