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
