"""Erasing nodes from a log of changes, and from a network that read the log before that.

An erased node keeps its number and loses its arcs, so no number ever changes its meaning.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from semnet.arcs import ArcTable
from semnet.contents import Contents
from semnet.journal import Change
from semnet.nodes import Node, Pairs, Term, age, converse


def erased(contents: Contents, remains: Mapping[Node, Pairs]) -> Iterator[Change]:
    """All the recorded changes, less some nodes' arcs and what names and paths used to be."""
    for change in contents.journal.changes:
        match change:
            case "node", node, _ if node in remains:
                yield "node", node, remains[node]
            case "node" | "belief", node, _ if node not in remains:
                yield change
    for name, terms in contents.names.items():
        yield "name", name, terms, ()
    for label, path in contents.table.defined.items():
        if not label.endswith("-"):
            yield "path", label, path, None


def follows_from(contents: Contents, log: Sequence[Change]) -> bool:
    """Whether another log has every node of a network, and gives none a new arc."""
    found = 0
    for _, node, pairs in (change for change in log if change[0] == "node"):
        if (own := _own(contents, node)) is not None:
            found += 1
            if not all(
                _own(contents, end) in contents.table.ends(own, label) for label, end in pairs
            ):
                return False
    return found == sum(map(len, contents.nodes.values()))


def adopt(contents: Contents, log: Sequence[Change]) -> None:
    """Make a network what a log that follows from it says.

    A node that is still whole stays the same object, since programs and dialogues hold on to it.
    One that was erased is now a stranger, so that no new fact can be built on it.
    """
    whole = {
        node: own
        for _, node, pairs in (change for change in log if change[0] == "node")
        if isinstance(own := _own(contents, node), Node)
        and len(_made_with(contents.table, own)) == len(pairs)
    }
    _empty(contents)
    for change in log:
        match change:
            case "node", node, pairs:
                pairs = tuple([(label, _own(contents, end)) for label, end in pairs])
                if node in whole:
                    _put_back(contents, whole[node], pairs)
                else:
                    contents.make(node.kind, pairs)
            case "belief", node, believed:
                contents.set_belief(contents.nodes[node.kind][node.number - 1], believed)
            case "name", name, terms, _:
                contents.set_name(name, tuple([_own(contents, term) for term in terms]))
            case "path", label, path, _:
                contents.set_path(label, path)


def _own(contents: Contents, term: Term) -> Term:
    """The network's node with the same name, or None. A plain value is its own."""
    if type(term) is not Node:
        return term
    nodes = contents.nodes[term.kind]
    return nodes[term.number - 1] if term.number <= len(nodes) else None


def _made_with(table: ArcTable, node: Term) -> Pairs:
    """The arcs between a node and older ones, in either direction."""
    entering = table.graph.pred[node].items()
    converses = [(converse(label), start) for start, labels in entering for label in labels]
    return tuple([arc for arc in (*table.pairs(node), *converses) if age(arc[1]) < age(node)])


def _empty(contents: Contents) -> None:
    for node in sorted(chain(*contents.nodes.values()), key=age, reverse=True):
        contents.set_belief(node, False)
        contents.journal.undo(("node", node, _made_with(contents.table, node)))
    contents.names.clear()
    contents.table.defined.clear()
    contents.journal.changes.clear()


def _put_back(contents: Contents, node: Node, pairs: Pairs) -> None:
    node._age = len(contents.table.terms)
    contents.nodes[node.kind].append(node)
    contents.table.add(node, pairs)
    contents._record(("node", node, pairs))
