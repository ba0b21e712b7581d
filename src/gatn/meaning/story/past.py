"""Questions about a story. They go back in time by undoing its steps, and then put it right."""

from __future__ import annotations

from dataclasses import replace

from gatn.meaning import times
from gatn.meaning.answering.posing import Posed, posed
from gatn.meaning.compose import clauses, quantifiers
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula
from gatn.meaning.knowledge import Knowledge, facts_of, is_molecular
from gatn.meaning.messages import Message, Outcome
from gatn.meaning.phrases import Clause, Do, Phrase, Role, Roles, has_question_word, main_roles
from gatn.meaning.stack import finish
from gatn.meaning.story import steps
from gatn.meaning.story.states import can_change, state_word
from semnet import Node, Verdict
from semnet.nodes import Term

_WHEN = ("BEFORE", "AFTER", "TIME", "YEAR")
_REST_OF_A_DAY = 0.99


def earlier_state(d: Draft, sentence: Phrase) -> tuple[Posed, Verdict] | None:
    """Where was the key before the office? Was Mary in the garden? Where was she yesterday?"""
    k, roles = d.k, main_roles(sentence)
    if not (isinstance(sentence, Clause) and isinstance(verb := sentence.predicate, Do)):
        return None
    is_state = (
        verb.label == "BE" or roles.has("ASPECT") or k.words.has(roles.word("VERB"), "STATIVE")
    )
    when = roles.only(*_WHEN)
    if not (is_state and roles.word("TENSE") == "past" and steps.latest_step(k)):
        return None
    if len(when.without("YEAR")) > 1:
        return None
    perfect = [one for one in roles.only("ASPECT") if one.value == "perfect"]
    passed_over = [*when, *([] if has_question_word(sentence) else perfect)]
    d.use(*passed_over)
    now = replace(verb, roles=roles.replacing("TENSE", "present").minus(*passed_over))
    question = posed(d, replace(sentence, predicate=now), "WH")
    with k.supposing():
        verdict = _held(question, when.only("BEFORE", "AFTER") or when)
    if verdict is None:
        return None
    d.showing(("TENSE", "past"), question.main)
    return question, verdict


def causes(k: Knowledge, states: Formula) -> Formula:
    return [event for state in states for event in k.nodes(k.newest(state, "BEGAN-"), "EVENT")]


def _held(question: Posed, when: tuple[Role, ...]) -> Verdict | None:
    """The verdict at the latest time that fits, if the state held then."""
    k, given = question.draft.k, {role.label: role.value for role in when}
    if "BEFORE" in given or "AFTER" in given:
        return _next_to_mark(question, when[0])
    time = given.get("TIME")
    moment = times.moment(k.words, [] if time is None else [time], given.get("YEAR"))
    if moment is not None:
        end = moment if time is not None else moment + times.DAYS_IN_A_YEAR - 1
        steps.undo_until(k, end + _REST_OF_A_DAY * isinstance(end, int))
    elif time is not None:
        # "On Monday" has no moment, so it is that of the latest event that was told with it.
        while (step := steps.latest_step(k)) and time not in k.ends(k.end(step, "EVENT"), "TIME"):
            steps.undo_step(k)
        if step is None:
            return None
    while not (verdict := k.ask(question.node)).truth:
        if when or steps.latest_step(k) is None:
            return None
        steps.undo_step(k)
    return verdict


def _next_to_mark(question: Posed, mark: Role) -> Verdict | None:
    """The mark is a place, "before the office", or an event, "before John left"."""
    d, k, is_before = question.draft, question.draft.k, mark.label == "BEFORE"
    marks, wanted = _marks(d, mark), next(iter(d.question.wanted), None)
    happenings = [set(k.arcs(one)) for one in marks if is_molecular(one)]
    has_passed_place = has_passed_event = False
    later = None
    while True:
        verdict, step = k.ask(question.node), steps.latest_step(k)
        at_place = any(answer.get(wanted) in marks for answer in verdict.answers)
        at_event = any(one.issubset(k.arcs(k.end(step, "EVENT"))) for one in happenings)
        held = verdict if verdict.truth and not at_place else None
        if is_before and (has_passed_event or (has_passed_place and held)):
            return held
        if not is_before and (at_event or (at_place and later)):
            return held if at_event else later
        if step is None:
            return None
        steps.undo_step(k)
        has_passed_event = at_event and not has_passed_place
        has_passed_place, later = has_passed_place or at_place, held or later


