"""Lowering forms to expressions, in the scope of one grammar's names."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from gatn.errors import GatnError, did_you_mean, locate
from gatn.lisp.evaluator import arity_message, check_arity
from gatn.lisp.expressions import Apply, Call, Const, Expr, Lambda, Local, Primitive, Series
from gatn.lisp.printer import brief
from gatn.lisp.reader import Syntax
from gatn.lisp.values import NIL, Dotted, T, Value

#: A special form gets its arguments unevaluated, and says what they mean.
SpecialForm: TypeAlias = Callable[["Scope", Syntax], Expr]


@dataclass(frozen=True)
class Language:
    """The forms of one dialect."""

    special_forms: Mapping[str, SpecialForm]
    functions: Mapping[str, Primitive]
    #: What a symbol that is not a local means as a form, and what SETQ of it does.
    read_symbol: SpecialForm
    write_symbol: Callable[[Scope, Syntax, Expr], Expr]

    def extended(
        self,
        special_forms: Mapping[str, SpecialForm] | None = None,
        functions: Iterable[Primitive] = (),
    ) -> Language:
        """The language with more forms. Each replaces any other of the same name."""
        added = {function.name: function for function in functions}
        kept = {name: form for name, form in self.special_forms.items() if name not in added}
        return replace(
            self,
            special_forms={**kept, **(special_forms or {})},
            functions={**self.functions, **added},
        )


@dataclass(frozen=True)
class Scope:
    """A language, with the functions, globals and locals that are defined at some place."""

    language: Language
    functions: dict[str, Primitive | Lambda]
    globals: dict[str, Value] = field(default_factory=dict)
    locals: frozenset[str] = frozenset()

    @classmethod
    def of(cls, language: Language) -> Scope:
        return cls(language, dict(language.functions))

    def binding(self, names: Iterable[str]) -> Scope:
        return replace(self, locals=self.locals | set(names))

    def lower(self, form: Syntax) -> Expr:
        if form.kind == "symbol":
            if form.value in self.locals:
                return Local(form.value)
            if form.value == T or (form.value.startswith(":") and len(form.value) > 1):
                return Const(form.value)
            return self.language.read_symbol(self, form)
        if not form.items:
            return Const(form.value)
        if type(form.value) is Dotted:
            raise form.error("a dotted pair is not a form; quote it")
        special = self.language.special_forms.get(form.head or "")
        if special and not isinstance(self.functions.get(form.head or ""), Lambda):
            return special(self, form)
        first, arguments = form.items[0], self.lower_each(form.items[1:])
        if first.head == "LAMBDA":
            return Apply(self.lower(first), arguments, form.place)
        function = self.function(first)
        try:
            check_arity(function, len(arguments))
        except GatnError as error:
            raise locate(error, form.place) from None
        if isinstance(function, Primitive):
            return Call(function, arguments, form.place)
        return Apply(Const(function), arguments, form.place)

    def lower_each(self, forms: Sequence[Syntax]) -> tuple[Expr, ...]:
        return tuple([self.lower(form) for form in forms])

    def lower_body(self, forms: Sequence[Syntax]) -> Expr:
        parts = self.lower_each(forms) or (Const(NIL),)
        return parts[0] if len(parts) == 1 else Series(parts)

    def is_call(self, form: Syntax) -> bool:
        return form.head in self.functions or form.head in self.language.special_forms

    def function(self, name: Syntax) -> Primitive | Lambda:
        if name.symbol is None:
            raise name.error(f"expected the name of a function, not {brief(name.value)}")
        if name.value not in self.functions:
            hint = did_you_mean(name.value, [*self.functions, *self.language.special_forms])
            raise name.error(f"{name.value} is not a function that a grammar can use.{hint}")
        return self.functions[name.value]


def arguments_of(form: Syntax, least: int, most: int | None = None) -> list[Syntax]:
    """What follows the head of a form, if there is a right number of them."""
    given = form.items[1:]
    if len(given) < least or (most is not None and len(given) > most):
        raise form.error(arity_message(str(form.head), least, most, len(given)))
    return given


def name_of(form: Syntax, what: str) -> str:
    """An atom that names something, such as "a register"."""
    if form.kind == "list":
        raise form.error(f"expected the name of {what}, not {brief(form.value)}")
    return str(form.value).upper()


def items_of(form: Syntax, what: str) -> list[Syntax]:
    """The items of a form that has to be a list, such as "a list of parameters"."""
    if type(form.value) is not tuple:
        raise form.error(f"expected {what}, not {brief(form.value)}")
    return form.items
