"""The primitives that compiled code does for itself."""

from __future__ import annotations

from gatn.grammar.forms import registers
from gatn.limits import Budget
from gatn.lisp.expressions import Access, primitive
from gatn.lisp.lists import position
from gatn.lisp.values import NIL, Value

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


def paid(budget: Budget, items: Value) -> tuple[Value, ...]:
    """The items of a loop. An atom counts as a list of one."""
    listed = items if type(items) is tuple else (items,)
    budget.spend(len(listed))
    return listed


@primitive(Access.RUN)
def member(budget: Budget, item: Value, items: Value) -> Value:
    """MEMBER with no :TEST, which needs no evaluator."""
    items = items if type(items) is tuple else (items,)
    found = position(budget, item, items)
    return NIL if found is None else items[found:]
