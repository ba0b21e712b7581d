"""What a noun and its modifiers say of a thing."""

from __future__ import annotations

from dataclasses import replace

from gatn.meaning import sources
from gatn.meaning.compose import being, clauses, quantifiers, verbs
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula, existential, negation, one_among
from gatn.meaning.knowledge import Arc
from gatn.meaning.phrases import NO_ROLES, PRESENT, NounPhrase, Phrase, Role, Roles
from gatn.meaning.reference import names, pronouns
from gatn.meaning.reference.bearers import bearers
from semnet import Node
from semnet.nodes import Term


def new_thing(d: Draft, phrase: NounPhrase, force: str | None = None) -> Node:
    """An individual or a variable, with arcs that say how it was introduced, so it can be said."""
    d.use(phrase)
    noun = phrase.noun or None
    arcs: list[Arc] = [
        ("DET", phrase.determiner or None),
        ("EPITHET", phrase.epithets),
        ("AMOUNT", phrase.size),
        ("PLURAL", phrase.is_plural),
        ("PERSON", phrase.modifiers.has("WHO")),
    ]
    if d.is_fact and not force:
        x = d.k.individual(("NOUN", noun), *arcs)
        d.mentions.fresh = (x, *d.mentions.fresh)
        return d.mentions.note(x)
    x = d.k.variable(("SORT", noun), ("FORCE", force), *arcs)
    if d.letters is not None and (letter := phrase.modifiers.find("LETTER")):
        d.letters.setdefault(str(letter.value), x)
        d.use(letter)
    d.box.variables.append(x)
    d.scope += (x,)
    return x


def something(d: Draft) -> Node:
    return new_thing(d, NounPhrase("SOME", head="thing", determiner="something"))


async def introduced(d: Draft, phrase: NounPhrase, force: str | None = None) -> Node:
    x = new_thing(d, phrase, force)
    d.restrict(x, await class_formula(d, x, phrase))
    d.restrict(x, _size_formula(d, x, phrase, force))
    d.restrict(x, await modifier_formula(d, x, phrase))
    return x


async def described(d: Draft, x: Term, phrase: NounPhrase) -> Formula:
    return await class_formula(d, x, phrase) + await modifier_formula(d, x, phrase)


def own_fact(d: Draft, x: Term) -> Formula:
    """The proposition that introduced a thing: all that "there is a dog" says."""
    asked = d.k.nodes(x, "MEMBER-") if x in d.question.wanted else []
    own = [one for one in (*d.box.conditions, *d.granted, *asked) if d.k.end(one, "MEMBER") == x]
    return own[:1] or [d.proposition(AGENT=x, TENSE="present", VERB="be")]


# The things that a question asks for


async def open_thing(d: Draft, phrase: NounPhrase) -> Node:
    """A variable that the whole question leaves free."""
    whole = phrase.owner
    if phrase.head in ("thing", "one") and whole.kind in ("THE", "BARE") and whole.is_plural:
        d.use(phrase, of := phrase.modifiers.find("OF"))  # which of our lamps
        modifiers = (*whole.modifiers, *phrase.modifiers.minus(of))
        phrase = whole.determined("WH", phrase.determiner).modified(*modifiers)
    is_amount = phrase.determiner == "what" and d.words.has(phrase.head, "QUANTITY")
    is_whole = d.words.is_whole(phrase) and not _asks_for_listed_people(d, phrase)
    if is_whole or (is_amount and not d.k.in_use(phrase.head)):
        phrase = replace(phrase, head="thing")  # At what temperature ...?
    with d.new_box("TEST") as box:
        x = await introduced(d, phrase, "ASKED")
        d.question.required += tuple(existential(d.k, box.others(x), [], box.conditions))
    return x


def _asks_for_listed_people(d: Draft, phrase: NounPhrase) -> bool:
    """ "Which people" is no mere "who", where a source says who is a person."""
    is_noun = phrase.head == "person" and not d.words.is_someone(phrase.determiner)
    return is_noun and sources.is_listed(d, "person")


async def wanted_thing(d: Draft, phrase: NounPhrase) -> Node:
    x = await open_thing(d, phrase)
    d.question.wanted += (x,)
    d.scope += (x,)
    return x


def wanted_word(d: Draft, phrase: NounPhrase) -> Node:
    """A variable for a noun or an adjective: "What is she?", "What colour is it?" """
    d.use(phrase)
    values = d.words.feature(phrase.head, "VALUES")
    x = d.k.variable(("DET", phrase.determiner), ("FORCE", "CLASS"), ("ONE-OF", values))
    d.question.wanted += (x,)
    return x


# The noun


async def class_formula(
    d: Draft, x: Term, phrase: NounPhrase, roles: Roles | None = None
) -> Formula:
    """`roles` are the rest of a predicate, if the phrase is one."""
    d.use(phrase)
    if owner := phrase.modifiers.find("OF"):
        d.use(owner)
        possessor = pronouns.as_possessor(names.as_term(d, phrase.owner, is_owner=True))
        return await quantifiers.saying(d, possessor, lambda y: _member(d, x, phrase, roles, y))
    d.use(*phrase.modifiers.only("SORT", "BEST"))
    if phrase.noun == "thing" and not roles:  # Everything is a thing.
        return []
    if phrase.noun == "person" and not (d.is_asserting or roles):
        # Nobody says "Anne is a person", so a condition presumes it.
        is_the_point = roles is not None and not phrase.modifiers
        is_noun = phrase.is_plural or (
            phrase.kind in ("WH", "THE") and d.attempt != sources.AS_TOLD
        )
        if not (is_the_point or (is_noun and sources.is_listed(d, "person"))):
            return [d.k.node(PRESUMED=d.k.node(MEMBER=x, CLASS="person"))]
    return await _member(d, x, phrase, roles, None)


