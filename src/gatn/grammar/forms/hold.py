"""The hold list: HOLD puts an item on it, and a VIR arc takes one off."""

from __future__ import annotations

from gatn.errors import GatnError
from gatn.grammar.configuration import Configuration, Held
from gatn.lisp.expressions import Access, primitive
from gatn.lisp.lists import copied
from gatn.lisp.printer import brief
from gatn.lisp.values import Value, as_list


@primitive(Access.INPUT)
def hold(here: Configuration, first: Value, second: Value = None) -> Value:
    """(HOLD category form), or Woods's (HOLD form), where the value's head is the category."""
    category, value = ((*as_list(first), first)[0], first) if second is None else (first, second)
    if not isinstance(category, str):
        raise GatnError(f"HOLD needs a category, as in (HOLD 'NP *), not {brief(category)}")
    here.hold = copied(here.run, (Held(category.upper(), value, here.level), *here.hold))
    return value


@primitive(Access.INPUT)
def held_places(here: Configuration, categories: Value) -> Value:
    """Where on the list the items of these categories are."""
    here.run.spend(len(here.hold))
    return tuple([at for at, item in enumerate(here.hold) if item.category in categories])


@primitive(Access.INPUT)
def release(here: Configuration, at: int) -> Value:
    item = here.hold[at]
    here.hold = here.hold[:at] + here.hold[at + 1 :]
    return item.value


FUNCTIONS = [hold]
