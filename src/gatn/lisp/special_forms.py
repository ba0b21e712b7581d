"""Lisp's own special forms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from gatn.errors import Place
from gatn.limits import NESTING, Budget, room_for_nesting
from gatn.lisp.evaluator import Context, Work, evaluation
from gatn.lisp.expressions import (
    Access,
    Apply,
    Assign,
    Call,
    Cond,
    Const,
    Expr,
    Lambda,
    Series,
    primitive,
)
from gatn.lisp.higher_order import mapc
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Scope, SpecialForm, arguments_of, items_of, name_of
from gatn.lisp.values import NIL, T, Value


def signature(name: str, parameters: Syntax) -> Lambda:
    """A function with these parameters and, so far, no body."""
    names = [name_of(item, "a parameter") for item in items_of(parameters, "a list of parameters")]
    required = names.index("&OPTIONAL") if "&OPTIONAL" in names else len(names)
    del names[required : required + 1]
    for word in names:
        if word.startswith("&"):
            raise parameters.error(f"{word} is not supported")
    _refuse_repeats(names, parameters)
    return Lambda(name, tuple(names), optional=len(names) - required)


def _refuse_repeats(names: Sequence[str], form: Syntax) -> None:
    if len(set(names)) < len(names):
        raise form.error("a variable appears twice in this list")


def define(scope: Scope, function: Lambda, body: Sequence[Syntax]) -> Lambda:
    function.body = scope.binding(function.parameters).lower_body(body)
    return function


def _quote(scope: Scope, form: Syntax) -> Expr:
    """(QUOTE datum), or 'datum"""
    return Const(arguments_of(form, 1, 1)[0].value)


def _function(scope: Scope, form: Syntax) -> Expr:
    """(FUNCTION name-or-lambda), or #'name"""
    (target,) = arguments_of(form, 1, 1)
    return scope.lower(target) if target.head == "LAMBDA" else Const(scope.function(target))


def _lambda(scope: Scope, form: Syntax) -> Expr:
    """(LAMBDA (parameter...) form...)"""
    parameters, *body = arguments_of(form, 1)
    return define(scope, signature("LAMBDA", parameters), body)


def _if(scope: Scope, form: Syntax) -> Expr:
    """(IF test then [else])"""
    test, then, *otherwise = scope.lower_each(arguments_of(form, 2, 3))
    return Cond(((test, then), *[(Const(T), part) for part in otherwise]))


def _when(scope: Scope, form: Syntax) -> Expr:
    """(WHEN test form...)"""
    test, *body = arguments_of(form, 1)
    return Cond(((scope.lower(test), scope.lower_body(body)),))


def _unless(scope: Scope, form: Syntax) -> Expr:
    """(UNLESS test form...)"""
    test, *body = arguments_of(form, 1)
    return Cond(((scope.lower(test), Const(NIL)), (Const(T), scope.lower_body(body))))


def _cond(scope: Scope, form: Syntax) -> Expr:
    """(COND (test form...)...)"""
    clauses = []
    for clause in form.items[1:]:
        if not clause.items:
            raise clause.error("a COND clause is a list: (test form...)")
        test, *body = clause.items
        clauses.append((scope.lower(test), scope.lower_body(body) if body else None))
    return Cond(tuple(clauses))


def _and(scope: Scope, form: Syntax) -> Expr:
    """(AND form...)"""
    return Series(scope.lower_each(form.items[1:]) or (Const(T),), stop_at_nil=True)


def _or(scope: Scope, form: Syntax) -> Expr:
    """(OR form...)"""
    return Cond(tuple((part, None) for part in scope.lower_each(form.items[1:])))


def _progn(scope: Scope, form: Syntax) -> Expr:
    """(PROGN form...)"""
    return scope.lower_body(form.items[1:])


