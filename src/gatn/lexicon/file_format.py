"""Lexicon files: (WORD ((FEATURE . VALUE)...)...), one feature list for each sense."""

from __future__ import annotations

from collections.abc import Iterable

from gatn.errors import Source
from gatn.lexicon.entries import Entry, Lexicon, Sense, with_defaults
from gatn.lisp.printer import brief
from gatn.lisp.reader import Syntax, read
from gatn.lisp.values import Dotted, Value, collapse

_EXAMPLE = "as in (DOG ((CTGY . N)))"


def load(sources: Iterable[Source]) -> Lexicon:
    lexicon = Lexicon()
    for source in sources:
        lexicon.extend(map(entry, read(source)))
    return lexicon


def entry(form: Syntax) -> Entry:
    if len(form.items) < 2 or form.items[0].items or type(form.value) is Dotted:
        raise form.error(f"an entry is a word and then its senses, {_EXAMPLE}")
    word, *senses = form.items
    spelling = "NIL" if word.kind == "list" else str(word.value)
    if not spelling.strip():
        raise word.error("an entry's word cannot be blank")
    return Entry(spelling, tuple([_sense(spelling, sense) for sense in senses]))


def _sense(spelling: str, form: Syntax) -> Sense:
    if form.kind != "list":
        raise form.error(
            f"expected a list of features, not {brief(form.value)}. "
            'Put a word that has a space in it in double quotes: "NEW YORK".'
        )
    if type(form.value) is Dotted:
        raise form.error(f"a sense is a list of pairs, so it has two brackets, {_EXAMPLE}")
    features = dict(map(_feature, form.items))
    if not isinstance(features.get("CTGY"), str):
        raise form.error(f"this sense of {spelling} needs one category, {_EXAMPLE}")
    if type(features.get("ROOT")) in (tuple, Dotted):
        raise form.error(f"the ROOT of {spelling} must be one word")
    return with_defaults(spelling, {**features, "CTGY": features["CTGY"].upper()})


def _feature(form: Syntax) -> tuple[str, Value]:
    """(NAME . VALUE), or (NAME VALUE...)."""
    if form.head is None or (type(form.value) is Dotted and len(form.items) > 2):
        raise form.error(f"expected a pair such as (CTGY . N), not {brief(form.value)}")
    if type(form.value) is Dotted:
        return form.head, form.value.tail
    return form.head, collapse(form.value[1:])
