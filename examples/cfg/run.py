"""List the trees of an ambiguous sentence, count those of a long one, and refuse a bad one."""

from pathlib import Path

from gatn import Grammar, ParseError


def bracketed(tree: str | tuple) -> str:
    return tree if isinstance(tree, str) else f"({' '.join(map(bracketed, tree))})"


grammar = Grammar.load(Path(__file__).with_name("telescope.cfg"))

for tree in grammar.parses("I saw a man with a telescope"):
    print(bracketed(tree))

print(f"{grammar.count('I saw a man' + ' on a hill' * 20):,} parses with twenty phrases")

try:
    grammar.parse("the man saw telescope")
except ParseError as error:
    print(error)
