"""The things in a proposition, and the words that it has for what links them."""

from __future__ import annotations

from datetime import date
from typing import NamedTuple

from gatn.meaning.frames import CONTENT, frame_of
from gatn.meaning.knowledge import Knowledge, is_variable
from gatn.meaning.matching.bridges import Letter
from gatn.meaning.matching.likeness import Thesaurus
from gatn.meaning.times import is_year
from semnet import Node
from semnet.nodes import Term

TIMES = ("TIME", "YEAR", "BEFORE", "AFTER", "WHEN")
_WITHIN = ("TIME", "YEAR", "WHEN", "IN", "ON", "FROM", "DURING")
#: The labels that are no prepositions, in the order of their parties.
_ROLES = ("MEMBER", "AGENT", "WHICH", "FIGURE", "OBJECT", "OF", "THAN", "GROUND")


class Party(NamedTuple):
    label: str
    term: Term
    #: What stands for it in a Bridge: a Letter, unless it is a given time or "we".
    own: Term
    #: For a time: IN, BEFORE or AFTER.
    time: str = ""

    def preposition(self, k: Knowledge, node: Node) -> str:
        if k.end(self.term, "DET") == "where":
            return "where"
        if self.time or self.label in _ROLES:
            return k.end(node, "RELATION") if self.label == "GROUND" and not self.time else ""
        return self.label.lower()


def parties_of(k: Knowledge, node: Node) -> list[Party]:
    """The one that it is said of comes first, and times last."""
    found = []
    for label, term in k.arcs(node):
        if frame_of(((label, term),)) == ((label, None),):
            time = _time(k, node, label, term)
            is_given = (time and not is_variable(term)) or is_we(k, term)
            found.append(Party(label, term, term if is_given else Letter(), time))
    if isinstance(k.end(node, "TIME"), date):  # It has its year too.
        found = [one for one in found if one.label != "YEAR"]
    order = {label: at for at, label in enumerate(_ROLES)}
    return sorted(found, key=lambda one: (bool(one.time), order.get(one.label, len(order))))


def _time(k: Knowledge, node: Node, label: str, term: Term) -> str:
    """To look after someone is not to look at a later time."""
    is_time = label in TIMES and (type(term) is not Node or k.end(term, "DET") == "when")
    if not (is_time or is_year(term) or isinstance(term, date)):
        return ""
    link = str(k.end(node, "RELATION")).upper() if label == "GROUND" else label
    return "IN" if link in _WITHIN else link if link in TIMES else ""


def is_we(k: Knowledge, term: Term) -> bool:
    """Whoever owns the graph, who is in none of its facts."""
    return bool(k.end(term, "SPEAKER") == "we")


def placed(k: Knowledge, label: str, term: Term) -> str:
    """ "Where" is tried as several prepositions, of which a source is likeliest to have "in"."""
    return "IN" if label == "AT" and k.end(term, "DET") == "where" else label


def words_of(k: Knowledge, thesaurus: Thesaurus, node: Node) -> tuple[str, ...]:
    """Those that say more than that the things have to do with each other."""
    parties = parties_of(k, node)
    empty = ["EMPTY-LINK", *["OWNING" for one in parties if is_we(k, one.term)]]

    def telling(words: list[str]) -> list[str]:
        return [one for one in words if not any(thesaurus.is_marked(one, mark) for mark in empty)]

    said = telling([str(word) for label in CONTENT if (word := k.end(node, label))])
    links = [one.label.lower() for one in parties if not (one.time or one.label in _ROLES)]
    if k.has(node, "EXCEEDING"):
        return (k.words.comparative(said[0]),)
    # The thesaurus may have them as one: look after, come out.
    for whole in (" ".join([*said, *links[:1]]), " ".join(said)) if said else ():
        if thesaurus.synonyms(whole):
            return (whole,)
    return tuple(" ".join(said or telling(links)).split())
