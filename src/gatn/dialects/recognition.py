"""Telling a grammar's notation from its text, without loading any front end."""

from __future__ import annotations

import re
from collections.abc import Sequence

from gatn.errors import Source

_DECLARED = re.compile(r"\A\s*[;#].*?\bdialect:\s*(\w+)", re.IGNORECASE)
_COMMENT = re.compile(r'(?s)#\|.*?(?:\|#|\Z)|;[^\n]*|"(?:[^"\\]|\\.)*+"')
#: What only one notation has, in the order of asking.
_SIGNS = {
    "cfg": r"(?m)\A(?:[^\S\n]*+(?:[#%].*)?\n)*+[^\S\n]*+[^\s(]\S*\s*->",
    "planes": r"\(\s*def(?:atn|state|arc)\s",
    "sneps2": r"\(\s*(?:\^\^|rcall\s|group\s*\()|#\d?!\(",
    "texas": r"\(\s*(?:define\*|evpush\s|virt\s|to\*\s|hop\s+[^\s()]+\s*\)|getm\s)",
    "woods": r"\A\s*\(\s*\(",
}


def recognised_name(sources: Sequence[Source]) -> str:
    """The dialect that a first-line comment names, else by its signs, else Shapiro's."""
    for source in sources:
        if declared := _DECLARED.match(source.text):
            return declared[1]
    code = "\n".join(_COMMENT.sub(" ", source.text) for source in sources)
    found = (name for name, sign in _SIGNS.items() if re.search(sign, code, re.IGNORECASE))
    return next(found, "shapiro")
