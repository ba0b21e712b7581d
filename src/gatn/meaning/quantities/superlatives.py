"""Descriptions of things that can be listed. Plural or not, one stands for any that fit; and those
that fit a superlative are found by a question of their own."""

from __future__ import annotations

from dataclasses import replace

from gatn.meaning.compose import descriptions, having, verbs
from gatn.meaning.draft import Draft, Ranking
from gatn.meaning.formulas import Formula
from gatn.meaning.phrases import (
    GAP,
    Clause,
    Do,
    NounPhrase,
    Phrase,
    Role,
    Roles,
    asked_for,
    be,
    first_verb,
    known,
    main_roles,
    nominal_of,
)
from gatn.meaning.quantities.ranking import best_of
from gatn.meaning.reference import names
from gatn.meaning.reference.bearers import bearers
from gatn.meaning.things import is_attribute
from semnet import Node
from semnet.nodes import Term

#: The attempt in which "highest point" is one noun, a property's, and no superlative.
WHOLE_PHRASE = "WHOLE-PHRASE"


async def listed_thing(d: Draft, phrase: NounPhrase) -> Node:
    is_most = phrase.modifiers.has("MOST") or phrase.determiner == "most"
    if d.question.ranking is True and is_most:
        return await _ranking_thing(d, phrase)
    if is_ranked(d, phrase):
        return names.any_of(d, await ranked_things(d, phrase))
    d.question.is_elaborate |= phrase.kind in ("THE", "EVERY")
    return await descriptions.introduced(d, replace(phrase, kind="SOME", size=None))


async def having_listed(d: Draft, x: Term, phrase: NounPhrase, roles: Roles) -> Formula:
    """In "the state with the largest area in Europe", it is the state that is in Europe."""
    relatives = phrase.modifiers.only("THAT")
    owners = [one for one in relatives if not main_roles(one.value).has("IS", "THAN")]
    if not is_attribute(d.k, _with_superlative_apart(d, phrase).head):
        owners = []
    thing = as_listed(d, phrase.modified(*phrase.modifiers.minus(*owners)))
    is_relation = d.words.has(thing.head, "RELATION") and not thing.owner
    if is_relation := is_relation and not roles.without(*having.CORE):
        d.use(*roles)
        thing = having.as_owned(thing, x)
    is_ranking = d.question.ranking is True and thing.modifiers.has("BEST")
    y = await (_ranking_thing if is_ranking else listed_thing)(d, thing)
    if is_relation:
        formula = descriptions.own_fact(d, y)
    else:
        formula = await verbs.filled(d, [("AGENT", x)], roles.replacing("OBJECT", known(y)))
    return formula + await descriptions.modifier_formula(d, x, phrase.modified(*owners))


# Ranking


def is_ranked(d: Draft, phrase: NounPhrase) -> bool:
    clauses = [one.value for one in phrase.modifiers if isinstance(one.value, Clause)]
    ranking = [one for one in clauses if one.subject.kind == "GAP" and _ranks(d, one.predicate)]
    ranking += [one for one in clauses if one.subject.modifiers.has("MOST")]
    return bool(ranking) or phrase.modifiers.has("BEST")


def _ranks(d: Draft, predicate: Phrase) -> bool:
    """Whether a verb phrase picks out a best subject, as "borders the most states" does."""
    if not isinstance(predicate, Do):
        return False
    has = d.words.has(predicate.roles.word("VERB"), "POSSESSION")
    return any(
        _with_superlative_apart(d, one).modifiers.has("MOST")
        or one.determiner == "most"
        or (has and _with_superlative_apart(d, one).modifiers.has("BEST"))
        for part in predicate.inside
        for one in (part, predicate.roles.phrase("IS").owner)  # is the author of the most books
        if isinstance(one, NounPhrase) and one.kind in ("THE", "BARE", "SOME")
    )


