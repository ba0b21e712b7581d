"""A proof drawn from what was told, at the top, down to the answer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

from gatn.pictures.picture import BLUE, GREY, MOST_NODES, PALE_BLUE, PALE_YELLOW, Picture, wrapped


class Reason(NamedTuple):
    """One line of a proof, in the grammar's own words."""

    text: str
    kind: Literal["fact", "rule", "conclusion", "assumption", "omitted", "answer"]
    #: The earlier lines that it follows from, by index.
    premises: tuple[int, ...] = ()
    #: The name of the believed node, for a fact or a rule.
    node: str | None = None


_LOOKS: dict[str, dict[str, object]] = {
    "fact": {"fillcolor": PALE_BLUE, "color": BLUE},
    "rule": {"fillcolor": PALE_YELLOW, "style": "filled"},
    "assumption": {"style": "rounded,dashed"},
    "omitted": {"style": "rounded,dotted", "fontcolor": GREY},
    "answer": {"fontname": "Helvetica-Bold", "penwidth": 2},
}


def proof_picture(proof: Sequence[Reason], most: int = MOST_NODES) -> Picture:
    picture = Picture(nodesep=0.3, ranksep=0.35)
    first = max(len(proof) - most, 0)
    for number, reason in enumerate(proof[first:], first):
        look = {"style": "rounded,filled", "fillcolor": "white", **_LOOKS.get(reason.kind, {})}
        source = f"\n({reason.kind} {reason.node})" if reason.node else ""
        source += "\n(assumed)" * (reason.kind == "assumption")
        picture.node(f"line{number}", wrapped(reason.text, 32, 8) + source, shape="box", **look)
        for premise in reason.premises:
            if premise >= first:
                picture.edge(f"line{premise}", f"line{number}")
        if any(premise < first for premise in reason.premises):
            picture.node(f"line{number}_more", "…", shape="plain", fontcolor=GREY)
            picture.edge(f"line{number}_more", f"line{number}", style="dotted")
    if first:
        picture.cut(f"Cut to the last {most:,} of {len(proof):,} lines.")
    return picture
