"""Forms for a grammar that reads and writes ordinary prose: places, spellings and dates."""

from __future__ import annotations

import re
from datetime import date
from decimal import Decimal
from itertools import accumulate

from gatn.grammar.buffer import POSITION, REST, WORD
from gatn.grammar.configuration import Configuration
from gatn.grammar.run import Run
from gatn.lexicon import quoting, word_tables
from gatn.lexicon.inflection import Form
from gatn.lexicon.prose import ADDRESS
from gatn.lexicon.spelling import near_spellings
from gatn.lisp.expressions import Access, primitive
from gatn.lisp.values import NIL, Value, flatten, truth
from semnet import Node
from semnet.network import contents_of

_SHORT_ADJECTIVE = re.compile(r"[^aeiou]*[aeiouy]+(?:[^aeiou]*e?|[^aeiou]+(?:y|le|ow)|ver)")
_SHORTEST_COMPARED = 3
#: The arcs of a thing whose name came from a graph.
_LOADED = ("IRI", "TEXT", "DENOTES-")


@primitive(Access.INPUT)
def word_number(here: Configuration) -> Value:
    """(WORD-NUMBER): which word of the sentence is on top of the buffer, from 1."""
    return here.buffer[POSITION] + 1


@primitive(Access.INPUT)
def peek(here: Configuration, distance: Value, category: Value, feature: Value = "CTGY") -> Value:
    """(PEEK distance category [feature]): a feature of a word ahead, in a sense of the category."""
    buffer = here.buffer
    if distance and type(distance) is int:
        for _ in range(min(distance, 100)):
            buffer = buffer[REST] or buffer
    for sense in buffer[WORD].by_category.get(category, ()) if type(category) is str else ():
        if feature in sense and "RARE" not in sense:
            return sense[feature]
    return NIL


@primitive(Access.RUN)
def capitalize(run: Run, words: Value) -> Value:
    """(CAPITALIZE words): the words, with a capital on the first unless it has one inside."""
    first, *rest = flatten(run, words) or ("",)
    if isinstance(first, str) and first.split(" ")[0].islower() and not ADDRESS.match(first):
        first = first[0].upper() + first[1:]
    return (first, *rest)


@primitive(Access.RUN)
def split_words(run: Run, phrase: Value) -> Value:
    return tuple([word for part in flatten(run, phrase) for word in str(part).split()])


@primitive(Access.RUN)
def join_words(run: Run, *words: Value) -> Value:
    """(JOIN-WORDS word...): one string, with spaces between."""
    return " ".join(map(str, flatten(run, words)))


@primitive(Access.RUN)
def adjize(run: Run, degree: Value, adjective: Value) -> Value:
    """(ADJIZE degree adjective): its COMPARATIVE or SUPERLATIVE, with "more" or "most" if long."""
    form = Form.SUPERLATIVE if degree == "SUPERLATIVE" else Form.COMPARATIVE
    word = str(adjective)
    if _SHORT_ADJECTIVE.fullmatch(word.lower()) and not (word.endswith("ed") and len(word) > 4):
        return run.scanner.lexicon.inflect(word, form)
    return ("most" if form is Form.SUPERLATIVE else "more", word)


@primitive(Access.NETWORK)
def near_word(run: Run, word: Value, label: Value = NIL) -> Value:
    """(NEAR-WORD word [label]): a known word that is one slip away.

    With a label, it is the node that has such an arc to that word in upper case.
    """
    table = contents_of(run.network).table
    near = near_spellings(str(word).lower()) if _SHORTEST_COMPARED <= len(str(word)) < 30 else []
    if label:
        keys = table.starts(f"{label}-")
        found = next((one for one in map(str.upper, near) if one in keys), None)
        return NIL if found is None else table.ends(found, f"{label}-")[0]
    listed, common = run.scanner.lexicon.entries, word_tables.all_forms()
    choices = [one for one in near if one in table.terms] or [
        *[one for one in near if one.upper() in listed],
        *[one for one in near if one in common],
    ]
    return choices[0] if choices else NIL


