"""The conditions that need no table, or a solver of their own."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from math import inf, nextafter
from typing import TYPE_CHECKING, Any

from semnet.errors import NetworkError
from semnet.journal import Transaction
from semnet.nodes import Node, Pairs, Term
from semnet.reasoning import shapes
from semnet.reasoning.clauses import Aggregate, Bindings, Compare, Shape, Universal
from semnet.reasoning.goals import Answer, Goal, Way, abstracted
from semnet.reasoning.inquiry import SUPPOSITION_DEPTH, Inquiry
from semnet.reasoning.relations import Local
from semnet.reasoning.values import Amount, compare, is_number, summarise

if TYPE_CHECKING:
    from semnet.reasoning.solver import Solver

_DEEPEST_AGGREGATE = 20


def shaped(inquiry: Inquiry, condition: Shape, bound: Bindings) -> Iterator[Bindings]:
    variable, shape, free = condition
    known = {inner: bound[outer] for inner, outer in free.items() if outer in bound}
    if variable not in bound:
        if (node := inquiry.make(shape, known)) is not None:
            yield {variable: node}
        return
    table = inquiry.table
    for found in shapes.matches(table, shape, bound[variable], known, (*free,)):
        inquiry.tick()
        yield {outer: found[inner] for inner, outer in free.items()}


def compared(solver: Solver, condition: Compare, bound: Bindings) -> Iterator[tuple[Bindings, Way]]:
    holds, is_equality, *sides = condition
    used: list[Answer] = []
    less, more = (
        _aggregated(solver, side, bound, used)
        if isinstance(side, Aggregate)
        else Amount(bound.get(side, side))
        for side in sides
    )
    found: Bindings = {}
    if type(less.value) is Local:
        found[less.value], less = more.value, more
    elif type(more.value) is Local:
        found[more.value], more = less.value, less
    if is_equality and not holds and not {less.value, more.value}.isdisjoint(solver.arbitrary):
        return  # a supposed individual may be any of the others
    if None not in (less.value, more.value) and compare(holds, is_equality, less, more):
        labels = ("EQUAL", "TO") if is_equality else ("LESS", "MORE")
        arcs = tuple(zip(labels, (less.value, more.value), strict=True))
        yield found, Way(holds, arcs, None, used)


def supposed(solver: Solver, universal: Universal, arcs: Pairs) -> Way | None:
    """Take new individuals, suppose that the claim fails for them, and prove it after all."""
    if solver.suppositions >= SUPPOSITION_DEPTH:
        return None
    contents = solver.inquiry.contents
    with Transaction(contents.journal, keep=False):
        given: Bindings = {one: contents.make("B") for one in universal.variables}
        inner = solver.inner(is_closed=False)
        inner.suppositions += 1
        inner.arbitrary += tuple(given.values())
        given |= {mine[1]: its[1] for mine, its in zip(universal.arcs, arcs, strict=True)}
        inner.book = solver.book.supposing([one.supposed(given) for one in universal.supposed])
        answers = inner.proved(universal.claim, given)
    return Way(True, (), None, answers) if answers else None


def _aggregated(outer: Solver, aggregate: Aggregate, bound: Bindings, used: list[Answer]) -> Amount:
    if outer.depth > _DEEPEST_AGGREGATE:
        raise NetworkError(f"a rule's {aggregate.operation} depends on its own result")
    solver = outer.inner(outer.is_closed)
    answers = solver.proved(aggregate.question, {one: bound[one] for one in aggregate.outer})
    if aggregate.operation == "COUNT":
        return _counted(solver, answers, used)
    used += answers
    return Amount(summarise(aggregate.operation, [answer.values[0] for answer in answers]))


def _counted(solver: Solver, answers: list[Answer], used: list[Answer]) -> Amount:
    """A group counts for its size, and a stated size is taken to be the whole number."""
    ends = solver.inquiry.table.ends
    # A witness may be any of the others, so it shows only that there is at least one.
    answers = [one for one in answers if not ends(one.values[0], "SKF")] or answers[:1]
    used += answers
    groups = _groups_of(solver, [answer.values[0] for answer in answers])
    known_members = Counter(groups.values())
    amounts: list[Any] = []
    is_exact, is_open_ended = solver.is_closed, False
    for answer in answers:
        if answer.values[0] in groups:
            continue
        label, size = _size(solver, answer.values[0])
        amount: Any = size.values[0] if size else 1
        amount = max(amount, known_members.get(answer.values[0], amount))
        amounts.append(nextafter(amount, inf) if label == "ABOVE" else amount)
        is_exact = is_exact or label == "SIZE"
        is_open_ended = is_open_ended or label in ("LEAST", "ABOVE")
        used += [size] if size else []
    return Amount(summarise("SUM", amounts) if amounts else 0, is_exact and not is_open_ended)


def _groups_of(solver: Solver, things: list[Term]) -> dict[Term, Term]:
    """For each thing that is believed to be ONE OUT-OF a group among them, that group."""
    ends, counted = solver.inquiry.table.ends, set(things)
    return {
        thing: group
        for thing in things
        for fact in ends(thing, "ONE-")
        for group in ends(fact, "OUT-OF")
        if isinstance(fact, Node) and fact._believed and group in counted
    }


def _size(solver: Solver, group: Term) -> tuple[str, Answer | None]:
    """The size of a group, or else a bound that it reaches or is above."""
    for label in ("SIZE", "LEAST", "ABOVE"):
        goal = Goal(True, abstracted((("GROUP", group), (label, Local())), {})[0])
        if sizes := [one for one in solver.solve(goal) if one.way and is_number(one.values[0])]:
            return label, sizes[-1]
    return "", None
