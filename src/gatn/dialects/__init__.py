"""One front end for each notation. Each lowers its files to `gatn.grammar.model`."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module

from gatn.dialects.dialect import Dialect
from gatn.errors import GatnError, Source, listed

#: The modules here that define a DIALECT, in the order in which they are asked about a file.
#: Shapiro's notation comes last, and takes whatever no other one claims.
NAMES = ("shapiro",)


def named(name: str) -> Dialect:
    if name.lower() not in NAMES:
        raise GatnError(f"there is no dialect {name}; choose {listed(sorted(NAMES))}")
    dialect: Dialect = import_module(f"{__name__}.{name.lower()}").DIALECT
    return dialect


def recognised(sources: Sequence[Source]) -> Dialect:
    return next(dialect for dialect in map(named, NAMES) if dialect.recognises(sources))
