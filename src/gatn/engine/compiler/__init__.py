"""The compiler: each arc becomes a Python function, the first time that it could be taken.

Writing code:
arcs, functions     an arc's steps, and a DEFUN or LAMBDA, as Python functions
forms, expressions  the Lisp inside them, as statements and as expressions
outline, inline     which forms need statements, and which primitives are written in place
unit                the text, its constants and its places
listing             what `gatn compile` prints

Running it:
search              the way in, which also decides when a search needs the table or the chart
program, lookahead  each state's index from words to arcs
machine             the loop over arcs and choices
table               the well-formed substring table
progress            telling when a search has stalled
"""
