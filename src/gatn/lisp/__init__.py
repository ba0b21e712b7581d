"""The closed Lisp subset of tests and forms: reading, lowering, evaluating and printing."""
