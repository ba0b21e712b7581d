"""States and arcs. Every dialect lowers its arcs to the steps here, and the engines run those.

An arc's steps run in order. It starts with `*` set to the top of the buffer, and it ends in
Goto or Pop. A step that fails sends the machine back to its latest choice.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from gatn.errors import GatnError, Place, did_you_mean
from gatn.lisp.expressions import Expr, Lambda, Primitive
from gatn.lisp.reader import Syntax
from gatn.lisp.values import Value

#: The state where generation starts, in a grammar that has one.
GENERATE = "G"
#: The top level starts with this register set when a statement is to be checked, not stored.
ASKING = "ASKING"
#: The top level starts with this register as it was at the end of the last sentence.
MEMORY = "MEMORY"
#: It starts with this one set when the sentence has a noun or a name that a source has.
TO_SOURCE = "TO-SOURCE"


@dataclass(frozen=True, slots=True)
class Match:
    """The top of the buffer is one of these words (see `key_of`); with None, it is anything."""

    words: tuple[str, ...] | None = None


@dataclass(frozen=True, slots=True)
class Category:
    """A choice among the top word's senses in these categories. `*` becomes the sense's root."""

    names: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Each:
    """A choice among the elements of a list. The one chosen is the configuration's `value`."""

    expr: Expr


@dataclass(frozen=True, slots=True)
class Test:
    """The expression is not NIL."""

    expr: Expr


@dataclass(frozen=True, slots=True)
class Do:
    expr: Expr


@dataclass(frozen=True, slots=True)
class Advance:
    """Remove the top of the buffer, if it has one."""


@dataclass(frozen=True, slots=True)
class Insert:
    """Put a value on the buffer; if `spread`, a list's elements one by one, and NIL not at all."""

    expr: Expr
    spread: bool = False


@dataclass(frozen=True, slots=True)
class Push:
    """Run a subnetwork, and go on from each of its Pops with what it popped as `value`."""

    state: str | Expr


@dataclass(frozen=True, slots=True)
class Pop:
    """Leave this level. Fails while it holds something, and at the top while there is input."""

    expr: Expr


@dataclass(frozen=True, slots=True)
class Goto:
    state: str | Expr


Step: TypeAlias = Match | Category | Each | Test | Do | Advance | Insert | Push | Pop | Goto


@dataclass(frozen=True, eq=False, slots=True)
class Arc:
    steps: tuple[Step, ...]
    #: The arc as it was written, for messages and tools; None for one that a dialect made up.
    syntax: Syntax | None = None


@dataclass(frozen=True, eq=False, slots=True)
class State:
    name: str
    arcs: tuple[Arc, ...]
    place: Place | None = None


@dataclass(frozen=True, eq=False)
class Model:
    states: Mapping[str, State]
    start: str
    functions: Mapping[str, Primitive | Lambda]
    #: The value that each global has at the start of a sentence.
    globals: Mapping[str, Value]
    #: Whether a user has replaced some of its states or functions.
    is_redefined: bool = field(default=False, kw_only=True)

    def steps(self) -> Iterator[Step]:
        return (step for state in self.states.values() for arc in state.arcs for step in arc.steps)

    def state_called(self, name: str) -> str:
        """The state that a user means, in whatever letter case."""
        for spelling in (name, str(name).upper()):
            if spelling in self.states:
                return spelling
        hint = did_you_mean(str(name).upper(), self.states)
        raise GatnError(f"the grammar has no state {name}.{hint}")

    @cached_property
    def words(self) -> frozenset[str]:
        """The words that arcs spell out."""
        matches = (step for step in self.steps() if isinstance(step, Match))
        return frozenset(word for match in matches for word in match.words or ())


def expression_of(step: Step) -> Expr | None:
    if isinstance(step, (Each, Test, Do, Insert, Pop)):
        return step.expr
    if isinstance(step, (Push, Goto)) and not isinstance(step.state, str):
        return step.state
    return None
