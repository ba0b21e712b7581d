"""The register WEIGHT: how likely the path is, for best-first search (Woods, section 9.1)."""

from __future__ import annotations

from gatn.grammar.configuration import Configuration
from gatn.lisp.expressions import Access, primitive
from gatn.lisp.values import Value

WEIGHT = "WEIGHT"
UNWEIGHTED = float("inf")

# Both are globals, because a weight belongs to the whole path and not to one level.
_CURRENT, _LOWEST = "weight", "lowest weight"


class PutOff(Exception):
    """Fails a path that is less likely than those being tried now. A later pass takes it up."""


@primitive(Access.INPUT)
def get_weight(here: Configuration) -> Value:
    return here.globals.get(_CURRENT, 1)


@primitive(Access.INPUT)
def set_weight(here: Configuration, weight: Value) -> Value:
    lowest = rank(here)
    if type(weight) in (int, float):
        if weight < here.run.floor:
            here.run.next_floor = max(here.run.next_floor, weight)
            raise PutOff
        lowest = min(lowest, weight)
    here.globals = {**here.globals, _CURRENT: weight, _LOWEST: lowest}
    return weight


def rank(here: Configuration) -> float:
    """The lowest weight that a path has had."""
    lowest: float = here.globals.get(_LOWEST, UNWEIGHTED)
    return lowest
