"""More of the Lisps that the old systems ran on, for the helper functions in their users' files."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import product

from gatn.errors import GatnError
from gatn.grammar import forms
from gatn.limits import Budget
from gatn.lisp import atoms, higher_order, lists
from gatn.lisp.evaluator import Context, Work, apply
from gatn.lisp.expressions import (
    Access,
    Apply,
    Call,
    Cond,
    Const,
    Expr,
    Lambda,
    Local,
    Primitive,
    Series,
    primitive,
)
from gatn.lisp.printer import brief
from gatn.lisp.reader import Syntax, list_of
from gatn.lisp.scope import Scope, SpecialForm, arguments_of, items_of, name_of
from gatn.lisp.values import NIL, T, Value, as_list, truth

# Locals that no grammar can name. The first is only a sign that a form is inside a PROG.
_IN_PROG, _KEY = "in a prog", "key"


# Choosing


def _selecting(scope: Scope, key: Syntax, clauses: Sequence[Syntax], default: Expr) -> Expr:
    branches: list[tuple[Expr, Expr]] = []
    for clause in clauses:
        if not clause.items:
            raise clause.error("a clause is a list: (keys form...)")
        keys, *body = clause.items
        fits = Call(scope.language.functions["OVERLAP"], (Local(_KEY), Const(keys.value)))
        test = Const(T) if keys.symbol in (T, "OTHERWISE") else fits
        branches.append((test, scope.lower_body(body)))
    return Apply(
        Lambda("CASE", (_KEY,), Cond((*branches, (Const(T), default)))), (scope.lower(key),)
    )


def _case(scope: Scope, form: Syntax) -> Expr:
    """(CASE form (keys form...)...)"""
    key, *clauses = arguments_of(form, 1)
    return _selecting(scope, key, clauses, Const(NIL))


def _selectq(scope: Scope, form: Syntax) -> Expr:
    """(SELECTQ form (keys form...)... default), as in Interlisp"""
    key, *clauses, default = arguments_of(form, 2)
    return _selecting(scope, key, clauses, scope.lower(default))


# Sequences and loops


def _value_of(place: int) -> SpecialForm:
    def lower(scope: Scope, form: Syntax) -> Expr:
        """(PROG1 form...) and (PROG2 form form...)"""
        values = Call(lists.list_, scope.lower_each(arguments_of(form, place + 1)))
        return Call(lists.nth, (Const(place), values))

    return lower


class _Leaving(GatnError):
    """GO to a tag, or with no tag RETURN. It is an error only if it outlives its PROG."""

    def __init__(self, tag: Value, value: Value) -> None:
        super().__init__("GO or RETURN was used after its PROG had ended")
        self.tag, self.value = tag, value


@primitive(Access.CONFIGURATION)
def leave_part(here: Context, value: Value, tag: Value = NIL) -> Value:
    raise _Leaving(tag, value)


@primitive(Access.CONFIGURATION)
def run_parts(here: Context, tags: Value, *parts: Value) -> Work:
    at = 0
    while at < len(parts):
        try:
            yield apply(parts[at], (), here)
            at += 1
        except _Leaving as leaving:
            if leaving.tag is NIL:
                return leaving.value
            if leaving.tag not in tags:
                raise
            at = tags.index(leaving.tag)
    return NIL


def _prog(scope: Scope, form: Syntax) -> Expr:
    """(PROG (variable...) form-or-tag...): a function for each part that a tag starts."""
    variables, *body = arguments_of(form, 1)
    names = tuple(
        {name_of(v, "a variable"): None for v in items_of(variables, "a list of variables")}
    )
    parts: dict[Value, list[Syntax]] = {NIL: (part := [])}
    for item in body:
        if item.kind == "list":
            part.append(item)
        elif (tag := _tag(item)) in parts:
            raise item.error(f"this PROG already has the tag {item.value}")
        else:
            parts[tag] = part = []
    inner = scope.binding([*names, _IN_PROG, *filter(None, parts)])
    functions = [Lambda("PROG", (), inner.lower_body(one)) for one in parts.values()]
    running = Call(run_parts, (Const(tuple(parts)), *functions))
    return Apply(Lambda("PROG", names, running), (Const(NIL),) * len(names), form.place)


def _tag(form: Syntax) -> str:
    return f"tag {name_of(form, 'a tag')}"


def _go(scope: Scope, form: Syntax) -> Expr:
    """(GO tag)"""
    (tag,) = arguments_of(form, 1, 1)
    if _tag(tag) not in scope.locals:
        raise tag.error(f"no PROG around this GO has the tag {tag.value}")
    return Call(leave_part, (Const(NIL), Const(_tag(tag))), form.place)


def _return(scope: Scope, form: Syntax) -> Expr:
    """(RETURN [form])"""
    if _IN_PROG not in scope.locals:
        raise form.error("RETURN is supported only inside a PROG, DOLIST or DOTIMES")
    return Call(leave_part, (scope.lower_body(arguments_of(form, 0, 1)),), form.place)


@primitive(Access.RUN)
def numbers_below(budget: Budget, count: Value) -> Value:
    if type(count) is not int:
        raise GatnError(f"DOTIMES needs a whole number, not {brief(count)}")
    budget.spend(max(count, 0))
    return tuple(range(count))


def _loop(scope: Scope, form: Syntax) -> Expr:
    """(DOLIST (variable list [result]) form...), and DOTIMES with a count"""
    header, *body = arguments_of(form, 1)
    if len(header.items) not in (2, 3):
        raise header.error(f"{form.head} starts with (variable form [result])")
    variable, source, *result = header.items
    name, items = name_of(variable, "a variable"), scope.lower(source)
    if form.head == "DOTIMES":
        items = Call(numbers_below, (items,), source.place)
    each = Lambda(str(form.head), (name,), scope.binding([name, _IN_PROG]).lower_body(body))
    loop = Series((Call(higher_order.mapc, (each, items), form.place), scope.lower_body(result)))
    returning = Lambda("PROG", (), Call(leave_part, (loop,)))
    return Call(run_parts, (Const((NIL,)), returning))


def _stepping(operator: str) -> SpecialForm:
    def lower(scope: Scope, form: Syntax) -> Expr:
        """(INCF variable [amount]) and DECF"""
        variable, *amount = arguments_of(form, 1, 2)
        setq, function = (Syntax("symbol", name, form.place) for name in ("SETQ", operator))
        step = [function, variable, *(amount or [Syntax("constant", 1, form.place)])]
        return scope.lower(list_of([setq, variable, list_of(step, form.place)], form.place))

    return lower


# Functions


@primitive(Access.RUN)
def neq(budget: Budget, left: Value, right: Value) -> Value:
    return truth(lists.eq.function(budget, left, right) is NIL)


@primitive()
def ncons(value: Value) -> Value:
    return (value,)


@primitive(Access.RUN)
def remove_duplicates(budget: Budget, items: Value) -> Value:
    """The last of each is kept."""
    budget.spend(len(items := as_list(items)))
    later = (lists.position(budget, item, items[at + 1 :]) for at, item in enumerate(items))
    return tuple([item for item, found in zip(items, later, strict=True) if found is None])


@primitive(Access.CONFIGURATION)
def remove_if(here: Context, test: Value, items: Value) -> Work:
    verdicts = yield higher_order.mapcar.function(here, test, items)
    return tuple([item for item, no in zip(as_list(items), verdicts, strict=True) if no is NIL])


@primitive(Access.CONFIGURATION)
def mapcan(here: Context, function: Value, items: Value, *more: Value) -> Work:
    values = yield higher_order.mapcar.function(here, function, items, *more)
    return lists.append.function(here.run, *values)


def _number_test(name: str, holds: Callable[[float], bool]) -> Primitive:
    def test(value: Value) -> Value:
        if atoms.numberp.function(value) is NIL:
            raise GatnError(f"{name} needs a number, not {brief(value)}")
        return truth(holds(value))

    return primitive(name=name)(test)


def refused(scope: Scope, form: Syntax) -> Expr:
    """For a special form whose parts would otherwise be blamed in its place."""
    raise form.error(f"{form.head} is not supported")


_SPECIAL_FORMS: dict[str, SpecialForm] = {
    **dict.fromkeys(("DECLARE", "DO", "FLET", "LABELS", "LOOP"), refused),
    **{"CASE": _case, "CASEQ": _case, "SELECTQ": _selectq},
    **{"PROG1": _value_of(0), "PROG2": _value_of(1), "PROG": _prog, "GO": _go, "RETURN": _return},
    **{"DOLIST": _loop, "DOTIMES": _loop, "INCF": _stepping("+"), "DECF": _stepping("-")},
}
_LONG_PATHS = ["".join(path) for length in (3, 4) for path in product("AD", repeat=length)]
_FUNCTIONS = [
    *[neq, ncons, remove_duplicates, remove_if, mapcan],
    *lists.aliases(higher_order.member, "MEMQ", "MEMB"),
    *lists.aliases(lists.assoc, "ASSQ"),
    *[lists.selector(f"C{path}R", path) for path in _LONG_PATHS],
    _number_test("PLUSP", lambda number: number > 0),
    _number_test("MINUSP", lambda number: number < 0),
    _number_test("EVENP", lambda number: number % 2 == 0),
    _number_test("ODDP", lambda number: number % 2 == 1),
]
LANGUAGE = forms.LANGUAGE.extended(_SPECIAL_FORMS, _FUNCTIONS)
