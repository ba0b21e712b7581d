"""A Plan as a SPARQL query.

A step of a Plan is given the rows so far, but a group in SPARQL is worked out on its own. So a
branch of a UNION that needs values repeats the pattern before it, and a Group takes that pattern
into its subquery. Solve has no SPARQL, and nor has a Closure whose step is no property path.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import count
from typing import NamedTuple, Protocol

from semnet.nodes import Node, Pairs, Term
from semnet.query import plan as steps
from semnet.query import sparql_values as expressions
from semnet.query.plan import Beyond, Plan
from semnet.query.sparql_order import has_part_apart, lateness
from semnet.query.sparql_paths import Triple, path_of
from semnet.reasoning.relations import Local
from semnet.reasoning.values import Amount, compare, is_number

#: With more branches than this, an engine takes longer over a query than the solver would.
_MOST_BRANCHES = 200


class Spelling(Protocol):
    """How a graph has the network's frames and terms."""

    #: Whether some of its numbers are of the type gYear.
    has_years: bool

    def triples(self, arcs: Pairs) -> list[Triple]:
        """Raises Beyond if there are facts with these arcs that the graph lacks."""

    def spellings(self, term: Term) -> list[str]:
        """All that a constant may be in the graph; none, if it cannot be there."""

    def exactly(self, term: Term) -> str:
        """What comes back from a query as this constant and no other. Raises Beyond."""


class Column(NamedTuple):
    name: str


class Reason(NamedTuple):
    """A step in the proof of a row. Its arcs have Columns where the plan has variables."""

    arcs: Pairs
    is_fact: bool = False
    rule: Node | None = None
    premises: Sequence[Reason] = ()
    holds: bool = True
    presumed: bool = False
    #: If there is one, this only gathers its premises, for the rows in which it has a value.
    marker: str = ""


class Query(NamedTuple):
    pattern: str
    #: The names of the Select's columns, and of those that the reasons need as well.
    columns: list[str]
    proving: list[str]
    reasons: Sequence[Reason]
    #: What follows ORDER BY. Whoever runs it asks for more rows, until the last is no tie.
    order: str
    #: Whether it only joins triples and tests them, so that an engine knows what it binds.
    is_flat: bool
    #: Whether its rows rest on there being no rows for some part of it.
    has_negation: bool


def written(plan: Plan, spelling: Spelling, with_reasons: bool = True) -> Query | None:
    """None if it can have no rows. Raises Beyond, also for a plan that needs no triple."""
    sort = plan.plan if isinstance(plan, steps.Limit) else None
    select = sort.plan if sort else plan
    assert isinstance(select, steps.Select)
    writer, pattern = _Writer(spelling), _Pattern(is_proved=with_reasons)
    if not writer.add(select.plan, pattern):
        return None
    if not writer.has_triples or not writer.made_up.isdisjoint(writer.matched):
        raise Beyond
    columns, order = [pattern.names[one] for one in select.columns], ""
    if sort:
        value = writer.operand(sort.variable, pattern)
        pattern.lines.append(f"FILTER({expressions.has_order(value)})")
        order = expressions.sorting(value, sort.is_descending)
    proving = [name for name in _names_in(pattern.reasons) if name not in columns]
    return Query(
        str(pattern), columns, proving, pattern.reasons, order, writer.is_flat, writer.has_negation
    )


@dataclass
class _Pattern:
    """What stands between two braces."""

    names: dict[Term, str] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)
    #: The variables that its lines give a value in every row.
    bound: set[Term] = field(default_factory=set)
    #: Those that an EXISTS around it gives one.
    given: frozenset[Term] = frozenset()
    reasons: list[Reason] = field(default_factory=list)
    is_proved: bool = False

    def __str__(self) -> str:
        return "\n".join(self.lines)

    def has(self, variables: Iterable[Term]) -> bool:
        return all(one in self.bound or one in self.given for one in variables)


