"""What follows from the words of a property, so that a question may use other words."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import product

from gatn.lexicon.entries import Lexicon, key_of
from gatn.wording.properties import KIND
from semnet.rdf.frames import OBJECT, SUBJECT, Frame, Implication

_PLACED = ("locate", "situate", "contain", "base", "located", "situated", "based")
#: Gives the frame that the grammar makes of another frame's sentence.
Restate = Callable[[Frame], Frame | None]


def of_relation(frame: Frame, lexicon: Lexicon, restated: Restate) -> Iterator[Implication]:
    arcs = dict(frame.arcs)
    verbs = list(_verbs(frame.noun, lexicon, restated)) if arcs.get("OF") == SUBJECT else []
    for then in [*verbs, *filter(None, map(_place, [frame, *verbs]))]:
        yield Implication(frame, then)
    if KIND in arcs:  # What a person speaks by `speaksLanguage` is a language.
        yield Implication(frame, Frame((("MEMBER", OBJECT), ("CLASS", arcs[KIND]))))


def of_flag(frame: Frame, lexicon: Lexicon) -> Iterator[Implication]:
    """`isActive true` says that its subject is active."""
    if any(one["CTGY"] == "ADJ" for one in lexicon.senses(key_of(frame.noun))):
        quality = Frame((("WHICH", SUBJECT), ("ADJ", frame.noun)))
        for value in ("true", "false"):
            yield Implication(Frame(frame.filled(SUBJECT, value)), quality, value == "false")


def _verbs(noun: str, lexicon: Lexicon, restated: Restate) -> Iterator[Frame]:
    """What prose says for a noun can be asked too. See SAID-AS in properties.lex."""
    senses = lexicon.listed(key_of(noun))
    said = next((one["SAID-AS"] for one in senses if "SAID-AS" in one), _dated(noun, lexicon))
    if not said:
        return
    subject, tense, verb, value = said
    if value == "ON":
        # Some graphs give only a year for a date.
        when = [(at, OBJECT) for at in (["YEAR"] if "year" in noun else ["TIME", "YEAR"])]
        yield Frame(((subject, SUBJECT), ("TENSE", tense), ("VERB", verb), *when))
        return
    if (tense, value) == ("past", "AGENT"):  # a book by Austen
        yield Frame((("FIGURE", SUBJECT), ("RELATION", "by"), ("GROUND", OBJECT)))
    ends = [(SUBJECT, OBJECT), (OBJECT, SUBJECT)][: 1 + any("MUTUAL" in one for one in senses)]
    # People ask both who publishes a book and who published it.
    for (first, last), one in product(ends, ("present", "past") if value == "AGENT" else [tense]):
        words = (("TENSE", one), ("VERB", verb)) if verb else ()
        if found := restated(Frame(((subject, SUBJECT), *words, (value, OBJECT)))):
            yield Frame(found.filled(first, last))


def _dated(noun: str, lexicon: Lexicon) -> tuple[str, ...]:
    """The SAID-AS of datePublished or createdDate."""
    rest = [word for word in noun.split() if word not in ("date", "year")]
    senses = lexicon.senses(key_of(rest[0])) if len(rest) == noun.count(" ") == 1 else ()
    verb = next((one["ROOT"] for one in senses if "PPRT" in one), None)
    return ("OBJECT", "past", str(verb), "ON") if verb else ()


def _place(frame: Frame) -> Frame | None:
    """What is located in a place is in it."""
    arcs, (label, end) = dict(frame.arcs), frame.arcs[-1]
    is_place = label in ("IN", "AT", "ON", "NEAR") and end == OBJECT
    if not (is_place and arcs.get("VERB", arcs.get("ADJ")) in _PLACED):
        return None
    return Frame((("FIGURE", SUBJECT), ("RELATION", label.lower()), ("GROUND", OBJECT)))
