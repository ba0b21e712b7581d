"""Which of the equal ways to write a Plan an engine will run quickly."""

from __future__ import annotations

from collections.abc import Iterable

from semnet.nodes import Term
from semnet.query import plan as steps
from semnet.query.plan import Plan
from semnet.reasoning.relations import Local


def lateness(plan: Plan, known: Iterable[Term]) -> tuple[int, bool, bool]:
    """Some engines keep to the order, so start from a constant and go on by the links."""
    kind = {steps.Values: 1, steps.Compute: 2, steps.Group: 3}.get(type(plan), 0)
    return kind, plan.binds.isdisjoint(known), not _is_anchored(plan)


def _is_anchored(plan: Plan) -> bool:
    """Whether it finds its rows from some thing or number."""
    match plan:
        case steps.Scan(arcs):
            return any(type(end) not in (str, Local) for _, end in arcs)
        case steps.Closure():
            return len(plan.binds) < 2
        case steps.Derive(conditions):
            return _is_anchored(conditions)
        case steps.Join(parts):
            return any(map(_is_anchored, parts))
        case steps.Union(parts):
            return all(map(_is_anchored, parts))
    return False


def has_part_apart(step: steps.NotExists) -> bool:
    """Whether a part would be worked out in full for each row."""
    parts = [step.plan]
    for part in parts:  # it grows
        if isinstance(part, (steps.Join, steps.Union)):
            parts += part.parts
        elif isinstance(part, steps.Derive):
            parts.append(part.conditions)
    return any(
        isinstance(part, steps.Group) or (_is_anchored(part) and part.binds.isdisjoint(step.keys))
        for part in parts
    )
