"""Lexicon files: (WORD ((FEATURE . VALUE)...)...), one feature list for each sense."""

from __future__ import annotations

import re
from collections.abc import Iterable

from gatn.errors import Source
from gatn.lexicon.entries import Entry, Lexicon, Sense, with_defaults
from gatn.lisp.printer import brief
from gatn.lisp.reader import Syntax, list_of, read
from gatn.lisp.values import Dotted, Value, collapse

_EXAMPLE = "as in (DOG ((CTGY . N)))"
_FIRST_ENTRY = re.compile(
    r"(?>(?:\s+|;.*)*)\(\s*(?:\([^()]*\)|[^()]+)\s*\(\s*\(\s*CTGY\b", re.IGNORECASE
)


def load(sources: Iterable[Source]) -> Lexicon:
    files = list(map(read_entries, sources))
    categories = {sense["CTGY"] for file in files for _, senses in file for sense in senses}
    lexicon = Lexicon()
    if "VOCABULARY" in categories:
        from gatn.lexicon.open_vocabulary import OpenLexicon

        lexicon, files = OpenLexicon(), [[one for file in files for one in file]]
    for file in files:
        lexicon.extend(file)
    return lexicon


def read_entries(source: Source) -> list[Entry]:
    return [one for form in read(source) for one in entries(form)]


def is_lexicon(source: Source) -> bool:
    """Known by its name, or by how its first entry starts."""
    return source.name.lower().endswith(".lex") or bool(_FIRST_ENTRY.match(source.text))


def entries(form: Syntax) -> list[Entry]:
    """An entry may start with a list of words, which all get its senses."""
    if len(form.items) < 2 or not form.items[0].items or type(form.items[0].value) is Dotted:
        return [entry(form)]
    words, *senses = form.items
    first = entry(list_of([words.items[0], *senses], form.place))
    if any(word.items for word in words.items):
        raise words.error(f"an entry is a word and then its senses, {_EXAMPLE}")
    shared = [
        {k: v for k, v in s.items() if (k, v) != ("ROOT", first.spelling)} for s in first.senses
    ]
    spellings = [str(word.value) for word in words.items]
    return [Entry(one, tuple([{"ROOT": one, **sense} for sense in shared])) for one in spellings]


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
