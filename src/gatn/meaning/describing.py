"""Which beliefs are worth saying, and what each is about.

While all beliefs are said in turn, a node with the arc TOLD marks one that has been said, and a
node with NAMED-BEFORE a thing that has been introduced. They go with the transaction.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from gatn.meaning.formulas import Formula, is_compound
from gatn.meaning.knowledge import Knowledge, is_individual
from gatn.meaning.things import described_by
from semnet import Node
from semnet.nodes import Term

_FRAMES_OF_BE = ("MEMBER", "WHICH", "FIGURE", "EQUAL", "LESS", "SUBCLASS")
#: How far to look for a thing that leads to a topic, and for things that could be taken for one.
#: They only decide the order and the wording of what is said.
_NEAREST_TOPICS, _NEAREST_RIVALS = 3, 6


def is_worth_saying(k: Knowledge, node: Term) -> bool:
    """Not what only spells out a word, nor "Emma's name is Emma"."""
    owner = k.end(node, "OF")
    is_name = k.end(node, "CLASS") == "name" and k.has(owner, "IRI")
    if is_name and k.end(node, "MEMBER") == k.end(owner, "NAME"):
        return False
    return not (k.has(node, "IMPLIED") or k.has(node, "GROUP") or k.has(node, "GRANTED-"))


def without_descriptions(k: Knowledge, beliefs: Sequence[Node]) -> Formula:
    """ "Mary has a permit" says that it is a permit, so that needs no sentence of its own."""
    about = {node: described_by(k, node) for node in beliefs if not k.has(node, "OBVIOUS-")}
    others = [node for node, x in about.items() if x is None]
    return [
        node
        for node, x in about.items()
        if x is None
        or len(about) == 1
        or (k.has(node, "MEMBER") and not any(k.mentions(other, x) for other in others))
    ]


def is_untold(k: Knowledge, fact: Term) -> bool:
    return not k.has(fact, "TOLD-") and is_worth_saying(k, fact)


def is_sayable(arcs: Sequence[tuple[str, Term]]) -> bool:
    """Whether it fits a frame of English."""
    verbs = [end for label, end in arcs if label in ("VERB", "ACT")]
    return bool(arcs) and (arcs[0][0] in _FRAMES_OF_BE or any(type(one) is str for one in verbs))


def is_property(k: Knowledge, fact: Term) -> bool:
    """Loaded, "Austen is the author of Emma" is a fact about Emma."""
    return k.has(fact, "MEMBER") and k.has(k.end(fact, "OF"), "IRI")


def topic_of(k: Knowledge, fact: Term) -> Term:
    """The named thing that a simple fact is about."""
    if is_compound(k, fact) or not is_sayable(arcs := k.arcs(fact)):
        return None
    x = k.end(fact, "OF") if is_property(k, fact) else arcs[0][1]
    return x if k.has(x, "NAME") else None


def untold_about(k: Knowledge, x: Term) -> Formula:
    labels = ("MEMBER", "WHICH", "FIGURE", "AGENT", "OBJECT", "TO", "OF")
    facts = [
        fact for label in labels for fact in k.nodes(x, label + "-") if k.network.believes(fact)
    ]
    return [fact for fact in facts if is_untold(k, fact) and topic_of(k, fact) == x]


def leading_topic(k: Knowledge, x: Term) -> Term:
    """A thing that another's fact leads to is left for that one to bring up."""
    topics, labels = [x], ("MEMBER", "OBJECT", "AGENT", "OF", "IN")
    while k.has(x := topics[-1], "IRI") and len(topics) <= _NEAREST_TOPICS + 1:
        facts = (one for at in labels for one in islice(k.beliefs((at, x)), _NEAREST_TOPICS))
        others = (topic_of(k, fact) for fact in facts if is_untold(k, fact))
        if (above := next((y for y in others if y is not None and y not in topics), None)) is None:
            break
        topics.append(above)
    return x


def seems_a_person(k: Knowledge, x: Term) -> bool:
    owned = (k.end(fact, "CLASS") for fact in k.beliefs(OF=x))
    classes = (k.end(fact, "CLASS") for fact in k.beliefs(MEMBER=x))
    return any(k.words.has(noun, "OF-A-PERSON") for noun in owned) or any(
        map(k.words.is_person, classes)
    )


def rivals(k: Knowledge, x: Term) -> list[Term]:
    """Other things that the same noun could mean."""
    if (noun := k.end(x, "NOUN")) is None:
        return []
    members = [k.end(fact, "MEMBER") for fact in islice(k.beliefs(CLASS=noun), _NEAREST_RIVALS)]
    return [y for y in members if y is not None and y != x]


def is_the_only(k: Knowledge, x: Term) -> bool:
    """Whether "the" and its noun are all that a thing is called, and fit no other."""
    if not is_individual(x) or [label for label, _ in k.arcs(x)] != ["NOUN", "DET"]:
        return False
    facts = k.ends(k.end(x, "NOUN"), "CLASS-")
    return k.end(x, "DET") == "the" and all(
        k.end(fact, "MEMBER") is x and not k.has(fact, "OF") for fact in facts
    )


def telling_fact(k: Knowledge, x: Term, being_said: Sequence[Term]) -> Node | None:
    """A simple fact that holds of a thing and of none of its rivals."""

    def is_plain(end: Term) -> bool:
        is_alone = is_individual(end) and not rivals(k, end)
        return end == x or type(end) is not Node or k.has(end, "NAME") or is_alone

    def holds_of(y: Term, fact: Node) -> bool:
        return bool(k.belief(*[(label, y if end == x else end) for label, end in k.arcs(fact)]))

    labels = ("FIGURE", "OBJECT", "AGENT")
    for fact in (one for at in labels for one in islice(k.beliefs((at, x)), _NEAREST_TOPICS)):
        is_free = fact not in being_said and not k.has(fact, "IMPLIED")
        is_simple = is_free and all(is_plain(end) for _, end in k.arcs(fact))
        if is_simple and not any(holds_of(y, fact) for y in rivals(k, x)):
            return fact
    return None
