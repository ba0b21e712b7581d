"""Running a Closure: its steps are found a level at a time, and then walked from each start."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeAlias

from semnet.nodes import Term
from semnet.query.extents import Index, Row
from semnet.query.plan import Beyond, Closure, Plan
from semnet.query.rows import ONE_ROW, Rows, Why
from semnet.reasoning.relations import Local
from semnet.verdicts import Proof

Run: TypeAlias = Callable[[Plan, Rows], tuple[Rows, Why]]
#: Where it leads from and to, and the means to prove it.
Edge: TypeAlias = tuple[Term, Term, Why, Row]

_MOST_PAIRS = 5_000_000


def walked(run: Run, closure: Closure, given: Rows) -> tuple[Rows, Why]:
    """From the end that has the fewer values."""
    sides = (closure.start, closure.end)
    values = [_values(given, side) for side in sides]
    is_back = values[1] is not None and (values[0] is None or len(values[1]) < len(values[0]))
    start, end = sides[::-1] if is_back else sides
    edges = _edges(run, closure, values[is_back], is_back)
    index: Index = {}
    size = 0
    for origin in edges if values[is_back] is None else values[is_back] or ():
        walk = _Walk(closure, origin, edges, is_back)
        index[origin] = [(reached, walk) for reached in walk.came]
        if (size := size + len(walk.came)) > _MOST_PAIRS:
            raise Beyond
    if type(start) is not Local or start not in given.columns:
        origins, start = list(zip(index)), start if type(start) is Local else Local()
        given = given.extended((), {(): origins}, [start])
    is_new = type(end) is Local and end not in given.columns
    if is_new:
        found = given.extended([start], index, [end, None])
    else:
        walks = {origin: rows[0][1] for origin, rows in index.items() if rows}
        origin_of, end_of = given.getter(start), given.getter(end)
        rows = [
            (*row, end_of(row), walk)
            for row in given.rows
            if (walk := walks.get(origin_of(row))) and end_of(row) in walk.came  # type: ignore[assignment]
        ]
        found = Rows((*given.columns, None, None), rows)
    last = len(found.columns) - 1
    return found, lambda row: row[last].proofs(row[last - 1])


def _values(given: Rows, term: Term) -> list[Term] | None:
    if type(term) is not Local:
        return [term]
    return [one for (one,) in given.distinct((term,)).rows] if term in given.columns else None


def _edges(
    run: Run, closure: Closure, origins: Iterable[Term] | None, is_back: bool
) -> dict[Term, list[Edge]]:
    near, far = closure.ends[::-1] if is_back else closure.ends
    edges: dict[Term, list[Edge]] = {one: [] for one in origins or ()}
    level = ONE_ROW if origins is None else Rows((near,), list(zip(edges)))
    while level.rows:
        found, why = run(closure.step, level)
        level = Rows((near,), [])
        ends = map(found.key((near, far)), found.rows) if found.rows else ()
        for (here, there), row in zip(ends, found.rows, strict=True):
            edges.setdefault(here, []).append((here, there, why, row))
            if origins is not None and there not in edges:
                edges[there] = []
                level.rows.append((there,))
    return edges


class _Walk:
    """All that can be reached from one term, each by the fewest steps."""

    def __init__(
        self, closure: Closure, origin: Term, edges: dict[Term, list[Edge]], is_back: bool
    ) -> None:
        self._closure = closure
        self._origin = origin
        self._is_back = is_back
        self._proved: dict[Term, tuple[Proof, ...]] = {}
        #: The last step to each.
        self.came: dict[Term, Edge] = {}
        came, pending = self.came, [origin]
        for here in pending:  # it grows
            for edge in edges.get(here, ()):
                if edge[1] not in came:
                    came[edge[1]] = edge
                    pending.append(edge[1])

    def proofs(self, end: Term) -> tuple[Proof, ...]:
        closure, proved, way = self._closure, self._proved, [self.came[end]]
        while (before := way[-1][0]) != self._origin and before not in proved:
            way.append(self.came[before])
        for here, there, why, row in reversed(way):
            proofs = tuple(why(row))
            if here != self._origin:
                ends = (there, self._origin) if self._is_back else (self._origin, there)
                premises = proofs + proved[here] if self._is_back else proved[here] + proofs
                arcs = Rows(closure.ends, []).filler(closure.arcs)(ends)
                proofs = (Proof(True, arcs, closure.rule, premises),)
            proved[there] = proofs
        return proved[end]
