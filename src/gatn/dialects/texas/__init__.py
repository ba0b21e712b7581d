"""The Texas system: Matuszek and Slocum 1972, Figures 3 and 5."""

from gatn.dialects.dialect import Dialect
from gatn.dialects.texas import lexicon
from gatn.dialects.texas.commands import TexasLoader

DIALECT = Dialect("texas", TexasLoader.lower, lexicon.load, lexicon.scanner)
