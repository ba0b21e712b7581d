"""A SPARQL service in a dialogue: looking up the names in each sentence."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from gatn.errors import printable
from gatn.lexicon.entries import key_of
from gatn.lexicon.tokens import Word
from gatn.limits import ROWS, SECONDS
from gatn.lisp.values import NIL, Value
from gatn.meaning.discourse import Discourse
from gatn.wording.words import English, Learner
from semnet.network import contents_of
from semnet.rdf.endpoint.client import Client, Limits
from semnet.rdf.endpoint.holdings import Memento
from semnet.rdf.endpoint.service import Service

_LONGEST_NAME = 8
_CONTENT = ("N", "V", "ADJ", "ADV", "NPR", "NUMBER", "ORDINAL", "LETTER")
_ARTICLES = ("the", "a", "an")
_SMALL = (*_ARTICLES, "of", "and", "in", "on", "for", "at", "to", "&", "de", "van", "von")
_EDGES = re.compile(r"""^["“(]+|(?:['’]s)?["”),;:?!]*$""")


class Remote:
    def __init__(self, learner: Learner, url: str) -> None:
        """The caller has a transaction open."""
        self._learner = learner
        self._contents = contents_of(learner.network)
        late, much = SECONDS.message("did not answer within"), ROWS.message("has more to send than")
        client = Client(url, Limits(min(SECONDS.value, 1e8), late, int(min(ROWS.value, 1e9)), much))
        try:
            self.service = Service(learner.network, client, English(learner))
        except BaseException:
            client.close()
            raise
        self._contents.source = self.service
        #: They go with the first reply.
        self._notices = [f"The endpoint: {printable(notice)}" for notice in self.service.notices]

    def close(self) -> None:
        self.service.client.close()

    def prepare(self, sentence: str, memory: Value) -> Value:
        """Make the individuals that a sentence may name, and the nodes of the grammar's memory."""
        self.service.begin()
        memory = self._unpacked(memory)
        self._look_up(sentence)
        return memory

    def finish(self, memory: Value, is_kept: bool) -> tuple[Value, list[str]]:
        """Let go of the service's facts. The result is the memory to keep, and any remarks."""
        memory, notes = self._packed(memory), [*self._notices, *self.service.notes]
        self._notices = []
        if is_kept and self.service.holdings.release():
            notes.append("The endpoint still holds what it did: I cannot change it.")
        self.service.begin()
        return memory, notes

    def _look_up(self, sentence: str) -> None:
        words = self._learner.parser.words(sentence)
        nouns = [str(one["ROOT"]) for word in words for one in word.senses if one["CTGY"] == "N"]
        self.service.illustrate(dict.fromkeys(nouns))
        # A lexicon may give a word another name.
        synonyms = [str(one["ROOT"]) for word in words for one in word.senses if "LISTED" in one]
        phrases = filter(self._may_be_name, self._phrases(sentence))
        names = list(dict.fromkeys([*phrases, *synonyms]))
        self.service.look_up(list(dict.fromkeys(one for name in names for one in _cases(name))))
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
                self.service.look_up(names, in_any_case=True)

    def _packed(self, memory: Value, depth: int = 5) -> Value:
        """A grammar's memory, with the service's nodes in a form that outlasts them."""
        if isinstance(memory, Discourse):
            return memory.with_terms(self.service.holdings.memento)
        if type(memory) is not tuple:
            return self.service.holdings.memento(memory)
        return tuple([self._packed(one, depth - 1) for one in memory]) if depth else memory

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
        look_up, ends = self._learner.parser.scanner.word, self._contents.table.ends
        roots = [[one["ROOT"] for one in look_up(word).senses] for word in words]
        in_use = [any(ends(one, "CLASS-") or ends(one, "VERB-") for one in some) for some in roots]
        return not (phrase.islower() and all(in_use))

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


def _cases(name: str) -> Sequence[str]:
    words = name.lower().split()
    title = " ".join(
        [word if at and word in _SMALL else word.title() for at, word in enumerate(words)]
    )
    return [name, name.lower(), title, *[name.upper()] * (len(name) <= 5)]


def _is_name(word: Word) -> bool:
    """Whether it has a capital in mid-sentence, or is in no dictionary."""
    return any(
        one["CTGY"] == "NPR" and ("LATER" in one or "COMMON" not in one) for one in word.senses
    )
