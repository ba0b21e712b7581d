"""What a user is told when a shipped grammar cannot cope with a sentence."""

from __future__ import annotations

from pathlib import Path
from types import TracebackType

from gatn.errors import GatnError, LimitError, ParseError, Place, Source, place_of
from gatn.grammar.run import failure
from gatn.limits import STEPS
from gatn.toolkit.library import SHIPPED
from semnet import NetworkError

UNWORKABLE = "I went wrong in working this sentence out. Please say it in another way."


class Plainly:
    """Turns an error inside a shipped grammar into a refusal, with no file and no Lisp in it.

    The writer of any other grammar needs the place. The error stays as the refusal's cause.
    """

    def __init__(self, sentence: str, has_meaning: bool) -> None:
        self._sentence = sentence
        self._has_meaning = has_meaning

    def __enter__(self) -> None:
        pass

    def __exit__(self, _: object, error: BaseException | None, __: TracebackType | None) -> None:
        if isinstance(error, NetworkError):
            raise failure(error) from None
        if isinstance(error, Exception) and (plain := self._plain(error)):
            raise plain from error

    def _plain(self, error: Exception) -> GatnError | None:
        place = place_of(error) if isinstance(error, GatnError) else None
        is_ours = SHIPPED in Path(place.source.name).parents if place else self._has_meaning
        start = Place(Source("", self._sentence), 0)
        if not is_ours or isinstance(error, (ParseError, OSError)):
            return None
        if isinstance(error, LimitError) and STEPS.variable in error.message:
            return ParseError(STEPS.message("working the sentence out went past"), start)
        if isinstance(error, LimitError):
            return LimitError(error.message)
        # A service or a file that fails is no fault of the sentence.
        is_outside = isinstance(error, GatnError) and (
            place is None or isinstance(error.__context__, NetworkError)
        )
        return None if is_outside else ParseError(UNWORKABLE, start)
