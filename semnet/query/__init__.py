"""A question as one Plan, which is run a set at a time or is written for another engine.

plan      the steps; start here
planning  a question's conditions as a Plan, with its rules unfolded
run       a Plan on the network
extents   all the facts of one frame, with indexes
sparql    a Plan as a SPARQL query
asking    from a question to its Verdict, by a Plan or by the solver
"""
