"""The forms by which arcs hand a sentence to gatn.meaning, and read the Message that comes back."""

from __future__ import annotations

from gatn.grammar.buffer import INSERTED, ITEM, POSITION, REST
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.prose import word_number
from gatn.grammar.forms.registers import join_flat, register_setting, register_value
from gatn.grammar.run import Run
from gatn.lisp.expressions import Access, Call, Const, Expr, primitive
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Scope, SpecialForm, arguments_of, name_of
from gatn.lisp.values import NIL, T, Value, as_list, truth
from gatn.meaning import terms
from gatn.meaning.messages import Message
from semnet import Node

#: The register that holds the numbers of the words that wait for the next part of the sentence.
_USED = "USED"
_ATOMS = frozenset((Node, str, int, float))


def _use_word(scope: Scope, form: Syntax) -> Expr:
    """(USE-WORD [register]): add the number of this word to a register, by default USED."""
    name = next((name_of(one, "a register") for one in arguments_of(form, 0, 1)), _USED)
    return register_setting(name, Call(join_flat, (register_value(name), Call(word_number))))


@primitive()
def _with_words(term: Value, numbers: Value, *_: Value) -> Value:
    return term if numbers is NIL else terms.with_words(term, as_list(numbers))


def _lower_with_words(scope: Scope, form: Syntax) -> Expr:
    """(WITH-WORDS term [numbers]): the term, standing for these words, or else for USED."""
    term, *numbers = scope.lower_each(arguments_of(form, 1, 2))
    taking = register_value(_USED), register_setting(_USED, Const(NIL))
    return Call(_with_words, (term, *(numbers or taking)), form.place)


@primitive()
def words_of(term: Value) -> Value:
    """(WORDS-OF term): the numbers of the words that it stands for, without those of its parts."""
    return terms.words_of(term)


@primitive(Access.INPUT)
def words_from(here: Configuration, first: Value) -> Value:
    """(WORDS-FROM number): that word and all that have been read since, which make one value."""
    unread = here.buffer
    while unread[POSITION] == INSERTED:
        unread = unread[REST]
    return tuple(range(first, unread[POSITION] + 1)) if type(first) is int else NIL


@primitive()
def to_understand(
    term: Value,
    declared: Value,
    hasty: Value,
    trouble: Value,
    slip: Value,
    remarks: Value,
    guesses: Value,
) -> Value:
    """What the top level pops, to have a sentence understood and replied to. See `Parse`."""
    flags = declared is not NIL, hasty is not NIL
    return terms.Parse(term, *flags, trouble, slip is not NIL, remarks, guesses or 0)


@primitive(Access.NETWORK)
def open_choice(run: Run) -> Value:
    """(OPEN-CHOICE), in the test of any arc but CAT: T. If this arc leads to a parse, the state's
    later arcs are tried all the same, for other readings to rank with it."""
    if run.choices:
        run.open_choices[id(run.choices[-1])] = run.choices[-1]
    return T


@primitive(Access.NETWORK)
def source_has(run: Run, label: Value, word: Value, *more: Value) -> Value:
    """(SOURCE-HAS label word ...): whether a source has a name (KEY), or such a frame."""
    frames = run.knowledge.frames
    if not frames.has_any or type(word) is not str:
        return NIL
    frame = ((label, word), *zip(more[::2], more[1::2], strict=False))
    return truth(frames.has_name(word) if label == "KEY" else frames.is_complete(frame))


@primitive(Access.INPUT)
def message_kind(here: Configuration) -> Value:
    """(MESSAGE-KIND): that of the Message on top of the buffer; NIL if there is none."""
    message = here.buffer[ITEM]
    return message.kind if type(message) is Message else NIL


@primitive(Access.INPUT)
def message_part(here: Configuration, name: Value) -> Value:
    message = here.buffer[ITEM]
    part = message.parts.get(name) if type(message) is Message else None
    return NIL if part is None or part is NIL else as_lisp(part)


def as_lisp(value: object) -> Value:
    """A mapping is a list of (key value)."""
    if value is None or type(value) is bool:
        return truth(value)
    if type(value) is list and _ATOMS.issuperset(map(type, value)):
        return tuple(value)
    if isinstance(value, (list, tuple, dict)):
        return tuple([as_lisp(one) for one in (value.items() if type(value) is dict else value)])
    return value


SPECIAL_FORMS: dict[str, SpecialForm] = {"USE-WORD": _use_word, "WITH-WORDS": _lower_with_words}
FUNCTIONS = [
    words_of,
    words_from,
    to_understand,
    open_choice,
    source_has,
    message_kind,
    message_part,
]
