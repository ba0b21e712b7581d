"""A meaning in the making. Each try at a sentence has a Draft of its own, and nothing outlasts it.

Meaning is built in boxes, as in discourse representation theory. A box has the variables that were
introduced in it, and their conditions.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from typing import Literal, NamedTuple, TypeAlias, TypeVar

from gatn.meaning.discourse import Discourse, Referent
from gatn.meaning.formulas import Formula, distinct
from gatn.meaning.knowledge import Arc, Knowledge, is_variable
from gatn.meaning.messages import Message
from gatn.meaning.phrases import NounPhrase, Phrase, Role, Utterance, WordNumbers
from semnet import Node
from semnet.nodes import Term

#: What a box is for. A FACT is the top of a statement, a TEST is a question or what is denied, and
#: a THOUGHT is what someone says or wants.
Purpose: TypeAlias = Literal["FACT", "CONCLUSION", "CONDITION", "TEST", "THOUGHT"]
#: A TRIAL is the question that finds what "the ..." refers to.
Asking: TypeAlias = Literal["YES-NO", "WH", "TRIAL"]
#: A second way to take a question that has no answer: a name for it, or a preposition or label
#: to try, or which of a name's bearers to take.
Attempt: TypeAlias = str | int | None
Mentioned = TypeVar("Mentioned", bound=Referent)

_MOST_RECENT = 12


class Box:
    def __init__(self, purpose: Purpose) -> None:
        self.purpose = purpose
        self.variables: list[Node] = []
        self.conditions: list[Node] = []

    def others(self, *free: Term) -> list[Node]:
        return [one for one in self.variables if one not in free]


class Ranking(NamedTuple):
    """What a superlative compares: a measure of a variable, or else how many values it has."""

    variable: Node
    adjective: str | None
    is_fewest: bool = False


class Mentions:
    """Who and what the sentence has spoken of so far."""

    def __init__(self, recent: tuple[Referent, ...]) -> None:
        self.in_order: tuple[Referent, ...] = ()
        #: Those of earlier sentences that can still be referred to.
        self.recent = recent
        #: Those that it introduced, and those that it took as already known.
        self.fresh: tuple[Node, ...] = ()
        self.resolved: tuple[Referent, ...] = ()
        self.called: tuple[tuple[Referent, str], ...] = ()
        #: The pronouns and the phrases with "the" that found something known, by their words.
        self.found: frozenset[WordNumbers] = frozenset()

    def note(self, referent: Mentioned) -> Mentioned:
        if referent not in self.in_order:
            self.in_order += (referent,)
        return referent

    def refer_to(self, referent: Mentioned) -> Mentioned:
        self.resolved += tuple(referent) if isinstance(referent, tuple) else (referent,)
        if not is_variable(referent):
            self.note(referent)
        return referent


class Question:
    """What is gathered while a question's meaning is built."""

    def __init__(self) -> None:
        #: The variables whose values are the answer, and others that need a value.
        self.wanted: tuple[Node, ...] = ()
        self.chosen: tuple[Node, ...] = ()
        #: Conditions that belong to the whole question.
        self.required: tuple[Node, ...] = ()
        #: The beliefs by which each superlative was settled.
        self.grounds: tuple[Sequence[Node], ...] = ()
        #: What to try if there is no answer: other bearers of a name, other labels, one more way.
        self.other_bearers: tuple[Attempt, ...] = ()
        self.other_labels: Sequence[Attempt] = ()
        self.otherwise: Attempt = None
        #: Whether it is too involved to be said back around its answer.
        self.is_elaborate = False
        #: Whether it ranks, counts or sums some things, so that one more could change the answer.
        self.is_summary = False
        #: Whether it has candidates that could not be listed, or ranked.
        self.is_unsettled = False
        #: The subjects of what is denied only because a source does not have it.
        self.lacking: tuple[Term, ...] = ()
        #: Each variable that a superlative ranks by an adjective, with that.
        self.ranked: tuple[tuple[Node, str], ...] = ()
        #: True while a superlative's phrase waits for the part that says what is compared.
        self.ranking: Ranking | bool = False


