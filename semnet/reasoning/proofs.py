"""From the solver's answers to proofs, and the contradictions among their steps."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from operator import itemgetter

from semnet.reasoning.goals import Answer, Goal, Table
from semnet.reasoning.solver import Solver
from semnet.verdicts import Proof, steps_of


class Proofs:
    """Builds each answer's proof once, so that proofs share their steps."""

    def __init__(self) -> None:
        self._done: dict[Answer, Proof] = {}

    def of(self, top: Answer) -> Proof:
        done, pending = self._done, [top]
        while pending:
            way = pending[-1].way
            assert way is not None
            used = [one for one in way.premises if isinstance(one, Answer) and one not in done]
            if used:
                pending += used
                continue
            premises: list[Proof] = []
            for premise in way.premises:
                proof = _presumption(premise) if isinstance(premise, Table) else done[premise]
                premises += [proof] if proof.arcs or proof.presumed else proof.premises
            proof = Proof(way.holds, way.arcs, way.by, tuple(premises), supposed=way.is_supposed)
            done.setdefault(pending.pop(), proof)
        return done[top]

    def conflicts(self, solver: Solver, proofs: Iterable[Proof]) -> Iterator[tuple[Proof, Proof]]:
        """The steps whose opposite has a direct proof, each with that proof."""
        hypothetical: set[Proof] = set()
        for step in steps_of(proofs):
            if step.supposed or not hypothetical.isdisjoint(step.premises):
                hypothetical.add(step)
            elif step.arcs and not step.presumed:
                arcs = tuple(sorted(step.arcs, key=itemgetter(0)))
                if step.holds and not solver.book.may_deny(arcs):
                    continue
                answers = solver.solve(Goal(not step.holds, arcs, not solver.is_closed))
                if answers and answers[0].way:
                    other = self.of(answers[0])
                    yield (step, other) if step.holds else (other, step)


def _presumption(failed: Table) -> Proof:
    kind, arcs, *_ = failed.goal
    return Proof(kind is False, arcs if isinstance(kind, bool) else (), presumed=True)
