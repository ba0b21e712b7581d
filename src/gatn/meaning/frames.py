"""Which kinds of fact are known at all, and which kinds a source has all of.

A frame is a proposition's labels and fixed words: AGENT, the VERB "border", OBJECT. A fact has
every frame that is a part of its own. A loaded graph or a service is complete for the frames of its
own facts, and for nothing else, so loading a city changes no answer about tenants.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple, TypeAlias

from semnet import Node
from semnet.contents import Contents
from semnet.nodes import Pairs, Term, age
from semnet.schema import GLOSSARY

#: Each label with its word, or with None where anything may stand.
Frame: TypeAlias = tuple[tuple[str, str | None], ...]

#: The labels whose words say what kind of fact it is, the most telling first.
CONTENT = (
    *("VERB", "ACT", "CLASS", "ADJ", "RELATION"),
    *("SCALE", "EXCEEDING", "MATCHING", "LACKING", "MANNER"),
)
_FIXED = frozenset((*CONTENT, "DEGREE", "QUANTITY", "KIND", "TENSE", "ASPECT", "MODAL"))
_WORDING = ("DEFINITE", "IMPLIED")
_INSIDE_A_CONDITION = ("ARG", "WHERE", "LESS", "MORE", "EQUAL", "TO")


def frame_of(arcs: Pairs) -> Frame:
    return tuple(
        [
            (label, end if label in _FIXED and type(end) is str else None)
            for label, end in arcs
            if label not in _WORDING
        ]
    )


class _Rule(NamedTuple):
    conditions: list[Frame]
    #: A source's rule, or one that only spells out a word, adds nothing that the source lacks.
    is_told: bool


class Frames:
    def __init__(self, contents: Contents, misfits: Collection[Frame] = ()) -> None:
        """A source has the `misfits`, but not for the things that the sentence speaks of."""
        self._misfits = misfits
        self._contents = contents
        self._table = contents.table
        self._ends = contents.table.ends
        #: What is younger than this came with the sentence in hand.
        self._age = len(contents.table.terms)
        self._complete: dict[Frame, bool] = {}
        #: Whether there is a source at all. It only spares a search that would find nothing.
        self.has_any = bool(contents.table.starts("IRI"))
        #: Whether a graph's classes and properties are things, for a question about them.
        self.has_terms = GLOSSARY + "Class" in contents.table.terms

    def is_old(self, node: Term) -> bool:
        return age(node) < self._age

    def is_known(self, frame: Frame) -> bool:
        """Whether a belief, a rule or a source had it before this sentence."""
        return any(
            self.is_old(node) and (node._believed or self._table.is_target(node))
            for node in self._holders(frame)
        )

    def is_complete(self, frame: Frame) -> bool:
        """Whether a source has it, or only rules conclude it and their conditions are complete."""
        if not self.has_any or frame in self._misfits:
            return False
        if frame not in self._complete:
            self._settle(frame)
        return self._complete[frame] and not self._is_left_open(frame)

    def is_told(self, frame: Frame) -> bool:
        """Whether a rule that was told concludes it."""
        holders = self._holders(frame, is_open=True)
        return any(rule.is_told for node in holders for rule in self._giving(node))

    def is_matched(self, frame: Frame) -> bool:
        """Whether it is a question's, which stands for others of a source's."""
        is_any = bool(self._table.starts("MATCHED"))
        return is_any and any(map(self._is_matched, self._holders(frame, is_open=True)))

    def has_word(self, label: str, word: Term) -> bool:
        """Whether a source is complete for a noun (CLASS), a VERB or an ADJ."""
        return type(word) is str and self.is_complete(((label, word),))

    def has_thing(self, term: Term) -> bool:
        """Whether an individual comes from a source, or is "we", who own it."""
        ends = self._ends
        return bool(ends(term, "IRI") or ends(term, "TEXT") or "we" in ends(term, "SPEAKER"))

    def has_name(self, key: Term) -> bool:
        """Whether a source's name is this one, or starts with it."""
        bearers = (x for label in ("KEY-", "OPENS-") for x in self._ends(key, label))
        return any(map(self.has_thing, bearers))

    def _is_left_open(self, frame: Frame) -> bool:
        """ "Ann or Bob manages Eve" adds a fact, though no answer can say which."""
        return len(frame) > 1 and any(set(frame) <= choice for choice in self._choices)

    @cached_property
    def _choices(self) -> list[set[tuple[str, str | None]]]:
        ends = self._ends
        believed = [one for one in ends(1, "MIN-") if type(one) is Node and one._believed]
        told = [one for one in believed if len(ends(one, "ARG")) > 1]
        return [set(frame) for frame in self._frames_in(told)]

    def _holders(self, frame: Frame, is_open: bool = False) -> Iterator[Node]:
        """The nodes that have a frame, oldest first; or only those with a variable."""
        table, ends = self._table, self._ends
        lists = [table.starts(at) if word is None else ends(word, at + "-") for at, word in frame]
        for node in min(lists, key=len):
            if (
                type(node) is Node
                and (node._open or not is_open)
                and all(
                    ends(node, at) if word is None else table.has(node, at, word)
                    for at, word in frame
                )
            ):
                yield node

    def _settle(self, goal: Frame) -> None:
        """Rules may be recursive, so the frames that a goal rests on are settled together."""
        settled, pending = self._complete, [goal]
        rules: dict[Frame, list[_Rule]] = {}
        candidates = []
        for frame in pending:
            if frame in settled or frame in rules:
                continue
            if any(map(self._is_from_source, self._holders(frame))):
                settled[frame] = True
                continue
            rules[frame] = [one for node in self._holders(frame) for one in self._giving(node)]
            if any(node._believed for node in self._holders(frame)):
                rules[frame] = _untold(rules[frame])
            else:
                candidates.append(frame)
            pending += [one for rule in rules[frame] for one in rule.conditions]
        # What a source says in other words, as "in" for "located in", is the source's own.
        own = {frame for frame, is_complete in settled.items() if is_complete}
        own = _reached(own, {frame: _untold(giving) for frame, giving in rules.items()})
        while True:
            reached = _reached(own, {frame: rules[frame] for frame in candidates})
            sound = [
                frame
                for frame in candidates
                if frame in reached
                and all(reached.issuperset(one.conditions) for one in rules[frame] if one.is_told)
            ]
            if len(sound) == len(candidates):
                break
            candidates = sound
        settled.update({frame: frame in reached for frame in rules})

    def _is_from_source(self, fact: Node) -> bool:
        """A file that was saved from told facts has their things, which get no IRI."""
        if self._ends(fact, "OFFERS-"):  # A knowledge base may be opened without its service.
            return self._contents.source is not None
        if self._is_matched(fact):
            return True
        is_loaded = fact._believed and self._is_loaded(fact)
        return is_loaded and any(self._ends(end, "IRI") for _, end in self._table.pairs(fact))

    def _is_matched(self, node: Node) -> bool:
        ends = self._ends
        return any(
            ends(one, "MATCHED") for rule in ends(node, "CQ-") for one in ends(rule, "GRANTED-")
        )

    def _is_loaded(self, node: Node) -> bool:
        return any(node.number in made and node.number not in told for made, told in self._loads)

    @cached_property
    def _loads(self) -> list[tuple[range, set[int]]]:
        from semnet.rdf import ledger

        loads = ledger.loads(self._contents).values()
        return [(range(load.first, load.last + 1), set(load.told)) for load in loads]

    def _giving(self, node: Node) -> Iterator[_Rule]:
        """The believed rules that conclude a node, perhaps beside others."""
        ends, wholes = self._ends, list[Term]([node])
        for whole in wholes:
            wholes += [above for above in ends(whole, "ARG-") if 0 not in ends(above, "MAX")]
            for rule in ends(whole, "CQ-"):
                if type(rule) is Node and rule._believed:
                    is_wording = ends(rule, "GRANTED-") or ends(node, "IMPLIED")
                    is_told = not (is_wording or self._is_loaded(rule))
                    given = [*ends(rule, "&ANT"), *ends(rule, "ANT")]
                    yield _Rule(list(self._frames_in(given)), is_told)

    def _frames_in(self, conditions: Iterable[Term]) -> Iterator[Frame]:
        ends, pending = self._ends, list(conditions)
        for node in pending:
            if any(ends(node, label) for label in ("MIN", "WHERE", "LESS", "EQUAL")):
                inner = [end for label in _INSIDE_A_CONDITION for end in ends(node, label)]
                pending += [end for end in inner if type(end) is Node and end.kind == "M"]
            elif not ends(node, "PRESUMED"):
                yield frame_of(self._table.pairs(node))


def _untold(rules: list[_Rule]) -> list[_Rule]:
    return [rule for rule in rules if not rule.is_told]


def _reached(given: set[Frame], rules: dict[Frame, list[_Rule]]) -> set[Frame]:
    """The frames that rules lead to from some others."""
    reached, size = set(given), -1
    while size < len(reached):
        size = len(reached)
        for frame in reversed(rules):
            if any(one.conditions and reached.issuperset(one.conditions) for one in rules[frame]):
                reached.add(frame)
    return reached
