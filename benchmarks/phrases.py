"""One small language, for gatn and for each peer, with a stream of different sentences in it."""

from __future__ import annotations

import os
import random
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any
from unittest import mock

from gatn import Grammar

WORDS: Mapping[str, Sequence[str]] = {
    "DET": ("the", "a", "my"),
    "N": ("man", "dog", "cat", "park", "hill", "hat", "bone", "girl"),
    "V": ("saw", "liked", "chased", "found"),
    "P": ("in", "on", "with", "by", "near"),
}
_RULES = """
    S -> NP[NUM=?n] VP[NUM=?n]
    NP[NUM=?n] -> DET N[NUM=?n] | NP[NUM=?n] PP
    VP[NUM=?n] -> V[NUM=?n] NP | VP[NUM=?n] PP
    PP -> P NP
"""
_LARK_RULES = """
    s: np vp
    np: det n | np pp
    vp: v np | vp pp
    pp: p np
    %ignore " "
"""


def sentences(length: int, words: Mapping[str, Sequence[str]] = WORDS) -> Iterator[str]:
    """Sentences of 5, 8, 11... words, none of them twice."""
    rng, seen = random.Random(length), set()
    shape = ["DET", "N", "V", "DET", "N", *["P", "DET", "N"] * ((length - 5) // 3)]
    for _ in range(1_000_000):
        sentence = " ".join(rng.choice(words[category]) for category in shape)
        if sentence not in seen:
            seen.add(sentence)
            yield sentence


def atn(engine: str = "compiler", words: Mapping[str, Sequence[str]] = WORDS) -> Grammar:
    entries = [f'("{word}" ((CTGY . {kind})))' for kind in words for word in words[kind]]
    with tempfile.TemporaryDirectory() as folder:
        lexicon = Path(folder, "phrases.lex")
        lexicon.write_text("\n".join(entries))
        return load(Path(__file__).parent / "grammars" / "phrases.atn", lexicon, engine)


def cfg() -> Grammar:
    words = [f"{kind} -> {' | '.join(map(repr, WORDS[kind]))}" for kind in WORDS]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "phrases.cfg")
        path.write_text("\n".join([_RULES.replace("[NUM=?n]", ""), *words]))
        return Grammar.load(path)


def load(grammar: Path, lexicon: Path | None = None, engine: str = "compiler") -> Grammar:
    with mock.patch.dict(os.environ, GATN_ENGINE=engine):
        return Grammar.load(grammar, lexicon)


def lalr() -> Any:
    from lark import Lark

    rules = [f"!{kind.lower()}: " + " | ".join(f'"{w}"' for w in WORDS[kind]) for kind in WORDS]
    return Lark("\n".join([_LARK_RULES, *rules]), start="s", parser="lalr")


def feature_parser() -> Any:
    from nltk.grammar import FeatureGrammar
    from nltk.parse import FeatureChartParser

    heads = {"N": "N[NUM=sg]", "V": "V[NUM=sg]"}
    rules = [f"{heads.get(kind, kind)} -> {' | '.join(map(repr, WORDS[kind]))}" for kind in WORDS]
    return FeatureChartParser(FeatureGrammar.fromstring("\n".join([_RULES, *rules])))


def from_lark(tree: Any) -> Any:
    if isinstance(tree, str):
        return str(tree)
    return (tree.data.upper(), *map(from_lark, tree.children))


def leaves(tree: Any) -> str:
    words, pending = [], [tree]
    while pending:
        part = pending.pop()
        if isinstance(part, str):
            words.append(part)
        else:
            pending += part[:0:-1]
    return " ".join(words)
