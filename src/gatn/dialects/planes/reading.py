"""MacLisp as Finin wrote it: `/` escapes a character, and `$R` is (GETR R)."""

from __future__ import annotations

import re

from gatn.errors import GatnError, Place, Source, place_of
from gatn.lisp.reader import STANDARD, Notation, Syntax, read, tokens
from gatn.lisp.values import Dotted

_PLAIN = Notation(escape="/")
NOTATION = Notation((*STANDARD.prefixes, ("$", "GETR")), escape="/")

# The reader takes one notation for a whole file. A "/" or "$" that stands for itself gets past
# it as one of these noncharacters, which keeps every offset as it is.
_SLASH, _DOLLAR = "\ufdd0", "\ufdd1"
_UNMASK = str.maketrans({_SLASH: "/", _DOLLAR: "$"})
_ESCAPE = re.compile(r"(?s)/(.)")


def read_forms(source: Source, dollar: bool = True) -> list[Syntax]:
    """Every form. A "/" before a letter or digit has nothing to escape, so NP/DET keeps it.

    >>> text = "np/det /. $v (dollarmacro nil) $v"
    >>> [form.value for form in read_forms(Source("", text))]
    ['NP/DET', '.', ('GETR', 'V'), ('DOLLARMACRO', ()), '$V']
    """
    masked = Source(source.name, _masked(source, dollar))
    if masked == source:
        return read(source, NOTATION)
    try:
        return [_unmasked(form, source) for form in read(masked, NOTATION)]
    except GatnError as error:
        place = place_of(error)
        raise type(error)(error.message, place and Place(source, place.offset)) from None


def _masked(source: Source, dollar: bool) -> str:
    pieces, done = [], 0
    recent = ("", "")
    for kind, text, offset in tokens(source, _PLAIN):
        if recent == ("(", "DOLLARMACRO"):
            dollar = text.upper() not in ("NIL", "(")
        recent = (recent[1], text.upper())
        if kind == "atom":
            masked = _ESCAPE.sub(lambda it: _SLASH + it[1] if it[1].isalnum() else it[0], text)
            if not dollar or text == "$":
                masked = masked.replace("$", _DOLLAR)
            pieces += [source.text[done:offset], masked]
            done = offset + len(text)
    return "".join(pieces) + source.text[done:]


def _unmasked(form: Syntax, source: Source) -> Syntax:
    items = [_unmasked(item, source) for item in form.items]
    value, values = form.value, tuple([item.value for item in items])
    if isinstance(value, str):
        value = value.translate(_UNMASK)
    elif form.kind == "list":
        value = Dotted(values[:-1], values[-1]) if type(value) is Dotted else values
    return Syntax(form.kind, value, Place(source, form.place.offset), items)
