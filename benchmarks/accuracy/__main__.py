"""Prints the table of accuracy."""

from __future__ import annotations

import argparse
import os
from collections import Counter
from pathlib import Path

from benchmarks import accuracy
from benchmarks.accuracy.scoring import REFUSED, RIGHT, UNANSWERED, WRONG
from benchmarks.accuracy.sets import ROOT, SETS, Data, webnlg

NAMES = [*SETS, "webnlg"]
MISSES = (WRONG, UNANSWERED, REFUSED)


def main() -> None:
    command = argparse.ArgumentParser(description=accuracy.__doc__)
    command.add_argument("sets", nargs="*", metavar="SET", help=", ".join(NAMES))
    command.add_argument("--misses", action="store_true", help="print each miss")
    command.add_argument(
        "--every", type=int, default=1, metavar="N", help="take every Nth item of each group"
    )
    options = command.parse_args()
    data = Data(Path(os.environ.get("GATN_DATA", ROOT.parent / "shared" / "data")), options.every)
    if not data.folder.is_dir() or set(options.sets) - set(NAMES):
        command.error(f"the sets are {', '.join(NAMES)}, and their data must be in {data.folder}")
    if data.every < 1:
        command.error("--every must be 1 or more")
    show("set", "items", RIGHT, *MISSES)
    show(*["---"] * 6)
    for name in options.sets or NAMES:
        if name == "webnlg":
            show("WebNLG, BLEU", len(data.items(name)), f"{webnlg(data):.1f}", "", "", "")
            continue
        rows: dict[str, Counter[str]] = {}
        for row, result, detail in SETS[name](data):
            rows.setdefault(row, Counter())[result] += 1
            if options.misses and result != RIGHT:
                print(f"{result}: {detail}")
        for row, counts in rows.items():
            share = counts[RIGHT] / counts.total()
            show(row, counts.total(), f"{share:.1%}", *[counts[miss] for miss in MISSES])


def show(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


if __name__ == "__main__":
    main()
