"""Registers that are never set, categories that no word has, and functions defined twice."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from gatn.engine.effects import SETTERS
from gatn.errors import Place, did_you_mean
from gatn.grammar.forms.registers import get_register
from gatn.grammar.forms.words import unquoted
from gatn.grammar.model import Arc, Category, Model, State, Step
from gatn.lexicon.tokens import Scanner
from gatn.lisp.expressions import Access, Call, Const
from gatn.lisp.reader import Syntax
from gatn.toolkit.checks.finding import Finding
from gatn.toolkit.checks.loading import Loaded
from gatn.toolkit.reflection import atoms, expressions, is_foreign, primitives
from gatn.toolkit.vocabulary import listed_terms

#: What comes straight after these is a word, a category or a state, and not a register.
_LABELLED = ("QUOTE", "CAT", "WRD", "TST", "VIR", "PUSH", "CALL", "JUMP", "TO", "GETF", "GETA")
_READING = (get_register.name, "REGISTER-ABOVE", "EXPLICITLY-NIL")


def registers_read(steps: Iterable[Step]) -> Iterator[str]:
    for expr in expressions(steps):
        match expr:
            case Call(function, (Const(str(name)), *_)) if function.name in _READING:
                yield name


def registers_set(steps: Iterable[Step]) -> Iterator[str]:
    """A function that is not understood here may set a register that its first argument names."""
    for expr in expressions(steps):
        match expr:
            case Call(function, (Const(str(name)), *_)) if function.name not in _READING:
                if function in SETTERS or is_foreign(function):
                    yield name
            case Call(function, (Call(_, (Const(str(name)),)), *_)):
                if function.access is Access.OUTSIDE:  # an unknown one, which may be like SETR
                    yield name


def categories_asked(steps: Sequence[Step]) -> Iterator[str]:
    yield from (name for step in steps if isinstance(step, Category) for name in step.names)
    for expr in expressions(steps):
        match expr:
            case Call(function, (Const(names),)) if function.name == "IN-CATEGORY":
                yield from atoms([names])


def unset_registers(grammar: Loaded, given: Iterable[str]) -> Iterator[Finding]:
    """`given` are the registers that something outside the grammar sets."""
    steps = list(grammar.model.steps())
    written = set(registers_set(steps))
    excused = {*written, *given}.union(*grammar.lost.values())
    if any(one.name == "EVAL" for one in primitives(steps)):
        excused.update(_quoted(grammar.forms))
    for state, arc in _arcs(grammar.model):
        for name in registers_read(arc.steps):
            if name not in excused and name == name.upper():
                excused.add(name)
                advice = did_you_mean(name, written) or f" Set it, or write '{name} for the word."
                places = _reads(name, _text_of(arc, grammar))
                place = next(places, None) or _place(state, arc)
                yield Finding(f"the register {name} is read but never set.{advice}", place)


def _quoted(forms: Sequence[Syntax]) -> Iterator[str]:
    """The names in data that EVAL might be given."""
    for form in _lists(forms):
        if form.head in ("QUOTE", "BUILDQ"):
            yield from atoms(item.value for item in form.items[1:2])


def empty_categories(grammar: Loaded, scanner: Scanner) -> Iterator[Finding]:
    entries = scanner.lexicon.entries.values()
    known = {sense["CTGY"] for entry in entries for sense in entry.senses}
    if not known.issuperset(categories_asked(list(grammar.model.steps()))):
        known.update(name for one in listed_terms(scanner) for name in one.word.by_category)
    for state, arc in _arcs(grammar.model):
        for name in categories_asked(arc.steps):
            if name in known:
                continue
            place = next(_labels(name, _text_of(arc, grammar)), None) or _place(state, arc)
            if not entries:
                advice = "Give one with --lexicon."
                yield Finding(
                    f"there is no lexicon, so no CAT arc can be taken. {advice}",
                    place,
                    is_warning=True,
                )
                return
            advice = did_you_mean(name, known) or " Add one to the lexicon, or remove the arc."
            yield Finding(f"no word has the category {name}.{advice}", place)


def _text_of(arc: Arc, grammar: Loaded) -> list[Syntax]:
    """Where to look for a name: in the arc and, because it may call functions, everywhere else."""
    return [arc.syntax, *grammar.forms] if arc.syntax else grammar.forms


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


def _labels(category: str, forms: Sequence[Syntax]) -> Iterator[Place]:
    for form in _lists(forms):
        for label in map(unquoted, form.items[1:2] if form.head == "CAT" else ()):
            named = label.items or [label]
            yield from (one.place for one in named if str(one.value).upper() == category)


def _reads(name: str, forms: Sequence[Syntax]) -> Iterator[Place]:
    """Expressions do not keep the places of their symbols, so the text is searched."""
    for form in _lists(forms):
        for item in form.items[2 if form.head in _LABELLED else 1 :]:
            if item.symbol in (name, f"${name}"):
                yield item.place


def redefined_functions(grammar: Loaded) -> Iterator[Finding]:
    """As in Lisp, the later one stands."""
    places: dict[str, Place] = {}
    for name in [one for form in grammar.forms if form.head == "DEFUN" for one in form.items[1:2]]:
        if (first := places.setdefault(str(name.value), name.place)) is not name.place:
            message = f"this replaces the function {name.value} at {first}. Rename one of them."
            yield Finding(message, name.place, is_warning=True)
