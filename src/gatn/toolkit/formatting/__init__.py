"""A grammar, one state or a lexicon in a standard layout. Only the space between tokens changes."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from gatn.dialects.dialect import Dialect
from gatn.errors import GatnError, Source, did_you_mean
from gatn.files import encoding_of, line_ending, write_atomically
from gatn.grammar.model import Model
from gatn.limits import room_for_nesting
from gatn.lisp.reader import Notation, tokens
from gatn.toolkit.formatting import rules
from gatn.toolkit.formatting.layout import Layout
from gatn.toolkit.formatting.tree import Node, levels_of, tree_of
from gatn.toolkit.reflection import notation_of


def format_grammar(sources: Sequence[Source], dialect: Dialect) -> list[str]:
    """The text of each file. Faults do no harm, so long as the files can be read."""
    model, notation = _model(sources, dialect), notation_of(dialect)
    if notation is None:
        return [rules.laid_out(source.text) for source in sources]
    return [_whole(source, notation, _layout(model, source)) for source in sources]


def format_state(sources: Sequence[Source], dialect: Dialect, name: str) -> str:
    """One state, with the comments directly above it and beside it."""
    model, notation = _model(sources, dialect), notation_of(dialect)
    places = {state.name: state.place for state in model.states.values() if state.place}
    place = places.get(name) or places.get(name.upper())
    if place is None:
        hint = did_you_mean(name, places) or did_you_mean(name.upper(), places)
        raise GatnError(f"the grammar has no state {name}.{hint}")
    if notation is None:
        head = name if name in places else name.upper()
        if text := "".join(rules.laid_out(source.text, head) for source in sources):
            return text
    else:
        for level in levels_of(tree_of(place.source, notation)):
            for at, node in enumerate(level):
                if any(item.offset == place.offset for item in node.items):
                    with room_for_nesting():
                        return _layout(model, place.source).text(_with_comments(level, at))
    raise GatnError(f"{name} is used, but never defined", place)


def format_lexicon(source: Source, dialect: Dialect) -> str:
    return _whole(source, notation_of(dialect) or Notation(), Layout())


def replace_file(source: Source, text: str) -> None:
    """Write a file anew, whole or not at all. One that would not change is left alone."""
    if text == source.text:
        return
    write_atomically(source.name, _encoded_like(Path(source.name).read_bytes(), source, text))


def _encoded_like(data: bytes, source: Source, text: str) -> bytes:
    """A code page that gatn takes for another survives only if its bytes go back as they came."""
    encoding = encoding_of(data, source.text)
    if encoding is None:
        raise GatnError(f"cannot tell the encoding of {source.name}; save it as UTF-8 first")
    raw = data.decode(encoding)
    mark = "\ufeff" * raw.startswith("\ufeff")
    return (mark + text.replace("\n", line_ending(raw))).encode(encoding)


def _model(sources: Sequence[Source], dialect: Dialect) -> Model:
    model, faults = dialect.lower(sources, ())
    if faults and notation_of(dialect) is None:
        raise faults[0]  # in a file of rules, each fault is a line that cannot be read
    return model


def _layout(model: Model, source: Source) -> Layout:
    states = model.states.values()
    names = [state.place for state in states if state.place]
    arcs = [arc.syntax.place for state in states for arc in state.arcs if arc.syntax]
    return Layout(*[{p.offset for p in places if p.source is source} for places in (names, arcs)])


def _whole(source: Source, notation: Notation, layout: Layout) -> str:
    with room_for_nesting():
        text = layout.text(tree_of(source, notation))
    # Joining a prefix to what follows it could make another token of the two.
    if _code(Source(source.name, text), notation) != _code(source, notation):
        raise GatnError(f"cannot format {source.name} without changing what it says")
    return text


def _code(source: Source, notation: Notation) -> list[str]:
    return [token.text for token in tokens(source, notation) if token.kind != "comment"]


def _with_comments(level: list[Node], at: int) -> list[Node]:
    first, last = at, at + 1
    while first and level[first].breaks < 2:
        if level[first - 1].kind != "comment" or level[first - 1].is_trailing_comment:
            break
        first -= 1
    while last < len(level) and level[last].is_trailing_comment:
        last += 1
    return level[first:last]
