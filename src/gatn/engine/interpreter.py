"""The reference machine: a depth-first search that follows the model step by step.

Each open choice is an iterator of paths still to try, with the state of the network when it
was made. A subnetwork's choices stay on the stack after it pops, so failure can go back into it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TypeAlias

from gatn.errors import GatnError, locate
from gatn.grammar.buffer import ITEM, REST, WORD, with_each, with_item
from gatn.grammar.configuration import Configuration, coming_up, going_down
from gatn.grammar.forms.weight import PutOff
from gatn.grammar.model import (
    Advance,
    Arc,
    Category,
    Do,
    Each,
    Goto,
    Insert,
    Match,
    Model,
    Pop,
    Push,
    Step,
    Test,
)
from gatn.grammar.run import Run
from gatn.lisp.evaluator import evaluate
from gatn.lisp.expressions import Expr
from gatn.lisp.printer import brief
from gatn.lisp.values import NIL, as_list

#: A way to go on: an arc, the index of its next step, and the configuration before that step.
Path: TypeAlias = tuple[Arc, int, Configuration]

#: A Push costs a step more for this many levels above it, so endless recursion stays small.
LEVELS_PER_STEP = 1000


class Interpreter:
    """A tool that watches the machine overrides `enter`, `follow` or `perform`."""

    def __init__(self, model: Model) -> None:
        self.model = model

    def search(self, state: str, start: Configuration) -> Iterator[Configuration]:
        """The final configuration of each parse, lazily. Its `value` is what the top popped."""
        start.run.choices.append((self.enter(state, start), start.run.mark()))
        yield from self.going_on(start.run)

    def going_on(self, run: Run) -> Iterator[Configuration]:
        choices = run.choices
        while choices:
            paths, mark = choices[-1]
            run.undo(mark)
            path = next(paths, None)
            if path is None:
                choices.pop()
            elif (finished := self.follow(*path)) is not None:
                yield finished

    def enter(self, state: str, here: Configuration) -> Iterator[Path]:
        """A state's arcs in order, each with * set to the top of the buffer."""
        here.star, here.sense = here.buffer[ITEM], None
        for arc in self.model.states[state].arcs:
            yield arc, 0, here.copy()

    def follow(self, arc: Arc, index: int, here: Configuration) -> Configuration | None:
        """Go along an arc until it fails, comes to a choice, or ends the parse."""
        try:
            here.run.spend(1)
            while True:
                step = arc.steps[index]
                index += 1
                outcome = self.perform(step, (arc, index, here))
                if outcome is False:
                    return None
                if outcome is not True:
                    here.run.choices.append((iter(outcome), here.run.mark()))
                    return None
                if type(step) is Pop:
                    return here
        except PutOff:
            return None
        except GatnError as error:
            raise locate(error, arc.syntax.place if arc.syntax else None) from error.__cause__

    def perform(self, step: Step, after: Path) -> bool | Iterable[Path]:
        """Do one step: True to go on, False to fail, or the paths to choose among."""
        arc, index, here = after
        match step:
            case Match(words):
                filled = here.buffer[REST] is not None
                return filled if words is None else here.buffer[WORD].key in words
            case Category(names):
                senses = [sense for sense in here.buffer[WORD].senses if sense["CTGY"] in names]
                return [(arc, index, _with(here, sense=s, star=s["ROOT"])) for s in senses] or False
            case Each(expr):
                values = as_list(evaluate(expr, here))
                return ((arc, index, _with(here, value=value)) for value in values)
            case Test(expr):
                return evaluate(expr, here) is not NIL
            case Do(expr):
                evaluate(expr, here)
            case Advance():
                here.buffer = here.buffer[REST] or here.buffer
            case Insert(expr, spread):
                value = evaluate(expr, here)
                here.run.spend(len(as_list(value)) if spread else 0)
                insert = with_each if spread else with_item
                here.buffer = insert(value, here.buffer, here.run.scanner)
            case Goto(state):
                return self.enter(self.target(state, here), here)
            case Push(state):
                name = self.target(state, here)
                here.run.spend(here.level // LEVELS_PER_STEP)
                kept, here.registers = going_down(here.registers)
                here.caller = (here.caller, here.level, kept, here.star, (arc, index))
                return self.enter(name, here)
            case Pop(expr):
                return self.pop(expr, here)
        return True

    def pop(self, expr: Expr, here: Configuration) -> bool | Iterable[Path]:
        if any(item.level >= here.level for item in here.hold):
            return False
        if here.caller is None and here.buffer[REST] is not None:
            return False
        here.value = evaluate(expr, here)
        if here.caller is None:
            return True
        here.caller, _, upper, here.star, (arc, index) = here.caller
        here.registers, here.sense = coming_up(here.registers, upper), None
        return [(arc, index, here)]

    def target(self, state: str | Expr, here: Configuration) -> str:
        return state if isinstance(state, str) else state_named(self.model, evaluate(state, here))


def state_named(model: Model, value: object) -> str:
    """A state that was computed, and so could not be checked when the grammar was loaded."""
    if not isinstance(value, str) or value not in model.states:
        raise GatnError(f"arc goes to {brief(value)}, which is not a state")
    return value


def _with(here: Configuration, **changes: object) -> Configuration:
    changed = here.copy()
    for name, value in changes.items():
        setattr(changed, name, value)
    return changed
