"""Goal-directed search with a table for each goal, so that cycles end and depth is no limit.

A job is a clause part of the way through its conditions. It takes the cheapest one next, and
waits on that goal's table for each answer, old or new. Jobs are done in the order in which they
arise, which keeps proofs short.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from itertools import product
from operator import itemgetter
from typing import NamedTuple, TypeAlias

from semnet.nodes import Node, Term
from semnet.reasoning.clauses import (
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
from semnet.reasoning.evaluation import compared, shaped, supposed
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
from semnet.reasoning.index import Slot
from semnet.reasoning.inquiry import Inquiry
from semnet.reasoning.ordering import cheapest
from semnet.reasoning.relations import Chain, Local, Relation, Step
from semnet.reasoning.wellfounded import decide

#: Each with the place of its condition in the clause, so that a proof reads as the rule does.
Premises: TypeAlias = tuple[tuple[int, Answer | Table], ...]
Pending: TypeAlias = tuple[tuple[int, Condition], ...]

_SAMPLE = 50


class Use(NamedTuple):
    """A clause at work for a goal."""

    table: Table
    clause: Clause
    pairing: Sequence[tuple[Term, Term]]


class Solver:
    def __init__(self, inquiry: Inquiry, is_closed: bool) -> None:
        self.inquiry = inquiry
        self.is_closed = is_closed
        self.book = inquiry.book
        #: How many solvers it works within, and how many of those made a supposition.
        self.depth = self.suppositions = 0
        #: The individuals that suppositions have brought in.
        self.arbitrary: Values = ()
        #: Whether a direct goal has passed over a contrapositive that might have helped.
        self.has_held_back = False
        #: How many answers the clauses may give for a goal, as `ordering` has guessed so far.
        self.guesses: dict[Goal, float] = {}
        self._tables: dict[Goal, Table] = {}
        self._jobs: deque[tuple[Use, Bindings, Pending, Premises]] = deque()
        self._doubtful: dict[Answer, Table] = {}
        #: The tables that wait for one answer of a walk, and the walks that were considered.
        self._arrivals: dict[tuple[Table, Values], list[Table]] = {}
        self._walks: set[Goal] = set()

    def inner(self, is_closed: bool) -> Solver:
        solver = Solver(self.inquiry, is_closed)
        solver.book, solver.arbitrary = self.book, self.arbitrary
        solver.depth, solver.suppositions = self.depth + 1, self.suppositions
        return solver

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
            if way := supposed(self, kind, goal.arcs):
                self._add(table, (), way)
        elif goal.by_failure:
            self._start(table, Clause(False, goal.arcs, (Prove(False, goal.arcs, stated=True),)))
            self._start(table, Clause(False, goal.arcs, (Fail(Prove(True, goal.arcs)),)))
        else:
            self._open_literal(table, kind)
        return table

    def _open_literal(self, table: Table, holds: bool) -> None:
        goal = table.goal
        if holds and (source := self.inquiry.contents.source):
            source.want(goal.arcs)
        for values, way in stored(self.inquiry.table, goal.arcs, table.slots) if holds else ():
            self.inquiry.tick()
            self._add(table, values, way)
            if table.is_settled:
                return
        clauses = [
            clause
            for clause in self.book.candidates(holds, goal.arcs)
            if not (clause.is_contrapositive and self.is_closed)
            and self.book.is_useful(clause, goal)
        ]
        if goal.is_direct and any(clause.is_contrapositive for clause in clauses):
            self.has_held_back = True
            clauses = [clause for clause in clauses if not clause.is_contrapositive]
        walked = [clause.form.relation for clause in clauses if isinstance(clause.form, Chain)]
        for clause in clauses:
            # A relation that is walked needs only single steps from its other names.
            form = clause.form
            step = Step(*form.relation[:2]) if form and form.relation in walked else goal.step
            self._start(table, clause, step)

    def _start(self, table: Table, clause: Clause, step: Step | None = None) -> None:
        for pairing in pairings(clause.holds, table.goal.arcs, clause.arcs):
            if (bound := unified(pairing, clause.given)) is None:
                continue
            table.is_derived = True
            if isinstance(clause.form, Chain) and len(bound) == 2 and not table.slots:
                self._await_walk(table, clause.form.relation)
            else:
                body = tuple(enumerate(clause.conditions(step, bound)))
                self._jobs.append((Use(table, clause, pairing), bound, body, ()))

    def _await_walk(self, table: Table, relation: Relation) -> None:
        """Whether a R b: walk from one of them, in a table that other such goals can share."""
        goal, ends = table.goal, dict(table.goal.arcs)
        options = []
        for way in (relation, relation.converse()):
            arcs = tuple([(at, Local() if at == way.end else term) for at, term in goal.arcs])
            walk = goal._replace(arcs=abstracted(arcs, {})[0])
            exits = self._exits(way, ends[way.start])
            cost = walk not in self._tables, walk not in self._walks, exits
            options.append((cost, walk, (ends[way.end],)))
        self._walks.update([walk for _, walk, _ in options])
        _, walk, destination = min(options, key=itemgetter(0))
        walked = self._table(walk)
        if answer := walked.answers.get(destination):
            self._add(table, (), Way(True, (), None, (answer,)))
        else:
            self._arrivals.setdefault((walked, destination), []).append(table)

    def _exits(self, relation: Relation, start: Term) -> int:
        """Roughly how many facts lead on from a term, under any of a relation's names."""
        ends = self.inquiry.table.ends
        some = [ends(start, one.start + "-")[:_SAMPLE] for one in self.book.sources(relation)]
        return sum([type(fact) is Node and fact._believed for facts in some for fact in facts])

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
            # Never direct: a proof of any kind defeats a presumption.
            table = self._table(self.goal(condition.of, bound)[0])
            if not table.is_settled:
                self._jobs.append((use, bound, rest, (*premises, (place, table))))
        elif isinstance(condition, Shape):
            for more in shaped(self.inquiry, condition, bound):
                self._jobs.append((use, {**bound, **more}, rest, premises))
        elif isinstance(condition, Compare):
            for more, way in compared(self, condition, bound):
                further = (*premises, (place, Answer((), way)))
                self._jobs.append((use, {**bound, **more}, rest, further))
        else:
            goal, unbound = self.goal(condition, bound, use.table.goal.is_direct)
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

    def goal(
        self, condition: Prove | Either | Universal, bound: Bindings, is_direct: bool = False
    ) -> tuple[Goal, list[Term]]:
        """A condition's goal, and the variables that its answers give values to."""
        arcs, unbound = abstracted(condition.arcs, bound)
        if not isinstance(condition, Prove):
            return Goal(condition, arcs, is_direct), unbound
        by_failure = self.is_closed and not (condition.holds or condition.stated)
        return Goal(condition.holds, arcs, is_direct, condition.step, by_failure), unbound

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
        used = [premise for _, premise in sorted(premises, key=itemgetter(0))]
        way = Way(clause.holds, arcs, clause.rule, used, clause.is_supposed)
        # What is false with fewer arcs is false whatever the others lead to.
        choices = [(values[one],) if one in values else self._individuals() for one in table.slots]
        for chosen in product(*choices):
            self.inquiry.tick()
            self._add(table, chosen, way)

    def _add(self, table: Table, values: Values, way: Way) -> None:
        answer = known = table.answers.get(values)
        if answer is None:
            answer = table.answers[values] = Answer(values)
        elif answer.way is not None:
            return
        if all(map(_is_certain, way.premises)):
            answer.way = way
            table.is_settled = not table.slots
        else:
            answer.doubtful.append(way)
            self._doubtful[answer] = table
        if known is None:
            for waiter in table.waiting:
                self._resume(answer, *waiter)
            for asking in self._arrivals.pop((table, values), ()):
                self._add(asking, (), Way(True, (), None, (answer,)))

    def _individuals(self) -> Sequence[Term]:
        known = self.inquiry.individuals
        return [*known, *self.arbitrary] if self.arbitrary else known


def _is_certain(premise: Answer | Table) -> bool:
    if isinstance(premise, Answer):
        return premise.way is not None
    return not (premise.is_derived or premise.answers)
