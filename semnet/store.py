"""A network in one SQLite file: a log of its changes, to which each transaction appends."""

from __future__ import annotations

import os
import sqlite3
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import TypeAlias

from semnet import erasing, records
from semnet.collector import without_collector
from semnet.contents import Contents
from semnet.errors import NetworkError, StoreError
from semnet.journal import Change

APPLICATION_ID = int.from_bytes(b"gatn", "big")
FORMAT = 1
#: How long to wait for another process, in seconds.
LONGEST_WAIT = 10
_CHANGES_IN_A_ROW = 5_000
_SMALLEST_DATABASE = 512
_FOREIGN = "it is not a gatn knowledge base"
_REPLACED = "it was replaced while it was open"
_CAUSES = {
    "SQLITE_NOTADB": _FOREIGN,
    "SQLITE_CORRUPT": "it is damaged",
    "SQLITE_FULL": "the disk is full",
    "SQLITE_IOERR_WRITE": "the disk is full or failing, or the file has reached a size limit",
    "SQLITE_READONLY": "it is read-only",
    "SQLITE_READONLY_DIRECTORY": "its folder is read-only",
    "SQLITE_READONLY_DBMOVED": "it was moved or deleted while it was open",
    "SQLITE_BUSY": "another process is still writing to it; try again when that has finished",
}
#: A row's number, its checksum and its changes.
_Row: TypeAlias = tuple[int, int, bytes]