@primitive(Access.NETWORK)
def saved_name(run: Run, thing: Value) -> Value:
    """(SAVED-NAME x): a string, or a thing's name, in quotes unless it reads back without them."""
    table = contents_of(run.network).table
    name = table.end(thing, "NAME") if type(thing) is Node else thing
    if type(name) is not str:
        return NIL if name is None else name
    if type(thing) is Node and not any(table.leaves(thing, label) for label in _LOADED):
        return name  # it was read from English
    if not quoting.reads_as_name(run.scanner, name):
        return quoting.quoted(name)
    # "Gave Ann Lee" may have two objects, and "Zorb is a zorb" may be about all zorb.
    words = name.upper().split()
    parts = [*accumulate(words[:-1], "{} {}".format), *words[1:2]]
    roots = [sense["ROOT"] for sense in run.scanner.word(words[0]).senses]
    is_doubtful = (
        table.leaves(f"{name.upper()} .", "OPENS-")
        or any(table.leaves(key, "KEY-") for key in parts)
        or any(table.leaves(root, label) for root in roots for label in ("CLASS-", "ADJ-"))
    )
    return quoting.quoted(name) if is_doubtful else name


@primitive(Access.NETWORK)
def quoted_noun(run: Run, noun: Value) -> Value:
    """(QUOTED-NOUN noun): a graph's noun in quotes, or NIL if it reads back without them."""
    table = contents_of(run.network).table
    if type(noun) is not str:
        return NIL
    if quoting.is_quoted(noun):
        return noun
    if not table.starts("FRAME") or len(table.ends(table.end(noun, "CLASS-"), "CLASS")) > 1:
        return NIL  # it was read from English
    # Without quotes, a trainee admin would become one of the graph's admins.
    is_a_kind = " " in noun and table.leaves(noun.rpartition(" ")[2], "CLASS-")
    is_plain = not is_a_kind and quoting.reads_as_noun(run.scanner, noun)
    return NIL if is_plain else quoting.quoted(noun)


@primitive(Access.RUN)
def positive(run: Run, adjective: Value) -> Value:
    """(POSITIVE word): the adjective of which it is a degree."""
    senses = run.scanner.word(str(adjective)).senses
    return next((one["ROOT"] for one in senses if "DEGREE" in one), adjective)


@primitive()
def make_date(year: Value, month: Value, day: Value) -> Value:
    """NIL if there is no such day."""
    try:
        return date(year, month, day)
    except (TypeError, ValueError, OverflowError):
        return NIL


@primitive()
def date_parts(value: Value) -> Value:
    """(year month day), or NIL for what is not a date."""
    return (value.year, value.month, value.day) if isinstance(value, date) else NIL


@primitive()
def numeral(number: Value) -> Value:
    """(NUMERAL number): as it is written, 40,000 or 2.5. One that may be a year has no comma."""
    if type(number) not in (int, float):
        return number
    return format(Decimal(str(number)), ",f" if abs(number) >= 10_000 else "f")


@primitive()
def tidy_number(number: Value) -> Value:
    """(TIDY-NUMBER number): without the noise of arithmetic, so that 2.1 million is 2100000."""
    if type(number) is not float:
        return number
    tidy = float(f"{number:.15g}")
    return int(tidy) if tidy.is_integer() else tidy


@primitive()
def ends_in_s(word: Value) -> Value:
    return truth(str(word).endswith("s"))


@primitive()
def integerp(value: Value) -> Value:
    return truth(type(value) is int)


FUNCTIONS = [
    *(word_number, peek, capitalize, split_words, join_words, adjize, near_word),
    *(saved_name, quoted_noun),
    *(positive, numeral, tidy_number, ends_in_s, make_date, date_parts, integerp),
]
