"""Loading a company's graph beside Oxigraph's in-memory store, and the memory that it takes."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.employees import NAMESPACE, write_employees
from benchmarks.measure import Row, slower

_ROUNDS = 5
_MOST_KB = 2.5
# Each load has a new process, as in real use. One sentence first leaves out the cost of starting.
_GATN = """import gatn
dialogue = gatn.Dialogue()
dialogue.ask("Who is a person?")
load = lambda: dialogue.load(sys.argv[1])
size = lambda: dialogue.ask("How many employees are there?").answers[0]"""
_OXIGRAPH = """import pyoxigraph
store = pyoxigraph.Store()
load = lambda: store.bulk_load(path=sys.argv[1])
size = lambda: len(store)"""
_MEASURE = """import os, sys, time
{}
memory = lambda kind: int(open("/proc/self/status").read().split(kind)[1].split()[0])
before, start = memory("VmRSS:"), time.perf_counter()
load()
print(time.perf_counter() - start, memory("VmHWM:") - before, size(), flush=True)
os._exit(0)"""


def rows() -> Iterator[Row]:
    import pyoxigraph

    with tempfile.TemporaryDirectory() as folder:
        lines, turtle = write_employees(Path(folder, "a.nt")), Path(folder, "a.ttl")
        pyoxigraph.serialize(pyoxigraph.parse(path=lines), turtle, prefixes={"": NAMESPACE})
        for form, path in (("N-Triples", lines), ("Turtle", turtle)):
            runs = [(*_run(_GATN, path), *_run(_OXIGRAPH, path)) for _ in range(_ROUNDS)]
            ours, memory, employees, theirs, their_memory, triples = map(
                median, zip(*runs, strict=True)
            )
            assert employees == 20_000
            work = f"{triples:,.0f} triples of {form}"
            yield slower(f"loading {work}", ours, "pyoxigraph's `bulk_load`", theirs, 8)
            each, peer = memory / triples, f"pyoxigraph: {their_memory / 1024:.0f} MB"
            figures = f"{memory / 1024:.0f} MB", peer, f"{each:.2f} KB a triple"
            yield Row(f"peak memory, {work}", *figures, f"at most {_MOST_KB} KB", each <= _MOST_KB)


def _run(setup: str, path: Path) -> list[float]:
    """The seconds that a load takes, the KB that it adds at its peak, and a check of its size."""
    command = [sys.executable, "-c", _MEASURE.format(setup), str(path)]
    done = subprocess.run(command, capture_output=True, check=True, text=True)
    return list(map(float, done.stdout.split()))
