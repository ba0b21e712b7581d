"""The primitives that compiled code does for itself."""

from __future__ import annotations

from functools import lru_cache

from gatn.engine.compiler.outline import within
from gatn.grammar.buffer import POSITION
from gatn.grammar.forms import prose, registers
from gatn.limits import Budget
from gatn.lisp import lists
from gatn.lisp.expressions import Access, Call, Cond, Const, Expr, Lambda, Local, Series, primitive
from gatn.lisp.higher_order import member as any_member
from gatn.lisp.values import CELLS_COPIED_PER_STEP, NIL, Dotted, Value

TEMPLATES = {
    registers.get_register: "here.registers.get({}, NIL)",
    registers.get_global: "here.globals.get({}, NIL)",
    prose.word_number: f"(here.buffer[{POSITION}] + 1)",
    registers.get_star: "here.star",
    registers.get_value: "here.value",
}
#: These are known never to call back into Lisp.
PLAIN = (
    *(registers.set_register, registers.send_register),
    *(registers.lift_register, registers.set_star),
)
#: The functions that take one element of a list, and its index.
_SELECTORS = {lists.car.function: 0, lists.cadr.function: 1, lists.caddr.function: 2}
_LISTS = (tuple, Dotted)
_TINY = 8  # expressions in the body of a function that is written in place of its call


def index_taken(call: Call) -> int | None:
    """Which element of its last argument a call such as (CADR X) or (NTH 3 X) takes."""
    match call:
        case Call(lists.nth, (Const(int(index)), _)) if index >= 0:
            return index
    return _SELECTORS.get(call.primitive.function)


@lru_cache(maxsize=4096)
def is_tiny(function: Lambda) -> bool:
    """Whether its body is a short expression that calls only primitives."""
    found = within(function.body)
    return len(found) <= _TINY and all(map(_is_plain, found))


def _is_plain(expr: Expr) -> bool:
    if isinstance(expr, Call):
        return expr.primitive.access is not Access.CONFIGURATION or expr.primitive is any_member
    if isinstance(expr, Const):
        return not isinstance(expr.value, Lambda)
    return isinstance(expr, (Local, Cond)) or (isinstance(expr, Series) and expr.stop_at_nil)


def paid(budget: Budget, items: Value) -> tuple[Value, ...]:
    """The items of a loop. An atom counts as a list of one."""
    listed = items if type(items) is tuple else (items,)
    budget.fuel -= len(listed)
    if budget.fuel < 0:
        budget.refuel()
    return listed


def spread(budget: Budget, *arguments: Value) -> tuple[Value, ...]:
    """APPLY's arguments, as FUNCALL's."""
    return lists.copied(budget, (*arguments[:-1], *lists.proper(arguments[-1], "APPLY")))


@primitive(Access.RUN)
def member(budget: Budget, item: Value, items: Value) -> Value:
    """MEMBER with no :TEST, which needs no evaluator."""
    if items is NIL:
        return NIL
    items = items if type(items) is tuple else (items,)
    if type(item) not in _LISTS and len(items) < CELLS_COPIED_PER_STEP:
        return items[items.index(item) :] if item in items else NIL
    found = lists.position(budget, item, items)
    return NIL if found is None else items[found:]
