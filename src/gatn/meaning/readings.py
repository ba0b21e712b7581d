"""From the parses of a sentence to its readings, best first, and from the best to an outcome."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from gatn.lexicon.tokens import Word
from gatn.lisp.values import NIL
from gatn.meaning import sources, telling
from gatn.meaning.accounting import check_words
from gatn.meaning.answering import requests
from gatn.meaning.compose.clauses import meaning
from gatn.meaning.discourse import Discourse
from gatn.meaning.draft import Draft
from gatn.meaning.knowledge import Knowledge
from gatn.meaning.messages import Message, Outcome, Refusal
from gatn.meaning.phrases import ABSENT, NounPhrase, has_choice, walk
from gatn.meaning.quantities import measures
from gatn.meaning.reference import pronouns
from gatn.meaning.stack import finish
from gatn.meaning.terms import Parse, utterance_of
from semnet import Node
from semnet.nodes import Term
from semnet.verdicts import Later

if TYPE_CHECKING:
    from gatn.meaning.matching.bridges import Matches

_TYPED_IN_HASTE = ("QUESTION", "LIST")
#: A reading that needs a question put to the user comes after those that do not.
_UNCLEAR = 100


class Cost(NamedTuple):
    """Compared from the left. Truth is no cost, and a contradiction is no refusal."""

    is_refused: bool = False
    #: One less for each pronoun, and each phrase with "the", that refers to something known. To
    #: count those that do not would favour the reading that makes names of them.
    references: int = 0
    #: Whether it has a frame that no belief, rule or source has. To count them would favour the
    #: reading that packs the most words into one.
    has_unknown_frame: bool = False
    #: Words that were taken in a far-fetched sense.
    guesses: int = 0
    #: The conditions of the rules that match its words to a source.
    matched: int = 0


class Reading(NamedTuple):
    cost: Cost
    #: The place of its parse in the order of the arcs, which settles a tie.
    order: int
    parse: Parse


class Response(NamedTuple):
    """All that is to be said and kept of a sentence."""

    outcome: Outcome
    is_question: bool
    notes: Sequence[Message]
    discourse: Discourse


class Hearer:
    """One sentence, heard with what is known and what was just said."""

    def __init__(
        self,
        k: Knowledge,
        discourse: Discourse,
        words: Sequence[Word],
        is_asked: bool,
        trusts_arcs: bool,
    ) -> None:
        self._k = k
        self._discourse = discourse
        self._words = words
        self._is_asked = is_asked
        self._trusts_arcs = trusts_arcs
        self._matched_words = False

    def readings(self, parses: Sequence[Parse]) -> list[Reading]:
        """One for each different meaning, best first, and then those that are refused."""
        found: dict[Hashable, Reading] = {}
        shapes = _Shapes(self._k)
        for order, parse in enumerate(parses):
            try:
                with self._k.supposing() as attempt:
                    d, message = self.sketch(parse)
                    is_new = bool(sources.unknown_frames(d))
                    cost = Cost(False, -len(d.mentions.found), is_new, parse.guesses)
                    key: Hashable = shapes.of_reading(d, message, attempt.new_nodes())
            except Refusal:
                cost, key = Cost(is_refused=True), order
            if key not in found or cost < found[key].cost:
                found[key] = Reading(cost, order, parse)
        ranked = sorted(found.values(), key=lambda reading: reading[:2])
        is_fit = any(not (one.cost.is_refused or one.cost.has_unknown_frame) for one in ranked[:1])
        if is_fit or not self._k.frames.has_any:
            return ranked
        return sorted(map(self._if_matched, ranked), key=lambda reading: reading[:2])

    def _if_matched(self, reading: Reading) -> Reading:
        """The cost of a question, less if its words can all be matched to a source."""
        if utterance_of(reading.parse).act in ("STATEMENT", "FORGET"):
            return reading
        k = self._k
        try:
            with k.supposing():
                if not (matches := self._matches(reading.parse)).is_whole:
                    return reading
                matches.take_effect(k)
                d, _ = self.sketch(reading.parse)
                steps = _UNCLEAR if matches.tie else matches.length
                cost = Cost(False, -len(d.mentions.found), False, reading.parse.guesses, steps)
                return reading._replace(cost=cost)
        except Refusal:
            return reading
        finally:
            k.afresh()

    def sketch(self, parse: Parse, is_ranked: bool = False) -> tuple[Draft, Message]:
        """What a parse means, with a Message that says it. The caller takes back its nodes.

        One that is ranked has been checked, perhaps with its words matched to a source.
        """
        d = self._draft(parse, is_sketch=True)
        if d.utterance.act in ("STATEMENT", "FORGET"):
            message = Message("READING", FORMULA=finish(meaning(d, d.utterance.content)))
        else:
            message = requests.sketch(d)
        if not is_ranked:
            self._check(d, parse)
        return d, _with_wording(d, message)

    def respond(self, parse: Parse) -> Response:
        """Store, forget or answer. After a Refusal, the caller takes back what was written."""
        d = self._draft(parse)
        act, content = d.utterance.act, d.utterance.content
        if act == "FORGET" and self._is_asked:
            raise Refusal("ASKED-TO-FORGET")
        if act == "FORGET":
            outcome = telling.forget(d, content)
        elif act == "STATEMENT":
            d, outcome = telling.tell(d, content)
        else:
            d, outcome = self._answer(d, parse)
            d.notes += (Message("OF-TERMS"),) * self._k.frames.has_terms
        if outcome.message.kind not in ("WHICH-ONE", "WHICH-WAY"):
            self._check(d, parse)
        grounds = outcome.proof if isinstance(outcome.proof, Later) else tuple(outcome.proof)
        return Response(
            outcome._replace(message=_with_wording(d, outcome.message)),
            act not in ("STATEMENT", "FORGET"),
            [*_remarks(self._k, parse, self._matched_words), *d.notes],
            d.leaves(outcome.truth, tuple(outcome.stated) if grounds == () else grounds),
        )

    def _answer(self, d: Draft, parse: Parse) -> tuple[Draft, Outcome]:
        """As it stands; or, if that leaves a doubt, with its words matched to the sources."""
        k = self._k
        if not k.frames.has_any or d.utterance.content is ABSENT:
            return requests.answer(d)
        with k.network.transaction() as attempt:
            d, outcome = requests.answer(d)
            is_absence = d.question.lacking or outcome.answers[:1] == [0]
            if outcome.truth and not (is_absence or _has_loose_end(d)):
                return d, outcome
            attempt.rollback()
        matches, d = self._matches(parse), d.afresh()
        if question := matches.question(k):
            return d, Outcome(question)
        matches.take_effect(k)
        d, outcome = requests.answer(d)
        if outcome.truth is False and d.question.wanted and not matches.is_direct:
            outcome = Outcome(Message("UNKNOWN"))
        if outcome.truth is not None or matches.is_whole:
            d.notes += tuple(matches.notes(k))
            self._matched_words = bool(matches.found)
        return d, outcome

    def _matches(self, parse: Parse) -> Matches:
        from gatn.meaning.matching.matcher import Matcher

        def sketch() -> Draft:
            requests.sketch(d := self._draft(parse, is_sketch=True))
            return d

        for phrase in walk(utterance_of(parse)):  # A match may speak of "us".
            if isinstance(phrase, NounPhrase) and (phrase.kind, phrase.head) == ("PRONOUN", "we"):
                pronouns.speaker(self._k, "we")
        self._k.afresh()
        return Matcher(self._k, sketch).matches()

    def _draft(self, parse: Parse, is_sketch: bool = False) -> Draft:
        utterance = measures.as_having(self._k, utterance_of(parse))
        d = Draft(self._k, self._discourse, utterance, is_sketch=is_sketch)
        if parse.trouble is not NIL and not (parse.is_slip and d.utterance.act in _TYPED_IN_HASTE):
            raise _own_refusal(parse)
        return d

    def _check(self, d: Draft, parse: Parse) -> None:
        """People type questions to a database in haste, so there a slip or a fragment will do."""
        if parse.is_slip or parse.is_hasty:
            is_to_source = d.attempt != sources.AS_TOLD and sources.speaks_of_listed(d, d.utterance)
            if not is_to_source or sources.strange_words(d):
                raise _own_refusal(parse) if parse.is_slip else Refusal("UNFIT")
        check_words(d, self._words, self._trusts_arcs)


def _has_loose_end(d: Draft) -> bool:
    """One side of an "or" may have answers, though the other matched nothing."""
    return has_choice(d.utterance) and bool(sources.strange_words(d))


def _own_refusal(parse: Parse) -> Refusal:
    at, words = parse.trouble
    return Refusal("WORDS", [at], WORDS=words)


def _remarks(k: Knowledge, parse: Parse, is_matched: bool) -> Iterator[Message]:
    for remark in parse.remarks:
        match remark:
            case "NEW-WORD", *_ if is_matched:
                pass
            case "NEW-WORD", word, category, near:
                yield Message("NEW-WORD", WORD=word, CATEGORY=category, NEAR=near)
            case "ARTICLE", word, article:  # a remark for the replies to come
                k.node(ARTICLE=article, PRECEDES=word)
            case _:
                yield Message("WORDS", WORDS=remark)
    if parse.is_slip:
        yield Message("SLIP", WORDS=parse.trouble[1])


def _with_wording(d: Draft, message: Message) -> Message:
    """With what it takes to say a formula as it was put. say-replies.atn explains each part."""
    return message.plus(
        REPLY=True,
        POOL=d.pool,
        SHOWN=d.shown,
        FRESH=d.mentions.fresh,
        RESOLVED=[x for x in d.mentions.resolved if type(x) is Node],
        WANTED=d.question.wanted,
        ENDED=d.ended,
        INQUIRING=d.asking is not None,
    )


class _Shapes:
    """Numbers for nodes, equal where they mean the same, whichever reading made them."""

    def __init__(self, k: Knowledge) -> None:
        self._k = k
        self._numbers: dict[Hashable, int] = {}

    def of_reading(self, d: Draft, message: Message, made: Sequence[Node]) -> Hashable:
        k, shapes = self._k, dict[Term, Hashable]()
        # A node is made after those under it.
        for node in made:
            arcs = frozenset([(label, shapes.get(end, end)) for label, end in k.arcs(node)])
            shapes[node] = (self._numbers.setdefault((node.kind, arcs), len(self._numbers)),)
        said = [message.parts.get(part) for part in ("FORMULA", "VALUES", "WHOLE")]
        nodes = [x for part in said for x in (part if isinstance(part, list) else [part])]
        return d.utterance.act, frozenset([shapes.get(x, x) for x in (*nodes, *d.granted)])
