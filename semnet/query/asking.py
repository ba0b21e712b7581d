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
from semnet.reasoning.formulas import read
from semnet.reasoning.goals import breadth
from semnet.reasoning.questions import Reasoner
from semnet.reasoning.relations import Local
from semnet.verdicts import LaterProof, Order, Proof, Verdict


class Asker:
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
        reasoner = self._reasoner
        reasoner.check(asked)
        inquiry = reasoner.inquiry()
        planner = Planner(self._table, inquiry.book, reasoner.is_closed, self._has_facts)
        with without_collector():
            plan, columns = planner.question(read(self._table, asked), order)
            found, why = Runner(inquiry, self._extents, reasoner.is_closed).run(plan, ONE_ROW)
            if inquiry.is_bounded and not found.rows:
                raise Beyond
            if not found.rows:
                return reasoner.ask(asked, has_no_answer=True)
            prove = partial(self._premises, why)
            proofs = tuple([LaterProof(prove, row) for row in found.rows])
            return Verdict(True, _answers(found, columns), proofs, (), inquiry.is_bounded)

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
