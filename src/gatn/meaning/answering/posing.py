"""A question as one node, and what a verdict on it comes to."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from gatn.meaning import sources
from gatn.meaning.compose.clauses import meaning
from gatn.meaning.draft import Asking, Draft
from gatn.meaning.formulas import Formula, existential, one
from gatn.meaning.knowledge import facts_of
from gatn.meaning.messages import Message, Outcome
from gatn.meaning.phrases import Phrase
from gatn.meaning.stack import finish
from semnet import Node, Verdict
from semnet.verdicts import Later, LaterProof


class Posed(NamedTuple):
    draft: Draft
    #: The part that is said back as a clause.
    main: Formula
    node: Node


def posed(d: Draft, sentence: Phrase, asking: Asking) -> Posed:
    """What a question takes for granted is believed for the moment."""
    d.asking = asking
    with d.new_box("TEST") as box:
        main = finish(meaning(d, sentence))
    for fact in d.granted:
        d.k.believe(fact)
    d.say_beside(box.variables, box.conditions)
    conditions = [*box.conditions, *d.question.required]
    return Posed(d, main, one(d.k, existential(d.k, box.variables, main, conditions)))


def concluded(d: Draft, verdict: Verdict, message: Message) -> Outcome:
    grounds, granted = d.question.grounds if verdict.answers else (), d.granted

    def support() -> list[Node]:
        return [*chain(*grounds), *[node for node in verdict.support if node not in granted]]

    is_later = any(isinstance(one, (Later, LaterProof)) for one in (*grounds, *verdict.proofs[:1]))
    proof: Sequence[Node] = Later(support) if is_later else support()
    nodes: Sequence[Node] = Later(partial(facts_of, verdict)) if is_later else facts_of(verdict)
    is_open = verdict.truth is None or (verdict.truth and d.question.wanted)
    if verdict.bounded and is_open:
        d.remark(Message("ENDLESS"))
    for one_side, other in verdict.conflicts[:1]:
        d.remark(Message("CONTRADICTORY"))
        proof = proof or [*one_side.support, *other.support]
        message = message.plus(FOR=one_side.support, AGAINST=other.support)
    return Outcome(message, verdict.truth, proof, nodes)


def not_known(d: Draft) -> Message:
    """ "I don't know", with a note on any words that matched nothing."""
    if words := sources.unmatched_words(d):
        d.remark(Message("UNMATCHED", WORDS=words))
    return Message("UNKNOWN")
