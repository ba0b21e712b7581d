"""A network and a grammar at work: a sentence in and a reply out, or a node in and words out."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from copy import copy
from functools import partial
from typing import TYPE_CHECKING

from gatn.dialogue import claims
from gatn.dialogue.conventions import (
    DESCRIBE,
    SAVING,
    reply_of,
    text_of,
)
from gatn.dialogue.reply import Reading, Reply, changed, keeping
from gatn.engine.best_first import best_first
from gatn.engine.diagnosis import FAULT, own_refusal
from gatn.errors import ParseError, Source
from gatn.grammar.buffer import of_words, with_item
from gatn.grammar.configuration import NO_REGISTERS, Registers
from gatn.grammar.model import ASKING, GENERATE, MEMORY
from gatn.lexicon import file_format
from gatn.lexicon.tokens import join
from gatn.limits import Budget
from gatn.lisp.values import NIL, T, Value, flatten
from gatn.meaning.discourse import Discourse
from gatn.toolkit.parser import Parser
from semnet import Network, Node, StoreError
from semnet.network import contents_of

if TYPE_CHECKING:
    from gatn.wording.remote import Remote
    from semnet.rdf.endpoint.client import Client

#: The arc from a node to the text of a lexicon file that was loaded.
LEXICON = "LEXICON"


class Speaker:
    def __init__(self, parser: Parser, network: Network) -> None:
        self.parser = parser
        self.network = network
        #: What the grammar carries from one sentence to the next.
        self.memory: Value = NIL
        self._table = contents_of(network).table
        self._lexicons = 0
        self.remote: Remote | None = None
        #: Is shown each reply before a question's nodes, and a service's facts, are taken back.
        self.on_reply: Callable[[Reply], None] | None = None

    def use(self, parser: Parser) -> None:
        """Go on with another grammar. The network's lexicons will be added to its own."""
        self.parser, self.memory, self._lexicons = parser, NIL, 0

    def connect(self, client: Client) -> Remote:
        """Ask a SPARQL service or a store as well, from now on."""
        from gatn.wording.remote import Remote

        with self.learning():
            self.remote = Remote(self, client)
        return self.remote

    def reply(self, sentence: str, asking: bool = False, start: str | None = None) -> Reply:
        """One sentence, in a transaction of its own."""
        memory = self.memory
        try:
            reply = self._reply_as_it_is(sentence, asking, start)
        except ParseError:
            is_asked = asking or sentence.rstrip().endswith("?")
            if is_asked and (found := self._about_terms(sentence, start, memory, None)):
                return found
            raise
        if reply.kind == "question" and (not reply.truth or reply.notes):
            return self._about_terms(sentence, start, memory, reply.truth) or reply
        return reply

    def _about_terms(
        self, sentence: str, start: str | None, memory: Value, truth: bool | None
    ) -> Reply | None:
        """A better answer than one with this truth, once a graph's terms are things."""
        if not (self._table.starts("FRAME") and self.parser.has_meaning):
            return None
        from gatn.wording.terms import Sign, sign_of_terms, suppose_terms

        sign = sign_of_terms(self, sentence)
        if sign < (Sign.FAINT if truth is None else Sign.SURE):
            return None
        before, reply = (self.parser, self._lexicons, self.memory), None
        try:
            with suppress(ParseError), self.learning(keep=False):
                suppose_terms(self)
                self.memory = memory
                reply = self._reply(sentence, True, start, may_store=False)
            memory = self._surviving(self.memory)
        finally:
            self.parser, self._lexicons, self.memory = before
        may_deny = truth is None and sign > Sign.FAINT
        if reply is None or not (reply.truth or (reply.truth is False and may_deny)):
            return None
        self.memory = memory
        return keeping(reply, self._is_kept)

    def _reply_as_it_is(self, sentence: str, asking: bool, start: str | None) -> Reply:
        # A question needs no right to write, so it does not wait for one.
        may_store = not (asking or str(sentence).rstrip().endswith("?"))
        try:
            reply = self._reply(sentence, asking, start, may_store)
        except StoreError:
            # The file may be read-only, and this a question without its mark.
            memory = self.memory
            if (
                may_store
                and (reply := self._reply(sentence, False, start, False)).kind == "question"
            ):
                return reply
            self.memory = memory
            raise
        if reply.kind == "statement" and not (asking or may_store):
            return self._reply(sentence, asking, start, True)
        return reply

    def readings(self, sentence: str) -> list[Reading]:
        with self.network.transaction(keep=False):
            self.catch_up()
            memory = self.remote.prepare(sentence, self.memory) if self.remote else self.memory
            found = self.parser.readings(sentence, self.network, {MEMORY: memory})
        return [Reading(join(flatten(Budget(), words)), tree) for words, tree in found]

    def say(self, node: Node) -> str | None:
        with self.network.transaction(keep=False):
            self.catch_up()
            return self._generated(node, GENERATE)

    def descriptions(self, saving: bool = False) -> list[str]:
        """A sentence for each belief that the grammar can say, in the order of telling."""
        network, has_state = self.network, DESCRIBE in self.parser.model.states
        with network.transaction(keep=False):
            self.catch_up()
            beliefs = [node for node in contents_of(network).nodes["M"] if network.believes(node)]
            if has_state:
                registers = {SAVING: T} if saving else NO_REGISTERS
                lines = [self._generated(node, DESCRIBE, registers) for node in beliefs]
            else:
                lines = [self.say(node) for node in beliefs if not self._table.is_target(node)]
        return list(dict.fromkeys(filter(None, lines)))

    def learn(self, source: Source) -> None:
        """Keep a lexicon file in the network, so that a knowledge base brings its words along."""
        file_format.read_entries(source)
        with self.network.transaction():
            self.network.unique({LEXICON: source.text})
            self.catch_up()

    @contextmanager
    def learning(self, keep: bool = True) -> Iterator[None]:
        """A transaction whose words are forgotten too if it fails."""
        before = self.parser, self._lexicons
        try:
            with self.network.transaction(keep):
                self.catch_up()
                yield
                self.catch_up()
        except BaseException:
            self.parser, self._lexicons = before
            raise

    def catch_up(self) -> None:
        """Take in the lexicons that are new in the network. The grammar's own is shared."""
        holders = self._table.starts(LEXICON)
        if len(holders) > self._lexicons:
            scanner = self.parser.scanner
            texts = [self._table.ends(node, LEXICON)[0] for node in holders][self._lexicons :]
            lexicon = scanner.lexicon.copy()
            for text in texts:
                lexicon.extend(file_format.read_entries(Source("a stored lexicon", str(text))))
            self.parser = copy(self.parser)
            self.parser.scanner = type(scanner)(lexicon, scanner.spelt_out)
            self._lexicons = len(holders)

    def _reply(self, sentence: str, asking: bool, start: str | None, may_store: bool) -> Reply:
        network = self.network
        with network.transaction(may_store) as attempt:
            self.catch_up()
            self.memory = self._surviving(self.memory)
            memory = self.remote.prepare(sentence, self.memory) if self.remote else self.memory
            registers = {MEMORY: memory, ASKING: T} if asking else {MEMORY: memory}
            finished = self.parser.first(sentence, start, network, registers)
            if finished.registers.get(FAULT):
                raise own_refusal(finished, sentence, self.parser.words(sentence))
            reply = reply_of(finished)
            if reply.kind == "statement" and asking:
                return self._verdict(claims.check(network, attempt, reply.nodes))
            if self.on_reply:
                self.on_reply(reply)
            is_kept = reply.kind == "statement" and reply.truth is not False and may_store
            memory = finished.registers.get(MEMORY, NIL)
            if self.remote:
                memory, notes, query = self.remote.finish(memory, is_kept)
                reply = changed(reply, notes=[*reply.notes, *notes], query=query)
            if not is_kept:
                attempt.rollback()
        if is_kept:
            self.memory = memory
            return reply
        self.memory = self._surviving(memory)
        return keeping(reply, self._is_kept)

    def _verdict(self, known: list[Node]) -> Reply:
        if not known:
            return Reply("I don't know.", "question")
        text = " ".join(filter(None, map(self.say, known)))
        return Reply(text, "question", truth=True, nodes=known, proof=known[:])

    def _generated(self, node: Node, state: str, registers: Registers = NO_REGISTERS) -> str | None:
        buffer = with_item(node, of_words(()), self.parser.scanner)
        here = self.parser.configuration(buffer, self.network, registers)
        search = partial(self.parser.engine.search, self.parser.state(state))
        finished = next(best_first(search, here), None)
        return None if finished is None else text_of(finished)

    def _is_kept(self, value: Value) -> bool:
        """A node that was rolled back has a name that the next new node will take."""
        return type(value) is not Node or value in self._table.terms

    def _surviving(self, value: Value, depth: int = 5) -> Value:
        if isinstance(value, Discourse):
            return value.with_terms(lambda term: term if self._is_kept(term) else None)
        if type(value) is not tuple:
            return value if self._is_kept(value) else NIL
        kept = filter(self._is_kept, value) if depth else ()
        return tuple([self._surviving(one, depth - 1) for one in kept])
