"""From a question to its Verdict: by a Plan where it has one, and otherwise by the solver."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from semnet.collector import without_collector
from semnet.contents import Contents
from semnet.nodes import Node, Pairs, Pattern, Term
from semnet.query.extents import Extents, Row
from semnet.query.plan import Beyond
from semnet.query.planning import Planner
from semnet.query.rows import ONE_ROW, Rows, Why
from semnet.query.run import Runner
from semnet.reasoning.formulas import read, variables_of
from semnet.reasoning.goals import breadth
from semnet.reasoning.questions import Reasoner
from semnet.reasoning.relations import Local
from semnet.verdicts import LaterProof, Order, Proof, Verdict

#: The proofs of so many answers are searched for a step that was denied.
_MOST_CHECKED = 200


class Asker:
    #: With fewer propositions than this, a question that needs the solver at all goes to it whole.
    worth_mixing = 20_000

    def __init__(self, contents: Contents, reasoner: Reasoner) -> None:
        self._contents = contents
        self._table = contents.table
        self._reasoner = reasoner
        self._extents = Extents(contents)

    def ask(self, asked: Node | Pattern, order: Order | None = None) -> Verdict:
        try:
            return self.planned(asked, order)
        except Beyond:
            return in_order(self._reasoner.ask(asked), order)

    def planned(self, asked: Node | Pattern, order: Order | None = None) -> Verdict:
        """Raises Beyond."""
        verdict, is_contested = self._found(asked, order)
        if not verdict.answers:
            if verdict.bounded:
                raise Beyond
            return self._reasoner.ask(asked, has_no_answer=True)
        if is_contested and not verdict.answers[0]:
            raise Beyond  # It may be both true and false.
        conflicts = self._reasoner.conflicts(verdict.proofs[:_MOST_CHECKED]) if is_contested else ()
        return verdict._replace(conflicts=conflicts)

    def answers(self, asked: Node | Pattern) -> Sequence[dict[Term, Term]]:
        """With no search for a denial."""
        try:
            return self._found(asked, None)[0].answers
        except Beyond:
            return self._reasoner.ask(asked).answers

    def _found(self, asked: Node | Pattern, order: Order | None) -> tuple[Verdict, bool]:
        reasoner = self._reasoner
        reasoner.check(asked)
        inquiry = reasoner.inquiry()
        formula = read(self._table, asked)
        # By itself the solver stops at the first proof, and chooses its order as it goes.
        is_large = len(self._contents.nodes["M"]) >= self.worth_mixing
        may_solve = is_large and bool(variables_of(self._table, formula))
        planner = Planner(self._table, inquiry.book, reasoner.is_closed, self._has_facts, may_solve)
        with without_collector():
            plan, columns = planner.question(formula, order)
            found, why = Runner(inquiry, self._extents, reasoner.is_closed).run(plan, ONE_ROW)
            prove = partial(self._premises, why)
            proofs = tuple([LaterProof(prove, row) for row in found.rows])
            answers = _answers(found, columns) if proofs else ()
        return Verdict(True, answers, proofs, (), inquiry.is_bounded), planner.is_contested

    def _has_facts(self, goal: Pairs) -> bool:
        """Rules have nodes with a fact's arcs too, but seldom more than a few."""
        nodes = breadth(self._table, goal)
        return len(nodes) > 50 or any(type(one) is Node and one._believed for one in nodes)

    def _premises(self, why: Why, row: Row) -> Sequence[Proof]:
        with self._contents.journal.turn:
            return why(row)


def _answers(found: Rows, columns: dict[Term, Term]) -> tuple[dict[Term, Term], ...]:
    names, values = tuple(columns), map(found.key(tuple(columns.values())), found.rows)
    if len(names) == 1:
        name = names[0]
        return tuple([{name: value} for value in values])
    return tuple([dict(zip(names, some, strict=True)) for some in values])


def in_order(verdict: Verdict, order: Order | None) -> Verdict:
    """The Sort and the Limit of the solver's answers."""
    if order is None or not verdict.answers:
        return verdict
    rows = [(answer[order.variable], at) for at, answer in enumerate(verdict.answers)]
    found = Rows((value := Local(), None), rows).sorted_by(value, order.is_descending)
    kept = [at for _, at in found.first(order.most, value).rows]
    return verdict._replace(
        truth=True if kept else None,
        answers=tuple([verdict.answers[at] for at in kept]),
        proofs=tuple([verdict.proofs[at] for at in kept]),
    )
