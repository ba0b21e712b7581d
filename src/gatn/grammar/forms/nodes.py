"""The network as Lisp functions, for a grammar that works out its arcs, and reasons.

Where a function takes arcs, they are labels and values in turn. A value may be a list, and NIL
gives no arc. In place of a label and its value may stand a list of (label value).
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from gatn.errors import GatnError
from gatn.grammar.run import Run, failure
from gatn.lisp.expressions import Access, Call, Expr, primitive
from gatn.lisp.lists import copied
from gatn.lisp.printer import brief
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Scope, SpecialForm
from gatn.lisp.values import CELLS_COPIED_PER_STEP, NIL, Value, as_list, flatten, truth
from gatn.meaning.knowledge import STEPS_PER_ANSWER, STEPS_PER_NODE, facts_of
from gatn.meaning.things import prototype
from semnet import Contradiction, NetworkError, Node, Path, Verdict
from semnet.arcs import ArcTable
from semnet.network import contents_of
from semnet.nodes import Pairs, Term


def _table(run: Run) -> ArcTable:
    return run.arcs or run.first_arcs()


def _pairs(run: Run, arguments: Sequence[Value]) -> Pairs:
    run.spend(STEPS_PER_NODE)
    pairs: dict[tuple[str, Term], None] = {}
    given, terms = iter(arguments), _table(run).terms
    for first in given:
        for arc in first if type(first) is tuple else ((first, next(given, NIL)),):
            if type(arc) is not tuple or len(arc) != 2 or type(arc[0]) is not str or not arc[0]:
                raise GatnError(f"expected an arc, (label value), not {brief(arc)}")
            label, values = arc
            for value in values if type(values) is tuple else (values,):
                if type(value) is tuple or label[-1] == "-" or not label.isupper():
                    raise GatnError(f"{brief(arc)} is not an arc that a new node can have")
                if type(value) is Node and value not in terms:
                    _own(run, value)
                pairs[label, value] = None
    return tuple(pairs)


def _own(run: Run, node: Value) -> Node:
    if type(node) is not Node or node not in _table(run).terms:
        raise GatnError(f"{brief(node)} is not a node of the network")
    return node


@primitive(Access.NETWORK)
def node(run: Run, *arcs: Value) -> Value:
    """(NODE arcs): the one node with exactly these arcs. A new one is not believed."""
    return contents_of(run.network).unique(_pairs(run, arcs))


@primitive(Access.NETWORK)
def new_individual(run: Run, *arcs: Value) -> Value:
    return contents_of(run.network).make("B", _pairs(run, arcs))


@primitive(Access.NETWORK)
def new_variable(run: Run, *arcs: Value) -> Value:
    return contents_of(run.network).make("V", _pairs(run, arcs))


@primitive(Access.NETWORK)
def arcs(run: Run, node: Value) -> Value:
    """(ARCS node): its arcs as (label value), in the order in which they were given."""
    return NIL if type(node) is not Node else _table(run).pairs(node)


@primitive(Access.NETWORK)
def ends(run: Run, label: Value, node: Value) -> Value:
    """(ENDS label node): a list of where the arcs lead, oldest first."""
    if type(node) is tuple:
        return NIL
    found = (run.arcs or run.first_arcs()).ends(node, str(label))
    return found if type(found) is tuple else copied(run, tuple(found))


@primitive(Access.NETWORK)
def newest_end(run: Run, label: Value, node: Value) -> Value:
    found = NIL if type(node) is tuple else (run.arcs or run.first_arcs()).ends(node, str(label))
    return found[-1] if found else NIL


@primitive(Access.NETWORK)
def has_arc(run: Run, label: Value) -> Value:
    """(HAS-ARC label): whether any node has such an arc."""
    return truth(_table(run).starts(str(label)))


@primitive(Access.NETWORK)
def chain(run: Run, label: Value, node: Value) -> Value:
    """(CHAIN label node): the node and all that such arcs lead on to, nearest first."""
    found = () if type(node) is tuple else _table(run).trails((node,), Path(str(label)).star())
    run.spend(len(found) // CELLS_COPIED_PER_STEP)
    return tuple(found)


@primitive(Access.NETWORK)
def name_nodes(run: Run, name: Value, nodes: Value) -> Value:
    """(NAME-NODES name nodes): SNePSUL's `nodes = name`."""
    run.network.assign(str(name), flatten(run, nodes))
    return nodes


@primitive()
def node_number(node: Value) -> Value:
    return node.number if type(node) is Node else NIL


