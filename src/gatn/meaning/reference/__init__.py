"""What names, pronouns and phrases with "the" stand for.

They are resolved while the formula is built, and not in a pass after it. What a pronoun can reach
depends on the boxes that are open, and what it finds can change the formula: "they" may be one
group, several people in turn, or the whole of a kind.
"""
