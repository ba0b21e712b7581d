"""From sentences and verb phrases to formulas."""

from __future__ import annotations

from dataclasses import replace

from gatn.meaning import sources
from gatn.meaning.accounting import check_scope
from gatn.meaning.compose import (
    being,
    descriptions,
    ellipsis,
    generics,
    paraphrases,
    quantifiers,
    sameness,
    scopes,
    verbs,
)
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula, is_compound, is_negation, one
from gatn.meaning.knowledge import is_individual
from gatn.meaning.messages import Refusal
from gatn.meaning.phrases import (
    After,
    Clause,
    Do,
    If,
    Joined,
    Not,
    NounPhrase,
    Phrase,
    Role,
    So,
    Unknown,
    Way,
    first_verb,
    known,
    main_roles,
)
from gatn.meaning.reference import names
from gatn.meaning.stack import stacked
from gatn.meaning.story.states import effect
from gatn.meaning.words import is_anything
from semnet import Node
from semnet.nodes import Term

_DUMMY_IT = "DUMMY IT"


@stacked
async def meaning(d: Draft, sentence: Phrase) -> Formula:
    if isinstance(sentence, So):
        return await _consequence(d, sentence)
    d.use(sentence)
    match sentence:
        case Clause(subject, predicate):
            return await clause(d, subject, predicate)
        case If():
            return await _conditional(d, sentence)
        case Not(part):
            return await scopes.denied(d, meaning(d, part))
        case Unknown():
            return [await _default(d, sentence)]
        case After():
            return await _rule_of_change(d, sentence)
        case Way(verb, wider):
            return [d.proposition(SUBVERB=verb, SUPERVERB=wider)]
        case Joined(connective, (first, *rest)):
            if connective != "AND" and d.is_after_if:
                first = await _with_subject_introduced(d, first)
            return await scopes.connected(d, connective, [first, *rest], lambda s: meaning(d, s))
    raise Refusal("UNFIT", sentence.words)


async def _consequence(d: Draft, sentence: So) -> Formula:
    """It is stored as "because" is. A denial or a rule has no room for a reason."""
    cause, effect = await meaning(d, sentence.cause), await meaning(d, sentence.effect)
    if d.is_fact:
        d.grant(*cause)
    if any(is_compound(d.k, node) for node in effect):
        return effect
    d.use(sentence)
    return [d.proposition(*d.k.arcs(node), BECAUSE=one(d.k, cause)) for node in effect]


async def _conditional(d: Draft, sentence: If) -> Formula:
    """ "A tenant may park if she pays" is about every tenant, and "she" is that tenant."""
    with scopes.new_rule(d) as rule:
        then = sentence.then
        if sentence.is_trailing:
            then = await _with_subject_introduced(d, then)
        d.is_after_if = True
        condition = await meaning(d, sentence.given)
        d.is_after_if = False
        return await rule.concluding(condition, meaning(d, then))


async def _with_subject_introduced(d: Draft, sentence: Phrase) -> Phrase:
    if not isinstance(sentence, Clause):
        return sentence
    subject, predicate = sentence.subject, sentence.predicate
    if subject.kind == "NAME":
        return replace(sentence, subject=known(await names.individual(d, subject)))
    is_vague = d.words.has(subject.determiner, "VAGUE")
    if is_vague or subject.kind not in ("SOME", "BARE", "ANY", "EVERY", "NO"):
        return sentence
    x = await descriptions.introduced(d, generics.as_indefinite(d, subject))
    predicate = Not(predicate) if subject.kind == "NO" else predicate
    return replace(sentence, subject=known(x), predicate=predicate)


async def _default(d: Draft, sentence: Unknown) -> Node:
    if not d.is_after_if:
        raise Refusal("STRAY-DEFAULT", sentence.words)
    denial = one(d.k, await scopes.denied(d, meaning(d, sentence.part)))
    if is_compound(d.k, d.k.end(denial, "ARG") if is_negation(d.k, denial) else denial):
        raise Refusal("COMPOUND-DEFAULT", sentence.words)
    return d.k.node(PRESUMED=denial)


