"""From a phrase to a formula. Quantifiers take scope from left to right, and "not" after the
subject's. docs/frames.md shows the nodes that come of it.

clauses       sentences and verb phrases; start here
scopes        "not", "or" and rules, each of which has a box of its own
generics      whether a subject stands for all of its kind
quantifiers   a noun phrase, given what is said of it
descriptions  what a noun and its modifiers say of a thing
verbs         a verb and its roles, as a proposition
being, having "be" and "have", which have frames of their own
paraphrases   sentences and verb phrases that mean what simpler ones do
ellipsis      a verb phrase or a noun that was left out

These call each other as phrases contain each other, so they import each other as modules, and
recurse as stack.py explains. Each calls `Draft.use` for the parts that it has made something of.
"""
