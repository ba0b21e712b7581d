"""What a name or a letter stands for."""

from __future__ import annotations

from dataclasses import replace
from itertools import accumulate

from gatn.lexicon.spelling import near_spellings
from gatn.meaning import sources
from gatn.meaning.compose import descriptions, scopes
from gatn.meaning.draft import Draft
from gatn.meaning.formulas import distinct, one_among
from gatn.meaning.knowledge import is_individual, is_number
from gatn.meaning.messages import Message
from gatn.meaning.phrases import NounPhrase, named
from gatn.meaning.reference.bearers import bearers, class_of
from semnet import Node

_COMPARED = range(3, 30)  # the lengths of the names that are looked for under a near spelling


async def referent(d: Draft, name: NounPhrase) -> Node:
    return await (_listed if sources.names_listed(d, name) else individual)(d, name)


def as_term(d: Draft, phrase: NounPhrase, is_owner: bool = False) -> NounPhrase:
    """While a graph's classes are things, "a hospital" is the class of that name."""
    if not (d.k.frames.has_terms and phrase.is_description) or phrase.modifiers:
        return phrase
    if (phrase.is_plural and not is_owner) or phrase.head in ("class", "property", "thing"):
        return phrase
    is_class = any(d.k.belief(MEMBER=x, CLASS="class") for x in bearers(d.k, phrase.head.upper()))
    return replace(named(phrase.head), words=phrase.words) if is_class else phrase


async def individual(d: Draft, name: NounPhrase) -> Node:
    d.use(name)
    x: Node = d.mentions.note(d.k.newest(name.key, "KEY-") or _new(d, name))
    if name.modifiers and d.asking:
        d.require(x, await scopes.closed(d, "TEST", descriptions.modifier_formula(d, x, name)))
    elif name.modifiers:
        with d.new_box("FACT"):
            d.restrict(x, await descriptions.modifier_formula(d, x, name))
    return x


async def letter(d: Draft, word: str) -> Node:
    """Outside a rule, X is only a name."""
    if d.letters is None:
        return await individual(d, named(word))
    if word not in d.letters:
        d.letters[word] = d.k.variable(LETTER=word)
    return d.letters[word]


def _new(d: Draft, name: NounPhrase) -> Node:
    """OPENS holds each start of a longer name, so that it is found in any letter case."""
    k, text, words = d.k, name.head, name.key.split()
    if text != text.lower() and not d.is_sketch:
        d.remark(Message("NEW-WORD", WORD=text, CATEGORY="NPR", NEAR=_near(d, name.key)))
    x = k.individual(
        NAME=text,
        KEY=name.key,
        DET=name.determiner or None,
        PLURAL=bool(name.determiner) and text.endswith("s"),
        OPENS=list(accumulate(words, "{} {}".format)) if words[1:] else None,
    )
    if len(words) == 2 and text[0] != '"' and _is_numbered(d, noun := words[0].lower(), words[1]):
        d.grant(k.node(MEMBER=x, CLASS=noun))
    # "Rust is a language" was taken to be about all rust, so Rust is some of that.
    if k.has(noun := text.lower(), "SORT-") and d.words.has(noun, "MASS"):
        d.grant(k.node(MEMBER=x, CLASS=noun, IMPLIED=True))
    return x


def _near(d: Draft, key: str) -> str | None:
    """A known name that is one slip away, or that a question may have the start of."""
    keys = d.k.table.starts("KEY-")
    spellings = near_spellings(key.lower()) if keys and len(key) in _COMPARED else []
    near = next((one for one in map(str.upper, spellings) if one in keys), None)
    longer = d.k.newest(key, "OPENS-") if d.asking else None
    name: str | None = d.k.end(d.k.end(near, "KEY-") or longer, "NAME")
    return name


def _is_numbered(d: Draft, noun: str, number: str) -> bool:
    """Room 12 is a room."""
    feature, has = d.words.feature, d.words.has
    is_noun = (feature(noun, "ROOT"), feature(noun, "CTGY")) == (noun, "N")
    is_figure = is_number(feature(number, "ROOT")) and not has(number, "SPELT")
    return is_noun and is_figure and not (has(noun, "GENDER") or has(noun, "MONTH"))


async def _listed(d: Draft, name: NounPhrase) -> Node:
    """Things of one class go together, and the best connected class is tried first."""
    d.use(name)
    things = bearers(d.k, name.key)
    classes = distinct([class_of(d.k, x) for x in things]) if things[1:] else []
    if len(classes) > 1 and not name.modifiers:
        if name.determiner and " " not in name.key:
            # Of Ohio and the Ohio, the one with the article is the less known.
            classes = classes[1:] + classes[:1]
        is_later = isinstance(d.attempt, int) and d.attempt < len(classes)
        chosen = classes[int(d.attempt or 0) if is_later else 0]
        things = [x for x in things if class_of(d.k, x) == chosen]
        others = range(1, max(len(classes), len(d.question.other_bearers) + 1))
        d.question.other_bearers = tuple(others)
        d.remark(Message("SHARED-NAME", NAME=name.head, CLASS=chosen))
    x = any_of(d, things)
    if is_individual(x):
        d.mentions.note(x)
    modifiers = await descriptions.modifier_formula(d, x, name)
    d.box.conditions += modifiers
    return x


def any_of(d: Draft, things: list[Node]) -> Node:
    """The only one of some things, or else a variable that ranges over them."""
    if len(things) == 1:
        return things[0]
    x = descriptions.something(d)
    d.question.is_elaborate = True
    d.restrict(x, one_among(d.k, x, things))
    return x
