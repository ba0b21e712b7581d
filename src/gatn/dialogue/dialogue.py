"""The public class Dialogue."""

from __future__ import annotations

from dataclasses import replace
from typing import Self

from gatn.dialogue import claims, commands
from gatn.dialogue.conventions import ASKING, GENERATE, reply_of, text_of, watching_generation
from gatn.dialogue.reply import Reply
from gatn.dialogue.sentences import Span, is_command, sentences
from gatn.errors import GatnError, ParseError, Place, Source, place_of, summary
from gatn.files import PathLike, read_source, with_plain_newlines
from gatn.grammar.buffer import of_words, with_item
from gatn.grammar.run import new_network
from gatn.lisp.values import T
from gatn.toolkit.grammar import Grammar, parser_of
from gatn.toolkit.parser import Parser
from semnet import Network, NetworkError, Node

DEFAULT_GRAMMAR = "lucy"


class Dialogue:
    """A conversation with one network, through a grammar that parses and generates.

    >>> with Dialogue("lucy") as dialogue:
    ...     _ = dialogue.tell("Young Lucy saw a saw.")
    ...     print(dialogue.ask("Who saw a saw?"))
    YOUNG LUCY SAW A SAW
    """

    def __init__(
        self, grammar: PathLike | Grammar = DEFAULT_GRAMMAR, lexicon: PathLike | None = None
    ) -> None:
        if not isinstance(grammar, Grammar):
            grammar = Grammar.load(grammar, lexicon)
        elif lexicon is not None:
            raise GatnError("a Grammar has its lexicon already; give the lexicon to Grammar.load")
        parser = parser_of(grammar)
        self._parser = Parser(watching_generation(parser.model), parser.scanner)
        self._network = new_network()

    @property
    def network(self) -> Network:
        return self._network

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """The network is in memory, so there is nothing to release."""

    def tell(self, text: str) -> list[Reply]:
        """Take in one or many sentences. After a ParseError, none of them is stored."""
        return self._tell(Source("", with_plain_newlines(text)))

    def load(self, path: PathLike) -> list[Reply]:
        """Tell the sentences in a file."""
        return self._tell(read_source(path))

    def ask(self, question: str) -> Reply:
        """Answer a question, or check a statement as a claim. Nothing is stored."""
        with self._network.transaction() as attempt:
            reply = self._exchange(question, asking=True)
            attempt.rollback()
        return replace(self._without_lost_nodes(reply), kind="question")

    def respond(self, sentence: str) -> Reply:
        """Reply to a statement or a question. What is not understood gives the kind "error"."""
        try:
            return self._exchange(sentence)
        except ParseError as error:
            return refusal(error)

    def generate(self, node: Node | str) -> str:
        """Say a node, given as itself or by a name such as "M12"."""
        try:
            found = self._network.node(str(node).strip())
        except NetworkError as error:
            raise GatnError(str(error)) from None
        if (text := self._say(found)) is None:
            raise GatnError(f"the grammar has no way to say {found}")
        return text

    def describe(self) -> str:
        """Everything that is believed and that the grammar can say, a sentence to a line."""
        graph = self._network.graph
        tops = [node for node in graph if self._network.believes(node) and not graph.pred[node]]
        return "\n".join(dict.fromkeys(filter(None, map(self._say, tops))))

    def _tell(self, source: Source) -> list[Reply]:
        with self._network.transaction():
            return [reply for span in sentences(source.text) for reply in self._take(span, source)]

    def _take(self, span: Span, source: Source) -> list[Reply]:
        try:
            return [self._exchange(span.text)]
        except ParseError as error:
            whole = _placed(error, source, span.offset)
        # What looked like one sentence may be several lines, of which only the last has a stop.
        lines = span.lines()
        if len(lines) == 1 or is_command(span.text):
            raise whole
        try:
            return [reply for line in lines for reply in self._take(line, source)]
        except ParseError as error:
            raise max(error, whole, key=lambda e: (e.line, e.column)) from None

    def _exchange(self, line: str, asking: bool = False) -> Reply:
        """One sentence or command, in a transaction of its own."""
        if not is_command(line):
            return self._sentence(line, asking)
        if inner := commands.sentence_in(line):
            offset, words = inner
            try:
                reply = self._sentence(words, asking)
            except ParseError as error:
                raise _placed(error, Source("", line), offset) from None
            return replace(reply, text=f"({reply.text})")
        with self._network.transaction():
            return commands.perform(line, self._parser, self._network)

    def _sentence(self, sentence: str, asking: bool) -> Reply:
        network = self._network
        with network.transaction() as attempt:
            registers = {ASKING: T} if asking else {}
            reply = reply_of(self._parser.first(sentence, network=network, registers=registers))
            if reply.kind == "statement" and asking:
                return self._verdict(claims.check(network, attempt, reply.nodes))
            if reply.kind == "question" or reply.truth is False:
                attempt.rollback()
        return self._without_lost_nodes(reply)

    def _verdict(self, known: list[Node]) -> Reply:
        if not known:
            return Reply("I don't know.", "question")
        text = " ".join(filter(None, map(self._say, known)))
        return Reply(text, "question", truth=True, nodes=known, proof=known[:])

    def _say(self, node: Node) -> str | None:
        buffer = with_item(node, of_words(()), self._parser.scanner)
        with self._network.transaction() as attempt:
            finished = next(self._parser.search(buffer, GENERATE, self._network), None)
            attempt.rollback()
        return None if finished is None else text_of(finished)

    def _without_lost_nodes(self, reply: Reply) -> Reply:
        """A node that was rolled back has a name that the next new node will take."""
        nodes = [node for node in reply.nodes if node in self._network]
        if len(nodes) == len(reply.nodes):
            return reply
        return replace(reply, nodes=nodes, proof=[n for n in reply.proof if n in self._network])


def refusal(error: GatnError) -> Reply:
    lead = "I don't understand: " if isinstance(error, ParseError) else ""
    return Reply(lead + summary(error), "error")


def exchange(dialogue: Dialogue, line: str) -> Reply:
    """`respond`, but raising the ParseError, which has the caret that a terminal shows."""
    return dialogue._exchange(line)


def _placed(error: ParseError, source: Source, offset: int) -> ParseError:
    """An error in one sentence, placed in the text around it."""
    inner = place_of(error)
    if inner is not None and inner.source.name:
        return error
    return ParseError(error.message, Place(source, offset + (inner.offset if inner else 0)))