async def _member(
    d: Draft, x: Term, phrase: NounPhrase, roles: Roles | None, owner: Term
) -> Formula:
    k, noun, is_the = d.k, phrase.noun, roles is not None and phrase.kind == "THE"
    d.use(*phrase.modifiers.only("SORT", "BEST"))
    arcs: list[Arc] = [("MEMBER", x), ("CLASS", d.words.classes(noun)), ("OF", owner)]
    arcs.append(("DEFINITE", is_the and d.is_asserting))
    formula = await verbs.filled(d, arcs, roles or NO_ROLES)
    if is_the:
        d.showing(("DEFINITE", "T"), formula)
    if owner is None:
        return formula
    is_portion = d.words.has(noun, "MEASURE") or d.words.has(noun, "PORTION")
    if d.is_fact and is_portion and (stuff := k.end(owner, "NOUN")) and not k.has(owner, "PLURAL"):
        # Two cups of flour are flour.
        d.grant(k.node(MEMBER=x, CLASS=d.words.classes(stuff), IMPLIED=True))
    is_said = any(one.detail == "SAID" for one in phrase.modifiers.only("OF"))
    is_relation = d.words.has(d.words.head_word(noun), "RELATION")
    if d.is_asserting and type(x) is Node and not (is_said or is_relation):
        # Mary's dog is one that Mary has, though the sentence only implies it.
        return [*formula, k.node(AGENT=owner, TENSE="present", VERB="have", OBJECT=x, IMPLIED=True)]
    return formula


def _size_formula(d: Draft, x: Node, phrase: NounPhrase, force: str | None) -> Formula:
    word, size = phrase.determiner, phrase.size
    bound, vague = d.words.feature(word, "AS"), d.words.feature(word, "VAGUE")
    if force == "NO" and size is not None:
        return [d.k.node(("GROUP", x), ("ABOVE" if bound == "MOST" else "LEAST", size))]
    if size is not None and (vague or not force):
        return [d.k.node(("GROUP", x), (bound or "SIZE", size))]
    if not vague:
        return []
    # Most tall men need not be most men, but several are several.
    among = " ".join([*phrase.epithets, phrase.noun]) if d.words.has(word, "SHARE") else None
    return [d.proposition(GROUP=x, QUANTITY=vague if force == "NO" else word, AMONG=among)]


# The modifiers


async def modifier_formula(d: Draft, x: Term, phrase: NounPhrase) -> Formula:
    """All but those that are part of the noun, and the owner."""
    formula: Formula = []
    owner = phrase.modifiers.find("OF")
    for modifier in phrase.modifiers:
        if modifier is not owner and (found := await _modifier(d, x, phrase, modifier)) is not None:
            d.use(modifier)
            formula += found
    return formula


async def _modifier(d: Draft, x: Term, phrase: NounPhrase, modifier: Role) -> Formula | None:
    label, value, detail, _ = modifier
    k, has_subject = d.k, type(d.subject) is Node and d.subject != x
    is_other = (label, value, detail) == ("ADJ", "other", "") and phrase.kind != "THE"
    if is_other and has_subject and not d.is_asserting:
        return negation(k, [k.node(EQUAL=x, TO=d.subject)])
    match label, value:
        case "ADJ", _:
            return [d.proposition(WHICH=x, DEGREE=detail or None, ADJ=value)]
        case "NTH" | "MOST", _:
            return [d.proposition(WHICH=x, ADJ=detail or str(value).lower())]
        case "EPITHET", _:  # It is only said back.
            return []
        case "WHO" | "THAT", Phrase() as sentence:
            return await _relative(d, x, sentence)
        case "IS", _:
            return await being.being(d, x, Roles((PRESENT, modifier)))
        case "OF", _:  # Mary's book of poems
            return await being.being(
                d, x, Roles((PRESENT, Role("RELATION", "of"), Role("GROUND", value)))
            )
        case "ELSE", _:
            others = pronouns.others(d, phrase.head)
            return [no for y in others for no in negation(k, [k.node(EQUAL=x, TO=y)])] or None
        case "CALLED", NounPhrase() as name:
            d.use(name)
            return one_among(k, x, bearers(k, name.key))
        case "AMONG", tuple() as things:
            d.question.is_elaborate = True
            return one_among(k, x, things)
        case "CHOICE", NounPhrase() as choices:  # Who is older, Ann or Bob?
            d.question.is_elaborate = True
            return one_among(k, x, await quantifiers.referents(d, choices))
    return None


async def _relative(d: Draft, x: Term, sentence: Phrase) -> Formula:
    outer, d.relatum, d.subject = (d.relatum, d.subject), x, None
    formula = await clauses.meaning(d, sentence)
    d.relatum, d.subject = outer
    return formula
