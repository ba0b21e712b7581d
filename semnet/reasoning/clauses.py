"""Clauses: a conclusion, and the conditions from which it follows. Both worlds use the same."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from semnet.nodes import Node, Pairs, Term
from semnet.reasoning.relations import Carries, Chain, Form, Renames, Step, form_of, renamed

Bindings: TypeAlias = dict[Term, Term]


class Prove(NamedTuple):
    """A literal follows. In a closed world a denial may follow by failure, unless `stated`."""

    holds: bool
    arcs: Pairs
    stated: bool = False
    step: Step | None = None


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
        "arcs",
        "body",
        "form",
        "given",
        "holds",
        "is_contrapositive",
        "is_supposed",
        "rule",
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
        self.is_supposed = False
        #: Values that its variables have from the start.
        self.given: Bindings = {}
        self.form: Form | None = None

    def recognised(self) -> Clause:
        """Note its form, if it is one that a walk along a relation can use."""
        literals = [one[:2] for one in self.body if type(one) is Prove and not one.stated]
        if len(literals) == len(self.body) and 0 < len(literals) < 3:
            self.form = form_of([(self.holds, self.arcs), *literals], self.is_contrapositive)
        return self

    def supposed(self, given: Bindings) -> Clause:
        clause = Clause(self.holds, self.arcs, self.body)
        clause.given, clause.is_supposed = given, True
        return clause

    def conditions(self, step: Step | None, bound: Bindings) -> Sequence[Condition]:
        """Its body, such that a transitive relation, or its denial, is walked. See relations.py."""
        match self.form:
            case Chain(relation, first):
                start, end = (dict(self.arcs)[label] in bound for label in relation[:2])
                at, step = first if end and not start else 1 - first, Step(*relation[:2])
            case Carries(relation, is_from_start):
                at, step = 0, Step(relation.start, relation.end, relation, is_from_start)
            case Renames(given_holds=given_holds) as form if step and given_holds == self.holds:
                at, step = 0, renamed(form, step)
            case _:
                return self.body
        condition = self.body[at]
        assert isinstance(condition, Prove)
        return (*self.body[:at], condition._replace(step=step), *self.body[at + 1 :])
