"""Asking Oxigraph beside SPARQL written by hand, and opening a store beside opening nothing.

The service's graph is made up: towns with names and populations, in provinces that border others.
"""

from __future__ import annotations

import http.client
import json
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import count, islice, repeat
from pathlib import Path
from urllib.parse import urlencode

from benchmarks.employees import department_name, write_employees
from benchmarks.measure import GATN, Row, process, race, slower
from gatn import Dialogue

_OXIGRAPH = str(Path(sys.executable).with_name("oxigraph"))
_SMALL, _LARGE = 50_000, 5_000_000
_PER_PROVINCE = 20
_PREFIXES = "PREFIX : <http://example.org/> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>"
#: Each question, with SPARQL that gives its answers as ?a.
_QUESTIONS = {
    "one fact": (
        "What is the population of {town}?",
        'SELECT ?a {{ ?t rdfs:label "{town}" ; :population ?a }}',
    ),
    "a join": (
        "Which towns are located in a province that borders {province}?",
        'SELECT ?a {{ ?p rdfs:label "{province}" . ?q :borders ?p ; a :Province .'
        " ?t :locatedIn ?q ; a :Town ; rdfs:label ?a }}",
    ),
    "a count": (
        "What is the number of towns that are located in {province}?",
        'SELECT (COUNT(?t) AS ?a) {{ ?p rdfs:label "{province}" . ?t :locatedIn ?p ; a :Town }}',
    ),
}
# getrusage would give this process's peak, which a child inherits.
_MEMORY = """import sys, gatn
with gatn.Dialogue(endpoint=sys.argv[1]) as dialogue:
    assert all(dialogue.ask(line).answers for line in sys.stdin)
print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])"""


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        small, large = (write_graph(Path(name, f"{n}.nt"), n) for n in (_SMALL, _LARGE))
        yield _opening(write_employees(Path(name, "employees.nt")))
        with serving(small) as url:
            before = _memory(url)
        with serving(large) as url:
            after = _memory(url)
            work, ratio = f"client's memory, {_LARGE:,} triples at an endpoint", after / before
            figures = f"{after:.1f} MB", f"{_SMALL:,} triples: {before:.1f} MB", f"{ratio:.2f}×"
            yield Row(work, *figures, "the same, within 5%", ratio < 1.05)
            yield from _questions(url)


def _opening(path: Path) -> Row:
    question = f"How many employees work in {department_name(7)}?"
    runners = [
        process(GATN, "ask", "--json", "--load", _stored(path), question),
        process(GATN, "ask", "--json", question),
    ]
    (ours, nothing), (replies, _) = race(runners, repeat(None), 1)
    expected = path.read_text().count("/worksIn> <http://example.org/d7>")
    assert all(json.loads(reply)["answers"] == [expected] for reply in replies)
    return slower("`gatn ask` on a store of 160,000 triples", ours, "on nothing", nothing, 2)


def _memory(url: str) -> float:
    lines = [text.format(**_names(n)) for text, _ in _QUESTIONS.values() for n in range(20)]
    command = [sys.executable, "-c", _MEMORY, url]
    done = subprocess.run(command, input="\n".join(lines), capture_output=True, text=True)
    assert not done.returncode, done.stderr
    return int(done.stdout) / 1024


def _questions(url: str) -> Iterator[Row]:
    """Parsing is the same question to a network that has only the graph's first few triples."""
    connection = http.client.HTTPConnection(url.split("/")[2])
    with tempfile.TemporaryDirectory() as name, Dialogue(endpoint=url) as remote:
        local = Dialogue()
        local.load(write_graph(Path(name, "few.nt"), 300))
        for work, (english, sparql) in _QUESTIONS.items():
            runners: list[Callable[[int], object]] = [
                partial(_asked, remote, english),
                partial(_selected, connection, sparql),
                partial(_parsed, local, english),
            ]
            (ours, theirs, parsing), (answers, expected, _) = race(runners, count(1), 10)
            assert answers == expected and all(answers)
            peer = f"its SPARQL, plus a third of the parsing ({parsing * 1000:.1f} ms)"
            yield slower(f"asking an endpoint: {work}", ours, peer, theirs + parsing / 3, 3)
    connection.close()


def _asked(dialogue: Dialogue, english: str, number: int) -> set[str]:
    return set(map(str, dialogue.ask(english.format(**_names(number))).answers))


def _parsed(dialogue: Dialogue, english: str, _: int) -> set[str]:
    return _asked(dialogue, english, 1)


def _selected(connection: http.client.HTTPConnection, sparql: str, number: int) -> set[str]:
    query = urlencode({"query": f"{_PREFIXES} {sparql.format(**_names(number))}"})
    connection.request(
        "GET", f"/query?{query}", headers={"Accept": "application/sparql-results+json"}
    )
    return {row["a"]["value"] for row in json.load(connection.getresponse())["results"]["bindings"]}


def _names(number: int) -> dict[str, str]:
    word = "".join("bdfgklmnrv"[int(digit)] + "a" for digit in str(number))
    return {"town": f"Zu{word}", "province": f"Xo{word}"}


def write_graph(path: Path, size: int) -> Path:
    """Four triples for a town, and three for a province."""
    kind = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
    label = "<http://www.w3.org/2000/01/rdf-schema#label>"
    iri = "<http://example.org/{}>".format

    def lines() -> Iterator[str]:
        for n in count():
            town, (at, place) = iri(f"t{n}"), divmod(n, _PER_PROVINCE)
            if not place:
                yield f"{iri(f'p{at}')} {kind} {iri('Province')} .\n"
                yield f'{iri(f"p{at}")} {label} "{_names(at)["province"]}" .\n'
                yield f"{iri(f'p{at}')} {iri('borders')} {iri(f'p{max(at - 1, 0)}')} .\n"
            yield f"{town} {kind} {iri('Town')} .\n"
            yield f'{town} {label} "{_names(n)["town"]}" .\n'
            yield f"{town} {iri('locatedIn')} {iri(f'p{at}')} .\n"
            number = f'"{n * 7919 % 1_000_003}"^^<http://www.w3.org/2001/XMLSchema#integer>'
            yield f"{town} {iri('population')} {number} .\n"

    with path.open("w") as file:
        file.writelines(islice(lines(), size))
    return path


def _stored(path: Path) -> str:
    """The folder of a new store with a file's triples."""
    store = str(path.with_suffix(".store"))
    for command in (["load", "--file", str(path)], ["optimize"]):
        subprocess.run([_OXIGRAPH, *command, "--location", store], check=True, capture_output=True)
    return store


@contextmanager
def serving(path: Path) -> Iterator[str]:
    """Oxigraph on loopback, with a file's triples in a store beside it."""
    store = _stored(path)
    with socket.create_server(("127.0.0.1", 0)) as free:
        host, port = free.getsockname()
    command = [_OXIGRAPH, "serve-read-only", "--location", store, "--bind", f"{host}:{port}"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as server:
        try:
            while server.poll() is None and not _listens(host, port):
                time.sleep(0.02)
            yield f"http://{host}:{port}/query"
        finally:
            server.terminate()


def _listens(host: str, port: int) -> bool:
    with socket.socket() as probe:
        return not probe.connect_ex((host, port))
