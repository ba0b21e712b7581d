"""A PLANES grammar, whose dictionary manager supplies inflections, compounds and substitutes."""

from pathlib import Path

from gatn import Grammar

grammar = Grammar.load(Path(__file__).with_name("fleet.atn"))
for sentence in ("Could you please list the aircraft?", "How many old jets crashed in 1973?"):
    print(sentence, grammar.parse(sentence), sep="\n  ")
