"""The code of a whole grammar, for people to read."""

from __future__ import annotations

from collections.abc import Iterator

from gatn.engine.compiler.arcs import ArcWriter
from gatn.engine.compiler.lookahead import Opening
from gatn.engine.compiler.program import Program
from gatn.errors import listed, printable
from gatn.grammar.model import Model
from gatn.lisp.expressions import Lambda
from gatn.lisp.printer import brief

_HEADER = """\
# Each arc is a function of the configuration `here`. It returns the next state, or None to fail.
# A state tries only the arcs that its word leaves open. A buffer is (item, rest, word, position).
# The grammar's own words are shown in place; in the code that runs, they are constants."""
_MOST_SHOWN = 12


def listing(model: Model, only: str | None = None) -> Iterator[str]:
    """Blocks of Python, for every state and function or for one state."""
    program = Program(model)
    yield _HEADER
    for number, state in enumerate(model.states.values(), 1):
        if only in (None, state.name):
            yield f"\n# ---- state {printable(state.name)} ----"
            for index, arc in enumerate(state.arcs, 1):
                written = f"# {printable(brief(arc.syntax.value))}\n" if arc.syntax else ""
                tried = _when(program.lookahead.opening(arc))
                code = ArcWriter(arc, program, f"arc_{number}_{index}").unit.listing()
                yield f"\n{written}# {printable(tried)}\n{code}"
    wanted = [f for f in model.functions.values() if type(f) is Lambda and only is None]
    wanted += [function for function in program.functions if function not in wanted]
    for number, function in enumerate(wanted, 1):
        code = program.functions.unit(function, f"function_{number}").listing()
        yield f"\n# ---- function {printable(function.name)} ----\n{code}"
        wanted += [called for called in program.functions if called not in wanted]


def _when(opening: Opening | None) -> str:
    if opening is None:
        return "Always tried."
    items = [f"category {name}" for name in sorted(opening.categories)]
    items += [f'"{word}"' for word in sorted(opening.words)]
    if len(items) > _MOST_SHOWN:
        items[_MOST_SHOWN:] = [f"{len(items) - _MOST_SHOWN} more"]
    return f"Tried on {listed(items)}." if items else "Never tried."
