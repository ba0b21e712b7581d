"""Telling a grammar's notation from its text, without loading any front end."""

from __future__ import annotations

import re
from collections.abc import Sequence

from gatn.errors import Source

_DECLARED = re.compile(r"\A\s*[;#].*?\bdialect:\s*(\w+)", re.IGNORECASE)
_COMMENT = re.compile(r'(?s)#\|.*?(?:\|#|\Z)|;[^\n]*|\\[";]|"(?>(?:[^"\\]+|\\.)*)"')
_NAME = r"[^\s()]++"
_ARC = "(?:cat|wrd|tst|push|r?call|vir|pop|jump|to|group)"
#: What only one notation has, in the order of asking. An arc's type is followed by its operand
#: where the name of a state would be followed by an arc, so a state may be called GROUP or VIRT.
_SIGNS = (
    ("cfg", r"(?m)\A(?>(?:[^\S\n]*+(?:[#%].*)?\n)*)[^\S\n]*+[^\s(]\S*\s*->"),
    ("planes", r"\(\s*def(?:atn|state|arc)\s"),
    ("sneps2", r"\(\s*(?:\^\^|rcall\s++[^\s(]|wordize\s|format\s+t\s)|#\d?!\(|\*parse-trees\*"),
    ("sneps2", rf"(?:\)[^\S\n]*|\n[^\S\n]++|\(\s*{_NAME}\s++)\(\s*group\s*\(\s*{_ARC}\s+[^\s)]"),
    ("texas", r"(?<![^\s(])(?:define\*|grammin)[\s(']|\A\s*\(\s*\(\s*\("),
    ("texas", rf"\(\s*(?:(?:to\*|hop)\s+{_NAME}\s*\)\s*\)|evpush\s|getm\s|virt\s++[^\s(])"),
    ("woods", r"(?m)\A\s*\(\s*\(|^\(\s*\(\s*s/?\s*\("),
    # Shapiro's notation contains Woods's, so his additions outweigh the lesser signs of Woods.
    ("shapiro", r"\(\s*(?:call\s++[^\s(]|to\s*\(|(?:build|find|findorbuild|geta)\s|setr\s+\*\s)"),
    ("woods", r"\(\s*(?:s/\s*\(|(?:s-|in)?trans\s*\(\s*getr\s|getf\s+untensed\s*\))"),
)


def recognised_name(sources: Sequence[Source]) -> str:
    """The dialect that a first-line comment names, else by its signs, else Shapiro's."""
    for source in sources:
        if declared := _DECLARED.match(source.text):
            return declared[1]
    code = "\n".join(_COMMENT.sub(" ", source.text) for source in sources)
    found = (name for name, sign in _SIGNS if re.search(sign, code, re.IGNORECASE))
    return next(found, "shapiro")
