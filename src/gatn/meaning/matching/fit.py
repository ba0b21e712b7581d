"""Whether a proposition fits the sources as it stands.

A graph may say which country a firm is in, and not which a person is. Then "Who is in Peru?" has a
known frame, but to find nobody shows nothing.
"""

from __future__ import annotations

from collections.abc import Sequence

from gatn.meaning.formulas import Formula, any_of, existential, one
from gatn.meaning.frames import frame_of
from gatn.meaning.knowledge import Knowledge, is_individual
from gatn.meaning.matching.ends import Ends, classes_of, is_bounded
from gatn.meaning.matching.parties import TIMES, is_we, parties_of, placed
from gatn.meaning.things import says_whole
from semnet import Node
from semnet.nodes import Term

#: All that "there is something" says.
_EXISTING = (("AGENT", None), ("TENSE", "present"), ("VERB", "be"))


def fits(k: Knowledge, ends: Ends, node: Node) -> bool:
    frame = frame_of(k.arcs(node))
    if frame == _EXISTING or k.frames.is_told(frame):
        return True
    is_vague = any(at in TIMES or k.end(end, "DET") == "where" for at, end in k.arcs(node))
    if not (k.frames.is_known(frame) or is_vague):
        return False
    is_noun = [label for label, word in frame if word is None] == ["MEMBER"]
    return (is_noun and k.frames.is_complete(frame)) or has_any(k, ends, node)


def has_any(k: Knowledge, ends: Ends, node: Node) -> bool:
    """Whether it is true of any things of the kinds that it speaks of."""
    parties = [one for one in parties_of(k, node) if not is_we(k, one.term)]
    general = {party[:2]: k.variable() for party in parties}
    arcs = tuple([(placed(k, at, end), general.get((at, end), end)) for at, end in k.arcs(node)])
    conditions = []
    for label, x, _, time in parties:
        value = k.end(x, "AMOUNT") if is_bounded(k, x) else x
        if type(value) is not Node:
            is_possible = not ends.at(arcs, label).kinds.isdisjoint(ends.kinds_of(value))
            if not (is_possible or (time and label in TIMES)):
                return False
        elif nouns := _nouns(k, ends, node, x):
            y = general[label, x]
            conditions.append(any_of(k, [k.node(MEMBER=y, CLASS=noun) for noun in nouns]))
        elif k.frames.has_thing(x) and (label != "OF" or _is_a_class(k, x)):
            # With no class to go by, it must itself be in some such fact.
            own = [(at, x if at == label else end) for at, end in arcs]
            if not _is_ever_true(k, own, []):
                return False
    return _is_ever_true(k, arcs, conditions)


def _is_a_class(k: Knowledge, x: Term) -> bool:
    return k.frames.has_word("CLASS", str(k.end(x, "NAME")).lower())


def _nouns(k: Knowledge, ends: Ends, node: Node, x: Term) -> list[str]:
    """A thing is of the kind if it has one of these."""
    if named := [x] if is_individual(x) else ends.named(x):
        return [noun for thing in named for noun in classes_of(k, thing)]
    sort = k.end(x, "SORT")
    is_its_noun = k.end(node, "MEMBER") is x and sort in k.ends(node, "CLASS")
    is_any = is_its_noun or (says_whole(k, x) and not k.has(x, "MEMBER-"))
    return [sort] if k.frames.has_word("CLASS", sort) and not is_any else []


def _is_ever_true(k: Knowledge, arcs: Sequence[tuple[str, Term]], conditions: Formula) -> bool:
    """A source has a date or a year, where a question may have "before"."""
    forms = [[(to if at in TIMES else at, end) for at, end in arcs] for to in ("TIME", "YEAR")]
    for node in dict.fromkeys([k.node(*form) for form in (arcs, *forms)]):
        bound = k.free_variables(one(k, [node, *conditions]))
        if k.instances(one(k, existential(k, [*bound], [node], conditions))):
            return True
    return False
