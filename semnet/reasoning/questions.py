"""From a question to a verdict: true, false or unknown, with proofs and any contradictions met."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product

from semnet.contents import Contents
from semnet.errors import NetworkError
from semnet.journal import Transaction
from semnet.nodes import RULE_LABELS, Arcs, Node, Pattern, Term
from semnet.reasoning.clauses import Either, Local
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
from semnet.reasoning.goals import Answer, Goal, Table, abstracted
from semnet.reasoning.inquiry import Inquiry
from semnet.reasoning.program import Program
from semnet.reasoning.shapes import filled, free_variables
from semnet.reasoning.solver import Solver
from semnet.reasoning.translation import Translator
from semnet.verdicts import Proof, Verdict, steps_of


class Reasoner:
    def __init__(self, contents: Contents, is_closed: bool, seconds: float) -> None:
        self._contents = contents
        self._table = contents.table
        self._program = Program(contents)
        self._is_closed = is_closed
        self._seconds = seconds

    def ask(self, asked: Node | Pattern) -> Verdict:
        if not self._table.pairs(asked):
            raise NetworkError("a question needs at least one arc")
        if any(type(label) is not str or label[-1] == "-" for label, _ in self._table.pairs(asked)):
            raise NetworkError("a question takes no path or converse arc; define a label for it")
        return _Question(self._solver(self._is_closed), asked).verdict()

    def against(self, told: Node) -> tuple[Node, ...] | None:
        """The beliefs from which the opposite of a fact follows, if it does."""
        if self._is_general(told):
            return None
        solver = self._solver(is_closed=self._is_closed)
        if not (told._rule or solver.may_deny) or free_variables(self._table, told):
            return None
        with Transaction(self._contents.journal, keep=False):
            denial = _Question(solver, told).stated_denial()
        return None if denial is None else denial.support

    def conclusions(self, arcs: Arcs) -> list[Term]:
        """A node for each instance of some arcs that follows from the beliefs."""
        if not all(type(label) is str and label[-1] != "-" for label, _ in arcs):
            return []
        solver, found = self._solver(self._is_closed), []
        # Several targets are all needed in a rule. Elsewhere, any one will do.
        is_rule = any(label in RULE_LABELS for label, _ in arcs)
        choices = [[targets] if is_rule else [(one,) for one in targets] for _, targets in arcs]
        for targets in product(*choices):
            pattern = Pattern(zip([label for label, _ in arcs], targets, strict=True))
            question = _Question(solver, pattern)
            for values, proof in question.answers():
                if is_rule or not isinstance(question.formula, Literal):
                    found.append(filled(self._contents, pattern, values))
                elif (step := proof.premises[0]).premises or (step.by and step.by._rule):
                    found.append(self._contents.unique(tuple(dict.fromkeys(step.arcs))))
        return found

    def _solver(self, is_closed: bool) -> Solver:
        return Solver(Inquiry(self._contents, self._program, self._seconds), is_closed)

    def _is_general(self, node: Node) -> bool:
        """A rule may have exceptions on record. The question that meets one reports it."""
        return bool(node._rule and self._table.ends(node, "CQ"))


class _Question:
    def __init__(self, solver: Solver, asked: Term) -> None:
        self._solver = solver
        self._inquiry = solver.inquiry
        self._translator = Translator(self._inquiry.table, "?")
        self._inquiry.labels = self._translator.labels
        self.formula = read(self._inquiry.table, asked)
        self._scope = {one: Local() for one in variables_of(self._inquiry.table, self.formula)}
        self._proofs: dict[Answer | Table, Proof] = {}
        self._is_undefined = False

    def verdict(self) -> Verdict:
        found = self.answers()
        proofs = tuple([proof for _, proof in found])
        denial = None if found and self._scope else self.stated_denial()
        conflicts = tuple(self._conflicts(proofs if found else [denial] if denial else ()))
        if found and denial:
            return Verdict(None, conflicts=((proofs[0], denial),))
        bounded = self._inquiry.is_bounded
        if found:
            return Verdict(True, tuple([values for values, _ in found]), proofs, conflicts, bounded)
        if self._solver.is_closed and not (denial or bounded or self._is_undefined):
            denial = self._failure()
        if denial:
            return Verdict(False, (), (denial,), conflicts, bounded)
        return Verdict(None, bounded=bounded)

    def answers(self) -> list[tuple[dict[Term, Term], Proof]]:
        answers = self._solve(self._solver, self._asking(self.formula, self._scope))
        self._is_undefined = any(answer.way is None for answer in answers)
        answers = [answer for answer in answers if answer.way]
        if not (answers or self._scope):
            answers = self._by_cases(self.formula)
        return [
            (dict(zip(self._scope, answer.values, strict=True)), self._proof(answer))
            for answer in answers
        ]

    def stated_denial(self) -> Proof | None:
        """A proof that the question is false for all values, which does not rest on failure."""
        formula, solver = self.formula, self._solver
        if self._scope:
            formula = Quantified(False, tuple(self._scope), formula)
        denial = opposite(formula)
        if isinstance(denial, Literal):
            # Its conditions may hold by failure, but it must be a conclusion.
            (first, *shapes) = self._translator.body(denial, {})
            question = Either((), [(first._replace(stated=True), *shapes)])  # type: ignore
        else:
            solver = Solver(self._inquiry, False) if solver.is_closed else solver
            question = self._translator.question(denial, {}, ())
        answers = solver.proved(question, {}) or self._by_cases(denial)
        if not answers and (contrary := _contrary(formula)):
            answers = solver.proved(self._translator.question(contrary, {}, ()), {})
        return self._proof(answers[0]) if answers else None

    def _asking(self, formula: Formula, scope: dict[Term, Local]) -> Either:
        translator, wanted = self._translator, tuple(scope.values())
        match formula:
            case Quantified(True, variables, Implies(given, _) as rule) if self._solver.is_closed:
                # That no dog is known is no reason to agree that every dog is a fish.
                for_all_known = all_of([Quantified(False, variables, given), formula])
                by_rule = translator.universal(variables, rule, scope, by_failure=False)
                return Either(wanted, [(by_rule,), translator.body(for_all_known, scope)])
        return translator.question(formula, scope, wanted)

    def _solve(self, solver: Solver, question: Either) -> list[Answer]:
        return solver.solve(Goal(question, abstracted(question.arcs, {})[0]))

    def _by_cases(self, claim: Formula) -> list[Answer]:
        """Suppose the opposite. That settles what holds whichever side of an "or" is true."""
        if not self._inquiry.program.choices:
            return []
        universal = self._translator.universal((), claim, {}, by_failure=False)
        return self._solver.proved(Either((), [(universal,)]), {})

    def _failure(self) -> Proof:
        """Why a question that cannot be proved is false in a closed world."""
        if not self._scope:
            question = self._translator.question(opposite(self.formula), {}, ())
            if answers := self._solver.proved(question, {}):
                return self._proof(answers[0])
        return Proof(False, (), presumed=True)

    def _conflicts(self, proofs: Iterable[Proof]) -> Iterator[tuple[Proof, Proof]]:
        """The steps whose opposite can be proved too."""
        for step in steps_of(proofs) if self._solver.may_deny else ():
            if step.by and step.arcs:
                arcs = tuple(sorted(step.arcs, key=lambda pair: pair[0]))
                answers = self._solver.solve(Goal(not step.holds, arcs))
                if answers and answers[0].way:
                    other = self._proof(answers[0])
                    yield (step, other) if step.holds else (other, step)

    def _proof(self, top: Answer) -> Proof:
        proofs, pending = self._proofs, [top]
        while pending:
            way = pending[-1].way
            assert way is not None
            used = [one for one in way.premises if isinstance(one, Answer) and one not in proofs]
            if used:
                pending += used
                continue
            premises: list[Proof] = []
            for premise in way.premises:
                proof = _presumption(premise) if isinstance(premise, Table) else proofs[premise]
                premises += [proof] if proof.arcs or proof.presumed else proof.premises
            proofs.setdefault(pending.pop(), Proof(way.holds, way.arcs, way.by, tuple(premises)))
        return proofs[top]


def _presumption(failed: Table) -> Proof:
    kind, arcs, *_ = failed.goal
    return Proof(kind is False, arcs if isinstance(kind, bool) else (), presumed=True)


def _contrary(formula: Formula) -> Formula | None:
    """ "Is every cat a fish?" deserves a no if no cat is one, even with no cat in sight."""
    match formula:
        case Quantified(True, variables, Implies(given, then)):
            return Quantified(True, variables, Implies(given, opposite(then)))
    return None
