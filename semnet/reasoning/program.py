"""The clauses of the believed rules, and those that give SUBCLASS its meaning."""

from __future__ import annotations

from collections import Counter

from semnet.contents import Contents
from semnet.errors import NetworkError
from semnet.nodes import Node
from semnet.reasoning.clauses import Clause, Prove
from semnet.reasoning.formulas import read
from semnet.reasoning.index import Index
from semnet.reasoning.relations import Local, Step
from semnet.reasoning.rulebook import Rulebook
from semnet.reasoning.shapes import free_variables
from semnet.reasoning.translation import Translator


def _subclass_axioms() -> Index:
    x, a, b, c = Local(), Local(), Local(), Local()

    def member(holds: bool, of: Local) -> Prove:
        return Prove(holds, (("CLASS", of), ("MEMBER", x)))

    def subclass(lower: Local, upper: Local) -> Prove:
        return Prove(True, (("SUBCLASS", lower), ("SUPERCLASS", upper)))

    link = subclass(a, b)._replace(step=Step("SUBCLASS", "SUPERCLASS"))
    return Index(
        [
            Clause(True, member(True, b).arcs, (member(True, a), link)),
            Clause(False, member(False, a).arcs, (link, member(False, b)), None, True),
            Clause(True, subclass(a, c).arcs, (subclass(a, b), subclass(b, c))).recognised(),
        ]
    )


_SUBCLASS_AXIOMS = _subclass_axioms()


class Program:
    """Kept in step with the network. A rule is translated when a question first needs any."""

    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self._index = Index()
        self._rules: dict[Node, tuple[list[Clause], Translator]] = {}
        self._book = Rulebook([])
        #: How many rules conclude an "or", and have a variable at each label.
        self.choices = 0
        self.labels: Counter[str] = Counter()

    def book(self) -> Rulebook:
        changed = self._contents.changed_rules
        for rule in list(changed):
            if rule._believed and rule not in self._rules:
                self._add(rule)
            elif rule in self._rules and not rule._believed:
                self._remove(rule)
            del changed[rule]
        has_subclasses = self._contents.table.starts("SUBCLASS")
        indexes = [self._index, _SUBCLASS_AXIOMS] if has_subclasses else [self._index]
        if indexes != self._book.indexes:
            self._book = Rulebook(indexes)
        return self._book

    def _add(self, rule: Node) -> None:
        table = self._contents.table
        if free_variables(table, rule):
            return  # only a part of a rule
        translator = Translator(table, rule)
        try:
            clauses = translator.clauses(read(table, rule), {}, rule)
        except NetworkError as error:
            raise NetworkError(f"{error}; retract {rule}") from None
        self._rules[rule] = clauses, translator
        self._count(translator, 1)
        for clause in clauses:
            self._index.add(clause.recognised())

    def _remove(self, rule: Node) -> None:
        clauses, translator = self._rules.pop(rule)
        self._count(translator, -1)
        for clause in clauses:
            self._index.remove(clause)

    def _count(self, translator: Translator, change: int) -> None:
        self._book = Rulebook([])
        self.choices += change * translator.has_choice
        for label in translator.labels:
            self.labels[label] += change
