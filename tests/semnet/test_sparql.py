"""A Plan's SPARQL, run by Oxigraph, beside the network's own runner and the solver."""

import os
from collections import Counter
from datetime import date, datetime

import pyoxigraph
import pytest

from semnet import Node
from semnet.network import asker_of, best_answers, contents_of, reasoner_of
from semnet.query.plan import Beyond
from semnet.query.planning import Planner
from semnet.query.sparql import Column, written
from semnet.query.sparql_paths import Triple
from semnet.rdf.endpoint.client import literal, spelt
from semnet.rdf.terms import literal_of, value_of
from semnet.reasoning.formulas import read
from semnet.verdicts import Order

from .frames import Logic
from .programs import Program

#: Set PROGRAMS for a longer run.
PROGRAMS = int(os.environ.get("PROGRAMS", "20"))


class Graph:
    """A network's facts in a store, and their Spelling."""

    has_years = False

    def __init__(self, net):
        self.net, self.table, self.store = net, contents_of(net).table, pyoxigraph.Store()
        facts = [one for one in net if isinstance(one, Node) and one._believed and not one._rule]
        triples = [self.triples(self.table.pairs(fact))[0][:3] for fact in facts]
        lines = [
            f"{self.exactly(s)} {p} {'' if o is None else self.exactly(o)} ." for s, p, o in triples
        ]
        self.store.load("\n".join(lines), pyoxigraph.RdfFormat.TURTLE)

    def triples(self, arcs):
        at = dict(arcs)
        if "TENSE" in at:
            return []
        if "VERB" in at:
            return [Triple(at["AGENT"], f"<a:{at['VERB']}>", at["OBJECT"], arcs)]
        if "OF" in at:
            return [Triple(at["OF"], "<a:age>", at["MEMBER"], arcs)]
        return [Triple(at["MEMBER"], f"a <a:{at['CLASS']}>", None, arcs)]

    def spellings(self, term):
        return [self.exactly(term)]

    def exactly(self, term):
        return spelt(f"a:{term}" if isinstance(term, Node) else literal_of(term))

    def ask(self, question, order=None):
        """The query, and each row's answer beside the row."""
        reasoner = reasoner_of(self.net)
        planner = Planner(self.table, reasoner.book(), reasoner.is_closed, self.triples)
        plan, wanted = planner.question(read(self.table, question), order)
        if (query := written(plan, self)) is None:
            return None, []
        text = f"SELECT * {{ {query.pattern} }}" + f" ORDER BY {query.order}" * bool(order)
        names = [*query.columns, *query.proving]
        rows = [{name: self.term(row[name]) for name in names} for row in self.store.query(text)]
        return query, [
            (dict(zip(wanted, map(row.get, query.columns), strict=True)), row) for row in rows
        ]

    def term(self, term):
        if isinstance(term, pyoxigraph.Literal):
            return value_of(literal(term.value, term.datatype.value, ""))
        return term and self.net.node(term.value.removeprefix("a:"))


def rows(answers):
    rounded = lambda value: round(value, 9) if type(value) is float else value  # noqa: E731
    return {frozenset((x, rounded(value)) for x, value in one.items()) for one in answers}


def facts_in(reasons, row):
    for reason in reasons:
        if not reason.marker or row[reason.marker]:
            if reason.is_fact:
                arcs = [arc for arc in reason.arcs if arc[0] != "TENSE"]  # a path has its rule's
                yield [(at, row[x.name] if type(x) is Column else x) for at, x in arcs]
            yield from facts_in(reason.premises, row)


def with_an_absence(program):
    """That something has no link to what a constant picks out, or to a count."""
    net, choice = program.net, program.chance.choice
    x, y, z, rel = net.x, net.y, net.z, net.rel
    many = net.unique(less=1, more=net.unique(count=z, where=rel(y, choice("pqrs"), z)))
    test = choice([rel(y, choice("pqrs"), program.things[0]), many])
    links = net.unique(count=y, where=net.both(rel(x, choice("pqrs"), y), test))
    return net.both(program.atom([x]), net.unique(equal=links, to=0))


@pytest.mark.parametrize("world", ["open", "closed"])
def test_the_query_has_the_answers_of_the_runner_and_of_the_solver(world):
    seen = Counter()
    for seed in range(PROGRAMS):
        net = (program := Program(seed, world)).net
        graph = Graph(net)
        for number in range(15):
            question = program.question() if number % 3 else with_an_absence(program)
            with net.transaction(keep=False):
                try:
                    query, found = graph.ask(question)
                except Beyond:
                    seen["beyond"] += 1
                    continue
                ours = rows([answer for answer, _ in found])
                assert ours == rows(asker_of(net).ask(question).answers), (seed, number)
                assert ours == rows(reasoner_of(net).ask(question).answers), (seed, number)
                for _, row in found[:1]:
                    assert all(net.ask(fact).truth for fact in facts_in(query.reasons, row))
            seen[bool(found)] += 1
    assert min(seen[True], seen[False]) > seen["beyond"] > 0


DATES = [date(2001, 5, 3), datetime(1999, 1, 2, 3, 4), date(2010, 1, 1), "zebra", "Ant"]


@pytest.mark.parametrize("values", [[9, 10, 2.5, -1, *DATES], DATES, ["zebra"]])
def test_numbers_are_ranked_or_else_dates_and_never_text(values):
    net = Logic()
    x, y, z, thing = net.x, net.y, net.z, net.base()
    for value in values:
        net.believe(net.rel(thing, "p", value))
    graph, has = Graph(net), net.rel(thing, "p", x)
    best = [
        net.unique(equal=y, to=net.unique({how: x, "where": has})) for how in ("greatest", "least")
    ]
    before = net.unique(less=x, more=z)
    pairs = [net.both(has, net.rel(thing, "p", z), one) for one in (before, net.no(before))]
    for question in (*best, *pairs, net.both(has, net.unique(less=date(2001, 5, 3), more=x))):
        assert rows([answer for answer, _ in graph.ask(question)[1]]) == rows(
            net.ask(question).answers
        )
    for order in (Order(x, True), Order(x, False)):
        first = [answer for answer, _ in graph.ask(has, order)[1][:1]]
        assert first == list(best_answers(net, has, order).answers)
