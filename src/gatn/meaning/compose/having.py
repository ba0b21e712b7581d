"""Having a dog makes it one's dog, and to have a salary of 500 is for it to be 500."""

from __future__ import annotations

from dataclasses import replace

from gatn.meaning import sources
from gatn.meaning.compose import being, clauses, descriptions, quantifiers, scopes, verbs
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula, one_among
from gatn.meaning.phrases import GAP, Clause, NounPhrase, Role, Roles, be, known, main_roles
from gatn.meaning.quantities import measures, superlatives
from gatn.meaning.reference import names
from gatn.meaning.reference.bearers import with_text_in_name
from gatn.meaning.words import is_anything
from semnet.nodes import Term

#: The roles that every sentence with "have" has.
CORE = ("TENSE", "VERB", "OBJECT")
_LIMITS = {"OVER": "more than", "ABOVE": "more than", "UNDER": "less than", "BELOW": "less than"}


async def having(d: Draft, x: Term, label: str, roles: Roles) -> Formula:
    thing = roles.phrase("OBJECT")
    if roles.is_plain_present and (sentence := _as_attribute(d, x, roles)):
        d.use(*roles.only(*CORE))
        d.question.is_elaborate |= d.asking == "WH" and sources.is_listed(d, thing.head)
        return await clauses.meaning(d, sentence)
    if (text := _part_of_name(d, roles)) is not None:
        d.use(*roles, thing, own := roles.phrase("IN"), own.owner, own.modifiers.find("OF"))
        d.question.is_elaborate = True
        return one_among(d.k, x, with_text_in_name(d.k, text))
    if d.asking and (held := _as_own_parts(d, x, roles)):
        d.question.is_elaborate |= d.asking == "WH"
        return [node for clause in held for node in await clauses.meaning(d, clause)]
    if compared := _with_object_compared(d, roles):
        return await verbs.doing(d, x, label, compared)
    if noun := measures.number_property(d, thing):
        return await measures.having_a_number(d, x, noun, roles)
    if thing.kind in ("THE", "BARE", "SOME") and sources.speaks_of_listed(d, thing):
        return await superlatives.having_listed(d, x, thing, roles)
    is_plain = label == "AGENT" and roles.is_plain_present
    if is_plain and thing.kind == "NAME" and thing.modifiers.has("IS"):  # has a dog called Rex
        d.use(*roles.only(*CORE), thing.modifiers.find("IS"))
        own = thing.modifiers.phrase("IS").determined("THE", "the").owned_by(x)
        y = await names.individual(d, thing.modified(*thing.modifiers.without("IS")))
        return await being.being(d, y, be(Role("IS", own)).roles)
    if thing.kind == "AND":
        d.use(thing)
        each = [roles.replacing("OBJECT", part) for part in thing.parts]
        return await scopes.connected(d, "AND", each, lambda one: verbs.doing(d, x, label, one))
    is_indefinite = thing.kind in ("SOME", "BARE", "ANY", "NO", "WH", "COUNT")
    is_anyones = is_indefinite and not (thing.owner or is_anything(thing.head))
    if is_plain and is_anyones and d.box.purpose != "THOUGHT":
        return await _having_own(d, x, thing, roles)
    return await verbs.filled(d, [(label, x)], verbs.as_stored(d, roles))


def as_owned(thing: NounPhrase, owner: Term) -> NounPhrase:
    """SAID: the sentence says that the owner has it, so that need not be implied as well."""
    return thing.modified(Role("OF", known(owner), "SAID"), *thing.modifiers)


async def _having_own(d: Draft, x: Term, thing: NounPhrase, roles: Roles) -> Formula:
    """To have a sister is only for someone to be one's sister."""

    async def own_fact(y: Term) -> Formula:
        return descriptions.own_fact(d, y)

    if d.is_fact:
        d.may_repeat = thing.determiner != "another"
    is_relation = d.words.has(d.words.head_word(thing.head), "RELATION")
    if is_relation and not roles.without(*CORE, "SEQUENCE"):
        d.use(*roles)
        return await quantifiers.saying(d, as_owned(thing, x), own_fact)
    if d.is_asserting and thing.kind != "NO":
        roles = roles.replacing("OBJECT", as_owned(thing, x))
    return await verbs.filled(d, [("AGENT", x)], roles)


