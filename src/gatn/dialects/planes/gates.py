"""Gates: what has to happen on the way into a state, in the grammars that need it.

A gate takes a state's name and place, and leads to a made-up state that has its arcs.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise

from gatn.grammar.model import Advance, Arc, Goto, State, Step


def gated(
    states: Mapping[str, State],
    names: Iterable[str],
    label: str,
    gate: Callable[[str, str], Iterable[Sequence[Step]]],
) -> dict[str, State]:
    """`gate` gives the steps of each arc, from the names of the gate and of what is behind it."""
    result = dict(states)
    for name in names:
        inner = f"{name} {label}"
        result[inner] = State(inner, states[name].arcs)
        arcs = tuple([Arc(tuple(steps)) for steps in gate(name, inner)])
        result[name] = State(name, arcs, states[name].place)
    return result


def has_gates(states: Mapping[str, State], label: str) -> bool:
    return any(name.endswith(f" {label}") for name in states)


def meeting_new_words(states: Mapping[str, State]) -> list[str]:
    """The states that may be first to see a word: where a parse starts, or after an Advance."""
    advanced_to = {
        second.state
        for state in states.values()
        for arc in state.arcs
        for first, second in pairwise(arc.steps)
        if isinstance(first, Advance) and isinstance(second, Goto)
    }
    return [name for name, state in states.items() if state.place or name in advanced_to]
