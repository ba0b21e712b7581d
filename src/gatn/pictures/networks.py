"""A network drawn as in Shapiro's Figure 3: propositions above, and their words below."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from itertools import islice

from gatn.errors import GatnError
from gatn.pictures.picture import (
    BLUE,
    GREY,
    INK,
    MOST_NODES,
    ORANGE,
    PALE_BLUE,
    PALE_ORANGE,
    PALE_YELLOW,
    Picture,
    clipped,
)
from semnet import Network, NetworkError, Node
from semnet.arcs import ArcTable
from semnet.network import contents_of
from semnet.nodes import NODE_NAME, Term, age


def network_picture(
    network: Network,
    around: Collection[Term] = (),
    marked: Collection[Term] = (),
    most: int = MOST_NODES,
) -> Picture:
    """The surroundings of some nodes, or else the newest nodes. The `marked` ones stand out."""
    picture = Picture(nodesep=0.22, ranksep=0.38, mclimit=4)
    with network.transaction(keep=False):
        table = contents_of(network).table
        newest = (term for term in reversed(table.terms) if isinstance(term, Node))
        seeds = _surroundings(table, around, most) if around else newest
        shown = sorted(_with_parts(table, seeds, most), key=age)
        ids = {term: _id(term, number) for number, term in enumerate(shown)}
        for term in shown:
            if isinstance(term, Node):
                _draw_node(picture, network, term, term in marked)
            else:
                _draw_word(picture, ids[term], term, term in marked)
        for term in shown:
            _draw_arcs(picture, table, term, ids)
        size = len(table.terms)
    if len(shown) < size:
        which = f"nearest to {clipped(', '.join(map(str, around)), 40)}" if around else "newest"
        picture.caption = f"Cut to {len(shown):,} of {size:,} nodes: the {which}."
    return picture


def terms_named(network: Network, name: str) -> list[Term]:
    """The node with a name such as M12; or else a word, in any of its usual letter cases."""
    name = name.strip()
    if NODE_NAME.fullmatch(name):
        with suppress(NetworkError):
            return [network.node(name)]
    with network.transaction(keep=False):
        table = contents_of(network).table
        spellings = dict.fromkeys([name, name.upper(), name.lower(), name.title()])
        if words := [word for word in spellings if word in table.terms]:
            return list(words)
    raise GatnError(f"the network has no node or word {clipped(name, 60)}")


def _surroundings(table: ArcTable, centres: Collection[Term], most: int) -> Iterator[Term]:
    """The centres, what is said of them, and then what is said of their parts."""
    parts = [end for one in centres for _, end in table.pairs(one) if isinstance(end, Node)]
    found = dict.fromkeys(centres)
    yield from found
    for starts in (centres, parts):
        pending = list(starts)
        for term in pending:
            for source in islice(reversed(table.graph._pred[term]), most):  # type: ignore[attr-defined]
                if source not in found:
                    found[source] = None
                    pending.append(source)
                    yield source


def _with_parts(table: ArcTable, seeds: Iterable[Term], most: int) -> list[Term]:
    """Seeds with all that is under them, while they fit. Only the first may be shown in part."""
    shown: dict[Term, None] = {}
    for seed in seeds:
        parts, seen = [seed] * (seed not in shown), {seed}
        for term in parts:
            if len(shown) + len(parts) > most:
                return list(shown) or parts[:most]
            new = [end for _, end in table.pairs(term) if end not in shown and end not in seen]
            seen.update(new)
            parts += dict.fromkeys(new)
        shown.update(dict.fromkeys(parts))
    return list(shown)


def _id(term: Term, number: int) -> str:
    return term.name if isinstance(term, Node) else f"word{number}"


def _draw_word(picture: Picture, name: str, word: Term, is_marked: bool) -> None:
    look = {"shape": "plaintext", "width": 0, "height": 0, "margin": 0.03}
    colour = ORANGE if is_marked else INK
    picture.node(name, clipped(str(word), 30), fontname="Helvetica-Bold", fontcolor=colour, **look)


def _draw_node(picture: Picture, network: Network, term: Node, is_marked: bool) -> None:
    """SNePSUL builds an individual as a molecular node with no arcs of its own."""
    is_individual = term.kind == "B" or (term.kind == "M" and not network.graph.succ[term])
    is_believed = network.believes(term) and not is_individual
    fill = PALE_BLUE if is_believed else PALE_YELLOW if is_individual else "white"
    border = BLUE if is_believed else GREY
    picture.node(
        term.name,
        term.name + "!" * is_believed + "\nNOW" * (term in network.lookup("NOW")),
        **{"class": "term new" if is_marked else "term"},
        style="filled,dashed" if term.kind == "V" else "filled",
        fillcolor=PALE_ORANGE if is_marked else fill,
        color=ORANGE if is_marked else border,
        penwidth=2 if is_marked else 1,
        fontsize=11,
        width=0.55,
        height=0.4,
        margin=0.02,
    )


def _draw_arcs(picture: Picture, table: ArcTable, term: Term, ids: dict[Term, str]) -> None:
    labels: dict[Term, list[str]] = {}
    for label, end in table.pairs(term):
        labels.setdefault(end, []).append(clipped(label, 24))
    for end in labels:
        if end in ids:
            picture.edge(ids[term], ids[end], " " + ", ".join(labels[end]), fontsize=9)
    if missing := sum(end not in ids for end in labels):
        picture.node(f"{ids[term]}_more", f"{missing:,} more …", shape="plain", fontcolor=GREY)
        picture.edge(ids[term], f"{ids[term]}_more", style="dotted")
