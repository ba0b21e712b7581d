"""The notation of the PLANES system (Finin), with its dictionary manager.

loader, reading, model    the top-level definitions, MacLisp's syntax, and the result
arcs, phrases, flow       arcs as steps, with made-up states where a form can leave its arc
forms                     the tests and actions, whose primitives are in:
control, levels, words    FAIL and its kin; other levels and the hold list; the input
marks, gates              what is noted or done on the way into a state
dictionary, paradigms     the entries and their inflections
manager, learning         the readings of the next word, and new words
"""

from gatn.dialects.dialect import Dialect
from gatn.dialects.planes import dictionary
from gatn.dialects.planes.loader import PlanesLoader
from gatn.dialects.planes.manager import DictionaryManager

DIALECT = Dialect("planes", PlanesLoader.lower, dictionary.load, DictionaryManager)
