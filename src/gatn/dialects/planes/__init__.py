"""The notation of the PLANES system (Finin), with its dictionary manager."""

from gatn.dialects.dialect import Dialect
from gatn.dialects.planes import dictionary
from gatn.dialects.planes.loader import PlanesLoader
from gatn.dialects.planes.manager import DictionaryManager

DIALECT = Dialect("planes", PlanesLoader.lower, dictionary.load, DictionaryManager)
