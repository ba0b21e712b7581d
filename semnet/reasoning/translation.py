"""Turning a formula into clauses, when it is believed, or into conditions, when it is asked."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TypeAlias

from semnet.arcs import ArcTable
from semnet.nodes import Node, Pairs, Pattern, Term, Variable, is_open, is_variable
from semnet.reasoning.clauses import (
    Aggregate,
    Clause,
    Compare,
    Condition,
    Either,
    Fail,
    Prove,
    Shape,
    Universal,
)
from semnet.reasoning.formulas import (
    AtLeast,
    Comparison,
    Formula,
    Implies,
    Literal,
    Presumed,
    Quantified,
    at_least,
    opposite,
    read,
    variables_of,
)
from semnet.reasoning.relations import Local
from semnet.reasoning.shapes import BINDERS, free_variables, is_shape

Body: TypeAlias = tuple[Condition, ...]
#: The clause's variable for each variable node in scope.
Scope: TypeAlias = Mapping[Term, Term]


class Translator:
    """Works on one rule or question, and notes what sort of reasoning that calls for."""

    def __init__(self, table: ArcTable, source: Term) -> None:
        self._table = table
        self._source = source
        self._witnesses = 0
        #: Whether it concludes an "or", which may call for reasoning by cases.
        self.has_choice = False
        #: The labels at which it has variables.
        self.labels: dict[str, None] = {}

    def clauses(self, formula: Formula, scope: Scope, rule: Node | None) -> list[Clause]:
        """Every way to conclude one literal from a formula and other things."""
        found: list[Clause] = []

        def state(formula: Formula, scope: Scope, body: Body, backwards: bool) -> None:
            match formula:
                case Literal(holds, arcs) | Presumed(True, Literal(holds, arcs)):
                    arcs, shapes = self._flattened(arcs, scope, concluding=True)
                    found.append(Clause(holds, arcs, (*body, *shapes), rule, backwards))
                case AtLeast(needed, parts):
                    spare = len(parts) - needed
                    claims = sum(not isinstance(one, Literal) or one.holds for one in parts)
                    self.has_choice |= spare > 0 and claims > 1 and not backwards
                    for at, part in enumerate(parts):
                        others = (*parts[:at], *parts[at + 1 :]) if spare else ()
                        ruled_out = self.body(at_least(spare, map(opposite, others)), scope)
                        state(part, scope, (*body, *ruled_out), backwards)
                case Implies(given, then):
                    state(then, scope, (*body, *self.body(given, scope)), backwards)
                    state(opposite(given), scope, (*body, *self.body(opposite(then), scope)), True)
                case Quantified(is_universal, variables, inner):
                    within = _with_locals(scope, variables)
                    if not is_universal:
                        depends_on = self._locals(formula, scope)
                        body += tuple([self._witness(one, within, depends_on) for one in variables])
                    state(inner, within, body, backwards)

        state(formula, scope, (), False)
        return found

    def body(self, formula: Formula, scope: Scope) -> Body:
        """The conditions that prove a formula, in the order in which it was written."""
        match formula:
            case Literal(holds, arcs):
                arcs, shapes = self._flattened(arcs, scope)
                return (Prove(holds, arcs), *shapes)
            case Presumed(is_presumed, Literal(holds, arcs)):
                arcs, shapes = self._flattened(arcs, scope)
                denial = Prove(not holds, arcs, stated=True)
                return (Fail(denial) if is_presumed else denial, *shapes)
            case Comparison(holds, is_equality, less, more):
                sides = (self._operand(less, scope), self._operand(more, scope))
                return (Compare(holds, is_equality, *sides),)
            case AtLeast(needed, parts) if needed == len(parts):
                return tuple([one for part in parts for one in self.body(part, scope)])
            case AtLeast(needed, parts):
                return (self._some_of(needed, parts, scope, self._locals(formula, scope)),)
            case Quantified(False, variables, inner):
                return self.body(inner, _with_locals(scope, variables))
            case Quantified(_, variables, inner):
                return (self.universal(variables, inner, scope),)
            case _:
                return (self.universal((), formula, scope),)

    def question(self, formula: Formula, scope: Scope, wanted: tuple[Term, ...]) -> Either:
        return Either(wanted, [self.body(formula, scope)])

    def universal(
        self, variables: tuple[Term, ...], claim: Formula, scope: Scope, by_failure: bool = True
    ) -> Universal:
        outer = self._locals(Quantified(True, variables, claim), scope)
        within = _with_locals(scope, variables)
        own = tuple([within[one] for one in variables])
        noted = self.has_choice
        supposed = self.clauses(opposite(claim), within, None)
        self.has_choice = noted
        counterexample = self.question(opposite(claim), within, outer) if by_failure else None
        if isinstance(claim, Implies):
            claim = at_least(1, [claim.then, opposite(claim.given)])
        proved = self.question(claim, within, (*outer, *own))
        return Universal(proved.arcs[: len(outer)], own, supposed, proved, counterexample)

    def _some_of(
        self, needed: int, parts: tuple[Formula, ...], scope: Scope, variables: tuple[Term, ...]
    ) -> Either:
        bodies = [self.body(part, scope) for part in parts]
        if needed == 1 or needed > len(parts):
            return Either(variables, bodies if needed == 1 else [])
        # ways[k] proves k of the parts from here on: this one and k - 1 more, or k without it.
        ways: dict[int, Body] = {0: ()}
        for left, body in enumerate(reversed(bodies), 1):
            counts = range(max(1, needed - len(parts) + left), min(needed, left) + 1)
            ways = {0: ()} | {
                k: (Either(variables, [(*body, *ways[k - 1]), *([ways[k]] if k < left else [])]),)
                for k in counts
            }
        return Either(variables, [ways[needed]])

    def _flattened(self, arcs: Pairs, scope: Scope, concluding: bool = False) -> tuple[Pairs, Body]:
        """Arcs that lead only to constants and variables, and conditions for their shapes."""
        flat: list[tuple[str, Term]] = []
        shapes: list[Condition] = []
        for label, term in arcs:
            if is_variable(term):
                self.labels[label] = None
                term = scope[term]
            elif is_open(term):
                free = {one: scope[one] for one in free_variables(self._table, term)}
                if free or not concluding or type(term) is Pattern:
                    shapes.append(Shape(variable := Local(), term, free))
                    term = variable
            flat.append((label, term))
        return tuple(flat), tuple(shapes)

    def _witness(self, variable: Term, scope: Scope, depends_on: tuple[Term, ...]) -> Shape:
        """The thing that is said to exist is a node of its own, SNePS's Skolem function."""
        self._witnesses += 1
        free: dict[Term, Term] = {Variable(f"ARG{at}"): one for at, one in enumerate(depends_on, 1)}
        arcs = [(one.name, one) for one in free if isinstance(one, Variable)]
        function = f"{self._source}.{self._witnesses}.{variable}"
        return Shape(scope[variable], Pattern(arcs, skf=function), free)

    def _operand(self, term: Term, scope: Scope) -> Term | Aggregate:
        arcs = dict(self._table.pairs(term)) if is_shape(term) else {}
        operation = next((label for label in arcs if label in BINDERS), None)
        if operation is None or "WHERE" not in arcs:
            return scope.get(term, term)
        where = read(self._table, arcs["WHERE"])
        own: tuple[Term, ...] = (arcs[operation],)
        # Two people of one age both add to a sum of ages.
        if isinstance(where, Quantified) and not where.is_universal and operation != "COUNT":
            own, where = (*own, *where.variables), where.body
        within = _with_locals(scope, own)
        outer = tuple([scope[one] for one in free_variables(self._table, term)])
        wanted = (*[within[one] for one in own], *outer)
        return Aggregate(operation, self.question(where, within, wanted), outer)

    def _locals(self, formula: Formula, scope: Scope) -> tuple[Term, ...]:
        return tuple([scope[one] for one in variables_of(self._table, formula)])


def _with_locals(scope: Scope, variables: tuple[Term, ...]) -> Scope:
    return {**scope, **{variable: Local() for variable in variables}}
