"""Woods's arcs. His machine has an input pointer, and no buffer that a grammar can write to."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import ClassVar

from gatn.dialects.loader import ArcType
from gatn.dialects.shapiro import ShapiroLoader, names
from gatn.dialects.survey import Survey
from gatn.dialects.woods import forms
from gatn.errors import listed
from gatn.grammar.forms.registers import VALUE, set_star
from gatn.grammar.model import Advance, Category, Goto, Insert, Match, Model, Pop, Push, Step
from gatn.lisp.expressions import Call, Const, Expr, Primitive
from gatn.lisp.printer import brief
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import arguments_of
from gatn.lisp.values import T

#: The arcs whose * is a constituent. It lies on top of the unread words until the arc ends.
CONSTITUENT_ARCS = ("PUSH", "EVPUSH", "VIR", "VIRT")


class WoodsLoader(ShapiroLoader):
    language = forms.WOODS

    def __init__(self, functions: Sequence[Primitive]) -> None:
        super().__init__(functions)
        self.survey = Survey()

    def declare(self, form: Syntax) -> None:
        """Figure 2 puts the states in one list, and Figure 3 does not."""
        is_wrapped = bool(form.items and form.items[0].items)
        for part in form.items if is_wrapped else [form]:
            with self.noting_faults():
                self.survey.add([part])
                super().declare(part)

    def model(self) -> Model:
        buildq = partial(forms.buildq, spliced=forms.runs_of_atoms(self.survey))
        if "BUILDQ" in self.scope.language.special_forms:
            language = self.scope.language.extended({"BUILDQ": buildq})
            self.scope = replace(self.scope, language=language)
        return super().model()

    def start(self) -> str:
        return next((name for name in self.states if name in ("S/", "S")), super().start())

    def cat_arc(self, form: Syntax) -> list[Step]:
        """(CAT category test action... terminal): after JUMP, the word is as it was typed."""
        category, test, actions, terminal = self.parts(form)
        return [Category(names(category, "a category")), *self.body(test, actions, terminal)]

    def tst_arc(self, form: Syntax) -> list[Step]:
        """(TST label test action... terminal): only TO needs a word."""
        _, test, actions, terminal = self.parts(form)
        return [*[Match()] * (terminal.head == "TO"), *self.body(test, actions, terminal)]

    def push_arc(self, form: Syntax) -> list[Step]:
        """(PUSH state test action... terminal), which can be taken at the end of the input."""
        return self.pushing(form, self.state_name(self.parts(form)[0]))

    def pushing(self, form: Syntax, state: str | Expr) -> list[Step]:
        _, test, actions, terminal = self.parts(form)
        return [
            *self.test(test),
            *self.actions([action for action in actions if action.head == "SENDR"]),
            *self.descent(state),
            self.constituent(VALUE),
            *self.actions([action for action in actions if action.head != "SENDR"]),
            *self.terminal(terminal),
        ]

    def descent(self, state: str | Expr) -> list[Step]:
        return [Push(state)]

    def constituent(self, value: Expr) -> Step:
        return Insert(Call(set_star, (value,)))

    def pop_arc(self, form: Syntax) -> list[Step]:
        """(POP form test). A final state of a plain network needs only (POP)."""
        given = arguments_of(form, 0, 2)
        return [*self.test(*given[1:]), Pop(self.scope.lower(given[0]) if given else Const(T))]

    arc_types: ClassVar[Mapping[str, ArcType]] = {
        "CAT": cat_arc,
        "WRD": ShapiroLoader.wrd_arc,
        "MEM": ShapiroLoader.wrd_arc,
        "TST": tst_arc,
        "PUSH": push_arc,
        "VIR": ShapiroLoader.vir_arc,
        "VIRT": ShapiroLoader.vir_arc,
        "POP": pop_arc,
        "JUMP": ShapiroLoader.jump_arc,
    }

    def lower_arc(self, form: Syntax) -> Sequence[Step]:
        *steps, last = super().lower_arc(form)
        return [*steps, *self.leaving(form), last]

    def leaving(self, form: Syntax) -> list[Step]:
        """How an arc moves the input. After a constituent, JUMP too goes on at the next word."""
        if form.head in ("POP", "JUMP"):
            return []
        return [Advance()] * (form.items[-1].head == "TO" or form.head in CONSTITUENT_ARCS)

    def parts(self, form: Syntax) -> tuple[Syntax, Syntax, list[Syntax], Syntax]:
        """An arc of a plain network, such as (CAT N (TO END)), needs no test."""
        last = form.items[-1]
        if last.head not in self.terminal_acts:
            acts = listed(f"({act} state)" for act in self.terminal_acts)
            raise last.error(f"a {form.head} arc ends with {acts}, not {brief(last.value)}")
        if len(form.items) == 3:
            return form.items[1], Syntax("symbol", T, form.place), [], last
        return super().parts(form)

    def terminal(self, form: Syntax) -> list[Step]:
        """(TO state) or (JUMP state); `leaving` moves the input."""
        return [Goto(self.state_name(arguments_of(form, 1, 1)[0]))]
