"""OWL's class expressions, read from their triples, and which of them lie within which."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from semnet.rdf.outline import Outline
from semnet.rdf.terms import OWL, RDFS, Literal, RdfTerm, is_blank

_DEEPEST = 50
_LISTS = {"intersectionOf": "and", "unionOf": "or", "disjointUnionOf": "or"}
_FILLERS = {"someValuesFrom": "some", "allValuesFrom": "only"}
_BOUNDS = {"min": "at least", "max": "at most", "": "exactly"}


class Role(NamedTuple):
    iri: str
    is_inverse: bool = False


class Expression(NamedTuple):
    #: "class", "thing", "and", "or", "not", "one of", "unknown", or the kind of a Restriction.
    kind: str
    parts: tuple[Expression, ...] = ()
    #: A class's IRI, a restriction's value, or the individuals of "one of".
    terms: tuple[RdfTerm, ...] = ()
    role: Role | None = None
    number: int = 0


THING, NOTHING, UNKNOWN = Expression("thing"), Expression("or"), Expression("unknown")


def role_of(outline: Outline, term: RdfTerm | None) -> Role | None:
    is_inverse = term is not None and is_blank(term)
    if term is not None and is_inverse:
        term = outline.value(term, OWL + "inverseOf")
    return Role(term, is_inverse) if isinstance(term, str) and not is_blank(term) else None


def expression(outline: Outline, term: RdfTerm, within: tuple[RdfTerm, ...] = ()) -> Expression:
    if term in (OWL + "Thing", RDFS + "Resource", RDFS + "Literal"):
        return THING
    if term == OWL + "Nothing":
        return NOTHING
    if isinstance(term, Literal) or term in within or len(within) > _DEEPEST:
        return UNKNOWN
    return definition(outline, term, within) if is_blank(term) else Expression("class", (), (term,))


def definition(outline: Outline, term: RdfTerm, within: tuple[RdfTerm, ...] = ()) -> Expression:
    """What a node's own triples make it. A named class may have such triples too."""

    def value(name: str) -> RdfTerm | None:
        return outline.value(term, OWL + name)

    def inner(parts: Iterable[RdfTerm]) -> tuple[Expression, ...]:
        return tuple([expression(outline, part, (*within, term)) for part in parts])

    for name, kind in _LISTS.items():
        if parts := outline.items(value(name)):
            return Expression(kind, inner(parts))
    if members := outline.items(value("oneOf")):
        return Expression("one of", (), tuple(members))
    if other := value("complementOf"):
        return Expression("not", inner([other]))
    if (role := role_of(outline, value("onProperty"))) is None:
        return UNKNOWN
    for name, kind in _FILLERS.items():
        if filler := value(name):
            return Expression(kind, inner([filler]), (), role)
    if one := value("hasValue"):
        return Expression("value", (), (one,), role)
    for bound, kind in _BOUNDS.items():
        for name in (f"{bound}Cardinality", f"{bound}QualifiedCardinality"):
            number = value(name[0].lower() + name[1:])
            if isinstance(number, Literal) and number.text.isdecimal() and len(number.text) < 10:
                filler = value("onClass") or OWL + "Thing"
                return Expression(kind, inner([filler]), (), role, int(number.text))
    return UNKNOWN


def all_within(expressions: Iterable[Expression]) -> list[Expression]:
    """These and their parts, once each."""
    found = list(dict.fromkeys(expressions))
    seen = set(found)
    for one in found:  # it grows
        found += [part for part in dict.fromkeys(one.parts) if part not in seen]
        seen.update(one.parts)
    return found


def narrower_restrictions(
    inclusions: list[tuple[Expression, Expression]], subroles: list[tuple[Role, Role]]
) -> list[tuple[Expression, Expression]]:
    """What OWL 2 RL's schema rules add: to have some mozzarella is to have some cheese."""
    every = all_within([side for pair in inclusions for side in pair])
    conditions = [one for one in all_within([lower for lower, _ in inclusions]) if one.role]
    above: dict[object, list[object]] = {}
    for lower, upper in (*inclusions, *subroles):
        above.setdefault(lower, []).append(upper)
    for one in every:
        for part in one.parts if one.kind in ("and", "or") else ():
            lower, upper = (one, part) if one.kind == "and" else (part, one)
            above.setdefault(lower, []).append(upper)
    pairs = [
        (one, wider)
        for wider in conditions
        for one in every
        if one.kind == wider.kind in ("some", "only", "value") and one != wider
    ]
    found: list[tuple[Expression, Expression]] = []
    while True:
        reach = _Reach(above)
        if not (new := [pair for pair in pairs if _is_narrower(*pair, reach)]):
            return found
        found += new
        pairs = [pair for pair in pairs if not _is_narrower(*pair, reach)]
        for one, wider in new:
            above.setdefault(one, []).append(wider)


class _Reach(dict[object, set[object]]):
    def __init__(self, above: dict[object, list[object]]) -> None:
        self._above = above

    def __missing__(self, start: object) -> set[object]:
        seen = self[start] = {start, THING}
        pending = [start]
        for one in pending:  # it grows
            further = [upper for upper in self._above.get(one, ()) if upper not in seen]
            seen.update(further)
            pending += further
        return seen


def _is_narrower(one: Expression, wider: Expression, reach: _Reach) -> bool:
    lower, upper = (wider.role, one.role) if one.kind == "only" else (one.role, wider.role)
    if upper not in reach[lower]:
        return False
    return (
        one.terms == wider.terms if one.kind == "value" else wider.parts[0] in reach[one.parts[0]]
    )
