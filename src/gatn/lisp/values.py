"""Lisp data as plain Python data.

A list is a tuple and NIL is the empty one. Symbols, strings and words are all `str`. Values
never change, so configurations share them freely.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Final, TypeAlias

from gatn.limits import Budget

Value: TypeAlias = Any

NIL: Final[tuple[Value, ...]] = ()
T: Final = "T"

#: Copying a list is a block move, far cheaper than making its cells one by one.
CELLS_COPIED_PER_STEP: Final = 16


@dataclass(frozen=True, slots=True, eq=False)
class Dotted:
    """A list that ends in an atom, such as (CTGY . N)."""

    items: tuple[Value, ...]
    tail: Value

    def __eq__(self, other: object) -> bool:
        return equal(Budget(), self, other)

    def __hash__(self) -> int:
        return hash((len(self.items), self.tail))


def truth(condition: object) -> Value:
    """Python's truth as Lisp's. Only NIL is false in Lisp: 0 and "" are true."""
    return T if condition else NIL


def as_list(value: Value) -> tuple[Value, ...]:
    """An atom counts as a list of one."""
    return value if type(value) is tuple else (value,)


def collapse(items: tuple[Value, ...]) -> Value:
    """A list of one counts as its element."""
    return items[0] if len(items) == 1 else items


def flatten(budget: Budget, value: Value) -> tuple[Value, ...]:
    """The atoms of a value from left to right, without NIL."""
    if type(value) is not tuple:
        return (value,)
    for item in value:
        if type(item) is tuple:
            break
    else:
        if len(value) >= CELLS_COPIED_PER_STEP:
            budget.spend(len(value) // CELLS_COPIED_PER_STEP)
        return value
    budget.spend(len(value))
    atoms, pending = [], [iter(value)]
    while pending:
        for item in pending[-1]:
            if type(item) is not tuple:
                atoms.append(item)
            elif item:
                budget.spend(len(item))
                pending.append(iter(item))
                break
        else:
            pending.pop()
    return tuple(atoms)


def equal(budget: Budget, left: Value, right: Value) -> bool:
    """Python's == without its recursion, and with a bound on lists that share their parts."""
    if type(left) is tuple and left is not right:
        if type(right) is not tuple or len(left) != len(right):
            return False
        if left and type(left[0]) is str and left[0] != right[0]:
            return False
    pending = [(left, right)]
    while pending:
        a, b = pending.pop()
        if a is b:
            continue
        if type(a) is tuple and type(b) is tuple:
            if len(a) != len(b):
                return False
            budget.spend(len(a))
            pending += zip(a, b, strict=True)
        elif type(a) is Dotted and type(b) is Dotted:
            pending += [(a.items, b.items), (a.tail, b.tail)]
        elif Dotted in (type(a), type(b)) or a != b:
            return False
    return True


def from_python(value: object) -> Value:
    """The result of a program's own function: lists, booleans and None become Lisp's."""
    if value is None or isinstance(value, bool):
        return truth(value)
    if isinstance(value, list):
        return tuple([from_python(item) for item in value])
    return value
