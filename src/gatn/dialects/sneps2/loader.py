"""A SNePS 2 grammar file: Shapiro's arcs, RCALL and GROUP, and calls at load time."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count
from typing import ClassVar

from gatn.dialects.loader import DEFINITIONS, ArcType
from gatn.dialects.shapiro import ShapiroLoader
from gatn.dialects.sneps2 import control, replies, snepsul
from gatn.dialects.sneps2.forms import PARSE_TREES, SNEPS, stored
from gatn.dialects.survey import Survey
from gatn.errors import listed
from gatn.grammar.forms.registers import (
    VALUE,
    get_register,
    global_value,
    register_setting,
    register_value,
)
from gatn.grammar.forms.words import typed
from gatn.grammar.model import (
    Arc,
    Do,
    Goto,
    Insert,
    Match,
    Model,
    Pop,
    Push,
    State,
    Step,
    Test,
    expression_of,
)
from gatn.lisp.expressions import Call, Cond, Const, Expr, Primitive, Series, walk
from gatn.lisp.printer import brief
from gatn.lisp.reader import STANDARD, Syntax, list_of
from gatn.lisp.scope import Scope, arguments_of, name_of
from gatn.lisp.special_forms import assignments_of

_PACKAGE = re.compile(r"\A(?:PARSER|SNEPS|SNEPSUL|SNIP|ENGLEX|LISP|CL|COMMON-LISP)::?(?=.)")
_SETTERS = ("SETR", "ADDR", "ADDL", "SENDR", "LIFTR")


class SnepsLoader(ShapiroLoader):
    language = SNEPS
    notation = STANDARD._replace(
        prefixes=(
            *STANDARD.prefixes,
            *[(f"#{level}!", "#!") for level in ("", 1, 2, 3)],
            ("~@", "~@"),
            ("~", "^"),
        )
    )

    def __init__(self, functions: Sequence[Primitive]) -> None:
        super().__init__(functions)
        language = replace(self.scope.language, read_symbol=self._read_symbol)
        self.scope = replace(self.scope, language=language)
        self.survey = Survey()
        self._groups: list[State] = []
        self._numbers = count(1)
        self.declare_global(PARSE_TREES)

    # The first pass

    def declare(self, form: Syntax) -> None:
        _drop_packages(form)
        self.survey.add([form])
        if form.head != "^^":
            super().declare(form)
            return
        call = list_of(arguments_of(form, 1), form.place)
        if call.head in DEFINITIONS:
            super().declare(call)
        elif call.head in ("SETF", "SETQ"):
            for name, value in assignments_of(call):
                self.declare_global(name_of(name, "a variable"), value)
        elif call.head == "DEFINE":
            snepsul.define(self.scope, call)
        else:
            known = listed(("DEFINE", *DEFINITIONS, "SETF", "SETQ"))
            raise call.items[0].error(f"^^ cannot call {brief(call.value[0])}; it can call {known}")

    # The second pass

    def model(self) -> Model:
        for name in self.survey.variables():
            if name != "*":
                self.declare_global(name)
        return super().model()

    @cached_property
    def _registers(self) -> set[str]:
        calls = self.survey.lists("CALL", "RCALL")
        results = {part.value for call in calls for part in call.items[4:] if part.symbol}
        return self.survey.names(*_SETTERS) | results

    def _read_symbol(self, scope: Scope, form: Syntax) -> Expr:
        """The register or, where that is NIL, the global of that name."""
        name = form.value
        if name in scope.globals and name in self._registers:
            return Cond(((register_value(name), None), (global_value(name), None)))
        return SNEPS.read_symbol(scope, form)

    def lower_state(self, name: str) -> Sequence[State]:
        made = len(self._groups)
        return [*super().lower_state(name), *self._groups[made:]]

    def lower_arc(self, form: Syntax) -> Sequence[Step]:
        """LEX is a register, which an arc that reads it first sets to the word as typed."""
        steps = super().lower_arc(form)
        if "LEX" not in self._registers and any(map(_reads_lex, steps)):
            return [Do(register_setting("LEX", Call(typed))), *steps]
        return steps

    def wrd_arc(self, form: Syntax) -> list[Step]:
        match, *rest = super().wrd_arc(form)
        asks = self._replies and match == Match(("?",))
        return [match, *[Do(replies.noting(replies.ASKED))] * asks, *rest]

    def push_arc(self, form: Syntax) -> list[Step]:
        return _storing_result(super().push_arc(form))

    def call_arc(self, form: Syntax) -> list[Step]:
        return _storing_result(super().call_arc(form))

    def rcall_arc(self, form: Syntax) -> list[Step]:
        """(RCALL state form test action... register action... terminal)

        The form's value replaces the whole buffer, which is restored on the return.
        """
        state, operand, test, before, register, (*after, terminal) = self.call_parts(form)
        return [
            *[Match()] * (terminal.head == "TO"),
            *self.test(test),
            *self.actions(before),
            Do(Call(control.swap_buffer, (self.scope.lower(operand),))),
            Push(self.state_name(state)),
            Do(Call(control.restore_buffer)),
            Do(register_setting(register, stored(VALUE))),
            *self.actions(after),
            *self.terminal(terminal),
        ]

    def pop_arc(self, form: Syntax) -> list[Step]:
        """(POP form test action...): the actions run before the form."""
        value, *rest = arguments_of(form, 1)
        popped = self.scope.lower(value)
        return [
            *self.test(*rest[:1]),
            *self.actions(rest[1:]),
            *[Do(Call(replies.drop_nil))] * self._may_leave_nil,
            Pop(Call(replies.reply, (popped,)) if self._replies else popped),
        ]

    def group_arc(self, form: Syntax) -> list[Step]:
        """(GROUP arc...) is a state of its own, whose arcs fail once one of them has applied."""
        name = f"group {next(self._numbers)}"
        is_open = Test(Call(control.is_uncommitted, (Const(name),)))
        commit = Call(control.commit, (Const(name),))
        arcs = []
        for written in arguments_of(form, 1):
            with self.noting_faults():
                *steps, last = self.lower_arc(written)
                ending = (
                    [Pop(Series((commit, last.expr)))] if type(last) is Pop else [Do(commit), last]
                )
                arcs.append(Arc((is_open, *steps, *ending), written))
        self._groups.append(State(name, tuple(arcs)))
        return [Do(Call(control.open_group, (Const(name),))), Goto(name)]

    arc_types: ClassVar[Mapping[str, ArcType]] = {
        **ShapiroLoader.arc_types,
        "WRD": wrd_arc,
        "PUSH": push_arc,
        "CALL": call_arc,
        "RCALL": rcall_arc,
        "POP": pop_arc,
        "GROUP": group_arc,
    }

    @cached_property
    def _replies(self) -> bool:
        return bool(self.survey.lists("FORMAT", "PRINC", "ASSERT", "DEDUCE", "FIND", "FINDASSERT"))

    @cached_property
    def _may_leave_nil(self) -> bool:
        arcs = self.survey.lists("PUSH", "CALL", "RCALL")
        return any(arc.items[-1].head == "JUMP" for arc in arcs)


def _storing_result(steps: list[Step]) -> list[Step]:
    """Shapiro's arc, with the popped value made fit for a register by the step after the Push."""
    at = next(at for at, step in enumerate(steps) if isinstance(step, Push)) + 1
    match steps[at]:
        case Insert(Call() as call) | Do(Call() as call) as step:
            arguments = (*call.arguments[:-1], stored(VALUE))
            steps[at] = replace(step, expr=replace(call, arguments=arguments))
    return steps


def _reads_lex(step: Step) -> bool:
    expr = expression_of(step)
    for part in walk(expr) if expr else ():
        match part:
            case Call(function, (Const("LEX"),)) if function is get_register:
                return True
    return False


def _drop_packages(form: Syntax) -> None:
    """parser:*parse-trees* is *parse-trees*."""
    pending = [form]
    while pending:
        form = pending.pop()
        if form.symbol:
            form.value = _PACKAGE.sub("", form.value)
        pending += form.items
