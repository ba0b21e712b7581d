"""Recursion on a stack of our own, because clauses nest deeper than Python's stack allows.

A function that recurses is written with `async def`, and calls the others with `await`. Nothing
runs concurrently: `finish` runs one such call to its end. Each cycle of calls has to pass through
a function that is `stacked`.

>>> @stacked
... async def depth(nest: list[object]) -> int:
...     return 1 + await depth(nest[0]) if nest else 0
>>> nest = []
>>> for _ in range(5000):
...     nest = [nest]
>>> finish(depth(nest))
5000
"""

from __future__ import annotations

from collections.abc import Awaitable, Callable, Generator
from functools import wraps
from typing import Any, Generic, ParamSpec, TypeVar

Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")


class _Call(Generic[Result]):
    __slots__ = ("_start",)

    def __init__(self, start: Callable[[], Awaitable[Result]]) -> None:
        self._start = start

    def __await__(self) -> Generator[Any, Any, Result]:
        result: Result = yield self._start()
        return result


def stacked(
    function: Callable[Arguments, Awaitable[Result]],
) -> Callable[Arguments, Awaitable[Result]]:
    """Make each call of a function start a new entry on the stack of `finish`."""

    @wraps(function)
    def call(*given: Arguments.args, **named: Arguments.kwargs) -> Awaitable[Result]:
        return _Call(lambda: function(*given, **named))

    return call


def finish(work: Awaitable[Result]) -> Result:
    """An exception ends all the calls at once, so none of them can catch it from a stacked one."""
    calls, value = [work.__await__()], None
    try:
        while True:
            try:
                calls.append(calls[-1].send(value).__await__())
                value = None
            except StopIteration as ended:
                calls.pop()
                if not calls:
                    result: Result = ended.value
                    return result
                value = ended.value
    finally:
        while calls:
            calls.pop().close()
