"""The input and its words: LEX and STRING, the tests of 3.6, and interrupts."""

from __future__ import annotations

from gatn.dialects.planes.levels import HELD_FEATURES, visible
from gatn.dialects.planes.manager import readings
from gatn.errors import GatnError
from gatn.grammar.buffer import ITEM, POSITION, REST, WORD, Buffer, cells, with_item
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.registers import set_global
from gatn.grammar.run import Run
from gatn.lexicon.entries import Sense, key_of
from gatn.lisp.expressions import Access, primitive
from gatn.lisp.lists import copied
from gatn.lisp.printer import brief
from gatn.lisp.values import NIL, T, Value, as_list, truth

_INTERRUPTED = "interrupted at"


def _items(run: Run, buffer: Buffer) -> tuple[Value, ...]:
    return copied(run, tuple([cell[ITEM] for cell in cells(buffer)]))


def _rest(here: Configuration) -> Buffer:
    return here.buffer[REST] or here.buffer


def _spelling_out(run: Run, items: tuple[Value, ...], old: Buffer) -> Buffer:
    """A buffer of these items, sharing what it can of the old one's end, for error messages."""
    run.spend(len(items))
    kept, new = list(cells(old)), list(items)
    buffer: Buffer = kept[-1][REST] if kept else old
    while kept and new and isinstance(new[-1], str | int) and kept[-1][ITEM] == new[-1]:
        buffer = kept.pop()
        new.pop()
    for item in reversed(new):
        buffer = (*with_item(item, buffer, run.scanner)[:POSITION], old[POSITION])
    return buffer


@primitive(Access.INPUT)
def lex(here: Configuration) -> Value:
    return here.buffer[ITEM]


@primitive(Access.INPUT)
def string(here: Configuration) -> Value:
    """The words after the current one."""
    return _items(here.run, _rest(here))


@primitive(Access.INPUT)
def set_lex(here: Configuration, word: Value) -> Value:
    here.buffer = _spelling_out(here.run, (word, *string.function(here)), here.buffer)
    return word


@primitive(Access.INPUT)
def set_string(here: Configuration, words: Value) -> Value:
    item, rest, word, position = here.buffer
    following = _spelling_out(here.run, as_list(words), _rest(here))
    here.buffer = following if rest is None else (item, following, word, position)
    return words


@primitive(Access.INPUT)
def nextwrd(here: Configuration) -> Value:
    return _rest(here)[ITEM]


@primitive(Access.INPUT)
def nextwrds(here: Configuration) -> Value:
    words = [buffer[ITEM] for buffer in readings(here.run, _rest(here))]
    return tuple([word for at, word in enumerate(words) if word not in (NIL, *words[:at])])


@primitive(Access.INPUT)
def features(here: Configuration) -> Value:
    """Those of the held item on a VIR arc, or of the sense on a CAT or ROOT arc."""
    sense = here.sense or {}
    if HELD_FEATURES in sense:
        return sense[HELD_FEATURES]
    return tuple([pair for pair in visible(sense).items() if pair[0] not in ("CTGY", "ROOT")])


# Tests


@primitive(Access.INPUT)
def is_word(here: Configuration, keys: Value) -> Value:
    """`*` or, where that is a root, the word as it was typed."""
    rooted = here.sense is not None and HELD_FEATURES not in here.sense
    star = type(here.star) in (str, int, float) and key_of(here.star) in keys
    return truth(star or (rooted and here.buffer[WORD].key in keys))


@primitive(Access.INPUT)
def senses_with_root(here: Configuration, roots: Value, categories: Value = NIL) -> Value:
    """One sense for each of these roots that the word has. An unlisted word is its own root."""
    word = here.buffer[WORD]
    merged: dict[str, Sense] = {}
    for sense in word.senses or ({"CTGY": NIL, "ROOT": word.atom},):
        root = key_of(sense["ROOT"])
        if root in roots and (not categories or sense["CTGY"] in categories):
            merged[root] = {**sense, **merged.get(root, {})}
    return tuple(merged.values())


@primitive(Access.INPUT)
def has_root(here: Configuration, roots: Value, categories: Value = NIL) -> Value:
    return truth(senses_with_root.function(here, roots, categories))


@primitive(Access.INPUT)
def take_sense(here: Configuration, sense: Sense) -> Value:
    here.sense, here.star = sense, sense["ROOT"]
    return NIL


@primitive(Access.INPUT)
def uninflected_star(here: Configuration) -> Value:
    """`*`, but the word itself where `*` is only its root."""
    rooted = here.sense is not None and HELD_FEATURES not in here.sense
    return here.buffer[ITEM] if rooted else here.star


@primitive(Access.RUN)
def feature_in(run: Run, name: str, word: Value, categories: Value) -> Value:
    if type(word) not in (str, int, float):
        return NIL
    senses = run.scanner.word(str(word)).senses
    wanted = [sense for sense in senses if not categories or sense["CTGY"] in categories]
    return next((sense[name] for sense in wanted if name in sense), NIL)


# Interrupts (3.3)


@primitive(Access.INPUT)
def interrupts(here: Configuration, keys: Value) -> Value:
    """Whether the current word is one of these, and has not had its turn."""
    return truth(
        here.buffer[WORD].key in keys and here.globals.get(_INTERRUPTED) is not here.buffer
    )


@primitive(Access.INPUT)
def interrupted_input(here: Configuration) -> Value:
    set_global.function(here, _INTERRUPTED, here.buffer)
    return _items(here.run, here.buffer)


@primitive(Access.INPUT)
def replace_input(here: Configuration, words: Value) -> Value:
    """A word that the function leaves in front does not interrupt again."""
    if type(words) is not tuple:
        raise GatnError(f"an interrupt's function gives the new input, not {brief(words)}")
    _, _, word, position = here.globals[_INTERRUPTED]
    here.buffer = _spelling_out(here.run, words, here.buffer)
    if (here.buffer[WORD].key, here.buffer[POSITION]) == (word.key, position):
        set_global.function(here, _INTERRUPTED, here.buffer)
    return T