def _as_attribute(d: Draft, x: Term, roles: Roles) -> Clause | None:
    """To have a salary of 500, or a higher one than Tom, is for one's salary to be so."""
    thing, more = roles.phrase("OBJECT"), roles.without(*CORE)
    # with freight over 50; with the number 7
    is_bare = d.asking and thing.kind in ("BARE", "THE") and not thing.is_plural
    if thing.determiner != "a" and not is_bare:
        return None

    def own(owner: NounPhrase, modifiers: Roles) -> NounPhrase:
        described = thing.determined("THE", "the")
        return described.modified(Role("OF", owner), *modifiers)

    def saying(modifiers: Roles, *predicate: Role) -> Clause:
        d.use(*thing.modifiers.minus(*modifiers), *more)
        return Clause(own(known(x), modifiers), be(*predicate))

    other, modifiers = more.phrase("THAN"), thing.modifiers
    if not more:
        value = _value(d, modifiers[-1]) if modifiers else None
        return saying(Roles(modifiers[:-1]), value) if value else None
    if not other:
        limit = _limit(d, more[0].label, more.phrase(more[0].label)) if len(more) == 1 else None
        return saying(modifiers, limit) if limit else None
    comparatives = [one for one in modifiers.only("ADJ") if _is_comparative(d, one.value)][:1]
    word = str(comparatives[0].value) if comparatives else more.word("MANNER")
    if not word or len(more) > (1 if comparatives else 2):
        return None
    rest, adjective = modifiers.minus(*comparatives), d.words.positive(word)
    if other.kind == "VALUE" and _is_quantity(d, other):
        bound = "less than" if d.words.is_lesser(adjective) else "more than"
        return saying(rest, Role("IS", replace(other, determiner=bound)))
    if not (_is_quantity(d, other) or other.head == thing.head):
        if not comparatives:
            return None
        other = own(other, rest)
    return saying(rest, Role("EXCEEDING", adjective), Role("THAN", other))


def _part_of_name(d: Draft, roles: Roles) -> str | None:
    """The "oak" of "have oak in their name". A service's names are not all at hand."""
    thing, own = roles.phrase("OBJECT"), roles.phrase("IN")
    is_own = own.kind == "THE" and own.owner.kind in ("PRONOUN", "ABSENT")
    is_so = is_own and own.head in ("name", "title", "label") and len(roles) == len(CORE) + 1
    if not (is_so and d.asking == "WH" and sources.is_listed_thing(d, d.subject)) or d.k.is_remote:
        return None
    is_word = thing.kind in ("NAME", "BARE", "VALUE") and not (thing.modifiers or thing.is_plural)
    return (thing.head or str(thing.value)).strip('"') if is_word else None


def _as_own_parts(d: Draft, x: Term, roles: Roles) -> list[Clause]:
    """To have Oslo as one's capital, or Place in one's range, is for that to be one's range.

    In "A as its X and B as its Y", the grammar has taken "its X and B" for one phrase.
    """
    more = roles.without(*CORE)
    phrases = [one.value for one in more.only("AS", "IN") if isinstance(one.value, NounPhrase)]
    said = [roles.phrase("OBJECT")]
    said += [part for one in phrases for part in (one.parts if one.kind == "AND" else [one])]
    pairs = list(zip(said[::2], said[1::2], strict=False))
    is_paired = len(said) == 2 * len(more) == 2 * len(phrases)
    if not (
        is_paired and all((one.kind, own.owner.kind) == ("NAME", "PRONOUN") for one, own in pairs)
    ):
        return []
    d.use(*roles, *phrases, *[own.owner for _, own in pairs])
    return [
        Clause(one, be(Role("IS", own.owned_by(x).determined("SOME", "a")))) for one, own in pairs
    ]


def _value(d: Draft, modifier: Role) -> Role | None:
    """... of 5 miles, ... above 8"""
    if modifier.label == "OF" and isinstance(amount := modifier.value, NounPhrase):
        return Role("IS", amount) if _is_quantity(d, amount) else None
    roles = main_roles(modifier.value)
    if modifier.label != "THAT" or not _is_quantity(d, roles.phrase("IS")):
        return None
    if isinstance(clause := modifier.value, Clause):
        d.use(clause, clause.subject, clause.predicate, *roles.only("TENSE"))
    return roles.find("IS")


def _limit(d: Draft, label: str, amount: NounPhrase) -> Role | None:
    if label in _LIMITS and _is_quantity(d, amount) and not amount.determiner:
        return Role("IS", replace(amount, determiner=_LIMITS[label]))
    return None


def _with_object_compared(d: Draft, roles: Roles) -> Roles | None:
    """In "has a brother taller than Tom", it is the brother who is taller, and not the having."""
    thing, word, than = roles.phrase("OBJECT"), roles.find("MANNER"), roles.find("THAN")
    if not (word and than and thing.is_description and _is_comparative(d, word.value)):
        return None
    exceeding = word._replace(label="EXCEEDING", value=d.words.positive(str(word.value)))
    relative = Role("THAT", Clause(GAP, be(exceeding, than)))
    return roles.minus(word, than).replacing("OBJECT", thing.modified(*thing.modifiers, relative))


def _is_comparative(d: Draft, word: Term) -> bool:
    return isinstance(word, str) and d.words.positive(word) != word


def _is_quantity(d: Draft, phrase: NounPhrase) -> bool:
    if phrase.kind == "VALUE":
        return isinstance(phrase.value, (int, float))
    return phrase.kind == "COUNT" and d.words.has(phrase.head, "MEASURE")
