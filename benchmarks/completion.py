"""Completion at every keystroke, among a hundred names and among a hundred thousand."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import cycle

from benchmarks.measure import Row, race, slower
from gatn import Dialogue

_STORY = "Mary is a tenant. Every tenant has a permit. Mary signed the lease. John owns a red car."
_TYPED = "If Mary has a permit then User42 may sign the lease. Who owns a car?"


def rows() -> Iterator[Row]:
    prefixes = [_TYPED[:end] for end in range(len(_TYPED))]
    runners = [_with_names(100_000).complete, _with_names(100).complete]
    (many, few), results = race(runners, cycle(prefixes), len(prefixes))
    assert all("User42" in one[_TYPED.index("User42") + 6] for one in results)
    yield slower("completion, a keystroke, 100,000 names", many, "100 names", few)


def _with_names(count: int) -> Dialogue:
    dialogue = Dialogue("english")
    dialogue.tell(_STORY + " User0 is a user.")
    for number in range(1, count):
        dialogue.network.mention(name=f"User{number}", key=f"USER{number}")
    return dialogue
