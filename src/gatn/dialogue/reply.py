"""What a Dialogue says."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal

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
