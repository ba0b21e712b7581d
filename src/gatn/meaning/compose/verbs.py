"""From a verb and its roles to a proposition, which keeps its arcs in the order of the words."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date

from gatn.meaning import axioms, sources, times
from gatn.meaning.accounting import check_margin
from gatn.meaning.compose import being, clauses, having, quantifiers, scopes
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import Formula, one, one_among
from gatn.meaning.knowledge import Arc
from gatn.meaning.phrases import (
    PRESENT,
    Clause,
    Not,
    NounPhrase,
    Phrase,
    Role,
    Roles,
    known,
    with_role,
)
from gatn.meaning.reference.bearers import bearers
from gatn.meaning.stack import stacked
from semnet.nodes import Term

#: The attempt in which what is in a town is in its country.
NESTED = "NESTED"
#: A question word stands for any of several labels, which are tried in turn.
_LABELS = {
    "WHEN": ("TIME", "YEAR", "WHEN", "AFTER", "BEFORE", "DURING", "WHILE", "AT"),
    "HOW": ("MANNER", "BY", "WITH", "ADJ"),
    "EXTENT": ("FOR", "OBJECT", "SINCE", "UNTIL", "AT"),
}
_WHAT = ("OBJECT", "THAT", "INFINITIVE", "GERUND")
_PLACES = (
    *("on", "to", "into", "inside", "near", "beside", "next to", "under", "behind", "in front of"),
    *("above", "below", "outside", "from", "north of", "south of", "east of", "west of"),
    *("to the left of", "to the right of"),
)


async def doing(d: Draft, x: Term, label: str, roles: Roles) -> Formula:
    """`label` is the subject's arc."""
    verb, thing = roles.word("VERB"), roles.phrase("OBJECT")
    check_margin(d, roles)
    if verb == "become" and d.is_fact:
        await _grant_becoming(d, x, roles)
    if label != "AGENT" and d.words.has(verb, "NAMING") and sources.names_listed(d, thing):
        d.use(thing, *roles.only("VERB", "OBJECT"))
        d.question.is_elaborate = True
        return one_among(d.k, x, bearers(d.k, thing.key))
    if d.words.has(verb, "POSSESSION"):
        return await having.having(d, x, label, roles)
    return await filled(d, [(label, x)], as_stored(d, roles))


async def _grant_becoming(d: Draft, x: Term, roles: Roles) -> None:
    """One who became a judge is one, whatever was so before."""
    thing, before = roles.phrase("OBJECT"), len(d.granted)
    state = Role("IS", thing) if thing.kind == "SOME" else roles.find("ADJ")
    is_done = not (roles.has("MODAL") or roles.says("ASPECT", "progressive"))
    if state and is_done and roles.word("TENSE") == "past":
        await scopes.take_for_granted(d, being.being(d, x, Roles((PRESENT, state))))
        d.ended = d.granted[before:] + d.ended


def as_stored(d: Draft, roles: Roles) -> Roles:
    """What may be done is no deed, so it has ACT where a deed has VERB."""
    verb = roles.word("VERB")
    # One who was winning the race may not have won it.
    was_under_way = roles.says("ASPECT", "progressive") and roles.says("TENSE", "past")
    if roles.has("MODAL") or (was_under_way and roles.has("OBJECT")):
        return Roles(map(_as_possible, roles))
    if d.is_asserting:
        return roles.replacing("VERB", _with_wider(d, verb)) if d.k.has(verb, "SUBVERB-") else roles
    is_event = not (d.words.has(verb, "STATIVE") or d.words.has(verb, "HABIT"))
    if d.box.purpose == "CONDITION" and is_event and roles.is_plain_present:
        return roles.without("TENSE")  # "Whoever signs" covers those who signed.
    if d.box.purpose == "THOUGHT":
        return roles
    perfects = [role for role in roles.only("ASPECT") if role.value != "progressive"]
    return Roles([role._replace(label="SHOWN") if role in perfects else role for role in roles])


