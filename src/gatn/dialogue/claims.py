"""Checking a statement as a claim, for a grammar that can only store it.

The statement is built as usual and then taken back. It was already known if the nodes that it
added all have counterparts, joined in the same way, among the older ones.
"""

from __future__ import annotations

from collections.abc import Sequence

from semnet import Network, Node, Variable
from semnet.journal import Transaction
from semnet.nodes import Term


def check(network: Network, attempt: Transaction, stated: Sequence[Node]) -> list[Node]:
    """Roll a statement back, and return the believed nodes that already said it, if any."""
    unknowns = {node: Variable(node.name) for node in attempt.new_nodes()}
    graph = network.graph
    arcs = [*graph.out_edges(unknowns, keys=True), *graph.in_edges(unknowns, keys=True)]
    attempt.rollback()

    def term(end: Term) -> Term:
        return unknowns.get(end, end) if isinstance(end, Node) else end

    # A node that only names a word, and that nothing points to, claims nothing.
    used = {*stated, *[end for arc in arcs if isinstance(arc[1], Node) for end in arc[:2]]}
    pattern = [(term(start), label, term(end)) for start, end, label in arcs if start in used]
    for found in network.match(pattern):
        counterparts = [found.get(term(node), node) for node in stated]
        if all(map(network.believes, counterparts)):
            return [node for node in counterparts if isinstance(node, Node)]
    return []
