"""A part of a name, or a name that is spelt with other marks."""

from __future__ import annotations

from collections.abc import Iterator

from gatn.meaning.draft import Draft
from gatn.meaning.knowledge import Knowledge
from gatn.meaning.matching.atlas import parts_of
from gatn.meaning.matching.bridges import Naming
from gatn.meaning.matching.ends import classes_of
from gatn.meaning.matching.paths import Finder
from gatn.meaning.phrases import NounPhrase, walk
from gatn.meaning.reference.bearers import bearers
from semnet import Node


def namings(d: Draft, finder: Finder, unfit: list[Node]) -> Iterator[Naming]:
    """For the names that are new, or only a family name that does not fit as a text."""
    k = d.k
    for phrase in walk(d.utterance):
        if not (isinstance(phrase, NounPhrase) and phrase.kind == "NAME"):
            continue
        known = bearers(k, phrase.key)
        uses = [node for node in d.propositions if any(end in known for _, end in k.arcs(node))]
        old = [x for x in known if k.frames.is_old(x)]
        is_misused = not uses or any(node in unfit for node in uses)
        if old and not (is_misused and all(_is_part_of_a_name(k, x) for x in old)):
            continue
        if things := _fitting(finder, phrase.head):
            # All who are called Holt are meant, but only one Holt was born in Leith.
            is_tie = len(things) > 1 and not (old and not uses)
            yield Naming(phrase.key, phrase.head.strip('"'), things, is_tie)


def _is_part_of_a_name(k: Knowledge, x: Node) -> bool:
    nouns = [k.end(fact, "CLASS") for fact in k.beliefs(MEMBER=x)]
    return k.has(x, "TEXT") and bool(nouns) and all(str(noun).endswith("name") for noun in nouns)


def _fitting(finder: Finder, name: str) -> list[Node]:
    """Those with the very name come alone. A word at either end may be a thing's class."""
    k, with_words = finder.k, finder.atlas.with_words
    if not (words := parts_of(name)):
        return []
    found = with_words(words) or with_words(["".join(words)])
    for noun, rest in ((words[-1], words[:-1]), (words[0], words[1:])) if words[1:] else ():
        nouns = {x: " ".join(classes_of(k, x)).split() for x in ([] if found else with_words(rest))}
        found = found or [x for x in nouns if finder.thesaurus.best(noun, nouns[x])]
    whole = "".join(words)
    spelt = [x for x in found if whole in ["".join(parts_of(str(one))) for one in k.ends(x, "KEY")]]
    # Niels Bohr is Niels Henrik Bohr, and not Aage Niels Bohr.
    names = {x: parts_of(str(k.end(x, "NAME"))) for x in found}
    ends = [x for x, its in names.items() if its[:1] + its[-1:] == [words[0], words[-1]]]
    return spelt or ends or found