def _as_possible(role: Role) -> Role:
    if role.label == "VERB":
        return role._replace(label="ACT")
    return role._replace(value=("must", "may")) if role[:2] == ("MODAL", "must") else role


def _with_wider(d: Draft, verb: str) -> tuple[str, ...]:
    """ "To sprint is to run": from then on, a sprint is stored as a run too."""
    verbs = [verb]
    for narrow in verbs:
        wider = [d.k.end(fact, "SUPERVERB") for fact in d.k.beliefs(SUBVERB=narrow)]
        verbs += [one for one in wider if one not in verbs]
    return tuple(verbs)


async def filled(d: Draft, arcs: Sequence[Arc], roles: Sequence[Role]) -> Formula:
    """The formula with these arcs, and one more for each role."""
    arcs = list(arcs)
    for at, role in enumerate(roles):
        d.use(role)
        if isinstance(role.value, NounPhrase):
            filling = _filled_from if role.value.clause is None else stacked(_filled_from)
            return await filling(d, arcs, role.label, role.value, roles[at + 1 :])
        is_where = role[:2] == ("RELATION", "where")
        arcs.append((role.label, _tried(d, ("in", "at", *_PLACES)) if is_where else role.value))
    return _proposition(d, arcs)


async def _filled_from(
    d: Draft, arcs: list[Arc], label: str, phrase: NounPhrase, rest: Sequence[Role]
) -> Formula:
    async def with_value(value: Term) -> Formula:
        return await filled(d, [*arcs, (_asked_label(d, label, phrase), value)], rest)

    is_order, clause = label in ("BEFORE", "AFTER"), phrase.clause
    if clause is not None:
        d.use(phrase)
        if is_order and d.is_fact and phrase.kind == "THAT":
            return await _in_sequence(d, label, await filled(d, arcs, rest), clause)
        if is_order and d.is_fact and ("TENSE", "past") in arcs:  # Tom left after eating.
            clause = Clause(known(d.subject), with_role(clause, Role("TENSE", "past")))
            return await _in_sequence(d, label, await filled(d, arcs, rest), clause)
        if phrase.kind == "TO":
            return await with_value(await _controlled(d, arcs, label, clause))
        content = await scopes.thought(d, clauses.meaning(d, clause))
        if phrase.is_factive and d.is_fact and not d.asking:
            # What is known or regretted is about real things, and is itself taken for granted.
            await scopes.take_for_granted(d, clauses.meaning(d, clause))
        return await with_value(content)
    years = [year for one in phrase.parts if times.is_year(year := one.value)]
    if label == "BETWEEN" and len(years) == 2 and sources.speaks_of_listed(d, d.utterance):
        d.use(phrase, *phrase.parts)
        bounds = ("AFTER", min(years) - 1), ("BEFORE", max(years) + 1)
        roles = [Role(at, NounPhrase("VALUE", value=year)) for at, year in bounds]
        return [node for role in roles for node in await filled(d, arcs, [role, *rest])]
    formula = await quantifiers.saying(d, phrase, with_value)
    limit = phrase.value if phrase.kind == "VALUE" and not phrase.determiner else None
    if is_order and not d.is_asserting and (isinstance(limit, date) or times.is_year(limit)):
        for dated in [node for node in formula[:1] if d.k.has(node, label)]:
            times.know_dates(d.k, [arc for arc in d.k.arcs(dated) if arc[0] != label], label, limit)
    return formula


async def _in_sequence(d: Draft, label: str, main: Formula, sentence: Phrase) -> Formula:
    """ "Mary left after John came" tells of both, and of their order, which is transitive."""
    other = await clauses.meaning(d, sentence)
    earlier, later = (other, main) if label == "AFTER" else (main, other)
    d.grant(*earlier, *later)
    axioms.know_sequence(d.k)
    return [d.k.node(EARLIER=one(d.k, earlier), LATER=one(d.k, later))]


