"""The tests of Woods's Figure 4, and BUILDQ as his figures write it."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from gatn.dialects import host_lisp
from gatn.dialects.survey import Survey
from gatn.grammar.forms.buildq import buildq as plain_buildq
from gatn.grammar.forms.registers import register_value
from gatn.grammar.run import Run
from gatn.lisp.expressions import Access, Call, Expr, Primitive, primitive
from gatn.lisp.lists import null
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
    {"NULLR": nullr},
    map(_verb_class, ("TRANS", "INTRANS", "S-TRANS")),
)
