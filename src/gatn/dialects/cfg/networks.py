"""One nonterminal's rules as a deterministic, minimal network (Woods, section 7.5).

Rules that begin alike share their first states, and rules that end alike share their last. A
path still spells one rule, and each arc adds its symbol to the tree, so the trees stay the same.

A rule that begins with its own nonterminal is a loop. Where the network could pop, it may instead
make what it has the first child, and go on with the rest of such a rule.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cache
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
_LOOP = 1  # the state where the rest of a left-recursive rule starts


@cache
def _adding(child: Expr, is_first: bool) -> Do:
    alone = Call(list_, (child,))
    children = alone if is_first else Call(append, (register_value(_CHILDREN), alone))
    return Do(register_setting(_CHILDREN, children))


def states_of(
    name: str, bodies: Sequence[Body], place: Place, may_be_empty: Container[Symbol]
) -> Iterator[State]:
    """The state that has the nonterminal's name, and the others of its network."""

    def loops(body: Body) -> bool:
        # A loop that takes no word would never end. The chart deals with those.
        return bool(body) and body[0] == name and any(s not in may_be_empty for s in body[1:])

    tails = [body[1:] for body in bodies if loops(body)]
    trees = _determinised([body for body in bodies if not loops(body)], tails)
    network = _minimised(trees, roots=2 if tails else 1)
    names = {number: f"{name} part {at}" if at else name for at, number in enumerate(network)}
    tree = Call(cons, (Const(name), register_value(_CHILDREN)))
    endings = [Arc((Pop(tree),))]
    if tails:
        nest = Do(register_setting(_CHILDREN, Call(list_, (tree,))))
        endings.insert(0, Arc((nest, Goto(names[_LOOP]))))
    for number, exits in network.items():
        arcs = _arcs(exits, names, endings, is_first=not number)
        yield State(names[number], tuple(arcs), None if number else place)


def _determinised(bodies: Iterable[Body], tails: Sequence[Body]) -> list[Exits]:
    """Trees of the rules' beginnings. Each state comes before those that it leads to."""
    states: list[Exits] = [{}, {}] if tails else [{}]
    for root, paths in ((0, bodies), (_LOOP, tails)):
        for body in filter(_can_match, paths):
            exits = states[root]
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


def _minimised(states: list[Exits], roots: int) -> dict[int, Exits]:
    """From the last state to the first, merge those that have the same exits, but for the roots."""
    kept: dict[frozenset[tuple[Symbol | None, int]], int] = {}
    merged = list(range(len(states)))
    for number in reversed(range(len(states))):
        states[number] = {symbol: merged[target] for symbol, target in states[number].items()}
        if number >= roots:
            merged[number] = kept.setdefault(frozenset(states[number].items()), number)
    return {number: states[number] for number in (*range(roots), *reversed(kept.values()))}


def _arcs(
    exits: Exits, names: dict[int, str], endings: Sequence[Arc], is_first: bool
) -> Iterator[Arc]:
    """Arcs in the order of the rules. The words that lead to one state share one arc."""
    words: dict[int, list[str]] = {}
    for symbol, target in exits.items():
        if isinstance(symbol, Terminal):
            words.setdefault(target, []).append(symbol.word)
    for symbol, target in exits.items():
        if symbol is None:
            yield from endings
        elif isinstance(symbol, str):
            yield Arc((Push(symbol), _adding(VALUE, is_first), Goto(names[target])))
        elif target in words:
            match = Match(tuple(words.pop(target)))
            yield Arc((match, _adding(STAR, is_first), Advance(), Goto(names[target])))
