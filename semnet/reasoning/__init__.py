"""The reasoner. Rule nodes are read as formulas, turned into clauses, and solved with tables."""
