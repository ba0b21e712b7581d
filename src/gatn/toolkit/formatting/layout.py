"""The standard layout of the Lisp notations.

A state has one arc to a line. Any other list goes on one line if it fits. If it does not, each
list inside it ends a line, so that an atom stays with the form that it labels.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence

from gatn.toolkit.formatting.tree import Node

WIDTH = 100
_STEP = 2
_LONGEST_HEAD = 12  # after a longer one, lining the arguments up would waste the line
_ARC_HEADER = 3  # the type, the label and the test; a CALL has a form as well
#: Forms with a body, and how many items come before it.
_HEADERS = {"DEFUN": 3, **dict.fromkeys(("LET", "LET*", "WHEN", "UNLESS", "DOLIST", "LAMBDA"), 2)}


class Layout:
    """`states` and `arcs` are offsets: of each state's name, and of each arc's bracket."""

    def __init__(self, states: Collection[int] = (), arcs: Collection[int] = ()) -> None:
        self._states, self._arcs = states, set(arcs)
        self._stacked: dict[Node, bool] = {}

    def text(self, nodes: Sequence[Node]) -> str:
        """Top-level forms. One of several lines has a blank line after it."""
        pieces: list[str] = []
        wants_gap = False
        for node in nodes:
            if pieces and node.is_trailing_comment:
                pieces.append(f" {node.text}")
                continue
            if pieces:
                pieces.append("\n\n" if wants_gap or node.breaks > 1 else "\n")
            pieces.append(self._laid_out(node, 0, 0))
            wants_gap = node.kind == "list" and "\n" in pieces[-1]
        return "".join(pieces) + "\n" * bool(pieces)

    def _is_state(self, node: Node) -> bool:
        return any(item.kind == "atom" and item.offset in self._states for item in node.items)

    def _is_stacked(self, node: Node) -> bool:
        """Whether it is a state with arcs, or holds arcs or states."""
        if node not in self._stacked:
            inner = [item for item in node.items if item.kind == "list"]
            self._stacked[node] = bool(inner) and (
                self._is_state(node) or any(map(self._stands_alone, inner))
            )
        return self._stacked[node]

    def _stands_alone(self, node: Node) -> bool:
        return node.offset in self._arcs or self._is_stacked(node)

    def _laid_out(self, node: Node, column: int, closers: int) -> str:
        """A node that starts at a column, and has so many closing brackets after it."""
        if node.kind != "list" or not node.items:
            return node.flat()
        head = node.items[0].text.upper()
        stacked = self._is_stacked(node)
        if not stacked and head != "DEFUN" and column + node.width + closers <= WIDTH:
            return node.flat()
        if self._is_state(node):
            self._arcs.update(item.offset for item in node.items)  # even those with faults
        header, indent = self._shape(node, column + len(node.text))
        text, at_column = node.text, column + len(node.text)
        previous: Node | None = None
        placed, piece = 0, ""
        for item in node.items:
            after = closers + 1 if item is node.items[-1] else 0
            if item.kind == "comment":
                breaks = item.breaks > 0
            elif previous is None:
                breaks = False
            else:
                overflows = at_column + 1 + item.width + after > WIDTH
                far = at_column + 1 - indent > _LONGEST_HEAD or item.kind == "atom"
                breaks = (
                    previous.kind == "comment"
                    or placed == header
                    or (previous.kind == "list" and (placed > header or "\n" in piece))
                    or (stacked and item.kind == "list")
                    or (overflows and far and at_column >= indent)
                )
            if breaks:
                gap = stacked and item.breaks > 1 and placed > 0
                text, at_column = text + "\n" * (1 + gap) + " " * indent, indent
            elif previous or item.kind == "comment":
                text, at_column = text + " ", at_column + 1
            piece = self._laid_out(item, at_column, after)
            text += piece
            at_column = len(piece.rpartition("\n")[2]) + (0 if "\n" in piece else at_column)
            previous, placed = item, placed + (item.kind != "comment")
        return text + (f"\n{' ' * indent})" if node.items[-1].kind == "comment" else ")")

    def _shape(self, node: Node, inside: int) -> tuple[int, int]:
        """How many items go on a broken list's first line (or -1), and where the others start."""
        head = node.items[0]
        if head.kind != "atom":
            return -1, inside
        body = inside - 1 + _STEP
        if self._is_stacked(node):
            return -1, body
        if node.offset in self._arcs:
            return _ARC_HEADER + head.text.upper().endswith("CALL"), body
        if head.text.upper() in _HEADERS:
            return _HEADERS[head.text.upper()], body
        return -1, inside + len(head.text) + 1 if head.width <= _LONGEST_HEAD else body
