"""SNePS 2's SNePSUL, where one set of arcs makes one node, and only ASSERT makes a belief."""

from __future__ import annotations

from gatn.dialects.sneps2.replies import ASSERTED, DEDUCED, noting
from gatn.grammar.forms import LANGUAGE
from gatn.grammar.forms.registers import STAR
from gatn.grammar.forms.snepsul import Arcs, new_base, new_variable, on_arcs, variable_value
from gatn.grammar.forms.words import unquoted
from gatn.grammar.run import Run
from gatn.lisp.expressions import Access, Call, Const, Expr, Primitive, Series, primitive
from gatn.lisp.lists import append
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Scope, SpecialForm, arguments_of, items_of, name_of
from gatn.lisp.values import NIL, Value, flatten
from semnet import Network, Node, Variable
from semnet.nodes import Term, age, newest_first

_ASKED = Variable("")


def _single(arcs: Arcs) -> list[tuple[str, Term]]:
    """Each arc by itself, so that a search needs them all. A NIL node set gives none."""
    return list(dict.fromkeys((label, node) for label, nodes in arcs for node in nodes))


def _build(network: Network, arcs: Arcs) -> Value:
    """The one node with exactly these arcs."""
    wanted = _single(arcs)
    if not wanted:
        return NIL
    size = sum(not label.endswith("-") for label, _ in wanted)
    same = (node for node in network.find(wanted) if len(_arcs_of(network, node)) == size)
    return next(same, None) or network.mention(wanted)


def _assert(network: Network, arcs: Arcs) -> Value:
    node = _build(network, arcs)
    if isinstance(node, Node):
        network.believe(node)
    return node


def _find_asserted(network: Network, arcs: Arcs) -> Value:
    return tuple(filter(network.believes, network.find(arcs)))


def _deduce(network: Network, arcs: Arcs) -> Value:
    """Nodes with exactly the pattern's arcs, from the asserted nodes that have at least those."""
    wanted = _single(arcs)
    if not wanted:
        return NIL
    unknowns = _unknowns(network, [node for _, node in wanted])
    links = [(_ASKED, label, unknowns.get(node, node)) for label, node in wanted]
    for pattern, unknown in unknowns.items():
        links += [
            (unknown, label, unknowns.get(end, end)) for label, end in _arcs_of(network, pattern)
        ]
    instances = [
        [(label, (bound[unknowns[node]] if node in unknowns else node,)) for label, node in wanted]
        for bound in network.match(links)
        if network.believes(bound[_ASKED])
    ]
    return newest_first([_assert(network, instance) for instance in instances])


def _unknowns(network: Network, tops: list[Term]) -> dict[Term, Variable]:
    """A Variable for each variable node in a pattern, and for each node above one."""
    below, pending = dict.fromkeys(tops), tops[:]
    while pending:
        ends = [end for _, end in _arcs_of(network, pending.pop()) if end not in below]
        below.update(dict.fromkeys(ends))
        pending += ends
    unknowns: dict[Term, Variable] = {}
    for node in sorted(below, key=age):
        is_variable = isinstance(node, Variable) or (isinstance(node, Node) and node.kind == "V")
        if is_variable or any(end in unknowns for _, end in _arcs_of(network, node)):
            unknowns[node] = Variable(str(node))
    return unknowns


def _arcs_of(network: Network, node: Term) -> list[tuple[str, Term]]:
    return [(label, end) for label, ends in network.arcs(node).items() for end in ends]


def _as_list(special: SpecialForm, note: str | None = None) -> SpecialForm:
    """A set of nodes is a list here, even a set of one."""

    def lower(scope: Scope, form: Syntax) -> Expr:
        for part in form.items:
            if part.symbol and part.symbol.startswith("?"):
                raise part.error(f"a search variable such as {part.symbol} is not supported")
        nodes = Call(append, (special(scope, form),))
        return Series((noting(note), nodes)) if note else nodes

    return lower


def _variable(function: Primitive) -> SpecialForm:
    def lower(scope: Scope, form: Syntax) -> Expr:
        """(* 'x), ($ 'x) and (# 'x)"""
        names = form.items[1:]
        if len(names) == 1 and names[0].head == "QUOTE":
            name = Const(name_of(names[0].items[-1], "a variable"))
            return Call(append, (Call(function, (name,), form.place),))
        if form.head != "*":
            raise form.error(f"expected one quoted name, as in ({form.head} 'x)")
        return Call(LANGUAGE.functions["*"], scope.lower_each(names), form.place)

    return lower


@primitive(Access.NETWORK)
def follow_each(run: Run, label: str, nodes: Value) -> Value:
    """In the order of the nodes given, so that the first agent goes with the first object."""
    ends = [end for node in flatten(run, nodes) for end in run.network.follow(node, label)]
    run.spend(len(ends))
    return tuple(dict.fromkeys(ends))


def _geta(scope: Scope, form: Syntax) -> Expr:
    """(GETA arc [form]): always a list."""
    label, *start = arguments_of(form, 1, 2)
    name = Const(name_of(unquoted(label), "an arc"))
    return Call(follow_each, (name, scope.lower(start[0]) if start else STAR), form.place)


def _commands(scope: Scope, form: Syntax) -> Expr:
    """#!(command...): the last one's value."""
    (commands,) = arguments_of(form, 1, 1)
    if commands.head:
        raise commands.error("#! takes a list of commands, as in #!((build lex ~(getr *)))")
    return scope.lower_body(items_of(commands, "a list of SNePSUL commands"))


def define(scope: Scope, form: Syntax) -> Expr:
    """(DEFINE label...): a network takes any label, so there is nothing to record."""
    return Const(tuple([name_of(label, "an arc") for label in form.items[1:]]))


SPECIAL_FORMS: dict[str, SpecialForm] = {
    "#!": _commands,
    "*": _variable(variable_value),
    "$": _variable(new_variable),
    "#": _variable(new_base),
    "DEFINE": define,
    "BUILD": _as_list(on_arcs("BUILD", _build)),
    "FINDORBUILD": _as_list(on_arcs("FINDORBUILD", _build)),
    "ASSERT": _as_list(on_arcs("ASSERT", _assert), ASSERTED),
    "DEDUCE": _as_list(on_arcs("DEDUCE", _deduce), DEDUCED),
    "FIND": _as_list(LANGUAGE.special_forms["FIND"]),
    "FINDASSERT": _as_list(on_arcs("FINDASSERT", _find_asserted, paths=True)),
    "GETA": _geta,
}
