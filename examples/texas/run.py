"""The Texas system: EVPUSH, GETM, an amended network, and registers that outlast a POP."""

from pathlib import Path

from gatn import Grammar

grammar = Grammar.load(Path(__file__).with_name("orders.atn"))
for order in ("Go north", "Take the red box and keys", "Took the key"):
    print(order, list(grammar.parses(order)))
