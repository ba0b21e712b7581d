"""Looking over a whole grammar first, so that its arcs pay only for the features that it uses."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from gatn.lisp.reader import Syntax


class Survey:
    """Every list in some forms, at any depth, by the symbol that opens it."""

    def __init__(self, forms: Iterable[Syntax] = ()) -> None:
        self._lists: dict[str, list[Syntax]] = defaultdict(list)
        self.add(forms)

    def add(self, forms: Iterable[Syntax]) -> None:
        pending = list(forms)
        while pending:
            form = pending.pop()
            if form.head:
                self._lists[form.head].append(form)
            pending += form.items

    def lists(self, *heads: str) -> list[Syntax]:
        return [form for head in heads for form in self._lists.get(head, ())]

    def operands(self, *heads: str) -> list[Syntax]:
        """What comes straight after these heads."""
        return [operand for form in self.lists(*heads) for operand in form.items[1:2]]

    def names(self, *heads: str) -> set[str]:
        """The symbols among the operands, such as the registers of every SETR."""
        return {operand.symbol for operand in self.operands(*heads) if operand.symbol}

    def variables(self) -> list[str]:
        """The names that SETQ or SETF assigns to."""
        targets = [target for form in self.lists("SETQ", "SETF") for target in form.items[1::2]]
        return [target.symbol for target in targets if target.symbol]
