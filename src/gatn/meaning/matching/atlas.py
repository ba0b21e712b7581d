"""The kinds of thing that the sources have, and the steps that their properties make."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import cached_property
from weakref import WeakKeyDictionary

from gatn.meaning.frames import CONTENT
from semnet import Network, Node
from semnet.contents import Contents
from semnet.network import contents_of, reasoner_of
from semnet.nodes import Pairs, Term
from semnet.rdf.frames import OBJECT, SUBJECT, Frame
from semnet.schema import VALUES, Kind, Link

_ROLES = ("AGENT", "OBJECT", "MEMBER", "OF", "WHICH", "FIGURE", "GROUND", "THAN")
#: The label of the end that a frame is said of, the likeliest first.
FIRSTS = ("MEMBER", "AGENT", "WHICH", "FIGURE", "OBJECT")
_KEPT: WeakKeyDictionary[Contents, dict[object, Atlas]] = WeakKeyDictionary()


class Step:
    """A property, taken from its subject to its value or else back."""

    def __init__(self, links: list[Link], is_forward: bool) -> None:
        self.frame, self.is_forward = Frame(links[0].arcs), is_forward
        self.back = self
        arcs = self.frame.arcs
        labels = {end: label for label, end in arcs}
        ends = (SUBJECT, OBJECT) if is_forward else (OBJECT, SUBJECT)
        self.near, self.far = labels[ends[0]], labels[ends[1]]
        #: The arcs that all its facts have.
        self.fixed = frozenset([arc for arc in arcs if arc[1] not in ends])
        said = [str(end) for label, end in arcs if label in (*CONTENT, "KIND") and end not in ends]
        self.words = tuple(" ".join(said).lower().split())
        self.prepositions = [one.lower() for one in (self.near, self.far) if one not in _ROLES]
        self.is_verb = any(label in ("VERB", "ACT") for label, _ in arcs)
        first = next((label for label in FIRSTS if label in (self.near, self.far)), None)
        #: Whether it starts at the end that the frame is said of.
        self.is_from_first = first == self.near
        #: The kinds that it leads to from each.
        self.moves: dict[Kind, set[Kind]] = {}
        for link in links:
            here, there = (link.subject, link.value)[:: 1 if is_forward else -1]
            self.moves.setdefault(here, set()).add(there)
        starts = sum([link.subjects if is_forward else link.values for link in links])
        #: To how many things it leads from one, on average.
        self.spread = sum([link.facts for link in links]) / max(starts, 1)

    @cached_property
    def is_reversible(self) -> bool:
        """Whether the kinds alone cannot tell which way it goes."""
        return any(there in self.moves for some in self.moves.values() for there in some)

    def leads(self, kinds: Iterable[Kind]) -> frozenset[Kind]:
        return frozenset([there for here in kinds for there in self.moves.get(here, ())])

    def between(self, here: Term, there: Term) -> Pairs:
        return self.frame.filled(*((here, there) if self.is_forward else (there, here)))


class Atlas:
    def __init__(self, network: Network) -> None:
        from semnet.rdf.survey import survey

        self._table = contents_of(network).table
        self._keys: dict[str, set[str]] = {}
        self._indexed: set[Term] = set()
        links, kinds = survey(contents_of(network), reasoner_of(network).book())
        by_frame: dict[Pairs, list[Link]] = {}
        for link in links:
            if (
                Frame(link.arcs).noun.endswith(("name", "title", "label"))
                and link.value not in VALUES
            ):
                continue  # It is only that two things are called the same.
            by_frame.setdefault(link.arcs, []).append(link)
        self.steps: list[Step] = []
        for some in by_frame.values():
            one, other = Step(some, True), Step(some, False)
            one.back, other.back = other, one
            self.steps += [one, other]
        self.kinds = frozenset(kinds.union(*[step.moves for step in self.steps]))
        #: Those that are not values.
        self.things = self.kinds.difference(VALUES)
        self.nouns = sorted({noun for kind in self.things for noun in kind})

    def with_words(self, words: Iterable[str]) -> list[Node]:
        """The things of the sources that have all these words in a name."""
        self._index()
        keys = [self._keys.get(word, set()) for word in words]
        found = [
            x for key in sorted(set.intersection(*keys)) for x in self._table.ends(key, "KEY-")
        ]
        return [x for x in dict.fromkeys(found) if type(x) is Node and self._table.leaves(x, "IRI")]

    def _index(self) -> None:
        """A service's names come with each sentence."""
        for key in self._table.starts("KEY-") - self._indexed:  # type: ignore[operator]
            words = parts_of(key)
            for word in (*words, "".join(words)):
                self._keys.setdefault(word, set()).add(key)
            self._indexed.add(key)


def heads_of(kinds: Iterable[Kind]) -> list[str]:
    """The last word of each of their nouns."""
    return sorted({noun.split()[-1].lower() for kind in kinds for noun in kind})


def parts_of(name: str) -> list[str]:
    """Without case, accents or marks."""
    if not name.isascii():
        name = "".join(
            [c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c)]
        )
    return re.findall(r"[^\W_]+", name.upper())


def atlas_of(network: Network) -> Atlas:
    """It is kept for as long as the same sources are there."""
    contents = contents_of(network)
    kept, table = _KEPT.setdefault(contents, {}), contents.table
    key = (*table.starts("LOAD"), len(contents.source.links()) if contents.source else None)
    if key not in kept:
        for old in list(kept)[1:]:  # The first may be that without a load for one question.
            del kept[old]
        kept[key] = Atlas(network)
    return kept[key]
