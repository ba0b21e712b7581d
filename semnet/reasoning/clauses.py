"""Clauses: a conclusion, and the conditions from which it follows. Both worlds use the same."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from semnet.nodes import Node, Pairs, Term


class Local:
    """A variable of a clause."""

    __slots__ = ()


Bindings: TypeAlias = dict[Term, Term]
#: The labels at which a transitive relation starts and ends.
Ends: TypeAlias = tuple[str, str]


class Prove(NamedTuple):
    """A literal follows. In a closed world a negative one may follow by failure, unless `stated`.

    With `step`, it follows without a rule that makes it transitive between those ends.
    """

    holds: bool
    arcs: Pairs
    stated: bool = False
    step: Ends | None = None


class Either:
    """One of several bodies holds: an "or", or a whole question. It is tabled like a literal."""

    __slots__ = ("arcs", "clauses")

    def __init__(self, variables: tuple[Term, ...], bodies: list[tuple[Condition, ...]]) -> None:
        self.arcs: Pairs = tuple([(str(at), one) for at, one in enumerate(variables)])
        self.clauses = [Clause(True, self.arcs, body) for body in bodies]


class Fail(NamedTuple):
    """A condition cannot be proved."""

    of: Prove | Either


class Universal:
    """Something holds for any values of some variables, as shown by supposing that it does not."""

    __slots__ = ("arcs", "claim", "counterexample", "supposed", "variables")

    def __init__(
        self,
        arcs: Pairs,
        variables: tuple[Term, ...],
        supposed: list[Clause],
        claim: Either,
        counterexample: Either | None,
    ) -> None:
        self.arcs = arcs
        self.variables = variables
        self.supposed = supposed
        self.claim = claim
        #: A closed world looks for this instead.
        self.counterexample = counterexample


class Shape(NamedTuple):
    """A variable's value has a shape. If it has no value yet, the node is made."""

    variable: Term
    shape: Term
    #: The clause's variable for each that is free in the shape.
    free: Mapping[Term, Term]


class Aggregate(NamedTuple):
    """COUNT, SUM, AVERAGE, GREATEST or LEAST of the first variable of a question."""

    operation: str
    question: Either
    #: The question's last variables, which get their values from outside.
    outer: tuple[Term, ...]


class Compare(NamedTuple):
    holds: bool
    is_equality: bool
    less: Term | Aggregate
    more: Term | Aggregate


Condition: TypeAlias = Prove | Either | Fail | Universal | Shape | Compare


class Clause:
    __slots__ = (
        *("arcs", "body", "chain", "given", "holds", "is_contrapositive", "renames", "rule"),
    )

    def __init__(
        self,
        holds: bool,
        arcs: Pairs,
        body: tuple[Condition, ...],
        rule: Node | None = None,
        is_contrapositive: bool = False,
    ) -> None:
        self.holds = holds
        self.arcs = arcs
        self.body = body
        self.rule = rule
        self.is_contrapositive = is_contrapositive
        #: Values that its variables have from the start.
        self.given: Bindings = {}
        #: If it only makes a relation transitive: the ends, and its two conditions in order.
        self.chain: tuple[Ends, int, int] | None = None
        #: If it only restates a relation between two things: the body's label for each of its own.
        self.renames: dict[str, str] | None = None
        if holds and 0 < len(body) < 3:
            self._recognise()

    def _recognise(self) -> None:
        """Spot the two forms that let a transitive relation be walked, not joined with itself."""
        literals = [one.arcs for one in self.body if type(one) is Prove and one.holds]
        parts = [_split(arcs) for arcs in (self.arcs, *literals)]
        if len(literals) < len(self.body) or any(len(ends) != 2 for ends, _ in parts):
            return
        ((start, x), (end, z)), fixed = parts[0]
        if start == end or x is z:
            return
        if len(literals) == 1:
            labels = {variable: label for label, variable in parts[1][0]}
            if labels.keys() == {x, z} and labels[x] != labels[z]:
                self.renames = {start: labels[x], end: labels[z]}
            return
        for first, second in ((0, 1), (1, 0)):
            y = parts[first + 1][0][1][1]
            wanted = [([(start, x), (end, y)], fixed), ([(start, y), (end, z)], fixed)]
            if y not in (x, z) and [parts[first + 1], parts[second + 1]] == wanted:
                self.chain = ((start, end), first, second)


def _split(arcs: Pairs) -> tuple[list[tuple[str, Term]], set[tuple[str, Term]]]:
    """The arcs to variables, and the others."""
    to_variables = [pair for pair in arcs if type(pair[1]) is Local]
    return to_variables, set(arcs).difference(to_variables)
