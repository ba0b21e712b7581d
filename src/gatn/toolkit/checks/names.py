"""Registers that are read but never set, and categories that no word has."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from gatn.engine.effects import SETTERS
from gatn.errors import Place, did_you_mean
from gatn.grammar.forms.registers import get_register
from gatn.grammar.model import Arc, Category, Model, State, Step
from gatn.lexicon.tokens import Scanner
from gatn.lisp.expressions import Access, Call, Const, walk
from gatn.lisp.reader import Syntax
from gatn.toolkit.checks.finding import Finding
from gatn.toolkit.checks.loading import Loaded
from gatn.toolkit.reflection import atoms, expressions, is_foreign, primitives
from gatn.toolkit.vocabulary import listed_terms

#: What comes straight after these is a word, a category or a state, and not a register.
_LABELLED = ("QUOTE", "CAT", "WRD", "TST", "VIR", "PUSH", "CALL", "JUMP", "TO", "GETF", "GETA")


def registers_read(steps: Iterable[Step]) -> Iterator[str]:
    for expr in expressions(steps):
        match expr:
            case Call(function, (Const(name),)) if function is get_register:
                yield name


def registers_set(steps: Iterable[Step]) -> Iterator[str]:
    """A function that is not understood here may set any register that its arguments name."""
    for expr in expressions(steps):
        if not isinstance(expr, Call):
            continue
        if expr.primitive in SETTERS or is_foreign(expr.primitive):
            named = expr.arguments[: 1 if expr.primitive in SETTERS else None]
            yield from atoms(part.value for part in named if isinstance(part, Const))
        elif expr.primitive.access is Access.OUTSIDE:
            inside = (part for argument in expr.arguments[:1] for part in walk(argument))
            yield from atoms(part.value for part in inside if isinstance(part, Const))


def unset_registers(grammar: Loaded, given: Iterable[str]) -> Iterator[Finding]:
    """`given` are the registers that something outside the grammar sets."""
    steps = list(grammar.model.steps())
    written = {name for name in registers_set(steps) if isinstance(name, str)}
    excused = {*written, *given}.union(*grammar.lost.values())
    if any(one.name == "EVAL" for one in primitives(steps)):
        excused.update(_quoted(grammar.forms))
    for state, arc in _arcs(grammar.model):
        for name in registers_read(arc.steps):
            if name not in excused and name == name.upper():
                excused.add(name)
                advice = did_you_mean(name, written) or f" Set it, or write '{name} for the word."
                places = _reads(name, [*filter(None, [arc.syntax]), *grammar.forms])
                place = next(places, None) or _place(state, arc)
                yield Finding(f"the register {name} is read but never set.{advice}", place)


def _quoted(forms: Sequence[Syntax]) -> Iterator[str]:
    """The names in data that EVAL might be given."""
    for form in _lists(forms):
        if form.head in ("QUOTE", "BUILDQ"):
            yield from atoms(item.value for item in form.items[1:2])


def empty_categories(model: Model, scanner: Scanner) -> Iterator[Finding]:
    entries = scanner.lexicon.entries.values()
    known = {sense["CTGY"] for entry in entries for sense in entry.senses}
    uses = [
        (name, state, arc)
        for state, arc in _arcs(model)
        for step in arc.steps
        if isinstance(step, Category)
        for name in step.names
        if name not in known
    ]
    if uses:
        known.update(name for one in listed_terms(scanner) for name in one.word.by_category)
    for name, state, arc in uses:
        if name in known:
            continue
        labels = _lists([arc.syntax] if arc.syntax else [])
        places = (item.place for form in labels for item in form.items if _is(item, name))
        place = next(places, None) or _place(state, arc)
        if not entries:
            message = "there is no lexicon, so categories are not checked. Give one with --lexicon."
            yield Finding(message, place, is_warning=True)
            return
        advice = did_you_mean(name, known) or " Add one to the lexicon, or remove the arc."
        yield Finding(f"no word has the category {name}.{advice}", place)


def _arcs(model: Model) -> Iterator[tuple[State, Arc]]:
    return ((state, arc) for state in model.states.values() for arc in state.arcs)


def _place(state: State, arc: Arc) -> Place | None:
    return arc.syntax.place if arc.syntax else state.place


def _lists(forms: Sequence[Syntax]) -> Iterator[Syntax]:
    pending = list(reversed(forms))
    while pending:
        if (form := pending.pop()).items:
            yield form
            pending += reversed(form.items)


def _is(form: Syntax, name: str) -> bool:
    return form.kind != "list" and str(form.value).upper() == name


def _reads(name: str, forms: Sequence[Syntax]) -> Iterator[Place]:
    """Expressions do not keep the places of their symbols, so the text is searched."""
    for form in _lists(forms):
        for item in form.items[2 if form.head in _LABELLED else 1 :]:
            if item.symbol in (name, f"${name}"):
                yield item.place
