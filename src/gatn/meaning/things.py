"""What the network says of one thing: what it is called, whether it is a person, and the like."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date

from gatn.meaning.knowledge import Knowledge, is_number, is_variable
from gatn.meaning.words import is_anything
from semnet import Node
from semnet.nodes import Term


def noun_of(k: Knowledge, x: Term) -> str | None:
    """The noun that introduced an individual or a variable."""
    noun: str | None = k.end(x, "NOUN") or k.end(x, "SORT")
    return noun


def short_names(k: Knowledge, things: Sequence[Term]) -> list[Term] | None:
    """The name of each, where a number is its own; or None if any has none."""
    end = k.end
    names = [end(x, "NAME") if type(x) is Node else x if is_number(x) else None for x in things]
    return None if None in names else names


def gender(k: Knowledge, x: Term) -> str | None:
    name = k.end(x, "NAME")
    words = str(name or noun_of(k, x) or "").split()
    found: str | None = k.words.feature(words[0 if name else -1], "GENDER") if words else None
    return found


def is_person(k: Knowledge, x: Term) -> bool:
    is_marked = k.has(x, "PERSON") or k.has(x, "SPEAKER")
    return is_marked or bool(gender(k, x)) or k.words.is_person(noun_of(k, x))


def is_place(k: Knowledge, x: Term) -> bool:
    is_ground = k.end(k.newest(x, "GROUND-"), "RELATION") == "in"
    return is_ground or k.has(x, "IN-") or k.has(x, "INTO-")


def is_value(k: Knowledge, x: Term) -> bool:
    """A number, a date, an amount or a code."""
    if type(x) is not Node:
        return is_number(x) or isinstance(x, date)
    return k.has(x, "AMOUNT") or k.words.has(k.end(x, "NAME"), "CODE")


def is_attribute(k: Knowledge, noun: Term) -> bool:
    """Whether a noun's members are numbers, as "population" has."""
    if k.has(noun, "MATCHED-NUMBER-"):
        return True
    return k.words.has(noun, "RELATION") and is_number(k.end(k.belief(CLASS=noun), "MEMBER"))


def says_whole(k: Knowledge, x: Term) -> bool:
    """Whether it was introduced by one word, such as "someone" or "what"."""
    return k.words.has(k.end(x, "DET"), "WHOLE") and is_anything(noun_of(k, x))


def prototype(k: Knowledge, x: Term) -> Term:
    """A thing that a rule says there is, is described by the rule's variable."""
    if (function := k.end(x, "SKF")) is None:
        return x
    name = str(function).rpartition(".")[2]
    return k.network.node(name) if name.startswith("V") else x


def group_size(k: Knowledge, thing: Term) -> Term:
    """A rule may give it as a variable: "Y people live in X"."""
    size: Term = k.end(prototype(k, thing), "AMOUNT")
    if type(size) is not Node:
        return size
    answers = k.ask(k.node(GROUP=thing, SIZE=size)).answers
    return answers[0].get(size) if answers else None


def described_by(k: Knowledge, node: Term) -> Node | None:
    """The thing whose introduction includes a proposition: "a big dog" says it is big."""
    if type(x := k.end(node, "MEMBER")) is Node:
        noun = noun_of(k, x)
        return x if noun and k.end(node, "CLASS") == noun else None
    if type(x := k.end(node, "WHICH")) is Node:
        is_epithet = k.end(node, "ADJ") in k.ends(x, "EPITHET")
        is_whole = is_variable(x) or not k.has(node, "DEGREE")
        return x if is_epithet and is_whole and _size(k, node, "DEGREE") <= 2 else None
    presumed = k.end(node, "PRESUMED")
    x = k.end(presumed, "MEMBER") if k.end(presumed, "CLASS") == "person" else k.end(node, "GROUP")
    return x if type(x) is Node else None


def is_plain_adjective(k: Knowledge, node: Term) -> bool:
    return k.has(node, "WHICH") and k.has(node, "ADJ") and _size(k, node, "DEGREE", "AMONG") <= 2


def _size(k: Knowledge, node: Term, *ignored: str) -> int:
    return sum(label not in ignored for label, _ in k.arcs(node))
