"""Functions that take functions. Each yields its calls to the evaluator's stack."""

from __future__ import annotations

from gatn.errors import GatnError
from gatn.lisp.evaluator import Context, Work, apply
from gatn.lisp.expressions import Access, primitive
from gatn.lisp.lists import copied, position, proper
from gatn.lisp.values import NIL, T, Value, as_list


@primitive(Access.CONFIGURATION)
def funcall(here: Context, function: Value, *arguments: Value) -> Work:
    return (yield apply(function, arguments, here))


@primitive(Access.CONFIGURATION)
def apply_(here: Context, function: Value, first: Value, *more: Value) -> Work:
    *single, spread = first, *more
    return (yield apply(function, copied(here.run, (*single, *proper(spread, "APPLY"))), here))


@primitive(Access.CONFIGURATION)
def mapcar(here: Context, function: Value, items: Value, *more: Value) -> Work:
    values = []
    for arguments in zip(*map(as_list, (items, *more)), strict=False):
        values.append((yield apply(function, arguments, here)))
    return tuple(values)


@primitive(Access.CONFIGURATION)
def mapc(here: Context, function: Value, items: Value, *more: Value) -> Work:
    yield mapcar.function(here, function, items, *more)
    return items


@primitive(Access.CONFIGURATION)
def remove_if_not(here: Context, test: Value, items: Value) -> Work:
    verdicts = yield mapcar.function(here, test, items)
    pairs = zip(as_list(items), verdicts, strict=True)
    return tuple([item for item, verdict in pairs if verdict is not NIL])


@primitive(Access.CONFIGURATION)
def some(here: Context, test: Value, items: Value) -> Work:
    for item in as_list(items):
        if (value := (yield apply(test, (item,), here))) is not NIL:
            return value
    return NIL


@primitive(Access.CONFIGURATION)
def every(here: Context, test: Value, items: Value) -> Work:
    for item in as_list(items):
        if (yield apply(test, (item,), here)) is NIL:
            return NIL
    return T


@primitive(Access.CONFIGURATION)
def member(here: Context, item: Value, items: Value, *options: Value) -> Work:
    """(MEMBER item list [:TEST function]): the list from the item on."""
    items = as_list(items)
    if not options:
        found = position(here.run, item, items)
        return NIL if found is None else items[found:]
    if len(options) != 2 or options[0] != ":TEST":
        raise GatnError("MEMBER's only option is :TEST function")
    for at, other in enumerate(items):
        if (yield apply(options[1], (item, other), here)) is not NIL:
            return items[at:]
    return NIL


FUNCTIONS = [funcall, apply_, mapcar, mapc, remove_if_not, some, every, member]
