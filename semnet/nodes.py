"""What a network is made of, and the temporary terms that describe its nodes."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

Kind: TypeAlias = Literal["B", "M", "V"]
NODE_NAME = re.compile(r"([BMV])([1-9][0-9]{0,17})", re.IGNORECASE)

#: What an arc can point to: a Node, or a plain value (a word, a number) that is its own node.
Term: TypeAlias = Hashable
#: Arcs as a caller writes them. A label may repeat, and a target may be a collection of terms.
#: In a search, a Path may stand for a label.
ArcsLike: TypeAlias = Mapping[Any, object] | Iterable[tuple[Any, object]]
Arcs: TypeAlias = tuple[tuple[Any, tuple[Term, ...]], ...]
#: Arcs one by one, each a label and one term.
Pairs: TypeAlias = tuple[tuple[str, Term], ...]

#: A node with any of these arcs is a rule, and says something of the propositions under it.
RULE_LABELS = frozenset({"FORALL", "EXISTS", "CQ", "ARG"})


class Node:
    """A base (B1), molecular (M12) or variable (V3) node. Only a Network makes one.

    A node is not a string, so the word "M1" and the node M1 never meet.
    """

    __slots__ = ("_age", "_believed", "_open", "_rule", "kind", "number")

    def __init__(self, kind: Kind, number: int, age: int) -> None:
        self.kind = kind
        self.number = number
        self._age = age
        self._believed = False
        #: Whether it is a variable node, or has one somewhere under it.
        self._open = kind == "V"
        self._rule = False

    @property
    def name(self) -> str:
        return f"{self.kind}{self.number}"

    def __repr__(self) -> str:
        return self.name


@dataclass(frozen=True, slots=True)
class Variable:
    """SNePSUL's %X: it matches any node, and the same one wherever it recurs in a search."""

    name: str

    def __repr__(self) -> str:
        return f"%{self.name}"


class Pattern:
    """SNePSUL's TBUILD: a temporary node, which matches any node with at least its arcs."""

    __slots__ = ("arcs",)

    def __init__(self, arcs: ArcsLike = (), /, **labelled: object) -> None:
        self.arcs = normal_arcs(arcs, labelled)

    def __repr__(self) -> str:
        return f"<pattern {' '.join(str(label) for label, _ in self.arcs)}>"


def is_temporary(term: Term) -> bool:
    return isinstance(term, (Variable, Pattern))


def is_variable(term: Term) -> bool:
    return term.kind == "V" if type(term) is Node else type(term) is Variable


def is_open(term: Term) -> bool:
    """Whether a term stands for others: it is a variable or a pattern, or holds a variable."""
    return term._open if type(term) is Node else isinstance(term, (Variable, Pattern))


def converse(label: str) -> str:
    """The label of the same arc read from its other end: AGENT and AGENT-."""
    return label[:-1] if label[-1:] == "-" else label + "-"


def normal_arcs(arcs: ArcsLike, labelled: Mapping[str, object]) -> Arcs:
    """Labels in upper case, each with a tuple of terms."""
    pairs = [*(arcs.items() if hasattr(arcs, "items") else arcs), *labelled.items()]
    return tuple([(in_upper_case(label), as_terms(targets)) for label, targets in pairs])


def as_pairs(arcs: Arcs) -> Pairs:
    """Each arc once."""
    return tuple(dict.fromkeys([(label, term) for label, terms in arcs for term in terms]))


def in_upper_case(label: Any) -> Any:
    return label.upper() if isinstance(label, str) else label


def as_terms(targets: object) -> tuple[Term, ...]:
    """One term, a collection of them or None, as a tuple."""
    if isinstance(targets, (tuple, list)):
        return tuple(targets)
    if isinstance(targets, (set, frozenset)):
        return tuple(sorted(targets, key=repr))  # a set's own order varies with the hash seed
    return () if targets is None else (targets,)


def age(term: Term) -> int:
    """The order of making. Plain values count as older than any node."""
    return term._age if isinstance(term, Node) else -1


def newest_first(terms: Iterable[Term]) -> tuple[Term, ...]:
    """Each term once, in the order that every result of a network has."""
    unique = dict.fromkeys(terms)
    return tuple(sorted(unique, key=age, reverse=True) if len(unique) > 1 else unique)
