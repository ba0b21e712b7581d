"""What an expression can touch, which decides what an engine may skip, reorder or remember."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import IntEnum

from gatn.grammar.forms import registers
from gatn.grammar.model import Advance, Do, Insert, Step, Test
from gatn.lisp import higher_order
from gatn.lisp.expressions import Access, Apply, Call, Const, Expr, Lambda, Primitive, walk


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
#: These do only what the function in their first argument does.
MAPPERS = (
    *(higher_order.mapcar, higher_order.mapc, higher_order.remove_if_not),
    *(higher_order.some, higher_order.every),
)
_OF_ACCESS = {
    Access.NOTHING: Effect.READS,
    Access.RUN: Effect.READS,
    Access.NETWORK: Effect.NETWORK,
    Access.OUTSIDE: Effect.OUTSIDE,
    Access.INPUT: Effect.INPUT,
    Access.CONFIGURATION: Effect.UNKNOWN,
}


def effect_of(expr: Expr) -> Effect:
    return max(map(_own_effect, walk(expr)))


def _own_effect(expr: Expr) -> Effect:
    match expr:
        case Call(function, arguments):
            if function in READERS or function in SETTERS:
                named = not arguments or isinstance(arguments[0], Const)
                known = Effect.READS if function in READERS else Effect.SETS
                return known if named else Effect.UNKNOWN
            if function is registers.set_star:
                return Effect.SETS
            if function is higher_order.member and len(arguments) == 2:
                return Effect.READS
            if function in MAPPERS and _is_known_function(arguments[0]):
                return Effect.READS
            return _OF_ACCESS[function.access]
        case Apply(function) if not _is_known_function(function):
            return Effect.UNKNOWN
        case Const(Primitive() as function):
            return _OF_ACCESS[function.access]
    return Effect.READS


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
