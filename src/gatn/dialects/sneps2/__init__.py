"""The grammar and lexicon files of SNePS 2, the last implementation of the generalized ATN."""

from gatn.dialects.dialect import Dialect
from gatn.dialects.sneps2 import lexicon
from gatn.dialects.sneps2.loader import SnepsLoader

DIALECT = Dialect("sneps2", SnepsLoader.lower, lexicon.load, lexicon.SnepsScanner)
