"""The step of a Closure as a SPARQL property path."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from semnet.nodes import Pairs, Term
from semnet.query import plan as steps
from semnet.query.plan import Beyond, Plan


class Triple(NamedTuple):
    """One kind of triple that gives facts for a Scan."""

    subject: Term
    #: A property and its value; or else "a <class>", and None.
    predicate: str
    value: Term
    #: The arcs of the whole fact.
    arcs: Pairs
    #: Each variable that must then have a value, such as the noun of the class.
    also: Sequence[tuple[Term, Term]] = ()


def path_of(plan: Plan, start: Term, end: Term, triples: Callable[[Pairs], list[Triple]]) -> str:
    """It is empty if it leads nowhere. Raises Beyond."""
    ways = []
    match plan:
        case steps.Derive(conditions):
            return path_of(conditions, start, end, triples)
        case steps.Union(parts):
            ways = [path_of(part, start, end, triples) for part in parts]
        case steps.Scan(arcs):
            for subject, predicate, value, _, also in triples(arcs):
                if also or {subject, value} != {start, end}:
                    raise Beyond
                ways.append(predicate if subject is start else f"^{predicate}")
        case steps.Closure() if {plan.start, plan.end} == {start, end}:
            near, far = plan.ends if plan.start is start else plan.ends[::-1]
            step = path_of(plan.step, near, far, triples)
            return step and f"({step})+"
        case steps.Join(parts) if parts:
            links = [path_of(*link, triples) for link in _chain(parts, start, end)]
            return "/".join([f"({link})" for link in links]) if all(links) else ""
        case _:
            raise Beyond
    return "|".join(dict.fromkeys(filter(None, ways)))


def _chain(parts: Sequence[Plan], start: Term, end: Term) -> list[tuple[Plan, Term, Term]]:
    """Each part with the variables that it leads from and to, if they make one line."""
    pending, here, links = list(parts), start, []
    while pending:
        onward = [part for part in pending if here in part.binds]
        if here is end or len(onward) != 1:
            raise Beyond
        pending.remove(link := onward[0])
        ahead = link.binds & {end}.union(*[part.binds for part in pending])
        if len(ahead) != 1:
            raise Beyond
        links.append((link, here, here := next(iter(ahead))))
    if here is not end:
        raise Beyond
    return links
