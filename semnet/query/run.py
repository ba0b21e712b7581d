"""Running a Plan on the network, a set of rows at a time.

A row keeps the facts that it came from. Each step also gives a function that makes its part of a
row's proof, which nobody calls until the proof is asked for.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from typing import Any, TypeAlias

from semnet.nodes import Node, Term
from semnet.query import plan as steps
from semnet.query.closure import walked
from semnet.query.extents import (
    Extents,
    Index,
    Row,
    Shape,
    candidates_for,
    indexed,
    once_each,
    rows_of,
)
from semnet.query.plan import Beyond, Plan, variables_in
from semnet.query.rows import Rows, Why
from semnet.reasoning.goals import Goal, abstracted, breadth
from semnet.reasoning.inquiry import Inquiry
from semnet.reasoning.proofs import Proofs
from semnet.reasoning.relations import Local
from semnet.reasoning.solver import Solver
from semnet.reasoning.values import summarise
from semnet.verdicts import Proof

Result: TypeAlias = tuple[Rows, Why]

#: With more rows than this in hand, the solver takes over, as it keeps only different answers.
_MOST_ROWS = 5_000_000
#: A frame is indexed whole once a step would look at more than one in so many of its facts.
_WORTH_AN_INDEX = 50
_SAMPLE = 3
# Guesses at how many rows a step makes of one. A dear test comes after the cheap ones.
_TEST, _DEAR_TEST, _FROM_A_VALUE, _FROM_NOTHING = 0.5, 0.9, 30, 1e9


class Runner:
    def __init__(self, inquiry: Inquiry, extents: Extents, is_closed: bool) -> None:
        self._inquiry = inquiry
        self._table = inquiry.table
        self._extents = extents
        self._is_closed = is_closed

    def run(self, plan: Plan, given: Rows, wanted: Collection[Term] | None = None) -> Result:
        """Of rows that agree in the `wanted` variables, it need give only one."""
        self._inquiry.spend(1)
        match plan:
            case steps.Scan():
                return self._scan(plan, given)
            case steps.Join(parts):
                return self._join(parts, given, wanted)
            case steps.Derive(conditions, arcs, rule):
                found, why = self.run(conditions, given, wanted)
                fill = found.filler(arcs)
                return found, lambda row: [Proof(True, fill(row), rule, tuple(why(row)))]
            case steps.Values(variable, terms):
                return _among(given, variable, terms), _needs_no_proof
            case steps.Compute(variable, value) if variable in given.columns:
                return given.filtered(True, True, variable, value), _needs_no_proof
            case steps.Compute(variable, value):
                get = given.getter(value)
                rows = [(*row, get(row)) for row in given.rows]
                return Rows((*given.columns, variable), rows), _needs_no_proof
            case steps.Filter(holds, is_equality, less, more):
                labels = ("EQUAL", "TO") if is_equality else ("LESS", "MORE")
                fill = given.filler(tuple(zip(labels, (less, more), strict=True)))
                found = given.filtered(holds, is_equality, less, more)
                return found, lambda row: [Proof(holds, fill(row))]
            case steps.Union():
                return self._union(plan, given)
            case steps.NotExists():
                return self._not_exists(plan, given)
            case steps.Closure():
                return walked(self.run, plan, given)
            case steps.Group():
                return self._group(plan, given)
            case steps.Solve():
                return self._solve(plan, given)
            case steps.Select(inner, columns):
                found, why = self.run(inner, given, columns)
                if not found.rows:
                    return Rows(columns, []), why
                return Rows(found.columns, list(found.first_of_each(columns).values())), why
            case steps.Sort(inner, variable, is_descending):
                found, why = self.run(inner, given)
                return found.sorted_by(variable, is_descending), why
            case steps.Limit(inner, most):
                found, why = self.run(inner, given)
                return found.first(most, inner.variable), why
        raise Beyond

    # Joining

    def _join(self, parts: Sequence[Plan], given: Rows, wanted: Collection[Term] | None) -> Result:
        """The part that promises the fewest rows goes next."""
        pending, whys = dict(enumerate(parts)), dict[int, Why]()
        while pending and given.rows:
            ready = [at for at, part in pending.items() if part.needs.issubset(given.columns)]
            if not ready:
                raise Beyond
            at = min(ready, key=lambda at: self._width(parts[at], given)) if ready[1:] else ready[0]
            part = pending.pop(at)
            live = None
            if wanted is not None:
                live = set(wanted).union(*[one.binds | one.needs for one in pending.values()])
                if not part.binds.issubset(given.columns):
                    given = given.without_repeats(live | part.binds | part.needs)
            given, whys[at] = self.run(part, given, live)
        unreached = [one for part in pending.values() for one in part.binds]
        found = Rows((*given.columns, *unreached), given.rows)
        return found, lambda row: [proof for at in sorted(whys) for proof in whys[at](row)]

    def _width(self, plan: Plan, given: Rows) -> float:
        """A guess at how many rows a step makes of each that it is given."""
        is_test = plan.binds.issubset(given.columns)
        match plan:
            case steps.Filter() | steps.Compute():
                return 0
            case steps.Values(_, terms):
                return 0 if is_test else len(terms)
            case steps.Scan(arcs):
                size = len(breadth(self._table, abstracted(arcs, {})[0]))
                for label, end in arcs:
                    if type(end) is Local and end in given.columns:
                        values = map(given.getter(end), given.rows[:_SAMPLE])
                        holders = [len(self._table.ends(one, label + "-")) for one in values]
                        size = min(size, max(holders, default=0))
                return min(size, _TEST) if is_test else size
            case steps.Derive(conditions):
                return min(self._width(conditions, given), _DEAR_TEST if is_test else _FROM_NOTHING)
            case steps.Join(parts):
                ready = [part for part in parts if part.needs.issubset(given.columns)]
                finding = [part for part in ready if not part.binds.issubset(given.columns)]
                return min([self._width(part, given) for part in finding], default=_TEST)
            case steps.Union(parts) if not is_test:
                return sum([self._width(part, given) for part in parts])
            case steps.Closure(start, end):
                known = [type(one) is not Local or one in given.columns for one in (start, end)]
                return _DEAR_TEST if is_test else _FROM_A_VALUE if any(known) else _FROM_NOTHING
            case steps.Solve(arcs) if not is_test:
                is_anchored = any(type(end) is Node or end in given.columns for _, end in arcs)
                return _FROM_A_VALUE if is_anchored else _FROM_NOTHING
        return _DEAR_TEST

    def _scan(self, scan: steps.Scan, given: Rows) -> Result:
        """Things and numbers are keys like the variables, so one index serves many questions."""
        table, words = self._table, tuple([arc for arc in scan.arcs if type(arc[1]) is str])
        shape = Shape(words, tuple([label for label, end in scan.arcs if type(end) is not str]))
        ends = [end for _, end in scan.arcs if type(end) is not str]
        constants = {end: Local() for end in ends if type(end) is not Local}
        if constants:
            given = given.extended((), {(): [tuple(constants)]}, tuple(constants.values()))
        ends = [constants.get(end, end) for end in ends]
        places = tuple([at for at, end in enumerate(ends) if end in given.columns])
        keys = [ends[at] for at in places]
        new = [end for end in ends if end not in given.columns]
        index = self._index(shape, places, given, keys)
        if len(given.rows) > 1 and new:
            _check_size(given, keys, index)
        # A variable that a fact has twice gets a second column, which must agree.
        columns = [Local() if end in new[:at] else end for at, end in enumerate(new)]
        found = given.extended(keys, index, [*columns, None])
        for one, other in zip(new, columns, strict=True):
            found = found if one is other else found.filtered(True, True, one, other)
        last = len(found.columns) - 1
        return found, lambda row: [Proof(True, table.pairs(row[last]), row[last])]

    def _index(
        self, shape: Shape, places: tuple[int, ...], given: Rows, keys: Sequence[Term]
    ) -> Index:
        extents = self._extents
        if not extents.has(shape):
            most = len(candidates_for(self._table, shape)) // _WORTH_AN_INDEX - extents.spent[shape]
            for at, key in zip(places, keys, strict=True) if len(given.rows) <= most else ():
                label, values = shape.labels[at] + "-", given.distinct((key,)).rows
                holders = [self._table.ends(value, label) for (value,) in values]
                if sum(map(len, holders)) <= most:
                    facts = dict.fromkeys([fact for some in holders for fact in some])
                    extents.spent[shape] += len(facts)
                    return indexed(once_each(rows_of(self._table, shape, facts)), places)
        return extents.index(shape, places)

    # Steps that run another plan once, for the different values of their keys

    def _union(self, union: steps.Union, given: Rows) -> Result:
        keys = given.bound(union.columns)
        new = [one for one in union.columns if one not in keys]
        seeds, seen = given.distinct(keys), set[Any]()
        index: Index = {}
        for part in union.parts:
            found, why = self.run(part, seeds, union.columns)
            if not found.rows:
                continue
            key, values = found.key(keys), [found.getter(one) for one in new]
            for whole, row in found.first_of_each([*keys, *new]).items():
                if whole not in seen:
                    seen.add(whole)
                    index.setdefault(key(row), []).append(
                        (*[get(row) for get in values], (why, row))
                    )
            if not new:
                key = seeds.key(keys)
                seeds = Rows(keys, [row for row in seeds.rows if key(row) not in seen])
        return _with_inner_proofs(given.extended(keys, index, [*new, None]))

    def _not_exists(self, step: steps.NotExists, given: Rows) -> Result:
        found, _ = self.run(step.plan, given.distinct(step.keys), step.keys)
        present, key = set(map(found.key(step.keys), found.rows)), given.key(step.keys)
        kept = Rows(given.columns, [row for row in given.rows if key(row) not in present])
        if step.presumed is None:
            return kept, _needs_no_proof
        holds, fill = step.presumed[0], given.filler(step.presumed[1])
        return kept, lambda row: [Proof(holds, fill(row), presumed=True)]

    def _group(self, group: steps.Group, given: Rows) -> Result:
        keys, is_count = group.keys, group.operation == "COUNT"
        seeds = given.distinct(keys)
        found, why = self.run(group.plan, seeds, (*keys, *group.over))
        members: Index = {key: [] for key in map(seeds.key(keys), seeds.rows)}
        value: Callable[[Row], Any] = len
        if found.rows:
            rows, key = list(found.first_of_each([*keys, *group.over]).values()), found.key(keys)
            value = found.getter(group.over[0])
            if is_count:
                self._check_single(map(value, rows))
            if keys:
                for row in rows:
                    members[key(row)].append(row)
            else:
                members[()] = rows

        def each(rows: Any) -> list[Proof]:
            return [proof for row in rows for proof in why(row)]

        index: Index = {}
        for its_key, rows in members.items():
            result = len(rows) if is_count else summarise(group.operation, list(map(value, rows)))
            index[its_key] = [] if result is None else [(result, (each, rows))]
        return _with_inner_proofs(given.extended(keys, index, [group.result, None]))

    def _check_single(self, things: Any) -> None:
        """A group counts for its size, and a witness may be any other: that takes the solver."""
        starts = self._table.starts
        if starts("SKF") or starts("GROUP") or starts("ONE"):
            sized = starts("GROUP-")
            if any(type(one) is Node and one.kind == "V" for one in sized):
                raise Beyond
            if any(one in sized or one in starts("SKF") or one in starts("ONE-") for one in things):
                raise Beyond

    def _solve(self, step: steps.Solve, given: Rows) -> Result:
        keys = given.bound(variables_in(step.arcs))
        new = [one for one in variables_in(step.arcs) if one not in keys]
        seeds, proofs = given.distinct(keys), Proofs()
        key = seeds.key(keys)

        def why(answer: Any) -> list[Proof]:
            return [proofs.of(answer)]

        index: Index = {}
        for seed in seeds.rows:
            goal = Goal(True, abstracted(step.arcs, dict(zip(keys, seed, strict=True)))[0])
            answers = self._solver.solve(goal)
            if any(answer.way is None for answer in answers):
                raise Beyond  # It is neither true nor false.
            index[key(seed)] = [(*answer.values, (why, answer)) for answer in answers]
        return _with_inner_proofs(given.extended(keys, index, [*new, None]))

    @cached_property
    def _solver(self) -> Solver:
        return Solver(self._inquiry, self._is_closed)


def _among(given: Rows, variable: Term, terms: Sequence[Term]) -> Rows:
    if variable not in given.columns:
        return given.extended((), {(): list(zip(terms))}, [variable])
    value, wanted = given.getter(variable), set(terms)
    return Rows(given.columns, [row for row in given.rows if value(row) in wanted])


def _check_size(given: Rows, keys: Sequence[Term], index: Index) -> None:
    found = filter(None, map(index.get, map(given.key(keys), given.rows)))
    if sum(map(len, found)) > _MOST_ROWS:
        raise Beyond


def _with_inner_proofs(found: Rows) -> Result:
    """Each row ends with a function that makes proofs, and what to give it."""
    last = len(found.columns) - 1
    return found, lambda row: row[last][0](row[last][1])


def _needs_no_proof(_: Row) -> Sequence[Proof]:
    return ()
