"""SNePSUL, the language of the network: BUILD, FIND and their kin, and GETA.

Their values are sets of nodes, newest first. A set of one is just the node.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeAlias, get_args

from gatn.grammar.forms.registers import STAR
from gatn.grammar.forms.words import unquoted
from gatn.grammar.run import NOW, Run, failure
from gatn.lisp.expressions import Access, Call, Const, Expr, Primitive, primitive
from gatn.lisp.lists import copied, list_
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Scope, SpecialForm, arguments_of, items_of, name_of
from gatn.lisp.values import CELLS_COPIED_PER_STEP, NIL, T, Value, collapse, flatten
from semnet import Network, NetworkError, Node, Path, Pattern, Variable
from semnet.nodes import newest_first
from semnet.paths import BELIEVED, Operator, Step, backwards

Arcs: TypeAlias = list[tuple[Any, Value]]

_STEPS_PER_ARC = 10  # a network operation is far more work than a Lisp call
_MAKERS = ("BUILD", "MENTION", "FINDORBUILD", "ASSERT")
_PART_LABELS = ("ANT", "&ANT", "CQ", "ARG", "WHERE", "PRESUMED")
_PERFORMERS: dict[tuple[str, object], Primitive] = {}


def on_arcs(
    name: str, operation: Callable[[Network, Arcs], Value], paths: bool = False
) -> SpecialForm:
    """The form (NAME label nodes label nodes ...), in which `= X` may follow any nodes.

    With `paths`, a path may stand for a label.
    """

    def perform(run: Run, labels: tuple[Step, ...], *targets: Value) -> Value:
        arcs = [(label, flatten(run, nodes)) for label, nodes in zip(labels, targets, strict=True)]
        run.spend(_STEPS_PER_ARC * sum([len(nodes) or 1 for _, nodes in arcs]))
        try:
            found = operation(run.network, arcs)
        except NetworkError as error:
            raise failure(error, f"{name}: ") from None
        if type(found) is not tuple:
            return found
        run.spend(len(found) // CELLS_COPIED_PER_STEP)
        return collapse(found)

    function = _PERFORMERS[name, operation] = primitive(Access.NETWORK, name)(perform)
    return lambda scope, form: _lower_arcs(scope, form, function, paths)


def _lower_arcs(scope: Scope, form: Syntax, function: Primitive, paths: bool = False) -> Expr:
    labels, targets = [], []
    rest = arguments_of(form, 2)
    while rest:
        label, *rest = rest
        labels.append(path_of(label) if paths else name_of(label, "an arc"))
        if not rest:
            raise label.error(f"the arc {labels[-1]} has no node after it")
        target, rest = next_nodes(scope, rest)
        is_part = function.name in _MAKERS and str(labels[-1]).upper() in _PART_LABELS
        targets.append(_mentioning(target) if is_part else target)
    return Call(function, (Const(tuple(labels)), *targets), form.place)


def _mentioning(expr: Expr) -> Expr:
    """A BUILD that is written as a part of a rule does not assert that part."""
    if not isinstance(expr, Call):
        return expr
    if expr.primitive is list_ or expr.primitive is assign_variable:
        return replace(expr, arguments=tuple(map(_mentioning, expr.arguments)))
    is_build = expr.primitive is _PERFORMERS["BUILD", Network.build]
    return replace(expr, primitive=_PERFORMERS["MENTION", Network.mention]) if is_build else expr


_OPERATORS: dict[str, Operator] = {name: name for name in get_args(Operator)}


def path_of(form: Syntax) -> Step:
    """A label, !, (COMPOSE path...) or just (path...), (CONVERSE path), or another operator."""
    if form.kind != "list":
        if not (label := name_of(form, "an arc")):
            raise form.error("an arc needs a name")
        return label
    if not items_of(form, "a path"):
        raise form.error("a path needs at least one arc")
    if form.head == "CONVERSE":
        return backwards(path_of(arguments_of(form, 1, 1)[0]))
    if form.head not in _OPERATORS:
        return Path(*map(path_of, form.items))
    parts = arguments_of(form, 1, 1 if form.head in ("KSTAR", "KPLUS") else None)
    return Path(*map(path_of, parts), operator=_OPERATORS[form.head])


def next_nodes(scope: Scope, forms: Sequence[Syntax]) -> tuple[Expr, list[Syntax]]:
    """The set of nodes that some forms start with, and the forms after it."""
    first, *rest = forms
    expr = scope.lower(rest.pop(0)) if first.symbol == "^" and rest else _nodes(scope, first)
    while rest and rest[0].symbol == "=":
        if len(rest) < 2:
            raise rest[0].error("= needs the name of a variable after it")
        _, name, *rest = rest
        expr = Call(assign_variable, (Const(name_of(name, "a variable")), expr))
    return expr, rest


def _nodes(scope: Scope, form: Syntax) -> Expr:
    """In SNePSUL a bare word stands for itself, and a list that is not a call is a set."""
    if form.kind == "symbol":
        return STAR if form.value == "*" else variable_form(form) or Const(form.value)
    if not form.items or scope.is_call(form):
        return scope.lower(form)
    if form.head and any(item.items for item in form.items) and not variable_form(form.items[0]):
        scope.function(form.items[0])  # far more likely a misspelt call than a set
    members, rest = [], form.items
    while rest:
        member, rest = next_nodes(scope, rest)
        members.append(member)
    return Call(list_, tuple(members))


def variable_form(form: Syntax) -> Expr | None:
    """*X is a variable's value; #X and $X give it a new base or variable node; %X is temporary."""
    sign, name = form.value[0:1], form.value[1:]
    if name and sign == "%":
        return Const(Variable(name))
    function = {"*": variable_value, "#": new_base, "$": new_variable}.get(sign)
    return Call(function, (Const(name),), form.place) if name and function else None


