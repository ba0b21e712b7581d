"""A SPARQL service or a store in a dialogue: looking up the words and names in each sentence."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any, Protocol

from gatn.errors import printable
from gatn.extras import missing_extra
from gatn.lexicon.entries import key_of
from gatn.lexicon.tokens import Word
from gatn.limits import ROWS, SECONDS
from gatn.lisp.values import NIL, Value
from gatn.meaning.discourse import Discourse
from gatn.wording.guesses import Run, guesses, runs_of
from gatn.wording.words import English, Learner
from semnet.errors import EndpointError
from semnet.network import contents_of
from semnet.rdf.endpoint.client import Client, Limits
from semnet.rdf.endpoint.holdings import Memento
from semnet.rdf.endpoint.service import Service

_LONGEST_NAME = 8
_CONTENT = ("N", "V", "ADJ", "ADV", "NPR", "NUMBER", "ORDINAL", "LETTER")
_ARTICLES = ("the", "a", "an")
_SMALL = (*_ARTICLES, "of", "and", "in", "on", "for", "at", "to", "&", "de", "van", "von")
_EDGES = re.compile(r"""^["“(]+|(?:['’]s)?["”),;:?!]*$""")


def client_of_url(url: str) -> Client:
    from semnet.rdf.endpoint.web import WebClient

    return WebClient(url, _limits())


def client_of_store(store: Any) -> Client:
    """A pyoxigraph Store, or the name of its folder."""
    try:
        from semnet.rdf.endpoint.store import StoreClient
    except ImportError:
        raise missing_extra("oxigraph", "an Oxigraph store") from None
    return StoreClient(store, _limits())


def _limits() -> Limits:
    late, much = SECONDS.message("did not answer within"), ROWS.message("has more to send than")
    return Limits(min(SECONDS.value, 1e8), late, int(min(ROWS.value, 1e9)), much)


class _Learner(Learner, Protocol):
    def learning(self) -> AbstractContextManager[None]: ...


class Remote:
    def __init__(self, learner: _Learner, client: Client) -> None:
        """The caller has a transaction open."""
        self._learner = learner
        self._contents = contents_of(learner.network)
        self._kind = client.kind
        try:
            self.service = Service(learner.network, client, English(learner))
        except BaseException:
            client.close()
            raise
        self._contents.source = self.service
        #: They go with the first reply.
        self.notices = [f"The {self._kind}: {printable(notice)}" for notice in self.service.notices]
        self._guessed: set[Run] = set()
        #: Whether the source could not list all its classes and properties.
        self._is_unlistable = False

    def close(self) -> None:
        self.service.client.close()

    def learn_words(self, sentence: str) -> None:
        """Before a sentence's own transaction, find the terms that its words may stand for."""
        service, parser = self.service, self._learner.parser
        service.client.start_clock()
        service.answers.has_presumed = False
        if not service.catalogue.is_complete:
            runs = [one for one in runs_of(parser.words(sentence)) if one not in self._guessed]
            if runs:
                service.catalogue.probe_for(*guesses(runs, parser.scanner.lexicon))
                self._guessed.update(runs)
        self._has_learnt()

    def learn_more(self, has_found_nothing: bool) -> bool:
        """After a question: whether there are terms that it should have known of.

        An answer that rests on what is not there stands only when all the terms have been listed.
        """
        service, catalogue = self.service, self.service.catalogue
        catalogue.note(service.holdings.met)
        service.holdings.met.clear()
        if self._has_learnt():
            return True
        if self._is_in_doubt(has_found_nothing) and not self._is_unlistable:
            try:
                catalogue.complete()
            except EndpointError:
                self._is_unlistable = True
            service.client.start_clock()
        return self._has_learnt()

    def remarks(self, has_found_nothing: bool = False) -> list[str]:
        """For a reply that stands."""
        notes, self.notices = self.notices, []
        if self._is_unlistable and self._is_in_doubt(has_found_nothing):
            notes.append(
                f"The {self._kind} could not list all its classes and properties, so I looked "
                "only at those that I have found."
            )
        return notes

    def _is_in_doubt(self, has_found_nothing: bool) -> bool:
        is_absence = has_found_nothing or self.service.answers.has_presumed
        return is_absence and not self.service.catalogue.is_complete

    def _has_learnt(self) -> bool:
        if has_more := self.service.has_more_to_offer():
            with self._learner.learning():
                self.service.offer()
        return has_more

    def prepare(self, sentence: str, memory: Value) -> Value:
        """Make the individuals that a sentence may name, and the nodes of the grammar's memory."""
        self.service.begin(is_question=sentence.rstrip().endswith("?"))
        memory = self._unpacked(memory)
        if isinstance(memory, Discourse) and "why" in sentence.lower():
            # They are made before the parse, as its backtracking would undo them.
            memory = replace(memory, grounds=tuple(memory.grounds))
        self._look_up(sentence)
        return memory

    def finish(self, memory: Value, is_kept: bool) -> tuple[Value, list[str], str | None]:
        """Let go of the source's facts. Gives the memory to keep, any remarks, and the query."""
        memory, notes = _packed(memory, self.service.holdings.packer()), self.service.things.notes
        query = self.service.query()
        if is_kept and self.service.holdings.release():
            notes.append(f"The {self._kind} still holds what it did: I cannot change it.")
        self.service.begin()
        return memory, notes, query

    def _look_up(self, sentence: str) -> None:
        words = self._learner.parser.words(sentence)
        nouns = [str(one["ROOT"]) for word in words for one in word.senses if one["CTGY"] == "N"]
        nouns = list(dict.fromkeys(nouns))
        # A lexicon may give a word another name.
        synonyms = [str(one["ROOT"]) for word in words for one in word.senses if "LISTED" in one]
        phrases = filter(self._may_be_name, self._phrases(sentence))
        names = list(dict.fromkeys([*phrases, *synonyms]))
        self.service.things.look_up(_in_all_cases(names), nouns)
        self.service.things.illustrate(nouns)
        # Other spellings take a search of every label, which a statement's new names do not merit.
        strange = [word.key for word in words if _is_name(word)]
        if strange and not sentence.rstrip().endswith("."):
            ends = self._contents.table.ends
            known = {
                word
                for name in names
                if ends(key_of(name), "KEY-")
                for word in key_of(name).split()
            }
            if lacking := set(strange) - known - self._with_known_synonyms(words):
                names = [name for name in names if lacking.intersection(key_of(name).split())]
                is_question = sentence.rstrip().endswith("?")
                parts = [name for name in names if is_question and name.istitle()]
                self.service.things.look_up(_in_all_cases(names), is_thorough=True, parts=parts)

    def _unpacked(self, memory: Value, depth: int = 5) -> Value:
        if isinstance(memory, Discourse):
            return memory.with_terms(self.service.holdings.recalled)
        if type(memory) is Memento:
            return self.service.holdings.recalled(memory) or NIL
        if type(memory) is not tuple or not depth:
            return memory
        return tuple([self._unpacked(one, depth - 1) for one in memory])

    def _with_known_synonyms(self, words: Sequence[Word]) -> set[str]:
        ends = self._contents.table.ends
        return {word.key for word in words for one in word.senses if ends(one.get("KEY"), "KEY-")}

    def _may_be_name(self, phrase: str) -> bool:
        """Not "capital of Texas", whose case changes, nor the graph's own nouns and verbs."""
        words = [word for word in phrase.split() if word.lower() not in _SMALL] or [phrase]
        if words[0].islower() and words[-1].istitle():
            return False
        if not phrase.islower():
            return True
        look_up, ends = self._learner.parser.scanner.word, self._contents.table.ends
        roots = [[one["ROOT"] for one in look_up(word).senses] for word in words]
        in_use = [any(ends(one, "CLASS-") or ends(one, "VERB-") for one in some) for some in roots]
        return not all(in_use)

    def _phrases(self, sentence: str) -> Iterator[str]:
        """The runs of words that may be names. Without a capital, few function words are in one."""
        chunks, scanner = sentence.split(), self._learner.parser.scanner
        bare = [_EDGES.sub("", chunk.removesuffix(".")) for chunk in chunks]
        is_content = [
            (at > 0 and word[:1].isupper())
            or all(one["CTGY"] in _CONTENT or "OPEN" in one for one in scanner.word(word).senses)
            for at, word in enumerate(bare)
        ]
        for start in range(len(chunks)):
            if not (is_content[start] or bare[start].lower() in _ARTICLES):
                continue
            for end in range(start, min(start + _LONGEST_NAME, len(chunks))):
                if is_content[end] and bare[end]:
                    whole = " ".join(chunks[start : end + 1])
                    yield _EDGES.sub("", whole.removesuffix("."))
                    if "." in bare[end] or "'" in chunks[end]:  # D.C., McDonald's
                        yield whole.rstrip("?!,")
                elif bare[end].lower() not in _SMALL:
                    break


def _packed(memory: Value, pack: Callable[[Value], Value], depth: int = 5) -> Value:
    """A grammar's memory, with the source's nodes in a form that outlasts them."""
    if isinstance(memory, Discourse):
        return memory.with_terms(pack)
    if type(memory) is not tuple:
        return pack(memory)
    return tuple([_packed(one, pack, depth - 1) for one in memory]) if depth else memory


def _in_all_cases(names: Sequence[str]) -> list[str]:
    return list(dict.fromkeys([one for name in names for one in _cases(name)]))


def _cases(name: str) -> Sequence[str]:
    words = name.lower().split()
    title = " ".join(
        [word if at and word in _SMALL else word.title() for at, word in enumerate(words)]
    )
    cases = [name, name.lower(), title, *[name.upper()] * (len(name) <= 5)]
    if len(words) == 2 and any(map(str.isdigit, words[1])):  # an identifier, such as ahu_A3
        cases += [f"{first} {words[1].upper()}" for first in (words[0], words[0].upper())]
    return cases


def _is_name(word: Word) -> bool:
    """Whether it has a capital in mid-sentence, or is in no dictionary."""
    return any(
        one["CTGY"] == "NPR" and ("LATER" in one or "COMMON" not in one) for one in word.senses
    )
