"""What can happen in a parse."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, NamedTuple, TypeAlias

from gatn.errors import printable
from gatn.grammar.configuration import Configuration
from gatn.lisp.printer import brief, show
from gatn.lisp.values import NIL, Dotted, Value

Kind: TypeAlias = (
    Literal["enter", "arc", "jump", "push", "pop", "fail"]
    | Literal["set", "send", "lift", "defer"]
    | Literal["hold", "release"]
)

_WORDING: dict[Kind, str] = {
    "enter": "in state {name}",
    "arc": "taking arc {value}",
    "jump": "jump to state {name}",
    "push": "pushing to state {name}",
    "pop": "pop from state {name} with value {value}",
    "fail": "failing from state {name}",
    "set": "setting register {name} to {value}",
    "send": "sending register {name} to {value}",
    "lift": "lifting register {name} to {value}",
    "defer": "putting this path off until later, as its {name} is {value}",
    "hold": "holding {value} as {name}",
    "release": "taking {value} off the hold list as {name}",
}
_DEEPEST_INDENT = 40
_MOST_CELLS = 300


class Event(NamedTuple):
    kind: Kind
    #: How many subnetworks deep it happens; the top level is 0.
    level: int
    #: The state that the level is in.
    state: str
    #: The state, type of arc, register or held category that it is about.
    name: str
    value: Value = NIL

    def __str__(self) -> str:
        """One line, indented by level. Past a screen's width, the level is given as a number."""
        indent = "  " * min(self.level, _DEEPEST_INDENT)
        depth = f"[{self.level}] " if self.level > _DEEPEST_INDENT else ""
        value = _outline(self.value) if self.kind == "arc" else abridged(self.value)
        return indent + depth + printable(_WORDING[self.kind].format(name=self.name, value=value))


#: Is told of each event, with the configuration of that moment, which it must not change or keep.
Listener: TypeAlias = Callable[[Event, Configuration], None]


def _outline(arc: Value) -> str:
    """An arc's type and head."""
    if type(arc) is not tuple or len(arc) < 3:
        return brief(arc)
    return f"({brief(arc[0])} {brief(arc[1])} ...)"


def abridged(value: Value) -> str:
    """The value, or its start if it is very long. Lists that share parts can be endless."""
    pending, size = [value], 0
    while pending and size <= _MOST_CELLS:
        item = pending.pop()
        parts = (*item.items, item.tail) if type(item) is Dotted else item
        if type(parts) is tuple:
            size += len(parts)
            pending += parts[:_MOST_CELLS]
    return show(value) if size <= _MOST_CELLS else brief(value)
