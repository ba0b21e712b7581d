"""Sentences in, replies out."""

from gatn.dialogue.dialogue import Dialogue
from gatn.dialogue.reply import Reply

__all__ = ["Dialogue", "Reply"]
