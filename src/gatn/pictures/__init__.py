"""Pictures of grammars, networks, parse trees and proofs. See docs/pictures.md.

picture   a graph as DOT text, which Graphviz turns into SVG or PNG
diagram   a grammar's states and arcs as they were written
excerpts  the part of a network that is drawn
grammars, networks, trees, proofs   one kind of picture each
notebook  what Jupyter shows
"""
