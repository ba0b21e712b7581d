"""The class Grammar, and the tools of a grammar writer."""
