"""The primitives that compiled code does for itself."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from gatn.grammar.forms import registers
from gatn.limits import Budget
from gatn.lisp import higher_order
from gatn.lisp.expressions import Primitive
from gatn.lisp.lists import position
from gatn.lisp.values import NIL, Value, as_list, truth

Function: TypeAlias = Callable[[Value], Value]

TEMPLATES = {
    registers.get_register: "here.registers.get({}, NIL)",
    registers.get_global: "here.globals.get({}, NIL)",
    registers.get_star: "here.star",
    registers.get_value: "here.value",
}
#: These are known never to call back into Lisp.
PLAIN = (
    *(registers.set_register, registers.send_register),
    *(registers.lift_register, registers.set_star),
)


def _paid(budget: Budget, items: Value) -> tuple[Value, ...]:
    budget.spend(len(listed := as_list(items)))
    return listed


def mapcar(budget: Budget, function: Function, items: Value) -> Value:
    return tuple([function(item) for item in _paid(budget, items)])


def mapc(budget: Budget, function: Function, items: Value) -> Value:
    for item in _paid(budget, items):
        function(item)
    return items


def remove_if_not(budget: Budget, test: Function, items: Value) -> Value:
    return tuple([item for item in _paid(budget, items) if test(item) is not NIL])


def some(budget: Budget, test: Function, items: Value) -> Value:
    for item in _paid(budget, items):
        if (value := test(item)) is not NIL:
            return value
    return NIL


def every(budget: Budget, test: Function, items: Value) -> Value:
    return truth(some(budget, lambda item: truth(test(item) is NIL), items) is NIL)


def member(budget: Budget, item: Value, items: Value) -> Value:
    found = position(budget, item, as_list(items))
    return NIL if found is None else as_list(items)[found:]


#: Python loops for the two-argument forms of the primitives that otherwise need the evaluator.
LOOPS: dict[tuple[Primitive, int], Callable[[Budget, Value, Value], Value]] = {
    (higher_order.mapcar, 2): mapcar,
    (higher_order.mapc, 2): mapc,
    (higher_order.remove_if_not, 2): remove_if_not,
    (higher_order.some, 2): some,
    (higher_order.every, 2): every,
    (higher_order.member, 2): member,
}
