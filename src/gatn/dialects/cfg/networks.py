"""One nonterminal's rules as a deterministic, minimal network (Woods, section 7.5).

Rules that begin alike share their first states, and rules that end alike share their last. A
path still spells one rule, and each arc adds its symbol to the tree, so the trees stay the same.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TypeAlias

from gatn.dialects.cfg.rules import Body, Symbol, Terminal
from gatn.errors import Place
from gatn.grammar.forms.registers import STAR, VALUE, register_setting, register_value
from gatn.grammar.model import Advance, Arc, Do, Goto, Match, Pop, Push, State
from gatn.lisp.expressions import Call, Const, Expr
from gatn.lisp.lists import append, cons, list_

#: The state that each symbol leads to, by number. The key None says that a rule may end here.
Exits: TypeAlias = dict[Symbol | None, int]

_CHILDREN = "CHILDREN"


def _adding(child: Expr) -> Do:
    longer = Call(append, (register_value(_CHILDREN), Call(list_, (child,))))
    return Do(register_setting(_CHILDREN, longer))


_ADD_WORD, _ADD_TREE, _ADVANCE = _adding(STAR), _adding(VALUE), Advance()


def states_of(name: str, bodies: Iterable[Body], place: Place) -> Iterator[State]:
    """The state that has the nonterminal's name, and the others of its network."""
    network = _minimised(_determinised(bodies))
    names = {number: f"{name} part {at}" if at else name for at, number in enumerate(network)}
    pop = Pop(Call(cons, (Const(name), register_value(_CHILDREN))))
    for number, exits in network.items():
        yield State(names[number], tuple(_arcs(exits, names, pop)), None if number else place)


def _determinised(bodies: Iterable[Body]) -> list[Exits]:
    """A tree of the rules' beginnings. Each state comes before those that it leads to."""
    states: list[Exits] = [{}]
    for body in filter(_can_match, bodies):
        exits = states[0]
        for symbol in body:
            if symbol not in exits:
                exits[symbol] = len(states)
                states.append({})
            exits = states[exits[symbol]]
        exits[None] = 0
    return states


def _can_match(body: Body) -> bool:
    """No word of a sentence is empty or has a space in it."""
    return all(isinstance(symbol, str) or symbol.word.split() == [symbol.word] for symbol in body)


def _minimised(states: list[Exits]) -> dict[int, Exits]:
    """From the last state to the first, merge those that have the same exits."""
    kept: dict[frozenset[tuple[Symbol | None, int]], int] = {}
    merged = [0] * len(states)
    for number in reversed(range(len(states))):
        states[number] = {symbol: merged[target] for symbol, target in states[number].items()}
        merged[number] = kept.setdefault(frozenset(states[number].items()), number)
    return {number: states[number] for number in reversed(kept.values())}


def _arcs(exits: Exits, names: dict[int, str], pop: Pop) -> Iterator[Arc]:
    """Arcs in the order of the rules. The words that lead to one state share one arc."""
    words: dict[int, list[str]] = {}
    for symbol, target in exits.items():
        if isinstance(symbol, Terminal):
            words.setdefault(target, []).append(symbol.word)
    for symbol, target in exits.items():
        if symbol is None:
            yield Arc((pop,))
        elif isinstance(symbol, str):
            yield Arc((Push(symbol), _ADD_TREE, Goto(names[target])))
        elif target in words:
            yield Arc((Match(tuple(words.pop(target))), _ADD_WORD, _ADVANCE, Goto(names[target])))
