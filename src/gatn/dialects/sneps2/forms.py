"""SNePS 2's registers, its comparisons, its synthesis, and the Common Lisp that grammars use."""

from __future__ import annotations

from collections.abc import Callable

from gatn.dialects.host_lisp import LANGUAGE, refused
from gatn.dialects.sneps2 import replies, snepsul
from gatn.dialects.woods.forms import nullr
from gatn.errors import GatnError
from gatn.grammar.forms import words
from gatn.grammar.forms.registers import (
    global_value,
    lift_register,
    register_setting,
    register_value,
    send_register,
)
from gatn.grammar.forms.snepsul import nodep
from gatn.grammar.run import Run
from gatn.lisp.atoms import concat
from gatn.lisp.expressions import Access, Call, Const, Expr, Primitive, primitive
from gatn.lisp.lists import aliases, append, copied, list_
from gatn.lisp.printer import brief
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Scope, SpecialForm, arguments_of, name_of
from gatn.lisp.values import (
    CELLS_COPIED_PER_STEP,
    NIL,
    Value,
    as_list,
    collapse,
    equal,
    flatten,
    truth,
)

PARSE_TREES = "*PARSE-TREES*"
_VERB_SPECS = {
    **dict.fromkeys(("SING", "SINGULAR", "PL", "PLUR", "PLURAL"), "number"),
    **dict.fromkeys(("PRES", "PRESENT", "PAST", "FUTR", "FUTURE"), "tense"),
    **dict.fromkeys(("ACT", "ACTIVE", "PASS", "PASSIVE"), "voice"),
}

# Registers


@primitive(Access.RUN)
def register_form(run: Run, keeps_trees: Value, value: Value) -> Value:
    return collapse(flatten(run, value)) if keeps_trees is NIL else value


def stored(value: Expr) -> Expr:
    """A value as a register holds it: flat, and an atom if it is one, unless trees are kept."""
    if isinstance(value, Const) and type(value.value) is not tuple:
        return value
    return Call(register_form, (global_value(PARSE_TREES), value))


@primitive(Access.RUN)
def add_items(run: Run, at_front: Value, old: Value, *new: Value) -> Value:
    added = tuple([item for item in new if item is not NIL])
    return copied(run, as_list(old) + added if at_front is NIL else added + as_list(old))


def _setting(passer: Primitive | None = None) -> SpecialForm:
    def lower(scope: Scope, form: Syntax) -> Expr:
        """(SETR register form...), and SENDR and LIFTR: several forms make a list."""
        register, *given = arguments_of(form, 1 if passer else 2)
        name = name_of(register, "a register")
        if passer and (name == "*" or not given):
            return LANGUAGE.special_forms[str(form.head)](scope, form)
        values = scope.lower_each(given)
        value = stored(values[0] if len(values) == 1 else Call(list_, values))
        return Call(passer, (Const(name), value)) if passer else register_setting(name, value)

    return lower


def _adding(at_front: bool) -> SpecialForm:
    def lower(scope: Scope, form: Syntax) -> Expr:
        """(ADDR register form...) and (ADDL register form...)"""
        register, *added = arguments_of(form, 2)
        name = name_of(register, "a register")
        parts = (Const(truth(at_front)), register_value(name), *scope.lower_each(added))
        return register_setting(name, stored(Call(add_items, parts)))

    return lower


# Comparing


def _same(run: Run, left: Value, right: Value) -> bool:
    """A symbol, which is read in upper case, equals a word in any case. PL is also spelt PLUR."""
    if isinstance(left, str) and isinstance(right, str):
        return left in (right, right.upper()) or left.upper() == right or {left, right} == _PLURAL
    return equal(run, left, right)


_PLURAL = {"PL", "PLUR"}


@primitive(Access.RUN)
def eq(run: Run, left: Value, right: Value) -> Value:
    return truth(_same(run, left, right))


@primitive(Access.RUN)
def overlap(run: Run, left: Value, right: Value) -> Value:
    items, others = as_list(left), as_list(right)
    run.spend(len(items) * len(others))
    return truth(any(_same(run, item, other) for item in items for other in others))


@primitive(Access.RUN)
def disjoint(run: Run, left: Value, right: Value) -> Value:
    return truth(overlap.function(run, left, right) is NIL)


