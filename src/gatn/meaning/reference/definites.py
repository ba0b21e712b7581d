""" "The": the thing spoken of last that fits. If there is none, it is new."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from gatn.meaning.compose import descriptions, quantifiers
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula, existential, one
from gatn.meaning.knowledge import Knowledge, facts_of, is_individual, is_molecular, is_variable
from gatn.meaning.messages import Message
from gatn.meaning.phrases import NounPhrase, walk
from gatn.meaning.stack import finish, stacked
from gatn.meaning.things import described_by, noun_of
from gatn.meaning.words import is_anything
from semnet import Node
from semnet.nodes import Term

#: The attempt in which any thing that fits may settle a question that the likeliest leaves open.
ANY_THAT_FITS = "ANY-THAT-FITS"
_PLAIN = ("ADJ", "SORT", "BEST", "NTH")


class _Found(NamedTuple):
    #: The likeliest, and a second if there are more.
    things: Sequence[Term] = ()
    #: The facts by which they fit, where that had to be proved.
    facts: Sequence[Node] = ()
    #: Whether it varies with a variable, as "her dog" may.
    is_dependent: bool = False


async def saying(d: Draft, phrase: NounPhrase, body: quantifiers.Body) -> Formula:
    things, facts, is_dependent = await _found(d, phrase)
    if is_dependent or (not things and d.asking and (phrase.owner or not _is_simple(phrase))):
        return await body(await descriptions.introduced(d, phrase))
    if not things:
        return await body(d.mentions.refer_to(await _new(d, phrase)))
    inner = [part for part in walk(phrase) if isinstance(part, NounPhrase)] if facts else [phrase]
    d.mentions.found |= {part.words for part in inner if part.kind in ("THE", "PRONOUN")}
    if len(things) > 1 and d.attempt == ANY_THAT_FITS:
        d.question.chosen += (x := await descriptions.open_thing(d, phrase),)
        return await body(x)
    if phrase.is_plural and not d.k.has(things[0], "PLURAL"):
        return await quantifiers.of_every(d, phrase.determined("EVERY", "the"), body)
    if len(things) > 1:
        d.question.otherwise = ANY_THAT_FITS
    d.use(phrase, *(phrase.modifiers if _is_simple(phrase) else ()))
    if phrase.modifiers and is_individual(things[0]):
        _recall_modifiers(d, things[0], phrase, facts)
    return await body(d.mentions.refer_to(things[0]))


async def _new(d: Draft, phrase: NounPhrase) -> Node:
    word = "both" if phrase.determiner == "both" else "the"
    wording = {"EPITHETS": phrase.epithets, "NOUN": phrase.noun, "PLURAL": phrase.is_plural}
    d.remark(Message("NEW-THING", DETERMINER=word, **wording))
    with d.new_box("FACT"):
        return await descriptions.introduced(d, phrase.determined("THE", word))


def _is_simple(phrase: NounPhrase) -> bool:
    rest = phrase.modifiers.without(*_PLAIN)
    return not rest or (len(rest) == 1 and phrase.owner.kind == "KNOWN")


async def _found(d: Draft, phrase: NounPhrase) -> _Found:
    if not phrase.modifiers and (x := _only_one(d, phrase)):
        return _Found([x])
    if not _is_simple(phrase):
        return _Found(is_dependent=True) if d.asking == "TRIAL" else await _proved(d, phrase)
    if x := _nth_of_its_kind(d.k, phrase) or _spoken_of(d, phrase):
        return _Found([x])
    if is_variable(phrase.owner.value):
        return _Found(is_dependent=True)
    if things := _likeliest(d, phrase, _stated(d, phrase)):
        return _Found(things)
    return await _proved(d, phrase) if d.k.in_use(phrase.noun) else _Found()


def _only_one(d: Draft, phrase: NounPhrase) -> Node | None:
    """Most often, one fact has the noun, and there is nothing to choose between."""
    facts = d.k.nodes(phrase.head, "CLASS-")
    x = d.k.end(facts[0], "MEMBER") if len(facts) == 1 and facts[0]._believed else None
    is_alone = is_individual(x) and not (d.mentions.fresh or d.k.has(x, "PLURAL"))
    return x if is_alone and not phrase.is_plural and not _spoken_of(d, phrase) else None


def _nth_of_its_kind(k: Knowledge, phrase: NounPhrase) -> Node | None:
    """The second dog."""
    nth = phrase.modifiers.find("NTH")
    if not (nth and isinstance(at := nth.value, int) and at > 0) or phrase.modifiers[1:]:
        return None
    things = k.nodes(phrase.noun, "NOUN-")[at - 1 : at]
    return things[0] if things and not k.belief(ADJ=nth.detail) else None


def _spoken_of(d: Draft, phrase: NounPhrase) -> Node | None:
    """Earlier in this sentence, where it is not yet believed."""
    k, mentions, owner = d.k, d.mentions, phrase.owner.value
    for x in reversed([*[y for y in mentions.in_order if y in mentions.fresh], *d.scope]):
        if (
            type(x) is Node
            and phrase.noun in d.words.classes(noun_of(k, x) or "")
            and k.has(x, "PLURAL") == phrase.is_plural
            and set(phrase.epithets).issubset(k.ends(x, "EPITHET"))
            and (owner is None or _is_said_to_have(k, owner, x))
        ):
            return x
    return None


def _is_said_to_have(k: Knowledge, owner: Term, x: Node) -> bool:
    had = [one for one in k.ends(x, "OBJECT-") if k.words.has(k.end(one, "VERB"), "POSSESSION")]
    owners = [k.end(one, "OF") for one in k.ends(x, "MEMBER-")]
    return owner in owners or any(k.end(one, "AGENT") == owner for one in had)


def _stated(d: Draft, phrase: NounPhrase) -> Iterator[Term]:
    """The things that are believed to fit: those spoken of lately, and then the newest."""
    k, noun, owner, epithets = d.k, phrase.noun, phrase.owner.value, phrase.epithets

    def fitting(x: Term = None) -> Iterator[Term]:
        members = (k.end(fact, "MEMBER") for fact in k.beliefs(CLASS=noun, OF=owner, MEMBER=x))
        things = (y for y in members if y is not None)
        return (y for y in things if all(k.belief(WHICH=y, ADJ=word) for word in epithets))

    if len(newest := list(islice(fitting(), 2))) < 2:
        yield from newest
        return
    for x in (*d.mentions.in_order, *d.mentions.recent):
        if not isinstance(x, (tuple, NounPhrase)):
            yield from islice(fitting(x), 1)
    yield from fitting()


def _likeliest(d: Draft, phrase: NounPhrase, candidates: Iterable[Term]) -> list[Term]:
    """The first two of the phrase's number. A plural may also stand for all the single ones."""
    same: dict[Term, None] = {}
    others: dict[Term, None] = {}
    for x in candidates:
        (same if d.k.has(x, "PLURAL") == phrase.is_plural else others)[x] = None
        if len(same) == 2:
            break
    return list(same or (others if phrase.is_plural else ()))[:2]


