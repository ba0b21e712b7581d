"""Which kind of question a sentence is, and the kinds that ask for beliefs, reasons or a route."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from gatn.meaning.answering import answers, wh, yes_no
from gatn.meaning.answering.posing import concluded, posed
from gatn.meaning.compose.quantifiers import referents
from gatn.meaning.describing import is_worth_saying, untold_about
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula, distinct
from gatn.meaning.knowledge import Arc
from gatn.meaning.messages import Message, Outcome
from gatn.meaning.phrases import (
    Clause,
    Do,
    NounPhrase,
    Phrase,
    Role,
    Roles,
    asked_for,
    be,
    has_question_word,
    main_roles,
    with_role,
)
from gatn.meaning.stack import finish
from gatn.meaning.story import past
from gatn.meaning.things import described_by
from semnet import Node
from semnet.nodes import Term


def answer(d: Draft) -> tuple[Draft, Outcome]:
    """The outcome, and the draft of the attempt that gave it."""
    match d.utterance.act, d.utterance.content:
        case "ABOUT", NounPhrase() as phrase:
            return d, _about(d, phrase)
        case "LIST", NounPhrase() as phrase:
            d, outcome = wh.answer(d, _asking_what_is(phrase))
            listing = Message("LIST", VALUES=outcome.answers)
            return d, outcome._replace(message=listing) if outcome.answers else outcome
        case "ROUTE", Do(_, roles):
            return d, _route(d, roles)
        case "WHY", sentence if sentence:
            return _why(d, sentence)
        case "WHY", _:
            return d, _explanation(d.discourse.has_verdict, d.discourse.truth, d.discourse.grounds)
    return _question(d, d.utterance.content)


def sketch(d: Draft) -> Message:
    """What is asked, without the answer."""
    act, content = d.utterance.act, d.utterance.content
    d.asking = "YES-NO"
    if isinstance(content, Do):
        return Message("READING", VALUES=_ends_of_route(d, content.roles))
    if isinstance(content, NounPhrase) and act != "LIST":
        return Message("READING", VALUES=finish(referents(d, content)) if content else [])
    sentence = _asking_what_is(content) if isinstance(content, NounPhrase) else content
    if has_question_word(sentence):
        question = posed(d, wh.as_asked(d, sentence), "WH")
    else:
        question = posed(d, sentence, "YES-NO")
    return Message("READING", FORMULA=question.main, WHOLE=question.node)


def _question(d: Draft, sentence: Phrase) -> tuple[Draft, Outcome]:
    if held := past.earlier_state(d, sentence):
        question, verdict = held
        if d.question.wanted:
            message, values = answers.giving(question, verdict.answers)
        else:
            message, values = Message("YES", FORMULA=question.main), []
        outcome = concluded(d, verdict, message)
        proof = [*past.causes(d.k, [*outcome.proof]), *outcome.proof]
        proof = list(filter(d.k.network.believes, proof))
        return d, outcome._replace(proof=proof, nodes=(), answers=values)
    d = d.afresh()
    roles = main_roles(sentence)
    if roles.word("VERB") == "do" and roles.phrase("OBJECT").determiner == "what":
        return d, _deeds(d, sentence)
    if has_question_word(sentence):
        return wh.answer(d, sentence)
    if order := past.order_of_events(d, sentence):
        return d, order
    return yes_no.answer(d.afresh(), sentence)


def _asking_what_is(phrase: NounPhrase) -> Clause:
    is_any = phrase.kind in ("EVERY", "SOME", "BARE")
    return Clause(
        asked_for("what"), be(Role("IS", phrase.determined("THE", "the") if is_any else phrase))
    )


def _deeds(d: Draft, sentence: Phrase) -> Outcome:
    """What did Mary do?"""
    assert isinstance(sentence, Clause)
    k, roles = d.k, main_roles(sentence)
    d.asking = "YES-NO"
    d.use(sentence, sentence.predicate, roles.phrase("OBJECT"), *roles)
    doers, arcs = finish(referents(d, sentence.subject)), list[Arc]()
    for label, value, *_ in roles.without("VERB", "OBJECT", "SEQUENCE"):
        arcs.append(
            (label, finish(referents(d, value)) if isinstance(value, NounPhrase) else value)
        )
    facts = [fact for x in doers for fact in reversed(list(k.beliefs(("AGENT", x), *arcs)))]
    deeds = [fact for fact in facts if k.end(fact, "VERB") not in ("be", "have")]
    return answers.of_beliefs([fact for fact in deeds if not k.has(fact, "IMPLIED")])


def _about(d: Draft, phrase: NounPhrase) -> Outcome:
    """Tell me about Mary. Tell me about tenants."""
    k = d.k
    d.asking = "YES-NO"
    if phrase.kind in ("BARE", "EVERY", "SOME", "ANY"):
        d.use(phrase, *phrase.modifiers.only("SORT", "BEST"))
        things: Sequence[Term] = [phrase.noun]
    else:
        things = finish(referents(d, phrase))
    beliefs = [node for x in things for node in k.beliefs_about(x) if is_worth_saying(k, node)]
    outcome = answers.of_beliefs(distinct(beliefs))
    if not (beliefs and len(things) == 1 and k.has(things[0], "IRI")):
        return outcome
    own = untold_about(k, things[0])
    rest = [node for node in beliefs if node not in own]
    return outcome._replace(message=Message("PROFILE", TOPIC=things[0], OWN=own, BELIEFS=rest))


# Why? Why may Mary park?


def _explanation(has_verdict: bool, truth: bool | None, beliefs: Sequence[Node]) -> Outcome:
    if beliefs := list(beliefs):
        return Outcome(Message("BELIEFS", BELIEFS=beliefs), truth, beliefs)
    if not has_verdict:
        return Outcome(Message("NOTHING-ASKED"))
    return Outcome(Message("UNSETTLED" if truth is None else "UNOPPOSED"), truth)


def _why(d: Draft, sentence: Phrase) -> tuple[Draft, Outcome]:
    """A reason that was told, or else the proof."""
    told = wh.tried(d, with_role(sentence, Role("BECAUSE", asked_for("what"))))
    if told.answers:
        message, values = answers.giving(told.question, told.answers)
        return d, concluded(d, told.verdict, message)._replace(answers=values)
    d, outcome = yes_no.answer(d.afresh(), sentence)
    if not outcome.truth:
        return d, outcome
    k, proof = d.k, _foreseen(d.afresh(), sentence) or outcome.proof
    d.mentions.resolved = ()
    states = [word for fact in proof if not described_by(k, fact) for word in k.ends(fact, "ADJ")]
    return d, _explanation(True, True, proof)._replace(nodes=outcome.nodes, answers=states)


def _foreseen(d: Draft, sentence: Phrase) -> Formula:
    """Why John went is the proof that he would."""
    if not (isinstance(sentence, Clause) and isinstance(verb := sentence.predicate, Do)):
        return []
    if verb.roles.word("TENSE") != "past":
        return []
    future = replace(verb, roles=Roles([Role("MODAL", "will"), *verb.roles.without("TENSE")]))
    verdict = d.k.ask(posed(d, replace(sentence, predicate=future), "YES-NO").node)
    return list(verdict.support) if verdict.truth and len(verdict.support) > 1 else []


# How do you go from the kitchen to the garden?


def _ends_of_route(d: Draft, roles: Roles) -> list[Term]:
    """Who goes, and by which verb, makes no difference to the way."""
    d.use(roles.phrase("AGENT"), *roles.only("AGENT", "TENSE", "MODAL", "VERB", "FROM", "TO"))
    return [x for label in ("FROM", "TO") for x in finish(referents(d, roles.phrase(label)))[:1]]


def _route(d: Draft, roles: Roles) -> Outcome:
    """By the fewest steps in a DIRECTION."""
    k = d.k
    d.asking = "YES-NO"
    start, goal, *_ = *_ends_of_route(d, roles), None, None
    place, way, reached = k.variable(), k.variable(), [start]
    #: For each place that was reached, the one before it and the relation between them.
    came: dict[Term, tuple[Term, Term]] = {}
    for here in reached:
        if goal in reached:
            break
        for step in k.ask(k.node(FIGURE=place, RELATION=way, GROUND=here)).answers:
            if k.words.has(step[way], "DIRECTION") and step[place] not in reached:
                reached.append(step[place])
                came[step[place]] = here, step[way]
    directions, proof = list[Term](), list[Node]()
    while goal in came:
        before, relation = came[goal]
        directions.insert(0, k.words.feature(relation, "DIRECTION"))
        proof[:0] = k.ask(k.node(FIGURE=goal, RELATION=relation, GROUND=before)).support
        goal = before
    if not directions:
        return Outcome(Message("UNKNOWN"))
    message = Message("ROUTE", VALUES=directions)
    return Outcome(message, True, distinct(proof), answers=directions, is_ordered=True)
