"""A whole question as one SPARQL pattern, with the rules that bear on it unfolded."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from itertools import count

from semnet.nodes import Node, Pairs, Term
from semnet.rdf.endpoint.client import spelt
from semnet.rdf.endpoint.groups import Beyond, Group, Scope, Setting, Step, unified
from semnet.rdf.endpoint.paths import path_of
from semnet.rdf.frames import OBJECT, SUBJECT, Frame
from semnet.rdf.terms import GATN, XSD, YEAR, Literal, RdfTerm
from semnet.reasoning.clauses import Aggregate, Clause, Compare, Condition, Either, Fail, Prove
from semnet.reasoning.goals import abstracted, pairings
from semnet.reasoning.relations import Local
from semnet.reasoning.values import is_number

#: The datatype of a word of the network on its way through a query.
WORD = GATN + "word"
_MOST_BRANCHES = 200
_DEEPEST = 20
# Values that are not numbers are passed over. With no numbers, the result is no literal.
_SUM, _NUMBERS = "SUM(IF(isNumeric({0}), {0}, 0))", "SUM(IF(isNumeric({0}), 1, 0))"
_SUMMARIES = {
    "SUM": f"IF({_NUMBERS} > 0, {_SUM}, <urn:gatn:vocabulary#nothing>)",
    "AVERAGE": f"IF({_NUMBERS} > 0, {_SUM} / {_NUMBERS}, <urn:gatn:vocabulary#nothing>)",
    "GREATEST": "MAX({0})",
    "LEAST": "MIN({0})",
}


class Patterns:
    """A group of None is one that can have no rows."""

    def __init__(self, setting: Setting) -> None:
        self._setting = setting
        self._names: dict[Term, str] = {}
        self._numbers = count(1)
        self._branches = 0
        self._unfolding: list[Clause] = []
        #: Whether the service has anything to do with it.
        self.has_triples = False

    def name(self, variable: Term) -> str:
        if variable not in self._names:
            self._names[variable] = f"v{next(self._numbers)}"
        return self._names[variable]

    def group(self, body: Sequence[Condition], scope: Scope, given: set[Term]) -> Group | None:
        """`given` has the variables that a FILTER may take from outside."""
        group = Group()
        tests: list[Condition] = []
        for condition in body:
            if isinstance(condition, Either) and _is_choice(condition):
                tests.append(condition)
            elif isinstance(condition, Either) or (
                isinstance(condition, Prove) and condition.holds
            ):
                if (part := self._search(condition, scope)) is None:
                    return None
                group.add(part)
            else:
                tests.append(condition)
        # A test may give a value that another needs.
        tests.sort(
            key=lambda one: (
                not (isinstance(one, Either) or (isinstance(one, Compare) and one.is_equality))
            )
        )
        return group if all(self._test(one, scope, group, given) for one in tests) else None

    # Conditions that find values

    def _search(self, condition: Prove | Either, scope: Scope) -> Group | None:
        if isinstance(condition, Either):
            return self._union([self.group(one.body, scope, set()) for one in condition.clauses])
        arcs = tuple([(label, _within(scope, end)) for label, end in condition.arcs])
        clauses = self._setting.clauses(arcs)
        if any(clause.form for clause in clauses) and (path := self._path(arcs)):
            return path
        branches = [
            self._triple(iri, frame, roles, also)
            for iri, frame, roles, also in self._setting.frames(arcs)
        ]
        for clause in clauses:
            branches += [
                self._unfolded(clause, pairing) for pairing in pairings(True, arcs, clause.arcs)
            ]
        return self._union(branches)

    def _path(self, arcs: Pairs) -> Group | None:
        ends = {label: end for label, end in arcs if type(end) is not str}
        if len(ends) != 2 or (path := path_of(self._setting, arcs, *ends)) is None:
            return None
        start, end = ends.values()
        group = self._link(start, path, end) if path else None
        if group is None:
            return Group(["FILTER(false)"], {one for one in (start, end) if type(one) is Local})
        group.steps.append(Step(arcs))
        return group

    def _triple(self, iri: str, frame: Frame, roles: Scope, also: list[Compare]) -> Group | None:
        subject, value = (roles.get(role, Local()) for role in (SUBJECT, OBJECT))
        if frame.is_class:
            group = self._link(subject, f"a {spelt(iri)}")
        else:
            group = self._link(subject, spelt(iri), value)
        if group is None:
            return None
        group.steps.append(Step(frame.filled(subject, value)))
        own = {end: end for one in also for end in one[2:]}
        return group if all(self._test(one, own, group, set()) for one in also) else None

    def _link(self, subject: Term, predicate: str, value: Term = None) -> Group | None:
        group = Group()
        ends: list[str] = []
        for end in (subject,) if value is None else (subject, value):
            terms = [] if type(end) is Local else self._setting.terms(end)
            if end is subject and not ends:
                terms = [one for one in terms if isinstance(one, str)]
            if type(end) is Local:
                group.binds.add(end)
            elif not terms:
                return None
            elif len(terms) == 1 and not is_number(end):
                ends.append(spelt(terms[0]))
                continue
            else:
                group.lines.append(self._among(variable := Local(), [end], is_bound=is_number(end)))
                end = variable
            ends.append(f"?{self.name(end)}")
        group.lines.append(" ".join([ends[0], predicate, *ends[1:], "."]))
        self.has_triples = True
        return group

    def _unfolded(self, clause: Clause, pairing: Sequence[tuple[Term, Term]]) -> Group | None:
        if not (fit := unified(pairing, lambda term: type(term) is Local)):
            return None
        if clause in self._unfolding or len(self._unfolding) > _DEEPEST:
            raise Beyond
        scope, also = fit
        scope |= {end: end for one in also for end in one[2:]}
        self._unfolding.append(clause)
        group = self.group([*clause.body, *also], scope, set())
        self._unfolding.pop()
        if group is None:
            return None
        arcs = tuple([(label, _within(scope, end)) for label, end in clause.arcs])
        if any(type(end) is Local and end not in group.binds for _, end in arcs):
            raise Beyond
        return Group(group.lines, group.binds, [Step(arcs, clause.rule, group.steps)])

    def _union(self, branches: Sequence[Group | None]) -> Group | None:
        found = [one for one in branches if one is not None]
        self._branches += len(found)
        if self._branches > _MOST_BRANCHES:
            raise Beyond
        if len(found) < 2:
            return found[0] if found else None
        marked = [(one, f"m{next(self._numbers)}") for one in found]
        text = "\nUNION ".join(f"{{ {one} BIND(1 AS ?{marker}) }}" for one, marker in marked)
        steps = [Step(premises=one.steps, marker=marker) for one, marker in marked]
        return Group([text], set.intersection(*[one.binds for one in found]), steps)

    # Conditions that test values

    def _test(self, condition: Condition, scope: Scope, group: Group, given: set[Term]) -> bool:
        """Add it to the group. False if it cannot hold."""
        match condition:
            case Either(clauses=clauses):
                choices = [one.body[0] for one in clauses if isinstance(one.body[0], Compare)]
                variable = _within(scope, choices[0].less)
                if type(variable) is not Local:
                    return variable in [one.more for one in choices]
                self._restrict(variable, [one.more for one in choices], group, given)
            case Compare():
                return self._compare(condition, scope, group, given)
            case Prove(_, arcs, stated):
                if self._setting.book.may_deny(abstracted(arcs, scope)[0]):
                    raise Beyond
                if stated or not self._setting.is_closed:
                    return False
                self._absent([Prove(True, arcs)], arcs, scope, group, given)
            case Fail(of):
                self._absent([of], of.arcs, scope, group, given)
            case _:
                raise Beyond
        return True

    def _absent(
        self, body: Sequence[Condition], arcs: Pairs, scope: Scope, group: Group, given: set[Term]
    ) -> None:
        self._require([_within(scope, end) for _, end in arcs], group, given)
        if (inner := self.group(body, scope, group.binds | given)) is not None:
            group.lines.append(f"FILTER NOT EXISTS {{ {inner} }}")

    def _compare(self, compare: Compare, scope: Scope, group: Group, given: set[Term]) -> bool:
        holds, is_equality, *sides = compare
        counts = [isinstance(one, Aggregate) and one.operation == "COUNT" for one in sides]
        if not self._setting.is_closed and any(counts):
            # An open world's count is only a lower bound.
            if not (holds or not is_equality):
                raise Beyond
            if not is_equality and counts[0 if holds else 1]:
                return False
        if (
            holds
            and is_equality
            and counts[0]
            and sides[1] == 0
            and isinstance(sides[0], Aggregate)
        ):
            outer = tuple([("", one) for one in sides[0].outer])
            self._absent(sides[0].question.clauses[0].body, outer, scope, group, given)
            return True
        less, more = (
            self._aggregate(one, scope, group)
            if isinstance(one, Aggregate)
            else _within(scope, one)
            for one in sides
        )
        if less is None or more is None:
            return False
        if holds and is_equality:
            known = group.binds | given
            one, other = (
                (less, more)
                if type(less) is Local and (type(more) is not Local or more in known)
                else (more, less)
            )
            if type(one) is not Local:
                return one == other
            if type(other) is not Local:
                self._restrict(one, [other], group, given)
                return True
            if one not in known and other in known:
                group.lines.append(f"BIND(?{self.name(other)} AS ?{self.name(one)})")
                group.binds.add(one)
                return True
        self._require([less, more], group, given)
        sign = {(True, True): "=", (False, True): "!=", (True, False): "<", (False, False): ">="}
        left, right = self._operand(less, more, is_equality), self._operand(more, less, is_equality)
        group.lines.append(f"FILTER({left} {sign[holds, is_equality]} {right})")
        return True

    def _aggregate(self, aggregate: Aggregate, scope: Scope, group: Group) -> Term:
        """The variable that a subquery gives its value to."""
        inner = self.group(aggregate.question.clauses[0].body, scope, set())
        if inner is None:
            return 0 if aggregate.operation == "COUNT" else None
        variables = [
            one for _, end in aggregate.question.arcs if type(one := _within(scope, end)) is Local
        ]
        outer = [one for end in aggregate.outer if type(one := _within(scope, end)) is Local]
        self._require(variables, inner, set())
        self._require(outer, group, set())
        value, result = f"?{self.name(variables[0])}", Local()
        name, keys = self.name(result), " ".join(f"?{self.name(one)}" for one in outer)
        grouping = f" GROUP BY {keys}" if outer else ""
        if aggregate.operation == "COUNT":
            query = f"SELECT {keys} (COUNT(DISTINCT {value}) AS ?{name}n) {{ {inner} }}{grouping}"
            group.lines.append(f"OPTIONAL {{ {query} }}" if outer else f"{{ {query} }}")
            group.lines.append(f"BIND(COALESCE(?{name}n, 0) AS ?{name})")
        else:
            every = " ".join(f"?{self.name(one)}" for one in dict.fromkeys(variables))
            is_sum = aggregate.operation in ("SUM", "AVERAGE")
            rows = f"SELECT DISTINCT {every} {{ {inner} }}" if is_sum else inner
            summary = _SUMMARIES[aggregate.operation].format(value)
            group.lines.append(f"{{ SELECT {keys} ({summary} AS ?{name}) {{ {rows} }}{grouping} }}")
            group.lines.append(f"FILTER(isLiteral(?{name}))")
        group.binds.add(result)
        return result

    def _restrict(self, variable: Term, terms: list[Term], group: Group, given: set[Term]) -> None:
        is_bound = variable in group.binds | given
        # Numbers are equal by value, whatever their type. The rest are best given from the start.
        if variable in given or (is_bound and any(map(is_number, terms))):
            group.lines.append(self._among(variable, terms, is_bound=True))
        elif is_bound:
            group.lines.insert(0, self._among(variable, terms, is_bound=False))
        else:
            words = [Literal(one, WORD) if type(one) is str else self._term(one) for one in terms]
            group.lines.insert(
                0, f"VALUES ?{self.name(variable)} {{ {' '.join(map(spelt, words))} }}"
            )
        group.binds.add(variable)

    def _among(self, variable: Term, terms: list[Term], is_bound: bool) -> str:
        spellings = [spelt(one) for term in terms for one in self._setting.terms(term)]
        name = self.name(variable)
        if is_bound:
            return f"FILTER(?{name} IN ({', '.join(spellings)}))"
        return f"VALUES ?{name} {{ {' '.join(spellings)} }}"

    def _operand(self, term: Term, other: Term, is_equality: bool) -> str:
        """SPARQL orders neither a time with a day nor a year with a number, as is done here."""
        if type(term) is not Local:
            return spelt(self._term(term))
        name = f"?{self.name(term)}"
        if is_equality:
            return name
        if type(other) is date:
            return f"STRDT(SUBSTR(STR({name}), 1, 10), <{XSD}date>)"
        if self._setting.catalogue.has_years:
            return f"IF(DATATYPE({name}) = <{YEAR}>, <{XSD}integer>(STR({name})), {name})"
        return name

    def _term(self, term: Term) -> RdfTerm:
        """One that stands for it and nothing else, so that it comes back as itself."""
        terms = self._setting.terms(term)
        if not terms or (type(term) is Node and isinstance(terms[0], Literal)):
            raise Beyond
        return terms[0]

    def _require(self, terms: Sequence[Term], group: Group, given: set[Term]) -> None:
        if any(type(one) is Local and one not in group.binds | given for one in terms):
            raise Beyond


def _within(scope: Scope, term: Term) -> Term:
    if type(term) is Local and term not in scope:
        scope[term] = Local()
    return scope[term] if type(term) is Local else term


def _is_choice(either: Either) -> bool:
    """Whether it says that one variable is among some constants."""
    tests = [clause.body[0] if len(clause.body) == 1 else None for clause in either.clauses]
    equalities = [one for one in tests if isinstance(one, Compare) and one[:2] == (True, True)]
    if len(equalities) < len(tests) or len({one.less for one in equalities}) != 1:
        return False
    return not any(isinstance(one.more, (Local, Aggregate)) for one in equalities)
