"""What the Lisp notations share: reading definitions, and lowering each arc by its type."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, ClassVar, TypeAlias

from gatn.dialects.dialect import Lowered, Redefinition
from gatn.errors import GatnError, Place, Source, did_you_mean, listed
from gatn.grammar.buffer import of_words
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms import LANGUAGE
from gatn.grammar.model import Arc, Model, State, Step
from gatn.grammar.run import Run
from gatn.lexicon.entries import Lexicon
from gatn.lexicon.tokens import Scanner
from gatn.limits import room_for_nesting
from gatn.lisp.evaluator import evaluate
from gatn.lisp.expressions import Lambda, Primitive
from gatn.lisp.printer import brief
from gatn.lisp.reader import STANDARD, Notation, Syntax, read
from gatn.lisp.scope import Language, Scope, arguments_of, name_of
from gatn.lisp.special_forms import define, signature
from gatn.lisp.values import NIL, Value, as_list

#: Lowers one type of arc. Its first argument is the Loader.
ArcType: TypeAlias = Callable[[Any, Syntax], Sequence[Step]]


#: The top-level forms that every Lisp notation has.
DEFINITIONS = ("DEFUN", "DEFVAR", "DEFPARAMETER", "DEFCONSTANT")
#: The global that lists what a grammar once defined, and what nothing would now call.
_MOVED = "MOVED-TO-PYTHON"


class Loader:
    """Declares everything first and lowers it afterwards, so that order does not matter.

    A dialect sets the class attributes, and overrides `declare` for top-level forms of its own.
    """

    notation: ClassVar[Notation] = STANDARD
    language: ClassVar[Language] = LANGUAGE
    arc_types: ClassVar[Mapping[str, ArcType]] = {}

    def __init__(self, functions: Sequence[Primitive]) -> None:
        self.scope = Scope.of(self.language.extended(functions=functions))
        self.faults: list[GatnError] = []
        #: Each state's name as it was written, and its arcs.
        self.states: dict[str, tuple[Syntax, Sequence[Syntax]]] = {}
        self._functions: list[tuple[Lambda, Sequence[Syntax]]] = []
        self._initial_values: list[tuple[str, Syntax]] = []
        #: The name of each state and function in a redefinition.
        self._redefined: list[Syntax] = []

    @classmethod
    def lower(cls, sources: Sequence[Source], functions: Sequence[Primitive]) -> Lowered:
        loader = cls(functions)
        with room_for_nesting():
            for source in sources:
                for form in loader.forms_of(source):
                    with loader.noting_faults():
                        loader.declare(form)
            if not loader.states:
                empty = GatnError("the grammar has no states", Place(sources[0], 0))
                raise loader.faults[0] if loader.faults else empty
            return Lowered(loader.model(), loader.faults)

    def forms_of(self, source: Source) -> list[Syntax]:
        return read(source, self.notation)

    @contextmanager
    def noting_faults(self) -> Iterator[None]:
        """Go on past a fault, so that all of a grammar's faults can be reported together."""
        try:
            yield
        except GatnError as fault:
            self.faults.append(fault)

    # The first pass

    def declare(self, form: Syntax) -> None:
        if isinstance(form.place.source, Redefinition):
            self._redefined += form.items[1:2] if form.head in DEFINITIONS else form.items[:1]
        if form.head == "DEFUN":
            name, parameters, *body = arguments_of(form, 2)
            function = signature(name_of(name, "a function"), parameters)
            self.scope.functions[function.name] = function
            self._functions.append((function, body))
        elif form.head in DEFINITIONS:
            name, *rest = arguments_of(form, 1, 3)
            self.declare_global(name_of(name, "a variable"), *rest[:1])
        else:
            self.declare_state(form)

    def declare_global(self, name: str, initial: Syntax | None = None) -> None:
        self.scope.globals.setdefault(name, NIL)
        if initial is not None:
            self._initial_values.append((name, initial))

    def declare_state(self, form: Syntax) -> None:
        if not form.items or type(form.value) is not tuple:
            raise form.error(f"expected a state, (name arc...), not {brief(form.value)}")
        written, *arcs = form.items
        name = name_of(written, "a state")
        if name in self.states:
            source, earlier = written.place.source, self.states[name][0].place
            if not isinstance(source, Redefinition) or earlier.source is source:
                raise written.error(f"the state {name} is already at {earlier}")
        self.states[name] = (written, arcs)

    # The second pass

    def model(self) -> Model:
        for function, body in self._functions:
            with self.noting_faults():
                define(self.scope, function, body)
        for name, initial in self._initial_values:
            with self.noting_faults():
                self.scope.globals[name] = self.evaluate_now(initial)
        states = {state.name: state for name in self.states for state in self.lower_state(name)}
        for written in self._redefined:
            if written.value in as_list(self.scope.globals.get(_MOVED, NIL)):
                cause = "has moved from the grammar to gatn.meaning, so it cannot be redefined"
                self.faults.append(written.error(f"{written.value} {cause}"))
        functions, is_redefined = self.scope.functions, bool(self._redefined)
        return Model(states, self.start(), functions, self.scope.globals, is_redefined=is_redefined)

    def start(self) -> str:
        return "S" if "S" in self.states else next(iter(self.states))

    def lower_state(self, name: str) -> Sequence[State]:
        """A state, and any others that its arcs need."""
        written, forms = self.states[name]
        arcs = []
        for form in forms:
            with self.noting_faults():
                arcs.append(Arc(tuple(self.lower_arc(form)), form))
        return [State(name, tuple(arcs), written.place)]

    def lower_arc(self, form: Syntax) -> Sequence[Step]:
        return self.arc_types[type_of_arc(form, self.arc_types)](self, form)

    def state_name(self, form: Syntax) -> str:
        """The state that an arc leads to."""
        name = name_of(form, "a state")
        if name not in self.states:
            hint = did_you_mean(name, self.states)
            self.faults.append(form.error(f"arc goes to {name}, which is not a state.{hint}"))
        return name

    def evaluate_now(self, form: Syntax) -> Value:
        """A form's value at load time, when there are no words and no registers."""
        run = Run(Scanner(Lexicon()), self.scope.functions)
        here = Configuration(run, of_words(()), globals=self.scope.globals)
        return evaluate(self.scope.lower(form), here)


def type_of_arc(form: Syntax, known: Collection[str]) -> str:
    if form.head is None or type(form.value) is not tuple:
        raise form.error(f"expected an arc, such as (CAT N T (TO END)), not {brief(form.value)}")
    if form.head not in known:
        hint = did_you_mean(form.head, known) or f" Use {listed(known)}."
        raise form.items[0].error(f"{form.head} is not a type of arc.{hint}")
    return form.head
