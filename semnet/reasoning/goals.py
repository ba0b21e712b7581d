"""Goals, their tables of answers, and how stored facts and conclusions fit them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple, TypeAlias

from semnet.arcs import ArcTable
from semnet.nodes import Node, Pairs, Term, is_variable
from semnet.paths import Trail, passed
from semnet.reasoning.clauses import Bindings, Either, Universal
from semnet.reasoning.index import Slot
from semnet.reasoning.relations import Local, Step

Values: TypeAlias = tuple[Term, ...]

_SLOTS: list[Slot] = []


class Goal(NamedTuple):
    #: Whether a literal is to hold, or the condition that is asked.
    kind: bool | Either | Universal
    arcs: Pairs
    #: Whether it is to be proved without contraposition.
    is_direct: bool = False
    step: Step | None = None
    #: Whether a negative literal may hold because the positive one fails.
    by_failure: bool = False


class Way(NamedTuple):
    """One derivation. A Table among the premises stands for its having no answer."""

    holds: bool
    arcs: Pairs
    by: Node | None
    premises: Sequence[Answer | Table]
    is_supposed: bool = False


class Answer:
    """It is certain once it has a `way`. Till then `doubtful` has those that rest on failure."""

    __slots__ = ("doubtful", "values", "way")

    def __init__(self, values: Values, way: Way | None = None) -> None:
        self.values = values
        self.way = way
        self.doubtful: list[Way] = []


class Table:
    __slots__ = ("answers", "goal", "is_derived", "is_settled", "slots", "waiting")

    def __init__(self, goal: Goal) -> None:
        self.goal = goal
        self.slots = tuple(dict.fromkeys([term for _, term in goal.arcs if type(term) is Slot]))
        self.answers: dict[Values, Answer] = {}
        #: The work that goes on with each answer.
        self.waiting: list[Any] = []
        #: Whether any clause works on it. If not, it has all its answers from the start.
        self.is_derived = False
        #: Whether it has no slots and a certain answer, so that more work would add nothing.
        self.is_settled = False


def abstracted(arcs: Pairs, bound: Bindings) -> tuple[Pairs, list[Term]]:
    """A condition's arcs as a goal's, and the variables that its slots stand for."""
    goal: list[tuple[str, Term]] = []
    unbound: list[Term] = []
    for label, term in arcs:
        if type(term) is Local:
            if term in bound:
                term = bound[term]
            else:
                if term not in unbound:
                    unbound.append(term)
                    if len(unbound) > len(_SLOTS):
                        _SLOTS.append(Slot())
                term = _SLOTS[unbound.index(term)]
        goal.append((label, term))
    return tuple(goal), unbound


def pairings(holds: bool, goal: Pairs, head: Pairs) -> Iterator[Sequence[tuple[Term, Term]]]:
    """Each way to pair terms of a goal with terms of a conclusion that have the same label."""
    if holds:
        return product(*[[(mine, its) for at, its in head if at == label] for label, mine in goal])
    return product(*[[(mine, its) for at, mine in goal if at == label] for label, its in head])


def unified(pairing: Sequence[tuple[Term, Term]], given: Bindings) -> Bindings | None:
    """What a goal's constants make of a conclusion's variables, if they fit it."""
    bound = dict(given)
    for mine, its in pairing:
        if type(mine) is not Slot and (
            bound.setdefault(its, mine) if type(its) is Local else its
        ) != (mine):
            return None
    return bound


def breadth(table: ArcTable, goal: Pairs) -> Collection[Term]:
    """The fewest nodes among which are all the stored facts for a goal."""
    best: Collection[Term] | None = None
    for label, term in goal:
        some = table.starts(label) if type(term) is Slot else table.reach(term, label + "-")
        if best is None or len(some) < len(best):
            best = some
            if not some:
                break
    return best or ()


def stored(table: ArcTable, goal: Pairs, slots: Values) -> Iterator[tuple[Values, Way]]:
    """The believed facts that have a goal's arcs."""
    if not (candidates := breadth(table, goal)):
        return
    open_arcs = [pair for pair in goal if type(pair[1]) is Slot]
    known = [pair for pair in goal if type(pair[1]) is not Slot]
    plain = [pair for pair in known if pair[0] not in table.defined]
    # Walking back once from the goal is cheaper than walking on from each fact.
    reached = [table.trails((t,), at + "-") for at, t in known if at in table.defined]
    for fact in candidates:
        if not _is_fact_with(table, fact, plain) or any(fact not in some for some in reached):
            continue
        assert type(fact) is Node
        on_the_way = [node for trails in reached for node in passed(trails[fact])[::-1]]
        for ends in product(*[_ends(table, fact, label) for label, _ in open_arcs]):
            values: Bindings = {}
            links = on_the_way
            for (_, slot), (end, trail) in zip(open_arcs, ends, strict=True):
                if values.setdefault(slot, end) != end:
                    break
                links = [*links, *passed(trail)] if trail else links
            else:
                way = Way(True, table.pairs(fact), fact, ())
                if links:
                    facts = [way, *[Way(True, table.pairs(node), node, ()) for node in links]]
                    said = tuple([(label, values.get(term, term)) for label, term in goal])
                    way = Way(True, said, None, [Answer((), one) for one in facts])
                yield tuple([values[slot] for slot in slots]), way


def _is_fact_with(table: ArcTable, term: Term, arcs: Iterable[tuple[str, Term]]) -> bool:
    if type(term) is not Node or not term._believed or term._rule:
        return False
    for label, end in arcs:
        if not table.has(term, label, end):
            return False
    return not (term._open and any(is_variable(end) for _, end in table.pairs(term)))


def _ends(table: ArcTable, fact: Node, label: str) -> Iterable[tuple[Term, Trail]]:
    if label in table.defined:
        return table.trails((fact,), label).items()
    return [(end, None) for end in table.ends(fact, label)]
