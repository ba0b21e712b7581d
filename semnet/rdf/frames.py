"""How classes and properties become propositions, and what is asked of a language for that."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from semnet.errors import RdfError
from semnet.nodes import Pairs, Term

#: Stand for the two ends of a triple among a frame's arcs.
SUBJECT, OBJECT = "?subject", "?object"
#: Marks a value as the only one.
DEFINITE = ("DEFINITE", "T")


class Frame(NamedTuple):
    """The arcs that the propositions of one class or property share.

    >>> Frame((("MEMBER", OBJECT), ("CLASS", "mother"), ("OF", SUBJECT))).filled("Tom", "Sue")
    (('MEMBER', 'Sue'), ('CLASS', 'mother'), ('OF', 'Tom'))
    """

    arcs: Pairs
    #: Further arcs, for a value that is the only one of its subject.
    sole: Pairs = ()

    def filled(self, subject: Term, value: Term = None) -> Pairs:
        return tuple(
            [
                (arc[0], subject)
                if arc[1] == SUBJECT
                else (arc[0], value)
                if arc[1] == OBJECT
                else arc
                for arc in self.arcs
            ]
        )

    @property
    def is_class(self) -> bool:
        return all(end != OBJECT for _, end in self.arcs)

    @property
    def noun(self) -> str:
        return str(dict(reversed(self.arcs)).get("CLASS", ""))

    def dumps(self) -> str:
        return json.dumps(self, ensure_ascii=False)

    @staticmethod
    def loads(text: str) -> Frame:
        try:
            parts = [[(label, end) for label, end in part] for part in json.loads(text)]
            if all(is_label(at) and type(end) is str for part in parts for at, end in part):
                return Frame(*map(tuple, parts))
        except (ValueError, TypeError, RecursionError):
            pass
        raise RdfError(f"{text[:100]} is not a frame")


def is_label(label: object) -> bool:
    return type(label) is str and label == label.upper() and label[-1:] not in ("", "-", "!")


def class_frame(noun: str) -> Frame:
    return Frame((("MEMBER", SUBJECT), ("CLASS", noun)))


class Implication(NamedTuple):
    """What follows from the words of a property: one who has a birth place was born there."""

    given: Frame
    then: Frame
    is_denied: bool = False


class Restriction(NamedTuple):
    """An OWL restriction, for a language to put in words."""

    #: "some", "only", "value", "self", "at least", "at most" or "exactly".
    kind: str
    on: Frame
    is_inverse: bool
    #: The words for a class or a value; empty for anything.
    filler: str
    number: int = 0


class Words(Protocol):
    """A language's side of the mapping. A label is "" where the graph gives none."""

    #: That two things are one.
    same: Frame

    def name(self, iri: str, labels: Sequence[str]) -> Pairs:
        """The arcs of an individual with a name. A first label of "" puts its local name before
        the others, if that reads as a name."""

    def nameless(self, noun: str) -> Pairs:
        """The arcs of a blank node, whose class may be ""."""

    def text(self, text: str) -> Pairs:
        """The arcs of a string that can be named in a question; none for any other."""

    def noun(self, iri: str, label: str) -> str:
        """The word for a class."""

    def frame(self, iri: str, label: str, has_literals: bool) -> Frame:
        """The frame for a property."""

    def implied(self, frame: Frame, is_flag: bool) -> Iterable[Implication]:
        """Other ways to say what a property does. A flag's values are true and false."""

    def restriction(self, restriction: Restriction) -> Frame: ...

    def phrase(self, connective: str, parts: Sequence[Frame | Term]) -> str:
        """Words for classes or individuals joined by "and", "or" or "not"."""

    def variable(self, letter: str, noun: str = "", is_denied: bool = False) -> Pairs:
        """The arcs of a rule's variable, which may stand for every one of a class, or for none."""

    def teach(self, frames: Sequence[Frame]) -> None:
        """Make the words of these frames known."""

    def spelling(self, about: Frame | Term) -> tuple[str, str]:
        """A local name and a label for a frame or an individual that was told, or two blanks."""
