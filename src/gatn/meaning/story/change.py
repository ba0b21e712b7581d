"""Taking in a fact, where a change is no contradiction."""

from __future__ import annotations

from collections.abc import Sequence

from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula, is_compound, is_disjunction, negation, one
from gatn.meaning.knowledge import Knowledge
from gatn.meaning.story import amounts, steps
from gatn.meaning.story.states import can_change, end_ownership, state_word, subject_of
from gatn.meaning.things import described_by
from gatn.meaning.times import moment_of
from semnet import Node
from semnet.nodes import Term


def take_in(d: Draft, fact: Node) -> Formula | None:
    """Believe a fact, or else give the beliefs that contradict it."""
    k = d.k
    if fact in d.ended or (d.is_update and fact not in d.granted):
        return _add_to_story(d, fact)
    if not k.has("T", "HAPPENING-"):
        return k.tell(fact)
    is_description = described_by(k, fact) is not None
    if can_change(k, fact) and not is_description:
        return _add_to_story(d, fact)
    if (against := k.tell(fact)) is not None:
        return against
    is_event = not (
        is_description or is_compound(k, fact) or "progressive" in k.ends(fact, "ASPECT")
    )
    return _add_to_story(d, fact) if is_event and any(_effects_of(k, fact)) else None


def _add_to_story(d: Draft, fact: Node) -> Formula | None:
    """An event of an earlier time goes in its place, and those after it happen again."""
    k = d.k
    if (moment := moment_of(k, fact)) is None:
        moment = k.end(steps.latest_step(k), "MOMENT") or 0
    later = steps.undo_until(k, moment)
    against = _Step(d, d.mentions.fresh).play(fact, moment)
    for step in later:
        event = k.end(step, "EVENT")
        _Step(d, amounts.parted_with(k, step)).play(event, k.end(step, "MOMENT"))
    return against


def _effects_of(k: Knowledge, event: Node) -> tuple[Formula, Formula]:
    """The states that an event begins, and those that it ends."""
    now = k.believe(k.node(*[arc for arc in k.arcs(event) if arc[0] != "TENSE"], HAPPENING=True))
    state = k.newest("STATE", "FORCE-") or k.variable(FORCE="STATE")
    begun, ended = [
        [
            found
            for answer in k.ask(k.node((label, state))).answers
            if type(found := answer[state]) is Node
        ]
        for label in ("BEGINS", "CEASES")
    ]
    k.retract([now])
    return begun, ended


class _Step:
    """One step of the story, with the beliefs that it has begun and ended so far."""

    def __init__(self, d: Draft, new_things: Sequence[Term]) -> None:
        self._d, self._k, self._new_things = d, d.k, new_things
        self._began: Formula = []
        self._ended: Formula = []

    def play(self, fact: Node, moment: float) -> Formula | None:
        k = self._k
        is_state = is_compound(k, fact) or can_change(k, fact) or self._d.is_update
        is_event = k.network.believes(fact) and not is_state
        beginning, ending = _effects_of(k, fact) if is_event else ([fact], [])
        for state in ending:
            self._end(list(k.beliefs(*k.arcs(state))))
            self._take_from_stock(state)
        clashes = (self._begin(state) for state in beginning)
        against = next((clash for clash in clashes if clash is not None), None)
        # What has ended is denied, unless a new state of the same thing takes its place.
        for state in ending:
            denial, subject = one(k, negation(k, [state])), subject_of(k, state)
            is_replaced = any(k.mentions(new, subject) for new in beginning)
            if not (is_replaced or k.network.believes(denial)) and k.tell(denial) is None:
                self._began.insert(0, denial)
        steps.add_step(k, fact, self._began, self._ended, moment)
        return against

    def _end(self, states: Formula) -> None:
        self._ended[:0] = self._k.retract(states)
        for state in states:
            went, came = end_ownership(self._k, state)
            self._ended[:0], self._began[:0] = went, came

    def _take_from_stock(self, state: Node) -> None:
        k, part = self._k, self._k.end(state, "OBJECT")
        if part in self._new_things and (held := amounts.stock_for(k, state)):
            self._end(held)
            self._began[:0] = map(k.believe, reversed(amounts.what_is_left(k, held, part)))

    def _begin(self, state: Node) -> Formula | None:
        k = self._k
        while not k.network.believes(state):
            self._end(self._superseded_by(state))
            if (against := k.tell(state)) is None:
                self._began.insert(0, state)
            elif outdated := self._outdated(state, against):
                self._end(outdated)
            else:
                return against
        return None

    def _superseded_by(self, state: Node) -> Formula:
        """ "Either ... or" reopens a state, and any later word on it replaces the "or".

        With "now", a statement replaces one that differs only in its last arc, unless that is an
        adjective.
        """
        k, is_update, is_choice = self._k, self._d.is_update, is_disjunction(self._k, state)
        fact = k.end(state, "ARG") if is_choice else state
        if is_compound(k, fact) or k.has(fact, "ADJ") or len(k.arcs(fact)) < 3:
            return []
        like, thing, found = k.arcs(fact)[:-1], k.end(fact, "OBJECT"), list[Node]()
        is_place = k.has(fact, "FIGURE")
        if is_choice or (is_update and (is_place or k.words.has(k.end(fact, "VERB"), "HABIT"))):
            found += k.beliefs(*like)
        elif is_update and k.has(thing, "AMOUNT"):
            noun = k.end(thing, "NOUN")
            found += [
                old for old in k.beliefs(*like) if k.end(k.end(old, "OBJECT"), "NOUN") == noun
            ]
        if is_place and can_change(k, fact):
            topic = state_word(k, fact), subject_of(k, fact)
            choices = k.beliefs(MIN=1, MAX=2)
            found += [old for old in choices if (state_word(k, old), subject_of(k, old)) == topic]
        return found

    def _outdated(self, state: Node, against: Formula) -> Formula:
        """Of the beliefs that stand against a new state, the ones that time has overtaken."""
        k, is_change = self._k, self._d.is_update or self._d.ended
        things = [subject_of(k, state), *k.ends(state, "OBJECT")]
        older = [
            old
            for old in against
            if not (k.has(old, "CQ") or described_by(k, old) or old in self._began)
            and (is_change or can_change(k, old))
            and any(k.mentions(old, thing) for thing in things)
        ]
        return [old for old in older if state_word(k, old) == state_word(k, state)] or older
