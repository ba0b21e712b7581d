"""Functions on numbers and words."""

from __future__ import annotations

import operator
from collections.abc import Callable
from itertools import pairwise

from gatn.errors import GatnError
from gatn.limits import Budget
from gatn.lisp.expressions import Access, Primitive, primitive
from gatn.lisp.lists import aliases
from gatn.lisp.printer import brief
from gatn.lisp.values import NIL, T, Value, flatten, truth

_LARGEST = 1e299  # what the reader reads; it also stops a loop from squaring without end


def _number(value: Value, user: str) -> Value:
    if type(value) not in (int, float):
        raise GatnError(f"{user} needs a number, not {brief(value)}")
    return value


def _arithmetic(name: str, combine: Callable[[Value, Value], Value], unit: int | None) -> Primitive:
    """(- 5) is (- 0 5): with fewer than two numbers, the unit comes first."""

    def calculate(first: Value = unit, *rest: Value) -> Value:
        result, *others = (first, *rest) if rest or unit is None else (unit, first)
        _number(result, name)
        for other in others:
            try:
                result = combine(result, _number(other, name))
            except ZeroDivisionError:
                raise GatnError(f"{name} cannot divide by zero") from None
            except OverflowError:
                result = float("inf")
            if abs(result) > _LARGEST:
                raise GatnError(f"the result of {name} is too large")
        return result

    return Primitive(name, calculate, Access.NOTHING, int(unit is None), None)


def _comparison(name: str, holds: Callable[[Value, Value], bool]) -> Primitive:
    def compare(first: Value, *rest: Value) -> Value:
        if len(rest) == 1:
            return truth(holds(_number(first, name), _number(rest[0], name)))
        numbers = [_number(value, name) for value in (first, *rest)]
        return truth(all(holds(a, b) for a, b in pairwise(numbers)))

    return primitive(name=name)(compare)


def _divide(a: Value, b: Value) -> Value:
    return a // b if a % b == 0 else a / b


@primitive()
def add1(value: Value) -> Value:
    return _number(value, "ADD1") + 1


@primitive()
def sub1(value: Value) -> Value:
    return _number(value, "SUB1") - 1


@primitive()
def zerop(value: Value) -> Value:
    return truth(_number(value, "ZEROP") == 0)


@primitive()
def numberp(value: Value) -> Value:
    return truth(type(value) in (int, float))


@primitive()
def stringp(value: Value) -> Value:
    return truth(isinstance(value, str))


@primitive()
def symbolp(value: Value) -> Value:
    return T if value is NIL else truth(isinstance(value, str))


@primitive(Access.RUN)
def concat(budget: Budget, *parts: Value) -> Value:
    """One word made of all the atoms given."""
    texts = [str(part) for part in flatten(budget, parts)]
    budget.spend(sum(map(len, texts)))
    return "".join(texts)


def _recasing(name: str, recase: Callable[[str], str]) -> Primitive:
    def convert(budget: Budget, word: Value) -> Value:
        return recase(concat.function(budget, word))

    return primitive(Access.RUN, name)(convert)


FUNCTIONS = [
    *[zerop, numberp, stringp, symbolp, concat],
    *aliases(add1, "1+"),
    *aliases(sub1, "1-"),
    *aliases(_arithmetic("+", operator.add, 0), "PLUS"),
    *aliases(_arithmetic("-", operator.sub, 0), "DIFFERENCE"),
    *aliases(_arithmetic("*", operator.mul, 1), "TIMES"),
    *aliases(_arithmetic("/", _divide, 1), "QUOTIENT"),
    _arithmetic("MOD", operator.mod, None),
    _arithmetic("MIN", min, None),
    _arithmetic("MAX", max, None),
    _comparison("=", operator.eq),
    _comparison("<=", operator.le),
    _comparison(">=", operator.ge),
    *aliases(_comparison("<", operator.lt), "LESSP"),
    *aliases(_comparison(">", operator.gt), "GREATERP"),
    _recasing("STRING-UPCASE", str.upper),
    _recasing("STRING-DOWNCASE", str.lower),
]
