"""How the threads that share a network take turns."""

from __future__ import annotations

from _thread import RLock
from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, Protocol, TypeVar


class Turn(RLock):  # type: ignore[misc]
    """A re-entrant lock that lets its network be copied or pickled. The copy is free."""

    def __reduce__(self) -> tuple[type[Turn], tuple[()]]:
        return Turn, ()


class _Shared(Protocol):
    _turn: Turn


_Owner = TypeVar("_Owner", bound=_Shared)
_Given = ParamSpec("_Given")
_Result = TypeVar("_Result")


def in_turn(
    method: Callable[Concatenate[_Owner, _Given], _Result],
) -> Callable[Concatenate[_Owner, _Given], _Result]:
    """The method waits for its object's `_turn`, and holds it until it returns."""

    @wraps(method)
    def waiting(self: _Owner, /, *arguments: _Given.args, **named: _Given.kwargs) -> _Result:
        with self._turn:
            return method(self, *arguments, **named)

    return waiting
