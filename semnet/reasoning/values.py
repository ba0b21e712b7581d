"""Comparing numbers and dates, and counting, summing and averaging answers."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date, datetime
from numbers import Number
from typing import Any, NamedTuple

from semnet.nodes import Term


class Amount(NamedTuple):
    value: Term
    #: False for a count in an open world, where there may be more than are known.
    is_exact: bool = True


def compare(holds: bool, is_equality: bool, less: Amount, more: Amount) -> bool:
    """Whether a comparison can be shown to hold, or with `holds` false, shown not to."""
    below, above = is_less(less.value, more.value), is_less(more.value, less.value)
    if not is_equality:
        if holds:
            return bool(below) and less.is_exact
        return below is False and more.is_exact
    if holds:
        return less.value == more.value
    if below or above:
        return less.is_exact if below else more.is_exact
    return less.value != more.value


def is_less(left: Any, right: Any) -> bool | None:
    """None if the two are not both numbers or both dates."""
    if isinstance(left, date) and isinstance(right, date):
        if not (isinstance(left, datetime) and isinstance(right, datetime)):
            return left.toordinal() < right.toordinal()
    elif not (is_number(left) and is_number(right)):
        return None
    try:
        return bool(left < right)
    except TypeError:  # only one has a time zone
        return None


def is_number(term: Term) -> bool:
    if type(term) is int or type(term) is float:
        return True
    return isinstance(term, Number) and not isinstance(term, (bool, complex))


def summarise(operation: str, values: Sequence[Any]) -> Term:
    """The sum, average, greatest or least of the values that allow it; None if there are none."""
    kinds = set(map(type, values))
    numbers = values if kinds <= {int, float} else list(filter(is_number, values))
    if operation in ("GREATEST", "LEAST"):
        if numbers:
            return max(numbers) if operation == "GREATEST" else min(numbers)  # type: ignore[no-any-return]
        best = None
        for value in [value for value in values if isinstance(value, date)]:
            pair = (best, value) if operation == "GREATEST" else (value, best)
            if best is None or is_less(*pair):
                best = value
        return best
    if not numbers:
        return None
    from fractions import Fraction

    # Through their decimal spelling, so that 0.1 and 0.2 make 0.3.
    try:
        total = sum(numbers if kinds == {int} else [Fraction(str(one)) for one in numbers])
    except ValueError:  # infinity
        return float(sum(map(float, numbers)))
    result = Fraction(total, len(numbers) if operation == "AVERAGE" else 1)
    return result.numerator if result.denominator == 1 else float(result)
