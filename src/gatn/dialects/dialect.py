"""What a front end provides."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gatn.errors import GatnError, Source
from gatn.grammar.model import Model
from gatn.lexicon import file_format
from gatn.lexicon.entries import Lexicon
from gatn.lexicon.prose import scanner_for
from gatn.lexicon.tokens import Scanner
from gatn.lisp.expressions import Primitive


class Redefinition(Source):
    """A text that comes after a grammar's files. What it defines replaces what they defined."""


class Lowered(NamedTuple):
    """A grammar, and every fault that was found in it. With faults, it is not fit to run."""

    model: Model
    faults: Sequence[GatnError] = ()


@dataclass(frozen=True)
class Dialect:
    name: str
    #: From the files, and the functions that the program adds.
    lower: Callable[[Sequence[Source], Sequence[Primitive]], Lowered]
    lexicon: Callable[[Sequence[Source]], Lexicon] = file_format.load
    scanner: Callable[[Lexicon, Iterable[str]], Scanner] = scanner_for
