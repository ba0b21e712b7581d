"""What all the work on one question shares: the rules, the individuals and the limits."""

from __future__ import annotations

import math
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cached_property

from semnet.contents import Contents
from semnet.errors import OutOfTime
from semnet.nodes import Node, Term
from semnet.reasoning.program import Program
from semnet.reasoning.shapes import filled

#: How deeply witnesses may be made from witnesses: the mother of the mother of a mother.
WITNESS_DEPTH = 3
#: How many suppositions may be made within each other.
SUPPOSITION_DEPTH = 2
#: The steps that a search for contradictions may take, beyond as many as the question took.
SPARE_STEPS = 5_000


class _Enough(Exception):
    """Optional work has used up its steps."""


class Inquiry:
    def __init__(self, contents: Contents, program: Program, seconds: float) -> None:
        self.contents = contents
        self.table = contents.table
        self.program = program
        self.book = program.book()
        #: The labels at which the question has variables.
        self.labels: Iterable[str] = ()
        self.is_bounded = False
        self._depths: dict[Term, int] = {}
        self._known_bases = len(contents.nodes["B"])
        self._seconds = seconds
        self._deadline = time.monotonic() + seconds
        self._steps = 0
        self._last_step = math.inf

    def tick(self) -> None:
        self._steps += 1
        if not self._steps & 255:
            self.spend(0)

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > self._last_step:
            raise _Enough
        if time.monotonic() > self._deadline:
            raise OutOfTime(f"the question took longer than the limit of {self._seconds:g} seconds")

    @contextmanager
    def briefly(self) -> Iterator[None]:
        """A block that is cut short when it has cost about as much as the question itself."""
        before = self._steps
        self._last_step = 2 * before + SPARE_STEPS
        with suppress(_Enough):
            yield
        self._steps, self._last_step = before, math.inf

    @cached_property
    def individuals(self) -> list[Term]:
        """What a variable ranges over when nothing else gives it a value.

        That is the base nodes in use, and the plain values where rules or the question have
        variables.
        """
        bases = self.contents.nodes["B"][: self._known_bases]
        labels = dict.fromkeys([*(+self.program.labels), *self.labels])
        ends = [self.table.starts(label + "-") for label in labels if self.table.is_plain(label)]
        values = dict.fromkeys([term for some in ends for term in some if type(term) is not Node])
        return [*filter(self.table.is_target, bases), *values]

    def make(self, shape: Term, values: Mapping[Term, Term]) -> Term:
        """The node for a witness or a nested conclusion, or None if it lies past the bound."""
        depth = 1 + max([self._depths.get(value, 0) for value in values.values()], default=0)
        if depth > WITNESS_DEPTH:
            self.is_bounded = True
            return None
        node = filled(self.contents, shape, values)
        self._depths[node] = depth
        return node
