"""The definitions of section 3.3, and the gates that some of them put before the states."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

from gatn.dialects.dialect import Lowered
from gatn.dialects.loader import DEFINITIONS, Loader
from gatn.dialects.planes import control, levels, marks, phrases, words
from gatn.dialects.planes.arcs import ArcBuilder, falls_through, mark_of
from gatn.dialects.planes.dictionary import DEFINERS, Dictionary
from gatn.dialects.planes.flow import Flow
from gatn.dialects.planes.forms import LANGUAGE, LEFT_OUT, RESERVED, control_forms, keys, refusal
from gatn.dialects.planes.gates import gated, meeting_new_words
from gatn.dialects.planes.model import PlanesModel
from gatn.dialects.planes.reading import NOTATION, read_forms
from gatn.errors import GatnError, Source, did_you_mean, place_of
from gatn.grammar.forms.registers import register_setting
from gatn.grammar.forms.words import unquoted
from gatn.grammar.model import Arc, Do, Goto, Model, State, Step, Test, expression_of
from gatn.lisp.expressions import Apply, Call, Cond, Const, Expr, Primitive, Series
from gatn.lisp.lists import null
from gatn.lisp.printer import brief
from gatn.lisp.reader import Notation, Syntax
from gatn.lisp.scope import Language, Scope, arguments_of, items_of, name_of
from gatn.lisp.special_forms import assignments_of
from gatn.lisp.values import NIL, T

_INITIAL_STATE = "@INITIALSTATE"
_GLOBALS = {control.USE_ALL_WORDS: T, "LEXPRESCAN?": T, _INITIAL_STATE: NIL}
_NEED_STATE_MARKS = (levels.state, levels.stack, levels.popstack, control.commit)


class PlanesLoader(Loader):
    notation: ClassVar[Notation] = NOTATION
    language: ClassVar[Language] = LANGUAGE

    def __init__(self, functions: Sequence[Primitive]) -> None:
        super().__init__(functions)
        language = self.language.extended(control_forms(self.states, self.state_name))
        self.scope = Scope.of(language.extended(functions=functions))
        self.scope.globals.update(_GLOBALS)
        self.flow = Flow(self.states, self.scope.functions)
        self.named_arcs: dict[str, Syntax] = {}
        #: For each state, the (register value) pairs of its network.
        self.defaults: dict[str, list[Syntax]] = {}
        self.interrupts: list[tuple[tuple[str, ...], Syntax]] = []
        self.definitions: list[Syntax] = []
        self.mentioned: set[str] = set()

    @classmethod
    def lower(cls, sources: Sequence[Source], functions: Sequence[Primitive]) -> Lowered:
        model, found = super().lower(sources, functions)
        # A default arc, and a fault in it, is met once for each state.
        faults = {(fault.message, place_of(fault)): fault for fault in found}
        return Lowered(model, sorted(faults.values(), key=lambda fault: _position(fault, sources)))

    def forms_of(self, source: Source) -> list[Syntax]:
        return read_forms(source)

    # The first pass

    def declare(self, form: Syntax) -> None:
        match form.head:
            case "DEFATN":
                self.declare_network(form)
            case "DEFSTATE":
                arguments_of(form, 1)
                self.declare_state(Syntax("list", form.value[1:], form.place, form.items[1:]))
            case "DEFARC":
                written, arc = arguments_of(form, 2, 2)
                if (name := name_of(written, "an arc")) in self.named_arcs:
                    raise written.error(
                        f"the arc {name} is already at {self.named_arcs[name].place}"
                    )
                self.named_arcs[name] = arc
            case "DEFINTERRUPT" | "DEFINTERUPT":
                triggers, function = arguments_of(form, 2, 2)
                self.interrupts.append((keys(triggers), unquoted(function)))
                self.mentioned.update(keys(triggers))
            case "SETQ":
                self.declare_settings(form)
            case "COMMENT":
                pass
            case "DOLLARMACRO":
                arguments_of(form, 1, 1)  # the reader has acted on it
            case head if head in DEFINERS:
                Dictionary().define(form)  # for its faults
                self.definitions.append(form)
            case head if head in LEFT_OUT:
                raise refusal(form.items[0])
            case head if head in DEFINITIONS:
                super().declare(form)
            case _:
                raise form.error(
                    f"{brief(form.value)} is not a definition. Use DEFATN, DEFSTATE, DEFARC, "
                    "DEFINTERRUPT, DEFUN, SETQ, DEFW, DEFP or DEFSUB."
                )
        self.survey(form)

    def declare_network(self, form: Syntax) -> None:
        """(DEFATN name [("default-arc" arc...)] [("default-register" pair...)] (state...))"""
        name, *parts = arguments_of(form, 2)
        name_of(name, "a network")
        arcs, registers, states = [], [], []
        for part in parts:
            first, *rest = items_of(part, "a list of states") or [part]
            label = "" if first.items else str(first.value).upper().removesuffix("S")
            if label == "DEFAULT-ARC":
                arcs += rest
            elif label == "DEFAULT-REGISTER":
                registers += rest
            else:
                states += part.items if first.kind == "list" else [part]
        for state in states:
            with self.noting_faults():
                self.declare_state(state)
                written, own = self.states[known := name_of(state.items[0], "a state")]
                self.states[known] = (written, [*arcs, *own])
                self.defaults[known] = registers

    def declare_settings(self, form: Syntax) -> None:
        for target, value in assignments_of(form):
            if target.symbol in LEFT_OUT:
                raise refusal(target)
            if target.symbol in RESERVED:
                raise target.error(f"{target.value} has no value until a sentence is parsed")
            self.declare_global(name_of(target, "a variable"), value)

    def survey(self, form: Syntax) -> None:
        """Find the variables that SETQ makes global, and the words that tests name."""
        if form.head == "COMMENT":
            return
        if form.head in ("SETQ", "SETF"):
            for name in filter(None, [target.symbol for target in form.items[1::2]]):
                if name not in RESERVED:
                    self.declare_global(name)
        elif form.head in ("WRD", "ROOT", "PHRASE") and len(form.items) > 1:
            self.mentioned.update(phrases.words_in(unquoted(form.items[1])))
        for item in form.items:
            self.survey(item)

    def declare_global(self, name: str, initial: Syntax | None = None) -> None:
        self.flow.may_stop_early |= name == control.USE_ALL_WORDS
        super().declare_global(name, initial)

    # The second pass

    def model(self) -> Model:
        model = super().model()
        self.check_named_arcs()
        states = self.with_marks({**model.states, **self.flow.made})
        states = self.with_interrupts(states)
        extras = (frozenset(self.mentioned), tuple(self.definitions), self.notation, self.scope)
        return PlanesModel(states, model.start, model.functions, model.globals, *extras)

    def start(self) -> str:
        initial = self.scope.globals[_INITIAL_STATE]
        if initial is NIL or (isinstance(initial, str) and initial in self.states):
            return str(initial) if initial else super().start()
        written = dict(self._initial_values)[_INITIAL_STATE]
        self.faults.append(written.error(f"{_INITIAL_STATE} is {brief(initial)}, not a state"))
        return super().start()

    def lower_state(self, name: str) -> Sequence[State]:
        written, forms = self.states[name]
        arcs: list[Arc] = []
        for form in reversed(forms):
            with self.noting_faults():
                arcs = self.arcs_from(name, self.resolved(form), arcs)
        return [State(name, tuple(arcs), written.place)]

    def arcs_from(self, state: str, form: Syntax, later: list[Arc]) -> list[Arc]:
        builder = ArcBuilder(self, self.flow, state, [])
        if falls_through(form):
            return [Arc(tuple(builder.do_arc(form, self.flow.holding("after DO", later))), form)]
        return [Arc(tuple(builder.steps(form)), form), *later]

    def resolved(self, form: Syntax) -> Syntax:
        """An arc, or the one that DEFARC gave this name."""
        if form.symbol is None:
            return form
        if form.value not in self.named_arcs:
            hint = did_you_mean(form.value, self.named_arcs)
            raise form.error(f"{form.value} is not an arc that DEFARC has defined.{hint}")
        return self.named_arcs[form.value]

    def check_named_arcs(self) -> None:
        """One that no state uses can have faults too."""
        scratch = Flow(self.states, self.scope.functions)
        for form in self.named_arcs.values():
            with self.noting_faults():
                ArcBuilder(self, scratch, "any state", []).steps(form)

    def with_marks(self, states: Mapping[str, State]) -> Mapping[str, State]:
        """Keep track of arcs, states and levels, if anything in the grammar asks about them."""
        functions = [self.function_of(form) for _, form in self.interrupts]
        uses = self.flow.uses([*_expressions(states), *functions])
        if uses.any_of(levels.arc, levels.arc_stack):
            states = {name: _marking_arcs(state) for name, state in states.items()}
        far_failure = set(uses.names(control.fail, ["TOP"])) - {"ARC"}
        if not (far_failure or uses.any_of(*_NEED_STATE_MARKS) or any(self.defaults.values())):
            return states

        def gate(name: str, inner: str) -> list[list[Step]]:
            defaults = Series((*self.default_settings(name), Const(NIL)))
            return [[Do(Cond(((Call(marks.note_state, (Const(name),)), defaults),))), Goto(inner)]]

        return gated(states, self.states, marks.GATE, gate)

    def default_settings(self, state: str) -> Iterator[Expr]:
        """A register that was sent keeps its value. A value that is no call stands for itself."""
        for pair in self.defaults.get(state, ()):
            with self.noting_faults():
                if len(pair.items) != 2:
                    raise pair.error("a default register is (register value)")
                name, form = name_of(pair.items[0], "a register"), pair.items[1]
                computed = self.scope.is_call(form) or form.symbol in self.scope.globals
                value = self.scope.lower(form) if computed else Const(form.value)
                yield Cond(
                    ((Call(levels.never_set, (Const(name),)), register_setting(name, value)),)
                )

    def with_interrupts(self, states: Mapping[str, State]) -> Mapping[str, State]:
        if not self.interrupts:
            return states
        # The latest definition of a word's interrupt is the one that counts.
        clauses = tuple(
            (Call(words.interrupts, (Const(triggers),)), self.interruption(form))
            for triggers, form in reversed(self.interrupts)
        )
        due = Call(words.interrupts, (Const(tuple(w for ws, _ in self.interrupts for w in ws)),))

        def gate(name: str, inner: str) -> list[list[Step]]:
            interrupting = self.flow.action(Cond(clauses), [Goto(name)])
            return [[Test(Call(null, (due,))), Goto(inner)], [Test(due), *interrupting]]

        result = gated(states, meeting_new_words(states), "uninterrupted", gate)
        return result | {name: new for name, new in self.flow.made.items() if name not in result}

    def interruption(self, function: Syntax) -> Expr:
        new = Apply(self.function_of(function), (Call(words.interrupted_input),), function.place)
        return Call(words.replace_input, (new,), function.place)

    def function_of(self, form: Syntax) -> Expr:
        with self.noting_faults():
            if form.head in ("LAMBDA", "FUNCTION"):
                return self.scope.lower(form)
            return Const(self.scope.function(form))
        return Const(NIL)


def _position(fault: GatnError, sources: Sequence[Source]) -> tuple[int, int]:
    place = place_of(fault)
    return (sources.index(place.source), place.offset) if place else (0, 0)


def _expressions(states: Mapping[str, State]) -> Iterator[Expr]:
    steps = (step for state in states.values() for arc in state.arcs for step in arc.steps)
    return filter(None, map(expression_of, steps))


def _marking_arcs(state: State) -> State:
    arcs = [Arc((mark_of(a.syntax), *a.steps), a.syntax) if a.syntax else a for a in state.arcs]
    return replace(state, arcs=tuple(arcs))
