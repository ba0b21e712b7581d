"""The steps of a Plan. Each takes some rows, and extends or drops each of them. Rows are bags.

A step `binds` the variables that it can find values for, and `needs` those that must have one
before it runs. A variable that has a value already is only tested.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from semnet.nodes import Node, Pairs, Term
from semnet.reasoning.relations import Local

Variables = frozenset[Term]
_NONE: Variables = frozenset()


class Beyond(Exception):
    """A question has no Plan, or an engine cannot run it. The solver takes it whole."""


def variables(terms: Iterable[Term]) -> tuple[Term, ...]:
    return tuple(dict.fromkeys([term for term in terms if type(term) is Local]))


def variables_in(arcs: Pairs) -> tuple[Term, ...]:
    return variables([end for _, end in arcs])


class Plan:
    binds = needs = _NONE

    def _declare(self, binds: Iterable[Term] = (), needs: Iterable[Term] = ()) -> None:
        self.binds, self.needs = frozenset(binds), frozenset(needs)


@dataclass(eq=False)
class Scan(Plan):
    """The facts that have at least these arcs."""

    arcs: Pairs

    def __post_init__(self) -> None:
        self._declare(variables_in(self.arcs))


@dataclass(eq=False)
class Values(Plan):
    """A variable is one of some constants."""

    variable: Term
    terms: tuple[Term, ...]

    def __post_init__(self) -> None:
        self._declare([self.variable])


@dataclass(eq=False)
class Compute(Plan):
    """A variable has the value of another."""

    variable: Term
    value: Term

    def __post_init__(self) -> None:
        self._declare([self.variable], [self.value])


@dataclass(eq=False)
class Filter(Plan):
    """That two terms are equal, or that one is less, `holds` or does not. See reasoning/values."""

    holds: bool
    is_equality: bool
    less: Term
    more: Term

    def __post_init__(self) -> None:
        self._declare(needs=variables([self.less, self.more]))


@dataclass(eq=False)
class Join(Plan):
    """All of its parts, in the order in which they were said. The engine chooses its own."""

    parts: tuple[Plan, ...]

    def __post_init__(self) -> None:
        binds = _NONE.union(*[part.binds for part in self.parts])
        self._declare(binds, _NONE.union(*[part.needs for part in self.parts]) - binds)


@dataclass(eq=False)
class Union(Plan):
    """Any of its parts. Their variables other than the `columns` are their own."""

    parts: tuple[Plan, ...]
    columns: tuple[Term, ...]

    def __post_init__(self) -> None:
        shared = frozenset(self.columns)
        binds = shared.intersection(*[part.binds for part in self.parts])
        self._declare(binds, (shared - binds).union(*[part.needs for part in self.parts]))


@dataclass(eq=False)
class Derive(Plan):
    """A rule gives a proposition from the rows of its conditions. Only a proof needs to know."""

    conditions: Plan
    arcs: Pairs
    rule: Node | None

    def __post_init__(self) -> None:
        binds = self.conditions.binds
        self._declare(binds, self.conditions.needs | (frozenset(variables_in(self.arcs)) - binds))


@dataclass(eq=False)
class NotExists(Plan):
    """A plan has no row for the values of some `keys`."""

    plan: Plan
    keys: tuple[Term, ...]
    #: For a proof: whether the proposition that this lets one presume holds, and its arcs.
    presumed: tuple[bool, Pairs] | None = None

    def __post_init__(self) -> None:
        self._declare(needs=self.plan.needs.union(self.keys))


@dataclass(eq=False)
class Closure(Plan):
    """One or more steps lead from `start` to `end`. `step` is a plan for one, between its `ends`.

    For a proof: `rule` makes the relation transitive, and `arcs` say it of those `ends`.
    """

    start: Term
    end: Term
    step: Plan
    ends: tuple[Term, Term]
    arcs: Pairs
    rule: Node | None

    def __post_init__(self) -> None:
        self._declare(variables([self.start, self.end]), self.step.needs)


@dataclass(eq=False)
class Group(Plan):
    """For the values of some `keys`, the `result` of an operation on the rows of a plan.

    It is the COUNT, SUM, AVERAGE, GREATEST or LEAST of the first variable in `over`, where rows
    that agree in all of `over` are one. With no rows, a COUNT is 0 and the others have no result.
    """

    plan: Plan
    keys: tuple[Term, ...]
    operation: str
    over: tuple[Term, ...]
    result: Term

    def __post_init__(self) -> None:
        unbound = frozenset(self.over) - self.plan.binds
        self._declare([self.result], self.plan.needs.union(self.keys, unbound))


@dataclass(eq=False)
class Solve(Plan):
    """What follows with these arcs, as the solver finds it: recursion, and rules with witnesses."""

    arcs: Pairs

    def __post_init__(self) -> None:
        self._declare(variables_in(self.arcs))


# These three stand only at the top of a plan, in this order from the inside.


@dataclass(eq=False)
class Select(Plan):
    """One row for each different set of values of the `columns`."""

    plan: Plan
    columns: tuple[Term, ...]

    def __post_init__(self) -> None:
        self._declare(self.columns, self.plan.needs | (frozenset(self.columns) - self.plan.binds))


@dataclass(eq=False)
class Sort(Plan):
    """The rows in which a variable is a number, or else those in which it is a date, in order."""

    plan: Select
    variable: Term
    is_descending: bool


@dataclass(eq=False)
class Limit(Plan):
    """The first rows, and any that tie with the last of them."""

    plan: Sort
    most: int


#: The plans with no rows, and with the rows that they are given.
NOTHING, ANYTHING = Union((), ()), Join(())
