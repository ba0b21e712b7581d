"""Finding left recursion, on which a depth-first search never ends.

Every grammar is asked this once, so it is only a glance at the steps. The answer chooses an
engine, and changes no result.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import TypeVar

from gatn.grammar.forms.registers import get_global, get_register
from gatn.grammar.model import Advance, Arc, Each, Goto, Insert, Model, Pop, Push, Step, Test
from gatn.lisp.expressions import Call, walk

Item = TypeVar("Item")


def is_left_recursive(model: Model, start: str, *, surely: bool = False) -> bool:
    """Whether the start can reach a subnetwork that pushes itself before it has read a word.

    With `surely`, an arc does not count if a register or the hold list can close it.
    """
    states = reachable([start], lambda name: _targets(model.states[name].arcs))
    openings = {
        name: [moves for arc in model.states[name].arcs if (moves := _opening(arc, surely))]
        for name in states
    }
    empty = _popping_at_once(openings)
    jumps: dict[str, list[str]] = defaultdict(list)
    pushes: dict[str, list[str]] = defaultdict(list)
    for name, arcs in openings.items():
        for moves in arcs:
            for is_push, target in moves:
                (pushes if is_push else jumps)[name].append(target)
                if target not in empty:
                    break
    first_pushes = {
        name: [target for at in reachable([name], jumps.__getitem__) for target in pushes[at]]
        for name in {target for targets in pushes.values() for target in targets}
    }
    return bool(reaching_a_cycle(first_pushes))


def reachable(start: Iterable[Item], following: Callable[[Item], Iterable[Item]]) -> set[Item]:
    pending = list(start)
    found = set(pending)
    for name in pending:
        pending += (new := set(following(name)) - found)
        found |= new
    return found


def reaching_a_cycle(graph: Mapping[str, Collection[str]]) -> set[str]:
    """What is left of a graph when its dead ends have been taken away, again and again."""
    sources = defaultdict(list)
    for name, targets in graph.items():
        for target in targets:
            sources[target].append(name)
    ways_on = {name: len(targets) for name, targets in graph.items()}
    dead = [name for name in sources if not ways_on.get(name)]
    for name in dead:
        for source in sources[name]:
            ways_on[source] -= 1
            if not ways_on[source]:
                dead.append(source)
    return {name for name, ways in ways_on.items() if ways}


#: Stands for the state after a Pop. No state has this name.
_POPPED = "popped level"


def _targets(arcs: Iterable[Arc]) -> Iterator[str]:
    for arc in arcs:
        for step in arc.steps:
            if isinstance(step, (Push, Goto)) and isinstance(step.state, str):
                yield step.state


def _opening(arc: Arc, surely: bool) -> list[tuple[bool, str]]:
    """The states that an arc enters before it takes a word, and for each whether it is a push."""
    moves: list[tuple[bool, str]] = []
    inserted = 0
    for step in arc.steps:
        if isinstance(step, (Advance, Insert)):
            inserted += 1 if isinstance(step, Insert) else -1
        elif isinstance(step, (Push, Goto)) and isinstance(step.state, str) and not inserted:
            moves.append((isinstance(step, Push), step.state))
        elif isinstance(step, Pop):
            return [*moves, (False, _POPPED)]
        if inserted < 0 or (surely and _can_close(step)):
            break
    # An arc that stopped short leads nowhere, which keeps its state from counting as empty.
    return moves if not moves or not moves[-1][0] else [*moves, (False, "")]


def _can_close(step: Step) -> bool:
    if not isinstance(step, Test):
        return isinstance(step, Each)
    calls = (part for part in walk(step.expr) if isinstance(part, Call))
    return any(call.primitive in (get_register, get_global) for call in calls)


def _popping_at_once(openings: Mapping[str, list[list[tuple[bool, str]]]]) -> set[str]:
    """The states from which a level can pop without having read a word."""
    users = defaultdict(list)
    for name, arcs in openings.items():
        for moves in arcs:
            for _, target in moves:
                users[target].append((name, moves))
    empty, pending = {_POPPED}, [_POPPED]
    while pending:
        for name, moves in users[pending.pop()]:
            if name not in empty and all(target in empty for _, target in moves):
                empty.add(name)
                pending.append(name)
    return empty
