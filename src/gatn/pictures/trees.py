"""A popped value drawn as a tree: a list's first atom stands above the rest of the list."""

from __future__ import annotations

from gatn.lisp.printer import brief
from gatn.lisp.values import Dotted, Value
from gatn.pictures.picture import BARE, BLUE, GREY, MOST_NODES, Picture, clipped


def tree_picture(value: Value, most: int = MOST_NODES, is_headed: bool = True) -> Picture:
    """Unless it `is_headed`, the outermost list is only a row of items, such as a reply's words."""
    picture = Picture(ordering="out", nodesep=0.2, ranksep=0.3, splines="line")
    pending = [value]
    for number, item in enumerate(pending):
        name, parts = f"part{number}", _parts(item)
        if not parts:
            picture.node(name, _text(item), fontname="Helvetica-Bold", **BARE)
        elif len(parts) > 1 and not _parts(parts[0]) and (number or is_headed):
            picture.node(name, _text(parts[0]), fontcolor=BLUE, **BARE)
            parts = parts[1:]
        else:
            picture.node(name, "", shape="point", width=0.06)
        fitting = parts[: max(most - len(pending), 0)]
        for child in range(len(pending), len(pending) + len(fitting)):
            weight = 50 if len(parts) == 1 else 1  # an only child stands straight below
            picture.edge(
                name, f"part{child}", dir="none", tailport="s", headport="n", weight=weight
            )
        pending += fitting
        if len(fitting) < len(parts):
            picture.node(f"{name}_more", "…", fontcolor=GREY, **BARE)
            picture.edge(name, f"{name}_more", dir="none", style="dotted", tailport="s")
            picture.cut(f"Cut to the {most:,} nodes nearest the root.")
    return picture


def _parts(value: Value) -> tuple[Value, ...]:
    if type(value) is Dotted:
        return (*value.items, value.tail)
    return value if type(value) is tuple else ()


def _text(atom: Value) -> str:
    return clipped(atom if isinstance(atom, str) else brief(atom), 40)
