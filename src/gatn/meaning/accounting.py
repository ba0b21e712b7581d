"""Every word has to give something to a reading, or the reading is refused at that word.

A word that would be stored with another meaning than it has is refused too.

The arcs say which part of the sentence each word belongs to. Composing says which parts gave an
arc, a quantifier, a connective, a referent or the act. To lie inside such a part is not enough.
"""

from __future__ import annotations

from collections.abc import Sequence

from gatn.lexicon.tokens import Word
from gatn.meaning.draft import Draft
from gatn.meaning.messages import Refusal
from gatn.meaning.phrases import Not, NounPhrase, Roles, all_words, first_verb


def check_words(d: Draft, words: Sequence[Word], trusts_arcs: bool) -> None:
    """With `trusts_arcs`, a word that is in no part was taken by arcs that do not say where."""
    unused = [at for at in range(1, len(words) + 1) if at not in d.used]
    unused = [at for at in unused if not any("EMPTY" in sense for sense in words[at - 1].senses)]
    if unused and trusts_arcs:
        placed = all_words(d.utterance)
        unused = [at for at in unused if at in placed]
    if unused:
        raise Refusal("UNUSED-WORD", unused, WORD=words[unused[0] - 1].typed, NUMBER=unused[0])


def check_scope(d: Draft, denial: Not) -> None:
    """An adverb is stored with its verb, under "not". "Almost never" would be "not almost"."""
    # Its words may start with an auxiliary, and end with "any longer".
    at = min(denial.words, default=0) if denial.is_change else max(denial.words, default=0)
    for role in first_verb(denial).roles.only("MODAL", "MANNER"):
        if role.words and role.words[0] < at:
            may_move = d.words.has(role.value, "SENTENCE") or d.words.has(role.value, "AS-A-RULE")
            is_manner = role.label == "MANNER" and not may_move
            if is_manner or d.words.has(role.value, "HEDGE") or d.words.has(role.value, "AT-TIMES"):
                raise Refusal("CANNOT-KEEP", role.words, WORD=role.value)


def check_rank(d: Draft, phrase: NounPhrase) -> None:
    """Each modifier is stored apart, but "the only cat that swims" is not "the only cat"."""
    if d.is_asserting and phrase.modifiers.has("WHO", "THAT"):
        for role in phrase.modifiers:
            if role.label in ("BEST", "NTH") or role[:2] == ("ADJ", "only"):
                word = role.detail if role.label == "NTH" else role.value
                raise Refusal("CANNOT-KEEP", role.words, WORD=word)


def check_margin(d: Draft, roles: Roles) -> None:
    """A claim with fewer arcs follows, but to earn $5 more than Ben is not to earn $5."""
    if d.is_asserting and roles.has("THAN") and roles.phrase("OBJECT").kind in ("COUNT", "VALUE"):
        for role in roles.only("MANNER"):
            raise Refusal("CANNOT-KEEP", role.words, WORD=role.value)