async def _rule_of_change(d: Draft, sentence: After) -> Formula:
    """It concludes that a state BEGINS or CEASES, from an event that is HAPPENING."""
    event, roles = sentence.event, main_roles(sentence.event)
    if not (isinstance(event, Clause) and isinstance(event.predicate, Do)):
        raise Refusal("NO-EVENT", [at + 1 for at in sentence.words])
    passed_over = roles.only("WHILE", "TENSE") if roles.has("VERB") else roles.only("WHILE")
    d.use(*passed_over)
    happening = roles.minus(*passed_over).plus(Role("HAPPENING", True))

    async def effects() -> Formula:
        return [effect(d.k, state) for state in await meaning(d, sentence.result)]

    with scopes.new_rule(d) as rule:
        verb = replace(event.predicate, roles=happening)
        condition = await meaning(d, replace(event, predicate=verb))
        if meanwhile := roles.phrase("WHILE").clause:
            condition += await meaning(d, meanwhile)
        return await rule.concluding(condition, effects())


async def clause(d: Draft, subject: NounPhrase, predicate: Phrase) -> Formula:
    if subject.kind == "THERE":
        d.use(subject)
        return await _existence(d, predicate)
    if subject.head == "it" and _needs_no_subject(d, predicate):
        d.use(subject)
        it = d.k.newest(_DUMMY_IT, "KEY-") or d.k.individual(NAME="it", KEY=_DUMMY_IT)
        return await predication(d, it, predicate)
    if subject.kind == "NO" and paraphrases.has_must(predicate):
        return await quantifiers.saying(d, subject, lambda x: _forbidden(d, x, predicate))
    if subject.kind == "AND":
        d.partners = subject
        if mutual := paraphrases.as_mutual(d, subject, predicate):
            if d.is_fact and isinstance(predicate, Do):
                await scopes.take_for_granted(d, clause(d, subject, mutual))
            else:
                predicate = mutual
    elif turned := await paraphrases.turned_round(d, subject, predicate):
        return await clause(d, turned.subject, turned.predicate)
    subject = generics.generalised(d, names.as_term(d, subject), predicate)
    return await quantifiers.saying(d, subject, lambda x: predication(d, x, predicate))


def _needs_no_subject(d: Draft, predicate: Phrase) -> bool:
    """It rains. It is illegal to park here."""
    roles = first_verb(predicate).roles
    is_extraposed = roles.has("ADJ") and roles.has("INFINITIVE", "THAT")
    return is_extraposed or d.words.has(roles.word("VERB"), "WEATHER")


@stacked
async def predication(d: Draft, x: Term, predicate: Phrase) -> Formula:
    """What a verb phrase says of its subject."""
    d.use(predicate)
    if isinstance(predicate, Not):
        check_scope(d, predicate)
    outer, d.subject = d.subject, x
    match predicate:
        case Do():
            formula = await _doing_or_being(d, x, predicate)
        case Not(part, False) if paraphrases.has_must(part):
            formula = await scopes.denied(d, _forbidden(d, x, part))
        case Not(part, is_change):
            if d.is_fact:
                await _grant_reason(d, x, part)
            formula = await scopes.denied(d, predication(d, x, part))
            d.ended = (*formula, *d.ended) if is_change else d.ended
        case Joined(connective, parts):
            formula = await scopes.connected(d, connective, parts, lambda p: predication(d, x, p))
        case _:
            raise Refusal("UNFIT", predicate.words)
    d.subject = outer
    return formula


