"""One front end for each notation. Each lowers its files to `gatn.grammar.model`."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module

from gatn.dialects.dialect import Dialect
from gatn.dialects.recognition import recognised_name
from gatn.errors import GatnError, Source, listed

#: The modules here that define a DIALECT. Only the one that is needed is imported.
NAMES = ("shapiro", "woods", "texas", "planes", "sneps2", "cfg")


def named(name: str) -> Dialect:
    if name.lower() not in NAMES:
        raise GatnError(f"there is no dialect {name}; choose {listed(NAMES)}")
    dialect: Dialect = import_module(f"{__name__}.{name.lower()}").DIALECT
    return dialect


def recognised(sources: Sequence[Source]) -> Dialect:
    return named(recognised_name(sources))
