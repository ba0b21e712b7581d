"""A piece of generated Python, with its constants and the grammar's places for its errors.

A grammar's words, names and values are constants k0, k1... They never become source text, except
in the listing that is shown to people.
"""

from __future__ import annotations

import marshal
import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import islice
from typing import Any

from gatn.errors import GatnError, Place, locate
from gatn.lisp.printer import brief

_MARK = re.compile(r"@(\d+)@")
_CONSTANT = re.compile(r"\bk\d+\b")
_UNIT = "__unit__"


class Unit:
    def __init__(self, place: Place | None) -> None:
        self.place = place
        self.lines: list[str] = []
        self._names: dict[str, Any] = {_UNIT: self, "NIL": ()}
        self._shown: dict[str, Any] = {}
        self._marked: list[Place] = []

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
    innermost, step = None, error.__traceback__
    while step is not None:
        if _UNIT in step.tb_frame.f_globals:
            innermost = step
        step = step.tb_next
    if innermost is None:
        return error
    frame = innermost.tb_frame
    line, _, column, _ = next(islice(frame.f_code.co_positions(), innermost.tb_lasti // 2, None))
    return locate(error, frame.f_globals[_UNIT].place_at(line, column))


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