async def _doing_or_being(d: Draft, x: Term, verb: Do) -> Formula:
    verb = _timeless(d, _without_floating(d, x, verb))
    if verb.label == "SAME":
        return await ellipsis.doing_the_same(d, x, verb)
    if verb.roles.has("INFINITIVE") and (modal := paraphrases.as_modal(d, verb)):
        return await predication(d, x, modal)
    if shared := sameness.shared_role(d, verb):
        return await sameness.sharing(d, x, verb, shared)
    verb = ellipsis.with_noun_for_one(d, verb)
    # The tense chooses the frame, even where that has no arc for it.
    d.use(*verb.roles.only("TENSE"))
    # A clause inside it may echo it, and so may the next sentence.
    latest = verb if d.relatum is None else d.predicate
    d.predicate = None if d.is_echo else latest
    if verb.label == "BE":
        formula = await being.being(d, x, verb.roles)
    else:
        formula = await verbs.doing(d, x, verb.label, verb.roles)
    d.predicate, d.is_echo = latest, False
    return formula


def _timeless(d: Draft, verb: Do) -> Do:
    """A source has no tense for "be" or "have": who was a painter is one of its painters."""
    roles = verb.roles
    word = "be" if verb.label == "BE" else roles.word("VERB")
    if not (d.asking and word in ("be", "have") and roles.word("TENSE") == "past"):
        return verb
    is_told = d.k.frames.is_known((("VERB", word), ("TENSE", "past")))
    if is_told or not sources.speaks_of_listed(d, d.utterance):
        return verb
    return replace(verb, roles=roles.replacing("TENSE", "present"))


def _without_floating(d: Draft, x: Term, verb: Do) -> Do:
    """ "Ann and Bob each paid" is what "and" means anyway. A group is not taken apart so."""
    if (floating := verb.roles.find("FLOATING")) is None:
        return verb
    if not (floating.value == "each" and is_individual(x) and d.k.has(x, "PLURAL")):
        d.use(floating)
    return replace(verb, roles=verb.roles.minus(floating))


async def _grant_reason(d: Draft, x: Term, predicate: Phrase) -> None:
    """ "Leo did not train because he was ill" says that he was ill, and did not train."""
    if isinstance(predicate, Do) and (reason := predicate.roles.phrase("BECAUSE").clause):
        deed = replace(predicate, roles=predicate.roles.without("BECAUSE"))
        both = Joined("AND", (reason, Clause(known(x), Not(deed))))
        await scopes.take_for_granted(d, meaning(d, both))


async def _forbidden(d: Draft, x: Term, predicate: Phrase) -> Formula:
    """What is denied in "Tom must not smoke" and "Nobody must smoke". FORBIDS keeps the wording."""
    permission = await predication(d, x, paraphrases.with_modal(d, predicate, "may"))
    parts = list(permission)
    for node in parts:
        parts += d.k.nodes(node, "ARG")
        if d.k.has(node, "MODAL"):
            d.k.node(FORBIDS=node)
    return permission


@stacked
async def _existence(d: Draft, predicate: Phrase) -> Formula:
    """There is ..."""
    d.use(predicate)
    if isinstance(predicate, Not):
        return await scopes.denied(d, _existence(d, predicate.part))
    if isinstance(predicate, Joined):
        parts = predicate.parts
        return await scopes.connected(d, predicate.connective, parts, lambda p: _existence(d, p))
    roles = first_verb(predicate).roles
    thing, rest = roles.phrase("IS"), roles.without("IS")
    d.use(*roles.only("IS", "TENSE"))
    is_all = len(rest) == 1 and rest.has("TENSE") and (d.asking or rest.is_plain_present)

    async def exists(x: Term) -> Formula:
        if not is_all:
            return await being.being(d, x, rest)
        if thing.kind == "WH":
            return await descriptions.class_formula(d, x, thing)
        if is_anything(thing.head) and d.box.conditions:
            return d.box.conditions[:1]
        return descriptions.own_fact(d, x)

    said = replace(thing, kind="NONE") if thing.kind == "NO" else thing
    return await quantifiers.saying(d, said, exists)
