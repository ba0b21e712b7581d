"""A text as nested tokens, each as it was written, with its comments."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from gatn.errors import Source
from gatn.lisp.reader import STANDARD, Notation, tokens
from gatn.toolkit.reflection import plain_forms

_QUOTES = dict(STANDARD.prefixes)
_APART = re.compile(r"[\s);]|#\||\Z")


@dataclass(eq=False, slots=True)
class Node:
    kind: Literal["atom", "comment", "list"]
    #: With any prefixes. A list's text is what opens it.
    text: str
    offset: int
    #: The line breaks between it and the token before it.
    breaks: int
    items: list[Node] = field(default_factory=list)
    #: Its length on one line; endless if it cannot be put on one.
    width: float = float("inf")

    @property
    def is_trailing_comment(self) -> bool:
        return self.kind == "comment" and not self.breaks

    def flat(self) -> str:
        if self.kind != "list":
            return self.text
        return self.text + " ".join([item.flat() for item in self.items]) + ")"


def tree_of(source: Source, notation: Notation) -> list[Node]:
    plain_forms(source, notation)  # for its errors, and its limit on nesting
    levels = [Node("list", "", 0, 0)]
    prefix: Node | None = None
    end = 0
    for kind, text, offset in tokens(source, notation):
        breaks = source.text.count("\n", end, offset) if end else 1
        end = offset + len(text)
        if kind == "prefix" and text not in _QUOTES and _APART.match(source.text, end):
            kind = "atom"  # it may stand for itself, as $ does in a dictionary
        if kind == "close":
            closed = levels.pop()
            gaps = max(len(closed.items), 1)
            closed.width = len(closed.text) + sum(item.width for item in closed.items) + gaps
        elif kind == "comment":
            if prefix:  # it goes before the prefix, and takes over its line
                breaks, prefix.breaks = prefix.breaks or breaks, 1
            levels[-1].items.append(Node("comment", text.rstrip(), offset, breaks))
        else:
            node = Node("list" if kind == "open" else "atom", text, offset, breaks)
            if prefix:
                node.text, node.breaks = prefix.text + text, prefix.breaks
            if prefix := node if kind == "prefix" else None:
                continue
            if "\n" not in text:
                node.width = len(node.text)
            levels[-1].items.append(node)
            if kind == "open":
                levels.append(node)
    return levels[0].items


def levels_of(nodes: list[Node]) -> Iterator[list[Node]]:
    """Some nodes, and the items of each list among them, at any depth."""
    pending = [nodes]
    while pending:
        yield (level := pending.pop())
        pending += [node.items for node in level if node.items]
