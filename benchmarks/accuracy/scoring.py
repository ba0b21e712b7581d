"""Whether a reply is the one that a set expects."""

from __future__ import annotations

import calendar
import math
import re
from contextlib import suppress
from datetime import datetime
from typing import Any, TypeAlias

from gatn import Reply

RIGHT, WRONG, UNANSWERED, REFUSED = "right", "wrong", "unanswered", "refused"

Value: TypeAlias = float | datetime | str

_LEAD = re.compile(r"^(?:(?:on|at|by) )?(?:(?:an?|the) )?")
# A month is no unit: "3 May" is not "3 June".
_UNIT = rf" (?!(?:{'|'.join(calendar.month_name[1:]).lower()})\b)[a-z ]+|%"
_AMOUNT = re.compile(rf"[$£€]?(-?(?:\d{{1,3}}(?:,\d{{3}})+|\d+)(?:\.\d+)?)(?:{_UNIT})?")
_MOMENTS = ("%Y-%m-%d", "%d %B %Y", "%B %d, %Y", "%H:%M", "%H:%M:%S", "%I:%M %p", "%I %p")


def judge(reply: Reply, turn: dict[str, Any]) -> str:
    """A miss is wrong if it gives an answer, "no" and "none" included."""
    if _is_right(reply, turn):
        return RIGHT
    return UNANSWERED if reply.truth is None and not reply.answers else WRONG


def _is_right(reply: Reply, turn: dict[str, Any]) -> bool:
    if "answers" not in turn:
        return reply.truth is turn["truth"]
    given, wanted = [list(map(_value, some)) for some in (reply.answers, turn["answers"])]
    if turn.get("ordered"):
        return len(given) == len(wanted) and all(map(_is_same, given, wanted))
    return _covers(given, wanted) and _covers(wanted, given)


def _value(answer: str | float) -> Value:
    """An answer without what does not count: case, spacing, a leading word, a unit."""
    if not isinstance(answer, str):
        return float(answer)
    text = _LEAD.sub("", " ".join(answer.lower().replace("_", " ").split()))
    for form in _MOMENTS:
        with suppress(ValueError):
            return datetime.strptime(text, form)
    if amount := _AMOUNT.fullmatch(text):
        return float(amount[1].replace(",", ""))
    return text.replace(" ", "")


def _covers(some: list[Value], others: list[Value]) -> bool:
    return all(any(_is_same(one, other) for one in some) for other in others)


def _is_same(one: Value, other: Value) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-4)
    return one == other
