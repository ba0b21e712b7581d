"""Values to text that the reader, keeping letter case, reads back as the same value."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice

from gatn.limits import STEPS
from gatn.lisp.reader import NUMBER
from gatn.lisp.values import NIL, Dotted, Value

_BARE = re.compile(r"""(?!['‘’“]|#['|\\]|\.\Z|(?i:nil)\Z)[^\s()";|\\]+""")


class _Mark(str):
    """Punctuation on the printer's stack, as opposed to an atom."""


_SPACE, _DOT, _CLOSE = _Mark(" "), _Mark(" . "), _Mark(")")


def show(value: Value) -> str:
    """An S-expression on one line.

    >>> show(("NP", ("NPR", "New York"), (), 3))
    '(NP (NPR "New York") NIL 3)'
    """
    # Lists that share their parts can be astronomically long on paper.
    pieces = _pieces(value)
    text = "".join(islice(pieces, 4 * int(min(STEPS.value, 2**60))))
    if next(pieces, None) is not None:
        raise STEPS.exceeded("printing the value went past")
    return text


def brief(value: Value) -> str:
    """The start of a value, for a message."""
    text = "".join(islice(_pieces(value), 61))
    return text if len(text) <= 60 else text[:57] + "..."


def _pieces(value: Value) -> Iterator[str]:
    pending = [value]
    while pending:
        item = pending.pop()
        if type(item) is _Mark:
            yield item
        elif item is NIL:
            yield "NIL"
        elif type(item) in (tuple, Dotted):
            yield "("
            pending.append(_CLOSE)
            if type(item) is Dotted:
                pending += [item.tail, _DOT]
                item = item.items
            for part in reversed(item):
                pending += [part, _SPACE]
            pending.pop()
        else:
            yield _atom(item)


def _atom(atom: Value) -> str:
    if isinstance(atom, float):
        digits = format(Decimal(repr(atom)), "f")  # the reader knows no exponents
        return digits if "." in digits else digits + ".0"
    if not isinstance(atom, str):
        return str(atom)
    if _BARE.fullmatch(atom) and not NUMBER.fullmatch(atom):
        return atom
    return '"' + atom.replace("\\", "\\\\").replace('"', '\\"') + '"'
