"""Did Mary sign?"""

from __future__ import annotations

from datetime import date

from gatn.meaning import sources
from gatn.meaning.answering.posing import Posed, concluded, not_known, posed
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import (
    Formula,
    comparisons,
    conjuncts,
    counted,
    is_compound,
    is_disjunction,
    is_negation,
    negation,
    one,
)
from gatn.meaning.knowledge import Knowledge, is_molecular, is_number
from gatn.meaning.messages import Message, Outcome
from gatn.meaning.phrases import Phrase
from gatn.meaning.things import is_value
from semnet import Node, Proof, Verdict


def answer(d: Draft, sentence: Phrase) -> tuple[Draft, Outcome]:
    """If the likeliest "the dog" leaves it open, any other dog may settle it."""
    k, question = d.k, posed(d, sentence, "YES-NO")
    verdict = _verdict(k, question.node)
    if _is_open(verdict) and d.question.otherwise:
        wider = posed(d.afresh(d.question.otherwise), sentence, "YES-NO")
        if (found := k.ask(wider.node)).truth:
            question, verdict = wider, found
    if _is_open(verdict) and sources.is_complete(d):
        verdict = _disproved(k, question.node) or verdict
    return question.draft, concluded(question.draft, verdict, _message(question, verdict))


def _is_open(verdict: Verdict) -> bool:
    return verdict.truth is None and not verdict.conflicts


def _verdict(k: Knowledge, question: Node) -> Verdict:
    """What the reasoner cannot prove may still have been told in just that form."""
    verdict = k.ask(question)
    if not (_is_open(verdict) and is_compound(k, question)):
        return verdict
    parts = (
        [question] if k.has(question, "EXISTS") or k.alike(question) else conjuncts(k, [question])
    )
    proofs: list[Proof] = []
    for part in parts:
        if told := k.alike(part):
            proofs += [Proof(True, (), belief) for belief in told]
        elif part is question or not (found := k.ask(part)).truth or k.free_variables(part):
            return verdict
        else:
            proofs += found.proofs
    return Verdict(True, ({},), tuple(proofs))


def _disproved(k: Knowledge, question: Node) -> Verdict | None:
    """Is the Thames longer than the Nile? No, if both have a length."""
    if not is_compound(k, question):
        return Verdict(False)
    # That a river has no length does not make it short.
    compared = [part for part in comparisons(k, question) if _is_of_measures(k, part)]
    if not (compared or any(_is_of_measures(k, part) for part in _parts(k, question))):
        return k.ask_as_complete(question)
    rest = [part for part in k.nodes(question, "ARG") if part not in compared]
    if not (compared and rest and (found := k.ask(one(k, rest))).answers):
        return None
    sides = [side for part in compared for _, side in k.arcs(part)]
    values = [answer.get(side, side) for answer in found.answers for side in sides]
    if all(map(is_number, values)) or all(isinstance(one, date) for one in values):
        return Verdict(False, (), (Proof(False, (), premises=found.proofs),))
    return None


def _is_of_measures(k: Knowledge, node: Node) -> bool:
    is_of_value = k.has(node, "LESS") or any(is_value(k, end) for end in k.ends(node, "TO"))
    return is_of_value and counted(k, node) is None


def _parts(k: Knowledge, node: Node) -> list[Node]:
    found = [node]
    for part in found:  # it grows
        found += [end for _, end in k.arcs(part) if is_molecular(end)]
    return found


def _message(question: Posed, verdict: Verdict) -> Message:
    d, main, asked = question
    k = d.k
    if verdict.truth is None:
        return not_known(d)
    if verdict.truth and d.question.is_elaborate and comparisons(k, asked):
        return Message("YES")
    if verdict.truth:
        formula, bindings = _true_alternatives(k, question) or main, verdict.answers[0]
        return Message("YES", FORMULA=formula, BINDINGS=bindings, AFFIRMED=k.ends(asked, "EXISTS"))
    if len(main) > 1 or (d.question.required and not is_negation(k, asked)):
        return Message("NO")
    denied = None if is_negation(k, asked) else asked
    return Message("NO", FORMULA=negation(k, [asked]), DENIED=denied)


def _true_alternatives(k: Knowledge, question: Posed) -> Formula:
    """Is it a museum or a church? Yes, it is a museum."""
    asked = question.node
    if asked not in question.main[:1] or not is_disjunction(k, asked) or k.free_variables(asked):
        return []
    return [part for part in k.nodes(asked, "ARG") if k.ask(part).truth]