class _Writer:
    """Each method adds a step to a pattern, and tells whether that can still have rows."""

    def __init__(self, spelling: Spelling) -> None:
        self._spelling = spelling
        self._numbers = count(1)
        self._branches = 0
        self.has_triples, self.has_negation, self.is_flat = False, False, True
        #: The variables that are given one spelling of a constant, and those that must match what
        #: the graph has. None may be both.
        self.made_up: set[str] = set()
        self.matched: set[str] = set()

    def add(self, plan: Plan, to: _Pattern) -> bool:
        if not to.has(plan.needs):
            raise Beyond
        match plan:
            case steps.Scan(arcs):
                triples = self._spelling.triples(arcs)
                return self._either(triples, steps.variables_in(arcs), to)
            case steps.Union(parts, columns):
                return self._either(parts, columns, to)
            case steps.Join(parts):
                return self._join(parts, to)
            case steps.Derive(conditions, arcs, rule):
                before = len(to.reasons)
                is_possible = self.add(conditions, to)
                if is_possible and to.is_proved:
                    premises = to.reasons[before:]
                    to.reasons[before:] = [Reason(self._named(arcs, to), False, rule, premises)]
                return is_possible
            case steps.Values(variable, terms):
                return self._among(variable, terms, to)
            case steps.Compute(variable, value) if not to.has([variable]):
                name, its = self._name(variable, to), self._name(value, to)
                to.lines.append(f"BIND(?{its} AS ?{name})")
                to.bound.add(variable)
                self.made_up.update([name] * (its in self.made_up))
                self.is_flat = False
                return True
            case steps.Compute(variable, value):
                return self._filter(True, True, variable, value, to)
            case steps.Filter(holds, is_equality, less, more):
                return self._filter(holds, is_equality, less, more, to)
            case steps.NotExists():
                return self._not_exists(plan, to)
            case steps.Closure():
                return self._closure(plan, to)
            case steps.Group():
                return self._group(plan, to)
        raise Beyond

    # Finding

    def _join(self, parts: Sequence[Plan], to: _Pattern) -> bool:
        pending, reasons, before = dict(enumerate(parts)), dict[int, list[Reason]](), to.reasons
        while pending:
            ready = [at for at, part in pending.items() if to.has(part.needs)]
            if not ready:
                raise Beyond
            at = min(ready, key=lambda at: lateness(parts[at], to.names))
            to.reasons = [*before, *[one for some in reasons.values() for one in some]]
            earlier = len(to.reasons)
            if not self.add(pending.pop(at), to):
                return False
            reasons[at] = to.reasons[earlier:]
        to.reasons = [*before, *[one for at in sorted(reasons) for one in reasons[at]]]
        return True

    def _triple(self, triple: Triple, to: _Pattern) -> bool:
        ends: list[str] = []
        for end in (triple.subject, triple.value)[: 1 + (triple.value is not None)]:
            spellings = [] if type(end) is Local else self._spelling.spellings(end)
            if type(end) is not Local and not spellings:
                return False
            if len(spellings) == 1 and spellings[0].startswith("<"):
                ends += spellings
                continue
            variable = end if type(end) is Local else Local()
            to.bound.add(variable)
            self.matched.add(name := self._name(variable, to))
            ends.append(f"?{name}")
            if spellings:
                self._among(variable, [end], to)
        to.lines.append(" ".join([ends[0], triple.predicate, *ends[1:], "."]))
        self.has_triples = True
        for one, other in triple.also:
            one, other = (other, one) if type(one) is not Local else (one, other)
            step = (
                steps.Compute(one, other) if type(other) is Local else steps.Values(one, (other,))
            )
            if not self.add(step, to):
                return False
        if to.is_proved:
            to.reasons.append(Reason(self._named(triple.arcs, to), is_fact=True))
        return True

    def _either(self, parts: Sequence[Plan | Triple], shared: Sequence[Term], to: _Pattern) -> bool:
        def add(part: Plan | Triple, pattern: _Pattern) -> bool:
            return (
                self._triple(part, pattern) if isinstance(part, Triple) else self.add(part, pattern)
            )

        if len(parts) == 1:
            return add(parts[0], to)
        self._branches += len(parts)
        if self._branches > _MOST_BRANCHES:
            raise Beyond
        names, texts = {one: self._name(one, to) for one in shared}, []
        for part in parts:
            branch = _Pattern(dict(names), given=to.given, is_proved=to.is_proved)
            if isinstance(part, Plan) and not branch.has(part.needs):
                branch.lines.append(f"{{ {self._distinct(part.needs & to.bound, to)} }}")
                branch.bound |= part.needs & to.bound
            branch.names |= {one: to.names[one] for one in (*branch.bound, *to.given)}
            if not add(part, branch):
                continue
            if branch.reasons:
                marker = f"m{next(self._numbers)}"
                branch.lines.append(f"BIND(1 AS ?{marker})")
                to.reasons.append(Reason((), premises=branch.reasons, marker=marker))
            texts.append(f"{{ {branch} }}")
        to.lines.append("\nUNION ".join(texts))
        to.bound.update(set(shared) - to.given)
        self.is_flat = False
        return bool(texts)

    def _closure(self, closure: steps.Closure, to: _Pattern) -> bool:
        own = dict(zip(closure.ends, (closure.start, closure.end), strict=True))
        arcs = tuple([(label, own.get(term, term)) for label, term in closure.arcs])
        path = path_of(closure.step, *closure.ends, self._spelling.triples)
        before = len(to.lines)
        if not (path and self._triple(Triple(closure.start, f"({path})+", closure.end, arcs), to)):
            return False
        if len(closure.binds) == 1 and len(to.lines) == before + 1 and not to.given:
            # A subquery is walked once, from the constant, and not from each row that it meets.
            (variable,) = closure.binds
            to.lines[-1] = f"{{ SELECT ?{to.names[variable]} {{ {to.lines[-1]} }} }}"
            self.is_flat = False
        return True

    def _among(self, variable: Term, terms: Sequence[Term], to: _Pattern) -> bool:
        name = self._name(variable, to)
        if not to.has([variable]):
            spellings = list(map(self._spelling.exactly, terms))
            to.lines.append(f"VALUES ?{name} {{ {' '.join(spellings)} }}")
            to.bound.add(variable)
            self.made_up.update([name] * any(not one.startswith("<") for one in spellings))
            return True
        spellings = self._spellings(variable, terms, to)
        # Numbers are equal by value, whatever their type. The rest are best given from the start.
        if variable in to.given or any(map(is_number, terms)):
            to.lines.append(f"FILTER(?{name} IN ({', '.join(spellings)}))")
        else:
            to.lines.insert(0, f"VALUES ?{name} {{ {' '.join(spellings)} }}")
        return bool(spellings)

    # Testing

    def _filter(self, holds: bool, is_equality: bool, less: Term, more: Term, to: _Pattern) -> bool:
        constants = [one for one in (less, more) if type(one) is not Local]
        if len(constants) == 2:
            return compare(holds, is_equality, Amount(less), Amount(more))
        if is_equality and constants:
            variable = less if type(less) is Local else more
            listed = ", ".join(self._spellings(variable, constants, to))
            test = expressions.equal(holds, f"?{to.names[variable]} IN ({listed})")
        elif is_equality:
            self.matched.update([to.names[less], to.names[more]])
            test = expressions.equal(holds, f"{self.operand(less, to)} = {self.operand(more, to)}")
        elif all(is_number(one) or isinstance(one, date) for one in constants):
            left, right, sign = (
                self.operand(less, to),
                self.operand(more, to),
                "<" if holds else ">=",
            )
            is_plain = any(map(is_number, constants))
            test = f"{left} {sign} {right}" if is_plain else expressions.in_order(sign, left, right)
        else:
            return False
        to.lines.append(f"FILTER({test})")
        if to.is_proved:
            arcs = zip(
                ("EQUAL", "TO") if is_equality else ("LESS", "MORE"), (less, more), strict=True
            )
            to.reasons.append(Reason(self._named(tuple(arcs), to), holds=holds))
        return True

    def _not_exists(self, step: steps.NotExists, to: _Pattern) -> bool:
        """EXISTS is tried for each row. What a constant narrows down is better found once."""
        is_alone = bool(step.keys) and not to.given and not step.plan.needs
        is_once = is_alone and step.needs <= step.plan.binds and has_part_apart(step)
        names = {one: to.names[one] for one in step.needs}
        inner = _Pattern(names, given=frozenset() if is_once else step.needs)
        if self.add(step.plan, inner):
            to.lines.append(f"{'MINUS' if is_once else 'FILTER NOT EXISTS'} {{ {inner} }}")
            self.is_flat &= not is_once
        self.has_negation = True
        if to.is_proved and step.presumed:
            holds, arcs = step.presumed
            to.reasons.append(Reason(self._named(arcs, to), holds=holds, presumed=True))
        return True

    def _group(self, group: steps.Group, to: _Pattern) -> bool:
        """The subquery groups by all that the pattern so far has to pass on."""
        if group.needs and to.given:
            raise Beyond  # Engines differ on what an EXISTS gives to a subquery.
        is_count, self.is_flat = group.operation == "COUNT", False
        inner = _Pattern({one: to.names[one] for one in group.needs})
        if not group.plan.needs <= group.plan.binds or not group.needs <= group.plan.binds:
            inner.lines.append(f"{{ {self._distinct(group.needs, to)} }}")
            inner.bound |= group.needs
        to.names[group.result] = result = f"n{next(self._numbers)}"
        if not self.add(group.plan, inner):
            to.lines.append(f"BIND(0 AS ?{result})")
            to.bound.add(group.result)
            return is_count
        own = [*[to.names[one] for one in to.bound], *_names_in(to.reasons)] if group.needs else []
        keys = " ".join([f"?{name}" for name in sorted(set(own))])
        over = " ".join(dict.fromkeys([f"?{inner.names[one]}" for one in group.over]))
        before, first, having = str(to) if keys else "", over.partition(" ")[0], ""
        if is_count:
            # With nothing to count, a value from outside would still be counted.
            if keys and group.over[0] in group.needs:
                raise Beyond
            rows = f"{before}\nOPTIONAL {{ {inner} }}" if keys else str(inner)
            total = f"COUNT(DISTINCT {first})" if over == first else f"COUNT({first})"
        else:
            test, total = expressions.summary(group.operation, self.operand(group.over[0], inner))
            rows, having = f"{before}\n{{ {inner} }} FILTER({test})", " HAVING(COUNT(*) > 0)"
        if (over != first) if is_count else (group.operation in ("SUM", "AVERAGE")):
            rows = (
                f"SELECT DISTINCT {' '.join(dict.fromkeys(f'{keys} {over}'.split()))} {{ {rows} }}"
            )
        grouping = f" GROUP BY {keys}" if keys else having
        query = f"{{ SELECT {keys} ({total} AS ?{result}) {{ {rows} }}{grouping} }}"
        to.lines[:] = [query] if keys else [*to.lines, query]
        to.bound.add(group.result)
        return True

    # Terms

    def operand(self, term: Term, pattern: _Pattern) -> str:
        if type(term) is not Local:
            return self._spelling.exactly(term)
        name = f"?{pattern.names[term]}"
        return expressions.with_year_as_number(name) if self._spelling.has_years else name

    def _spellings(self, variable: Term, terms: Sequence[Term], pattern: _Pattern) -> list[str]:
        found = [one for term in terms for one in self._spelling.spellings(term)]
        if pattern.names[variable] in self.made_up:
            found += map(self._spelling.exactly, terms)
        return list(dict.fromkeys(found))

    def _name(self, variable: Term, pattern: _Pattern) -> str:
        if variable not in pattern.names:
            pattern.names[variable] = f"v{next(self._numbers)}"
        return pattern.names[variable]

    def _named(self, arcs: Pairs, pattern: _Pattern) -> Pairs:
        return tuple(
            [
                (at, Column(self._name(end, pattern)) if type(end) is Local else end)
                for at, end in arcs
            ]
        )

    def _distinct(self, variables: Iterable[Term], pattern: _Pattern) -> str:
        """The values that the pattern so far gives to some variables."""
        self._branches += len(pattern.lines) + str(pattern).count("UNION")
        if pattern.given or self._branches > _MOST_BRANCHES:
            raise Beyond
        names = " ".join(sorted([f"?{pattern.names[one]}" for one in variables]))
        return f"SELECT DISTINCT {names} {{ {pattern} }}"


def _names_in(reasons: Sequence[Reason]) -> list[str]:
    every, names = list(reasons), []
    for reason in every:  # it grows
        every += reason.premises
        names += [end.name for _, end in reason.arcs if type(end) is Column]
        names += [reason.marker] * bool(reason.marker)
    return list(dict.fromkeys(names))
