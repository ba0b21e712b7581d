"""Storing a statement, rejecting it, and forgetting one."""

from __future__ import annotations

from gatn.meaning.answering.posing import Posed, posed
from gatn.meaning.compose.clauses import meaning
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula, counted, distinct, is_compound, one
from gatn.meaning.knowledge import Knowledge, is_individual
from gatn.meaning.messages import Message, Outcome, Refusal
from gatn.meaning.phrases import Phrase, all_roles, first_verb
from gatn.meaning.stack import finish
from gatn.meaning.story.change import take_in
from gatn.meaning.story.states import end_ownership
from semnet import Node


def tell(d: Draft, sentence: Phrase) -> tuple[Draft, Outcome]:
    """To hear "Mary has three dogs" twice is not to hear of six, so that is first asked."""
    with d.k.network.transaction() as attempt:
        main = finish(meaning(d, sentence))
        if d.may_repeat and _is_about_now(sentence):
            attempt.rollback()
            if settled := _settled_already(d := d.afresh(), sentence):
                return d, settled
            attempt.rollback()
            main = finish(meaning(d := d.afresh(), sentence))
    return d, _accept(d, main)


def _accept(d: Draft, main: Formula) -> Outcome:
    """What it takes for granted goes in first, so that a contradiction names its point."""
    facts, outcome = (
        distinct([*d.granted, *main]),
        Outcome(Message("UNDERSTOOD", FORMULA=main), True),
    )
    for fact in facts:
        if (against := take_in(d, fact)) is not None:
            outcome = _rejected(main, [node for node in against if node not in facts])
            break
    return outcome._replace(nodes=[*main, *d.granted], stated=main)


def _rejected(main: Formula, against: Formula) -> Outcome:
    return Outcome(Message("REJECTED", FORMULA=main, BELIEFS=against), False, against)


def _is_about_now(sentence: Phrase) -> bool:
    """Whether it tells of a present state, and not of a change to it."""
    is_change = any(role.value == "now" for role in all_roles(sentence))
    return first_verb(sentence).roles.word("TENSE") == "present" and not is_change


def _settled_already(d: Draft, sentence: Phrase) -> Outcome | None:
    """If the state is known, or is known to have another number."""
    k, question = d.k, posed(d, sentence, "YES-NO")
    try:
        verdict = k.ask(question.node)
    except Refusal:  # A rule that cannot be reasoned with is no reason to turn a fact away.
        return None
    support = list(verdict.support)
    resolved = filter(is_individual, d.mentions.resolved)
    if d.mentions.fresh or not support or not all(map(k.beliefs_about, resolved)):
        return None
    if verdict.truth and not any(k.has(fact, "CQ") for fact in support):
        return Outcome(Message("UNDERSTOOD", FORMULA=question.main), True, nodes=support)
    if verdict.truth is False and any(k.has(fact, "GROUP") for fact in support):
        return _rejected(question.main, support)
    return None


def forget(d: Draft, sentence: Phrase) -> Outcome:
    """A rule is found by its form, and a fact by asking."""
    k = d.k
    with k.supposing():
        rules = [old for node in finish(meaning(d.afresh(), sentence)) for old in k.alike(node)]
    question = posed(d, sentence, "YES-NO")
    dropped = k.retract(distinct([*rules, *_stated_instances(k, question)]))
    verdict = k.ask(question.node)
    still = verdict.support if verdict.truth else ()
    for fact in dropped:
        end_ownership(k, fact)
    message = Message(
        "FORGOTTEN" if dropped else "NEVER-TOLD", FORMULA=question.main, BELIEFS=still
    )
    return Outcome(message, bool(dropped), still, dropped)


def _stated_instances(k: Knowledge, question: Posed) -> Formula:
    """The believed facts that say what the main part of a question does."""
    whole, found = question.node, list[Node]()
    parts = one(k, k.nodes(whole, "ARG")) if k.has(whole, "EXISTS") else whole
    for answer in k.ask(parts).answers:
        for node in question.main:
            if counted(k, node):
                found += [fact for fact in k.ask(node).support if _says_who_has(k, fact)]
            elif not is_compound(k, node):
                found += k.beliefs(*[(at, answer.get(end, end)) for at, end in k.arcs(node)])
    return found


def _says_who_has(k: Knowledge, fact: Node) -> bool:
    """As opposed to a rule, and to what and how many the things are."""
    is_class = k.has(fact, "MEMBER") and not k.has(fact, "OF")
    return not (is_class or k.has(fact, "CQ") or k.has(fact, "GROUP"))
