"""One who has five coins, and parts with two, has three."""

from __future__ import annotations

from gatn.meaning.formulas import Formula
from gatn.meaning.knowledge import Knowledge, is_number
from gatn.meaning.quantities.groups import sum_of_sizes
from semnet import Node
from semnet.nodes import Term


def stock_for(k: Knowledge, state: Node) -> Formula:
    """The beliefs that one who no longer has some things has a stated number of such things."""
    part, owner = k.end(state, "OBJECT"), k.end(state, "AGENT")
    if owner is None or not k.has(part, "NOUN") or sum_of_sizes(k, [part]) is None:
        return []
    verbs = {"have", *k.ends(state, "VERB")}
    held = k.beliefs(AGENT=owner, TENSE="present")
    return [
        fact
        for fact in held
        if verbs.intersection(k.ends(fact, "VERB")) and _includes(k, k.end(fact, "OBJECT"), part)
    ]


def parted_with(k: Knowledge, step: Term) -> list[Term]:
    """The things that an earlier step took from a stock, and so takes again if it is replayed."""
    ended = [k.end(fact, "OBJECT") for fact in k.ends(step, "ENDED")]
    things = k.ends(k.end(step, "EVENT"), "OBJECT")
    return [part for part in things if any(_includes(k, stock, part) for stock in ended)]


def _includes(k: Knowledge, stock: Term, part: Term) -> bool:
    return (
        stock != part
        and k.end(stock, "NOUN") == k.end(part, "NOUN")
        and set(k.ends(part, "EPITHET")).issubset(k.ends(stock, "EPITHET"))
        and is_number(k.end(stock, "AMOUNT"))
        and sum_of_sizes(k, [stock]) is not None
    )


def what_is_left(k: Knowledge, held: Formula, part: Term) -> Formula:
    """The facts that take the place of those that `stock_for` gave."""
    stock = [k.end(fact, "OBJECT") for fact in held]
    size = (sum_of_sizes(k, stock) or 0) - (sum_of_sizes(k, [part]) or 0)
    if size <= 0:
        return []
    noun, adjectives = k.end(stock[0], "NOUN"), k.ends(part if stock[1:] else stock[0], "EPITHET")
    rest = k.individual(NOUN=noun, EPITHET=adjectives, AMOUNT=size, PLURAL=size > 1)
    facts = [k.node(MEMBER=rest, CLASS=k.words.classes(noun)), k.node(GROUP=rest, SIZE=size)]
    facts += [k.node(WHICH=rest, ADJ=adjective) for adjective in adjectives]
    return [*facts, k.node(*[(at, rest if at == "OBJECT" else end) for at, end in k.arcs(held[0])])]
