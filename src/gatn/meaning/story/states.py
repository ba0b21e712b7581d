"""What events do is knowledge: "After X goes to Y, X is in Y." A state that such a rule speaks of
can change, so a later statement of it supersedes an earlier one."""

from __future__ import annotations

from gatn.meaning.formulas import Formula, is_compound, is_negation
from gatn.meaning.knowledge import Knowledge
from gatn.meaning.things import described_by
from semnet import Node
from semnet.nodes import Term


def effect(k: Knowledge, state: Node) -> Node:
    """The conclusion of a rule of change."""
    fact = k.end(state, "ARG") if is_negation(k, state) else state
    k.node(CHANGES=state_word(k, fact))
    return k.node(("BEGINS" if fact is state else "CEASES", fact))


def state_word(k: Knowledge, node: Term) -> Term:
    while k.has(node, "ARG") and not k.has(node, "EXISTS"):
        node = k.end(node, "ARG")
    if k.end(node, "TENSE") == "past":
        return None
    return next((w for at in ("RELATION", "VERB", "ADJ", "CLASS") for w in k.ends(node, at)), None)


def can_change(k: Knowledge, node: Term) -> bool:
    return k.has(state_word(k, node), "CHANGES-")


def subject_of(k: Knowledge, node: Term) -> Term:
    """Whose state it is. That someone has a sister is a state of the one who has."""
    while k.has(node, "ARG"):
        node = k.end(node, "ARG")
    if is_compound(k, node) or not (arcs := k.arcs(node)):
        return None
    is_had = k.has(node, "OF") and described_by(k, node) and not k.has(node, "DEFINITE")
    return k.end(node, "OF") if is_had else arcs[0][1]


def end_ownership(k: Knowledge, fact: Node) -> tuple[Formula, Formula]:
    """A dog that Mary no longer has is not Mary's dog, and the other way round.

    The result is the beliefs that went with a fact, and those that came.
    """
    thing, member, owner = k.end(fact, "OBJECT"), k.end(fact, "MEMBER"), k.end(fact, "OF")
    if k.words.has(k.end(fact, "VERB"), "POSSESSION") and thing is not None:
        owned = k.retract(k.beliefs(MEMBER=thing, OF=k.end(fact, "AGENT")))
        return owned, [k.believe(k.node(MEMBER=thing, CLASS=k.ends(one, "CLASS"))) for one in owned]
    if member is not None and owner is not None:
        return k.retract(k.beliefs(AGENT=owner, OBJECT=member, IMPLIED=True)), []
    return [], []
