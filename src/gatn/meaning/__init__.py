"""What a sentence means, and what to do about it. It knows no arcs, and words no reply.

What comes in and goes out:
phrases, terms      a sentence as typed phrases, and how the arcs' lists become those
messages            what the arcs are given to say
discourse           what one sentence leaves for the next

The path of a sentence:
readings            each parse's meaning, with its words accounted for and its cost; start here
accounting          the check that each word gave something
draft               a meaning in the making
compose/            a phrase to a formula
reference/          what names, pronouns and "the" stand for
quantities/, times  counts, comparisons, superlatives, sums and dates
telling             storing and forgetting
story/              change, and questions about the past
answering/          questions and requests
describing          which beliefs are worth saying, and of what
modifying           which parts of a formula are said inside a noun phrase

What those stand on:
words, knowledge    the one door to the lexicon, and the one to the network
formulas, things    the shapes of nodes, and what the network says of one thing
frames, sources     which kinds of fact are known, and which a source has all of
axioms              the rules that spell out what a word means
stack               recursion that does not use Python's stack
"""
