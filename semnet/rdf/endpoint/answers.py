"""Answering a question with one query: from its Plan to rows, and from those to a Verdict."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from semnet.arcs import ArcTable
from semnet.nodes import Pairs, Term
from semnet.query.asking import in_order
from semnet.query.plan import Beyond, Plan
from semnet.query.planning import Planner
from semnet.query.sparql import Column, Query, Reason, written
from semnet.rdf.endpoint.catalogue import Catalogue
from semnet.rdf.endpoint.client import Client, Row, selection
from semnet.rdf.endpoint.holdings import Holdings, Keepsakes, Names, Unmade
from semnet.rdf.endpoint.spelling import Spelling
from semnet.reasoning.formulas import Formula, opposite, read, variables_of
from semnet.reasoning.questions import Reasoner
from semnet.reasoning.rulebook import Rulebook
from semnet.verdicts import LaterProof, Order, Proof, Verdict

#: With more ways than this for a question to be true, its answers come without proofs.
_MOST_PROVED = 2_000
#: How many rows are asked for beyond the best, in case they tie; and then, if they all do.
_SPARE, _MOST_SORTED = 20, 10_000


class _Trusting(Rulebook):
    """To look for contradictions among a source's facts would be to fetch them all."""

    def may_contradict(self, goal: Pairs) -> bool:
        return False


class Answers:
    def __init__(
        self, table: ArcTable, client: Client, catalogue: Catalogue, holdings: Holdings
    ) -> None:
        self._table = table
        self._client = client
        self._catalogue = catalogue
        self._holdings = holdings
        self._book, self._trusting = Rulebook([]), _Trusting([])
        #: Each query since this was cleared, with whether it found anything.
        self.queries: list[tuple[str, bool]] = []
        #: Whether one has rested on something's not being there, since this was cleared.
        self.has_presumed = False

    def verdict(self, reasoner: Reasoner, asked: Term, order: Order | None) -> Verdict:
        """Raises Beyond for a question that no one query can answer."""
        formula = read(self._table, asked)
        if (found := self._found(reasoner, formula, order)).answers:
            return found
        if reasoner.is_closed:
            return Verdict(False, (), (Proof(False, (), presumed=True),))
        if variables_of(self._table, formula):
            return Verdict(None)
        try:
            denials = self._found(reasoner, opposite(formula), None).proofs
        except Beyond:
            # "There is no such thing" is beyond SPARQL, but with no denial it cannot be proved.
            if self._book.may_deny_anything():
                raise
            denials = ()
        return Verdict(False, (), denials) if denials else Verdict(None)

    def _found(self, reasoner: Reasoner, formula: Formula, order: Order | None) -> Verdict:
        if (book := reasoner.book()) is not self._book:
            self._book, self._trusting = book, _Trusting(book.indexes)
        spelling = Spelling(self._catalogue, self._holdings)
        planner = Planner(self._table, self._trusting, reasoner.is_closed, spelling.has_facts)
        plan, columns = planner.question(formula, order)
        if (query := written(plan, spelling)) is None:
            return Verdict(None)
        self.has_presumed |= query.has_negation
        if order:
            return self._best(query, list(columns), order)
        return self._all(plan, spelling, query, list(columns))

    def _all(self, plan: Plan, spelling: Spelling, query: Query, wanted: list[Term]) -> Verdict:
        """Most questions have few answers, and one request brings their proofs and names too."""
        pattern, names = query.pattern, [*query.columns, *query.proving]
        is_labelled = query.is_flat and len(wanted) == 1 and bool(self._catalogue.labels)
        if is_labelled:
            pattern += f"\nOPTIONAL {{ {self._catalogue.labelled(of=query.columns[0])} }}"
        if not wanted:
            return self._verdict(query, wanted, self._rows(names, pattern, 1))
        if not (is_labelled or query.proving):
            return self._verdict(query, wanted, self._rows(names, pattern, 0))
        rows = self._rows([*names, *["by", "label"] * is_labelled], pattern, _MOST_PROVED + 1)
        if len(rows) <= _MOST_PROVED:
            labels = [row | {"s": row[names[0]]} for row in rows if "label" in row]
            return self._verdict(query, wanted, rows, labels if is_labelled else None)
        if query.proving:
            query = written(plan, spelling, with_reasons=False) or query
        return self._verdict(query, wanted, self._rows(query.columns, query.pattern, 0))

    def _best(self, query: Query, wanted: list[Term], order: Order) -> Verdict:
        names = [*query.columns, *query.proving]
        # With no further key, two pages might not be cut from the same rows.
        keys = " ".join([query.order, *[f"?{name}" for name in query.columns]])
        best = f"{selection(names, query.pattern)} ORDER BY {keys}"
        for most in (
            order.most + _SPARE,
            order.most + _MOST_SORTED // 2,
            self._client.most_rows + 1,
        ):
            rows = self._rows(names, f"{{ {best} LIMIT {most} }}", 0)
            found = self._verdict(query, wanted, rows)
            verdict = in_order(found, order)
            if len(rows) < most or len(verdict.answers) < len(found.answers):
                break
        return verdict

    def _rows(self, names: Sequence[str], pattern: str, limit: int) -> list[Row]:
        rows = self._client.select(names, pattern, limit)
        self.queries.append((self._client.latest, bool(rows)))
        return rows

    def _verdict(
        self, query: Query, wanted: list[Term], rows: list[Row], labels: list[Row] | None = None
    ) -> Verdict:
        holdings, columns, pairs = self._holdings, query.columns, self._table.pairs
        firsts: dict[tuple[object, ...], Row] = {}
        for row in rows:
            if None not in (key := tuple(map(row.get, columns))):
                firsts.setdefault(key, row)
        if labels is None:
            new = [row[name] for row in firsts.values() for name in columns]
            labels = self._catalogue.labels_of([one for one in new if not holdings.has(one)])
        term = holdings.namer(labels)
        found: dict[tuple[Term, ...], Row] = {}
        for row in firsts.values():
            found.setdefault(tuple([term(row[name]) for name in columns]), row)
        # A server may send its rows in any order.
        ordered = sorted(found, key=lambda values: [str(pairs(one) or one) for one in values])
        prove = _Prover(holdings, query.reasons, list(found.values())).premises
        answers = tuple([dict(zip(wanted, values, strict=True)) for values in ordered])
        proofs = tuple([LaterProof(prove, found[values]) for values in ordered])
        return Verdict(True if found else None, answers, proofs)


