"""The things that have a name. In a source there may be several."""

from __future__ import annotations

from gatn.meaning.formulas import distinct
from gatn.meaning.knowledge import Knowledge
from semnet import Node


def bearers(k: Knowledge, key: str) -> list[Node]:
    """The best connected come first. "The Colorado river" may be a name and a class."""
    words, found = key.split(), list[Node]()
    for noun, rest in ((words[-1], words[:-1]), (words[0], words[1:])) if words[1:] else ():
        if k.in_use(noun := noun.lower()):
            named = k.nodes(" ".join(rest), "KEY-")
            found += [x for x in named if k.follows(MEMBER=x, CLASS=noun)]
    named = k.nodes(key, "KEY-")
    if len(named) > 1:
        named.sort(key=lambda x: -len(k.beliefs_about(x)))
    return distinct(found + named)


def class_of(k: Knowledge, x: Node) -> str | None:
    facts = [one for one in k.nodes(x, "MEMBER-") if k.network.believes(one)]
    return next((k.end(fact, "CLASS") for fact in facts if not k.has(fact, "OF")), None)
