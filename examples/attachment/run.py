"""Meaning decides where a prepositional phrase goes; the other readings are still there."""

from pathlib import Path

from gatn import Grammar

grammar = Grammar.load(Path(__file__).with_name("attachment.atn"))
for sentence in (
    "Lucy saw the man with the telescope",
    "Lucy saw the man with the beard",
    "Lucy ate the cake with the cherry with the fork in the garden",
):
    print(f"{sentence} ({grammar.count(sentence)} readings)\n  {grammar.parse(sentence)[2]}")
