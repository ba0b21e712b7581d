"""Holding off Python's cycle collector."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_collector() -> Iterator[None]:
    """For work that keeps all it makes, where looking for garbage would take half the time."""
    was_on = gc.isenabled()
    if was_on:  # If not, another thread may have it off, and be about to turn it on for good.
        gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
