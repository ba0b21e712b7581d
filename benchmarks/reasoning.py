"""The network and the reasoner: memory, growth with size, and a subclass chain against owlrl."""

from __future__ import annotations

import resource
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import count
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.measure import Row, faster, race, slower, timed
from semnet import Network, Variable

SMALL, MEDIUM, LARGE = 10_000, 100_000, 1_000_000
WHOM = Variable("whom")


class Loaded(NamedTuple):
    seconds: float
    bytes_each: float
    #: A selective question's seconds, and the same in a small network of the same process.
    question: float
    small_question: float


def rows() -> Iterator[Row]:
    yield _subclasses()
    (short, long), truths = race([lambda _: _rules(200), lambda _: _rules(2000)], count(), 1)
    assert all(map(all, truths))
    yield slower("loading a chain of 2,000 general rules and asking", long, "200 rules", short, 15)
    with tempfile.TemporaryDirectory() as folder:
        # A process for each, so that none inherits another's heap.
        pool = ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1)
        with pool:
            jobs = [
                (Path(folder) / f"{n}.kb", size) for n, size in enumerate([*[MEDIUM] * 3, LARGE])
            ]
            *medium, large = [pool.submit(_load, *job).result() for job in jobs]
            *reopened, large_reopened = [pool.submit(_reopen, *job).result() for job in jobs]
    kilobytes = large_reopened.bytes_each / 1000
    work = "memory for each of 1,000,000 three-arc propositions"
    yield Row(work, f"{kilobytes:.2f} KB", "", "", "at most 2.5 KB", kilobytes <= 2.5)
    work = "a selective question, through a rule, at 1,000,000 propositions"
    yield slower(work, large_reopened.question, "at 10,000", large_reopened.small_question, 2)
    yield slower("loading 1,000,000 into a file", large, "100,000", median(medium), 12)
    usual = median(one.seconds for one in reopened)
    yield slower("reopening 1,000,000", large_reopened.seconds, "100,000", usual, 12)


def _fill(net: Network, size: int) -> None:
    """Each person likes ten others. Each fact is told, and so checked against what is known."""
    people = size // 10
    with net.transaction():
        x, y = net.variable(), net.variable()
        likes, knows = (net.unique(agent=x, verb=verb, object=y) for verb in ("like", "know"))
        net.build(forall=[x, y], ant=likes, cq=knows)
        for number in range(size):
            one, turn = divmod(number, 10)
            other = (one + 1 + 97 * turn) % people
            net.tell(net.unique(agent=f"p{one}", verb="like", object=f"p{other}"))


def _load(path: Path, size: int) -> float:
    start = time.perf_counter()
    with Network(path) as net:
        _fill(net, size)
    return time.perf_counter() - start


def _reopen(path: Path, size: int) -> Loaded:
    Network()  # imports networkx
    before, start = _peak_memory(), time.perf_counter()
    with Network(path) as net:
        seconds, memory = time.perf_counter() - start, _peak_memory() - before
    _fill(small := Network(), SMALL)

    def whom(net: Network, people: int, number: int) -> int:
        return len(net.ask(agent=f"p{number * 7919 % people}", verb="know", object=WHOM).answers)

    (question, small_question), counts = race(
        [lambda n: whom(net, size // 10, n), lambda n: whom(small, SMALL // 10, n)], count(), 100
    )
    assert {*counts[0], *counts[1]} == {10}
    return Loaded(seconds, memory / size, question, small_question)


def _peak_memory() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024


def _rules(length: int) -> bool | None:
    net = Network()
    x = net.variable()
    kinds = [net.unique({"member": x, "class": at}) for at in range(length + 1)]
    for at in range(length):
        net.build(forall=x, ant=kinds[at], cq=kinds[at + 1])
    net.build({"member": "tom", "class": 0})
    return net.ask({"member": "tom", "class": length}).truth


def _subclasses(length: int = 200) -> Row:
    import owlrl
    from rdflib import RDF, RDFS, Graph, Namespace

    def ours(_: object) -> bool | None:
        net = Network()
        for at in range(length):
            net.build(subclass=f"c{at}", superclass=f"c{at + 1}")
        net.build({"member": "tom", "class": "c0"})
        return net.ask({"member": "tom", "class": f"c{length}"}).truth

    def theirs(_: object) -> bool:
        graph, names = Graph(), Namespace("urn:example:")
        for at in range(length):
            graph.add((names[f"c{at}"], RDFS.subClassOf, names[f"c{at + 1}"]))
        graph.add((names.tom, RDF.type, names.c0))
        owlrl.DeductiveClosure(owlrl.RDFS_Semantics).expand(graph)
        return (names.tom, RDF.type, names[f"c{length}"]) in graph

    (seconds,), (truths,) = race([ours], count(), 3)
    peer, (is_member,) = timed(theirs, [None])
    assert is_member and all(truths)
    work = "loading a 200-link subclass chain and asking one membership"
    return faster(work, seconds, "owlrl, with RDFS rules only", peer, 100)
