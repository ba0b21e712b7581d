"""Goal-directed search with a table for each goal, so that cycles end and depth is no limit.

A job is a clause part of the way through its conditions. It takes the cheapest one next, and
waits on that goal's table for each answer, old or new. Jobs are done in the order in which they
arise, which keeps proofs short.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

from semnet.errors import NetworkError
from semnet.journal import Transaction
from semnet.nodes import Pairs, Term
from semnet.reasoning import shapes
from semnet.reasoning.clauses import (
    Aggregate,
    Bindings,
    Clause,
    Compare,
    Condition,
    Either,
    Fail,
    Local,
    Prove,
    Shape,
    Universal,
)
from semnet.reasoning.goals import (
    Answer,
    Goal,
    Table,
    Values,
    Way,
    abstracted,
    pairings,
    stored,
    unified,
)
from semnet.reasoning.inquiry import SUPPOSITION_DEPTH, Inquiry
from semnet.reasoning.ordering import cheapest
from semnet.reasoning.program import Index, Slot
from semnet.reasoning.values import Amount, compare, is_number, summarise
from semnet.reasoning.wellfounded import decide

#: Each with the place of its condition in the clause, so that a proof reads as the rule does.
Premises: TypeAlias = tuple[tuple[int, Answer | Table], ...]
Pending: TypeAlias = tuple[tuple[int, Condition], ...]

_DEEPEST_AGGREGATE = 20


class Use(NamedTuple):
    """A clause at work for a goal."""

    table: Table
    clause: Clause
    pairing: Sequence[tuple[Term, Term]]


class Solver:
    def __init__(self, inquiry: Inquiry, is_closed: bool, outer: Solver | None = None) -> None:
        self.inquiry = inquiry
        self.is_closed = is_closed
        self.indexes: list[Index] = outer.indexes if outer else inquiry.indexes
        self.may_deny: bool = outer.may_deny if outer else inquiry.program.denials > 0
        self._suppositions: int = outer._suppositions if outer else 0
        self._depth: int = outer._depth + 1 if outer else 0
        #: The individuals that suppositions have brought in.
        self._arbitrary: Values = outer._arbitrary if outer else ()
        self._tables: dict[Goal, Table] = {}
        self._jobs: deque[tuple[Use, Bindings, Pending, Premises]] = deque()
        self._doubtful: dict[Answer, Table] = {}

    def solve(self, goal: Goal) -> list[Answer]:
        """The answers that are not false. One with no `way` is undefined."""
        table, jobs, tick = self._table(goal), self._jobs, self.inquiry.tick
        while jobs and not table.is_settled:
            tick()
            use, bound, pending, premises = jobs.popleft()
            if use.table.is_settled:
                continue
            if pending:
                self._advance(use, bound, pending, premises)
            else:
                self._conclude(use, bound, premises)
        if self._doubtful and not jobs:
            for answer in decide(self._doubtful, tick):
                del self._doubtful.pop(answer).answers[answer.values]
            self._doubtful = {one: at for one, at in self._doubtful.items() if one.way is None}
        return list(table.answers.values())

    def proved(self, question: Either, bound: Bindings) -> list[Answer]:
        goal = Goal(question, abstracted(question.arcs, bound)[0])
        return [answer for answer in self.solve(goal) if answer.way]

    # Opening a table

    def _table(self, goal: Goal) -> Table:
        if (table := self._tables.get(goal)) is not None:
            return table
        table = self._tables[goal] = Table(goal)
        kind = goal.kind
        if isinstance(kind, Either):
            for clause in kind.clauses:
                self._start(table, clause)
        elif isinstance(kind, Universal):
            if way := self._suppose(kind, goal.arcs):
                self._add(table, (), way)
        elif goal.by_failure:
            self._start(table, Clause(False, goal.arcs, (Prove(False, goal.arcs, stated=True),)))
            self._start(table, Clause(False, goal.arcs, (Fail(Prove(True, goal.arcs)),)))
        elif kind or self.may_deny:
            for values, way in stored(self.inquiry.table, goal.arcs, table.slots) if kind else ():
                self.inquiry.tick()
                self._add(table, values, way)
                if table.is_settled:
                    return table
            for index in self.indexes:
                for clauses in index.candidates(kind, goal.arcs)[0]:
                    for clause in clauses:
                        if not (clause.is_contrapositive and self.is_closed):
                            self._start(table, clause)
        return table

    def _start(self, table: Table, clause: Clause) -> None:
        goal = table.goal
        if clause.chain and clause.chain[0] == goal.step:
            return
        for pairing in pairings(clause.holds, goal.arcs, clause.arcs):
            if (bound := unified(pairing, clause.given)) is not None:
                table.is_derived = True
                body = tuple(enumerate(_linear(clause, goal, bound)))
                self._jobs.append((Use(table, clause, pairing), bound, body, ()))

    # Working through a clause

    def _advance(self, use: Use, bound: Bindings, pending: Pending, premises: Premises) -> None:
        at, lacking = cheapest(self, pending, bound)
        if lacking is not None:
            for individual in self._individuals():
                self._jobs.append((use, {**bound, lacking: individual}, pending, premises))
            return
        (place, condition), rest = pending[at], pending[:at] + pending[at + 1 :]
        if isinstance(condition, Universal) and self.is_closed and condition.counterexample:
            condition = Fail(condition.counterexample)
        if isinstance(condition, Fail):
            table = self._table(self._goal(condition.of, bound)[0])
            if not table.is_settled:
                self._jobs.append((use, bound, rest, (*premises, (place, table))))
        elif isinstance(condition, Shape):
            for more in self._shaped(condition, bound):
                self._jobs.append((use, {**bound, **more}, rest, premises))
        elif isinstance(condition, Compare):
            for more, way in self._compared(condition, bound):
                further = (*premises, (place, Answer((), way)))
                self._jobs.append((use, {**bound, **more}, rest, further))
        else:
            goal, unbound = self._goal(condition, bound)
            table, waiter = self._table(goal), (use, bound, rest, premises, place, unbound)
            if table.is_derived:
                table.waiting.append(waiter)
            for answer in table.answers.values():
                self._resume(answer, *waiter)

    def _resume(
        self,
        answer: Answer,
        use: Use,
        bound: Bindings,
        rest: Pending,
        premises: Premises,
        place: int,
        unbound: list[Term],
    ) -> None:
        if unbound:
            bound = {**bound, **dict(zip(unbound, answer.values, strict=True))}
        self._jobs.append((use, bound, rest, (*premises, (place, answer))))

    def _goal(
        self, condition: Prove | Either | Universal, bound: Bindings
    ) -> tuple[Goal, list[Term]]:
        arcs, unbound = abstracted(condition.arcs, bound)
        if not isinstance(condition, Prove):
            return Goal(condition, arcs), unbound
        by_failure = self.is_closed and not (condition.holds or condition.stated)
        return Goal(condition.holds, arcs, condition.step, by_failure), unbound

    def _conclude(self, use: Use, bound: Bindings, premises: Premises) -> None:
        table, clause, pairing = use
        for _, term in clause.arcs:
            if type(term) is Local and term not in bound:
                for individual in self._individuals():
                    self._jobs.append((use, {**bound, term: individual}, (), premises))
                return
        values: Bindings = {}
        for mine, its in pairing:
            if type(mine) is Slot and values.setdefault(mine, its := bound.get(its, its)) != its:
                return
        # An "or", and a failure in a closed world, only pass on their premises.
        is_literal = type(table.goal.kind) is bool and not table.goal.by_failure
        arcs = tuple([(label, bound.get(t, t)) for label, t in clause.arcs]) if is_literal else ()
        used = [premise for _, premise in sorted(premises, key=lambda placed: placed[0])]
        way = Way(clause.holds, arcs, clause.rule, used, clause.is_contrapositive)
        # What is false with fewer arcs is false whatever the others lead to.
        choices = [(values[one],) if one in values else self._individuals() for one in table.slots]
        for chosen in product(*choices):
            self._add(table, chosen, way)

    def _add(self, table: Table, values: Values, way: Way) -> None:
        if is_new := (answer := table.answers.get(values)) is None:
            answer = table.answers[values] = Answer(values)
        assert answer is not None
        if answer.way is not None:
            return
        if all(map(_is_certain, way.premises)):
            answer.way = way
            table.is_settled = not table.slots
        else:
            answer.doubtful.append(way)
            self._doubtful[answer] = table
        if is_new:
            for waiter in table.waiting:
                self._resume(answer, *waiter)

    def _individuals(self) -> Sequence[Term]:
        known = self.inquiry.individuals
        return [*known, *self._arbitrary] if self._arbitrary else known

    # Conditions that need no table, or a solver of their own

    def _shaped(self, condition: Shape, bound: Bindings) -> Iterator[Bindings]:
        variable, shape, free = condition
        known = {inner: bound[outer] for inner, outer in free.items() if outer in bound}
        if variable not in bound:
            if (node := self.inquiry.make(shape, known)) is not None:
                yield {variable: node}
            return
        for found in shapes.matches(self.inquiry.table, shape, bound[variable], known, (*free,)):
            self.inquiry.tick()
            yield {outer: found[inner] for inner, outer in free.items()}

    def _compared(self, condition: Compare, bound: Bindings) -> Iterator[tuple[Bindings, Way]]:
        holds, is_equality, *sides = condition
        used: list[Answer] = []
        less, more = (
            self._aggregated(side, bound, used)
            if isinstance(side, Aggregate)
            else Amount(bound.get(side, side))
            for side in sides
        )
        found: Bindings = {}
        if type(less.value) is Local:
            found[less.value], less = more.value, more
        elif type(more.value) is Local:
            found[more.value], more = less.value, less
        if None not in (less.value, more.value) and compare(holds, is_equality, less, more):
            labels = ("EQUAL", "TO") if is_equality else ("LESS", "MORE")
            arcs = tuple(zip(labels, (less.value, more.value), strict=True))
            yield found, Way(holds, arcs, None, used)

    def _aggregated(self, aggregate: Aggregate, bound: Bindings, used: list[Answer]) -> Amount:
        if self._depth > _DEEPEST_AGGREGATE:
            raise NetworkError(f"a rule's {aggregate.operation} depends on its own result")
        solver = Solver(self.inquiry, self.is_closed, self)
        answers = solver.proved(aggregate.question, {one: bound[one] for one in aggregate.outer})
        used += answers
        values = [answer.values[0] for answer in answers]
        if aggregate.operation != "COUNT":
            return Amount(summarise(aggregate.operation, values))
        # A group counts for its size, and a stated size is taken to be the whole number.
        count, is_exact, size = 0, self.is_closed, Local()
        for value in values:
            sizes = solver.solve(Goal(True, abstracted((("GROUP", value), ("SIZE", size)), {})[0]))
            sizes = [one for one in sizes if one.way and is_number(one.values[0])][-1:]
            count += sizes[0].values[0] if sizes else 1  # type: ignore[operator]
            is_exact = is_exact or bool(sizes)
            used += sizes
        return Amount(count, is_exact)

    def _suppose(self, universal: Universal, arcs: Pairs) -> Way | None:
        """Take new individuals, suppose that the claim fails for them, and prove it after all."""
        if self._suppositions >= SUPPOSITION_DEPTH:
            return None
        contents = self.inquiry.contents
        with Transaction(contents.journal, keep=False):
            given: Bindings = {one: contents.make("B") for one in universal.variables}
            solver = Solver(self.inquiry, False, self)
            solver._suppositions += 1
            solver._arbitrary += tuple(given.values())
            given |= {mine[1]: its[1] for mine, its in zip(universal.arcs, arcs, strict=True)}
            supposed = [Clause(one.holds, one.arcs, one.body) for one in universal.supposed]
            for clause in supposed:
                clause.given, clause.chain, clause.renames = given, None, None
                solver.may_deny |= not clause.holds
            solver.indexes = [*self.indexes, Index(supposed)]
            answers = solver.proved(universal.claim, given)
        return Way(True, (), None, answers) if answers else None


def _is_certain(premise: Answer | Table) -> bool:
    if isinstance(premise, Answer):
        return premise.way is not None
    return not (premise.is_derived or premise.answers)


def _linear(clause: Clause, goal: Goal, bound: Bindings) -> Sequence[Condition]:
    """A clause's conditions, such that a transitive relation grows by one step at a time."""
    body = list(clause.body)
    if clause.chain:
        ends, first, second = clause.chain
        start, end = (dict(clause.arcs)[label] in bound for label in ends)
        at, step = first if end and not start else second, ends
    elif clause.renames and goal.step and clause.renames.keys() == set(goal.step):
        one, other = sorted(clause.renames.values())
        at, step = 0, (one, other)
    else:
        return body
    condition = body[at]
    assert isinstance(condition, Prove)
    body[at] = condition._replace(step=step)
    return body
