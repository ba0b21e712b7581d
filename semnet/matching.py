"""Finding the nodes that fit a pattern: a join that always takes its narrowest arc next."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from semnet.arcs import ArcTable
from semnet.errors import NetworkError
from semnet.nodes import Arcs, Pattern, Term, Variable, is_temporary
from semnet.paths import Step, backwards

Bindings: TypeAlias = dict[Term, Term]
IsUnknown: TypeAlias = Callable[[Term], bool]


class Link(NamedTuple):
    """An arc that must lead from an unknown to another unknown, or to any one of some terms."""

    source: Term
    label: Step
    unknown: Term | None
    targets: tuple[Term, ...] = ()


def matches(table: ArcTable, arcs: Arcs, is_unknown: IsUnknown = is_temporary) -> list[Term]:
    """The terms that have at least these arcs. A term may be listed more than once."""
    if not arcs:
        raise NetworkError("a search needs at least one arc")
    if all(len(targets) == 1 and not is_unknown(targets[0]) for _, targets in arcs):
        return having(table, [(label, targets[0]) for label, targets in arcs])
    root = Variable("")
    return [found[root] for found in solutions(table, _links(root, arcs, is_unknown))]


def having(table: ArcTable, pairs: Sequence[tuple[Step, Term]]) -> list[Term]:
    """The terms that have an arc to each of some known terms, oldest first."""
    sources = [table.reach(target, backwards(label)) for label, target in pairs]
    narrowest = min(sources, key=len)
    found = list(narrowest)
    for (label, target), others in zip(pairs, sources, strict=True):
        if not found:
            break
        if table.is_plain(label):
            if others is not narrowest:
                found = [term for term in found if table.has(term, label, target)]
        else:
            found = [term for term in found if term in others]
    return found


def link_for(source: Term, label: Step, target: Term) -> Link:
    """The link for an arc that has a Variable at one end or both."""
    if not isinstance(source, Variable):
        source, label, target = target, backwards(label), source
    if not isinstance(source, Variable):
        raise NetworkError("each arc of a match needs a Variable")
    is_variable = isinstance(target, Variable)
    return Link(source, label, target) if is_variable else Link(source, label, None, (target,))


def solutions(table: ArcTable, links: Sequence[Link]) -> Iterator[Bindings]:
    """Every way to bind the unknowns so that all the links hold, lazily."""
    stack: list[tuple[Iterator[Bindings], Sequence[Link]]] = [(iter([{}]), links)]
    while stack:
        choices, pending = stack[-1]
        bound = next(choices, None)
        if bound is None:
            stack.pop()
        elif not pending:
            yield bound
        else:
            widths = [_width(table, link, bound) for link in pending]
            best = widths.index(min(widths))
            rest = [*pending[:best], *pending[best + 1 :]]
            stack.append((_extensions(table, pending[best], bound), rest))


def _links(root: Term, arcs: Arcs, is_unknown: IsUnknown) -> list[Link]:
    """Flatten nested patterns; each becomes an unknown."""
    links = []
    pending, seen = [(root, arcs)], set()
    while pending:
        source, own_arcs = pending.pop()
        for label, targets in own_arcs:
            if not any(map(is_unknown, targets)):
                links.append(Link(source, label, None, targets))
                continue
            if len(targets) > 1:
                raise NetworkError(f"{label} has several targets, so none can be temporary")
            (target,) = targets
            links.append(Link(source, label, target))
            if isinstance(target, Pattern) and target not in seen:
                seen.add(target)
                pending.append((target, target.arcs))
    return links


def _known_targets(link: Link, bound: Bindings) -> tuple[Term, ...] | None:
    if link.unknown is None:
        return link.targets
    return (bound[link.unknown],) if link.unknown in bound else None


def _width(table: ArcTable, link: Link, bound: Bindings) -> int:
    """About how many ways there are to satisfy a link."""
    targets = _known_targets(link, bound)
    if link.source in bound:
        return len(table.reach(bound[link.source], link.label)) if targets is None else 0
    if targets is None:
        return len(table.starts(link.label))
    back = backwards(link.label)
    return sum([len(table.reach(target, back)) for target in targets])


def _extensions(table: ArcTable, link: Link, bound: Bindings) -> Iterator[Bindings]:
    source, label, unknown, _ = link
    targets = _known_targets(link, bound)
    if targets is None:
        # A copy, since the network may grow while a lazy search is paused.
        for start in (bound[source],) if source in bound else list(table.starts(label)):
            for end in table.reach(start, label):
                if unknown != source or end == start:
                    yield {**bound, source: start, unknown: end}
    elif source in bound:
        if any(table.has(bound[source], label, target) for target in targets):
            yield bound
    else:
        for target in targets:
            for start in table.reach(target, backwards(label)):
                yield {**bound, source: start}
