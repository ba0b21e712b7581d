"""The record of changes that lets a network go back to an earlier moment, or be kept on disk."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from types import TracebackType
from typing import Any, Protocol, TypeAlias

from semnet.nodes import Node
from semnet.turns import Turn

#: One of ("node", node, its arcs as Pairs), ("belief", node, whether it is now believed),
#: ("name", name, new terms, old terms) and ("path", label, new Path or None, old one).
Change: TypeAlias = tuple[Any, ...]


class Keeper(Protocol):
    """What keeps a network somewhere else, such as a file. It sees outermost transactions."""

    def begin(self, writing: bool) -> None:
        """Bring the network up to date and, for `writing`, keep other writers out."""

    def end(self, changes: Sequence[Change]) -> None:
        """Keep these changes, which may be none. If it raises, they are undone."""

    def close(self) -> None: ...


class Journal:
    """Changes are recorded only while a transaction is open."""

    def __init__(self, undo: Callable[[Change], None]) -> None:
        self.undo = undo
        self.changes: list[Change] = []
        self.depth = 0
        self.keeper: Keeper | None = None
        #: Whoever reads or changes the network holds this, and so does an open transaction.
        self.turn = Turn()

    def record_from_now_on(self) -> None:
        """For a scratch network: a transaction that never ends, and belongs to no thread."""
        self.depth += 1

    def refresh(self) -> None:
        """Take in what others have written, unless a transaction is holding the network still."""
        if self.keeper and not self.depth:
            self.keeper.begin(False)
            self.keeper.end(())

    @contextmanager
    def unkept(self) -> Iterator[None]:
        """A transaction that the keeper does not see, for changes that come from it."""
        keeper, self.keeper = self.keeper, None
        try:
            with Transaction(self):
                yield
        finally:
            self.keeper = keeper


class Transaction:
    """A block whose changes stay unless it raises or is rolled back. Transactions nest.

    Without `keep` they never stay, so the block needs no right to write.
    """

    __slots__ = ("_changes", "_journal", "_keep", "_start")

    def __init__(self, journal: Journal, keep: bool = True) -> None:
        self._journal = journal
        self._changes = journal.changes
        self._keep = keep
        self._start = 0

    def __enter__(self) -> Transaction:
        journal = self._journal
        journal.turn.acquire()
        try:
            if journal.keeper and not journal.depth:
                journal.keeper.begin(self._keep)
        except BaseException:
            journal.turn.release()
            raise
        journal.depth += 1
        self._start = len(self._changes)
        return self

    def __exit__(
        self, kind: type[BaseException] | None, _: object, __: TracebackType | None
    ) -> None:
        journal = self._journal
        try:
            journal.depth -= 1
            if kind is not None or not self._keep:
                self.rollback()
            if not journal.depth:
                self._commit()
        finally:
            journal.turn.release()

    def _commit(self) -> None:
        try:
            if keeper := self._journal.keeper:
                keeper.end(self._changes)
        except BaseException:
            self.rollback()
            raise
        finally:
            self._changes.clear()

    def mark(self) -> int:
        """The present moment, for `rollback`."""
        return len(self._changes)

    def latest(self) -> object:
        """An object that stands for the latest change. While it is the same, so is the network."""
        return self._changes[-1] if self._changes else None

    def new_nodes(self) -> list[Node]:
        """The nodes that this block has made so far, oldest first."""
        return [change[1] for change in self._changes[self._start :] if change[0] == "node"]

    def rollback(self, mark: int | None = None) -> None:
        """Undo all that was done since a mark, or since the block began."""
        changes, keep = self._changes, self._start if mark is None else mark
        while len(changes) > keep:
            self._journal.undo(changes.pop())
