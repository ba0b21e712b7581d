"""Which values answer a question word, and the Message that gives them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

from gatn.meaning import sources
from gatn.meaning.answering.posing import Posed, concluded, not_known
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import distinct
from gatn.meaning.frames import frame_of
from gatn.meaning.knowledge import is_number
from gatn.meaning.messages import Message, Outcome
from gatn.meaning.quantities.groups import total
from gatn.meaning.story import past
from gatn.meaning.things import is_attribute, is_person, is_value, prototype, says_whole
from semnet import Node, Verdict
from semnet.nodes import Term

#: A value for each of a question's free variables.
Answer: TypeAlias = dict[Term, Term]

#: Whatever happened did so somewhere, at some time and somehow, even if a source does not say.
_CIRCUMSTANCES = ("where", "when", "how")
_WHO = ("who", "whom")


def usable(question: Posed, found: Sequence[Answer]) -> list[Answer]:
    """A word or a number is no answer to "who", and a ball is none if a person is one."""
    d, k = question.draft, question.draft.k
    if not d.question.wanted:
        return []
    x = d.question.wanted[0]
    word = k.end(x, "DET")
    fits = _test_for(d, x)
    kept = [one for one in found if x in one and fits(one[x])]
    if lacking := d.question.lacking:
        # That a source does not say so of Finn shows nothing, if Finn is not the source's.
        sure = [one for one in kept if sources.are_from_sources(k, map(one.get, lacking))]
        d.question.is_unsettled |= len(sure) < len(kept)
        kept = sure
    if word in _WHO and len(kept) > 1:
        named = k.table.starts("NAME")
        kept = [one for one in kept if one[x] in named or is_person(k, one[x])] or kept
    if word in ("who", "what") and k.end(next(iter(question.main), None), "MEMBER") is x:
        kept = [one for one in kept if not _is_circular(question, x, one[x])]
    if word == "where" and len(kept) > 1:
        # Austin is in Texas and so in America. "Where?" wants the smaller.
        places = distinct([one[x] for one in kept])
        wide = [y for y in places if any(_is_inside(d, z, y) for z in places)]
        kept = [one for one in kept if one[x] not in wide] or kept
    return kept


def _test_for(d: Draft, x: Node) -> Callable[[Term], bool]:
    """Which values can answer a question word. Most are nodes, of which little need be asked."""
    k, fresh = d.k, d.mentions.fresh
    if fresh or k.end(x, "FORCE") == "CLASS" or k.end(x, "DET") in ("how much", "when"):
        return partial(_can_answer, d, x)
    return lambda value: type(value) is not str or _can_answer(d, x, value)


def _can_answer(d: Draft, x: Node, value: Term) -> bool:
    k, word = d.k, d.k.end(x, "DET")
    if value in d.mentions.fresh or (k.has(x, "ONE-OF") and value not in k.ends(x, "ONE-OF")):
        return False
    if word == "how much" and says_whole(k, x):
        return is_value(k, value) or prototype(k, value) != value
    if word == "when" and d.attempt == "AT":
        return is_number(value)
    if k.end(x, "FORCE") == "CLASS":  # "A dog" is no answer to "What is the dog?"
        nouns = [k.end(y, "NOUN") for y in d.mentions.in_order if type(y) is Node]
        return not any(value in d.words.classes(noun) for noun in nouns if noun)
    if type(value) is not str or word in ("when", "how"):
        return True
    # Only a source has plain text for a value.
    is_sources = any(k.frames.is_complete(frame_of(k.arcs(node))) for node in d.propositions)
    return is_sources and word not in _WHO and not k.in_use(value)


def _is_circular(question: Posed, x: Node, value: Term) -> bool:
    """ "The landlord" is no answer to "Who is the landlord?" """
    k, fact = question.draft.k, next(iter(question.main), None)
    if k.end(value, "NOUN") != k.end(fact, "CLASS"):
        return False
    return k.end(x, "DET") == "who" or (k.has(fact, "OF") and not k.has(value, "EPITHET"))


def _is_inside(d: Draft, place: Term, other: Term) -> bool:
    return place != other and d.k.follows(FIGURE=place, RELATION="in", GROUND=other)


def outcome(question: Posed, verdict: Verdict, found: list[Answer]) -> Outcome:
    d = question.draft
    is_told_only = d.question.is_summary and not sources.is_complete(d)
    if not found or (is_told_only and _is_count_of_none(question, found)):
        return _without_answer(question, verdict)
    if is_told_only:
        d.remark(Message("TOLD-ONLY"))
    if len(found) > 1 and (latest := past.latest_answers(question, verdict)):
        d.remark(Message("LATEST"))
        verdict, found = latest._replace(conflicts=verdict.conflicts), list(latest.answers)
    message, values = giving(question, found)
    wanted = d.question.wanted
    rows = [[answer[x] for x in wanted] for answer in found] if wanted[1:] else []
    table = {"answers": values, "columns": _columns(question), "rows": rows}
    return concluded(d, verdict, message)._replace(**table)  # type: ignore[arg-type]


def _columns(question: Posed) -> list[str]:
    """What each question word asks for: its noun, or else the word itself."""
    k, found = question.draft.k, []
    for x in question.draft.question.wanted:
        nouns = [k.end(x, "SORT"), *[k.end(fact, "CLASS") for fact in k.ends(x, "MEMBER-")]]
        noun = next((one for one in nouns if type(one) is str and one != "thing"), None)
        found.append("count" if k.end(x, "DET") == "how many" else noun or str(k.end(x, "DET")))
    return found


def _is_count_of_none(question: Posed, found: list[Answer]) -> bool:
    k = question.draft.k
    is_count = any(k.has(k.end(node, "TO"), "COUNT") for node in question.main)
    return is_count and [list(answer.values()) for answer in found] == [[0]]


def giving(question: Posed, found: Sequence[Answer]) -> tuple[Message, list[Term]]:
    """The Message that gives some answers, and their values."""
    d, main, _ = question
    x, *others = wanted = d.question.wanted
    values = distinct([answer[y] for y in wanted for answer in found])
    if others:
        return Message("ANSWERS", FORMULA=main, ROWS=found), values
    is_count = d.k.end(x, "DET") == "how many"
    if is_count and d.k.frames.has_any and is_attribute(d.k, d.k.end(x, "SORT")):
        is_stated = d.k.has(x, "OBJECT-") and len(values) == 1  # How many goals did she score?
        d.question.is_elaborate, is_count = d.question.is_elaborate or is_stated, not is_stated
    number = total(d.k, values) if is_count else None
    if d.question.is_elaborate:
        values = values if number is None else [number]
        return Message("VALUES", VALUES=values), values
    message = Message("ANSWER", FORMULA=main, VARIABLE=x, BINDINGS=found[0], VALUES=values)
    if number is None:
        return message, values
    return Message("COUNT", **message.parts, NUMBER=number), [number]


def _without_answer(question: Posed, verdict: Verdict) -> Outcome:
    d, main, _ = question
    k, x = d.k, next(iter(d.question.wanted), None)
    word = k.end(x, "DET")
    is_absent = verdict.truth is None and not verdict.conflicts and x is not None
    is_none = verdict.truth is False and not d.question.is_unsettled
    if is_absent and x and not is_none:
        is_listed = word not in _CIRCUMSTANCES and not verdict.bounded and sources.is_complete(d)
        is_none = is_listed or past.is_followed(k, next(iter(main), None), x)
    if not is_none:
        unknown = verdict._replace(truth=None, answers=(), proofs=())
        return concluded(d, unknown, not_known(d))._replace(proof=())
    if d.question.is_elaborate or (len(main) > 1 and sources.is_complete(d)):
        message = Message("NONE")
    elif len(d.question.wanted) != 1 or word in _CIRCUMSTANCES or k.end(x, "FORCE") == "CLASS":
        message = Message("NO-SUCH-THING")
    else:
        message = Message("COUNT", FORMULA=main, VARIABLE=x, NUMBER=0)
    values = [0] if word == "how many" else []
    empty = concluded(d, verdict, message)
    return empty._replace(truth=False, answers=values, columns=_columns(question))


def of_beliefs(beliefs: Sequence[Node]) -> Outcome:
    if not beliefs:
        return Outcome(Message("UNKNOWN"))
    return Outcome(Message("BELIEFS", BELIEFS=beliefs), True, beliefs, beliefs)
