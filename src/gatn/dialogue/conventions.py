"""What a Dialogue expects of a grammar, and how it reads a Reply from a finished parse."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from gatn.dialogue.reply import Reply
from gatn.grammar.buffer import INSERTED, ITEM, POSITION, Buffer, cells
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.registers import global_value, set_global
from gatn.grammar.model import ASKING, GENERATE, MEMORY, TO_SOURCE, Arc, Model, Test
from gatn.lexicon.tokens import join
from gatn.lisp.expressions import Access, Call, Cond, primitive
from gatn.lisp.values import NIL, Value, as_list, flatten
from semnet import Node
from semnet.verdicts import Later

#: Where a grammar has them: the state that says one of many beliefs, and the one that reads the
#: name of a thing and says what is known of it.
DESCRIBE = "DESCRIBE"
ABOUT = "ABOUT"
#: The top level starts with this register set when what is said is to be read back.
SAVING = "SAVING"
#: The states that a Dialogue may start in, and the registers that it may set.
ENTRIES = (GENERATE, DESCRIBE, ABOUT)
GIVEN = (ASKING, SAVING, MEMORY, TO_SOURCE)

_PLAIN = (int, float, str)
_AT_G = "buffer at G"  # a global that no grammar can name


@primitive(Access.INPUT)
def start_generating(here: Configuration) -> Value:
    """Note the buffer. Fail if words lie unread below the nodes, where G could swallow them."""
    positions = [cell[POSITION] for cell in cells(here.buffer)]
    if positions and positions[0] == INSERTED and positions[-1] != INSERTED:
        return NIL
    return set_global.function(here, _AT_G, (here.buffer,))


def watching_generation(model: Model) -> Model:
    """The model, with each path noting its buffer when it first enters G."""
    if GENERATE not in model.states:
        return model
    once = Test(Cond(((global_value(_AT_G), None), (Call(start_generating), None))))
    state = model.states[GENERATE]
    arcs = tuple(Arc((once, *arc.steps), arc.syntax) for arc in state.arcs)
    return replace(model, states={**model.states, GENERATE: replace(state, arcs=arcs)})


def text_of(finished: Configuration) -> str:
    return join(flatten(finished.run, finished.value))


def reply_of(finished: Configuration) -> Reply:
    registers, run = finished.registers, finished.run

    def lines(name: str) -> list[Any]:
        items = [item for item in as_list(registers.get(name, NIL)) if item is not NIL]
        return [one if type(one) in _PLAIN else join(flatten(run, one)) for one in items]

    def each_once(said: list[Any]) -> list[Any]:
        return said if registers.get("IN-ORDER") else list(dict.fromkeys(said))

    def nodes(value: Value) -> Any:
        if isinstance(value, Later):
            return value
        return list(dict.fromkeys([one for one in flatten(run, value) if type(one) is Node]))

    question = "Q" in flatten(run, registers.get("TYPE", NIL))
    noted: tuple[Buffer, ...] = finished.globals.get(_AT_G, ())
    said = tuple([cell[ITEM] for buffer in noted for cell in cells(buffer)])
    found = registers.get("NODES", NIL)
    stated = found if isinstance(found, Later) else nodes((said, found))
    values = lines("ANSWERS")
    answers = each_once(values)
    rows = [tuple([values[at] for at in row]) for row in as_list(registers.get("ROWS", NIL))]
    return Reply(
        text_of(finished),
        "question" if question else "statement",
        truth=_truth(flatten(run, registers.get("TRUTH", NIL))),
        answers=answers,
        nodes=stated,
        proof=nodes(registers["PROOF"]) if "PROOF" in registers else stated[:] if question else [],
        notes=list(map(str, each_once(lines("NOTES")))),
        columns=lines("COLUMNS") or ["answer"] * bool(answers),
        rows=rows or list(zip(answers)),
    )


def _truth(value: tuple[Value, ...]) -> bool | None:
    if value in (NIL, ("UNKNOWN",)):
        return None
    return value not in (("FALSE",), ("NO",), ("F",))
