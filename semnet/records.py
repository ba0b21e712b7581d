"""A network's changes as JSON, in format 1. docs/store.md describes it."""

from __future__ import annotations

import json
import math
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from semnet.contents import Contents
from semnet.journal import Change
from semnet.nodes import Node, Term
from semnet.paths import Path, Step

_READERS: dict[str, Any] = {
    "date": date.fromisoformat,
    "datetime": datetime.fromisoformat,
    "decimal": Decimal,
    "float": float,
}


def dump(contents: Contents, changes: Sequence[Change]) -> str:
    """Raises ValueError for a value that would not come back as it is."""
    return json.dumps([_record(contents, change) for change in changes], separators=(",", ":"))


def replay(contents: Contents, text: str) -> None:
    """Make the changes again. Nodes are made in the same order, and so get the same numbers."""
    nodes = contents.nodes
    labels: dict[str, str] = {}

    def term(value: Any) -> Term:
        if type(value) is not list:
            return _plain(value)
        tag, written = value
        return nodes[tag][written - 1] if tag in nodes else _plain(_READERS[tag](written))

    for record in json.loads(text):
        match record:
            case "node", kind, arcs:
                pairs = [(labels.setdefault(at, at), term(end)) for at, end in arcs]
                contents.make(kind, tuple(pairs))
            case "belief", (kind, number), bool(believed):
                contents.set_belief(nodes[kind][number - 1], believed)
            case "name", str(name), values:
                contents.set_name(name, tuple(map(term, values)))
            case "path", str(label), path:
                contents.set_path(label, path and read_path(path))
            case _:
                raise ValueError("an unknown record")


def _plain(value: Term) -> Term:
    if value is None or isinstance(value, dict) or value != value:
        raise ValueError("an unknown value")
    return value


def _record(contents: Contents, change: Change) -> list[Any]:
    match change:
        case "node", node, pairs:
            return ["node", node.kind, [(label, _value(contents, end)) for label, end in pairs]]
        case "belief", node, believed:
            return ["belief", _value(contents, node), believed]
        case "name", name, terms, _:
            return ["name", name, [_value(contents, term) for term in terms]]
    _, label, path, _ = change
    return ["path", label, path and written_path(path)]


def _value(contents: Contents, term: Term) -> object:
    if type(term) in (str, int, bool):
        return term
    if type(term) is Node:
        if term in contents.nodes[term.kind][term.number - 1 : term.number]:
            return term.kind, term.number
        raise ValueError(
            f"it cannot keep {term}, which was forgotten and erased, or is another network's node"
        )
    if type(term) is float and not math.isnan(term):
        return term if math.isfinite(term) else ("float", str(term))
    if type(term) is Decimal and not term.is_nan():
        return "decimal", str(term)
    if isinstance(term, date) and type(term) in (date, datetime):
        return type(term).__name__, term.isoformat()
    raise ValueError(
        f"it cannot keep {term!r}, which is not text, a number, a date or one of its own nodes"
    )


def written_path(step: Step) -> object:
    return step if isinstance(step, str) else [step.operator, *map(written_path, step.parts)]


def read_path(written: Any) -> Path:
    operator, *parts = written
    steps = [part if isinstance(part, str) else read_path(part) for part in parts]
    return Path(*steps, operator=operator)