def _bindings(form: Syntax) -> list[tuple[str, list[Syntax]]]:
    """A LET's variables, each with no initial form or one."""
    bindings = []
    for binding in items_of(arguments_of(form, 1)[0], "a list of bindings"):
        name, *initial = binding.items or [binding]
        if len(initial) > 1:
            raise binding.error("a binding is a variable, or (variable form)")
        bindings.append((name_of(name, "a variable"), initial))
    return bindings


def _let(scope: Scope, form: Syntax) -> Expr:
    """(LET ((variable form)...) form...)"""
    bindings = _bindings(form)
    _refuse_repeats([name for name, _ in bindings], form.items[1])
    function = define(scope, Lambda("LET", tuple(name for name, _ in bindings)), form.items[2:])
    return Apply(function, tuple([scope.lower_body(value) for _, value in bindings]), form.place)


def _let_star(scope: Scope, form: Syntax) -> Expr:
    """(LET* ((variable form)...) form...): each form sees the variables before it."""
    values = []
    for name, initial in _bindings(form):
        values.append((name, scope.lower_body(initial)))
        scope = scope.binding([name])
    body = scope.lower_body(form.items[2:])
    for name, value in reversed(values):
        body = Apply(Lambda("LET*", (name,), body), (value,), form.place)
    return body


def _dolist(scope: Scope, form: Syntax) -> Expr:
    """(DOLIST (variable list) form...)"""
    header, *body = arguments_of(form, 1)
    if len(header.items) != 2:
        raise header.error("DOLIST starts with (variable list)")
    name, items = header.items
    function = define(scope, Lambda("DOLIST", (name_of(name, "a variable"),)), body)
    return Series((Call(mapc, (function, scope.lower(items)), form.place), Const(NIL)))


def assignments_of(form: Syntax) -> list[tuple[Syntax, Syntax]]:
    """Each variable of a SETQ, with its form."""
    given = arguments_of(form, 2)
    if len(given) % 2:
        raise given[-1].error("this variable has no value after it")
    return list(zip(given[::2], given[1::2], strict=True))


def _setq(scope: Scope, form: Syntax) -> Expr:
    """(SETQ variable form ...)"""
    settings: list[Expr] = []
    for target, source in assignments_of(form):
        name, value = name_of(target, "a variable"), scope.lower(source)
        local = name in scope.locals
        settings.append(
            Assign(name, value) if local else scope.language.write_symbol(scope, target, value)
        )
    return Series(tuple(settings))


def _eval(scope: Scope, form: Syntax) -> Expr:
    """(EVAL form): the value is run as a form, which sees registers but no locals."""
    outermost = replace(scope, locals=frozenset())

    @primitive(Access.CONFIGURATION, "EVAL")
    def run_value(here: Context, value: Value) -> Work:
        with room_for_nesting():
            expr = outermost.lower(_as_syntax(here.run, value, form.place, NESTING.value))
        return (yield evaluation(expr, {}, here))

    return Call(run_value, scope.lower_each(arguments_of(form, 1, 1)), form.place)


_LOWERING = 8  # steps to lower one cell, which is far more work than making it


def _as_syntax(budget: Budget, value: Value, place: Place, room: float) -> Syntax:
    if type(value) is not tuple:
        is_symbol = isinstance(value, str) and value != "" and value == value.upper()
        return Syntax("symbol" if is_symbol else "constant", value, place)
    if room < 1:
        raise NESTING.exceeded("the form for EVAL is past", place)
    budget.spend(_LOWERING * len(value))
    items = [_as_syntax(budget, item, place, room - 1) for item in value]
    return Syntax("list", value, place, items)


SPECIAL_FORMS: dict[str, SpecialForm] = {
    "QUOTE": _quote,
    "FUNCTION": _function,
    "LAMBDA": _lambda,
    "IF": _if,
    "WHEN": _when,
    "UNLESS": _unless,
    "COND": _cond,
    "AND": _and,
    "OR": _or,
    "PROGN": _progn,
    "LET": _let,
    "LET*": _let_star,
    "DOLIST": _dolist,
    "SETQ": _setq,
    "SETF": _setq,
    "EVAL": _eval,
}