def _member(scope: Scope, form: Syntax) -> Expr:
    """(MEMBER item list [:TEST function])"""
    item, items, *options = scope.lower_each(arguments_of(form, 2))
    test = options or [Const(":TEST"), Const(eq)]
    return Call(LANGUAGE.functions["MEMBER"], (item, items, *test), form.place)


# Strings


def _string(value: Value, user: str) -> str:
    if type(value) is tuple and value:
        raise GatnError(f"{user} needs a string, not {brief(value)}")
    return "NIL" if value is NIL else str(value)


@primitive()
def char(string: Value, index: Value) -> Value:
    text = _string(string, "CHAR")
    if type(index) is not int or not 0 <= index < len(text):
        raise GatnError(f"CHAR: {brief(string)} has no character at {brief(index)}")
    return text[index]


@primitive()
def string(value: Value) -> Value:
    return _string(value, "STRING")


@primitive()
def length(value: Value) -> Value:
    return len(value if isinstance(value, str) else as_list(value))


@primitive(Access.RUN)
def subseq(run: Run, whole: Value, start: Value, end: Value = NIL) -> Value:
    items = whole if isinstance(whole, str) else as_list(whole)
    end = len(items) if end is NIL else end
    if not (type(start) is type(end) is int and 0 <= start <= end <= len(items)):
        raise GatnError(f"SUBSEQ: {brief(whole)} has no part from {brief(start)} to {brief(end)}")
    run.spend((end - start) // CELLS_COPIED_PER_STEP)
    return items[start:end]


@primitive(Access.RUN)
def concatenate(run: Run, kind: Value, *parts: Value) -> Value:
    if kind not in ("STRING", "LIST"):
        raise GatnError(f"CONCATENATE makes a STRING or a LIST, not {brief(kind)}")
    return (concat if kind == "STRING" else append).function(run, *parts)


def _comparing(name: str, fold: Callable[[str], str] = str) -> Primitive:
    def compare(left: Value, right: Value) -> Value:
        return truth(fold(_string(left, name)) == fold(_string(right, name)))

    return primitive(name=name)(compare)


def _check_type(scope: Scope, form: Syntax) -> Expr:
    """(CHECK-TYPE place type): words, symbols and base nodes are one type here, so it passes."""
    arguments_of(form, 2, 3)
    return Const(NIL)


# Synthesis


@primitive(Access.RUN)
def wordize(run: Run, number: Value, lexeme: Value) -> Value:
    """(WORDIZE number lexeme): NIL or SING gives the root, and anything else the plural."""
    is_singular = number is NIL or overlap.function(run, number, "SING") is not NIL
    return words.wrdize.function(run, "SING" if is_singular else "PL", lexeme)


@primitive(Access.RUN)
def verbize(run: Run, first: Value, *more: Value) -> Value:
    """(VERBIZE spec... lexeme), with the specs in any order."""
    *specs, lexeme = first, *more
    given: dict[str, Value] = dict.fromkeys(("number", "tense", "voice"), NIL)
    options = []
    for spec in flatten(run, tuple(specs)):
        if kind := _VERB_SPECS.get(str(spec).upper()):
            given[kind] = spec
        else:
            options.append(spec)
    return words.verbize.function(run, *given.values(), lexeme, *options)


SNEPS = LANGUAGE.extended(
    {
        **snepsul.SPECIAL_FORMS,
        "SETR": _setting(),
        "SENDR": _setting(send_register),
        "LIFTR": _setting(lift_register),
        "ADDR": _adding(at_front=False),
        "ADDL": _adding(at_front=True),
        "~@": refused,
        "NULLR": nullr,
        "MEMBER": _member,
        "FORMAT": replies.format_form,
        "CHECK-TYPE": _check_type,
    },
    [
        *[overlap, disjoint, wordize, verbize, replies.princ, replies.terpri],
        *[char, length, subseq, concatenate, *aliases(string, "SYMBOL-NAME")],
        *[_comparing(name, str.upper) for name in ("CHAR-EQUAL", "STRING-EQUAL")],
        *aliases(eq, "EQL", "EQUAL"),
        *aliases(nodep, "NODE-P"),
        *map(_comparing, ("CHAR=", "STRING=")),
    ],
)
