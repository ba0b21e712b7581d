"""Rows of values, and what is done to a whole set of them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

from semnet.nodes import Pairs, Term
from semnet.query.extents import Row
from semnet.reasoning.relations import Local
from semnet.reasoning.values import Amount, compare, is_number
from semnet.verdicts import Proof

#: The proofs of one step's part in a row. Later steps only add to a row's end.
Why: TypeAlias = Callable[[Row], Sequence[Proof]]

_NUMBERS = frozenset((int, float))


class Rows(NamedTuple):
    #: Each row has a value for each of these. Under None it keeps what a proof will need.
    columns: tuple[Term, ...]
    rows: list[Row]

    def getter(self, term: Term) -> Callable[[Row], Any]:
        return itemgetter(self.columns.index(term)) if type(term) is Local else lambda _: term

    def key(self, variables: Sequence[Term]) -> Callable[[Row], Any]:
        """The key of one variable is no tuple."""
        return itemgetter(*map(self.columns.index, variables)) if variables else lambda _: ()

    def bound(self, variables: Iterable[Term]) -> tuple[Term, ...]:
        """Those that have values, in the order of the columns."""
        wanted = set(variables)
        return tuple([one for one in self.columns if one in wanted])

    def distinct(self, variables: tuple[Term, ...]) -> Rows:
        keys = dict.fromkeys(map(self.key(variables), self.rows))
        return Rows(variables, list(zip(keys)) if len(variables) == 1 else list(keys))

    def first_of_each(self, variables: Sequence[Term]) -> dict[Any, Row]:
        keys = list(map(self.key(variables), self.rows))
        found = dict(zip(keys, self.rows, strict=True))
        if len(found) < len(keys):
            found.update(zip(reversed(keys), reversed(self.rows), strict=True))
        return found

    def without_repeats(self, variables: Iterable[Term]) -> Rows:
        """One row for each set of values of some variables, if there are others."""
        kept = self.bound(variables)
        if len(self.rows) < 2 or len(kept) + self.columns.count(None) == len(self.columns):
            return self
        return Rows(self.columns, list(self.first_of_each(kept).values()))

    def filler(self, arcs: Pairs) -> Callable[[Row], Pairs]:
        columns = self.columns
        return lambda row: tuple(
            [(at, row[columns.index(end)] if type(end) is Local else end) for at, end in arcs]
        )

    def extended(
        self, keys: Sequence[Term], index: Mapping[Any, Sequence[Row]], new: Sequence[Term]
    ) -> Rows:
        rows, get = self.rows, index.get
        if len(keys) == 1:
            at = self.columns.index(keys[0])
            found = [row + more for row in rows for more in get(row[at], ())]
        else:
            key = self.key(keys)
            found = [row + more for row in rows for more in get(key(row), ())]
        return Rows((*self.columns, *new), found)

    def filtered(self, holds: bool, is_equality: bool, less: Term, more: Term) -> Rows:
        rows = self.rows
        left, right = (
            list(map(self.getter(one), rows)) if type(one) is Local else [one] * len(rows)
            for one in (less, more)
        )
        sides: Iterable[tuple[Row, Any, Any]] = zip(rows, left, right, strict=True)
        if is_equality:
            kept = [row for row, x, y in sides if (x == y) is holds]
        elif _NUMBERS.issuperset(map(type, left)) and _NUMBERS.issuperset(map(type, right)):
            kept = [row for row, x, y in sides if (x < y) is holds]
        else:
            kept = [row for row, x, y in sides if compare(holds, False, Amount(x), Amount(y))]
        return Rows(self.columns, kept)

    def sorted_by(self, variable: Term, is_descending: bool) -> Rows:
        value = self.getter(variable)
        if rows := [row for row in self.rows if is_number(value(row))]:
            return Rows(self.columns, sorted(rows, key=value, reverse=is_descending))
        rows = [row for row in self.rows if isinstance(value(row), date)]
        rows.sort(key=lambda row: value(row).timetuple()[:6], reverse=is_descending)
        return Rows(self.columns, rows)

    def first(self, most: int, variable: Term) -> Rows:
        """With those that tie with the last."""
        rows, value = self.rows, self.getter(variable)
        while 0 < most < len(rows) and value(rows[most]) == value(rows[most - 1]):
            most += 1
        return Rows(self.columns, rows[:most])


#: What a plan starts from: one row, with nothing in it.
ONE_ROW = Rows((), [()])
