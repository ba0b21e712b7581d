"""The generalized ATN: each arc of Shapiro 1982, sections 3 and 4, as steps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import ClassVar

from gatn.dialects.dialect import Dialect
from gatn.dialects.loader import ArcType, Loader
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.hold import held_places, release
from gatn.grammar.forms.registers import STAR, VALUE, register_setting, set_star
from gatn.grammar.forms.words import unquoted
from gatn.grammar.model import (
    Advance,
    Category,
    Do,
    Each,
    Goto,
    Insert,
    Match,
    Pop,
    Push,
    Step,
    Test,
)
from gatn.lexicon.entries import key_of
from gatn.lexicon.tokens import Word
from gatn.lisp.expressions import Access, Call, Const, primitive
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import arguments_of, name_of
from gatn.lisp.values import NIL, T, Value


@primitive(Access.INPUT)
def leave_root(here: Configuration) -> Value:
    """A CAT arc that ends in JUMP leaves the root on the buffer, with the typed word's senses."""
    _, rest, word, position = here.buffer
    root = Word(word.typed, here.star, word.senses)
    root.key = key_of(here.star) if isinstance(here.star, str) else word.key
    here.buffer = (here.star, rest, root, position)
    return NIL


class ShapiroLoader(Loader):
    def cat_arc(self, form: Syntax) -> list[Step]:
        """(CAT category test action... terminal): one try for each sense, with * its root."""
        category, test, actions, terminal = self.parts(form)
        steps = [Category(names(category, "a category")), *self.test(test), *self.actions(actions)]
        if terminal.head == "JUMP":
            steps.append(Do(Call(leave_root)))
        return [*steps, *self.terminal(terminal)]

    def wrd_arc(self, form: Syntax) -> list[Step]:
        """(WRD word-or-words test action... terminal)"""
        words, test, actions, terminal = self.parts(form)
        keys = tuple(map(key_of, names(words, "a word")))
        return [Match(keys), *self.body(test, actions, terminal)]

    def tst_arc(self, form: Syntax) -> list[Step]:
        """(TST label test action... terminal)"""
        _, test, actions, terminal = self.parts(form)
        return [Match(), *self.body(test, actions, terminal)]

    def vir_arc(self, form: Syntax) -> list[Step]:
        """(VIR category test action... terminal): a held item goes back on the buffer."""
        category, test, actions, terminal = self.parts(form)
        return [
            Each(Call(held_places, (Const(names(category, "a category")),))),
            Insert(Call(set_star, (Call(release, (VALUE,)),))),
            *self.body(test, actions, terminal),
        ]

    def push_arc(self, form: Syntax) -> list[Step]:
        """(PUSH state test action... terminal): the popped value replaces the words it covers."""
        state, test, actions, terminal = self.parts(form)
        return [
            Match(),
            *self.test(test),
            *self.actions([action for action in actions if action.head == "SENDR"]),
            Push(self.state_name(state)),
            Insert(Call(set_star, (VALUE,))),
            *self.actions([action for action in actions if action.head != "SENDR"]),
            *self.terminal(terminal),
        ]

    def call_arc(self, form: Syntax) -> list[Step]:
        """(CALL state form test action... register action... terminal)

        The form's value replaces the top of the buffer, and * is put back on the return.
        """
        state, operand, test, before, register, after = self.call_parts(form)
        result = register_setting(register, VALUE)
        return [
            Match(),
            *self.test(test),
            *self.actions(before),
            Advance(),
            Insert(self.scope.lower(operand), spread=True),
            Push(self.state_name(state)),
            Do(Call(set_star, (VALUE,)) if register == "*" else result),
            Insert(STAR),
            *self.actions(after[:-1]),
            *self.terminal(after[-1]),
        ]

    def pop_arc(self, form: Syntax) -> list[Step]:
        """(POP form test): * is undefined here, which makes it NIL."""
        value, *test = arguments_of(form, 1, 2)
        return [Do(Call(set_star, (Const(NIL),))), *self.test(*test), Pop(self.scope.lower(value))]

    def jump_arc(self, form: Syntax) -> list[Step]:
        """(JUMP state test action...)"""
        state, *rest = arguments_of(form, 1)
        return [*self.test(*rest[:1]), *self.actions(rest[1:]), Goto(self.state_name(state))]

    def to_arc(self, form: Syntax) -> list[Step]:
        """(TO (state [form]) test action...)"""
        head, *rest = arguments_of(form, 1)
        target = head.items or [head]
        if len(target) > 2:
            raise head.error("a TO arc starts with (state) or (state form)")
        return [Match(), *self.test(*rest[:1]), *self.actions(rest[1:]), *self.consume(*target)]

    arc_types: ClassVar[Mapping[str, ArcType]] = {
        "CAT": cat_arc,
        "WRD": wrd_arc,
        "TST": tst_arc,
        "VIR": vir_arc,
        "PUSH": push_arc,
        "CALL": call_arc,
        "POP": pop_arc,
        "JUMP": jump_arc,
        "TO": to_arc,
    }
    terminal_acts: ClassVar[tuple[str, ...]] = ("TO", "JUMP")

    def parts(self, form: Syntax) -> tuple[Syntax, Syntax, list[Syntax], Syntax]:
        """The head, test, actions and terminal act of an arc."""
        if form.items[-1].head not in self.terminal_acts:
            raise form.error(f"a {form.head} arc ends with (TO state) or (JUMP state)")
        if len(form.items) < 4:
            raise form.items[-1].error(
                f"a {form.head} arc needs a test before this; T always holds"
            )
        _, head, test, *actions, terminal = form.items
        return head, test, actions, terminal

    def call_parts(
        self, form: Syntax
    ) -> tuple[Syntax, Syntax, Syntax, list[Syntax], str, list[Syntax]]:
        """The state, form, test, earlier actions, register and later acts of a CALL."""
        state, operand, rest, terminal = self.parts(form)
        at = next((at for at, part in enumerate(rest) if at and part.kind != "list"), None)
        if at is None:
            raise form.error(
                f"a {form.head} arc needs a register for its result: "
                f"({form.head} state form test action... register action... terminal)"
            )
        register = name_of(rest[at], "a register")
        return state, operand, rest[0], rest[1:at], register, [*rest[at + 1 :], terminal]

    def body(self, test: Syntax, actions: Sequence[Syntax], terminal: Syntax) -> list[Step]:
        return [*self.test(test), *self.actions(actions), *self.terminal(terminal)]

    def test(self, form: Syntax | None = None) -> list[Step]:
        return [] if form is None or form.symbol == T else [Test(self.scope.lower(form))]

    def actions(self, forms: Sequence[Syntax]) -> list[Step]:
        for form in forms:
            if form.head in self.terminal_acts:
                raise form.error(f"{form.head} belongs at the end of an arc that needs a target")
            if form.kind != "list":
                raise form.error(f"expected an action, such as (SETR NP *), not {form.value}")
        return [Do(expr) for expr in self.scope.lower_each(forms)]

    def terminal(self, form: Syntax) -> list[Step]:
        """(TO state [form]) or (JUMP state)"""
        if form.head == "TO":
            return self.consume(*arguments_of(form, 1, 2))
        return [Goto(self.state_name(arguments_of(form, 1, 1)[0]))]

    def consume(self, state: Syntax, following: Syntax | None = None) -> list[Step]:
        pushed = [Insert(self.scope.lower(following), spread=True)] if following else []
        return [Advance(), *pushed, Goto(self.state_name(state))]


def names(form: Syntax, what: str) -> tuple[str, ...]:
    """One name, or a list of them."""
    form = unquoted(form)
    return tuple(dict.fromkeys(name_of(item, what) for item in form.items or [form]))


DIALECT = Dialect("shapiro", ShapiroLoader.lower)
