"""The things that have a name. In a source there may be several."""

from __future__ import annotations

from gatn.meaning.formulas import distinct
from gatn.meaning.knowledge import Knowledge
from semnet import Node


def bearers(k: Knowledge, key: str) -> list[Node]:
    """The best connected come first. "The Colorado river" may be a name and a class."""
    if key in k.taken_names:
        return list(k.taken_names[key])
    words, found = key.split(), list[Node]()
    for noun, rest in ((words[-1], words[:-1]), (words[0], words[1:])) if words[1:] else ():
        if k.in_use(noun := noun.lower()):
            named = k.nodes(" ".join(rest), "KEY-")
            found += [x for x in named if k.follows(MEMBER=x, CLASS=noun)]
    named = k.nodes(key, "KEY-")
    if len(named) > 1:
        named.sort(key=lambda x: -len(k.beliefs_about(x)))
    return distinct(found + named)


def with_text_in_name(k: Knowledge, text: str) -> list[Node]:
    names = [name for name in k.table.starts("NAME-") if text.lower() in str(name).lower()]
    return [x for name in names for x in k.nodes(name, "NAME-") if k.has(x, "IRI")]


def is_only_text(k: Knowledge, key: str) -> bool:
    """Whether no thing has it for a name, though some may have it for a value."""
    return all(k.has(x, "TEXT") for x in k.ends(key, "KEY-"))


def class_of(k: Knowledge, x: Node) -> str | None:
    facts = [one for one in k.nodes(x, "MEMBER-") if k.network.believes(one)]
    return next((k.end(fact, "CLASS") for fact in facts if not k.has(fact, "OF")), None)
