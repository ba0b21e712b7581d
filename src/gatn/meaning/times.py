"""Dates and times, and their order."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import TypeGuard

from gatn.meaning.axioms import grant_as_obvious, opened
from gatn.meaning.knowledge import Arc, Knowledge, is_number
from gatn.meaning.words import Words
from semnet.nodes import Term

#: A moment is a number of days from today, and any date counts as earlier than that.
_LONG_AGO = -10_000_000
_DAYS_IN_A_MONTH = 31
DAYS_IN_A_YEAR = 12 * _DAYS_IN_A_MONTH
_HABITUAL = frozenset(("every", "each", "a", "an", "per"))


def is_year(value: object) -> TypeGuard[int]:
    return type(value) is int and 100 <= value <= date.max.year


def day_number(day: date) -> int:
    """It keeps the order of dates, though not the time between them."""
    return DAYS_IN_A_YEAR * day.year + _DAYS_IN_A_MONTH * day.month + day.day


def know_dates(k: Knowledge, arcs: Sequence[Arc], label: str, limit: int | date) -> None:
    """ "Before 2020" is kept as it was said. These rules let any earlier date or year fit it.

    The label is BEFORE, AFTER or, for "in 2020", YEAR.
    """
    year = limit.year if isinstance(limit, date) else limit
    first, last = (limit, limit) if year != limit else (date(year, 1, 1), date(year, 12, 31))
    rest, bound = opened(k, arcs)
    when = k.variable()

    def fits(at: str, low: Term, high: Term) -> None:
        given = [k.node(*rest, (at, when))]
        given += [] if low is None else [k.node(LESS=low, MORE=when)]
        given += [] if high is None else [k.node(LESS=when, MORE=high)]
        grant_as_obvious(k, ("ORDER", label), [*bound, when], given, k.node(*rest, (label, limit)))

    if label == "BEFORE":
        fits("YEAR", None, year)
        fits("TIME", None, first)
    elif label == "AFTER":
        fits("YEAR", year, None)
        fits("TIME", last, None)
    else:
        following = date(year + 1, 1, 1) if year < date.max.year else None
        fits("TIME", date(year - 1, 12, 31), following)


def moment_of(k: Knowledge, fact: Term) -> float | None:
    return moment(k.words, k.ends(fact, "TIME"), k.end(fact, "YEAR"))


def moment(words: Words, times: Sequence[Term], year: Term) -> float | None:
    """None for a time that has no place in the order, such as "on Monday"."""
    day = next((one for one in times if isinstance(one, date)), None)
    if day or is_year(year):
        return _LONG_AGO + day_number(day or date(int(str(year)), 1, 1))
    if not (times and isinstance(times[0], str)):
        return None
    return _phrase_moment(words, " ".join(map(str, times)).split())


def _phrase_moment(words: Words, phrase: list[str]) -> float | None:
    span: float = next(filter(None, [words.feature(word, "DAYS") for word in phrase]), 1)
    parts = [_clock_moment(words, phrase), *[words.feature(word, "MOMENT") for word in phrase]]
    offsets: list[float] = [part for part in parts if part is not None]
    if _HABITUAL.intersection(phrase):
        return None
    if "ago" in phrase:
        count = words.feature(phrase[0], "ROOT")
        return -span * (count if is_number(count) else 1)
    if phrase[0] == "last":
        return sum(offsets) - span
    return sum(offsets) if offsets else None


def _clock_moment(words: Words, phrase: list[str]) -> float | None:
    """At 9:30 pm. An hour before 13 needs "am" or "pm"."""
    clock, half, *_ = [*phrase[phrase.index("at") + 1 :], "", ""] if "at" in phrase else ["", ""]
    hour = words.feature(clock, "HOURS" if words.has(clock, "HOURS") else "ROOT")
    is_vague = any(words.has(word, "WEEKDAY") or words.has(word, "DAYTIME") for word in phrase)
    if not is_number(hour) or is_vague:
        return None
    start: int | None = words.feature(half, "FROM-HOUR")
    if start is not None:
        return (start + (hour - 12 if hour >= 12 else hour)) / 24
    return hour / 24 if hour >= 13 else None
