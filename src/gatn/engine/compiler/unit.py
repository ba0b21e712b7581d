"""A piece of generated Python, with its constants and the grammar's places for its errors.

A grammar's words, names and values are constants k0, k1... They never become source text, except
in the listing that is shown to people.
"""

from __future__ import annotations

import marshal
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from itertools import islice
from typing import Any

from gatn.errors import GatnError, Place, locate
from gatn.lisp.printer import brief

_MARK = re.compile(r"@(\d+)@")
_CONSTANT = re.compile(r"\bk\d+\b")
_UNIT = "__unit__"
_INDENT = "    "
_DEEPEST_BLOCK = 80  # Python allows 100


class LeftToEvaluator(Exception):
    """A rare construct, such as a form that is nested too deeply for Python."""


class Unit:
    def __init__(self, place: Place | None) -> None:
        self.place = place
        self.lines: list[str] = []
        self._names: dict[str, Any] = {_UNIT: self, "NIL": ()}
        self._shown: dict[str, Any] = {}
        self._marked: list[Place] = []
        self._variables = 0
        self.indent = 0

    def write(self, *lines: str) -> None:
        self.lines += [_INDENT * self.indent + line for line in lines]

    @contextmanager
    def block(self, heading: str) -> Iterator[None]:
        if self.indent > _DEEPEST_BLOCK:
            raise LeftToEvaluator
        self.write(heading)
        self.indent, before = self.indent + 1, len(self.lines)
        yield
        if len(self.lines) == before:
            self.write("pass")
        self.indent -= 1

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """What is written inside is taken back if it has to be left to the evaluator."""
        indent, length = self.indent, len(self.lines)
        try:
            yield
        except LeftToEvaluator:
            self.indent, self.lines = indent, self.lines[:length]
            raise

    def variable(self) -> str:
        self._variables += 1
        return f"x{self._variables}"

    def constant(self, value: object, shown: str | None = None) -> str:
        name = f"k{len(self._shown)}"
        self._names[name], self._shown[name] = value, _Shown(shown) if shown else value
        return name

    def using(self, name: str, value: object) -> str:
        """One of gatn's own objects, under a name of the compiler's choosing."""
        self._names[name] = value
        return name

    def at(self, place: Place | None, call: str) -> str:
        """Mark a call with the place of the form that it came from."""
        if place is None:
            return call
        self._marked.append(place)
        return f"@{len(self._marked) - 1}@{call}"

    def load(self) -> Mapping[str, Any]:
        """Run the definitions, and give them by name."""
        exec(marshal.loads(_compiled(_MARK.sub("", "\n".join(self.lines)))), self._names)
        return self._names

    def listing(self) -> str:
        source = _MARK.sub("", "\n".join(self.lines))
        return _CONSTANT.sub(lambda name: _literal(self._shown[name[0]]), source)

    def place_at(self, line: int | None, column: int | None) -> Place | None:
        """The innermost form whose call starts at a position in the source."""
        found, removed = self.place, 0
        for mark in _MARK.finditer(self.lines[line - 1] if line else ""):
            if mark.start() - removed == column:
                found = self._marked[int(mark[1])]
            removed += len(mark[0])
        return found


def placed(error: GatnError) -> GatnError:
    """Find in an error's traceback which form of the grammar raised it."""
    found, step = None, error.__traceback__
    while step is not None:
        if (unit := step.tb_frame.f_globals.get(_UNIT)) is not None:
            positions = step.tb_frame.f_code.co_positions()
            line, _, column, _ = next(islice(positions, step.tb_lasti // 2, None))
            found = unit.place_at(line, column) or found
        step = step.tb_next
    return locate(error, found)


def place_of_code(code: object) -> Place | None:
    """The arc that a compiled function belongs to."""
    unit: Unit | None = getattr(code, "__globals__", {}).get(_UNIT)
    return unit.place if unit else None


@lru_cache(maxsize=20_000)
def _compiled(source: str) -> bytes:
    """Arcs of one shape share this work, and so does a grammar that is loaded again after an edit.

    Each gets a copy of the code, because Python tunes a code object to its globals.
    """
    return marshal.dumps(compile(source, "<compiled grammar>", "exec"))


class _Shown(str):
    """How the listing writes a constant that has no literal."""


def _literal(value: object) -> str:
    if isinstance(value, _Shown):
        return value
    simple = (str, int, float)
    if isinstance(value, simple):
        return repr(value)
    if isinstance(value, tuple) and all(isinstance(item, simple) for item in value):
        return repr(value)
    return f"value({brief(value)!r})"