async def ranked_things(d: Draft, phrase: NounPhrase) -> list[Node]:
    question, best = d.question, phrase.modifiers.find("BEST")
    outer, pool = question.ranking, d.pool
    question.is_elaborate = question.is_summary = True
    question.ranking = best is None
    d.use(by := phrase.modifiers.find("BY"))
    if d.is_sketch:
        found = [await descriptions.introduced(d, _with_ranking_as_said(phrase))]
        question.ranked += ((found[0], best.detail),) if best else ()
    else:
        with d.new_box("TEST") as box:
            x = await descriptions.introduced(d, _with_ranking_as_said(phrase), "ASKED")
            how = Ranking(x, best.detail) if best else question.ranking
            found = best_of(d, box, x, how, by and str(by.value)) if type(how) is Ranking else []
        d.pool = pool
    question.ranking = outer
    return found


async def _ranking_thing(d: Draft, phrase: NounPhrase) -> Node:
    """The object of a ranking verb phrase ranges over all its kind."""
    best, is_fewest = phrase.modifiers.find("BEST"), phrase.modifiers.says("MOST", "FEWEST")
    d.question.ranking = False
    any_one = replace(_with_ranking_as_said(phrase), kind="SOME", determiner="the", size=None)
    x = await descriptions.introduced(d, any_one)
    if best:
        d.question.ranking = Ranking(x, best.detail)
    elif is_attribute(d.k, phrase.head):
        d.question.ranking = Ranking(x, "small" if is_fewest else "big")
    else:
        d.question.ranking = Ranking(x, None, is_fewest)
    return x


def _with_ranking_as_said(phrase: NounPhrase) -> NounPhrase:
    """The phrase for all the candidates, where a superlative is only a word to say back."""
    said = phrase.modifiers.only("BEST", "MOST")
    epithets = [Role("EPITHET", str(one.value).lower(), words=one.words) for one in said]
    return phrase.modified(*epithets, *phrase.modifiers.minus(*said))


# Paraphrases


def as_superlative_question(d: Draft, sentence: Phrase, can_list: bool) -> Phrase:
    """ "Which state has the most rivers?" asks for the state that has; so does "is the largest"."""
    if not isinstance(sentence, Clause):
        return sentence
    subject, predicate = sentence.subject, sentence.predicate
    if subject.owner.modifiers.has("MOST") and nominal_of(predicate).kind == "WH":
        verb = first_verb(predicate)  # Who is the author of the most books?
        subject, predicate = (
            nominal_of(verb),
            replace(verb, roles=verb.roles.replacing("IS", subject)),
        )
    if subject.kind == "WH" and can_list and _ranks(d, predicate):
        asked, more = subject, Roles([Role("THAT", Clause(GAP, predicate))])
    elif subject.modifiers.has("MOST") and can_list and (role := _asked_role(predicate)):
        # In which town were the most painters born?
        verb = first_verb(predicate)
        about = replace(verb, roles=verb.roles.replacing(role.label, GAP))
        asked, more = verb.roles.phrase(role.label), Roles([Role("THAT", Clause(subject, about))])
    elif (asked := nominal_of(predicate)).kind == "WH" and isinstance(predicate, Do):
        if subject.head not in ("thing", "one") or not subject.modifiers.has("BEST"):
            return sentence
        d.use(subject, predicate, *predicate.roles.only("TENSE", "IS"))
        more = subject.modifiers
    else:
        return sentence
    best = replace(asked, kind="THE", number="SING", determiner="the")
    described = be(Role("IS", best.modified(*asked.modifiers, *more)))
    return Clause(asked_for("what"), described, words=sentence.words)


def _asked_role(predicate: Phrase) -> Role | None:
    roles = predicate.roles if isinstance(predicate, Do) else Roles()
    return next((one for one in roles if roles.phrase(one.label).kind == "WH"), None)


def as_listed(d: Draft, phrase: NounPhrase) -> NounPhrase:
    """The same description in the form that can be ranked, or that a source's frames have."""
    while (simpler := _simpler(d, phrase)) is not None:
        phrase = simpler
    return phrase


