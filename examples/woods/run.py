"""Woods's augmentations: the hold list moves a passive's subject, and registers count."""

from pathlib import Path

from gatn import Grammar

passives = Grammar.load("woods-passives")
for tree in passives.parses("John was believed to have been shot by Harry"):
    _, _, believer, _, (_, _, (_, _, shooter, *_)) = tree
    print(f"{believer[1][1]} believed that {shooter[1][1]} had shot John")

counting = Grammar.load(Path(__file__).with_name("counting.atn"))
for letters in ("a a b b c c", "a a b c c", "a b c"):
    print(letters, list(counting.parses(letters)))
