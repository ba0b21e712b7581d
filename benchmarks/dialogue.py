"""Generating a sentence, a whole exchange, and starting up."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from itertools import product, repeat
from pathlib import Path
from typing import Any

from benchmarks import phrases
from benchmarks.measure import GATN, ROUNDS, SHARED, Row, faster, process, race, slower
from benchmarks.parsing import first_feature_tree
from gatn import Dialogue, Grammar

_PRINTED = SHARED / "printed" / "shapiro.atn"
_ADJECTIVES, _NOUNS = ("young", "sweet", "old", "happy"), ("dog", "cat", "bone", "book", "girl")
_NAMES, _VERBS = ("Lucy", "John", "Mary", "Bill"), {"see": "saw", "like": "liked", "find": "found"}
#: (adjective, name, verb, noun), for sentences like "Young Lucy saw a dog".
_CLAUSES: list[tuple[str, ...]] = list(product(_ADJECTIVES, _NAMES, _VERBS, _NOUNS))


def rows() -> Iterator[Row]:
    if _PRINTED.exists():
        yield _generation()
    yield _exchange("lucy", Grammar.load("lucy"))
    if _PRINTED.exists():
        yield _exchange("Shapiro's printed grammar", _printed())
    yield _start_up()


def _printed() -> Grammar:
    """Shapiro's grammar, with Lucy's larger lexicon, so that no sentence has to repeat."""
    return Grammar.load(_PRINTED, Path(__file__).parents[1] / "grammars" / "lucy" / "lucy.lex")


def _sentence(clause: tuple[str, ...]) -> str:
    adjective, name, verb, noun = clause
    return f"{adjective} {name} {_VERBS[verb]} a {noun}".upper()


def _generation() -> Row:
    import pyrealb as p

    p.loadEn()
    for name in _NAMES:
        p.addToLexicon({name: {"N": {"g": "x", "tab": "nI"}}})
    grammar, told = _printed(), {}
    for clause in _CLAUSES:
        dialogue = Dialogue(grammar)
        told[clause] = dialogue, dialogue.respond(_sentence(clause)).nodes[0]

    def generate(clause: tuple[str, ...]) -> str:
        dialogue, node = told[clause]
        return dialogue.generate(node)

    def realise(clause: tuple[str, ...]) -> Any:
        adjective, name, verb, noun = clause
        predicate = p.VP(p.V(verb).t("ps"), p.NP(p.D("a"), p.N(noun)))
        return p.S(p.NP(p.A(adjective), p.N(name)), predicate).realize()

    size = len(_CLAUSES) // (ROUNDS + 1)
    (ours, theirs), (said, realised) = race([generate, realise], iter(_CLAUSES), size)
    assert said == [sentence.upper().strip(". ") for sentence in realised]
    return faster("a sentence from a node, Shapiro's printed grammar", ours, "pyrealb", theirs, 2)


def _exchange(name: str, grammar: Grammar) -> Row:
    """Each statement goes to a network of its own, so that all of it has to be built."""
    dialogues, feature_tree = [Dialogue(grammar) for _ in _CLAUSES], first_feature_tree()
    unused = iter(dialogues)

    def exchange(pair: tuple[str, str]) -> bool:
        return next(unused).respond(pair[0]).text == f"I UNDERSTAND THAT {pair[0]}"

    pairs = zip(map(_sentence, _CLAUSES), phrases.sentences(5), strict=False)
    (ours, theirs), (right, trees) = race(
        [exchange, lambda pair: feature_tree(pair[1])], pairs, len(_CLAUSES) // (ROUNDS + 1)
    )
    assert all(right) and all(trees)
    return slower(f"parse, build and reply, {name}", ours, "NLTK on 5 words", theirs, 0.2)


def _start_up() -> Row:
    demo = process(GATN, "demo")
    importing = process(sys.executable, "-c", "import networkx")
    (ours, theirs), (outputs, _) = race([demo, importing], repeat(None), 1)
    assert all(output.endswith("A SAW WAS SEEN BY SWEET YOUNG LUCY\n") for output in outputs)
    return slower("`gatn demo`, as a process", ours, "`import networkx`", theirs, 2)
