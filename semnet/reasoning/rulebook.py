"""Which clauses are worth trying for a goal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from semnet.nodes import Pairs, Term
from semnet.reasoning.clauses import Clause, Condition, Either, Prove, Universal
from semnet.reasoning.goals import Goal, abstracted
from semnet.reasoning.index import Index
from semnet.reasoning.relations import Carries, Chain, Local, Relation, Renames, Step


class Rulebook:
    """Some indexes of clauses, and what has been worked out about them. They must not change."""

    def __init__(self, indexes: Sequence[Index]) -> None:
        self.indexes = indexes
        self._is_live: dict[Clause, bool] = {}
        #: For each condition of a clause, the labels at which its conclusion says something else.
        self._additions: dict[Clause, list[set[str]]] = {}
        self._sources: dict[Relation, set[Relation]] = {}

    def supposing(self, clauses: Sequence[Clause]) -> Rulebook:
        book = Rulebook([*self.indexes, Index(clauses)])
        if all(clause.holds for clause in clauses):
            book._is_live = self._is_live
        return book

    def candidates(self, holds: bool, arcs: Pairs) -> Iterator[Clause]:
        for index in self.indexes:
            for group in index.candidates(holds, arcs)[0]:
                yield from group

    def may_deny(self, arcs: Pairs) -> bool:
        return any(map(self._may_fire, self.candidates(False, arcs)))

    def may_deny_anything(self) -> bool:
        return bool(self._live_denials)

    def may_contradict(self, goal: Pairs) -> bool:
        """Whether a denial may meet a fact for a goal, which may have more arcs than the goal."""
        if not self._live_denials:
            return False
        words = [arc for arc in goal if type(arc[1]) is str]
        labels = {label for label, _ in goal}
        return self.may_deny(goal) or any(
            labels < denied.keys() and all(_may_be(denied[at], word) for at, word in words)
            for denied in self._live_denials
        )

    @cached_property
    def _live_denials(self) -> list[dict[str, Term]]:
        denials = [one for index in self.indexes for one in index.denials()]
        return [dict(one.arcs) for one in denials if self._may_fire(one)]

    def is_useful(self, clause: Clause, goal: Goal) -> bool:
        if goal.step and clause.form and self._is_covered(clause, goal.step):
            return False
        return self._may_fire(clause) and (bool(goal.step) or not self._begs(clause, goal))

    def _begs(self, clause: Clause, goal: Goal) -> bool:
        """Whether a condition already says all that the goal wants of the conclusion.

        "A city that is in Y is a city of Y" finds no new city.
        """
        if (additions := self._additions.get(clause)) is None:
            given = [one.arcs for one in clause.body if isinstance(one, Prove) and one.holds]
            additions = self._additions[clause] = [
                {arc[0] for arc in clause.arcs if arc not in arcs} for arcs in given if clause.holds
            ]
        wanted = [label for label, _ in goal.arcs]
        return any(labels.isdisjoint(wanted) for labels in additions)

    def _may_fire(self, clause: Clause) -> bool:
        """A contrapositive passes a denial on, so it is idle unless some denial can reach it."""
        if not clause.is_contrapositive:
            return True
        known = self._is_live
        if clause not in known:
            # Depth first, from the clause to those that may give it a denial.
            path, seen = [(clause, self._feeders(clause))], {clause}
            while path:
                feeders = path[-1][1]
                if feeders is None:
                    break
                feeder = next(feeders, None)
                if feeder is None:
                    path.pop()
                elif not feeder.is_contrapositive or known.get(feeder):
                    break
                elif feeder not in seen and feeder not in known:
                    seen.add(feeder)
                    path.append((feeder, self._feeders(feeder)))
            known.update({one: True for one, _ in path} if path else dict.fromkeys(seen, False))
        return known[clause]

    def _feeders(self, clause: Clause) -> Iterator[Clause] | None:
        if (needed := _denials_needed(clause.body)) is None:
            return None
        return (one for arcs in needed for one in self.candidates(False, abstracted(arcs, {})[0]))

    def _is_covered(self, clause: Clause, step: Step) -> bool:
        """Whether the walk that asks for a single step finds all that this clause would."""
        form = clause.form
        if form is None or {form.relation.start, form.relation.end} != {step.start, step.end}:
            return False
        if isinstance(form, Chain):
            return True
        if isinstance(form, Carries):
            return form.is_from_start or not step.is_half
        if step.along and form.given_holds:
            # Asymmetry: v R u denies u R v. Carried along R, that is again a case of asymmetry.
            back = form.given.converse() if form.relation.start == step.start else form.given
            return back in self.sources(step.along) and step.along in self.sources(back)
        return False

    def sources(self, relation: Relation) -> set[Relation]:
        """A relation, and those from which it follows by renaming alone."""
        if relation not in self._sources:
            found, pending = {relation}, [relation]
            for one in pending:  # it grows
                for clause in self.candidates(True, tuple(one.fixed)):
                    if isinstance(form := clause.form, Renames):
                        given = {
                            form.relation: form.given,
                            form.relation.converse(): form.given.converse(),
                        }
                        if (source := given.get(one)) and source not in found:
                            found.add(source)
                            pending.append(source)
            self._sources[relation] = found
        return self._sources[relation]


def _may_be(term: Term, word: Term) -> bool:
    return type(term) is Local or term == word


def _denials_needed(body: Sequence[Condition]) -> list[Pairs] | None:
    """Some literals of which the conditions need at least one to be denied, if there are such."""
    for condition in body:
        if isinstance(condition, Universal) and all(one.holds for one in condition.supposed):
            condition = condition.claim
        if isinstance(condition, Prove) and not condition.holds:
            return [condition.arcs]
        if isinstance(condition, Either):
            needs = [_denials_needed(clause.body) for clause in condition.clauses]
            if None not in needs:
                return [arcs for some in needs for arcs in some or ()]
    return None
