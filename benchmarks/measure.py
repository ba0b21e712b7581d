"""What the benchmarks share."""

from __future__ import annotations

import gc
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple, TypeVar

SHARED = Path(__file__).resolve().parents[2] / "shared"
GATN = str(Path(sys.executable).with_name("gatn"))
ROUNDS = 7
Input = TypeVar("Input")
Output = TypeVar("Output")


class Row(NamedTuple):
    work: str
    #: gatn's figure, and the one that it is compared with, each with its unit.
    ours: str
    peer: str
    result: str
    target: str = ""
    met: bool = True


def timed(work: Callable[[Input], Output], inputs: Iterable[Input]) -> tuple[float, list[Output]]:
    """The mean seconds for an input, each run once, and the results, for the caller to check."""
    inputs = list(inputs)
    gc.collect()
    start = time.perf_counter()
    results = [work(one) for one in inputs]
    return (time.perf_counter() - start) / len(inputs), results


def race(
    runners: Sequence[Callable[[Input], Any]], inputs: Iterator[Input], size: int
) -> tuple[list[float], list[list[Any]]]:
    """Each runner's median seconds for an input, and all its results.

    The runners take turns on batches of fresh inputs. The first batch warms them up, untimed.
    """
    times: list[list[float]] = [[] for _ in runners]
    results: list[list[Any]] = [[] for _ in runners]
    for _ in range(ROUNDS + 1):
        batch = list(islice(inputs, size))
        for runner, own_times, own_results in zip(runners, times, results, strict=True):
            seconds, outputs = timed(runner, batch)
            own_times.append(seconds)
            own_results += outputs
    return [median(own_times[1:]) for own_times in times], results


def process(*command: str, stdin: str = "") -> Callable[[object], str]:
    """A runner that starts a command, and gives what it printed."""
    return lambda _: (
        subprocess.run(command, input=stdin, capture_output=True, check=True, text=True).stdout
    )


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds / 1e-6:.3g} µs"


def faster(work: str, ours: float, peer: str, theirs: float, target: float = 0) -> Row:
    """A row for work that should be at least `target` times as fast as a peer's."""
    ratio = theirs / ours
    figures = duration(ours), f"{peer}: {duration(theirs)}", f"{ratio:,.1f}× as fast"
    return Row(work, *figures, f"at least {target:g}×" if target else "", ratio >= target)


def slower(work: str, ours: float, peer: str, theirs: float, target: float | None = None) -> Row:
    """A row for work that should take at most `target` times as long as other work."""
    ratio = ours / theirs
    figures = duration(ours), f"{peer}: {duration(theirs)}", f"{ratio:,.2f}× the time"
    return Row(work, *figures, f"at most {target:g}×" if target else "", ratio <= (target or ratio))
