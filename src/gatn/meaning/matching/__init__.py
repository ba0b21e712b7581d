"""Finding a user's words in a source, where a question does not fit it as it stands.

Each match is a rule that lasts as long as the question: "if X is a teacher of Y, then X teaches Y".
So counts, denials and superlatives need know nothing of it, and a note can say it.

matcher    which parts of a question need a match, and in which order; start here
bridges    the matches, as rules and as notes
fit        whether a proposition fits as it stands
names      a part of a name
qualities  nouns and adjectives
relations  verbs, prepositions and nouns with "of"
parties    the things in a proposition, and its words
ends       what each of those things may be
paths      the best path between two of them
scoring    how well a path fits some words
likeness   how alike two words are
atlas      the kinds of thing that the sources have, and the steps between them
"""
