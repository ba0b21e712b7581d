"""What gatn.meaning can tell of a node or a word, for the arcs that read and say English.

Each form is the function of the same name there, which says what it does.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from gatn.grammar.forms.phrases import as_lisp
from gatn.grammar.run import Run
from gatn.lisp.expressions import Access, Primitive
from gatn.lisp.values import NIL, T, Value, as_list
from gatn.meaning import describing, formulas, modifying, things
from gatn.meaning.knowledge import Knowledge
from gatn.meaning.reference.bearers import bearers, is_only_text
from gatn.meaning.words import is_anything
from semnet import Node
from semnet.nodes import Term


def _form(function: Callable[..., Any], name: str = "", takes_list: bool = False) -> Primitive:
    """For a function of the Knowledge and a term. A list, such as "A and B", is no term."""

    def call(run: Run, first: Value, *rest: Value) -> Value:
        if takes_list:
            first = as_list(first)
        elif type(first) is tuple:
            return NIL
        result = function(run.known or run.knowledge, first, *rest)
        if result is None or result is False:
            return NIL
        return T if result is True else as_lisp(result) if type(result) is list else result

    arity = function.__code__.co_argcount - 1
    name = name or function.__name__.strip("_").upper().replace("_", "-")
    return Primitive(name, call, Access.NETWORK, arity, arity)


def _is_person_noun(k: Knowledge, noun: Term) -> bool:
    return k.words.is_person(noun)


def _may_name_a_person(k: Knowledge, noun: Term) -> bool:
    return k.words.may_name_a_person(noun)


def _is_anything(k: Knowledge, noun: Term) -> bool:
    return is_anything(noun)


def _is_sayable(k: Knowledge, arcs: Sequence[tuple[str, Term]]) -> bool:
    return describing.is_sayable(arcs)


def _denial_of(k: Knowledge, node: Node) -> Node:
    return formulas.one(k, formulas.negation(k, [node]))


def _mark_said(k: Knowledge, things: Sequence[Term], label: str) -> Sequence[Term]:
    """(MARK-SAID nodes label): the nodes, marked as TOLD or NAMED-BEFORE."""
    for thing in things:
        k.node((label, thing))
    return things


_OF_A_TERM: list[Callable[..., Any]] = [
    *(formulas.is_compound, formulas.is_negation, formulas.is_disjunction, formulas.counted),
    *(formulas.is_proposition, formulas.conditions_of, _denial_of),
    *(things.noun_of, things.gender, things.is_person, things.is_place, things.is_value),
    *(things.is_attribute, things.says_whole, things.prototype, things.group_size),
    *(things.described_by, things.is_plain_adjective, bearers, is_only_text),
    *(_is_person_noun, _may_name_a_person, _is_anything),
    *(describing.is_worth_saying, describing.is_untold, describing.is_property),
    *(describing.topic_of, describing.untold_about, describing.leading_topic),
    *(
        describing.seems_a_person,
        describing.rivals,
        describing.telling_fact,
        describing.is_the_only,
    ),
    *(modifying.first_variable, modifying.force_of, modifying.has_not_in_it, modifying.owner_of),
    *(modifying.is_conjunction, modifying.happening_in, modifying.is_bound_on_value),
    *(modifying.descriptions_in, modifying.is_adjective_of, modifying.clauses_among),
    *(modifying.main_conditions, Knowledge.in_use),
]
FUNCTIONS = [
    *map(_form, _OF_A_TERM),
    _form(formulas.denied_by, "NEGATED-ITEMS", takes_list=True),
    _form(formulas.conjuncts, "UNWRAPPED", takes_list=True),
    _form(describing.without_descriptions, takes_list=True),
    _form(things.short_names, takes_list=True),
    _form(_is_sayable, takes_list=True),
    _form(_mark_said, takes_list=True),
]
