"""How many words of the sentence each arc and each network can consume, whatever the tests say.

A set of lengths is an integer with one bit for each. Its highest possible bit stands for "this
many or more". The sets may hold too much, but they leave nothing out.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import TypeAlias

from gatn.grammar.model import Advance, Arc, Category, Goto, Insert, Match, Model, Pop, Push, Step
from gatn.toolkit.reflection import is_computed, is_never_taken, may_move_input, target_of

Lengths: TypeAlias = int
NO_WORDS: Lengths = 0b01
ONE_WORD: Lengths = 0b10
ANY_LENGTH: Lengths = -1

#: What one step consumes: some lengths, or whatever the network from this state on consumes.
Width: TypeAlias = Lengths | str


class Consumption:
    """Exact for lengths below `horizon`."""

    def __init__(self, model: Model, horizon: int) -> None:
        self.model = model
        self.horizon = horizon
        self._callers: defaultdict[str, list[str]] = defaultdict(list)
        for name, state in model.states.items():
            named = (target_of(step) for arc in state.arcs for step in arc.steps)
            for target in filter(None, dict.fromkeys(named)):
                self._callers[target].append(name)
        self._moving = {step for step in model.steps() if may_move_input(step)}
        # The buffer is "mixed" where the grammar may have left items of its own on top of it.
        self._mixed_on_entry: set[str] = set()
        self._mixed_on_return: set[str] = set()
        self._widths: dict[Arc, tuple[Width, ...]] = {}
        self._settle(self._measure)
        self._lengths = dict.fromkeys(model.states, 0)
        self._settle(self._total)

    @property
    def reads_only_words(self) -> bool:
        """Whether no arc can meet an item that another arc put on the buffer."""
        return not (self._mixed_on_entry or self._mixed_on_return)

    def of_state(self, name: str) -> Lengths:
        """From a state to a Pop of its level. A state that is missing could consume anything."""
        return self._lengths.get(name, ANY_LENGTH)

    def of_arc(self, arc: Arc, index: int = 0) -> Lengths:
        """From a step of an arc to a Pop of its level."""
        total = NO_WORDS
        for width in self._widths[arc][index:]:
            total = self.add(total, self.of_state(width) if isinstance(width, str) else width)
        return total

    def add(self, first: Lengths, second: Lengths) -> Lengths:
        """The lengths of one thing followed by another."""
        return _sums(first, second, self.horizon)

    def _settle(self, update: Callable[[str], list[str]]) -> None:
        """Update each state, and then those that an update names, until nothing changes."""
        queue = deque(reversed(list(self.model.states)))
        waiting = set(queue)
        while queue:
            waiting.remove(name := queue.popleft())
            for other in update(name):
                if other not in waiting:
                    waiting.add(other)
                    queue.append(other)

    def _total(self, name: str) -> list[str]:
        before = self._lengths[name]
        for arc in self.model.states[name].arcs:
            self._lengths[name] |= self.of_arc(arc)
        return self._callers[name] if self._lengths[name] != before else []

    def _measure(self, name: str) -> list[str]:
        changed: list[str] = []
        for arc in self.model.states[name].arcs:
            never = is_never_taken(arc)
            self._widths[arc] = (0,) if never else tuple(self._follow(name, arc, changed))
        return changed

    def _follow(self, name: str, arc: Arc, changed: list[str]) -> Iterator[Width]:
        """Each step's width. States whose buffer turns out to be mixed go into `changed`."""
        mixed, inserted, filled = name in self._mixed_on_entry, 0, False
        for step in arc.steps:
            width: Width = NO_WORDS
            if step in self._moving or is_computed(step):
                width, mixed, inserted = ANY_LENGTH, True, 0
            if isinstance(step, (Match, Category)):
                filled = True
            elif isinstance(step, Insert):
                mixed, inserted = (True, 0) if step.spread else (mixed, inserted + 1)
            elif isinstance(step, Advance) and inserted:
                inserted -= 1
            elif isinstance(step, Advance):
                width, filled = ONE_WORD if filled and not mixed else NO_WORDS | ONE_WORD, False
            elif isinstance(step, (Push, Goto, Pop)):
                mixed, inserted, filled = mixed or inserted > 0, 0, False
                if mixed:
                    changed += self._enter_mixed(step)
                if (target := target_of(step)) is not None:
                    width, mixed = target, mixed or target in self._mixed_on_return
            yield width
        if mixed and name not in self._mixed_on_return:
            self._mixed_on_return.add(name)
            changed += self._callers[name]

    def _enter_mixed(self, step: Step) -> list[str]:
        states, known = self.model.states, self._mixed_on_entry
        entered = states if is_computed(step) else [target_of(step) or ""]
        new = [name for name in entered if name in states and name not in known]
        known.update(new)
        return new


@lru_cache(maxsize=20_000)
def _sums(first: Lengths, second: Lengths, horizon: int) -> Lengths:
    beyond = 1 << horizon
    first, second, total = first & (2 * beyond - 1), second & (2 * beyond - 1), 0
    if first.bit_count() > second.bit_count():
        first, second = second, first
    while first:
        lowest = first & -first
        total |= second * lowest
        first ^= lowest
    return total & (beyond - 1) | (beyond if total >= beyond else 0)
