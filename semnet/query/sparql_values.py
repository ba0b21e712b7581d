"""SPARQL expressions that compare, sum and sort as reasoning/values.py does.

SPARQL orders strings and truth values too, has no order between a day and a time, and takes a
comparison of unlike things for an error. Dates often come without their type, so they go by text.
"""

from __future__ import annotations

XSD = "http://www.w3.org/2001/XMLSchema#"
_DATE = '"^[0-9]{4}-[0-9]{2}-[0-9]{2}($|[TZ+-])"'


def with_year_as_number(value: str) -> str:
    is_year = f"isLiteral({value}) && DATATYPE({value}) = <{XSD}gYear>"
    return f"IF({is_year}, <{XSD}integer>(STR({value})), {value})"


def equal(holds: bool, test: str) -> str:
    return test if holds else f"!COALESCE({test}, false)"


def in_order(sign: str, left: str, right: str) -> str:
    """Two values, which may be numbers or dates."""
    are_times = " && ".join([f"DATATYPE({one}) = <{XSD}dateTime>" for one in (left, right)])
    plain, by_day = f"{left} {sign} {right}", f"{_day(left)} {sign} {_day(right)}"
    as_dates = f"{_is_date(left)} && {_is_date(right)} && IF({are_times}, {plain}, {by_day})"
    return f"IF(isNumeric({left}), {plain}, {as_dates})"


def has_order(value: str) -> str:
    return f"isNumeric({value}) || {_is_date(value)}"


def sorting(value: str, is_descending: bool) -> str:
    """The numbers before the dates."""
    key = f"IF(isNumeric({value}), {value}, STR({value}))"
    return f"DESC(isNumeric({value})) {'DESC' if is_descending else 'ASC'}({key})"


def summary(operation: str, value: str) -> tuple[str, str]:
    """The test for the values that count, and the aggregate of those."""
    if operation in ("SUM", "AVERAGE"):
        return f"isNumeric({value})", f"{'SUM' if operation == 'SUM' else 'AVG'}({value})"
    # Each aggregate takes the values of the other kind for its worst.
    best, number, text = (
        ("MAX", "-1e308", '""') if operation == "GREATEST" else ("MIN", 1e308, '"~"')
    )
    of_numbers = f"{best}(IF(isNumeric({value}), {value}, {number}))"
    of_dates = f"{best}(IF(isNumeric({value}), {text}, STR({value})))"
    as_date = f'STRDT({of_dates}, IF(CONTAINS({of_dates}, "T"), <{XSD}dateTime>, <{XSD}date>))'
    return has_order(value), f"IF(SUM(IF(isNumeric({value}), 1, 0)) > 0, {of_numbers}, {as_date})"


def _is_date(value: str) -> str:
    return f"REGEX(STR({value}), {_DATE})"


def _day(value: str) -> str:
    return f"SUBSTR(STR({value}), 1, 10)"
