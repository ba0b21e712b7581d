"""Tell facts to a knowledge graph in English, and ask it questions, with a generalized ATN."""

from gatn.dialogue import Dialogue, Reply
from gatn.errors import GatnError, ParseError
from gatn.lexicon.synthesis import verbize, wrdize
from gatn.toolkit.grammar import Grammar

__all__ = ["Dialogue", "GatnError", "Grammar", "ParseError", "Reply", "verbize", "wrdize"]
