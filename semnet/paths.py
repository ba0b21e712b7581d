"""Paths: regular expressions over arc labels, and the walk that follows one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from semnet.errors import NetworkError
from semnet.nodes import Node, Term, converse

Operator: TypeAlias = Literal["COMPOSE", "OR", "AND", "KSTAR", "KPLUS"]
#: The step that goes nowhere, and holds only at a believed node.
BELIEVED = "!"

#: The believed nodes that a walk has passed, as a linked list: (latest, earlier ones).
Trail: TypeAlias = "tuple[Node, Trail] | None"
Ends: TypeAlias = Callable[[Term, str], Sequence[Term]]


@dataclass(frozen=True, slots=True, init=False)
class Path:
    """Steps in turn. A step is a Path, a label, or "!", which holds only at a believed node.

    >>> Path("member-", "!", "class", Path("subclass-", "!", "superclass").star())
    (COMPOSE MEMBER- ! CLASS (KSTAR (COMPOSE SUBCLASS- ! SUPERCLASS)))
    >>> (Path("mother") | "father").plus().converse()
    (KPLUS (OR MOTHER- FATHER-))
    """

    operator: Operator
    parts: tuple[Path | str, ...]

    def __init__(self, *steps: Path | str, operator: Operator = "COMPOSE") -> None:
        if not steps or not all(isinstance(step, (Path, str)) and step for step in steps):
            raise NetworkError("a path is made of one or more labels and paths")
        object.__setattr__(self, "operator", operator)
        object.__setattr__(self, "parts", tuple(map(_simplest, steps)))

    def __or__(self, other: Path | str) -> Path:
        return Path(self, other, operator="OR")

    def __and__(self, other: Path | str) -> Path:
        """Both paths, between the same two nodes."""
        return Path(self, other, operator="AND")

    def star(self) -> Path:
        """The path any number of times, or not at all."""
        return Path(self, operator="KSTAR")

    def plus(self) -> Path:
        """The path once or more."""
        return Path(self, operator="KPLUS")

    def converse(self) -> Path:
        """The path read from its other end."""
        parts = self.parts[::-1] if self.operator == "COMPOSE" else self.parts
        return Path(*map(backwards, parts), operator=self.operator)

    def labels(self) -> list[str]:
        nested = [[part] if isinstance(part, str) else part.labels() for part in self.parts]
        return [label for labels in nested for label in labels if label != BELIEVED]

    def __repr__(self) -> str:
        return f"({self.operator} {' '.join(map(str, self.parts))})"


Step: TypeAlias = Path | str


def backwards(step: Step) -> Step:
    if isinstance(step, Path):
        return step.converse()
    return step if step == BELIEVED else converse(step)


def _simplest(step: Step) -> Step:
    if isinstance(step, str):
        return step.upper()
    return step.parts[0] if step.operator == "COMPOSE" and len(step.parts) == 1 else step


def walk(ends: Ends, step: Step, starts: Iterable[Term]) -> dict[Term, Trail]:
    """Where a path leads from any of some terms, each with the beliefs on one way there."""
    return _walk(ends, step, dict.fromkeys(starts))


def passed(trail: Trail) -> list[Node]:
    """The nodes of a trail, in the order of the walk."""
    nodes = []
    while trail:
        node, trail = trail
        nodes.append(node)
    return nodes[::-1]


def _walk(ends: Ends, step: Step, here: dict[Term, Trail]) -> dict[Term, Trail]:
    """This recurses on the path as it is written, never on the network."""
    if step == BELIEVED:
        return {at: (at, way) for at, way in here.items() if isinstance(at, Node) and at._believed}
    if isinstance(step, str):
        return {end: way for at, way in here.items() for end in ends(at, step)}
    reached: dict[Term, Trail] = {}
    match step.operator:
        case "COMPOSE":
            for part in step.parts:
                here = _walk(ends, part, here)
            return here
        case "OR":
            for part in reversed(step.parts):
                reached |= _walk(ends, part, here)
        case "AND":
            for start, way in here.items():
                reached |= _by_every_part(ends, step.parts, start, way)
        case "KSTAR" | "KPLUS":
            reached = dict(here) if step.operator == "KSTAR" else {}
            while here:
                further = _walk(ends, step.parts[0], here)
                here = {at: way for at, way in further.items() if at not in reached}
                reached |= here
    return reached


def _by_every_part(ends: Ends, parts: Sequence[Step], start: Term, way: Trail) -> dict[Term, Trail]:
    reached = _walk(ends, parts[0], {start: way})
    for part in parts[1:]:
        also = _walk(ends, part, {start: None})
        reached = {
            end: _joined(so_far, also[end]) for end, so_far in reached.items() if end in also
        }
    return reached


def _joined(first: Trail, second: Trail) -> Trail:
    for node in passed(second):
        first = (node, first)
    return first