def _simpler(d: Draft, phrase: NounPhrase) -> NounPhrase | None:
    head, modifiers, whole = phrase.head, phrase.modifiers, phrase.owner
    best, owner = modifiers.find("BEST"), modifiers.find("OF")
    is_part = (head in ("thing", "one") and best) or head == "name"
    if is_part and whole.head and whole.kind not in ("NAME", "PRONOUN", "LETTER"):
        # the largest of the states, the names of the states
        d.use(phrase, owner)
        return whole.modified(*modifiers.minus(owner), *whole.modifiers)
    if head == "number" and best and whole.is_description:  # the highest number of people
        d.use(phrase, owner, best)
        most = Role("MOST", "FEWEST" if d.words.is_lesser(best.detail) else "MOST")
        rest = modifiers.minus(owner, best)
        return whole.determined("THE", "the").modified(*whole.modifiers, *rest, most)
    for place in modifiers.only("THAT"):
        if not (ground := main_roles(place.value).phrase("GROUND")):
            continue
        if best and ground.kind == "BARE" and is_attribute(d.k, ground.head):
            _use_place(d, place)  # the largest city by population
            return phrase.modified(
                *modifiers.minus(place), Role("BY", ground.head, "", ground.words)
            )
        is_for = main_roles(place.value).word("RELATION") == "for" and d.words.has(head, "RELATION")
        if not whole and (is_for or is_attribute(d.k, head)):
            _use_place(d, place)  # the population in Boston, the symbol for gold
            return phrase.modified(Role("OF", ground), *modifiers.minus(place))
    if (nth := modifiers.find("NTH")) and (things := bearers(d.k, f"{head.upper()} {nth.value}")):
        among = Role("AMONG", tuple(things), words=nth.words)  # The third floor is floor 3.
        return phrase.modified(among, *modifiers.minus(nth))
    if head == "one" and best:
        return replace(phrase, head="thing")
    apart = _with_superlative_apart(d, phrase)
    return apart if apart is not phrase else _in_apposition(d, phrase)


def _use_place(d: Draft, place: Role) -> None:
    if isinstance(clause := place.value, Clause):
        roles = main_roles(clause).only("TENSE", "RELATION", "GROUND")
        d.use(place, clause, clause.subject, clause.predicate, *roles)


def _with_superlative_apart(d: Draft, phrase: NounPhrase) -> NounPhrase:
    best = phrase.modifiers.find("BEST")
    is_with_most = best and str(best.value).startswith("most ") and phrase.is_plural
    if best and is_with_most and not d.words.measures(best.detail):  # the most female pilots
        parts = Role("MOST", "MOST", words=best.words), Role("ADJ", best.detail)
        return phrase.modified(*parts, *phrase.modifiers.minus(best))
    word, _, noun = phrase.head.partition(" ")
    is_superlative = noun and d.words.feature(word, "DEGREE") == "SUPERLATIVE"
    if not is_superlative or phrase.is_plural or not d.k.in_use(noun) or d.attempt == WHOLE_PHRASE:
        return phrase
    d.question.otherwise = WHOLE_PHRASE
    best = Role("BEST", word, d.words.positive(word))
    return replace(phrase, head=noun).modified(best, *phrase.modifiers)


def _in_apposition(d: Draft, phrase: NounPhrase) -> NounPhrase | None:
    """ "The state of Texas" is Texas, and "a river called Colorado" has that name."""
    modifiers = phrase.modifiers
    is_relation = d.words.has(phrase.head, "RELATION") or modifiers.has("BEST")
    is_relation = is_relation or d.k.frames.is_matched((("CLASS", phrase.head), ("OF", None)))
    may_be_of = phrase.number == "SING" and not is_relation
    link = modifiers.find("CALLED") or (modifiers.find("OF") if may_be_of else None)
    if not (link and isinstance(name := link.value, NounPhrase) and name.kind == "NAME"):
        return None
    things = [x for x in bearers(d.k, name.key) if d.k.follows(MEMBER=x, CLASS=phrase.head)]
    among = Role("AMONG", tuple(things), words=link.words + name.words)
    return phrase.modified(among, *name.modifiers, *modifiers.minus(link)) if things else None
