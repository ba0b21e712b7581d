"""Functions on lists and sets, and the predicates on any value."""

from __future__ import annotations

from dataclasses import replace

from gatn.errors import GatnError
from gatn.limits import Budget
from gatn.lisp.expressions import Access, Primitive, primitive
from gatn.lisp.printer import brief
from gatn.lisp.values import (
    CELLS_COPIED_PER_STEP,
    NIL,
    Dotted,
    T,
    Value,
    as_list,
    equal,
    flatten,
    truth,
)

_SHORT = 8  # items, which the step that pays for the call pays for too


def proper(value: Value, user: str) -> tuple[Value, ...]:
    """A value that has to be a list."""
    if type(value) is not tuple:
        raise GatnError(f"{user} needs a list, not {brief(value)}")
    return value


def copied(budget: Budget, items: tuple[Value, ...]) -> tuple[Value, ...]:
    """Pay for a list that was made by copying."""
    if len(items) >= CELLS_COPIED_PER_STEP:
        budget.spend(len(items) // CELLS_COPIED_PER_STEP)
    return items


def position(budget: Budget, item: Value, items: tuple[Value, ...]) -> int | None:
    if len(items) >= CELLS_COPIED_PER_STEP:
        budget.spend(len(items) // CELLS_COPIED_PER_STEP)
    if type(item) not in (tuple, Dotted):
        return items.index(item) if item in items else None
    budget.spend(len(items))
    for at, other in enumerate(items):
        if item is other or equal(budget, item, other):
            return at
    return None


@primitive()
def list_(*items: Value) -> Value:
    return items


@primitive(Access.RUN)
def cons(budget: Budget, item: Value, rest: Value) -> Value:
    if type(rest) is tuple:
        return (item, *rest) if len(rest) < CELLS_COPIED_PER_STEP else copied(budget, (item, *rest))
    if type(rest) is Dotted:
        return Dotted(copied(budget, (item, *rest.items)), rest.tail)
    return Dotted((item,), rest)


@primitive()
def car(items: Value) -> Value:
    if type(items) is not tuple:
        items = items.items if type(items) is Dotted else proper(items, "CAR")
    return items[0] if items else NIL


@primitive(Access.RUN)
def cdr(budget: Budget, items: Value) -> Value:
    if type(items) is tuple:
        return items[1:] if len(items) <= CELLS_COPIED_PER_STEP else copied(budget, items[1:])
    if type(items) is Dotted:
        rest = copied(budget, items.items[1:])
        return Dotted(rest, items.tail) if rest else items.tail
    return proper(items, "CDR")


@primitive(Access.RUN)
def append(budget: Budget, *lists: Value) -> Value:
    """An atom counts as a list of one, as Woods's (APPEND (GETR TNS) 'PERFECT) needs."""
    joined = NIL
    for items in lists:
        if items is not NIL:
            joined += items if type(items) is tuple else (items,)
            if len(joined) >= CELLS_COPIED_PER_STEP:
                copied(budget, joined)
    return joined


@primitive(Access.RUN)
def reverse(budget: Budget, items: Value) -> Value:
    return copied(budget, as_list(items)[::-1])


@primitive()
def length(items: Value) -> Value:
    return len(as_list(items))


@primitive()
def nth(index: Value, items: Value) -> Value:
    if type(index) is not int or index < 0:
        raise GatnError(f"NTH counts from 0, and cannot take {brief(index)}")
    if type(items) is not tuple:
        proper(items, "NTH")
    return items[index] if index < len(items) else NIL


@primitive()
def last(items: Value) -> Value:
    return proper(items, "LAST")[-1:]


@primitive(Access.RUN)
def butlast(budget: Budget, items: Value) -> Value:
    return copied(budget, proper(items, "BUTLAST")[:-1])


@primitive(Access.RUN)
def assoc(budget: Budget, key: Value, pairs: Value) -> Value:
    if type(pairs) is not tuple or len(pairs) > _SHORT:
        budget.spend(len(proper(pairs, "ASSOC")))
    for pair in pairs:
        first = pair[0] if type(pair) is tuple and pair else car.function(pair)
        if key == first if type(key) is str else equal(budget, key, first):
            return pair
    return NIL


@primitive(Access.RUN)
def remove(budget: Budget, item: Value, items: Value) -> Value:
    budget.spend(len(items := as_list(items)))
    if type(item) not in (tuple, Dotted):
        return tuple([other for other in items if other != item])
    return tuple([other for other in items if not equal(budget, item, other)])


def _common(budget: Budget, left: Value, right: Value, wanted: bool = True) -> Value:
    if left is NIL:
        return NIL
    items, others = as_list(left), as_list(right)
    budget.spend(len(items))
    return tuple([x for x in items if (position(budget, x, others) is not None) == wanted])


@primitive(Access.RUN)
def intersection(budget: Budget, left: Value, right: Value) -> Value:
    return _common(budget, left, right)


@primitive(Access.RUN)
def set_difference(budget: Budget, left: Value, right: Value) -> Value:
    return _common(budget, left, right, wanted=False)


@primitive(Access.RUN)
def union(budget: Budget, left: Value, right: Value) -> Value:
    return copied(budget, as_list(left) + _common(budget, right, left, wanted=False))


@primitive(Access.RUN)
def overlap(budget: Budget, left: Value, right: Value) -> Value:
    if type(left) is not tuple and type(right) is not tuple:
        return T if left == right else NIL
    return T if left is not NIL and right is not NIL and _common(budget, left, right) else NIL


@primitive(Access.RUN)
def disjoint(budget: Budget, left: Value, right: Value) -> Value:
    return truth(overlap.function(budget, left, right) is NIL)


@primitive(Access.RUN)
def eq(budget: Budget, left: Value, right: Value) -> Value:
    """Values never change, so there is no identity to tell from equality."""
    same = equal(budget, left, right) if type(left) is tuple else left == right
    return T if same else NIL


@primitive()
def null(value: Value) -> Value:
    return truth(value is NIL)


@primitive()
def atom(value: Value) -> Value:
    return T if value is NIL or type(value) not in (tuple, Dotted) else NIL


@primitive()
def listp(value: Value) -> Value:
    return T if type(value) in (tuple, Dotted) else NIL


@primitive()
def consp(value: Value) -> Value:
    return T if value is not NIL and type(value) in (tuple, Dotted) else NIL


def selector(name: str, path: str) -> Primitive:
    """CADR and its kin: A is CAR and D is CDR, from the right."""
    is_nth = path.rstrip("D") == "A"

    def select(budget: Budget, value: Value) -> Value:
        if is_nth and type(value) is tuple:
            return value[len(path) - 1] if len(value) >= len(path) else NIL
        for letter in reversed(path):
            value = car.function(value) if letter == "A" else cdr.function(budget, value)
        return value

    return primitive(Access.RUN, name)(select)


cadr, caddr = selector("CADR", "AD"), selector("CADDR", "ADD")


def aliases(function: Primitive, *names: str) -> list[Primitive]:
    return [function, *[replace(function, name=name) for name in names]]


FUNCTIONS = [
    *[list_, cons, append, reverse, length, nth, last, butlast, assoc, remove],
    *[intersection, set_difference, union, overlap, disjoint, atom, listp, consp],
    primitive(Access.RUN)(flatten),
    *aliases(car, "FIRST"),
    *aliases(cdr, "REST"),
    *aliases(eq, "EQL", "EQUAL"),
    *aliases(null, "NOT"),
    *aliases(cadr, "SECOND"),
    *aliases(caddr, "THIRD"),
    *[selector(f"C{path}R", path) for path in ("AA", "DA", "DD")],
]
