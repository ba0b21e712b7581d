"""Which of a clause's conditions to take next: the one that promises the fewest answers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from semnet.nodes import Term
from semnet.reasoning.clauses import (
    Aggregate,
    Bindings,
    Clause,
    Compare,
    Condition,
    Either,
    Fail,
    Prove,
    Shape,
    Universal,
)
from semnet.reasoning.goals import Goal, breadth
from semnet.reasoning.relations import Local, Renames

if TYPE_CHECKING:
    from semnet.reasoning.solver import Solver

# Stored facts cost their number. These are guesses for the rest, and orders of last resort.
_TEST = 0.5
_DERIVED_FROM_A_VALUE = 10
_DERIVED_FROM_NOTHING = 1e9
_OWN_SOLVER = 1e12
_NEW_NODE = 1e13
_TRY_EVERY_INDIVIDUAL = 1e14
#: Up to so many clauses are looked at one by one.
_FEW_CLAUSES = 16


def cheapest(
    solver: Solver, pending: Sequence[tuple[int, Condition]], bound: Bindings
) -> tuple[int, Term]:
    """The condition's position, and a variable that must be given a value first, or None."""
    first = pending[0][1]
    if len(pending) == 1 and type(first) is Prove and (first.holds or not solver.is_closed):
        return 0, None
    best, lowest, needed = 0, float("inf"), None
    for at, (_, condition) in enumerate(pending):
        lacking = next((one for one in _needs(solver, condition, bound) if one not in bound), None)
        if lacking is None:
            cost = _cost(solver, condition, bound)
        else:
            # A shape's own variable must get a node, never just any individual.
            cost = _TRY_EVERY_INDIVIDUAL * (1 if isinstance(condition, Shape) else 2)
        if cost < lowest:
            best, lowest, needed = at, cost, lacking
            if not cost:
                break
    return best, needed


def _needs(solver: Solver, condition: Condition, bound: Bindings) -> Iterable[Term]:
    """The variables for which a condition cannot find values."""
    match condition:
        case Prove(holds, _, stated) if holds or stated or not solver.is_closed:
            return ()
        case Prove(_, arcs) | Fail(Prove(_, arcs) | Either(arcs=arcs)) | Universal(arcs=arcs):
            return [term for _, term in arcs if type(term) is Local]
        case Shape(variable, _, free) if variable not in bound:
            return free.values()
        case Compare(holds, is_equality, less, more):
            outer = [one for side in (less, more) if type(side) is Aggregate for one in side.outer]
            sides = [side for side in (less, more) if type(side) is Local and side not in bound]
            return [*outer, *(sides[1:] if holds and is_equality else sides)]
    return ()


def _cost(solver: Solver, condition: Condition, bound: Bindings) -> float:
    match condition:
        case Prove(holds, _, stated):
            if not holds and solver.is_closed and not stated:
                return _TEST
            goal, unbound = solver.goal(condition, bound)
            if (cost := solver.guesses.get(goal)) is None:
                cost = solver.guesses[goal] = _derived(solver, holds, goal)
            cost += len(breadth(solver.inquiry.table, goal.arcs)) if holds else 0
            if holds and (source := solver.inquiry.contents.source):
                cost += source.breadth(goal.arcs)
            return cost if unbound else min(cost, _TEST)
        case Either(arcs=arcs):
            known = [term in bound for _, term in arcs]
            if all(known):
                return _TEST
            return _DERIVED_FROM_A_VALUE if any(known) else _DERIVED_FROM_NOTHING
        case Shape(variable):
            return 0 if variable in bound else _NEW_NODE
        case Compare(_, _, less, more):
            return _OWN_SOLVER if Aggregate in (type(less), type(more)) else 0
        case Universal():
            return _OWN_SOLVER
    return _TEST


def _derived(solver: Solver, holds: bool, goal: Goal) -> float:
    """A guess at how many answers clauses will give."""
    cost = 0.0
    for index in solver.book.indexes:
        groups, is_anchored = index.candidates(holds, goal.arcs)
        if sum(map(len, groups)) <= _FEW_CLAUSES:
            useful = [one for group in groups for one in group if solver.book.is_useful(one, goal)]
            if all(_gives_little(one, goal) for one in useful):
                cost += len(useful)
                continue
        cost += _DERIVED_FROM_A_VALUE if is_anchored else _DERIVED_FROM_NOTHING
    return cost


def _gives_little(clause: Clause, goal: Goal) -> bool:
    """One fact, or a relation's stated denials under another name, which are usually few."""
    if goal.step and isinstance(clause.form, Renames) and not clause.form.given_holds:
        return True
    return not clause.body and not any(type(term) is Local for _, term in clause.arcs)
