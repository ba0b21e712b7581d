"""A model, with what else a grammar's files hold."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from gatn.grammar.model import Model
from gatn.lisp.reader import Notation, Syntax
from gatn.lisp.scope import Scope


class GrammarWords(frozenset[str]):
    """What the scanner learns from a grammar: the words that it names, and those it defines."""

    definitions: tuple[Syntax, ...] = ()


@dataclass(frozen=True, eq=False)
class PlanesModel(Model):
    #: Words that are named elsewhere than in a Match.
    mentioned: frozenset[str]
    #: The forms, such as DEFW, that belong to the dictionary.
    definitions: tuple[Syntax, ...]
    #: For reading and lowering the forms that are typed at a breakpoint.
    notation: Notation
    scope: Scope

    @cached_property
    def words(self) -> frozenset[str]:
        words = GrammarWords(super().words | self.mentioned)
        words.definitions = self.definitions
        return words