def _marks(d: Draft, mark: Role) -> list[Term]:
    phrase = Roles([mark]).phrase(mark.label)
    if phrase.kind != "THAT" or phrase.clause is None:
        return finish(quantifiers.referents(d, phrase))
    d.use(phrase)
    with d.new_box("TEST"):
        return [*finish(clauses.meaning(d, phrase.clause))]


def latest_answers(question: Posed, verdict: Verdict) -> Verdict | None:
    """Who received the key? Of events that changed one state in turn, the latest answers.

    Those who went somewhere each changed their own.
    """
    d, k, fact = question.draft, question.draft.k, next(iter(question.main), None)
    x = d.question.wanted[0]
    is_one = not (k.end(x, "DET") == "how many" or k.has(x, "PLURAL"))
    is_shared = k.has(fact, "OBJECT") or k.end(fact, "AGENT") not in d.question.wanted
    if not (is_one and is_shared and k.end(fact, "TENSE") == "past" and steps.latest_step(k)):
        return None
    if not any(k.has(belief, "EVENT-") for belief in verdict.support):
        return None
    with k.supposing():
        told = [one for one in steps.events(k) if k.network.believes(one)]
        for event in k.retract([one for one in told if k.end(one, "TENSE") == "past"]):
            k.believe(event)
            if (found := k.ask(question.node)).answers:
                return found
    return None


def is_followed(k: Knowledge, fact: Term, x: Node) -> bool:
    """Once a story has spoken of what someone carries, it has all that they carry."""
    if k.end(fact, "OBJECT") is not x or not can_change(k, fact):
        return False
    ended = [other for other in k.ends(k.end(fact, "AGENT"), "AGENT-") if k.has(other, "ENDED-")]
    return any(state_word(k, other) == state_word(k, fact) for other in ended)


def order_of_events(d: Draft, sentence: Phrase) -> Outcome | None:
    """Did Mary leave before John came?"""
    roles = main_roles(sentence)
    order = roles.find("BEFORE") or roles.find("AFTER")
    if order is None or (other := roles.phrase(order.label)).kind != "THAT":
        return None
    assert isinstance(sentence, Clause) and isinstance(sentence.predicate, Do) and other.clause
    d.use(order, other)
    main = replace(sentence, predicate=replace(sentence.predicate, roles=roles.minus(order)))
    both = [_told_event(d, main), _told_event(d, other.clause)]
    earlier, later = both if order.label == "BEFORE" else both[::-1]
    if earlier is None or later is None or earlier is later:
        return None
    d.pool, d.shown, d.mentions.resolved = (), (), ()
    if (found := _is_before(d.k, earlier, later)) is None:
        return None
    truth, proof = found
    first, second = (earlier, later) if truth else (later, earlier)
    formula = [d.k.node(EARLIER=first, LATER=second)]
    return Outcome(Message("YES" if truth else "NO", FORMULA=formula), truth, proof)


def _told_event(d: Draft, sentence: Phrase) -> Node | None:
    facts = facts_of(d.k.ask(posed(d, sentence, "YES-NO").node))
    return next((fact for fact in facts if d.k.has(fact, "TENSE")), None)


def _is_before(k: Knowledge, earlier: Node, later: Node) -> tuple[bool, tuple[Node, ...]] | None:
    """By what was said of their order, by their times, or else by the order of telling."""
    both, stated = (earlier, later), k.node(EARLIER=earlier, LATER=later)
    forwards, backwards = k.ask(stated), k.ask(k.node(EARLIER=later, LATER=earlier))
    # A state may well have held before and after, so only events rule out the other order.
    if not k.network.believes(stated) and any(_is_state(k, fact) for fact in both):
        return None
    if forwards.truth or backwards.truth:
        return (True, forwards.support) if forwards.truth else (False, backwards.support)
    first, second = [times.moment_of(k, fact) for fact in both]
    if first is not None and second is not None and first != second:
        return first < second, both
    if any(k.has(fact, label) for fact in both for label in ("TIME", "YEAR")):
        return None
    orderings = [one for fact in both for at in ("EARLIER-", "LATER-") for one in k.ends(fact, at)]
    is_ordered = any(map(k.network.believes, orderings))
    return None if is_ordered else (earlier.number < later.number, both)


def _is_state(k: Knowledge, fact: Node) -> bool:
    verb = k.end(fact, "VERB")
    return k.has(fact, "ASPECT") or verb == "be" or k.words.has(verb, "STATIVE")
