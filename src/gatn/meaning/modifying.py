"""Which parts of a formula only describe a variable, and so are said inside its noun phrase."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from gatn.meaning.formulas import Formula, conditions_of, conjuncts, counted, is_negation
from gatn.meaning.knowledge import Knowledge, is_individual
from gatn.meaning.things import described_by, is_plain_adjective
from semnet import Node
from semnet.nodes import Term

#: How many of a thing's latest descriptions may give its owner. It decides only the wording.
_LATEST = 3


def first_variable(k: Knowledge, node: Term) -> Node | None:
    return next(iter(k.nodes(node, "FORALL") or k.nodes(node, "EXISTS")), None)


def force_of(k: Knowledge, node: Term) -> str | None:
    """How a rule or an existential was worded: EVERY, NO, ONLY and so on."""
    force: str | None = k.end(first_variable(k, node), "FORCE")
    return force


def has_not_in_it(k: Knowledge, node: Term) -> bool:
    """Whether "no dog" or "at least three" says the denial of the node."""
    if k.has(node, "EXISTS") and force_of(k, node) == "NO":
        return True
    bound = k.end(k.end(counted(k, node), "COUNT"), "DET")
    return bound is not None and k.words.feature(bound, "AS") in ("LEAST", "MOST")


def is_conjunction(k: Knowledge, node: Node) -> bool:
    return not k.has(node, "EXISTS") and len(conjuncts(k, [node])) > 1


def happening_in(k: Knowledge, rule: Term) -> Node | None:
    return next((node for node in k.nodes(rule, "&ANT") if k.has(node, "HAPPENING")), None)


def is_bound_on_value(k: Knowledge, node: Term) -> bool:
    """Such as the "more than" of "more than 5 years"."""
    comparison = k.end(node, "ARG") if is_negation(k, node) else node
    return any(k.has(k.end(comparison, side), "AMOUNT") for side in ("LESS", "MORE"))


def descriptions_in(k: Knowledge, rule: Term) -> Formula:
    """The conditions that only describe a variable, where another clause speaks of it."""
    conditions, variables = conditions_of(k, rule), k.ends(rule, "FORALL")
    about = {node: described_by(k, node) for node in conditions if not is_bound_on_value(k, node)}
    clauses = [node for node, x in about.items() if x is None]

    def is_spoken_of(x: Term) -> bool:
        is_owner = any(k.end(node, "OF") == x for node in conditions)
        return is_owner or any(k.mentions(node, x) for node in clauses)

    return [
        node
        for node in conditions
        if node not in about
        or (about[node] in variables and (not k.has(node, "MEMBER") or is_spoken_of(about[node])))
    ]


def main_conditions(k: Knowledge, rule: Term) -> Formula:
    described = descriptions_in(k, rule)
    return [node for node in conditions_of(k, rule) if node not in described]


def owner_of(k: Knowledge, x: Term, modifiers: Sequence[Node]) -> Term:
    nouns = [node for node in modifiers if k.end(node, "MEMBER") == x]
    if not nouns and is_individual(x) and (noun := k.end(x, "NOUN")) and k.table.starts("OF"):
        nouns = list(islice(k.beliefs(MEMBER=x, CLASS=noun), _LATEST))
    owners = (k.end(node, "OF") for node in nouns if described_by(k, node) == x)
    return next((owner for owner in owners if owner is not None), None)


def is_adjective_of(k: Knowledge, x: Term, node: Node) -> bool:
    return k.end(node, "WHICH") == x and is_plain_adjective(k, node)


def clauses_among(k: Knowledge, x: Term, modifiers: Sequence[Node]) -> Formula:
    """Those that need a relative clause."""
    is_other = "other" in k.ends(x, "EPITHET")
    return [
        node
        for node in modifiers
        if not (is_adjective_of(k, x, node) or described_by(k, node) == x)
        and not (k.has(node, "IMPLIED") or is_bound_on_value(k, node))
        and not (is_other and k.end(k.end(node, "ARG"), "EQUAL") == x)
    ]
