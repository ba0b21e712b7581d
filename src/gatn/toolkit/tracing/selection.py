"""Which events are wanted and where to stop, in the terms of TRACE-STATE and TRACE-REG."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, TypeAlias

from gatn.errors import GatnError, Source, did_you_mean
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms import LANGUAGE
from gatn.grammar.model import Model
from gatn.limits import room_for_nesting
from gatn.lisp.evaluator import evaluate
from gatn.lisp.expressions import Const, Expr
from gatn.lisp.reader import STANDARD, Syntax, read
from gatn.lisp.scope import Scope, name_of
from gatn.lisp.values import NIL, T, Value
from gatn.toolkit.tracing.events import Event

Subject: TypeAlias = Literal["state", "register", "hold"]
SUBJECTS: tuple[Subject, ...] = ("state", "register", "hold")
EVERY = "*"

_SUBJECT_OF: dict[str, Subject] = {
    **dict.fromkeys(("set", "send", "lift", "defer"), "register"),
    **dict.fromkeys(("hold", "release"), "hold"),
}


class Selection:
    def __init__(self, model: Model) -> None:
        self._states = [name for name, state in model.states.items() if state.place]
        # A dialect whose model carries its scope and notation gets its own forms here.
        plain = Scope(LANGUAGE, dict(model.functions), dict(model.globals))
        self._scope: Scope = getattr(model, "scope", plain)
        self._prefixes = getattr(model, "notation", STANDARD).prefixes
        #: For each name that is traced, the test of its breakpoint if it has one.
        self._traced: dict[Subject, dict[str, Expr | None]] = {one: {} for one in SUBJECTS}
        #: The names that were untraced while * was traced.
        self._excepted: dict[Subject, set[str]] = {one: set() for one in SUBJECTS}

    def read(self, text: str) -> list[Syntax]:
        return read(Source("", text), STANDARD._replace(prefixes=self._prefixes))

    def trace(self, subject: Subject, forms: Iterable[Syntax], stopping: bool = False) -> None:
        """Each form is a name, *, or (name BREAK [test])."""
        for form in forms:
            name, *rest = form.items or [form]
            if rest and (rest[0].symbol != "BREAK" or len(rest) > 2):
                raise form.error(f"expected a name, * or (name BREAK test) for a {subject}")
            test = self.lowered(rest[1]) if rest[1:] else Const(T) if rest or stopping else None
            self._traced[subject][key := self._name(subject, name)] = test
            self._excepted[subject] -= self._excepted[subject] if key == EVERY else {key}

    def untrace(self, subject: Subject, forms: Iterable[Syntax]) -> None:
        for name in [self._name(subject, form) for form in forms]:
            if name == EVERY:
                self._traced[subject].clear()
            else:
                self._traced[subject].pop(name, None)
                self._excepted[subject].add(name)

    def drop_breakpoints(self) -> None:
        self._traced = {subject: dict.fromkeys(names) for subject, names in self._traced.items()}

    @property
    def has_breakpoints(self) -> bool:
        return any(test for names in self._traced.values() for test in names.values())

    def shows(self, event: Event) -> bool:
        """A named state shows its arcs, and the pushes to it and the pops from it."""
        subject = _SUBJECT_OF.get(event.kind, "state")
        names = {event.name}
        if subject == "state":
            names = {event.state} if event.kind in ("arc", "jump") else {event.state, event.name}
        traced = self._traced[subject]
        if EVERY in traced and not names <= self._excepted[subject]:
            return True
        return not names.isdisjoint(traced)

    def stops(self, event: Event, here: Configuration) -> bool:
        subject = "state" if event.kind == "enter" else _SUBJECT_OF.get(event.kind)
        if subject is None or event.name in self._excepted[subject]:
            return False
        tests = filter(None, map(self._traced[subject].get, (event.name, EVERY)))
        return any(peek(test, here) is not NIL for test in tests)

    def lowered(self, form: Syntax) -> Expr:
        with room_for_nesting():
            return self._scope.lower(form)

    def _name(self, subject: Subject, form: Syntax) -> str:
        name = name_of(form, f"a {subject}")
        if subject != "state" or name == EVERY:
            return name
        spelt = {state.upper(): state for state in self._states}
        if name not in spelt:
            raise GatnError(f"the grammar has no state {name}.{did_you_mean(name, spelt)}")
        return name if name in self._states else spelt[name]


def peek(expr: Expr, here: Configuration) -> Value:
    """An expression's value at this moment. Whatever it does is undone."""
    run = here.run
    mark, choices = run.mark(), run.choices[:]
    try:
        return evaluate(expr, here.copy())
    finally:
        run.choices[:] = choices
        run.undo(mark)
