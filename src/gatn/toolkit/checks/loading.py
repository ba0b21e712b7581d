"""Lowering a grammar for its faults, and noting what those faults kept out of the model."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gatn.dialects.dialect import Dialect
from gatn.errors import GatnError, Place, Source, place_of
from gatn.grammar.model import Model
from gatn.lisp.expressions import Access, Primitive
from gatn.lisp.reader import Syntax
from gatn.lisp.values import NIL
from gatn.toolkit.checks.finding import Finding
from gatn.toolkit.reflection import atoms, notation_of, plain_forms

_UNKNOWN_FUNCTION = re.compile(r"(\S+) is not a function\b.*?(?:Did you mean (\S+)\?)?$")
_MOST_ROUNDS = 5
#: What to suggest where the loader found no near spelling.
_ADVICE = {
    "is not a state": "Define it, or name a state that there is.",
    "is not a function": "Define it with DEFUN, or quote the list if it is data.",
    "is already at": "Rename one of them, or put their arcs together.",
    "has no closing quote": "End it with the mark that it starts with.",
    **dict.fromkeys(
        (", but has", "is never closed", "closes nothing"),
        "See that the brackets close where they should.",
    ),
}


class Loaded(NamedTuple):
    model: Model
    findings: list[Finding]
    #: The files as they were read; empty for a notation that has no lists.
    forms: list[Syntax]
    #: The names in the forms that could not be lowered, by their state, or else under None.
    #: What such a form would have done is unknown, so nothing is concluded from its absence.
    lost: dict[str | None, set[str]]


def load(sources: Sequence[Source], dialect: Dialect) -> Loaded:
    """An arc is lowered only up to its first fault, so unknown functions get stand-ins."""
    found: dict[tuple[str, Place | None], None] = {}
    stand_ins: list[Primitive] = []
    for _ in range(_MOST_ROUNDS):
        model, faults = dialect.lower(sources, stand_ins)
        found.update(dict.fromkeys((fault.message, place_of(fault)) for fault in faults))
        if not (unknown := dict.fromkeys(_unknown_functions(faults, model))):
            break
        stand_ins += [Primitive(name, lambda *_: NIL, Access.OUTSIDE, 0, None) for name in unknown]
    notation = notation_of(dialect)
    forms = [f for source in sources for f in plain_forms(source, notation)] if notation else []
    findings = [advised(message, place) for message, place in found]
    return Loaded(model, findings, forms, _lost(model, faults, forms))


def advised(message: str, place: Place | None) -> Finding:
    advice = next((advice for sign, advice in _ADVICE.items() if sign in message), None)
    if advice is None or message.endswith("?"):
        return Finding(message, place)
    return Finding(f"{message.removesuffix('.')}. {advice}", place)


def _unknown_functions(faults: Sequence[GatnError], model: Model) -> Iterator[str]:
    for fault in faults:
        found = _UNKNOWN_FUNCTION.match(fault.message)
        # The arguments of a misspelt special form are not forms, and would give false alarms.
        if found and (found[2] is None or found[2] in model.functions):
            yield found[1]


def _lost(
    model: Model, faults: Sequence[GatnError], forms: Sequence[Syntax]
) -> dict[str | None, set[str]]:
    states = {state.place: state.name for state in model.states.values() if state.place}
    kept = {arc.syntax.place for s in model.states.values() for arc in s.arcs if arc.syntax}
    lost: defaultdict[str | None, set[str]] = defaultdict(set)
    for place in filter(None, map(place_of, faults)):
        around = list(_around(place, [form for form in forms if form.place.source is place.source]))
        if not around or any(form.place in kept for form in around):
            continue
        owner, dropped = None, around[0]
        for form, inner in pairwise(around):
            for item in form.items[:2]:
                if item.place in states:
                    owner, dropped = states[item.place], inner
        lost[owner].update(map(str, atoms([dropped.value])))
    return dict(lost)


def _around(place: Place, forms: Sequence[Syntax]) -> Iterator[Syntax]:
    """The forms that a place is in, from the outermost."""
    while at := bisect_right(forms, place.offset, key=lambda form: form.place.offset):
        yield forms[at - 1]
        forms = forms[at - 1].items