async def _proved(d: Draft, phrase: NounPhrase) -> _Found:
    """Put the description as a question, and leave no trace of it."""
    if d.is_fact and not (d.scope or d.k.in_use(phrase.head) or is_anything(phrase.head)):
        return _Found()
    k, trial = d.k, d.fork()
    trial.asking, trial.question.required = "TRIAL", ()
    with k.supposing(), trial.new_box("TEST") as box:
        x = await descriptions.introduced(trial, phrase, "ASKED")
        conditions = [*box.conditions, *trial.question.required]
        question = one(k, existential(k, box.others(x), [], conditions))
        if any(free is not x for free in k.free_variables(question)):
            return _Found(is_dependent=True)
        if not k.mentions(question, x):
            return _Found()
        verdict = k.ask(question)
    fits = [y for answer in reversed(verdict.answers) if is_individual(y := answer.get(x))]
    fits = [y for y in fits if y in k.network]
    recent = [y for y in (*d.mentions.in_order, *d.mentions.recent) if y in fits]
    if things := _likeliest(d, phrase, [*recent, *fits]):
        d.used = trial.used
    return _Found(things, facts_of(verdict))


def _recall_modifiers(d: Draft, x: Node, phrase: NounPhrase, fitting: Sequence[Node]) -> None:
    """The reply keeps the modifiers by which the thing was picked out."""
    k = d.k
    if x not in d.mentions.fresh and not k.has(x, "NAME"):
        adjectives = [k.belief(WHICH=x, ADJ=word) for word in phrase.epithets]
        clauses = [] if _is_simple(phrase) else [one for one in fitting if k.mentions(one, x)]
        clauses = [one for one in clauses if not (k.has(one, "MEMBER") or k.has(one, "ADJ"))]
        d.say_beside([x], [*filter(None, adjectives), *clauses])


def identify(d: Draft, x: Term, phrase: NounPhrase, formula: Formula) -> None:
    """ "The landlord is John" names someone so far unnamed, whose facts pass to John."""
    k = d.k
    is_plain = not phrase.modifiers.without("OF", "SORT", "BEST", "ADJ")
    if not (is_plain and formula) or sum(k.has(fact, "MEMBER") for fact in formula) > 1:
        return
    fitting = _stated(d, phrase.owned_by(k.end(formula[0], "OF")))
    unnamed = next(fitting, x)
    if unnamed == x or k.has(unnamed, "PLURAL") or any(other != unnamed for other in fitting):
        return
    if k.has(unnamed, "NOUN") and (k.has(x, "NAME") or type(x) is not Node):
        for belief in k.retract(k.beliefs_about(unnamed)):
            if not (k.has(belief, "MEMBER") and described_by(k, belief)):
                d.grant(_replaced(k, belief, unnamed, x))
        d.mentions.recent = tuple([y for y in d.mentions.recent if y is not unnamed])


def _replaced(k: Knowledge, belief: Node, old: Term, new: Term) -> Node:
    @stacked
    async def rebuilt(node: Node) -> Node:
        arcs = []
        for label, end in k.arcs(node):
            if end == old:
                end = new
            elif is_molecular(end) and k.mentions(end, old):
                end = await rebuilt(end)
            arcs.append((label, end))
        return k.node(*arcs)

    return finish(rebuilt(belief))
