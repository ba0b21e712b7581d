"""One thing that is wrong with a grammar."""

from __future__ import annotations

from typing import NamedTuple

from gatn.errors import GatnError, Place


class Finding(NamedTuple):
    #: The cause, and then what to do about it.
    message: str
    place: Place | None
    #: A warning is for what may well be meant. Anything else is an error.
    is_warning: bool = False

    def __str__(self) -> str:
        return str(GatnError("warning: " * self.is_warning + self.message, self.place))
