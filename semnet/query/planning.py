"""A question's conditions as a Plan.

A condition is the union of its facts and of the rules that conclude it, which are unfolded in
their turn. A transitive rule becomes a Closure. A condition with any other recursion is left to
Solve. A question that may need a denial to be proved has no Plan.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from semnet.arcs import ArcTable
from semnet.nodes import Pairs, Term
from semnet.query import plan as steps
from semnet.query.plan import (
    ANYTHING,
    NOTHING,
    Beyond,
    Plan,
    variables,
    variables_in,
)
from semnet.reasoning.clauses import Aggregate, Clause, Compare, Condition, Either, Fail, Prove
from semnet.reasoning.formulas import Formula, variables_of
from semnet.reasoning.goals import Goal, abstracted, pairings
from semnet.reasoning.relations import Chain, Local, Renames, form_of
from semnet.reasoning.rulebook import Rulebook
from semnet.reasoning.translation import Translator
from semnet.verdicts import Order

#: The plan's term for each variable of the clause in hand.
Scope: TypeAlias = dict[Term, Term]

_DEEPEST = 30
_MOST_UNFOLDINGS = 5_000
#: How often a rule may be unfolded within itself. Inverses and symmetry come to an end by then.
_MOST_REPEATS = 2


class Planned(NamedTuple):
    #: A Select, or the Limit of a Sort of one.
    plan: Plan
    #: The plan's variable for each that is free in the question.
    columns: dict[Term, Term]


class _Trail(NamedTuple):
    """How the unfolding came to a condition."""

    #: The conditions that it is meant to prove. To assume one of them would prove nothing.
    goals: tuple[frozenset[tuple[str, Term]], ...] = ()
    clauses: tuple[Clause, ...] = ()
    #: The transitive rules that a Closure above it stands for.
    walked: tuple[Clause, ...] = ()


class Planner:
    def __init__(
        self,
        table: ArcTable,
        book: Rulebook,
        is_closed: bool,
        has_facts: Callable[[Pairs], bool],
        may_solve: bool = True,
    ) -> None:
        """`has_facts` tells whether any fact may fit a goal, which has Slots for variables."""
        self._table = table
        self._book = book
        self._is_closed = is_closed
        self._has_facts = has_facts
        self._may_solve = may_solve
        self._unfoldings = 0
        #: Whether a step in the proof of an answer may have been denied.
        self.is_contested = False

    def question(self, formula: Formula, order: Order | None = None) -> Planned:
        """Raises Beyond."""
        columns: Scope = {one: Local() for one in variables_of(self._table, formula)}
        body = Translator(self._table, "?").body(formula, columns)
        wanted = tuple(columns.values())
        found = self._all(body, {one: one for one in wanted}, _Trail())
        select = steps.Select(found, wanted)
        if select.needs and found is not NOTHING:
            raise Beyond  # It would range over every individual.
        if order is None:
            return Planned(select, columns)
        in_order = steps.Sort(select, columns[order.variable], order.is_descending)
        return Planned(steps.Limit(in_order, order.most), columns)

    def _all(self, body: Sequence[Condition], scope: Scope, trail: _Trail) -> Plan:
        parts: list[Plan] = []
        for condition in body:
            if (part := self._condition(condition, scope, trail)) is NOTHING:
                return NOTHING
            parts += part.parts if type(part) is steps.Join else [part]
        return _joined(parts)

    def _condition(self, condition: Condition, scope: Scope, trail: _Trail) -> Plan:
        match condition:
            case Prove(True, arcs):
                return self._literal(_within(scope, arcs), trail)
            case Prove(False, arcs, stated):
                arcs = self._undenied(_within(scope, arcs))
                if stated or not self._is_closed:
                    return NOTHING
                found = self._literal(arcs, _Trail(clauses=trail.clauses))
                return steps.NotExists(found, variables_in(arcs), (False, arcs))
            case Fail(of):
                arcs = _within(scope, of.arcs)
                found = self._condition(of, scope, _Trail(clauses=trail.clauses))
                presumed = (not of.holds, arcs) if isinstance(of, Prove) else None
                return steps.NotExists(found, variables_in(arcs), presumed)
            case Either(arcs=arcs, clauses=clauses):
                parts = [self._all(clause.body, scope, trail) for clause in clauses]
                return _united(parts, variables_in(_within(scope, arcs)))
            case Compare():
                return self._comparison(condition, scope, _Trail(clauses=trail.clauses))
        raise Beyond

    # Facts and rules

    def _undenied(self, arcs: Pairs) -> Pairs:
        if self._book.may_deny(abstracted(arcs, {})[0]):
            raise Beyond
        return arcs

    def _literal(self, arcs: Pairs, trail: _Trail) -> Plan:
        if trail.clauses or not self._may_solve:
            return self._unfolded(arcs, trail)
        try:
            return self._unfolded(arcs, trail)
        except Beyond:
            self.is_contested = self.is_contested or self._book.may_deny_anything()
            return steps.Solve(arcs)

    def _unfolded(self, arcs: Pairs, trail: _Trail) -> Plan:
        own = frozenset(arcs)
        if any(goal <= own for goal in trail.goals):
            return NOTHING
        if any(label in self._table.defined for label, _ in arcs):
            raise Beyond
        book, goal = self._book, Goal(True, abstracted(arcs, {})[0])
        self.is_contested = self.is_contested or book.may_contradict(goal.arcs)
        parts: list[Plan] = [steps.Scan(arcs)] if self._has_facts(goal.arcs) else []
        clauses = [
            clause
            for clause in book.candidates(True, goal.arcs)
            if not (clause.is_contrapositive and self._is_closed)
            and clause not in trail.walked
            and book.is_useful(clause, goal)
        ]
        # A Closure over the whole condition has all its other ways for steps.
        whole = [one for one in clauses if _is_walk_for(one, arcs)][:1]
        parts = [] if whole else parts
        trail = trail._replace(goals=(*trail.goals, own))
        for clause in whole or clauses:
            for pairing in pairings(True, arcs, clause.arcs):
                parts.append(self._rule(clause, arcs, pairing, trail))
        return _united(parts, variables_in(arcs))

    def _rule(
        self, clause: Clause, goal: Pairs, pairing: Sequence[tuple[Term, Term]], trail: _Trail
    ) -> Plan:
        scope: Scope = {}
        also: list[Plan] = []
        for mine, its in pairing:
            its = scope.setdefault(its, mine) if type(its) is Local else its
            if its != mine:
                if Local not in (type(mine), type(its)):
                    return NOTHING
                also.append(steps.Filter(True, True, mine, its))
        self._unfoldings += 1
        is_deep = len(trail.clauses) > _DEEPEST or trail.clauses.count(clause) >= _MOST_REPEATS
        if is_deep or self._unfoldings > _MOST_UNFOLDINGS:
            raise Beyond
        arcs, trail = _within(scope, clause.arcs), trail._replace(clauses=(*trail.clauses, clause))
        chain = _as_chain(clause)
        is_walk = chain is not None and all(_is_in(chain, label) for label, _ in goal)
        if chain is None:
            walked = trail.walked if isinstance(clause.form, Renames) else ()
            found = self._all(clause.body, scope, trail._replace(walked=walked))
        elif is_walk:
            found = self._closure(clause, chain, arcs, trail)
        else:
            # It concludes more than its conditions say, such as a tense, so one step is too few.
            first, rest = [_within(scope, one.arcs) for one in clause.body if type(one) is Prove]
            found = self._closure(clause, chain, rest, trail)
            if found is not NOTHING:
                found = steps.Join((self._step(clause, first, trail), found))
        if found is NOTHING:
            return NOTHING
        self.is_contested = self.is_contested or self._book.may_contradict(abstracted(arcs, {})[0])
        if is_walk:
            return _joined([found, *also])
        parts = found.parts if type(found) is steps.Join else (found,)
        return steps.Derive(_joined([*parts, *also]), arcs, clause.rule)

    def _closure(self, clause: Clause, chain: Chain, arcs: Pairs, trail: _Trail) -> Plan:
        start, end, _ = chain.relation
        given, ends = dict(arcs), {start: Local(), end: Local()}
        general = tuple([(label, ends.get(label, term)) for label, term in arcs])
        step = self._step(clause, tuple([arc for arc in general if _is_in(chain, arc[0])]), trail)
        if step is NOTHING:
            return NOTHING
        whole = tuple([(label, ends.get(label, term)) for label, term in clause.arcs])
        pair = ends[start], ends[end]
        return steps.Closure(given[start], given[end], step, pair, whole, clause.rule)

    def _step(self, clause: Clause, arcs: Pairs, trail: _Trail) -> Plan:
        return self._unfolded(arcs, _Trail((), trail.clauses, (*trail.walked, clause)))

    # Comparisons

    def _comparison(self, compare: Compare, scope: Scope, trail: _Trail) -> Plan:
        holds, is_equality, *sides = compare
        counts = [isinstance(one, Aggregate) and one.operation == "COUNT" for one in sides]
        if any(counts) and not self._is_closed and not (holds and is_equality):
            # An open world's count is only a lower bound, unless a group's size was told.
            if is_equality or self._table.starts("GROUP"):
                raise Beyond
            if counts[0 if holds else 1]:
                return NOTHING
        groups, terms = list[steps.Group](), list[Term]()
        for side in sides:
            if isinstance(side, Aggregate):
                groups.append(self._group(side, scope, trail))
            terms.append(groups[-1].result if isinstance(side, Aggregate) else _term(scope, side))
        if holds and is_equality and counts[0] and sides[1] == 0:
            return steps.NotExists(groups[0].plan, groups[0].keys)
        if any(one.plan is NOTHING and one.operation != "COUNT" for one in groups):
            return NOTHING
        return steps.Join((*groups, steps.Filter(holds, is_equality, *terms)))

    def _group(self, aggregate: Aggregate, scope: Scope, trail: _Trail) -> steps.Group:
        found = self._all(aggregate.question.clauses[0].body, scope, trail)
        keys = variables([_term(scope, one) for one in aggregate.outer])
        own = [end for _, end in aggregate.question.arcs if end not in aggregate.outer]
        over = () if found is NOTHING else tuple([_term(scope, one) for one in own])
        return steps.Group(found, keys, aggregate.operation, over, Local())


def _as_chain(clause: Clause) -> Chain | None:
    """Its form, if it is transitive once any arcs that only its conclusion has are left out."""
    given = [one for one in clause.body if type(one) is Prove and one.holds]
    if len(given) != 2 or len(clause.body) != 2:
        return None
    labels = dict(given[0].arcs)
    if any(type(end) is Local and label not in labels for label, end in clause.arcs):
        return None
    own = tuple([arc for arc in clause.arcs if arc[0] in labels])
    form = form_of([(True, own), *[(True, one.arcs) for one in given]], False)
    return form if isinstance(form, Chain) else None


def _is_in(chain: Chain, label: str) -> bool:
    return label in chain.relation[:2] or label in dict(chain.relation.fixed)


def _is_walk_for(clause: Clause, arcs: Pairs) -> bool:
    if not (chain := _as_chain(clause)):
        return False
    start, end, fixed = chain.relation
    return sorted([label for label, _ in set(arcs) - fixed]) == sorted(
        [start, end]
    ) and fixed.issubset(arcs)


def _joined(parts: Sequence[Plan]) -> Plan:
    """An equality gives its value to a variable that nothing else does."""
    found, known = list(parts), set[Term]().union(*[part.binds for part in parts])
    results = {part.result for part in parts if isinstance(part, steps.Group)}
    waiting = [at for at, one in enumerate(found) if type(one) is steps.Filter]
    while True:
        before = len(waiting)
        for at in list(waiting):
            if (binding := _as_binding(found[at], known)) and results.isdisjoint(binding.binds):
                found[at] = binding
                known |= binding.binds
                waiting.remove(at)
        if len(waiting) == before:
            return ANYTHING if not found else found[0] if len(found) == 1 else steps.Join((*found,))


def _as_binding(test: Plan, known: set[Term]) -> Plan | None:
    if isinstance(test, steps.Filter) and test.holds and test.is_equality:
        for one, other in ((test.less, test.more), (test.more, test.less)):
            if type(one) is Local and type(other) is not Local:
                return steps.Values(one, (other,))
            if type(one) is Local and one not in known and other in known:
                return steps.Compute(one, other)
    return None


def _united(parts: Sequence[Plan], columns: tuple[Term, ...]) -> Plan:
    found = tuple([part for part in parts if part is not NOTHING])
    if len(found) < 2:
        return found[0] if found else NOTHING
    lists = [part for part in found if type(part) is steps.Values]
    if len(lists) == len(found) and len({part.variable for part in lists}) == 1:
        terms = dict.fromkeys([term for part in lists for term in part.terms])
        return steps.Values(lists[0].variable, tuple(terms))
    return steps.Union(found, columns)


def _term(scope: Scope, term: Term) -> Term:
    if type(term) is not Local:
        return term
    if term not in scope:
        scope[term] = Local()
    return scope[term]


def _within(scope: Scope, arcs: Pairs) -> Pairs:
    return tuple([(label, _term(scope, end)) for label, end in arcs])
