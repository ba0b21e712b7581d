"""owl:sameAs. The reasoner never takes two nodes for one, so rules copy facts between them."""

from __future__ import annotations

from semnet.errors import OutOfTime
from semnet.network import Network
from semnet.nodes import Variable
from semnet.rdf.mapping import Mapping


def allow_for_equality(network: Network, mapping: Mapping) -> None:
    """These rules slow every question, so they come only once two things are found to be one."""
    same = mapping.words.same
    if not _may_hold(network, mapping):
        return
    x, y, z = map(mapping.variable, "XYZ")
    is_same = same.filled(x, y)
    rules = [
        ([is_same], same.filled(y, x)),
        ([is_same, same.filled(y, z)], same.filled(x, z)),
        ([is_same, (("MEMBER", x), ("CLASS", z))], (("MEMBER", y), ("CLASS", z))),
    ]
    for frame in dict.fromkeys([frame for _, frame in mapping.vocabulary.frames()]):
        if not frame.is_class:
            rules.append(([is_same, frame.filled(x, z)], frame.filled(y, z)))
            rules.append(([is_same, frame.filled(z, x)], frame.filled(z, y)))
        elif not frame.noun:
            rules.append(([is_same, frame.filled(x)], frame.filled(y)))
    for conditions, conclusion in rules:
        mapping.grant(mapping.rule(conditions, conclusion))


def _may_hold(network: Network, mapping: Mapping) -> bool:
    arcs = mapping.words.same.filled(Variable("x"), Variable("y"))
    table = mapping.contents.table
    if not all(table.ends(end, label + "-") for label, end in arcs if type(end) is str):
        return False
    try:
        return bool(network.ask(arcs).truth)
    except OutOfTime:
        return True
