"""From a string to its first tree."""

from __future__ import annotations

import tracemalloc
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from benchmarks import phrases
from benchmarks.measure import Row, duration, faster, race, slower, timed
from gatn import Grammar, ParseError


def rows() -> Iterator[Row]:
    compiled, lark = phrases.atn(), phrases.lalr()
    for length in (5, 11, 20):
        stream = phrases.sentences(length)
        (ours, theirs), (trees, lark_trees) = race([compiled.parse, lark.parse], stream, 200)
        assert trees == [phrases.from_lark(tree) for tree in lark_trees]
        yield faster(f"first parse, {length} words", ours, "Lark, LALR", theirs, 2)

    (ours, theirs), (trees, interpreted) = race(
        [compiled.parse, phrases.atn("interpreter").parse], stream, 50
    )
    assert trees == interpreted
    yield faster("first parse, 20 words", ours, "gatn's interpreter", theirs, 5)

    (ours, theirs), (trees, nltk_trees) = race([compiled.parse, first_feature_tree()], stream, 20)
    assert list(map(phrases.leaves, trees)) == [" ".join(tree.leaves()) for tree in nltk_trees]
    yield faster("first parse, 20 words", ours, "NLTK FeatureChartParser", theirs, 300)

    (ours, theirs), (trees, lark_trees) = race([phrases.cfg().parse, lark.parse], stream, 200)
    assert trees == [phrases.from_lark(tree) for tree in lark_trees]
    yield faster("first parse, 20 words, from the rules as a .cfg", ours, "Lark, LALR", theirs)

    yield _refusal(compiled)
    yield from _scaling()


def first_feature_tree() -> Callable[[str], Any]:
    parser = phrases.feature_parser()
    return lambda sentence: next(iter(parser.parse(sentence.split())))


def _refusal(grammar: Grammar) -> Row:
    def refuse(sentence: str) -> str:
        try:
            return str(grammar.parse(sentence + " saw"))
        except ParseError as error:
            return error.message

    seconds, messages = timed(refuse, islice(phrases.sentences(59), 5))
    assert all("(word 60)" in message for message in messages)
    work = "refusing 60 words with 18 prepositional phrases"
    return Row(work, duration(seconds), "", "", "well under 1 s", seconds < 0.3)


def _scaling() -> Iterator[Row]:
    seconds, size = _cost(20, nouns=1_000)
    longer, _ = _cost(200, nouns=1_000)
    wider, wider_size = _cost(20, nouns=10_000)
    yield slower("first parse, 200 words", longer, "20 words", seconds)
    yield slower("first parse, 20 words, 10,000 nouns", wider, "1,000 nouns", seconds)
    yield _memory_row(
        "memory for one parse, 200 words", "20 words", _parse_bytes(200), _parse_bytes(20)
    )
    yield _memory_row(
        "memory for grammar and lexicon, 10,000 nouns", "1,000 nouns", wider_size, size
    )


def _cost(length: int, nouns: int) -> tuple[float, int]:
    """The seconds for a parse once every word has been met, and the bytes then in use."""
    words = {**phrases.WORDS, "N": [f"noun{number}" for number in range(nouns)]}
    tracemalloc.start()
    grammar = phrases.atn(words=words)
    for noun in words["N"]:
        grammar.parse(f"the {noun} saw the {noun}")
    size = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    inputs: list[str] = []

    def parse(sentence: str) -> Any:
        inputs.append(sentence)
        return grammar.parse(sentence)

    (seconds,), (trees,) = race([parse], phrases.sentences(length, words), 50)
    assert list(map(phrases.leaves, trees)) == inputs
    return seconds, size


def _parse_bytes(length: int) -> int:
    grammar = phrases.atn()
    *warm_up, sentence = islice(phrases.sentences(length), 100)
    timed(grammar.parse, warm_up)
    tracemalloc.start()
    grammar.parse(sentence)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _memory_row(work: str, usual: str, size: int, usual_size: int) -> Row:
    peer = f"{usual}: {usual_size / 1000:,.1f} KB"
    return Row(work, f"{size / 1000:,.1f} KB", peer, f"{size / usual_size:.1f}× the memory")
