"""Terms with variables inside them, such as the object of "everyone believes that he is right"."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from semnet.arcs import ArcTable
from semnet.contents import Contents
from semnet.nodes import Node, Pattern, Term, is_open, is_variable

Bindings = dict[Term, Term]
#: The arcs that bind a variable within their own node.
BINDERS = frozenset({"FORALL", "EXISTS", "COUNT", "SUM", "AVERAGE", "GREATEST", "LEAST"})


def is_shape(term: Term) -> bool:
    return is_open(term) and not is_variable(term)


def inside_out(table: ArcTable, shape: Term) -> list[Term]:
    """A shape and those within it, each after its parts."""
    done: dict[Term, None] = {}
    pending, entered = [(shape, False)], set()
    while pending:
        term, ready = pending.pop()
        if ready:
            done[term] = None
        elif term not in entered:
            entered.add(term)
            pending.append((term, True))
            pending += [(end, False) for _, end in table.pairs(term) if is_shape(end)]
    return list(done)


def free_variables(table: ArcTable, term: Term) -> tuple[Term, ...]:
    if not is_shape(term):
        return (term,) if is_variable(term) else ()
    free: dict[Term, tuple[Term, ...]] = {}
    for part in inside_out(table, term):
        pairs = table.pairs(part)
        bound = {end for label, end in pairs if label in BINDERS}
        found = [one for _, end in pairs for one in free.get(end, (end,)) if is_variable(one)]
        free[part] = tuple(dict.fromkeys([one for one in found if one not in bound]))
    return free[term]


def matches(
    table: ArcTable, shape: Term, term: Term, known: Mapping[Term, Term], free: tuple[Term, ...]
) -> Iterator[Bindings]:
    """Each way for a term to be an instance of a shape. Bound variables may differ in name.

    A Pattern needs at least its arcs. A node needs exactly its own, since to doubt that it
    rains hard is not to doubt that it rains.
    """
    # A state is the bindings so far and a linked list of (part of the shape, its candidates).
    start = {variable: known[variable] for variable in free if variable in known}
    states: list[tuple[Bindings, tuple[Term, ...] | None]] = [(start, (shape, (term,), None))]
    while states:
        bound, pending = states.pop()
        if pending is None:
            yield {variable: bound[variable] for variable in free}
            continue
        part, candidates, rest = pending
        assert isinstance(candidates, (tuple, list)) and (rest is None or type(rest) is tuple)
        if not is_open(part) or part in bound:
            if bound.get(part, part) in candidates:
                states.append((bound, rest))
            continue
        pairs = table.pairs(part)
        for candidate in reversed(candidates):
            if _may_be(table, part, candidate, part in free, bound):
                further = rest
                for label, end in pairs:
                    further = (end, table.ends(candidate, label), further)
                states.append(({**bound, part: candidate}, further))


def _may_be(table: ArcTable, part: Term, term: Term, is_free: bool, bound: Bindings) -> bool:
    if is_free:
        return not is_variable(term)
    if type(part) is Pattern:
        return True
    if is_variable(part):
        return is_variable(term) and term not in bound.values()
    if type(term) is not Node or len(table.pairs(term)) != len(table.pairs(part)):
        return False
    return not any(term is taken and is_shape(other) for other, taken in bound.items())


def filled(contents: Contents, shape: Term, values: Mapping[Term, Term]) -> Term:
    """The node of a shape with values for its free variables. It is mentioned if it is new."""
    made = dict(values)
    for part in inside_out(contents.table, shape):
        pairs = [(label, made.get(end, end)) for label, end in contents.table.pairs(part)]
        made[part] = contents.unique(tuple(dict.fromkeys(pairs)))
    return made[shape]
