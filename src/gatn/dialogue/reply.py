"""What a Dialogue says."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from gatn.errors import GatnError, ParseError, summary
from semnet import Node


@dataclass(frozen=True)
class Reply:
    text: str
    kind: Literal["statement", "question", "error"]
    #: True, False, or None for unknown.
    truth: bool | None = None
    #: Short strings or numbers; empty when none is known.
    answers: list[str | int | float] = field(default_factory=list)
    #: The propositions that were stated or found.
    nodes: list[Node] = field(default_factory=list)
    #: The believed nodes that an answer rests on.
    proof: list[Any] = field(default_factory=list)
    #: Remarks beside the reply, such as a new word.
    notes: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        """What Jupyter shows."""
        from html import escape

        remarks = list(self.notes)
        if self.proof:
            remarks.append(f"This rests on {', '.join(map(str, self.proof))}.")
        colour = "#dc2626" if self.kind == "error" or self.truth is False else "#2563eb"
        small = "".join(f"<br><small>{escape(remark)}</small>" for remark in remarks)
        style = f"border-left: 3px solid {colour}; padding-left: 0.6em"
        return f'<p style="{style}">{escape(self.text)}{small}</p>'


@dataclass(frozen=True)
class Reading:
    """One way to take a sentence."""

    #: What it would then mean, in the grammar's own words.
    text: str
    #: What the arcs built for it, as Lisp values.
    tree: Any = field(repr=False)

    def __str__(self) -> str:
        return self.text


def refusal(error: GatnError) -> Reply:
    lead = "I don't understand: " if isinstance(error, ParseError) else ""
    return Reply(lead + summary(error), "error")


def together(replies: Sequence[Reply]) -> Reply:
    """One reply to the sentences of a line. Its kind and its answer are those of the last."""
    if not replies:
        return Reply("", "statement")
    is_contradicted = any(one.kind == "statement" and one.truth is False for one in replies)
    last = replies[-1]
    return replace(
        last,
        text=" ".join(one.text for one in replies),
        truth=False if is_contradicted and last.kind == "statement" else last.truth,
        nodes=list(dict.fromkeys([node for one in replies for node in one.nodes])),
        notes=[note for one in replies for note in one.notes],
    )
