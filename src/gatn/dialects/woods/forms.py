"""The tests and actions of Woods's grammars, and BUILDQ as his figures write it."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from gatn.dialects import host_lisp
from gatn.dialects.shapiro import names
from gatn.dialects.survey import Survey
from gatn.grammar.buffer import WORD
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.buildq import buildq as plain_buildq
from gatn.grammar.forms.registers import register_setting, register_value
from gatn.grammar.forms.words import unquoted
from gatn.grammar.run import Run
from gatn.lexicon.entries import key_of
from gatn.lisp.expressions import Access, Call, Const, Expr, Primitive, primitive
from gatn.lisp.lists import append, list_, null
from gatn.lisp.reader import Syntax, list_of
from gatn.lisp.scope import Scope, arguments_of, name_of
from gatn.lisp.values import NIL, Value, as_list, truth

_HOLES = ("+", "#")
_RUN_TOGETHER = re.compile(r"[^+]+|\+")


def _verb_class(name: str) -> Primitive:
    def is_marked(run: Run, verb: Value) -> Value:
        """A sense has (TRANS . T), or lists TRANS among its FEATURES."""
        senses = run.scanner.word(verb).senses if isinstance(verb, str) else ()
        return truth(
            any(
                sense.get(name, NIL) is not NIL or name in as_list(sense.get("FEATURES", NIL))
                for sense in senses
            )
        )

    return primitive(Access.RUN, name)(is_marked)


def nullr(scope: Scope, form: Syntax) -> Expr:
    """(NULLR register)"""
    return Call(null, (register_value(name_of(arguments_of(form, 1, 1)[0], "a register")),))


def adding(scope: Scope, form: Syntax) -> Expr:
    """(ADDR register form...) and ADDL: each value is one more element, even if it is a list."""
    register, *added = arguments_of(form, 2)
    name = name_of(unquoted(register), "a register")
    parts = (register_value(name), Call(list_, scope.lower_each(added)))
    joined = Call(append, parts if form.head == "ADDR" else parts[::-1], form.place)
    return register_setting(name, joined)


@primitive(Access.INPUT)
def in_category(here: Configuration, categories: Value) -> Value:
    return truth(any(name in here.buffer[WORD].by_category for name in categories))


@primitive(Access.INPUT)
def is_next_word(here: Configuration, keys: Value) -> Value:
    return truth(here.buffer[WORD].key in keys)


def category_test(scope: Scope, form: Syntax) -> Expr:
    """(CAT categories), with which a PUSH arc looks ahead"""
    return Call(in_category, (Const(names(arguments_of(form, 1, 1)[0], "a category")),))


def _word_test(scope: Scope, form: Syntax) -> Expr:
    """(WRD words)"""
    keys = map(key_of, names(arguments_of(form, 1, 1)[0], "a word"))
    return Call(is_next_word, (Const(tuple(keys)),))


def runs_of_atoms(survey: Survey) -> set[str]:
    """The registers that are set to (APPEND form 'ATOM), as TNS is on Figure 4's arc 6."""
    return {
        register.value
        for _, register, value in [f.items for f in survey.lists("SETR") if len(f.items) == 3]
        if register.symbol and value.head == "APPEND" and any(map(_is_quoted_atom, value.items))
    }


def _is_quoted_atom(form: Syntax) -> bool:
    return form.head == "QUOTE" and form.items[-1].kind != "list"


def buildq(scope: Scope, form: Syntax, spliced: Collection[str]) -> Expr:
    """BUILDQ, where (S+++) is (S + + +), and (TNS +) makes (TNS PAST PERFECT) of a run of atoms."""
    fragment, *fillers = arguments_of(form, 1)
    # While the holes are enough, a symbol such as C++ is only a word.
    if _holes(fragment) < len(fillers):
        fragment = _spaced(fragment)
    fragment = _splicing(fragment, (filler.symbol in spliced for filler in fillers))
    return plain_buildq(scope, list_of([form.items[0], fragment, *fillers], form.place))


def _holes(fragment: Syntax) -> int:
    return (fragment.symbol in _HOLES) + sum(map(_holes, fragment.items))


def _spaced(fragment: Syntax) -> Syntax:
    if not fragment.items or type(fragment.value) is not tuple:
        return fragment
    items = []
    for item in fragment.items:
        pieces = _RUN_TOGETHER.findall(item.symbol or "")
        items += [Syntax("symbol", piece, item.place) for piece in pieces] or [_spaced(item)]
    return list_of(items, fragment.place)


def _splicing(fragment: Syntax, splices: Iterator[bool]) -> Syntax:
    """(A + B) becomes (@ (A) + (B)), if its hole is one to splice."""
    items, marks = [], []
    for item in fragment.items:
        marks.append(item.symbol in _HOLES and next(splices, False))
        items.append(_splicing(item, splices))
    if not items or type(fragment.value) is not tuple:
        return fragment
    if any(marks) and fragment.head != "@":
        pairs = zip(items, marks, strict=True)
        parts = [item if marked else list_of([item], item.place) for item, marked in pairs]
        items = [Syntax("symbol", "@", fragment.place), *parts]
    return list_of(items, fragment.place)


WOODS = host_lisp.LANGUAGE.extended(
    {"NULLR": nullr, "ADDR": adding, "ADDL": adding, "CAT": category_test, "WRD": _word_test},
    map(_verb_class, ("TRANS", "INTRANS", "S-TRANS")),
)
