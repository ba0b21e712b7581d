"""A match is a rule from a source's frames to one of the question's."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from gatn.meaning import axioms
from gatn.meaning.formulas import Formula, any_of, one
from gatn.meaning.frames import Frame
from gatn.meaning.knowledge import Knowledge
from gatn.meaning.messages import Message
from semnet import Node
from semnet.nodes import Pairs, Term

#: Conditions that all hold.
Way: TypeAlias = tuple[Pairs, ...]
_MOST_SAID = 4


class Letter:
    """A variable of a Bridge, which outlasts the nodes that it was found with."""


class Bridge(NamedTuple):
    conclusion: Pairs
    #: Any one of them will do; or, if it `is_tie`, they are as good as each other and differ.
    ways: Sequence[Way]
    is_tie: bool = False
    #: Whether it goes from step to step, as "part of" does.
    is_transitive: bool = False
    #: Whether it concludes a noun whose members are numbers.
    is_numeric: bool = False

    def each(self) -> list[Bridge]:
        return [self._replace(ways=[way], is_tie=False) for way in self.ways]


class Naming(NamedTuple):
    """What a name that nothing has is taken for."""

    key: str
    typed: str
    things: Sequence[Node]
    is_tie: bool = False

    def each(self) -> list[Naming]:
        return [self._replace(things=[x], is_tie=False) for x in self.things]


class Unit(NamedTuple):
    """A noun that is taken for the unit of a plain number."""

    noun: str
    is_tie: bool = False


Match: TypeAlias = Bridge | Naming | Unit


class Matches(NamedTuple):
    found: tuple[Match, ...] = ()
    #: The frames that the sources have, but not for such things. Of those, "none" cannot be said.
    misfits: Sequence[Frame] = ()
    #: Whether every part of the question now fits, or will once the user has settled a `tie`.
    is_whole: bool = False
    tie: Bridge | Naming | None = None

    @property
    def length(self) -> int:
        return sum([len(one.ways[0]) for one in self.found if isinstance(one, Bridge)])

    @property
    def is_direct(self) -> bool:
        """Whether it takes no path, of which another might have been meant."""
        bridges = [one for one in self.found if isinstance(one, Bridge)]
        return all(len(way) == 1 for bridge in bridges for way in bridge.ways)

    def take_effect(self, k: Knowledge) -> None:
        """Until the transaction is rolled back, and the Knowledge told to start afresh."""
        for match in self.found:
            if isinstance(match, Bridge):
                _believe(k, match)
        names = {one.key: one.things for one in self.found if isinstance(one, Naming)}
        k.afresh(names, [one.noun for one in self.found if isinstance(one, Unit)], self.misfits)

    def notes(self, k: Knowledge) -> list[Message]:
        """What is said of "a price of Y" need not be said of "a price" too."""
        heads = [dict(one.conclusion) if isinstance(one, Bridge) else {} for one in self.found]
        owned = [head.get("CLASS") for head in heads if "OF" in head]
        return [
            _note_on(k, one)
            for one, head in zip(self.found, heads, strict=True)
            if "OF" in head or head.get("CLASS", False) not in owned
        ]

    def question(self, k: Knowledge) -> Message | None:
        if isinstance(self.tie, Bridge):
            then, ways = _formulas(k, self.tie)
            return Message("WHICH-WAY", FORMULA=[then], WAYS=ways[:_MOST_SAID])
        return self.tie and Message("WHICH-ONE", NAME=self.tie.typed, VALUES=self.tie.things)


def membership(x: Term, noun: Term) -> Pairs:
    return ("MEMBER", x), ("CLASS", noun)


def _believe(k: Knowledge, bridge: Bridge) -> None:
    then, ways = _formulas(k, bridge)
    if bridge.is_numeric:
        k.node(("MATCHED-NUMBER", k.end(then, "CLASS")))
    if bridge.is_transitive:
        (x, y), z = k.free_variables(then), k.variable(LETTER="Z")
        links = [{y: z}, {x: z}]
        ways.append([k.node(*[(at, to.get(end, end)) for at, end in k.arcs(then)]) for to in links])
    for way in ways:
        bound = [x for x in k.free_variables(one(k, [then, *way])) if type(x) is Node]
        axioms.grant(k, ("MATCHED", True), bound, way, then)


def _note_on(k: Knowledge, match: Match) -> Message:
    if isinstance(match, Unit):
        return Message("NO-UNIT", NOUN=match.noun)
    if isinstance(match, Naming):
        return Message("PART-OF-NAME", NAME=match.typed, VALUES=match.things)
    then, ways = _formulas(k, match)
    said = any_of(k, [one(k, way) for way in ways[:_MOST_SAID]])
    return Message("MATCHED", FORMULA=[then], MEANING=[said], MORE=len(ways[_MOST_SAID:]))


def _formulas(k: Knowledge, bridge: Bridge) -> tuple[Node, list[Formula]]:
    def node(arcs: Pairs, names: dict[Term, Node]) -> Node:
        for _, end in arcs:
            if type(end) is Letter and end not in names:
                names[end] = k.variable(LETTER="XYZWVUTSRQ"[len(names) % 10])
        return k.node(*[(label, names.get(end, end)) for label, end in arcs])

    shared: dict[Term, Node] = {}
    then = node(bridge.conclusion, shared)
    each = [(way, dict(shared)) for way in bridge.ways]
    return then, [[node(arcs, names) for arcs in way] for way, names in each]
