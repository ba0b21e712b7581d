"""The story is a chain of steps in the order of time, and the network's name STORY is the latest.

A step has the EVENT or statement, the beliefs that it BEGAN and ENDED, its MOMENT and the PREVIOUS
step.
"""

from __future__ import annotations

from collections.abc import Iterator

from gatn.meaning.formulas import Formula
from gatn.meaning.knowledge import Knowledge
from semnet import Node
from semnet.nodes import Term

_STORY = "STORY"


def latest_step(k: Knowledge) -> Term:
    return next(iter(k.network.lookup(_STORY)), None)


def add_step(k: Knowledge, event: Node, began: Formula, ended: Formula, moment: float) -> None:
    step = k.node(EVENT=event, BEGAN=began, ENDED=ended, MOMENT=moment, PREVIOUS=latest_step(k))
    k.network.assign(_STORY, step)


def undo_step(k: Knowledge) -> Term:
    step = latest_step(k)
    k.budget.spend(1)
    k.retract(k.nodes(step, "BEGAN"))
    for fact in k.nodes(step, "ENDED"):
        k.believe(fact)
    k.network.assign(_STORY, k.end(step, "PREVIOUS"))
    return step


def undo_until(k: Knowledge, moment: float) -> list[Term]:
    """The result is the steps that came later, earliest first."""
    undone = []
    while (step := latest_step(k)) and k.end(step, "MOMENT") > moment:
        undone.append(undo_step(k))
    return undone[::-1]


def events(k: Knowledge) -> Iterator[Node]:
    """Latest first."""
    step = latest_step(k)
    while step is not None:
        yield k.end(step, "EVENT")
        step = k.end(step, "PREVIOUS")
