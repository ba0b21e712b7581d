"""What one sentence leaves for the next."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from gatn.meaning.phrases import Do, NounPhrase
from semnet import Node
from semnet.nodes import Term
from semnet.verdicts import Later

#: What a pronoun may stand for: a thing, some things together, or all that a phrase describes.
Referent: TypeAlias = Term | tuple[Term, ...] | NounPhrase


@dataclass(frozen=True)
class Discourse:
    #: Those of the last few sentences, likeliest first.
    recent: tuple[Referent, ...] = ()
    #: Those of the last sentence, in its order.
    latest: tuple[Referent, ...] = ()
    #: Each of them that was "he" or "she", with that word.
    called: tuple[tuple[Referent, str], ...] = ()
    #: What "so does Mary" would repeat.
    predicate: Do | None = None
    #: For "Why?": whether anything was said yet, how it came out, and on what grounds.
    has_verdict: bool = False
    truth: bool | None = None
    grounds: Sequence[Node] = ()

    def with_terms(self, change: Callable[[Any], Any]) -> Discourse:
        """With each thing and belief changed, or dropped where the change gives None."""

        def each(items: Iterable[Any]) -> tuple[Any, ...]:
            changed = [each(one) or None if type(one) is tuple else change(one) for one in items]
            return tuple([one for one in changed if one is not None])

        called = tuple([pair for pair in each(self.called) if len(pair) == 2])
        recent, latest, old = each(self.recent), each(self.latest), self.grounds
        grounds = Later(lambda: each(old)) if isinstance(old, Later) else each(old)
        return replace(self, recent=recent, latest=latest, called=called, grounds=grounds)
