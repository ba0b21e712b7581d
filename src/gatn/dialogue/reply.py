"""What a Dialogue says."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, cast

from gatn.errors import GatnError, ParseError, summary
from semnet.verdicts import Later


class _Nodes:
    """A field that is a list of nodes. It may be given a Later, to be made when it is read."""

    def __set_name__(self, _: type, name: str) -> None:
        self._name = name

    def __get__(self, reply: Reply | None, _: type | None = None) -> list[Any]:
        if reply is None:
            return cast("list[Any]", ())  # the default, which each Reply makes a list of its own
        if type(nodes := vars(reply)[self._name]) is Later:
            nodes = vars(reply)[self._name] = list(nodes)
        return cast("list[Any]", nodes)

    def __set__(self, reply: Reply, nodes: Sequence[Any]) -> None:
        vars(reply)[self._name] = [] if nodes == () else nodes


@dataclass(frozen=True)
class Reply:
    text: str
    kind: Literal["statement", "question", "error"]
    #: True, False, or None for unknown.
    truth: bool | None = None
    #: Short strings or numbers; empty when none is known.
    answers: list[str | int | float] = field(default_factory=list)
    #: The propositions that were stated or found.
    nodes: _Nodes = _Nodes()
    #: The believed nodes that an answer rests on.
    proof: _Nodes = _Nodes()
    #: Remarks beside the reply, such as a new word.
    notes: list[str] = field(default_factory=list)
    #: The answer as a table. With one column, `answers` has the same values.
    columns: list[str] = field(default_factory=list)
    rows: list[tuple[str | int | float, ...]] = field(default_factory=list)
    #: The SPARQL that was run.
    query: str | None = None

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in list(vars(self))}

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


def changed(reply: Reply, **changes: Any) -> Reply:
    """As `dataclasses.replace`, but with no proof made."""
    return Reply(**(vars(reply) | changes))


def keeping(reply: Reply, is_kept: Callable[[Any], bool]) -> Reply:
    """With only some of its nodes and of its proof."""

    def kept(nodes: Sequence[Any]) -> Sequence[Any]:
        if isinstance(nodes, Later):
            return Later(lambda: filter(is_kept, nodes))
        return list(filter(is_kept, nodes))

    return changed(reply, **{name: kept(vars(reply)[name]) for name in ("nodes", "proof")})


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
