"""A file for the Texas system: DEFINE*, GRAMMAR, LEXICON and the other calls that set it up."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar

from gatn.dialects.loader import DEFINITIONS
from gatn.dialects.texas.arcs import TexasArcs
from gatn.dialects.texas.lexicon import ModelWithLexicon, Vocabulary, entry_forms
from gatn.errors import GatnError, did_you_mean, listed
from gatn.grammar.forms.words import unquoted
from gatn.grammar.model import Model
from gatn.lisp.expressions import Primitive
from gatn.lisp.printer import brief
from gatn.lisp.reader import Syntax, list_of
from gatn.lisp.scope import items_of, name_of
from gatn.lisp.values import NIL

_UNNAMED = ""
_WITHOUT_ARGUMENTS = ("CLEAREG",)
_REFUSED = {
    "START": "START is not supported; give the state and the sentence to gatn parse --start"
}


class TexasLoader(TexasArcs):
    """A call is written as for EVALQUOTE, GRAMMAR (NAME), or as for EVAL, (GRAMMAR 'NAME)."""

    def __init__(self, functions: Sequence[Primitive]) -> None:
        super().__init__(functions)
        self._networks: dict[str, dict[str, tuple[Syntax, Sequence[Syntax]]]] = {}
        self._chosen: Syntax | None = None
        self._entries: list[Syntax] = []
        #: A function whose arguments are the next form.
        self._waiting: Syntax | None = None

    def declare(self, form: Syntax) -> None:
        function, self._waiting = self._waiting, None
        if function is not None:
            self._call(function, form.items if form.kind == "list" else [form])
        elif form.symbol in _WITHOUT_ARGUMENTS:
            self._call(form, [])
        elif form.symbol:
            self._waiting = form
        elif form.head in self.commands:
            self._call(form.items[0], form.items[1:])
        elif _is_network(form.items):
            self._call_define(form, form.items)
        else:
            if form.head not in DEFINITIONS:
                self.states = self._networks.setdefault(_UNNAMED, {})
            super().declare(form)

    def _call(self, function: Syntax, arguments: list[Syntax]) -> None:
        if function.value not in self.commands:
            hint = did_you_mean(function.value, self.commands) or f" Use {listed(self.commands)}."
            unknown = f"{function.value} is not a function of the Texas system.{hint}"
            raise function.error(_REFUSED.get(function.value, unknown))
        self.commands[function.value](self, function, arguments)

    def _call_define(self, function: Syntax, arguments: list[Syntax]) -> None:
        """DEFINE* ((arc-set...) name). Each state replaces the one that the network had."""
        given = _unwrapped(arguments)
        if not _is_network(given):
            raise function.error("a network is its states and then its name: ((state...) NAME)")
        network = self._networks.setdefault(name_of(given[1], "a network"), {})
        self.states = {}
        super().declare(given[0])
        network.update(self.states)
        self.states = network

    def _call_grammar(self, function: Syntax, arguments: list[Syntax]) -> None:
        """GRAMMAR (name)"""
        self._chosen = _only(function, arguments, "the name of a network")

    def _call_lexicon(self, function: Syntax, arguments: list[Syntax]) -> None:
        """LEXICON (entry...)"""
        self._entries += entry_forms(arguments)

    def _call_trace(self, function: Syntax, arguments: list[Syntax]) -> None:
        """TRACEPARSE (flag). GROPE's false is zero."""
        self.tracing = _only(function, arguments, "a flag").value not in (NIL, 0, "F")

    def _call_clear(self, function: Syntax, arguments: list[Syntax]) -> None:
        """CLEARREGS (), between sentences: each one starts with its registers empty."""
        if any(argument.value is not NIL for argument in arguments):
            raise function.error(f"{function.value} takes no arguments")

    def _call_setq(self, function: Syntax, arguments: list[Syntax]) -> None:
        """SETQ (atom form)"""
        if len(arguments) != 2:
            raise function.error("SETQ takes an atom and a form")
        self.declare_global(name_of(arguments[0], "a variable"), arguments[1])

    def _call_functions(self, function: Syntax, arguments: list[Syntax]) -> None:
        """DEFINE (((name (LAMBDA (parameter...) form))...)), as in LISP 1.5."""
        for pair in entry_forms(arguments):
            if len(pair.items) != 2 or pair.items[1].head != "LAMBDA":
                raise pair.error(f"expected (name (LAMBDA ...)), not {brief(pair.value)}")
            name, definition = pair.items
            defun = Syntax("symbol", "DEFUN", pair.place)
            parts = items_of(definition, "a function")[1:]
            super().declare(list_of([defun, name, *parts], pair.place))

    commands: ClassVar[Mapping[str, Callable[[Any, Syntax, list[Syntax]], None]]] = {
        **dict.fromkeys(("DEFINE*", "GRAMMIN"), _call_define),
        **dict.fromkeys(("TRACEPARSE", "TRACEP"), _call_trace),
        **dict.fromkeys(("CLEARREGS", "CLEAREG"), _call_clear),
        "GRAMMAR": _call_grammar,
        "LEXICON": _call_lexicon,
        "SETQ": _call_setq,
        "DEFINE": _call_functions,
    }

    def model(self) -> Model:
        """The network that GRAMMAR names, or else the latest. The others are only checked."""
        if self._waiting:
            self.faults.append(self._waiting.error(f"{self._waiting.value} has no arguments"))
        for name in self.survey.variables():
            if name != "*":
                self.declare_global(name)
        with self.noting_faults():
            self._choose()
        model, chosen = super().model(), self.states
        for network in self._networks.values():
            self.states = network
            for name in () if network is chosen else network:
                self.lower_state(name)
        vocabulary = Vocabulary(model.words, self._entries, self.survey.names("GETM"))
        return ModelWithLexicon(
            model.states, model.start, model.functions, model.globals, vocabulary=vocabulary
        )

    def _choose(self) -> None:
        if self._chosen is None:
            return
        name = name_of(self._chosen, "a network")
        if not self._networks.get(name):
            hint = did_you_mean(name, self._networks)
            raise GatnError(f"no network is named {name}.{hint}", self._chosen.place)
        self.states = self._networks[name]


def _is_network(parts: Sequence[Syntax]) -> bool:
    if len(parts) != 2 or parts[1].kind == "list":
        return False
    return bool(parts[0].items and parts[0].items[0].items)


def _unwrapped(arguments: list[Syntax]) -> list[Syntax]:
    """The arguments without their quotes, or the extra brackets that EVALQUOTE needs."""
    while len(arguments := list(map(unquoted, arguments))) == 1 and arguments[0].items:
        arguments = arguments[0].items
    return arguments


def _only(function: Syntax, arguments: list[Syntax], what: str) -> Syntax:
    given = _unwrapped(arguments)
    if len(given) != 1:
        raise function.error(f"{function.value} takes {what}")
    return given[0]
