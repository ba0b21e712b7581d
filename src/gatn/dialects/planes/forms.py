"""The language of tests and actions: the core's, with Finin's forms and a little MacLisp."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from dataclasses import replace

from gatn.dialects.host_lisp import LANGUAGE as CORE
from gatn.dialects.planes import control, levels, marks, words
from gatn.dialects.planes.dictionary import DEFINERS
from gatn.dialects.shapiro import names
from gatn.dialects.woods.forms import adding, category_test
from gatn.errors import GatnError, printable
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms import registers
from gatn.grammar.forms.hold import hold
from gatn.grammar.forms.registers import register_setting, register_value
from gatn.grammar.forms.words import unquoted
from gatn.lexicon.entries import key_of
from gatn.lisp import lists
from gatn.lisp.expressions import Access, Call, Const, Expr, Lambda, Series, primitive
from gatn.lisp.printer import show
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Scope, SpecialForm, arguments_of, name_of
from gatn.lisp.values import NIL, Value
from gatn.remarks import remark

_VARIABLES = {v.name: v for v in (*levels.VARIABLES, words.lex, words.string, words.features)}
_SETTERS = {"*": registers.set_star, "LEX": words.set_lex, "STRING": words.set_string}
#: The names that the machine gives values to.
RESERVED = frozenset([*_VARIABLES, *_SETTERS])
#: MacLisp marks a decimal number with a point, as in (> X 10.).
_DECIMAL = re.compile(r"[+-]?[0-9]{1,99}\.")

_LEFT_OUT = {
    "PARSE PARSE1 READTEXT AGAIN": "use gatn parse, or Grammar.parse",
    "TRACE-STATE TRACE-STATES UNTRACE-STATE": "use gatn parse --trace-state",
    "TRACE-REG UNTRACE-REG": "use gatn parse --trace-register",
    "LOADDIC": "a grammar cannot reach files; use --lexicon",
    "GRINDDIC SHOWWORD SHOWATN SHOWSTATE": "use gatn format",
    "EDITATN EDITSTATE": "there is no Lisp editor",
    "COMPILEATN COMPILESTATE DECLARE ATNTRACE? ATNFAILARC? ATNFAILSTATE? ATNFAILPUSH? ATNFAIL? "
    "ATNSIMPLECAT?": "there is no MacLisp compiler",
}
#: Each name of the paper's that has no meaning here, and why.
LEFT_OUT = {name: why for group, why in _LEFT_OUT.items() for name in group.split()}
_TOP_LEVEL = [*DEFINERS, "DEFATN", "DEFSTATE", "DEFARC", "DEFINTERRUPT", "DOLLARMACRO"]


def refusal(name: Syntax) -> GatnError:
    why = LEFT_OUT.get(name.value, "it belongs at the top level of a file")
    return name.error(f"{name.value} is not supported here: {why}")


def _refuse(scope: Scope, form: Syntax) -> Expr:
    raise refusal(form.items[0])


def _read_symbol(scope: Scope, form: Syntax) -> Expr:
    if form.value in _VARIABLES:
        return Call(_VARIABLES[form.value])
    if form.value in scope.globals:
        return registers.global_value(form.value)
    if _DECIMAL.fullmatch(form.value):
        return Const(int(form.value[:-1]))
    if form.value in LEFT_OUT:
        raise refusal(form)
    return register_value(form.value)


def _write_symbol(scope: Scope, target: Syntax, value: Expr) -> Expr:
    name = name_of(target, "a variable")
    if name in _SETTERS:
        return Call(_SETTERS[name], (value,))
    if name in _VARIABLES:
        raise target.error(f"{name} can be read, but not set")
    return Call(registers.set_global, (Const(name), value))


def keys(form: Syntax) -> tuple[str, ...]:
    """A word or a list of words, as they are compared."""
    return tuple(map(key_of, names(form, "a word")))


def _register(form: Syntax) -> str:
    return name_of(unquoted(form), "a register")


def _keyword_or_form(scope: Scope, form: Syntax, keywords: Collection[str]) -> Expr:
    """An argument that is evaluated, though the paper's examples may leave its quote out."""
    bare = form.symbol in keywords and form.symbol not in scope.locals
    return Const(form.value) if bare else scope.lower(form)


# Registers and the hold list


def _getr(scope: Scope, form: Syntax) -> Expr:
    """(GETR register [level]) or (GETR register 'NEAREST [test])"""
    register, *rest = arguments_of(form, 1, 3)
    if not rest:
        return register_value(_register(register))
    level = _keyword_or_form(scope, rest[0], ("TOP", "NEAREST"))
    test = [Lambda("NEAREST", (), scope.lower(unquoted(one))) for one in rest[1:]]
    return Call(levels.register_above, (Const(_register(register)), level, *test), form.place)


def _setr(scope: Scope, form: Syntax) -> Expr:
    """(SETR register form)"""
    register, value = arguments_of(form, 2, 2)
    if _register(register) == "*":
        return Call(registers.set_star, (scope.lower(value),))
    return register_setting(_register(register), scope.lower(value))


