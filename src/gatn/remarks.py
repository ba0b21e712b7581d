"""What a grammar prints as it runs. It goes to standard error, unless this thread has hushed it."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_hushed = ContextVar("is_hushed", default=False)


def remark(text: str) -> None:
    if not _is_hushed.get():
        print(text, file=sys.stderr)


@contextmanager
def hushed() -> Iterator[None]:
    """Replacing sys.stderr instead would silence every thread."""
    before = _is_hushed.set(True)
    try:
        yield
    finally:
        _is_hushed.reset(before)
