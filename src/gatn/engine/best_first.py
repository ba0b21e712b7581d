"""Best-first search by the register WEIGHT, over any engine.

Each pass is an ordinary search that fails the paths below a floor, and the next pass lowers the
floor to the best of those. Running a path again, where Woods resumed it, means that the network
never has to be switched from one unfinished path to another.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from gatn.engine.selection import Engine
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.weight import UNWEIGHTED, rank
from gatn.grammar.run import NO_FLOOR, Run


def best_first(
    search: Callable[[Configuration], Iterator[Configuration]], start: Configuration
) -> Iterator[Configuration]:
    """Every parse, the likeliest first. A grammar that sets no weight takes one pass."""
    run = start.run
    run.floor = UNWEIGHTED
    while True:
        yield from (found for found in search(start.copy()) if rank(found) == run.floor)
        if not lower_floor(run):
            return


def first_parse(engine: Engine, state: str, here: Configuration) -> Configuration | None:
    """The first that `best_first` would give, without the cost of a generator."""
    run, parts = here.run, (here.buffer, here.registers, here.globals)
    run.floor = UNWEIGHTED
    while (finished := engine.first(state, here)) is None and lower_floor(run):
        here = Configuration(run, *parts)
    return finished


def lower_floor(run: Run) -> bool:
    """Make ready for another pass, if any path was put off."""
    run.floor, run.next_floor = run.next_floor, NO_FLOOR
    return run.floor != NO_FLOOR
