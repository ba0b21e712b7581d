"""Counting with the chart: against NLTK on ATIS, and at twice the length on the worst grammar."""

from __future__ import annotations

import math
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nltk

from benchmarks.measure import SHARED, Row, faster, slower, timed
from gatn import Grammar


def rows() -> Iterator[Row]:
    if (SHARED / "data" / "atis.cfg").exists():
        yield from _atis(SHARED / "data" / "atis.cfg")
    yield _bracketings()


def _atis(path: Path) -> Iterator[Row]:
    """Loading is left out on both sides. gatn's time includes its first look at the grammar."""
    peer = nltk.LeftCornerChartParser(nltk.CFG.fromstring(path.read_text("latin-1")), max_time=None)
    vocabulary = {word for rule in peer.grammar().productions() for word in rule.rhs()}
    lines = (line.split("\t") for line in path.with_suffix(".tsv").read_text().splitlines())
    # NLTK raises an error for an unknown word, and fills no chart.
    counts = {text: int(count) for count, text in lines if vocabulary.issuperset(text.split())}

    def recognises(sentence: str) -> bool:
        chart: Any = peer.chart_parse(sentence.split())
        whole = chart.select(start=0, end=chart.num_leaves(), lhs=peer.grammar().start())
        return any(edge.is_complete() for edge in whole)

    ours, counted = timed(Grammar.load(path).count, counts)
    theirs, recognised = timed(recognises, counts)
    assert counted == list(counts.values())
    assert recognised == [count > 0 for count in counted]
    work = f"counting all parses of an ATIS sentence ({len(counts)} sentences)"
    yield faster(work, ours, "NLTK LeftCornerChartParser filling its chart", theirs, 5)

    larger, counted = timed(_loaded(_five_times(peer.grammar())).count, counts)
    assert counted == [5 * count for count in counts.values()]
    yield slower("the same, with five renamed copies of the grammar", larger, "one copy", ours)


def _five_times(grammar: Any) -> str:
    def written(symbol: Any, copy: int) -> str:
        return f'"{symbol}"' if isinstance(symbol, str) else f"{symbol}/{copy}"

    tops = [f"TOP -> {written(grammar.start(), copy)}" for copy in range(5)]
    rules = [
        f"{written(rule.lhs(), copy)} -> {' '.join(written(part, copy) for part in rule.rhs())}"
        for copy in range(5)
        for rule in grammar.productions()
    ]
    return "\n".join([*tops, *rules])


def _loaded(rules: str) -> Grammar:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "rules.cfg"
        path.write_text(rules, "utf-8")
        return Grammar.load(path)


def _bracketings() -> Row:
    grammar = _loaded("S -> S S | 'a'")
    grammar.count("a")
    seconds = {}
    for words in (30, 60):
        seconds[words], (count,) = timed(grammar.count, ["a " * words])
        assert count == math.comb(2 * words - 2, words - 1) // words
    work = "counting `S -> S S \\| 'a'`, 60 words (cubic time is 8×)"
    return slower(work, seconds[60], "30 words", seconds[30])
