"""Which parts of a question a source can answer, and when finding nothing means "none"."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice

from gatn.meaning.draft import Draft
from gatn.meaning.frames import CONTENT, Frame, frame_of
from gatn.meaning.knowledge import Knowledge, is_individual
from gatn.meaning.phrases import NounPhrase, Phrase, walk
from gatn.meaning.reference.bearers import bearers
from gatn.meaning.things import noun_of
from semnet import Node
from semnet.nodes import Term

#: The attempt in which told facts are ranked and summed as a source's would be.
AS_TOLD = "AS-TOLD"


def is_listed(d: Draft, noun: Term) -> bool:
    """Whether a question may go through all that a noun is true of."""
    if d.asking is None:
        return False
    return d.k.in_use(noun) if d.attempt == AS_TOLD else d.k.frames.has_word("CLASS", noun)


def names_listed(d: Draft, name: NounPhrase) -> bool:
    """Whether a question has the name of a source's thing."""
    if d.asking is None or name.kind != "NAME" or not d.k.frames.has_any:
        return False
    return any(map(d.k.frames.has_thing, bearers(d.k, name.key)))


def speaks_of_listed(d: Draft, phrase: Phrase) -> bool:
    """Whether a part of a question has such a noun or name. There "the" means any that fit."""
    if d.asking is None or not (d.k.frames.has_any or d.attempt == AS_TOLD):
        return False
    return d.attempt == AS_TOLD or any(
        names_listed(d, one) or is_listed(d, one.head) or is_listed_thing(d, one.value)
        for one in walk(phrase)
        if isinstance(one, NounPhrase)
    )


def is_listed_thing(d: Draft, x: Term) -> bool:
    return type(x) is Node and (d.k.frames.has_thing(x) or is_listed(d, noun_of(d.k, x)))


def are_complete(k: Knowledge, propositions: Sequence[Node]) -> bool:
    """Whether the sources have all there is to know of them, and of the things in them."""
    return bool(propositions) and all(
        k.frames.is_complete(frame_of(arcs := k.arcs(node)))
        and are_from_sources(k, [end for _, end in arcs])
        and not _has_deeds_there(k, node)
        for node in propositions
    )


def is_complete(d: Draft) -> bool:
    """Whether a question that finds nothing has the answer "none"."""
    is_covered = are_complete(d.k, d.propositions) and are_from_sources(d.k, d.mentions.in_order)
    return is_covered and not d.question.is_unsettled


def _has_deeds_there(k: Knowledge, node: Node) -> bool:
    """One who works in Sales may well be said to be in Sales, though no fact has just that form."""
    relation, place = k.end(node, "RELATION"), k.end(node, "GROUND")
    if not (type(relation) is str and is_individual(place)):
        return False
    deeds = (one for one in k.beliefs((relation.upper(), place)) if k.has(one, "AGENT"))
    return any(
        not k.follows(FIGURE=k.end(one, "AGENT"), RELATION=relation, GROUND=place)
        for one in islice(deeds, 1)
    )


def are_from_sources(k: Knowledge, terms: Iterable[Term]) -> bool:
    return all(map(k.frames.has_thing, filter(is_individual, terms)))


def unknown_frames(d: Draft) -> list[Frame]:
    frames = dict.fromkeys([frame_of(d.k.arcs(node)) for node in d.propositions])
    return [frame for frame in frames if not d.k.frames.is_known(frame)]


def strange_words(d: Draft) -> list[str]:
    """The words of a sentence that no frame has."""
    arcs = [arc for frame in unknown_frames(d) for arc in _content(frame)]
    words = [str(arc[1]) for arc in dict.fromkeys(arcs) if not d.k.frames.is_known((arc,))]
    return [word for word in words if not any(other.endswith(f" {word}") for other in words)]


def unmatched_words(d: Draft) -> list[str]:
    """The words of a question that match nothing, or else not as it joins them: "work at"."""
    if words := strange_words(d):
        return words
    for frame in unknown_frames(d):
        for word in _content(frame)[:1]:
            links = [label for label, _ in frame if d.words.feature(label, "CTGY") == "PREP"]
            odd = [label for label in links if not d.k.frames.is_known((word, (label, None)))]
            words += [f"{word[1]} {label.lower()}" for label in odd]
    return list(dict.fromkeys(words))


def _content(frame: Frame) -> Frame:
    return tuple([arc for label in CONTENT for arc in frame if arc[0] == label and arc[1]])
