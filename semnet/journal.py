"""The record of changes that lets a network go back to an earlier moment."""

from __future__ import annotations

from collections.abc import Callable
from types import TracebackType
from typing import Any, TypeAlias

from semnet.nodes import Node

#: How to take one change back: a function and its arguments.
Undo: TypeAlias = tuple[Callable[..., object], tuple[Any, ...]]


def forget_node(nodes: list[Node], node: Node) -> None:
    """Undo the making of a node, which frees its number."""
    nodes.pop()


class Journal:
    """Changes are recorded only while a transaction is open."""

    def __init__(self) -> None:
        self.undos: list[Undo] = []
        self.depth = 0

    def record(self, undo: Callable[..., object], *arguments: Any) -> None:
        if self.depth:
            self.undos.append((undo, arguments))


class Transaction:
    """A block whose changes stay unless it raises or is rolled back. Transactions nest."""

    def __init__(self, journal: Journal) -> None:
        self._journal = journal
        self._start = 0

    def __enter__(self) -> Transaction:
        self._journal.depth += 1
        self._start = self.mark()
        return self

    def __exit__(
        self, kind: type[BaseException] | None, _: object, __: TracebackType | None
    ) -> None:
        if kind is not None:
            self.rollback()
        self._journal.depth -= 1
        if not self._journal.depth:
            self._journal.undos.clear()

    def mark(self) -> int:
        """The present moment, for `rollback`."""
        return len(self._journal.undos)

    def latest(self) -> object:
        """An object that stands for the latest change. While it is the same, so is the network."""
        undos = self._journal.undos
        return undos[-1] if undos else None

    def new_nodes(self) -> list[Node]:
        """The nodes that this block has made so far, oldest first."""
        undos = self._journal.undos[self._start :]
        return [arguments[1] for undo, arguments in undos if undo is forget_node]

    def rollback(self, mark: int | None = None) -> None:
        """Undo all that was done since a mark, or since the block began."""
        undos = self._journal.undos
        keep = self._start if mark is None else mark
        while len(undos) > keep:
            undo, arguments = undos.pop()
            undo(*arguments)
