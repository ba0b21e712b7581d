"""What a network asks of a source of facts that lie outside it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol, TypeVar

from semnet.nodes import Node, Pairs, Pattern
from semnet.schema import Link
from semnet.verdicts import Order, Verdict

Result = TypeVar("Result")


class Source(Protocol):
    """It believes its facts in the network when they are needed, inside the open transaction."""

    def ask(self, asked: Node | Pattern, order: Order | None = None) -> Verdict: ...

    def supplied(self, work: Callable[[], Result]) -> Result:
        """Do some reasoning, with the facts that it turns out to want."""

    def want(self, goal: Pairs) -> None:
        """The reasoner has come to this goal."""

    def breadth(self, goal: Pairs) -> float:
        """A guess at how many facts it has for a goal."""

    def links(self) -> list[Link]:
        """Which kinds of thing its properties link."""

    def reveal(self) -> None:
        """Someone is about to read the graph itself, and not ask a question."""
