"""Who signed? A vague question has several attempts, and the first with an answer stands.

They are not readings: the sentence has its reading by now, and which attempt stands depends on
what is true.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from gatn.meaning import sources
from gatn.meaning.answering import answers
from gatn.meaning.answering.answers import Answer
from gatn.meaning.answering.posing import Posed, posed
from gatn.meaning.compose.paraphrases import AS_CLASS
from gatn.meaning.draft import Attempt, Draft
from gatn.meaning.formulas import existential, is_proposition
from gatn.meaning.knowledge import Knowledge, is_individual
from gatn.meaning.messages import Message, Outcome
from gatn.meaning.phrases import (
    Clause,
    Do,
    Not,
    Phrase,
    Role,
    all_roles,
    asked_for,
    be,
    first_verb,
    main_roles,
    nominal_of,
)
from gatn.meaning.quantities.superlatives import as_superlative_question
from gatn.meaning.sources import AS_TOLD
from gatn.meaning.things import noun_of, says_whole
from semnet import Node, Verdict
from semnet.nodes import Term

#: The attempt in which "What lays eggs?" may get "birds".
_KINDS = "KINDS"
_MOST_KINDS = 200
#: Up to this many things are listed to be counted, where a source has a great many of their kind.
_FEW, _MANY = 100, 1_000


class Tried(NamedTuple):
    question: Posed
    verdict: Verdict
    #: Those of the verdict's that fit the question word.
    answers: list[Answer]


def answer(d: Draft, sentence: Phrase) -> tuple[Draft, Outcome]:
    d.asking = "WH"
    if _asks_for_a_sum(d, sentence) and (found := tried(d.afresh(AS_TOLD), sentence)).answers:
        return found.question.draft, answers.outcome(*found)
    found = first = tried(d, sentence)
    for attempt in () if first.answers else _other_attempts(d, sentence):
        if (further := tried(d.afresh(attempt), sentence)).answers:
            found = further
            break
    if not found.answers and (outcome := _from_thoughts(first.question)):
        return d, outcome
    return found.question.draft, answers.outcome(*found)


def _asks_for_a_sum(d: Draft, sentence: Phrase) -> bool:
    """Of told facts, where "the total salary" would otherwise be some new thing."""
    words = sentence.subject.epithets if isinstance(sentence, Clause) else []
    is_sum = any(d.words.has(word, "SUMMARY") and not d.k.in_use(word, "ADJ") for word in words)
    return is_sum and not sources.speaks_of_listed(d, sentence)


def _other_attempts(d: Draft, sentence: Phrase) -> Iterator[Attempt]:
    yield from d.question.other_bearers
    yield from d.question.other_labels
    if isinstance(sentence, Clause):
        subject, predicate = sentence.subject, sentence.predicate
        if nominal_of(predicate).kind == "WH":
            yield AS_CLASS
        is_what = subject.kind == "WH" and subject.determiner in ("what", "which")
        is_general = first_verb(predicate).roles.word("TENSE") != "past"
        is_listed = sources.speaks_of_listed(d, sentence)
        if is_what and is_general and not (isinstance(predicate, Not) or is_listed):
            yield _KINDS
    if d.question.otherwise:
        yield d.question.otherwise
    is_ranked = any(role.label in ("BEST", "MOST") for role in all_roles(sentence))
    if is_ranked and not d.question.is_summary:
        yield AS_TOLD


def as_asked(d: Draft, sentence: Phrase) -> Phrase:
    """The question in the form that is put to the network."""
    d.asking = "WH"
    can_list = sources.speaks_of_listed(d, sentence)
    named = None if can_list else _asking_the_name(d, sentence)
    return named or as_superlative_question(d, sentence, can_list)


def tried(d: Draft, sentence: Phrase) -> Tried:
    if d.attempt == _KINDS:
        _suppose_one_of_each_kind(d, sentence)
    question = posed(d, as_asked(d, sentence), "WH")
    verdict = _counted_by_the_plan(question) or d.k.ask(question.node)
    return Tried(question, verdict, answers.usable(question, verdict.answers))


def _asking_the_name(d: Draft, sentence: Phrase) -> Phrase | None:
    """ "What is the cat called?" and "What is the name of the cat?" ask who it is."""
    if not (isinstance(sentence, Clause) and isinstance(verb := sentence.predicate, Do)):
        return None
    subject, roles = sentence.subject, main_roles(sentence)
    if d.words.has(word := roles.word("VERB"), "NAMING"):
        thing, label = subject, "OBJECT"
        is_naming = verb.label != "AGENT" and not d.k.in_use(word, "V")
    else:
        thing, label = subject.owner, "IS"
        is_naming = subject.head == "name" and not d.k.belief(CLASS="name")
    if not (is_naming and subject.kind == thing.kind == "THE" and roles.phrase(label).kind == "WH"):
        return None
    d.use(sentence, verb, roles.phrase(label), *roles.only("TENSE", "VERB", label))
    if thing is not subject:
        d.use(subject, subject.modifiers.find("OF"))
    return Clause(thing, be(Role("IS", asked_for("who"))))


def _suppose_one_of_each_kind(d: Draft, sentence: Phrase) -> None:
    """Of each kind that a rule is about."""
    k, rules = d.k, dict[str, Term]()
    asked = sentence.subject.noun if isinstance(sentence, Clause) else ""
    for variable in k.ends("EVERY", "FORCE-"):
        if (noun := noun_of(k, variable)) and noun not in ("thing", "person", asked):
            rules.setdefault(noun, variable)
    if len(rules) > _MOST_KINDS:
        d.remark(Message("SOME-KINDS", NUMBER=_MOST_KINDS))
    for noun, variable in list(rules.items())[:_MOST_KINDS]:
        x = k.individual(NOUN=noun, PLURAL=k.has(variable, "PLURAL") or k.has(variable, "DET"))
        k.believe(k.node(MEMBER=x, CLASS=d.words.classes(noun)))


def _counted_by_the_plan(question: Posed) -> Verdict | None:
    """The verdict on "how many towns", with a group of that size for its one answer."""
    d, k, wanted = question.draft, question.draft.k, question.draft.question.wanted
    if len(wanted) != 1 or k.end(x := wanted[0], "DET") != "how many":
        return None
    is_large = len(k.ends(sort := k.end(x, "SORT"), "CLASS-")) > _MANY and not d.question.lacking
    if not ((is_large or k.table.starts("ENDPOINT")) and sources.is_listed(d, sort)):
        return None
    where, result = existential(k, d.question.chosen, [], [question.node]), k.variable()
    verdict = k.ask(k.node(EQUAL=result, TO=k.node(COUNT=x, WHERE=where)))
    number = verdict.answers[0].get(result) if verdict.answers else None
    if not isinstance(number, int) or number <= _FEW:
        return None
    d.question.lacking = ()  # Its one answer is no thing of a source's.
    return verdict._replace(answers=({x: k.individual(AMOUNT=number, PLURAL=True)},))


def _from_thoughts(question: Posed) -> Outcome | None:
    """What does John want to buy? A boat, though there may be no such boat to find."""
    d, k = question.draft, question.draft.k
    if not (question.main and d.question.wanted and says_whole(k, d.question.wanted[0])):
        return None
    arcs = k.arcs(asked := question.main[0])
    given = [(label, end) for label, end in arcs if is_individual(end) or type(end) is not Node]
    if not (given and any(is_proposition(k, end) for _, end in arcs)):
        return None
    facts = reversed(list(k.beliefs(*given)))
    found = {fact: x for fact in facts if (x := _counterpart(k, d, asked, fact))}
    return answers.of_beliefs(list(found))._replace(answers=list(found.values())) if found else None


def _counterpart(k: Knowledge, d: Draft, asked: Node, stored: Node) -> Node | None:
    """What stands in a stored node where the question has its variable, if the rest fits."""
    pairs: list[tuple[Term, Term]] = [(asked, stored)]
    found = []
    for mine, its in pairs:
        if mine in d.question.wanted:
            found.append(its)
        elif mine == its:
            continue
        elif k.has(its, "EXISTS"):
            pairs.append((mine, k.end(its, "ARG")))
        elif is_proposition(k, mine) and len(k.arcs(mine)) == len(k.arcs(its)):
            pairs += [
                (end, end if end in k.ends(its, at) else k.end(its, at)) for at, end in k.arcs(mine)
            ]
        else:
            return None
    return next((x for x in found if type(x) is Node), None)
