"""A network drawn as in Shapiro's Figure 3: propositions above, and their words below."""

from __future__ import annotations

from collections.abc import Collection
from itertools import pairwise

from gatn.pictures.excerpts import parts_of, surroundings, with_parts
from gatn.pictures.picture import (
    BARE,
    BLUE,
    GREY,
    MOST_NODES,
    ORANGE,
    PALE_BLUE,
    PALE_ORANGE,
    PALE_YELLOW,
    Picture,
    clipped,
)
from semnet import Network, Node
from semnet.arcs import ArcTable
from semnet.network import contents_of
from semnet.nodes import Pairs, Term

#: The one arc whose word stands apart, as in the figure. Other words are listed in their node.
_TO_WORD = "LEX"
#: Arcs that only repeat a name, for finding it.
_INDEXES = ("KEY", "OPENS")
_MOST_LISTED = 8
_NODES_IN_A_ROW = 12


def network_picture(
    network: Network,
    around: Collection[Node] = (),
    marked: Collection[Term] = (),
    most: int = MOST_NODES,
) -> Picture:
    """The surroundings of some nodes, or else the newest nodes. The `marked` ones stand out."""
    picture = Picture(nodesep=0.22, ranksep=0.38, mclimit=4)
    with network.transaction(keep=False):
        contents = contents_of(network)
        table = contents.table
        seeds = surroundings(table, around, most) if around else reversed(table.terms)
        found, is_cut = with_parts(table, seeds, most)
        shown = dict.fromkeys(sorted(found, key=lambda node: node._age))
        for node in shown:
            if word := _word(table, node):
                picture.node(f"{node}_word", word, fontname="Helvetica-Bold", **BARE)
        for node in shown:
            _draw_node(picture, network, node, node in marked)
        for node in shown:
            _draw_arcs(picture, table, node, shown)
        _stack(picture, table, shown)
        size = sum(map(len, contents.nodes.values()))
    centres, count = clipped(", ".join(map(str, around)), 40), f"{len(shown):,} of {size:,} nodes"
    if is_cut:
        picture.cut(f"Cut to {count}: the {f'nearest to {centres}' if around else 'newest'}.")
    elif len(shown) < size:
        picture.caption = f"The surroundings of {centres}: {count}."
    return picture


def _stack(picture: Picture, table: ArcTable, shown: Collection[Node]) -> None:
    """Put parts that are not joined in rows. Graphviz's own packing loses the labels of arcs."""
    import networkx

    graph: networkx.DiGraph[Node] = networkx.DiGraph()
    graph.add_nodes_from(shown)
    graph.add_edges_from(
        (one, part) for one in shown for part in parts_of(table, one) if part in shown
    )
    rows: list[list[Node]] = [[]]
    for part in networkx.weakly_connected_components(graph):
        if len(rows[-1]) + len(part) > _NODES_IN_A_ROW and len(rows[-1]) > _NODES_IN_A_ROW // 3:
            rows.append([])
        rows[-1] += [node for node in shown if node in part]
    for number, (upper, lower) in enumerate(pairwise(rows)):
        shelf = f"shelf{number}"
        picture.node(shelf, "", shape="point", style="invis")
        for node in upper:
            if not graph.out_degree(node):
                picture.edge(node.name, shelf, style="invis")
        for node in lower:
            if not graph.in_degree(node):
                picture.edge(shelf, node.name, style="invis")


def _draw_node(picture: Picture, network: Network, node: Node, is_marked: bool) -> None:
    """SNePSUL builds an individual as a molecular node with no arcs of its own."""
    arcs = contents_of(network).table.pairs(node)
    is_individual = node.kind == "B" or (node.kind == "M" and not arcs)
    is_believed = network.believes(node) and not is_individual
    fill = PALE_BLUE if is_believed else PALE_YELLOW if is_individual else "white"
    listed = _listed(arcs) + ["NOW"] * (node in network.lookup("NOW"))
    picture.node(
        node.name,
        "\n".join([node.name + "!" * is_believed, *listed]),
        **{"class": "term new" if is_marked else "term"},
        shape="box" if listed else "ellipse",
        style="filled,rounded" + ",dashed" * (node.kind == "V"),
        fillcolor=PALE_ORANGE if is_marked else fill,
        color=ORANGE if is_marked else BLUE if is_believed else GREY,
        penwidth=2 if is_marked else 1,
        fontsize=11,
        width=0.55,
        height=0.4,
        margin="0.08,0.05" if listed else 0.02,
    )


def _word(table: ArcTable, node: Node) -> str:
    words = [str(one) for one in table.ends(node, _TO_WORD) if not isinstance(one, Node)]
    return clipped(", ".join(words), 30)


def _listed(arcs: Pairs) -> list[str]:
    lines = [
        f"{clipped(label, 24)} {clipped(str(end), 30)}"
        for label, end in arcs
        if not isinstance(end, Node) and label not in (_TO_WORD, *_INDEXES)
    ]
    extra = len(lines) - _MOST_LISTED
    return lines if extra <= 0 else [*lines[:_MOST_LISTED], f"{extra:,} more …"]


def _draw_arcs(picture: Picture, table: ArcTable, node: Node, shown: Collection[Node]) -> None:
    labels: dict[Node, list[str]] = {}
    for label, end in table.pairs(node):
        if isinstance(end, Node):
            labels.setdefault(end, []).append(clipped(label, 24))
    for end in labels:
        if end in shown:
            picture.edge(node.name, end.name, " " + ", ".join(labels[end]), fontsize=9)
    if _word(table, node):
        picture.edge(node.name, f"{node}_word", f" {_TO_WORD}", fontsize=9)
    if missing := sum(end not in shown for end in labels):
        picture.node(f"{node}_more", f"{missing:,} more …", fontcolor=GREY, **BARE)
        picture.edge(node.name, f"{node}_more", style="dotted")
