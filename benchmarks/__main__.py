"""python -m benchmarks [NAME...]: one table, from each module here that defines `rows()`."""

from __future__ import annotations

import pkgutil
import sys
from importlib import import_module
from pathlib import Path


def main() -> None:
    found = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
    modules = [name for name in found if name != "__main__"]
    if unknown := set(sys.argv[1:]) - set(modules):
        sys.exit(f"There is no benchmark {min(unknown)}. The modules are {', '.join(modules)}.")
    print("| work | gatn | compared with | result | target |\n| --- | --- | --- | --- | --- |")
    for name in sys.argv[1:] or modules:
        for row in getattr(import_module(f"benchmarks.{name}"), "rows", list)():
            target = row.target if row.met else f"{row.target} (missed)"
            print(f"| {row.work} | {row.ours} | {row.peer} | {row.result} | {target} |", flush=True)


if __name__ == "__main__":
    main()
