"""Running a model: searching its paths for parses, and saying why there is none.

selection     Engine, which chooses between the backtracker and the chart; start here
backtracking  the depth-first search, compiled or interpreted
interpreter   the short reference for what each step does
compiler/     the same search as generated Python, with the substring table
chart/        Earley's algorithm, for left recursion, counting and hopeless sentences
best_first    passes over either engine, by the register WEIGHT
diagnosis     the error for a sentence that has no parse
effects, relevance, recursion   what can be told of a model without running it
"""
