"""The clauses of the believed rules, indexed by what they conclude."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from semnet.contents import Contents
from semnet.nodes import Node, Pairs, Term
from semnet.reasoning.clauses import Clause, Local, Prove
from semnet.reasoning.formulas import read
from semnet.reasoning.shapes import free_variables
from semnet.reasoning.translation import Translator

_Clauses = dict[Clause, None]
_NONE: _Clauses = {}


class Slot:
    """A place in a goal that an answer fills. The first is always SLOTS[0], and so on."""

    __slots__ = ()


class _Frame:
    """The clauses that conclude one set of labels."""

    def __init__(self) -> None:
        self.all: _Clauses = {}
        #: By label and constant. Those with a variable there are under None.
        self.by_arc: dict[tuple[str, Term], _Clauses] = {}


class Index:
    def __init__(self, clauses: Iterable[Clause] = ()) -> None:
        self._frames: tuple[dict[frozenset[str], _Frame], ...] = ({}, {})
        for clause in clauses:
            self.add(clause)

    def add(self, clause: Clause) -> None:
        frame = self._frames[clause.holds].setdefault(frozenset(dict(clause.arcs)), _Frame())
        frame.all[clause] = None
        for key in _keys(clause):
            frame.by_arc.setdefault(key, {})[clause] = None

    def remove(self, clause: Clause) -> None:
        frame = self._frames[clause.holds][frozenset(dict(clause.arcs))]
        del frame.all[clause]
        for key in _keys(clause):
            frame.by_arc[key].pop(clause, None)

    def candidates(self, holds: bool, goal: Pairs) -> tuple[list[_Clauses], bool]:
        """The clauses that may give a goal, and whether it has a value to pass on to them.

        What is true with more arcs is true with fewer, and what is false is false with more.
        """
        found: list[_Clauses] = []
        is_anchored = False
        if not (frames := self._frames[holds]):
            return found, is_anchored
        known = dict(goal)
        if not holds and len(known) < len(goal):
            once = Counter(label for label, _ in goal)
            goal = tuple([pair for pair in goal if once[pair[0]] == 1])
        for labels, frame in frames.items():
            if not (labels.issuperset(known) if holds else labels.issubset(known)):
                continue
            best, size = (frame.all, _NONE), len(frame.all)
            for pair in goal:
                if type(pair[1]) is not Slot and pair[0] in labels:
                    exact = frame.by_arc.get(pair, _NONE)
                    general = frame.by_arc.get((pair[0], None), _NONE)
                    is_anchored = is_anchored or bool(general)
                    if len(exact) + len(general) < size:
                        best, size = (exact, general), len(exact) + len(general)
            found += filter(None, best)
        return found, is_anchored


def _keys(clause: Clause) -> list[tuple[str, Term]]:
    return [(label, None if type(term) is Local else term) for label, term in clause.arcs]


def _subclass_axioms() -> Index:
    x, a, b, c = Local(), Local(), Local(), Local()

    def member(holds: bool, of: Local) -> Prove:
        return Prove(holds, (("CLASS", of), ("MEMBER", x)))

    def subclass(lower: Local, upper: Local) -> Prove:
        return Prove(True, (("SUBCLASS", lower), ("SUPERCLASS", upper)))

    link = subclass(a, b)._replace(step=("SUBCLASS", "SUPERCLASS"))
    return Index(
        [
            Clause(True, member(True, b).arcs, (member(True, a), link)),
            Clause(False, member(False, a).arcs, (link, member(False, b)), None, True),
            Clause(True, subclass(a, c).arcs, (subclass(a, b), subclass(b, c))),
        ]
    )


_SUBCLASS_AXIOMS = _subclass_axioms()


class Program:
    """Kept in step with the network. A rule is translated when a question first needs any."""

    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self._index = Index()
        self._rules: dict[Node, tuple[list[Clause], Translator]] = {}
        #: How many rules deny something, conclude an "or", and have a variable at each label.
        self.denials = self.choices = 0
        self.labels: Counter[str] = Counter()

    def indexes(self) -> list[Index]:
        changed = self._contents.changed_rules
        for rule in list(changed):
            if rule._believed and rule not in self._rules:
                self._add(rule)
            elif rule in self._rules and not rule._believed:
                self._remove(rule)
            del changed[rule]
        if self._contents.table.starts("SUBCLASS"):
            return [self._index, _SUBCLASS_AXIOMS]
        return [self._index]

    def _add(self, rule: Node) -> None:
        table = self._contents.table
        if free_variables(table, rule):
            return  # only a part of a rule
        translator = Translator(table, rule)
        clauses = translator.clauses(read(table, rule), {}, rule)
        self._rules[rule] = clauses, translator
        self._count(translator, 1)
        for clause in clauses:
            self._index.add(clause)

    def _remove(self, rule: Node) -> None:
        clauses, translator = self._rules.pop(rule)
        self._count(translator, -1)
        for clause in clauses:
            self._index.remove(clause)

    def _count(self, translator: Translator, change: int) -> None:
        self.denials += change * translator.denies
        self.choices += change * translator.has_choice
        for label in translator.labels:
            self.labels[label] += change
