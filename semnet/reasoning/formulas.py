"""What a node says, as a formula in which only single propositions are negated."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from semnet.arcs import ArcTable
from semnet.errors import NetworkError
from semnet.nodes import Pairs, Term, is_variable
from semnet.reasoning.shapes import free_variables

_DEEPEST = 100


class Literal(NamedTuple):
    holds: bool
    arcs: Pairs


class Presumed(NamedTuple):
    """A literal is taken to be true unless its opposite can be proved; or that it can be."""

    holds: bool
    literal: Literal


class Comparison(NamedTuple):
    holds: bool
    is_equality: bool
    less: Term
    more: Term


class AtLeast(NamedTuple):
    """ "Or" needs one of its parts, and "and" needs them all."""

    needed: int
    parts: tuple[Formula, ...]


class Implies(NamedTuple):
    """Not just an "or": a closed world reads it in one direction."""

    given: Formula
    then: Formula


class Quantified(NamedTuple):
    is_universal: bool
    variables: tuple[Term, ...]
    body: Formula


Formula: TypeAlias = Literal | Presumed | Comparison | AtLeast | Implies | Quantified


def read(table: ArcTable, node: Term, depth: int = 0) -> Formula:
    """The formula of a node or a pattern. One that is no well-formed rule is a plain fact."""
    if depth > _DEEPEST:
        raise NetworkError(f"a rule is nested more than {_DEEPEST} deep")
    pairs = table.pairs(node)
    arcs: dict[str, list[Term]] = {}
    for label, end in pairs:
        arcs.setdefault(label, []).append(end)
    universal, existential = arcs.pop("FORALL", ()), arcs.pop("EXISTS", ())

    def parts(label: str) -> list[Formula]:
        return [read(table, end, depth + 1) for end in arcs.get(label, ())]

    formula: Formula
    match sorted(arcs):
        case ["ANT", "CQ"]:
            formula = Implies(at_least(1, parts("ANT")), all_of(parts("CQ")))
        case ["&ANT", "CQ"]:
            formula = Implies(all_of(parts("&ANT")), all_of(parts("CQ")))
        case ["&ANT", "ANT", "CQ"]:
            given = all_of([at_least(1, parts("ANT")), *parts("&ANT")])
            formula = Implies(given, all_of(parts("CQ")))
        case ["CQ"]:
            formula = all_of(parts("CQ"))
        case ["ARG"] | ["ARG", "MAX"] | ["ARG", "MIN"] | ["ARG", "MAX", "MIN"] if _counts(arcs):
            formula = _between(arcs, parts("ARG"))
        case ["PRESUMED"] if isinstance(presumed := all_of(parts("PRESUMED")), Literal):
            formula = Presumed(True, presumed)
        case ["LESS", "MORE"]:
            formula = Comparison(True, False, arcs["LESS"][0], arcs["MORE"][0])
        case ["EQUAL", "TO"]:
            formula = Comparison(True, True, arcs["EQUAL"][0], arcs["TO"][0])
        case _:
            own = [pair for pair in pairs if pair[0] in arcs] or [("", node)]
            formula = Literal(True, tuple(sorted(own, key=lambda pair: pair[0])))
    # In one node, FORALL has the wider scope.
    for is_universal, bound in ((False, existential), (True, universal)):
        if variables := tuple(filter(is_variable, bound)):
            formula = Quantified(is_universal, variables, formula)
    return formula


def _counts(arcs: dict[str, list[Term]]) -> bool:
    return all(type(end) is int for label in ("MIN", "MAX") for end in arcs.get(label, ()))


def _between(arcs: dict[str, list[Term]], parts: list[Formula]) -> Formula:
    """At least MIN of the parts are true, and at most MAX. With neither, all are."""
    least = int(str(arcs.get("MIN", [0 if "MAX" in arcs else len(parts)])[0]))
    most = int(str(arcs.get("MAX", [len(parts)])[0]))
    return all_of([at_least(least, parts), at_least(len(parts) - most, map(opposite, parts))])


def at_least(needed: int, parts: Iterable[Formula]) -> Formula:
    some = tuple(parts) if needed > 0 else ()
    return some[0] if needed == len(some) == 1 else AtLeast(max(needed, 0), some)


def all_of(parts: Iterable[Formula]) -> Formula:
    flat = [one for part in parts for one in conjuncts(part)]
    return at_least(len(flat), flat)


def conjuncts(formula: Formula) -> tuple[Formula, ...]:
    is_and = isinstance(formula, AtLeast) and formula.needed == len(formula.parts)
    return formula.parts if isinstance(formula, AtLeast) and is_and else (formula,)


def opposite(formula: Formula) -> Formula:
    match formula:
        case AtLeast(needed, parts):
            return at_least(len(parts) - needed + 1, map(opposite, parts))
        case Implies(given, then):
            return all_of([given, opposite(then)])
        case Quantified(is_universal, variables, body):
            return Quantified(not is_universal, variables, opposite(body))
        case _:
            return formula._replace(holds=not formula.holds)


def variables_of(table: ArcTable, formula: Formula) -> tuple[Term, ...]:
    """The free variables, in the order in which they are met."""
    found: Iterable[Term]
    match formula:
        case Literal(_, arcs) | Presumed(_, Literal(_, arcs)):
            found = [one for _, term in arcs for one in free_variables(table, term)]
        case Comparison(_, _, less, more):
            found = (*free_variables(table, less), *free_variables(table, more))
        case AtLeast(_, parts):
            found = [one for part in parts for one in variables_of(table, part)]
        case Implies(given, then):
            found = (*variables_of(table, given), *variables_of(table, then))
        case Quantified(_, variables, body):
            found = [one for one in variables_of(table, body) if one not in variables]
    return tuple(dict.fromkeys(found))