class _Prover:
    """Makes the proof of a row when it is asked for, which may be after its sentence."""

    def __init__(self, holdings: Holdings, reasons: Sequence[Reason], rows: list[Row]) -> None:
        self._holdings = holdings
        self._keepsakes: Keepsakes = holdings.keepsakes
        self._names = Names(rows)
        self._reasons = reasons
        every = list(reasons)
        for reason in every:  # it grows
            every += reason.premises
        ends = dict.fromkeys([end for reason in every for _, end in reason.arcs])
        self._constants = dict(zip(ends, map(holdings.memento, ends), strict=True))

    def premises(self, row: Row) -> Iterator[Proof]:
        return self._proofs(row, self._reasons)

    def _proofs(self, row: Row, reasons: Sequence[Reason]) -> Iterator[Proof]:
        made = partial(self._holdings.made, self._keepsakes)
        for reason in reasons:
            if reason.marker:
                yield from self._proofs(row, reason.premises if reason.marker in row else ())
                continue
            ends = [(label, self._end(row, end)) for label, end in reason.arcs]
            arcs, fact = made(tuple(ends), reason.is_fact)
            premises = tuple(self._proofs(row, reason.premises))
            yield Proof(reason.holds, arcs, fact or reason.rule, premises, reason.presumed)

    def _end(self, row: Row, end: Term) -> Term:
        return Unmade(row[end.name], self._names) if type(end) is Column else self._constants[end]
