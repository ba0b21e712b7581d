"""What the arcs are given to say. A Message holds nodes and values, never a sentence.

Each kind is worded by one arc of grammars/english/say-messages.atn, which names its parts.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias

from semnet import Node
from semnet.nodes import Term
from semnet.verdicts import Later

ReplyKind: TypeAlias = Literal[
    "UNDERSTOOD", "REJECTED", "FORGOTTEN", "NEVER-TOLD",
    "YES", "NO", "UNKNOWN", "ANSWER", "ANSWERS", "VALUES", "LIST", "COUNT", "NONE", "NO-SUCH-THING",
    "BELIEFS", "PROFILE", "ROUTE", "UNOPPOSED", "UNSETTLED", "NOTHING-ASKED", "READING",
    "WHICH-ONE", "WHICH-WAY",
]  # fmt: skip
NoteKind: TypeAlias = Literal[
    "WORDS", "NEW-WORD", "NEW-THING", "TAKEN-FOR-ONE", "SHARED-NAME", "OTHER-READING", "CUT-SHORT",
    "UNMATCHED", "ENDLESS", "CONTRADICTORY", "LATEST", "TOLD-ONLY", "SOME-KINDS", "SLIP",
    "MATCHED", "PART-OF-NAME", "NO-UNIT", "OF-TERMS",
]  # fmt: skip
RefusalKind: TypeAlias = Literal[
    "WORDS", "UNUSED-WORD", "ASKED-TO-FORGET", "ANY-EVENT", "TWO-THINGS", "NO-PARTNERS", "NO-VERB",
    "NEEDS-SELF", "WRONG-PRONOUN", "STRAY-DEFAULT", "COMPOUND-DEFAULT", "NO-EVENT",
    "CANNOT-KEEP", "BEYOND-REASONING", "UNFIT",
]  # fmt: skip


class Message:
    __slots__ = ("kind", "parts")

    def __init__(self, kind: ReplyKind | NoteKind | RefusalKind, /, **parts: object) -> None:
        self.kind = kind
        self.parts: Mapping[str, object] = parts

    def plus(self, **parts: object) -> Message:
        return Message(self.kind, **{**self.parts, **parts})

    def __repr__(self) -> str:
        return f"#<message {self.kind}>"


class Refusal(Exception):
    """A reading is refused, at the first of some words."""

    def __init__(self, kind: RefusalKind, at: Sequence[int] = (), /, **parts: object) -> None:
        self.message = Message(kind, **parts)
        self.at = min(at, default=1)


class Outcome(NamedTuple):
    """What came of a sentence: its Message, and the other fields of its Reply."""

    message: Message
    truth: bool | None = None
    proof: Sequence[Node] = ()
    #: The propositions that were stated or found.
    nodes: Sequence[Node] = ()
    #: The things and values that answer a question, for the arcs to name.
    answers: Sequence[Term] = ()
    #: What they answer; and, for several question words, which answers go together.
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[Term]] = ()
    #: Whether the answers are steps, which may repeat.
    is_ordered: bool = False
    #: What a statement says, apart from what it takes for granted.
    stated: Sequence[Node] = ()

    @property
    def made_proof(self) -> Sequence[Node]:
        """None of it, if it is to be made later."""
        return () if isinstance(self.proof, Later) else self.proof
