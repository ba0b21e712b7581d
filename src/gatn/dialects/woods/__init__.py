"""The notation of Woods 1970, Figure 2, with the hold list of its section 8."""

from gatn.dialects.dialect import Dialect
from gatn.dialects.woods import lexicon
from gatn.dialects.woods.loader import WoodsLoader

DIALECT = Dialect("woods", WoodsLoader.lower, lexicon.load)
