"""English questions about a graph, beside pyoxigraph in memory; and a rule, beside clingo.

Each round has other names or numbers, so nothing is asked twice that can be helped.
"""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, repeat
from pathlib import Path
from random import Random
from statistics import geometric_mean
from typing import Any

from benchmarks import employees
from benchmarks.measure import Row, race, slower
from gatn import Dialogue
from semnet import Network

_PREFIXES = f"PREFIX : <{employees.NAMESPACE}> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>"
#: Each question, with SPARQL that gives its answers as ?a.
_QUESTIONS = {
    "a filtered count": (
        "How many employees have a salary of more than {amount}?",
        "SELECT (COUNT(?e) AS ?a) {{ ?e a :Employee ; :salary ?s FILTER(?s > {amount}) }}",
    ),
    "an average": (
        "What is the average salary of the employees?",
        "SELECT (AVG(?s) AS ?a) {{ ?e a :Employee ; :salary ?s }}",
    ),
    "a join": (
        "Which employees work in a department that is located in {city}?",
        'SELECT ?a {{ ?c rdfs:label "{city}" . ?d :locatedIn ?c ; a :Department .'
        " ?e :worksIn ?d ; a :Employee ; rdfs:label ?a }}",
    ),
    "two hops": (
        "Which employees like an employee who works in {department}?",
        'SELECT DISTINCT ?a {{ ?d rdfs:label "{department}" . ?f :worksIn ?d ; a :Employee .'
        " ?e :likes ?f ; a :Employee ; rdfs:label ?a }}",
    ),
    "a transitive closure": (
        "Who reports to {manager}?",
        'SELECT ?a {{ ?m rdfs:label "{manager}" . ?e :reportsTo+ ?m . ?e rdfs:label ?a }}',
    ),
}
_THE_MOST = (
    "Which employee likes the most employees?",
    "SELECT ?a {{ {{ SELECT ?e (COUNT(?f) AS ?n) {{ ?e a :Employee ; :likes ?f . ?f a :Employee }}"
    " GROUP BY ?e ORDER BY DESC(?n) LIMIT 1 }} ?e rdfs:label ?a }}",
)
_FACTS = 80_000


def rows() -> Iterator[Row]:
    import pyoxigraph

    store, dialogue = pyoxigraph.Store(), Dialogue()
    with tempfile.TemporaryDirectory() as folder:
        path = employees.write_employees(Path(folder, "employees.nt"))
        store.bulk_load(path=path, format=pyoxigraph.RdfFormat.N_TRIPLES)
        dialogue.load(path)
    dialogue.tell("If X reports to Y and Y reports to Z then X reports to Z.")
    ratios = []
    for work, (english, sparql) in (*_QUESTIONS.items(), ("who likes the most", _THE_MOST)):
        runners = [partial(_asked, dialogue, english), partial(_selected, store, sparql)]
        (ours, theirs), (answers, expected) = race(runners, count(1), 1)
        assert list(map(_rounded, answers)) == list(map(_rounded, expected)) and all(answers)
        ratios.append(ours / theirs)
        yield slower(f"160,000 triples: {work}", ours, "pyoxigraph", theirs, 3)
    mean = geometric_mean(ratios[: len(_QUESTIONS)])
    yield Row("geometric mean of the first five", "", "", f"{mean:.2f}×", "at most 1×", mean <= 1)
    yield _rule()


def _asked(dialogue: Dialogue, english: str, number: int) -> list[Any]:
    return dialogue.ask(english.format(**_names(number))).answers


def _selected(store: Any, sparql: str, number: int) -> list[Any]:
    return [row[0].value for row in store.query(f"{_PREFIXES} {sparql.format(**_names(number))}")]


def _rounded(answers: list[Any]) -> set[object]:
    return {round(float(one), 3) if str(one)[0].isdigit() else one for one in answers}


def _names(number: int) -> dict[str, object]:
    return {
        "amount": 80_000 + 1_000 * number,
        "city": employees.city_name(number),
        "department": employees.department_name(number),
        "manager": employees.employee_name(1 + number % employees.TEAM),
    }


def _rule() -> Row:
    """All that follows from it. clingo has its facts parsed, and gatn has indexed none of them."""
    import clingo

    random, size = Random(0), _FACTS // 2
    facts = [(verb, n, random.randrange(size)) for verb in ("p", "q") for n in range(size)]
    program = "".join([f"{verb}({x},{y})." for verb, x, y in facts]) + "r(X,Z) :- p(X,Y), q(Y,Z)."
    networks, controls = [], []

    def prepare(_: None) -> None:
        networks.append(_network(facts, size))
        controls.append(clingo.Control())
        controls[-1].add("base", [], program)

    def ours(_: None) -> int:
        net, question = networks[-1]
        return len(net.ask(question).answers)

    def theirs(_: None) -> None:
        controls[-1].ground([("base", [])])

    def check(_: None) -> int:
        networks.clear()
        control = controls.pop()  # Its atoms are freed with it.
        return sum(1 for _ in control.symbolic_atoms.by_signature("r", 2))

    runners: list[Callable[[None], Any]] = [prepare, ours, theirs, check]
    (_, gatn, peer, _), (_, found, _, expected) = race(runners, repeat(None), 1)
    assert found == expected
    return slower(f"a rule with two conditions, {_FACTS:,} facts", gatn, "clingo grounds", peer, 5)


def _network(facts: list[tuple[str, int, int]], size: int) -> tuple[Network, Any]:
    net = Network()
    things, (x, y, z) = [net.base() for _ in range(size)], [net.variable() for _ in range(3)]
    for verb, one, other in facts:
        net.build(agent=things[one], verb=verb, object=things[other])
    given = [net.mention(agent=x, verb="p", object=y), net.mention(agent=y, verb="q", object=z)]
    then = net.mention(agent=x, verb="r", object=z)
    net.build({"forall": [x, y, z], "&ant": given, "cq": then})
    return net, then
