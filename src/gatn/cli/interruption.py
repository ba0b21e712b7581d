"""Ctrl-C in a conversation that goes on afterwards, so that the network must be left whole."""

from __future__ import annotations

import signal
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

#: The modules that change the network, its file or the reasoner's indexes in several steps.
_DELICATE = (
    *("semnet.arcs", "semnet.contents", "semnet.journal", "semnet.store"),
    *("semnet.reasoning.index", "semnet.reasoning.program", "semnet.reasoning.rulebook"),
)
_RETRY = 0.002  # seconds


@contextmanager
def interruptible() -> Iterator[None]:
    """A block in which KeyboardInterrupt waits for a moment at which it does no harm."""
    retries: list[threading.Timer] = []

    def interrupt(_: int, frame: FrameType | None) -> None:
        modules = {one.f_globals.get("__name__") for one, _ in traceback.walk_stack(frame)}
        if modules.isdisjoint(_DELICATE):
            raise KeyboardInterrupt
        retries.append(threading.Timer(_RETRY, signal.raise_signal, [signal.SIGINT]))
        retries[-1].start()

    usual = signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        for retry in retries:
            retry.cancel()
            retry.join()
        signal.signal(signal.SIGINT, usual)
