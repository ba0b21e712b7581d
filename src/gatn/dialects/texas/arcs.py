"""The arcs and forms of the report's Figure 3."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import ClassVar

from gatn.dialects.loader import ArcType
from gatn.dialects.shapiro import names
from gatn.dialects.texas import machine
from gatn.dialects.woods.forms import WOODS
from gatn.dialects.woods.loader import CONSTITUENT_ARCS, WoodsLoader
from gatn.grammar.forms.hold import release
from gatn.grammar.forms.registers import STAR, VALUE, set_star
from gatn.grammar.forms.words import unquoted
from gatn.grammar.model import Advance, Do, Each, Insert, Pop, Push, Step, Test
from gatn.lisp.expressions import Call, Const, Expr
from gatn.lisp.lists import aliases
from gatn.lisp.printer import brief
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Scope, arguments_of, name_of

_RESCAN = Do(Call(machine.rescan))


def _getf(scope: Scope, form: Syntax) -> Expr:
    """(GETF feature), of the word that the last CAT arc took."""
    feature, *word = arguments_of(form, 1, 2)
    if word and word[0].symbol != "*":
        return WOODS.special_forms["GETF"](scope, form)
    return Call(machine.last_feature, (Const(name_of(unquoted(feature), "a feature")),))


def _getm(scope: Scope, form: Syntax) -> Expr:
    """(GETM feature): whether that word was this morphological variant."""
    name = name_of(unquoted(arguments_of(form, 1, 1)[0]), "a morphological feature")
    return Call(machine.last_form_is, (Const(name),))


def _setr(scope: Scope, form: Syntax) -> Expr:
    register, value = arguments_of(form, 2, 2)
    if register.symbol == "*":
        return _assignment(scope, register, scope.lower(value))
    return WOODS.special_forms["SETR"](scope, form)


def _assignment(scope: Scope, target: Syntax, value: Expr) -> Expr:
    if target.symbol == "*":
        return Call(machine.enter_star, (value,))
    return WOODS.write_symbol(scope, target, value)


class TexasArcs(WoodsLoader):
    language = replace(WOODS, write_symbol=_assignment).extended(
        {"GETF": _getf, "GETM": _getm, "SETR": _setr}, aliases(machine.clearregs, "CLEAREG")
    )
    terminal_acts = ("TO", "TO*", "JUMP", "HOP")
    tracing = False

    @cached_property
    def star_wanders(self) -> bool:
        """Whether only a run can tell if * is the symbol under the scanner."""
        survey = self.survey
        is_set = "*" in survey.variables() or "*" in survey.names("SETR")
        return is_set or bool(survey.lists("HOP")) or not all(map(_is_tree, survey.operands("POP")))

    @cached_property
    def levels_remember(self) -> bool:
        return bool(self.survey.lists("SETR", "ADDR", "ADDL", "SENDR", "LIFTR", "HOLD"))

    def cat_arc(self, form: Syntax) -> list[Step]:
        steps = super().cat_arc(form)
        if self.survey.lists("GETF", "GETM"):
            steps.insert(1, Do(Call(machine.note_sense)))
        return steps

    def tst_arc(self, form: Syntax) -> list[Step]:
        """Past the end of the input * is NIL, and to go on is no error."""
        return self.body(*self.parts(form)[1:])

    def evpush_arc(self, form: Syntax) -> list[Step]:
        """(EVPUSH form test action... terminal): the form's value names the state."""
        return self.pushing(form, self.scope.lower(self.parts(form)[0]))

    def virt_arc(self, form: Syntax) -> list[Step]:
        """(VIRT type test action... terminal), from this level's own hold list."""
        category, test, actions, terminal = self.parts(form)
        return [
            Each(Call(machine.held_here, (Const(names(category, "a syntactic type")),))),
            self.constituent(Call(release, (VALUE,))),
            *self.body(test, actions, terminal),
        ]

    def pop_arc(self, form: Syntax) -> list[Step]:
        """(POP form test): a value of NIL is failure."""
        value, *test = arguments_of(form, 1, 2)
        popped = self.scope.lower(value)
        if not self.levels_remember and isinstance(popped, Const) and popped.value != ():
            return [*self.test(*test), Pop(popped)]
        shelving = [Do(Call(machine.shelve_level))] * self.levels_remember
        return [*self.test(*test), Test(Call(set_star, (popped,))), *shelving, Pop(STAR)]

    arc_types: ClassVar[Mapping[str, ArcType]] = {
        **WoodsLoader.arc_types,
        "CAT": cat_arc,
        "TST": tst_arc,
        "EVPUSH": evpush_arc,
        "VIRT": virt_arc,
        "VIR": virt_arc,
        "POP": pop_arc,
    }

    def descent(self, state: str | Expr) -> list[Step]:
        return [*[Do(Call(machine.unshelve_level))] * self.levels_remember, Push(state)]

    def constituent(self, value: Expr) -> Step:
        if self.star_wanders:
            return Do(Call(machine.enter_star, (value,)))
        return Insert(Call(set_star, (value,)))

    def movement(self, form: Syntax) -> list[Step]:
        """TO* always advances the scanner, JUMP copies its symbol to *, and HOP does neither."""
        if form.head == "POP":
            return [_RESCAN] * self.star_wanders
        act = "JUMP" if form.head == "JUMP" else form.items[-1].head
        if act in ("TO", "HOP"):
            return [Advance()] * (act == "TO")
        dropping: list[Step] = [Advance()] * (form.head in CONSTITUENT_ARCS)
        return [*([_RESCAN] if self.star_wanders else dropping), *[Advance()] * (act == "TO*")]

    def actions(self, forms: Sequence[Syntax]) -> list[Step]:
        """An action is any form, and an atom is one that does nothing."""
        return super().actions([form for form in forms if form.kind == "list"])

    def leaving(self, form: Syntax) -> list[Step]:
        if not self.tracing:
            return self.movement(form)
        label = Const(f"{form.place}: {' '.join(map(brief, form.value[:2]))}")
        return [Do(Call(machine.trace_arc, (label,))), *self.movement(form)]


def _is_tree(form: Syntax) -> bool:
    """Whether a form's value cannot be a word."""
    if form.head in ("QUOTE", "BUILDQ"):
        return all(part.kind == "list" for part in form.items[1:2])
    return form.head in ("LIST", "CONS", "APPEND") or form.value in ("T", ())
