"""What a Dialogue expects of a grammar, and how it reads a Reply from a finished parse."""

from __future__ import annotations

from dataclasses import replace

from gatn.dialogue.reply import Reply
from gatn.grammar.buffer import INSERTED, ITEM, POSITION, Buffer, cells
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.registers import global_value, set_global
from gatn.grammar.model import Arc, Model, Test
from gatn.lexicon.tokens import join
from gatn.lisp.expressions import Access, Call, Cond, primitive
from gatn.lisp.values import NIL, Value, as_list, flatten
from semnet import Node

#: The state where generation starts.
GENERATE = "G"
#: The top level starts with this register set when a statement is to be checked, not stored.
ASKING = "ASKING"

_AT_G = "buffer at G"  # a global that no grammar can name


@primitive(Access.CONFIGURATION)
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
    question = "Q" in flatten(run, registers.get("TYPE", NIL))
    answers = [
        answer if type(answer) in (int, float) else join(flatten(run, answer))
        for answer in as_list(registers.get("ANSWERS", NIL))
        if answer is not NIL
    ]
    nodes = _nodes(finished)
    return Reply(
        text_of(finished),
        "question" if question else "statement",
        truth=_truth(flatten(run, registers.get("TRUTH", NIL))),
        answers=list(dict.fromkeys(answers)),
        nodes=nodes,
        proof=nodes[:] if question else [],
    )


def _nodes(finished: Configuration) -> list[Node]:
    noted: tuple[Buffer, ...] = finished.globals.get(_AT_G, ())
    items = tuple(cell[ITEM] for buffer in noted for cell in cells(buffer))
    return list(dict.fromkeys(x for x in flatten(finished.run, items) if isinstance(x, Node)))


def _truth(value: tuple[Value, ...]) -> bool | None:
    if value in (NIL, ("UNKNOWN",)):
        return None
    return value not in (("FALSE",), ("NO",), ("F",))
