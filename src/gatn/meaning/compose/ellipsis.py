"""A verb phrase or a noun that was left out, filled in from the last verb phrase."""

from __future__ import annotations

from dataclasses import replace

from gatn.meaning.compose import clauses
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula
from gatn.meaning.messages import Refusal
from gatn.meaning.phrases import Do, NounPhrase, Role, Roles, all_words, walk
from semnet import Node
from semnet.nodes import Term

_NEVER_ECHOED = ("TENSE", "MODAL", "SEQUENCE", "BEFORE", "AFTER", "BECAUSE")


async def doing_the_same(d: Draft, x: Term, verb: Do) -> Formula:
    """So does Mary."""
    earlier, d.is_echo = d.predicate, True
    if earlier is None or not _can_be_echoed(d, earlier):
        raise Refusal("NO-VERB", [at for role in verb.roles for at in role.words])
    kept = [role for role in earlier.roles if not _is_replaced(role, verb.roles)]
    # The numbers of the earlier words may be those of another sentence.
    used, d.used = d.used, set()
    formula = await clauses.predication(d, x, Do(earlier.label, verb.roles.plus(*kept)))
    d.used = used | (d.used & all_words(verb))
    return formula


def _can_be_echoed(d: Draft, verb: Do) -> bool:
    """A question cannot, and the things of one are gone."""
    phrases = [one for one in walk(verb) if isinstance(one, NounPhrase)]
    things = [one.value for one in phrases if type(one.value) is Node]
    return all(one.kind != "WH" for one in phrases) and all(x in d.k.network for x in things)


def _is_replaced(role: Role, own: Roles) -> bool:
    is_perfect = role.label == "ASPECT" and role.value != "progressive"
    return is_perfect or role.label in _NEVER_ECHOED or own.has(role.label)


def with_noun_for_one(d: Draft, verb: Do) -> Do:
    """John owns a red car. Bill owns a blue one."""
    one = verb.roles.phrase("OBJECT")
    is_number = one.kind == "VALUE" and one.value == 1 and not one.determiner
    if d.predicate is None or not (one.head == "one" or is_number):
        return verb
    if not (earlier := d.predicate.roles.phrase("OBJECT")).is_description:
        return verb
    if is_number:
        one = NounPhrase("SOME", determiner="a", words=one.words)
    return replace(verb, roles=verb.roles.replacing("OBJECT", replace(one, head=earlier.head)))
