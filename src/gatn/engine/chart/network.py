"""What the chart needs to know of a network."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Final, Literal, NamedTuple, Protocol, TypeAlias

from gatn.grammar.buffer import Buffer
from gatn.grammar.configuration import Configuration
from gatn.grammar.model import Arc

#: A state, with whatever else decides how a level can go on from it.
Node: TypeAlias = Hashable
Kind: TypeAlias = Literal["word", "jump", "push", "pop"]

#: Where an arc leads if it does what the chart cannot follow. Anything may happen after that.
ESCAPE: Final = "beyond the chart"


class Move(NamedTuple):
    """One way to take an arc."""

    kind: Kind
    arc: Arc
    #: The next node. For a push it is what `resume` takes, and for a pop the level's result.
    target: Hashable = None
    callee: Node = None
    #: Whether the arc can surely be taken, with no test left to run.
    exact: bool = True
    #: A word may have several senses that fit.
    ways: int = 1


class Network(Protocol):
    def node(self, state: str, here: Configuration) -> Node:
        """Where the machine is, as this network sees it."""

    def state_of(self, node: Node) -> str: ...

    def moves(self, node: Node, cell: Buffer) -> Sequence[Move]:
        """The ways on from a node, before this input."""

    def resume(self, target: Hashable, result: Hashable, cell: Buffer) -> Node | None:
        """Where a push leads once the lower level has popped, if anywhere."""