class Draft:
    def __init__(
        self,
        k: Knowledge,
        discourse: Discourse,
        utterance: Utterance,
        attempt: Attempt = None,
        is_sketch: bool = False,
    ) -> None:
        """A sketch is only ranked or said, so it works out no superlative and no sum."""
        self.k = k
        self.words = k.words
        self.discourse = discourse
        self.utterance = utterance
        self.attempt = attempt
        self.is_sketch = is_sketch
        self.asking: Asking | None = None
        self.question = Question()
        self.mentions = Mentions(discourse.recent)

        # Where in the sentence we are
        self.box = Box("FACT")
        #: The variables that a pronoun can reach.
        self.scope: tuple[Node, ...] = ()
        #: Inside a rule: X, Y and Z with their variables.
        self.letters: dict[str, Node] | None = None
        #: The subject of the clause in hand, which "himself" is and "him" is not.
        self.subject: Term = None
        #: What the relative clause in hand is about.
        self.relatum: Term = None
        #: The last subject with "and", for "each other".
        self.partners: NounPhrase | None = None
        self.is_after_if = False
        #: The last verb phrase, and whether the one in hand is an echo of it.
        self.predicate = discourse.predicate
        self.is_echo = False

        # What it has given so far
        self.used = set(utterance.words)
        #: Its simple propositions, whose frames decide its cost and whether "none" can be said.
        self.propositions: tuple[Node, ...] = ()
        #: What it takes for granted about individuals.
        self.granted: tuple[Node, ...] = ()
        #: What it said as a change, with "no longer" or "became"; and whether it said "now".
        self.ended: tuple[Node, ...] = ()
        self.is_update = False
        #: Whether it may only repeat a statement that introduced the same things.
        self.may_repeat = False
        self.notes: tuple[Message, ...] = ()

        # For saying it back
        #: Modifiers, each with the things that it may be said beside.
        self.pool: tuple[tuple[tuple[Term, ...], Node], ...] = ()
        #: Arcs that a question or a condition does without, but the reply says.
        self.shown: tuple[tuple[Node, Arc], ...] = ()

    def afresh(self, attempt: Attempt = None) -> Draft:
        """For another try at the same sentence."""
        return Draft(self.k, self.discourse, self.utterance, attempt, self.is_sketch)

    def fork(self) -> Draft:
        """For work from here on that is to leave no trace."""
        twin = copy(self)
        twin.question, twin.mentions = copy(self.question), copy(self.mentions)
        twin.used, twin.letters = set(self.used), copy(self.letters)
        return twin

    def leaves(self, truth: bool | None, grounds: Sequence[Node]) -> Discourse:
        latest = self.mentions.in_order
        recent = tuple(distinct([*latest, *self.mentions.recent])[:_MOST_RECENT])
        called = self.mentions.called
        return Discourse(recent, latest, called, self.predicate, True, truth, grounds)

    # Boxes

    @property
    def is_fact(self) -> bool:
        return self.box.purpose == "FACT"

    @property
    def is_asserting(self) -> bool:
        return self.box.purpose in ("FACT", "CONCLUSION")

    def within(self, purpose: Purpose) -> Purpose:
        """Nothing inside a thought or a question is asserted."""
        if self.box.purpose == "THOUGHT":
            return "THOUGHT"
        return purpose if self.is_asserting else "TEST"

    @contextmanager
    def new_box(self, purpose: Purpose) -> Iterator[Box]:
        outer, scope, self.box = self.box, self.scope, Box(purpose)
        yield self.box
        self.box, self.scope = outer, scope

    # Gathering

    def use(self, *parts: Phrase | Role | None) -> None:
        """The words of these parts have given an arc, a quantifier, a connective or a referent."""
        for part in parts:
            if part is not None:
                self.used.update(part.words)

    def proposition(self, *arcs: Arc, **labelled: object) -> Node:
        node = self.k.node(*arcs, **labelled)
        self.propositions += (node,)
        return node

    def grant(self, *facts: Node) -> None:
        self.granted += facts

    def restrict(self, x: Term, formula: Formula) -> None:
        """What is said of a variable is a condition of its box. Of an individual, it is granted."""
        if is_variable(x):
            self.box.conditions += formula
        else:
            self.grant(*formula)
            self.say_beside([x], formula)

    def require(self, x: Term, formula: Formula) -> None:
        self.question.required += tuple(formula)
        self.say_beside([x], formula)

    def say_beside(self, things: Iterable[Term], formula: Iterable[Node]) -> None:
        owners = tuple(things)
        self.pool += tuple([(owners, node) for node in formula])

    def showing(self, arc: Arc, formula: Formula) -> Formula:
        self.shown = (*[(node, arc) for node in formula], *self.shown)
        return formula

    def remark(self, note: Message) -> None:
        self.notes += (note,)
