"""The well-formed substring table: what each subnetwork popped, from each place and input.

The key holds all that a subnetwork can see: the buffer, the registers sent to it, the hold list,
the globals and the state of the network. A result holds all that it can change, except the
network, so a subnetwork that wrote to it is simply run again.
"""

from __future__ import annotations

from collections.abc import Container, Hashable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gatn.engine.compiler.machine import Exits, choose, offer
from gatn.engine.compiler.program import CompiledState
from gatn.engine.interpreter import LEVELS_PER_STEP
from gatn.engine.relevance import Relevance
from gatn.grammar.buffer import Buffer
from gatn.grammar.configuration import (
    LIFTED,
    NO_REGISTERS,
    SENT,
    Configuration,
    Frame,
    Held,
    Registers,
)
from gatn.lisp.values import Value

_STEPS_PER_ENTRY = 2


class Result(NamedTuple):
    value: Value
    buffer: Buffer
    lifted: Registers
    globals: Registers
    hold: tuple[Held, ...]


@dataclass(slots=True, eq=False)
class Entry:
    #: The state of the network at the Push.
    moment: object
    results: list[Result] = field(default_factory=list)
    #: Whether backtracking has left the subnetwork for good.
    complete: bool = False
    wrote: bool = False


class Table:
    """With `pruning`, a path that can only fail as an earlier one did is dropped."""

    def __init__(self, relevance: Relevance, pruning: bool) -> None:
        self._relevance = relevance
        self.pruning = pruning and not relevance.untabled
        self.has_pruned = False
        self._entries: dict[Hashable, Entry] = {}
        self._seen: set[Hashable] = set()
        # Big values are told apart by identity, which is theirs only while they live.
        self._alive: dict[int, object] = {}
        self._globals: dict[int, Hashable] = {}

    def enter(self, here: Configuration, lower: CompiledState) -> Exits | None:
        """Called by a Push that has just made its frame."""
        frame = here.caller
        if frame is None or lower.name in self._relevance.untabled:
            return lower
        here.run.spend(_STEPS_PER_ENTRY + frame[1] // LEVELS_PER_STEP)
        key = (lower.name, self._signature(here.registers), self._surroundings(here))
        entry = self._entries.get(key)
        if entry is not None and entry.complete and not entry.wrote:
            choose(here, self._replay, [(result, frame, lower.name) for result in entry.results])
            return None
        fresh = Entry(_moment(here))
        if entry is None:
            self._entries[key] = fresh
            offer(here, (_close, fresh, None))

        def record(here: Configuration, given: tuple[Any, Any, Value]) -> Exits | None:
            result = Result(given[2], here.buffer, here.registers, here.globals, here.hold)
            if self._is_repeat(fresh, here, result.value, lower.name):
                return None
            fresh.results.append(result)
            fresh.wrote |= _moment(here) is not fresh.moment
            return self._resume(here, result, frame, lower.name)

        # With no registers in the frame, the Pop hands over just those that were lifted.
        here.caller = (frame[0], frame[1], NO_REGISTERS, frame[3], record)
        return lower

    def _replay(self, here: Configuration, given: tuple[Result, Frame, str]) -> Exits | None:
        result, frame, state = given
        _, here.buffer, _, here.globals, here.hold = result
        return self._resume(here, result, frame, state)

    def _resume(
        self, here: Configuration, result: Result, frame: Frame, state: str
    ) -> Exits | None:
        here.caller, _, upper, star, resume = frame
        here.registers = {**upper, **result.lifted} if result.lifted else upper
        point = (self._identity(here.caller), resume, self._identity(star))
        if self._is_repeat(point, here, result.value, state):
            return None
        following: Exits | None = resume(here, (star, None, result.value))
        return following

    def _is_repeat(self, point: Hashable, here: Configuration, value: Value, state: str) -> bool:
        """Whether a path has been at this point before, the same in all that tests can see."""
        if not self.pruning:
            return False
        deciding = self._identity(value) if state in self._relevance.popped else None
        registers = self._signature(here.registers, self._relevance.registers)
        key = (point, deciding, registers, self._surroundings(here))
        if key in self._seen:
            self.has_pruned = True
            return True
        self._seen.add(key)
        return False

    def _surroundings(self, here: Configuration) -> Hashable:
        identity = self._identity
        if (shared := self._globals.get(id(here.globals))) is None:
            shared = self._globals[id(here.globals)] = self._signature(here.globals)
            self._alive[id(here.globals)] = here.globals
        return identity(here.buffer), identity(here.hold), identity(_moment(here)), shared

    def _signature(self, registers: Registers, names: Container[str] | None = None) -> Hashable:
        if not registers:
            return frozenset()
        return frozenset(
            (
                name,
                self._signature(value, names) if name in (SENT, LIFTED) else self._identity(value),
            )
            for name, value in registers.items()
            if names is None or name in names or name in (SENT, LIFTED)
        )

    def _identity(self, value: Value) -> Hashable:
        if isinstance(value, (str, int, float)):
            return repr(value)
        self._alive[id(value)] = value
        return id(value)


def _moment(here: Configuration) -> object:
    return None if here.run.transaction is None else here.run.transaction.latest()


def _close(here: Configuration, entry: Entry) -> None:
    entry.complete = True
