"""How a text file was saved, for those who write to it again."""

from __future__ import annotations

import re

from gatn.files import with_plain_newlines

_ENCODINGS = ("utf-8", "cp1252", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")


def encoding_of(data: bytes, text: str) -> str | None:
    """The one in which the bytes give the text that gatn reads. None for a mixture, or damage."""
    for encoding in _ENCODINGS:
        raw = data.decode(encoding, "replace")
        if "\ufffd" not in raw and with_plain_newlines(raw) == text:
            return encoding
    return None


def line_ending(raw: str) -> str:
    return found[0] if (found := re.search("\r\n?|\n", raw)) else "\n"
