"""The arcs that are worth trying before a word: those whose first word it could be.

A set of words is the bits of an integer. In a large vocabulary words share a bit, which lets a
few useless arcs through and keeps the integers small.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence

from gatn.engine.chart.network import ESCAPE, Move, Node
from gatn.engine.chart.shapes import Shape
from gatn.grammar.buffer import WORD, Buffer
from gatn.grammar.model import Category, Match

#: Every input has these two bits: one for a level that can pop here, one for any word at all.
_EMPTY, _ANY = 1, 2
_WORD_BITS = [4 << at for at in range(2048)]


class Lookahead:
    def __init__(self, shapes: Mapping[Node, Sequence[Shape]]) -> None:
        self._bits: dict[Hashable, int] = {}
        self._first: dict[Node, int] = {**dict.fromkeys(shapes, 0), ESCAPE: _ANY}
        self._spread(shapes)
        self._openings = {
            state: [(self._opening(shape), shape) for shape in arcs]
            for state, arcs in shapes.items()
        }

    def shapes(self, state: Node, cell: Buffer) -> list[Shape]:
        word = cell[WORD]
        bits = _EMPTY | _ANY | self._bits.get(word.key, 0)
        for name in word.by_category:
            bits |= self._bits.get((name,), 0)
        return [shape for opening, shape in self._openings[state] if opening & bits]

    def can_be_empty(self, state: Node) -> bool:
        return bool(self._first[state] & _EMPTY)

    def _spread(self, shapes: Mapping[Node, Sequence[Shape]]) -> None:
        """Pass each state's first words on to the states that enter it, until none gains any."""
        first, users = self._first, defaultdict(list)
        for state, arcs in shapes.items():
            for shape in arcs:
                move = shape.move
                if move.kind in ("word", "pop"):
                    first[state] |= self._opening(shape)
                else:
                    users[move.target].append((state, move))
                    users[move.callee].append((state, move))
        changed = [state for state in first if first[state]]
        while changed:
            gained: dict[Node, None] = {}
            for entered in changed:
                for state, move in users[entered]:
                    if (bits := first[state] | self._through(move)) != first[state]:
                        first[state], gained[state] = bits, None
            changed = list(gained)

    def _opening(self, shape: Shape) -> int:
        if shape.move.kind != "word":
            return _EMPTY if shape.move.kind == "pop" else self._through(shape.move)
        for guard in shape.guards:
            if isinstance(guard, Category):
                return self._set_of([(name,) for name in guard.names])
            if isinstance(guard, Match) and guard.words is not None:
                return self._set_of(guard.words)
        return _ANY

    def _through(self, move: Move) -> int:
        if move.kind == "jump":
            return self._first[move.target]
        below = self._first[move.callee]
        return below ^ _EMPTY | self._first[move.target] if below & _EMPTY else below

    def _set_of(self, keys: Sequence[Hashable]) -> int:
        bits = 0
        for key in keys:
            bits |= self._bits.setdefault(key, _WORD_BITS[len(self._bits) % len(_WORD_BITS)])
        return bits