@primitive(Access.NETWORK)
def latest(run: Run, most: Value, *arcs: Value) -> Value:
    """(LATEST count arcs): that many believed nodes with at least these arcs, newest first."""
    pairs = _pairs(run, arcs)
    if type(most) is not int or not pairs:
        raise GatnError("LATEST needs a count and at least one arc")
    return tuple(islice(run.knowledge.beliefs(*pairs), min(max(most, 0), len(_table(run).terms))))


@primitive(Access.NETWORK)
def mentions(run: Run, node: Value, term: Value) -> Value:
    """(MENTIONS node term): whether arcs lead from the node to the term, however many."""
    return truth(run.knowledge.mentions(node, term))


@primitive(Access.NETWORK)
def beliefs_about(run: Run, term: Value) -> Value:
    """(BELIEFS-ABOUT term): the believed nodes from which arcs lead to it, oldest first."""
    return NIL if type(term) is tuple else tuple(run.knowledge.beliefs_about(term))


@primitive(Access.NETWORK)
def witnessed(run: Run, term: Value) -> Value:
    """(WITNESSED node): for a thing that a rule says there is, the rule's variable."""
    found = prototype(run.knowledge, term) if type(term) is Node else term
    return NIL if found is term else found


@primitive(Access.NETWORK)
def free_variables(run: Run, node: Value) -> Value:
    return tuple(run.knowledge.free_variables(_own(run, node)))


@primitive(Access.NETWORK)
def alike(run: Run, node: Value) -> Value:
    """(ALIKE node): the believed nodes that differ from it only in their bound variables."""
    return tuple(run.knowledge.alike(_own(run, node)))


@primitive()
def node_kind(value: Value) -> Value:
    """(NODE-KIND value): B, M or V; NIL for a word or a number."""
    return value.kind if type(value) is Node else NIL


@primitive(Access.NETWORK)
def believed(run: Run, node: Value) -> Value:
    return truth(run.network.believes(node))


@primitive(Access.NETWORK)
def believe(run: Run, node: Value) -> Value:
    contents_of(run.network).set_belief(_own(run, node), True)
    return node


@primitive(Access.NETWORK)
def retract(run: Run, nodes: Value) -> Value:
    for one in as_list(nodes):
        contents_of(run.network).set_belief(_own(run, one), False)
    return nodes


@primitive(Access.NETWORK)
def tell(run: Run, node: Value) -> Value:
    """(TELL node): believe it and give NIL, or else give it and the beliefs that contradict it."""
    try:
        run.network.tell(node)
    except Contradiction as contradiction:
        return (node, *contradiction.against)
    except NetworkError as error:
        raise failure(error) from None
    return NIL


@primitive(Access.NETWORK)
def ask(run: Run, node: Value) -> Value:
    """(ASK node): the list (truth answers proof facts conflicts bounded).

    The truth is TRUE, FALSE or UNKNOWN. An answer is a list of (variable value). The proof is the
    beliefs that it rests on, and the facts are those of them that match the question itself.
    """
    try:
        verdict = run.network.ask(_own(run, node))
    except NetworkError as error:
        raise failure(error) from None
    run.allow(STEPS_PER_ANSWER * len(verdict.answers))
    return as_value(verdict)


def as_value(verdict: Verdict) -> Value:
    return (
        {True: "TRUE", False: "FALSE", None: "UNKNOWN"}[verdict.truth],
        tuple([tuple(answer.items()) for answer in verdict.answers]),
        verdict.support,
        tuple(facts_of(verdict)),
        tuple([(one.support, other.support) for one, other in verdict.conflicts]),
        truth(verdict.bounded),
    )


@primitive(Access.NETWORK)
def moment(run: Run) -> Value:
    return run.network.transaction().mark()


@primitive(Access.NETWORK)
def back_to(run: Run, mark: int, value: Value) -> Value:
    run.undo(mark)
    return value


def _supposing(scope: Scope, form: Syntax) -> Expr:
    """(SUPPOSING form...): the last form's value, with all their network writes undone."""
    return Call(back_to, (Call(moment), scope.lower_body(form.items[1:])))


SPECIAL_FORMS: dict[str, SpecialForm] = {"SUPPOSING": _supposing}
FUNCTIONS = [
    *(node, new_individual, new_variable, arcs, ends, newest_end, latest, mentions),
    *(beliefs_about, witnessed, has_arc, chain, name_nodes, node_number),
    *(free_variables, alike, node_kind, believed, believe, retract, tell, ask),
]
