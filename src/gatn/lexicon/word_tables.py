"""The inflections of 40,000 English words, from lemminflect's tables.

The tables are read directly and on first use. Importing lemminflect would load numpy and parse
every row, which takes longer than all the rest of gatn's start-up.
"""

from __future__ import annotations

from bisect import bisect_left
from functools import cache
from pathlib import Path

from gatn.errors import GatnError


def inflections(lemma: str, part_of_speech: str) -> list[list[str]] | None:
    """The spellings of each form, commonest first, or None for a word that is not listed.

    A "noun" has its plural; an "adj" its comparative and superlative; a "verb" its past, past
    participle, present participle and third person.
    """
    row = _row("infl_lu", lemma, part_of_speech)
    return None if row is None else [cell.split("/") if cell else [] for cell in row.split(",")]


def lemmas(form: str, *parts_of_speech: str) -> list[str]:
    """The words of which this may be a form; by default, nouns, verbs and adjectives."""
    rows = (_row("lemma_lu", form, part) for part in parts_of_speech or ("noun", "verb", "adj"))
    return [lemma for row in rows if row for lemma in row.split("/")]


def is_listed(word: str) -> bool:
    return bool(lemmas(word))


@cache
def all_forms() -> frozenset[str]:
    return frozenset([row.partition(",")[0] for row in _rows("lemma_lu")])


def _row(table: str, word: str, part_of_speech: str) -> str | None:
    """What follows the first two columns."""
    rows, start = _rows(table), f"{word},{part_of_speech},"
    at = bisect_left(rows, start)
    return rows[at][len(start) :] if at < len(rows) and rows[at].startswith(start) else None


@cache
def _rows(table: str) -> list[str]:
    import gzip
    from importlib.util import find_spec

    package = find_spec("lemminflect")
    if package is None or package.origin is None:
        raise GatnError("the package lemminflect is missing; install gatn again")
    data = (Path(package.origin).parent / "resources" / f"{table}.csv.gz").read_bytes()
    return sorted(gzip.decompress(data).decode().splitlines())