def _liftr(scope: Scope, form: Syntax) -> Expr:
    """(LIFTR register [form [level]])"""
    register, *rest = arguments_of(form, 1, 3)
    if len(rest) < 2:
        return CORE.special_forms["LIFTR"](scope, form)
    level = _keyword_or_form(scope, rest[1], ("TOP",))
    arguments = (Const(_register(register)), scope.lower(rest[0]), level)
    return Call(levels.lift_above, arguments, form.place)


def _nullr(scope: Scope, form: Syntax) -> Expr:
    """(NULLR register)"""
    return Call(levels.explicitly_nil, (Const(_register(arguments_of(form, 1, 1)[0])),))


def _hold(scope: Scope, form: Syntax) -> Expr:
    """(HOLD form category [features])"""
    value, category, *rest = arguments_of(form, 2, 3)
    if unquoted(category) is not category and all(one.value is NIL for one in rest):
        return Call(hold, scope.lower_each([category, value]), form.place)
    return Call(levels.hold_with, scope.lower_each(form.items[1:]), form.place)


# Words


def _wrd(scope: Scope, form: Syntax) -> Expr:
    """(WRD words)"""
    return Call(words.is_word, (Const(keys(arguments_of(form, 1, 1)[0])),))


def _root(scope: Scope, form: Syntax) -> Expr:
    """(ROOT roots [categories])"""
    return Call(words.has_root, tuple([Const(keys(one)) for one in arguments_of(form, 1, 2)]))


def _checkf(scope: Scope, form: Syntax) -> Expr:
    """(CHECKF feature word [categories])"""
    feature, word, *category = arguments_of(form, 2, 3)
    name = Const(name_of(unquoted(feature), "a feature"))
    subject = Call(words.uninflected_star) if word.symbol == "*" else scope.lower(word)
    return Call(words.feature_in, (name, subject, Const(keys(category[0]) if category else NIL)))


# Control


def control_forms(
    states: Collection[str], state_name: Callable[[Syntax], str]
) -> dict[str, SpecialForm]:
    """The forms that name a grammar's states."""

    def transition(scope: Scope, form: Syntax) -> Expr:
        """(TO state) and (JUMP state)"""
        state = Const(state_name(unquoted(arguments_of(form, 1, 1)[0])))
        return Call(control.to if form.head == "TO" else control.jump, (state,), form.place)

    def named(scope: Scope, form: Syntax, keywords: Collection[str] = ()) -> Expr:
        """A state or a keyword, quoted or not, or else a form that computes one."""
        name = unquoted(form)
        variable = name is form and (form.symbol in scope.locals or form.symbol in scope.globals)
        if name.items or variable:
            return scope.lower(form)
        return Const(name.value if name.symbol in keywords else state_name(name))

    def fail(scope: Scope, form: Syntax) -> Expr:
        """(FAIL where)"""
        target = named(scope, arguments_of(form, 1, 1)[0], marks.TARGETS)
        check = () if isinstance(target, Const) else (Const(frozenset(states)),)
        return Call(control.fail, (target, *check), form.place)

    def pushatn(scope: Scope, form: Syntax) -> Expr:
        """(PUSHATN state)"""
        return Call(control.pushatn, (named(scope, arguments_of(form, 1, 1)[0]),), form.place)

    def resumetag(scope: Scope, form: Syntax) -> Expr:
        """(RESUMETAG [state])"""
        given = [Const(state_name(unquoted(one))) for one in arguments_of(form, 0, 1)]
        return Call(control.resumetag, (given[0] if given else Call(levels.state),))

    def resume(scope: Scope, form: Syntax) -> Expr:
        """(RESUME tag register...)"""
        tag, *sent = arguments_of(form, 1)
        sending = [
            Call(registers.send_register, (Const(name), register_value(name)))
            for name in map(_register, sent)
        ]
        state = Call(control.open_tag, (scope.lower(tag),), form.place)
        return Series((*sending, Call(control.pushatn, (state,), form.place)))

    return {
        **{"TO": transition, "JUMP": transition, "FAIL": fail},
        **{"PUSHATN": pushatn, "RESUMETAG": resumetag, "RESUME": resume},
    }


# MacLisp


@primitive(Access.CONFIGURATION)
def gensym(here: Configuration) -> Value:
    count = registers.set_global.function(here, "gensyms", here.globals.get("gensyms", 0) + 1)
    return f"G{count:04}"


@primitive(Access.CONFIGURATION)
def print_(here: Configuration, value: Value) -> Value:
    """A message, so it goes to standard error."""
    if not here.globals.get(control.ANSWERS):
        text = value if isinstance(value, str) else show(value)
        here.run.spend(len(text))
        remark(printable(text))
    return value


LANGUAGE = replace(CORE, read_symbol=_read_symbol, write_symbol=_write_symbol).extended(
    {
        **dict.fromkeys([*LEFT_OUT, *_TOP_LEVEL], _refuse),
        **{"GETR": _getr, "SETR": _setr, "ADDR": adding, "ADDL": adding, "LIFTR": _liftr},
        **{"NULLR": _nullr, "HOLD": _hold},
        **{"WRD": _wrd, "CAT": category_test, "ROOT": _root, "CHECKF": _checkf},
        "SELECTQ": CORE.special_forms["CASE"],  # MacLisp's has no bare default
    },
    [words.nextwrd, words.nextwrds, control.popatn, gensym, *lists.aliases(print_, "PRINC")],
)
