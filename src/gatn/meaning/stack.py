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
from types import coroutine
from typing import Any, ParamSpec, TypeVar

Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")


def stacked(
    function: Callable[Arguments, Awaitable[Result]],
) -> Callable[Arguments, Awaitable[Result]]:
    """Make each call of a function start a new entry on the stack of `finish`."""

    @wraps(function)
    @coroutine
    def call(*given: Arguments.args, **named: Arguments.kwargs) -> Generator[Any, Any, Result]:
        result: Result = yield function(*given, **named)
        return result

    return call


def finish(work: Awaitable[Result]) -> Result:
    """An exception ends all the calls at once, so none of them can catch it from a stacked one."""
    calls: list[Any] = [work]
    value = None
    try:
        while True:
            try:
                calls.append(calls[-1].send(value))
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
