"""Registers, `*` and globals: GETR, SETR, ADDR, SENDR and LIFTR."""

from __future__ import annotations

from gatn.grammar.buffer import REST, with_item
from gatn.grammar.configuration import LIFTED, NO_REGISTERS, SENT, Configuration
from gatn.grammar.forms.weight import WEIGHT, get_weight, set_weight
from gatn.grammar.run import Run
from gatn.lisp.expressions import Access, Call, Const, Expr, Primitive, primitive
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Scope, SpecialForm, arguments_of, name_of
from gatn.lisp.values import NIL, Value, flatten


@primitive(Access.CONFIGURATION)
def get_register(here: Configuration, name: str) -> Value:
    return here.registers.get(name, NIL)


@primitive(Access.CONFIGURATION)
def set_register(here: Configuration, name: str, value: Value) -> Value:
    here.registers = {**here.registers, name: value}
    return value


@primitive(Access.CONFIGURATION)
def send_register(here: Configuration, name: str, value: Value) -> Value:
    """It waits for the next Push from this level, on this arc or a later one."""
    set_register.function(here, SENT, {**here.registers.get(SENT, NO_REGISTERS), name: value})
    return value


@primitive(Access.CONFIGURATION)
def lift_register(here: Configuration, name: str, value: Value) -> Value:
    """It waits for this level's Pop."""
    set_register.function(here, LIFTED, {**here.registers.get(LIFTED, NO_REGISTERS), name: value})
    return value


@primitive(Access.INPUT)
def get_global(here: Configuration, name: str) -> Value:
    return here.globals.get(name, NIL)


@primitive(Access.INPUT)
def set_global(here: Configuration, name: str, value: Value) -> Value:
    if here.globals.get(name) is not value:
        here.globals = {**here.globals, name: value}
    return value


@primitive(Access.CONFIGURATION)
def get_star(here: Configuration) -> Value:
    return here.star


@primitive(Access.CONFIGURATION)
def set_star(here: Configuration, value: Value) -> Value:
    here.star = value
    return value


@primitive(Access.INPUT)
def replace_top(here: Configuration, value: Value) -> Value:
    """(SETR * form): `*` and the top of the buffer stay the same as each other."""
    here.buffer = with_item(value, here.buffer[REST] or here.buffer, here.run.scanner)
    return set_star.function(here, value)


@primitive(Access.CONFIGURATION)
def get_value(here: Configuration) -> Value:
    return here.value


@primitive(Access.RUN)
def join_flat(run: Run, *values: Value) -> Value:
    joined = NIL
    for value in values:
        if type(value) is not tuple:
            joined += (value,)
        elif value:
            joined += flatten(run, value)
    return joined


STAR = Call(get_star)
#: What the latest Push returned, or Each chose.
VALUE = Call(get_value)


def register_value(name: str) -> Expr:
    if name == WEIGHT:
        return Call(get_weight)
    return STAR if name == "*" else Call(get_register, (Const(name),))


def register_setting(name: str, value: Expr) -> Expr:
    if name == WEIGHT:
        return Call(set_weight, (value,))
    return Call(replace_top, (value,)) if name == "*" else Call(set_register, (Const(name), value))


def global_value(name: str) -> Expr:
    return Call(get_global, (Const(name),))


def assignment(scope: Scope, target: Syntax, value: Expr) -> Expr:
    """SETQ sets whatever the bare name would read."""
    name = name_of(target, "a variable")
    if name in scope.globals:
        return Call(set_global, (Const(name), value))
    return register_setting(name, value)


def _getr(scope: Scope, form: Syntax) -> Expr:
    """(GETR register)"""
    return register_value(name_of(arguments_of(form, 1, 1)[0], "a register"))


def _setr(scope: Scope, form: Syntax) -> Expr:
    """(SETR register form)"""
    register, value = arguments_of(form, 2, 2)
    return register_setting(name_of(register, "a register"), scope.lower(value))


def _adding(at_front: bool) -> SpecialForm:
    def lower(scope: Scope, form: Syntax) -> Expr:
        """(ADDR register form...) and (ADDL register form...): the result is a flat list."""
        register, *added = arguments_of(form, 2)
        name = name_of(register, "a register")
        old, new = register_value(name), scope.lower_each(added)
        parts = (*new, old) if at_front else (old, *new)
        return register_setting(name, Call(join_flat, parts, form.place))

    return lower


def _passing(setter: Primitive) -> SpecialForm:
    def lower(scope: Scope, form: Syntax) -> Expr:
        """(SENDR register [form]) and (LIFTR register [form]): by default, its value here."""
        register, *given = arguments_of(form, 1, 2)
        name = name_of(register, "a register")
        if name == "*":
            raise register.error("* follows the buffer, and cannot be passed to another level")
        value = scope.lower(given[0]) if given else register_value(name)
        if name == WEIGHT:
            return register_setting(name, value)  # all the levels share it
        return Call(setter, (Const(name), value))

    return lower


SPECIAL_FORMS: dict[str, SpecialForm] = {
    "GETR": _getr,
    "SETR": _setr,
    "ADDR": _adding(at_front=False),
    "ADDL": _adding(at_front=True),
    "SENDR": _passing(send_register),
    "LIFTR": _passing(lift_register),
}