async def _controlled(d: Draft, arcs: list[Arc], label: str, predicate: Phrase) -> Term:
    """ "Mary urged John to leave": the one who is to leave is the object, if there is one."""
    given = dict(reversed(arcs))
    verb = given["VERB"][0] if isinstance(given.get("VERB"), tuple) else given.get("VERB")
    is_objects = (label == "BARE-VERB" or d.words.has(verb, "INFINITIVE")) and verb != "promise"
    doers = [given.get("OBJECT")] * is_objects + [given.get("FOR")] * (label == "INFINITIVE")
    doer = next((x for x in doers if x is not None), arcs[0][1])
    content = await scopes.thought(d, clauses.predication(d, doer, predicate))
    # To manage is to do it, and to fail is not to.
    is_own_form = label == ("BARE-VERB" if d.words.has(verb, "BARE-VERB") else "INFINITIVE")
    outcome = d.words.feature(verb, "OUTCOME")
    if outcome and is_own_form and d.is_fact and "MODAL" not in given:
        done = with_role(predicate, Role("TENSE", given.get("TENSE", "present")))
        done = done if outcome == "DONE" else Not(done)
        await scopes.take_for_granted(d, clauses.predication(d, doer, done))
    return content


def _asked_label(d: Draft, label: str, phrase: NounPhrase) -> str:
    if phrase.kind != "WH":
        return label
    if label == "WHERE":
        return _tried(d, ("at", "in", *_PLACES)).upper()
    is_what = label == "OBJECT" and phrase.determiner == "what" and d.words.is_whole(phrase)
    if is_what and d.box.purpose != "THOUGHT":
        return _tried(d, _WHAT)
    return _tried(d, _LABELS[label]) if label in _LABELS else label


def _tried(d: Draft, choices: Sequence[str]) -> str:
    d.question.other_labels = choices[1:]
    return str(d.attempt) if d.attempt in choices else choices[0]


def _proposition(d: Draft, arcs: list[Arc]) -> Formula:
    given = dict(reversed(arcs))
    aspect, sequence = given.get("SHOWN"), given.get("SEQUENCE")
    if aspect or sequence:
        arcs = [arc for arc in arcs if arc[0] not in ("SHOWN", "SEQUENCE")]
    if d.asking and any(sources.is_listed_thing(d, end) for _, end in arcs):
        _know_places(d, arcs)
    if times.is_year(year := given.get("YEAR")) and _is_sources_word(d, given):
        # A source has either the date or the year.
        undated = [arc for arc in arcs if arc[0] != "YEAR"]
        if "TIME" not in given:
            times.know_dates(d.k, undated, "YEAR", year)
        arcs = undated if isinstance(given.get("TIME"), date) else arcs
    node = d.proposition(*arcs)
    if sequence:
        d.is_update |= sequence == "now"
        d.showing(("SEQUENCE", sequence), [node])
    if aspect and not d.asking and d.k.free_variables(node):
        # "Whoever has paid" covers one who paid. A node beside it keeps the wording.
        d.k.node(WORDING=node, ASPECT=aspect)
    elif aspect:
        d.showing(("ASPECT", aspect), [node])
    return [node]


def _is_sources_word(d: Draft, given: dict[str, Term]) -> bool:
    words = [(label, given.get(label)) for label in ("VERB", "ADJ")]
    return d.asking is not None and any(d.k.frames.has_word(*word) for word in words)


def _know_places(d: Draft, arcs: list[Arc]) -> None:
    """A graph says that Oslo is in Norway, and leaves it to the reader that what is in Oslo is too.

    That is a second attempt. If it came first, the people of Oslo would be added to Norway's. To be
    born in Oslo is to be born in Norway, but to invest in Oslo need not be to invest there.
    """
    given = dict(reversed(arcs))
    is_placed = d.words.has(given.get("VERB") or given.get("ADJ"), "PLACED")
    label = "GROUND" if given.get("RELATION") == "in" else "IN" if is_placed else ""
    if label in given and d.attempt == NESTED:
        axioms.know_nesting(d.k, arcs, label)
    elif label in given and d.question.otherwise is None:
        d.question.otherwise = NESTED
