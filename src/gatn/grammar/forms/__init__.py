"""The language of tests and actions: Lisp, with the forms of the machine and the network."""

from gatn.grammar.forms import (
    buildq,
    hold,
    nodes,
    phrases,
    prose,
    registers,
    shapes,
    snepsul,
    tallies,
    words,
)
from gatn.lisp import atoms, higher_order, lists, special_forms
from gatn.lisp.expressions import Expr
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Language, Scope


def _read_symbol(scope: Scope, form: Syntax) -> Expr:
    """A global if one is declared, then *X, #X, %X or $X, and otherwise a register."""
    if form.value in scope.globals:
        return registers.global_value(form.value)
    return snepsul.variable_form(form) or registers.register_value(form.value)


LANGUAGE = Language({}, {}, _read_symbol, registers.assignment).extended(
    {
        **special_forms.SPECIAL_FORMS,
        **registers.SPECIAL_FORMS,
        **words.SPECIAL_FORMS,
        **snepsul.SPECIAL_FORMS,
        **nodes.SPECIAL_FORMS,
        **phrases.SPECIAL_FORMS,
        "BUILDQ": buildq.buildq,
    },
    [
        *lists.FUNCTIONS,
        *higher_order.FUNCTIONS,
        *atoms.FUNCTIONS,
        *hold.FUNCTIONS,
        *words.FUNCTIONS,
        *snepsul.FUNCTIONS,
        *nodes.FUNCTIONS,
        *prose.FUNCTIONS,
        *phrases.FUNCTIONS,
        *shapes.FUNCTIONS,
        *tallies.FUNCTIONS,
    ],
)
