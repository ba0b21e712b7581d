"""The loop that runs compiled arcs, and the functions that their code calls."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from types import GeneratorType
from typing import Any, TypeAlias

from gatn.engine.compiler.unit import place_of_code
from gatn.errors import GatnError, Place, locate
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.weight import PutOff
from gatn.lexicon.tokens import Word
from gatn.lisp.evaluator import complete
from gatn.lisp.values import Value

#: A state, as the ways out of it for each word that can be on top of the buffer.
Exits: TypeAlias = Mapping[Word, "Option | None"]
#: An arc, or the rest of one. It gives the next state, or None to fail.
Code: TypeAlias = Callable[[Configuration, Any], "Exits | None"]
#: Some code, its argument, and the option to try after it.
Option: TypeAlias = tuple[Code, Any, Any]

BATCH = 64  # arcs between payments to the budget


class _NoExits(dict[Word, None]):
    def __missing__(self, word: Word) -> None:
        return None


#: Where the top level's POP goes.
FINISHED: Exits = _NoExits()


def proceed(
    here: Configuration, state: Exits | None, on_batch: Callable[[], object] | None
) -> bool:
    """Run from a state, or else from the latest choice, to a parse. False if there is none."""
    run = here.run
    choices = run.choices
    while True:
        try:
            for _ in range(BATCH):
                if state is None or (option := state[here.buffer[2]]) is None:
                    if state is FINISHED:
                        return True
                    if not choices:
                        return False
                    option, mark, saved = choices.pop()
                    here.buffer, here.registers, here.globals, here.hold, here.caller = saved
                    if len(run.changes) > mark:
                        run.undo(mark)
                code, given, other = option
                if other is not None:  # `offer`, in place
                    saved = here.buffer, here.registers, here.globals, here.hold, here.caller
                    choices.append((other, len(run.changes), saved))
                state = code(here, given)
        except PutOff:
            state = None
        try:
            run.spend(BATCH)
            if on_batch is not None:
                on_batch()
        except GatnError as error:
            raise locate(error, _place_of_search(code, here)) from error.__cause__


def _place_of_search(latest: Code, here: Configuration) -> Place | None:
    """The arc that ran last or, if that was the table's own code, one that is waiting."""
    waiting = (option[0] for option, _, _ in reversed(here.run.choices))
    resuming = [here.caller[4]] if here.caller else []
    return next(filter(None, map(place_of_code, (latest, *resuming, *waiting))), None)


def offer(here: Configuration, option: Option | None) -> None:
    """Leave a choice for the next failure to take up."""
    if option is not None:
        saved = here.buffer, here.registers, here.globals, here.hold, here.caller
        here.run.choices.append((option, here.run.mark(), saved))


def chain(options: Iterable[tuple[Code, Any]]) -> Option | None:
    linked: Option | None = None
    for code, given in reversed(list(options)):
        linked = (code, given, linked)
    return linked


def choose(here: Configuration, code: Code, givens: list[Any]) -> None:
    """Go on with the code once for each argument, by failing into a new choice."""
    here.run.spend(len(givens))
    offer(here, chain((code, given) for given in givens))


def deferred(code: Code) -> Code:
    """The same code, run from the loop, so that a chain of POPs does not use Python's stack."""
    return lambda here, given: offer(here, (code, given, None))


def settled(value: Value) -> Value:
    """The value of a primitive that may have called back into Lisp."""
    return complete(value) if type(value) is GeneratorType else value