@primitive(Access.NETWORK)
def variable_value(run: Run, name: str) -> Value:
    return collapse(run.network.lookup(name))


@primitive(Access.NETWORK)
def assign_variable(run: Run, name: str, nodes: Value) -> Value:
    run.network.assign(name, flatten(run, nodes))
    return nodes


@primitive(Access.NETWORK)
def new_base(run: Run, name: str) -> Value:
    # Shapiro's Figure 2 opens with #NOW, which an untouched network has already had.
    if name == NOW and len(run.network) == 1 and run.network.lookup(NOW):
        return variable_value.function(run, NOW)
    run.spend(_STEPS_PER_ARC)
    return assign_variable.function(run, name, run.network.base())


@primitive(Access.NETWORK)
def new_variable(run: Run, name: str) -> Value:
    run.spend(_STEPS_PER_ARC)
    return assign_variable.function(run, name, run.network.variable())


@primitive(Access.NETWORK)
def follow_arc(run: Run, label: str, nodes: Value) -> Value:
    table = run.arcs or run.first_arcs()
    if type(nodes) is not tuple and label not in table.defined and label != BELIEVED:
        if not (ends := table.ends(nodes, label)):
            return NIL
        return ends[0] if len(ends) == 1 else copied(run, newest_first(ends))
    if nodes is NIL:
        return NIL
    return collapse(copied(run, run.network.follow(flatten(run, nodes), label)))


@primitive(Access.NETWORK)
def define_path(run: Run, label: str, path: Step) -> Value:
    try:
        run.network.define(label, Path(path))
    except NetworkError as error:
        raise failure(error, "DEFINE-PATH: ") from None
    return label


@primitive(Access.NETWORK)
def describe(run: Run, nodes: Value) -> Value:
    """(DESCRIBE nodes): each node with its arcs, as (M1 (LEX YOUNG))."""
    return tuple(
        (node, *[(label, *ends) for label, ends in run.network.arcs(node).items()])
        for node in flatten(run, nodes)
    )


@primitive()
def nodep(value: Value) -> Value:
    return T if type(value) is Node else NIL


def _geta(scope: Scope, form: Syntax) -> Expr:
    """(GETA arc [form]): the nodes at the end of an arc, by default from `*` (section 3.3)."""
    label, *start = arguments_of(form, 1, 2)
    name = Const(name_of(unquoted(label), "an arc").upper())
    return Call(follow_arc, (name, scope.lower(start[0]) if start else STAR), form.place)


def _define_path(scope: Scope, form: Syntax) -> Expr:
    """(DEFINE-PATH label path)"""
    label, path = arguments_of(form, 2, 2)
    return Call(define_path, (Const(name_of(label, "an arc")), Const(path_of(path))), form.place)


def _escape(scope: Scope, form: Syntax) -> Expr:
    """(^ form): the way from SNePSUL back to Lisp."""
    return scope.lower(arguments_of(form, 1, 1)[0])


SPECIAL_FORMS: dict[str, SpecialForm] = {
    "BUILD": on_arcs("BUILD", Network.build),
    "ASSERT": on_arcs("ASSERT", Network.build),
    "DEFINE-PATH": _define_path,
    "MENTION": on_arcs("MENTION", Network.mention),
    "FIND": on_arcs("FIND", Network.find, paths=True),
    "FINDORBUILD": on_arcs("FINDORBUILD", Network.find_or_build),
    "DEDUCE": on_arcs("DEDUCE", Network.deduce),
    "TBUILD": on_arcs("TBUILD", lambda _, arcs: Pattern(arcs)),
    "GETA": _geta,
    "^": _escape,
}
FUNCTIONS = [describe, nodep]
