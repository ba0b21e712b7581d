"""Answering a question with one query, and reading the verdict and its proofs from the rows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from semnet.arcs import ArcTable
from semnet.nodes import Term
from semnet.rdf.endpoint.client import Client, Row
from semnet.rdf.endpoint.groups import Beyond, Group, Setting, Step
from semnet.rdf.endpoint.holdings import Holdings
from semnet.rdf.endpoint.patterns import WORD, Patterns
from semnet.rdf.mapping import Mapping
from semnet.rdf.terms import Literal
from semnet.reasoning.formulas import Formula, opposite, read, variables_of
from semnet.reasoning.relations import Local
from semnet.reasoning.translation import Translator
from semnet.verdicts import Proof, Verdict

#: With more ways than this for a question to be true, its answers come without proofs.
_MOST_PROVED = 2_000


class Whole:
    def __init__(
        self, table: ArcTable, client: Client, holdings: Holdings, setting: Setting
    ) -> None:
        self._table = table
        self._client = client
        self._holdings = holdings
        self._setting = setting
        self.query = ""

    def verdict(self, asked: Term) -> Verdict:
        """Raises Beyond for a question that no one query can answer."""
        formula = read(self._table, asked)
        variables = variables_of(self._table, formula)
        if found := self._answers(formula, variables):
            answers = tuple([dict(zip(variables, values, strict=True)) for values in found])
            return Verdict(True, answers, tuple(found.values()))
        if self._setting.is_closed:
            return Verdict(False, (), (Proof(False, (), presumed=True),))
        denials = {} if variables else self._denials(opposite(formula))
        return Verdict(False, (), tuple(denials.values())) if denials else Verdict(None)

    def _denials(self, formula: Formula) -> dict[tuple[Term, ...], Proof]:
        try:
            return self._answers(formula, ())
        except Beyond:
            # "There is no such thing" is beyond SPARQL, but with no denial it cannot be proved.
            if self._setting.book.may_deny_anything():
                raise
            return {}

    def _answers(
        self, formula: Formula, variables: Sequence[Term]
    ) -> dict[tuple[Term, ...], Proof]:
        scope: dict[Term, Term] = {one: Local() for one in variables}
        wanted = list(scope.values())
        body, patterns = Translator(self._table, "?").body(formula, scope), Patterns(self._setting)
        if (group := patterns.group(body, {one: one for one in wanted}, set())) is None:
            return {}
        if not (patterns.has_triples and group.binds.issuperset(wanted)):
            raise Beyond
        steps = group.steps
        rows = self._rows(patterns, group, wanted, steps, _MOST_PROVED + 1 if wanted else 1)
        if len(rows) > _MOST_PROVED:
            rows = self._rows(patterns, group, wanted, steps := [], 0)
        new = [one for row in rows for one in row.values() if not self._holdings.has(one)]
        mapping = self._holdings.mapping(self._setting.catalogue.labels_of(new))
        reader = _Reader(patterns, self._holdings, mapping)
        found: dict[tuple[Term, ...], Proof] = {}
        for row in rows:
            if (values := tuple([reader.term(row, one) for one in wanted])) not in found:
                found[values] = Proof(True, (), None, tuple(reader.proofs(row, steps)))
        # A server may send its rows in any order.
        order = {values: [str(self._table.pairs(one) or one) for one in values] for values in found}
        return {values: found[values] for values in sorted(found, key=order.__getitem__)}

    def _rows(
        self,
        patterns: Patterns,
        group: Group,
        wanted: list[Term],
        steps: Sequence[Step],
        limit: int,
    ) -> list[Row]:
        every = list(steps)
        for step in every:  # it grows
            every += step.premises
        ends = [*wanted, *[end for step in every for _, end in step.arcs if type(end) is Local]]
        names = list(map(patterns.name, dict.fromkeys(ends)))
        columns = [*names, *[step.marker for step in every if step.marker]]
        self.query = str(group)
        return self._client.select(columns, self.query, limit)


class _Reader:
    def __init__(self, patterns: Patterns, holdings: Holdings, mapping: Mapping) -> None:
        self._patterns = patterns
        self._holdings = holdings
        self._mapping = mapping

    def term(self, row: Row, term: Term) -> Term:
        if type(term) is not Local:
            return term
        value = row[self._patterns.name(term)]
        is_word = isinstance(value, Literal) and value.datatype == WORD
        return value[0] if is_word else self._mapping.term(value)

    def proofs(self, row: Row, steps: Sequence[Step]) -> Iterator[Proof]:
        for step in steps:
            if step.marker:
                yield from self.proofs(row, step.premises if step.marker in row else ())
            else:
                arcs = tuple([(label, self.term(row, end)) for label, end in step.arcs])
                by = step.rule or self._holdings.believe(arcs)
                yield Proof(True, arcs, by, tuple(self.proofs(row, step.premises)))
