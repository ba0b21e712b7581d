"""All the facts of one frame, indexed as joins need them. They are kept until a fact changes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable
from itertools import product
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

from semnet.arcs import ArcTable
from semnet.contents import Contents
from semnet.nodes import Node, Pairs, Term, is_variable

Row: TypeAlias = tuple[Any, ...]
#: For each key, the rest of its rows. A key of one value is no tuple.
Index: TypeAlias = dict[Any, list[Row]]

_MOST_KEPT = 200


class Shape(NamedTuple):
    """The arcs that some facts share, and the labels at which they differ."""

    fixed: Pairs
    labels: tuple[str, ...]


class Extents:
    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self._table = contents.table
        #: A shape's indexes, by the positions of their keys. That with no key has all its rows.
        self._kept: dict[Shape, dict[tuple[int, ...], Index]] = {}
        #: How many facts were looked up without an index, which in time is worth making.
        self.spent = Counter[Shape]()

    def has(self, shape: Shape) -> bool:
        return shape in self._kept

    def index(self, shape: Shape, keys: tuple[int, ...]) -> Index:
        if (indexes := self._kept.get(shape)) is None:
            if len(self._kept) == _MOST_KEPT:
                del self._kept[next(iter(self._kept))]
            rows = once_each(rows_of(self._table, shape, candidates_for(self._table, shape)))
            indexes = self._kept[shape] = {(): {(): rows}}
            self._contents.on_belief = self._drop
            del self.spent[shape]
        if keys not in indexes:
            indexes[keys] = indexed(indexes[()][()], keys)
        return indexes[keys]

    def _drop(self, fact: Node) -> None:
        arcs = set(self._table.pairs(fact))
        labels = {label for label, _ in arcs}
        for shape in list(self._kept):
            if arcs.issuperset(shape.fixed) and labels.issuperset(shape.labels):
                del self._kept[shape]
        if not self._kept:
            self._contents.on_belief = None


def candidates_for(table: ArcTable, shape: Shape) -> Collection[Term]:
    """The fewest nodes among which are all its facts."""
    by_word = [table.ends(end, label + "-") for label, end in shape.fixed]
    return min([*by_word, *map(table.starts, shape.labels)], key=len)


def rows_of(table: ArcTable, shape: Shape, candidates: Iterable[Term]) -> list[Row]:
    """For each fact, its ends at the shape's labels and then itself."""
    has, ends = table.has, table.ends
    facts = [one for one in candidates if type(one) is Node and one._believed and not one._rule]
    for label, end in shape.fixed:
        facts = [fact for fact in facts if has(fact, label, end)]
    facts = [fact for fact in facts if not (fact._open and _has_variable(table, fact))]
    columns = [[ends(fact, label) for fact in facts] for label in shape.labels]
    return [row for *each, fact in zip(*columns, facts) for row in product(*each, (fact,))]  # noqa: B905


def once_each(rows: list[Row]) -> list[Row]:
    """One fact is enough for the same ends."""
    found: dict[Row, Row] = {}
    for row in rows:
        found.setdefault(row[:-1], row)
    return list(found.values())


def indexed(rows: list[Row], keys: tuple[int, ...]) -> Index:
    if not (rows and keys):
        return {(): rows}
    key, rest = itemgetter(*keys), [at for at in range(len(rows[0])) if at not in keys]
    if len(rest) == 1:
        return {key(row): [row[-1:]] for row in rows}
    index: Index = {}
    for its_key, others in zip(map(key, rows), map(itemgetter(*rest), rows), strict=True):
        if its_key in index:
            index[its_key].append(others)
        else:
            index[its_key] = [others]
    return index


def _has_variable(table: ArcTable, fact: Node) -> bool:
    return any(is_variable(end) for _, end in table.pairs(fact))
