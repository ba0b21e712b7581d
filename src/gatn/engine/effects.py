"""What an expression can touch, which decides what an engine may skip, reorder or remember."""

from __future__ import annotations

from collections.abc import Iterator, Sequence, Set
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from gatn.grammar.forms import registers
from gatn.grammar.model import Advance, Do, Insert, Step, Test
from gatn.lisp import higher_order
from gatn.lisp.expressions import Access, Apply, Call, Const, Expr, Lambda, Primitive, parts


class Effect(IntEnum):
    """Each kind includes those before it."""

    READS = 0  # registers, * and the lexicon
    SETS = 1  # registers and *
    NETWORK = 2  # which backtracking undoes
    OUTSIDE = 3  # calls a program's own function
    INPUT = 4  # the buffer, the hold list and the globals
    UNKNOWN = 5  # perhaps other levels, or the stack of choices


READERS = (registers.get_register, registers.get_star, registers.get_value)
SETTERS = (registers.set_register, registers.send_register, registers.lift_register)
_OF_A_REGISTER = (registers.get_register, *SETTERS)
MAPPERS = (
    *(higher_order.mapcar, higher_order.mapc, higher_order.remove_if_not),
    *(higher_order.some, higher_order.every),
)
#: These do only what the function in their first argument does.
_CALLERS = (*MAPPERS, higher_order.funcall, higher_order.apply_)
_MOST_REMEMBERED = 8192  # expressions and DEFUNs, with their uses
_OF_ACCESS = {
    Access.NOTHING: Effect.READS,
    Access.RUN: Effect.READS,
    Access.NETWORK: Effect.NETWORK,
    Access.OUTSIDE: Effect.OUTSIDE,
    Access.INPUT: Effect.INPUT,
    Access.CONFIGURATION: Effect.UNKNOWN,
}


class Use(NamedTuple):
    """A function that an expression may call, or None for one that is only known when it runs."""

    function: Primitive | None
    effect: Effect
    #: The register that it reads or sets.
    register: str | None = None


def effect_of(expr: Expr) -> Effect:
    return max([use.effect for use in uses(expr)], default=Effect.READS)


@lru_cache(maxsize=_MOST_REMEMBERED)
def uses(expr: Expr) -> Set[Use]:
    """All that an expression may call, itself or through the DEFUNs that it can reach."""
    found, called = _direct_uses(expr)
    return found.union(*map(_uses_of_defun, called))


@lru_cache(maxsize=_MOST_REMEMBERED)
def _uses_of_defun(function: Lambda) -> Set[Use]:
    pending, seen = [function], {function}
    found: set[Use] = set()
    for reached in pending:
        direct, called = _direct_uses_of_defun(reached)
        found |= direct
        pending += called - seen
        seen |= called
    return found


def _direct_uses(whole: Expr) -> tuple[set[Use], set[Lambda]]:
    pending, found, called = [whole], set(), set()
    for expr in pending:
        if isinstance(expr, Const):
            if isinstance(expr.value, Lambda):
                called.add(expr.value)
            elif isinstance(expr.value, Primitive):
                found.add(Use(expr.value, _OF_ACCESS[expr.value.access]))
            continue
        pending += parts(expr)
        if isinstance(expr, Call):
            first = expr.arguments[0] if expr.primitive in _OF_A_REGISTER else None
            register = first.value if isinstance(first, Const) else None
            found.add(Use(expr.primitive, _own_effect(expr), register))
        elif isinstance(expr, Apply) and not _is_known_function(expr.function):
            found.add(Use(None, Effect.UNKNOWN))
    return found, called


_direct_uses_of_defun = lru_cache(maxsize=_MOST_REMEMBERED)(_direct_uses)


def _own_effect(call: Call) -> Effect:
    function, arguments = call.primitive, call.arguments
    if function.access is not Access.CONFIGURATION:
        return _OF_ACCESS[function.access]
    if function in READERS or function in SETTERS:
        named = not arguments or isinstance(arguments[0], Const)
        known = Effect.READS if function in READERS else Effect.SETS
        return known if named else Effect.UNKNOWN
    if function is registers.set_star:
        return Effect.SETS
    if function is higher_order.member:
        if len(arguments) == 2 or _is_known_function(arguments[-1]):
            return Effect.READS
    elif function in _CALLERS and _is_known_function(arguments[0]):
        return Effect.READS
    return Effect.UNKNOWN


def _is_known_function(expr: Expr) -> bool:
    return isinstance(expr.value if isinstance(expr, Const) else expr, (Lambda, Primitive))


def simplified(steps: Sequence[Step]) -> Iterator[Step]:
    """The steps, without putting on the buffer what is taken off again before anything looks."""
    dropped = -1
    for at, step in enumerate(steps):
        if isinstance(step, Insert) and not step.spread:
            after = at + 1
            while _ignores_buffer(steps[after]):
                after += 1
            if isinstance(steps[after], Advance):
                step, dropped = Do(step.expr), after
        if at != dropped:
            yield step


def _ignores_buffer(step: Step) -> bool:
    return isinstance(step, (Do, Test)) and effect_of(step.expr) < Effect.INPUT
