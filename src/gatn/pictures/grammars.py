"""A grammar drawn as Woods drew one: states from left to right, and arcs numbered in order."""

from __future__ import annotations

from gatn.lisp.printer import brief
from gatn.lisp.values import T
from gatn.pictures.diagram import Diagram, Line, as_typed
from gatn.pictures.picture import BLUE, GREY, INK, MOST_NODES, PALE_BLUE, Picture, clipped

_WIDTH = 26  # characters in a line of an arc's label
_MOST_ARCS = 24  # from one state
#: Arcs whose first argument is where they lead, which the arrow shows.
_HEADLESS = ("JUMP", "TO")
#: Arcs whose second argument is no test.
_COMPOUND = ("AND", "DO")
_LOOP = {"style": "filled,rounded", "fillcolor": "#eef1f4"}


def grammar_picture(diagram: Diagram, entry: str | None = None, most: int = MOST_NODES) -> Picture:
    """One subnetwork, or else all of them. A state that several share is drawn in the first."""
    picture = Picture(rankdir="LR", nodesep=0.2, ranksep=0.3)
    entries = [entry] if entry else diagram.entries
    subnetworks: list[list[str]] = []
    shown: set[str] = set()
    for first in entries:
        if len(shown) < most and first not in shown:
            subnetworks.append(diagram.subnetwork(first, shown)[: most - len(shown)])
            shown.update(subnetworks[-1])
    for states in reversed(subnetworks):  # Graphviz stacks them from the bottom up
        for state in states:
            _draw_state(picture, diagram, state, is_entry=state in entries)
        for state in states:
            _draw_arcs(picture, diagram, state, states)
    total = len(diagram.subnetwork(entry) if entry else diagram.states)
    if len(shown) < total:
        picture.cut(f"Cut to {len(shown):,} of {total:,} states.")
    return picture


def state_id(diagram: Diagram, state: str) -> str:
    return f"state{diagram.states[state]}"


def arc_class(diagram: Diagram, state: str, number: int) -> str:
    """One arc may be several arrows, so it has a class and not an id."""
    return f"{state_id(diagram, state)}_arc{number}"


def _draw_state(picture: Picture, diagram: Diagram, state: str, is_entry: bool) -> None:
    picture.node(
        state_id(diagram, state),
        clipped(state, 40),
        shape="box",
        style="rounded,filled",
        fillcolor=PALE_BLUE if is_entry else "white",
        color=BLUE if is_entry else GREY,
        peripheries=1 + any(line.pops for line in diagram.lines(state)),
        height=0.35,
    )


def _draw_arcs(picture: Picture, diagram: Diagram, state: str, beside: list[str]) -> None:
    lines, start = diagram.lines(state), state_id(diagram, state)
    for number, line in enumerate(lines[:_MOST_ARCS], 1):
        label = _label(line, number if len(lines) > 1 else None)
        name = arc_class(diagram, state, number)
        text: dict[str, object] = {"class": name, "fontcolor": BLUE if line.pushes else INK}
        arrow = {**text, "color": BLUE} if line.pushes else text
        arrow = {**arrow, "style": "dashed"} if line.syntax.head == "JUMP" else arrow
        if line.targets in ([], [state]):
            # As a node, the label of a loop has room of its own, which no other arc crosses.
            _words(picture, name, label, **text, **(_LOOP if line.targets else {}))
            picture.edge(start, name, dir="none" if line.targets else "forward", **arrow)
            if line.targets:
                picture.edge(start, name, dir="back", **arrow)
            continue
        for target in line.targets:
            end = state_id(diagram, target)
            if target not in beside:
                end = f"{start}_to_{end}"
                _words(picture, end, f"to {clipped(target, 40)}", fontcolor=GREY)
            picture.edge(start, end, label, **arrow)
    if len(lines) > _MOST_ARCS:
        _words(picture, f"{start}_more", f"{len(lines) - _MOST_ARCS:,} more arcs", fontcolor=GREY)
        picture.edge(start, f"{start}_more", style="dotted")


def _words(picture: Picture, name: str, text: str, **style: object) -> None:
    picture.node(name, text, shape="plaintext", fontsize=10, margin=0.03, height=0.3, **style)


def _label(line: Line, number: int | None) -> str:
    """The arc's type and what it takes, and under that its test."""
    kind, *parts = line.syntax.value
    head = "" if kind in _HEADLESS or not parts else as_typed(parts[0])
    rows = [" ".join(filter(None, [f"{number}." if number else "", brief(kind), head]))]
    for test in parts[2:3] if kind in ("CALL", "RCALL") else parts[1:2]:
        if test != T and not _leads_on(test):
            rows.append(as_typed(test) if kind in _COMPOUND else f"if {as_typed(test)}")
    return "\n".join(clipped(row, _WIDTH) for row in rows)


def _leads_on(form: object) -> bool:
    """An arc of a plain network has its terminal act where the test would be."""
    return type(form) is tuple and form[:1] in (("TO",), ("JUMP",))
