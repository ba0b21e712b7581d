"""Choosing the part of a network to draw. The cost is that of the part, not of the network."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from itertools import islice

from gatn.errors import GatnError
from gatn.pictures.picture import MOST_NODES, clipped
from semnet import Network, NetworkError, Node
from semnet.arcs import ArcTable
from semnet.network import contents_of
from semnet.nodes import Term


def nodes_named(network: Network, name: str, most: int = MOST_NODES) -> list[Node]:
    """The node with a name such as M12; or else those with an arc to that word, newest first."""
    name = name.strip()
    with suppress(NetworkError):
        return [network.node(name)]
    with network.transaction(keep=False):
        table = contents_of(network).table
        for word in (name, name.upper(), name.lower(), name.title()):
            if word in table.terms:
                return list(islice(_sources(table, word), most))
    raise GatnError(f"the network has no node or word {clipped(name, 60)}")


def _sources(table: ArcTable, term: Term) -> Iterator[Node]:
    """Newest first. networkx's own view cannot be read backwards."""
    sources: dict[Node, object] = vars(table.graph)["_pred"][term]
    return reversed(sources)


def parts_of(table: ArcTable, node: Node) -> list[Node]:
    return list(dict.fromkeys([end for _, end in table.pairs(node) if isinstance(end, Node)]))


def surroundings(table: ArcTable, centres: Collection[Node], most: int) -> Iterator[Node]:
    """The centres, what is said of them, and then what is said of their parts."""
    found = dict.fromkeys(centres)
    yield from found
    for starts in (centres, [part for one in centres for part in parts_of(table, one)]):
        pending = list(starts)
        for node in pending:
            for source in islice(_sources(table, node), most):
                if source not in found:
                    found[source] = None
                    pending.append(source)
                    yield source


def with_parts(table: ArcTable, seeds: Iterable[Term], most: int) -> tuple[list[Node], bool]:
    """Seeds with all that is under them while they fit, and whether any was left out."""
    shown: dict[Node, None] = {}
    for seed in seeds:
        parts = [seed] if isinstance(seed, Node) and seed not in shown else []
        seen = set(parts)
        for node in parts:
            if len(shown) + len(parts) > most:
                return list(shown) or parts[:most], True
            new = [part for part in parts_of(table, node) if part not in shown and part not in seen]
            seen.update(new)
            parts += new
        shown.update(dict.fromkeys(parts))
    return list(shown), False
