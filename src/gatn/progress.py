"""Showing on a terminal how far a long job has come."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Iterator, Sized
from typing import TypeVar

from gatn.errors import printable

Item = TypeVar("Item")
_PATIENCE = 0.7  # seconds before anything is shown
_INTERVAL = 0.2


def with_progress(items: Iterable[Item], job: str) -> Iterator[Item]:
    if sys.stderr is None or not sys.stderr.isatty():
        yield from items
        return
    total = f" of {len(items):,}" if isinstance(items, Sized) else ""
    due, is_shown = time.monotonic() + _PATIENCE, False
    try:
        for done, item in enumerate(items):
            if time.monotonic() > due:
                due, is_shown = time.monotonic() + _INTERVAL, True
                print(f"\r{printable(job)}: {done:,}{total}", end="", file=sys.stderr, flush=True)
            yield item
    finally:
        if is_shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
