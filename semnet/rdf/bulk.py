"""Making very many nodes at once."""

from __future__ import annotations

import gc
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from semnet.collector import without_collector
from semnet.contents import Contents
from semnet.nodes import Node, Pairs


def believe_new(contents: Contents, facts: Iterable[Pairs]) -> None:
    """What `Contents.make` and `set_belief` do, in a transaction, for facts with no variables."""
    nodes, table, changes = contents.nodes["M"], contents.table, contents.journal.changes
    add, terms, on_belief = table.add, table.terms, contents.on_belief
    for pairs in facts:
        node = Node("M", len(nodes) + 1, len(terms))
        node._believed = True
        nodes.append(node)
        add(node, pairs)
        changes += ("node", node, pairs), ("belief", node, True)
        if on_belief:
            on_belief(node)


@contextmanager
def lasting() -> Iterator[None]:
    """For work that makes a great deal and keeps it. What it makes skips the young generations of
    Python's collector, each of which would search it all for garbage."""
    with without_collector():
        yield
        if gc.get_count()[0] > 100_000 and not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()
