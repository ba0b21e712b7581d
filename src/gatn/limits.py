"""The limits on input and work. An environment variable raises each one."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from gatn.errors import GatnError, LimitError, Place


class Limit(NamedTuple):
    variable: str
    default: int
    unit: str

    @property
    def value(self) -> float:
        text = os.environ.get(self.variable)
        if not text:
            return self.default
        try:
            value = float(text)
        except ValueError:
            value = 0
        if not value > 0:
            raise GatnError(f"{self.variable} must be a number above 0, not {text!r}")
        return value

    def message(self, what: str) -> str:
        return (
            f"{what} the limit of {self.value:,.12g} {self.unit}. Set {self.variable} to raise it."
        )

    def exceeded(self, what: str, place: Place | None = None) -> LimitError:
        return LimitError(self.message(what), place)


WORDS = Limit("GATN_MAX_WORDS", 1_000, "words")
NESTING = Limit("GATN_MAX_NESTING", 200, "levels of nesting")
FILE_SIZE = Limit("GATN_MAX_FILE_MB", 50, "MB")
UNPACKED_SIZE = Limit("GATN_MAX_UNPACKED_MB", 200, "MB")
STEPS = Limit("GATN_MAX_STEPS", 1_000_000, "steps")
SECONDS = Limit("GATN_MAX_SECONDS", 30, "seconds")
ROWS = Limit("GATN_MAX_ROWS", 100_000, "rows")
LIMITS = (WORDS, NESTING, FILE_SIZE, UNPACKED_SIZE, STEPS, SECONDS, ROWS)

#: How many parses of one sentence are compared.
MOST_PARSES = 16

_BATCH = 2_000  # steps between looks at the clock and the environment


class RationSpent(Exception):
    """Ends work that was only worth so many steps. See `Budget.ration`."""


class Budget:
    """The steps and time left for one parse. Steps are granted in batches, as `fuel`."""

    __slots__ = ("_extra", "_granted", "_ration", "_spent", "_started", "fuel")

    def __init__(self) -> None:
        self.renew()

    def renew(self) -> None:
        self.fuel = self._granted = self._spent = self._extra = 0
        self._started = time.monotonic()
        self._ration: int | None = None

    @property
    def spent(self) -> int:
        return self._spent + self._granted - self.fuel

    def spend(self, steps: int) -> None:
        self.fuel -= steps
        if self.fuel < 0:
            self.refuel()

    def allow(self, steps: int) -> None:
        """Raise the limit for a large job. Only the largest counts, so a loop gains nothing."""
        self._extra = max(self._extra, steps)

    def ration(self, steps: int | None) -> None:
        """Raise RationSpent after about so many more steps; with None, do not."""
        self._ration = None if steps is None else self.spent + steps

    def refuel(self) -> None:
        """Account for the fuel that was burnt, and grant more if the limits allow."""
        self._spent += self._granted - self.fuel
        if self._ration is not None and self._spent > self._ration:
            self._granted = self.fuel
            raise RationSpent
        left = STEPS.value + self._extra - self._spent
        if left < 0:
            raise STEPS.exceeded("the grammar may loop without end: the parse went past")
        if time.monotonic() - self._started > SECONDS.value:
            raise SECONDS.exceeded("the work went past")
        self.fuel = self._granted = int(min(_BATCH, left))


class _Headroom:
    """Python has one recursion limit for all threads, so the last to leave puts it back."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._users = self._usual = 0

    def take(self, frames: int) -> None:
        with self._lock:
            if not self._users:
                self._usual = sys.getrecursionlimit()
            sys.setrecursionlimit(max(sys.getrecursionlimit(), self._usual + frames))
            self._users += 1

    def give_back(self) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                sys.setrecursionlimit(self._usual)


_HEADROOM = _Headroom()


@contextmanager
def room_for_nesting() -> Iterator[None]:
    """Let Python recurse over forms that are nested as deeply as the limit allows."""
    _HEADROOM.take(8 * int(min(NESTING.value, 10_000)))
    try:
        yield
    except RecursionError:
        raise LimitError("the forms are nested too deeply for Python") from None
    finally:
        _HEADROOM.give_back()