class Store:
    """The journal's keeper. Whoever holds the write lock has read every row, so node numbers,
    which follow from the order of the rows, are never given twice."""

    def __init__(self, path: str | os.PathLike[str], contents: Contents, wait: float) -> None:
        self._name = os.fspath(path)
        self._path = Path(path).absolute()  # so that ":memory:" is a name like any other
        self._contents = contents
        self._is_open = False
        #: The number and the checksum of the last row that the network holds.
        self._last = (0, 0)
        try:
            with self._failing_to("open"):
                # SQLite would take a file of one byte for an empty one, and overwrite it.
                if self._path.is_file() and 0 < self._path.stat().st_size < _SMALLEST_DATABASE:
                    raise ValueError(_FOREIGN)
                self._sql = sqlite3.connect(
                    self._path,
                    timeout=min(wait, LONGEST_WAIT),
                    isolation_level=None,
                    check_same_thread=False,
                )
                self._is_open = True
                self._prepare()
                self._catch_up()
        except BaseException:
            self.close()
            raise

    def begin(self, writing: bool) -> None:
        if self._is_open or writing:
            with self._failing_to("write to" if writing else "read"):
                if not self._is_open:
                    raise ValueError("it has been closed")
                if writing:
                    self._sql.execute("BEGIN IMMEDIATE")
                self._catch_up()

    def end(self, changes: Sequence[Change]) -> None:
        if not changes and not (self._is_open and self._sql.in_transaction):
            return
        with self._failing_to("write to"):
            if changes:
                self._commit(changes, *self._last)
            else:
                self._sql.execute("ROLLBACK")

    def rewrite(self, log: Sequence[Change]) -> None:
        """End a transaction with a log in place of the file's, and leave no trace of the old one.

        The file stays the same file, so SQLite's locks and journal guard this like any write.
        """
        with self._failing_to("write to"):
            self._sql.execute("PRAGMA secure_delete = ON")
            if log == self._contents.journal.changes:
                self._sql.execute("ROLLBACK")
            else:
                self._sql.execute("DELETE FROM log")
                # The rows' numbers go on, so that whoever has read an old row finds it gone.
                self._commit(log, self._last[0], 0)
            self._sql.execute("VACUUM")
            # Another program may have given the file a write-ahead log.
            if self._sql.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()[0][0]:
                raise ValueError("another process is still reading it; try again")

    def close(self) -> None:
        if self._is_open:
            self._is_open = False
            self._sql.close()

    def _commit(self, changes: Sequence[Change], number: int, checksum: int) -> None:
        with without_collector():
            for start in range(0, len(changes) or 1, _CHANGES_IN_A_ROW):
                text = records.dump(self._contents, changes[start : start + _CHANGES_IN_A_ROW])
                number, checksum = number + 1, zlib.crc32(text.encode(), checksum)
                self._sql.execute("INSERT INTO log VALUES (?, ?, ?)", (number, checksum, text))
        self._sql.execute("COMMIT")
        self._last = number, checksum

    def _prepare(self) -> None:
        """Give an empty file its table, and refuse one that is foreign or too new."""
        sql = self._sql
        # Also flush the folder, since deleting the rollback journal is what commits.
        sql.execute("PRAGMA synchronous = EXTRA")
        if not any(self._identity()):
            sql.execute("BEGIN IMMEDIATE")
            if not any(self._identity()):  # another process may have been quicker
                sql.execute(f"PRAGMA application_id = {APPLICATION_ID}")
                sql.execute(f"PRAGMA user_version = {FORMAT}")
                sql.execute(
                    "CREATE TABLE log (number INTEGER PRIMARY KEY, checksum INTEGER, changes TEXT)"
                )
            sql.execute("COMMIT")
        application, version, _ = self._identity()
        if application != APPLICATION_ID:
            raise ValueError(_FOREIGN)
        if version > FORMAT:
            raise ValueError(
                f"it has format {version}, and this gatn reads up to format {FORMAT}; upgrade gatn"
            )

    def _identity(self) -> list[int]:
        """The application, the format and the number of tables, all read at one moment."""
        query = """SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master)
            FROM pragma_application_id, pragma_user_version"""
        return list(self._sql.execute(query).fetchall()[0])

    def _catch_up(self) -> None:
        """Make the changes that are in the file and not yet in memory: all of them, or none."""
        query = """SELECT number, checksum, CASE WHEN number > ?1 THEN CAST(changes AS BLOB) END
            FROM log WHERE number >= ?1 ORDER BY number"""
        rows = self._sql.execute(query, self._last[:1]).fetchall()
        if self._last[0] and rows and rows[0][0] > self._last[0]:
            return self._start_again(rows)
        if self._last[0] and (not rows or rows.pop(0)[:2] != self._last):
            raise ValueError(_REPLACED)
        if not rows:
            return
        journal = self._contents.journal
        # A network that is still being opened has no keeper, and nothing to go back to.
        with without_collector(), journal.unkept() if journal.keeper else nullcontext():
            _replay(self._contents, rows, self._last[1])
        self._last = rows[-1][:2]

    def _start_again(self, rows: list[_Row]) -> None:
        """Take in a log that another process has rewritten."""
        rewritten = Contents()
        rewritten.journal.record_from_now_on()
        with without_collector():
            _replay(rewritten, rows, 0)
            if not erasing.follows_from(self._contents, rewritten.journal.changes):
                raise ValueError(_REPLACED)
            erasing.adopt(self._contents, rewritten.journal.changes)
        self._last = rows[-1][:2]

    @contextmanager
    def _failing_to(self, action: str) -> Iterator[None]:
        """Give up the lock after any error, and say what went wrong in the user's terms."""
        try:
            yield
        except BaseException as error:
            if self._is_open:
                with suppress(sqlite3.Error):
                    self._sql.rollback()
            if isinstance(error, (sqlite3.Error, OSError, ValueError)):
                raise StoreError(f"cannot {action} {self._name}: {self._cause(error)}") from None
            raise

    def _cause(self, error: Exception) -> str:
        if isinstance(error, OSError):
            return str(error.strerror).lower()
        code = getattr(error, "sqlite_errorname", "")
        if code.startswith("SQLITE_CANTOPEN"):
            return _why_closed(self._path)
        if code == "SQLITE_ERROR" or isinstance(error, UnicodeError):
            return f"it is damaged ({error})"
        return _CAUSES.get(code, str(error))


def _replay(contents: Contents, rows: list[_Row], before: int) -> None:
    for number, checksum, text in rows:
        try:
            if zlib.crc32(text, before) != checksum:
                raise ValueError
            records.replay(contents, text.decode())
        except (ValueError, TypeError, LookupError, ArithmeticError, NetworkError):
            raise ValueError(f"it is damaged at row {number} of its log") from None
        before = checksum


def _why_closed(path: Path) -> str:
    if path.is_dir():
        return "it is a folder"
    if not path.parent.is_dir():
        return "its folder does not exist"
    if path.exists() and not os.access(path, os.R_OK):
        return "permission denied"
    return "its folder is read-only"
