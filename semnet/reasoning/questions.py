"""From a question to a verdict: true, false or unknown, with proofs and any contradictions met."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from functools import cached_property
from itertools import product
from typing import TypeAlias

from semnet.collector import without_collector
from semnet.contents import Contents
from semnet.errors import NetworkError
from semnet.journal import Transaction
from semnet.nodes import RULE_LABELS, Arcs, Node, Pattern, Term
from semnet.reasoning.clauses import Either, Prove
from semnet.reasoning.formulas import (
    Formula,
    Implies,
    Literal,
    Quantified,
    all_of,
    opposite,
    read,
    variables_of,
)
from semnet.reasoning.goals import Answer
from semnet.reasoning.inquiry import Inquiry
from semnet.reasoning.program import Program
from semnet.reasoning.proofs import Proofs
from semnet.reasoning.relations import Local
from semnet.reasoning.rulebook import Rulebook
from semnet.reasoning.shapes import filled, free_variables
from semnet.reasoning.solver import Solver
from semnet.reasoning.translation import Translator
from semnet.verdicts import Proof, Verdict, steps_of

_Found: TypeAlias = list[tuple[dict[Term, Term], Proof]]
_Conflict: TypeAlias = tuple[Proof, Proof]


class Reasoner:
    def __init__(self, contents: Contents, is_closed: bool, seconds: float) -> None:
        self._contents = contents
        self._table = contents.table
        self._program = Program(contents)
        self.is_closed = is_closed
        self._seconds = seconds

    def ask(self, asked: Node | Pattern, has_no_answer: bool = False) -> Verdict:
        """If it is known to have no answer, it may still be false, or true by cases."""
        self.check(asked)
        with without_collector():
            return _Question(self.inquiry(), self.is_closed, asked).verdict(has_no_answer)

    def conflicts(self, proofs: Sequence[Proof]) -> tuple[_Conflict, ...]:
        """Those that a little work finds among the steps of some proofs."""
        found = _Conflicts(inquiry := self.inquiry())
        with inquiry.briefly():
            for conflict in Proofs().conflicts(Solver(inquiry, self.is_closed), proofs):
                found.note(conflict)
        return found.all()

    def check(self, asked: Node | Pattern) -> None:
        if not self._table.pairs(asked):
            raise NetworkError("a question needs at least one arc")
        if any(type(label) is not str or label[-1] == "-" for label, _ in self._table.pairs(asked)):
            raise NetworkError("a question takes no path or converse arc; define a label for it")

    def against(self, told: Node) -> tuple[Node, ...] | None:
        """The beliefs from which the opposite of a fact follows, if it does."""
        if self._is_general(told) or free_variables(self._table, told):
            return None
        formula = read(self._table, told)
        is_plain = isinstance(formula, Literal) and formula.holds and not told._open
        if is_plain and not self._program.book().may_deny(self._table.pairs(told)):
            return None
        with Transaction(self._contents.journal, keep=False):
            # What is told overrules what a closed world only presumed.
            denial = _Question(self.inquiry(), False, told).denial()
            if denial and any(step.presumed for step in steps_of((denial,))):
                # The fact may itself defeat the presumption that stands against it.
                self._contents.set_belief(told, True)
                denial = _Question(self.inquiry(), False, told).denial()
        return None if denial is None else denial.support

    def conclusions(self, arcs: Arcs) -> list[Term]:
        """A node for each instance of some arcs that follows from the beliefs."""
        if not all(type(label) is str and label[-1] != "-" for label, _ in arcs):
            return []
        inquiry, found = self.inquiry(), []
        # Several targets are all needed in a rule. Elsewhere, any one will do.
        is_rule = any(label in RULE_LABELS for label, _ in arcs)
        choices = [[targets] if is_rule else [(one,) for one in targets] for _, targets in arcs]
        for targets in product(*choices):
            pattern = Pattern(zip([label for label, _ in arcs], targets, strict=True))
            question = _Question(inquiry, self.is_closed, pattern)
            for values, proof in question.answers():
                if is_rule or not isinstance(question.formula, Literal):
                    found.append(filled(self._contents, pattern, values))
                elif (step := proof.premises[0]).premises or (step.by and step.by._rule):
                    found.append(self._contents.unique(tuple(dict.fromkeys(step.arcs))))
        return found

    def book(self) -> Rulebook:
        return self._program.book()

    def inquiry(self) -> Inquiry:
        return Inquiry(self._contents, self._program, self._seconds)

    def _is_general(self, node: Node) -> bool:
        """A rule may have exceptions on record. The question that meets one reports it."""
        return bool(node._rule and self._table.ends(node, "CQ"))


class _Conflicts:
    """Each set of clashing beliefs, once."""

    def __init__(self, inquiry: Inquiry) -> None:
        self._inquiry = inquiry
        self._found: dict[frozenset[Node], _Conflict] = {}

    def note(self, conflict: _Conflict) -> None:
        steps = steps_of(conflict)
        self._found.setdefault(frozenset([step.by for step in steps if step.by]), conflict)
        self._inquiry.spend(len(steps))

    def all(self) -> tuple[_Conflict, ...]:
        return tuple(self._found.values())


class _Effort(Enum):
    """The kinds of proof, in the order in which they are tried."""

    DIRECT = auto()
    CONTRAPOSITION = auto()
    CASES = auto()


class _Question:
    def __init__(self, inquiry: Inquiry, is_closed: bool, asked: Term) -> None:
        self._inquiry = inquiry
        self._is_closed = is_closed
        self._translator = Translator(inquiry.table, "?")
        inquiry.labels = self._translator.labels
        self.formula = read(inquiry.table, asked)
        self._scope = {one: Local() for one in variables_of(inquiry.table, self.formula)}
        self._proofs = Proofs()
        self._is_undefined = False
        #: What a direct search failed to prove, with no contrapositive left to try.
        self._hopeless: set[Either] = set()

    def verdict(self, has_no_answer: bool) -> Verdict:
        if has_no_answer:
            self._hopeless.add(self._asking)
        for effort in _Effort:
            found = self._answers(effort)
            denial = None if found and self._scope else self._denial(effort)
            if found or denial:
                break
        else:
            denial = self._denial_for_lack_of_proof()
        is_bounded = self._inquiry.is_bounded
        proofs = tuple([proof for _, proof in found])
        if found and denial:
            return Verdict(None, conflicts=((proofs[0], denial),), bounded=is_bounded)
        if not (found or denial):
            return Verdict(None, bounded=is_bounded)
        proofs = (denial,) if denial else proofs
        conflicts = self._conflicts(proofs, bool(found), effort)
        answers = tuple([values for values, _ in found])
        return Verdict(bool(found), answers, proofs, conflicts, is_bounded)

    def answers(self) -> _Found:
        return next(filter(None, map(self._answers, _Effort)), [])

    def denial(self) -> Proof | None:
        """A proof that the question is false for all values, which does not rest on failure."""
        return self._denial(_Effort.CONTRAPOSITION) or self._denial(_Effort.CASES)

    def _answers(self, effort: _Effort) -> _Found:
        if self._scope and effort is not _Effort.CONTRAPOSITION:
            return []  # all its answers are wanted at once
        if effort is _Effort.CASES:
            answers = self._by_cases(self.formula)
        else:
            answers = self._solve(self._asking, self._is_closed, effort)
            self._is_undefined |= any(answer.way is None for answer in answers)
        return [
            (dict(zip(self._scope, answer.values, strict=True)), self._proofs.of(answer))
            for answer in answers
            if answer.way
        ]

    def _denial(self, effort: _Effort) -> Proof | None:
        if self._scope and effort is _Effort.DIRECT:
            return None
        if effort is _Effort.CASES:
            return self._first(self._by_cases(self._opposite))
        # A literal's conditions may hold by failure, but it must be a conclusion.
        is_closed = self._is_closed and isinstance(self._opposite, Literal)
        return self._first(self._solve(self._denying, is_closed, effort))

    @cached_property
    def _opposite(self) -> Formula:
        variables = tuple(self._scope)
        return opposite(Quantified(False, variables, self.formula) if variables else self.formula)

    @cached_property
    def _asking(self) -> Either:
        translator, formula, scope = self._translator, self.formula, self._scope
        wanted = tuple(scope.values())
        match formula:
            case Quantified(True, variables, Implies(given, _) as rule) if self._is_closed:
                # That no dog is known is no reason to agree that every dog is a fish.
                for_all_known = all_of([Quantified(False, variables, given), formula])
                by_rule = translator.universal(variables, rule, scope, by_failure=False)
                return Either(wanted, [(by_rule,), translator.body(for_all_known, scope)])
        return translator.question(formula, scope, wanted)

    @cached_property
    def _denying(self) -> Either:
        body = self._translator.body(self._opposite, {})
        stated = [one._replace(stated=True) if isinstance(one, Prove) else one for one in body]
        return Either((), [tuple(stated)])

    def _solve(self, question: Either, is_closed: bool, effort: _Effort) -> list[Answer]:
        """With a new solver, which has no work left over from a search that ended early."""
        if question in self._hopeless:
            return []
        solver = Solver(self._inquiry, is_closed)
        is_direct = effort is _Effort.DIRECT and not is_closed
        answers = solver.solve(solver.goal(question, {}, is_direct)[0])
        if not (answers or solver.has_held_back):
            self._hopeless.add(question)
        return answers

    def _first(self, answers: list[Answer]) -> Proof | None:
        return self._proofs.of(answers[0]) if answers and answers[0].way else None

    def _prove(self, formula: Formula, is_closed: bool) -> Proof | None:
        question = self._translator.question(formula, {}, ())
        return self._first(self._solve(question, is_closed, _Effort.CONTRAPOSITION))

    def _by_cases(self, claim: Formula) -> list[Answer]:
        """Suppose the opposite. That settles what holds whichever side of an "or" is true."""
        if not self._inquiry.program.choices or (self._is_closed and not self._is_undefined):
            return []
        universal = self._translator.universal((), claim, {}, by_failure=False)
        return self._solve(Either((), [(universal,)]), False, _Effort.CASES)

    def _denial_for_lack_of_proof(self) -> Proof | None:
        match self.formula:
            case Quantified(True, variables, Implies(given, then)) if not self._scope:
                # "Is every cat a fish?" deserves a no if no cat is one, even with no cat in sight.
                contrary = Quantified(True, variables, Implies(given, opposite(then)))
                if proof := self._prove(contrary, False):
                    return proof
        if not self._is_closed or self._inquiry.is_bounded or self._is_undefined:
            return None
        proof = None if self._scope else self._prove(self._opposite, True)
        return proof or Proof(False, (), presumed=True)

    def _conflicts(
        self, proofs: tuple[Proof, ...], truth: bool, effort: _Effort
    ) -> tuple[tuple[Proof, Proof], ...]:
        """Those that a little more work finds."""
        found = _Conflicts(self._inquiry)
        with self._inquiry.briefly():
            for conflict in self._proofs.conflicts(Solver(self._inquiry, self._is_closed), proofs):
                found.note(conflict)
        if effort is _Effort.DIRECT and not self._is_closed:
            with self._inquiry.briefly():
                if truth and (denial := self._denial(_Effort.CONTRAPOSITION)):
                    found.note((proofs[0], denial))
                elif not truth and (answers := self._answers(_Effort.CONTRAPOSITION)):
                    found.note((answers[0][1], proofs[0]))
        return found.all()
