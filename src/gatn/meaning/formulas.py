"""Formulas, and the shapes of their nodes. docs/reasoning.md says what each shape means."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeAlias, TypeVar

from gatn.meaning.knowledge import Knowledge, is_molecular
from semnet import Node
from semnet.nodes import Term

#: Nodes that all hold.
Formula: TypeAlias = list[Node]
Item = TypeVar("Item")

_COMPOUND = frozenset(("MIN", "CQ", "PRESUMED", "BEGINS", "CEASES"))
_SIDES = ("LESS", "MORE", "EQUAL")
_MAY_BE_COMPOUND = _COMPOUND.union(_SIDES)


def distinct(items: Iterable[Item]) -> list[Item]:
    return list(dict.fromkeys(items))


def one(k: Knowledge, formula: Sequence[Node]) -> Node:
    """A formula as one node."""
    if len(formula) == 1:
        return formula[0]
    parts = distinct(formula)
    return k.node(MIN=len(parts), MAX=len(parts), ARG=parts)


def existential(
    k: Knowledge, bound: Sequence[Term], main: Formula, restrictions: Sequence[Node]
) -> Formula:
    """Its main part comes first, since that is what is said as a clause."""
    if not (bound or restrictions):
        return main
    parts = distinct([one(k, main), *restrictions] if main else restrictions)
    return [k.node(EXISTS=bound, MIN=len(parts), MAX=len(parts), ARG=parts)]


def any_of(k: Knowledge, choices: Sequence[Node], most: int | None = None) -> Node:
    if len(choices) == 1:
        return choices[0]
    return k.node(MIN=1, MAX=most or len(choices), ARG=choices)


def negation(k: Knowledge, formula: Sequence[Node]) -> Formula:
    """ "Not a or b" is stored as two denials, which are simpler to say and to forget."""
    denials, pending = [], [one(k, formula)]
    while pending:
        node = pending.pop()
        if is_negation(k, node):
            denials += k.nodes(node, "ARG")
        elif is_disjunction(k, node) and k.end(node, "MAX") != 1 and not k.has(node, "EXISTS"):
            pending += reversed(k.nodes(node, "ARG"))
        else:
            denials.append(k.node(MIN=0, MAX=0, ARG=node))
    return denials


def failure(k: Knowledge, formula: Formula) -> Formula:
    """That nothing shows a formula: the count of its instances is zero."""
    counter = k.variable()
    instances = one(k, [*formula, k.node(EQUAL=counter, TO=0)])
    return [k.node(EQUAL=k.node(COUNT=counter, WHERE=instances), TO=0)]


def one_among(k: Knowledge, x: Term, things: Sequence[Term]) -> Formula:
    if not things:
        return [k.node(EQUAL=x, TO=0), k.node(EQUAL=x, TO=1)]
    return [any_of(k, [k.node(EQUAL=x, TO=thing) for thing in things])]


def is_negation(k: Knowledge, node: Term) -> bool:
    return bool(k.end(node, "MAX") == 0)


def is_disjunction(k: Knowledge, node: Term) -> bool:
    return k.end(node, "MIN") == 1 and len(k.ends(node, "ARG")) > 1


def is_compound(k: Knowledge, node: Term) -> bool:
    if not k.table.leaves_by_any(node, _MAY_BE_COMPOUND):
        return False
    return k.table.leaves_by_any(node, _COMPOUND) or counted(k, node) is not None


def is_proposition(k: Knowledge, term: Term) -> bool:
    """Not a witness, which is a thing."""
    return is_molecular(term) and not k.has(term, "SKF")


def counted(k: Knowledge, node: Term) -> Node | None:
    """The side of a comparison that is a count."""
    for label in _SIDES:
        for side in k.ends(node, label):
            if type(side) is Node and k.has(side, "COUNT"):
                return side
    return None


def comparisons(k: Knowledge, question: Node) -> Formula:
    parts = k.nodes(question, "ARG") if k.has(question, "EXISTS") else []
    return [part for part in parts if k.has(part, "LESS") or k.has(part, "EQUAL")]


def conditions_of(k: Knowledge, rule: Term) -> Formula:
    """Those that must all hold."""
    either = k.nodes(rule, "ANT")
    return [*k.nodes(rule, "&ANT"), *([any_of(k, either)] if either else [])]


def denied_by(k: Knowledge, conclusion: Sequence[Node]) -> Formula:
    """What "no dog" is said to do: the conclusion of its rule, without the "not"."""
    inner = [
        k.end(node, "ARG") if is_negation(k, node) else k.node(MIN=0, MAX=0, ARG=node)
        for node in conclusion
    ]
    return [any_of(k, inner)] if inner else []


def conjuncts(k: Knowledge, formula: Sequence[Node]) -> Formula:
    """A formula with each "and" taken apart."""
    found, pending = [], list(reversed(formula))
    while pending:
        node = pending.pop()
        if (parts := k.nodes(node, "ARG")) and k.end(node, "MIN") == len(parts):
            pending += reversed(parts)
        else:
            found.append(node)
    return found
