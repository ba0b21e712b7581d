"""Forms for long lists of answers, which plain Lisp would go through once for each item."""

from __future__ import annotations

from gatn.errors import GatnError
from gatn.limits import Budget
from gatn.lisp.expressions import Access, primitive
from gatn.lisp.lists import copied, position
from gatn.lisp.printer import brief
from gatn.lisp.values import Dotted, Value, as_list

_LISTS = (tuple, Dotted)


@primitive(Access.RUN)
def distinct(budget: Budget, items: Value) -> Value:
    """(DISTINCT items): the first of each."""
    atoms: set[Value] = set()
    kept: list[Value] = []
    for item in as_list(items):
        if type(item) in _LISTS:
            if position(budget, item, tuple(kept)) is None:
                kept.append(item)
        elif item not in atoms:
            atoms.add(item)
            kept.append(item)
    return copied(budget, tuple(kept))


@primitive(Access.RUN)
def grouped(budget: Budget, pairs: Value) -> Value:
    """(GROUPED pairs): from lists (atom value), one list (atom value...) for each atom."""
    groups: dict[Value, list[Value]] = {}
    for pair in as_list(pairs):
        budget.spend(1)
        if type(pair) is not tuple or len(pair) != 2 or (pair[0] and type(pair[0]) in _LISTS):
            raise GatnError(f"GROUPED needs lists of an atom and a value, not {brief(pair)}")
        groups.setdefault(pair[0], []).append(pair[1])
    return tuple([(key, *values) for key, values in groups.items()])


FUNCTIONS = [distinct, grouped]
