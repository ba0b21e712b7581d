"""The public class Dialogue."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING, Self

from gatn.dialogue import commands
from gatn.dialogue.conventions import ABOUT, watching_generation
from gatn.dialogue.reply import Reading, Reply, changed, refusal, together
from gatn.dialogue.sentences import Span, is_command, sentences
from gatn.dialogue.speaker import LEXICON, Speaker
from gatn.errors import GatnError, ParseError, Place, Source, place_of, printable
from gatn.files import (
    PathLike,
    checked_path,
    read_pieces,
    read_source,
    with_plain_newlines,
    write_atomically,
)
from gatn.grammar.run import failure, new_network
from gatn.lexicon.file_format import is_lexicon
from gatn.progress import with_progress
from gatn.toolkit.grammar import Grammar, parser_of
from semnet import Network, NetworkError, Node
from semnet.network import contents_of
from semnet.rdf import formats
from semnet.turns import in_turn

if TYPE_CHECKING:
    from pyoxigraph import Store

DEFAULT_GRAMMAR = "english"
#: Whoever saves to a file with such a name does not expect sentences in it.
_OTHER_FORMATS = (
    *(".kb", ".db", ".sqlite", ".atn", ".lex", ".csv", ".tsv", ".xlsx", ".yaml", ".html", ".pdf"),
    *(".svg", ".png", ".dot", ".graphml", ".trig", ".nq", ".gz", ".zip"),
)


class Dialogue:
    """A conversation with one network, through a grammar that parses and generates.

    `kb` is a file that keeps the network. In a "closed" `world`, what cannot be proved is false.
    `endpoint` is the URL of a SPARQL service, which is asked as well.
    Threads may share it: their calls take turns, with each other and with those to its network.

    >>> with Dialogue("lucy") as dialogue:
    ...     _ = dialogue.tell("Young Lucy saw a saw.")
    ...     print(dialogue.ask("Who saw a saw?"))
    YOUNG LUCY SAW A SAW
    """

    def __init__(
        self,
        grammar: PathLike | Grammar = DEFAULT_GRAMMAR,
        lexicon: PathLike | None = None,
        kb: PathLike | None = None,
        world: str = "open",
        endpoint: str | None = None,
    ) -> None:
        if not isinstance(grammar, Grammar):
            grammar = Grammar.load(grammar, lexicon)
        elif lexicon is not None:
            raise GatnError("a Grammar has its lexicon already; give the lexicon to Grammar.load")
        kb = None if kb is None else checked_path(kb)
        parser = parser_of(grammar).variant(watching_generation)
        with _AS_GATN_ERRORS:
            self._speaker = Speaker(parser, new_network(kb, world))
            self._store: object = None
            self._turn = contents_of(self.network).journal.turn
            try:
                if endpoint is not None:
                    from gatn.wording.remote import client_of_url

                    self._speaker.connect(client_of_url(endpoint))
            except BaseException:
                self.close()
                raise

    @property
    def network(self) -> Network:
        return self._speaker.network

    @in_turn
    def close(self) -> None:
        """Let go of the knowledge base. Every statement is in it already."""
        self.network.close()
        if self._speaker.remote:
            self._speaker.remote.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @in_turn
    def tell(self, text: str) -> list[Reply]:
        """Take in one or many sentences. After a ParseError, none of them is stored."""
        source = Source("", _text(text))
        return self._tell(sentences(source.text), source)

    @in_turn
    def ask(self, question: str) -> Reply:
        """Answer a question, or check a statement as a claim. Nothing is stored."""
        reply = self._exchange(question, asking=True)
        return reply if reply.kind == "question" else replace(reply, kind="question")

    @in_turn
    def respond(self, sentence: str) -> Reply:
        """Reply to a statement or a question. What is not understood gives the kind "error"."""
        try:
            return self._respond(sentence)
        except ParseError as error:
            return refusal(error)

    @in_turn
    def readings(self, sentence: str) -> list[Reading]:
        """The different ways to take a sentence, best first; none if it is refused. Stores nothing.

        >>> [one.text for one in Dialogue().readings("Ann saw a man with a telescope.")]
        ['Ann saw a man with a telescope.', 'Ann saw a man who has a telescope.']
        """
        with _AS_GATN_ERRORS:
            return self._speaker.readings(_text(sentence))

    @in_turn
    def generate(self, node: Node | str) -> str:
        """Say a node, given as itself or by a name such as "M12"."""
        with _AS_GATN_ERRORS:
            found = self.network.node(str(node).strip())
            if (text := self._speaker.say(found)) is None:
                raise GatnError(f"the grammar has no way to say {found}")
        return text

    @in_turn
    def describe(self, name: str | None = None) -> str:
        """What is known of one thing, or else everything, a sentence to a line."""
        with _AS_GATN_ERRORS:
            if name is not None and ABOUT in self._speaker.parser.model.states:
                return self._reply(_text(name), asking=True, start=ABOUT).text
            lines = self._speaker.descriptions()
        wanted = f" {_text(name or '').upper()} "
        return "\n".join(one for one in lines if name is None or wanted in f" {one.upper()} ")

    @in_turn
    def complete(self, prefix: str) -> list[str]:
        """The words that can come next, or that finish the last word."""
        from gatn.dialogue.completion import complete

        with _AS_GATN_ERRORS, self.network.transaction(keep=False):
            self._speaker.catch_up()
            return complete(self._speaker.parser, self.network, _text(prefix))

    @in_turn
    def load(self, path: PathLike | Store) -> list[Reply]:
        """Tell the sentences in a file, learn the words of a lexicon, or take in RDF.

        RDF gives one reply, whose notes say what was not fetched or not used. So does a pyoxigraph
        Store, or the folder of one, which is questioned in place from then on.
        """
        if _is_store(path):
            return [self._open_store(path, "the store")]
        path = checked_path(path)
        if os.path.isdir(path):  # noqa: PTH112 (it never raises)
            if not os.path.isfile(Path(path, "CURRENT")):  # noqa: PTH113
                raise GatnError(f"cannot read {path}: it is a folder, and not an Oxigraph store")
            return [self._open_store(path, Path(path).resolve().name)]
        if Path(path).suffix.lower() in (".atn", ".cfg"):
            raise GatnError(f"{path} is a grammar; give it with --grammar")
        if form := _rdf_format(path):
            from gatn.wording import files

            with _AS_GATN_ERRORS, self._speaker.learning():
                notes = files.load(self._speaker, path, form)
            return [Reply(f"I have read {Path(path).name}.", "statement", True, notes=notes)]
        source = read_source(path)
        if is_lexicon(source):
            with _AS_GATN_ERRORS:
                self._speaker.learn(source)
            return []
        spans = with_progress(list(sentences(source.text)), f"reading {Path(path).name}")
        return self._tell(spans, source)

    @in_turn
    def save(self, path: PathLike) -> None:
        """Write everything that is believed: as RDF if the extension says so, or as sentences."""
        path = checked_path(path)
        if Path(path).suffix.lower() in _OTHER_FORMATS:
            raise GatnError(
                f"cannot write {path}: end the name in .txt for English, or in .ttl, .nt, .rdf or "
                ".jsonld for RDF"
            )
        if form := formats.named_by(path):
            from gatn.wording import files

            with _AS_GATN_ERRORS, self._speaker.learning(keep=False):
                return files.save(self._speaker, path, form, [LEXICON])
        with _AS_GATN_ERRORS:
            lines = self._speaker.descriptions(saving=True)
        write_atomically(path, "".join(f"{line}\n" for line in lines).encode())

    def _open_store(self, store: object, name: str) -> Reply:
        """To open the same one again is to look at its vocabulary afresh."""
        from gatn.wording.remote import client_of_store

        speaker, earlier = self._speaker, self._speaker.remote
        if earlier and store is not self._store and not _is_same_folder(store, self._store):
            client = earlier.service.client
            raise GatnError(
                f"cannot open {name}: a dialogue asks one store or endpoint, and it has the "
                f"{client.kind} {client.name}"
            )
        with _AS_GATN_ERRORS:
            remote = speaker.connect(client_of_store(store))
        if earlier:
            earlier.close()
        self._store, remote.notices = store, []
        notes = list(map(printable, remote.service.notices))
        return Reply(f"I have opened {name}.", "statement", True, notes=notes)

    def _reply(self, sentence: str, asking: bool, start: str | None = None) -> Reply:
        """A question is put again if a source turns out to have more classes or properties."""
        speaker = self._speaker
        if not (remote := speaker.remote):
            return speaker.reply(sentence, asking, start)
        memory = speaker.memory
        remote.learn_words(sentence)
        while True:
            try:
                reply = speaker.reply(sentence, asking, start)
            except ParseError:
                if sentence.rstrip().endswith(".") or not remote.learn_more(True):
                    raise
                continue
            has_found_nothing = not reply.truth or reply.answers == [0]
            if reply.kind != "question":
                return changed(reply, notes=[*reply.notes, *remote.remarks()])
            if not remote.learn_more(has_found_nothing):
                return changed(reply, notes=[*reply.notes, *remote.remarks(has_found_nothing)])
            speaker.memory = memory

    def _respond(self, line: str) -> Reply:
        """A line is nearly always one sentence. If not, it is told as a text."""
        try:
            return self._exchange(line)
        except ParseError:
            text = _text(line)
            spans = list(sentences(text))
            if " ".join([span.text for span in spans[:1]]).strip() == text.strip():
                raise
        return together(self._tell(spans, Source("", text)))

    def _tell(self, spans: Iterable[Span], source: Source) -> list[Reply]:
        memory = self._speaker.memory
        try:
            with _AS_GATN_ERRORS, self._speaker.learning():
                return [reply for span in spans for reply in self._take(span, source)]
        except BaseException:
            self._speaker.memory = memory
            raise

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
        line = _text(line)
        with _AS_GATN_ERRORS:
            if not is_command(line):
                return self._reply(line, asking)
            if inner := commands.sentence_in(line):
                offset, words = inner
                try:
                    reply = self._reply(words, asking)
                except ParseError as error:
                    raise _placed(error, Source("", line), offset) from None
                return replace(reply, text=f"({reply.text})")
            with self.network.transaction(keep=not asking):
                reply = commands.perform(line, self._speaker.parser, self.network)
        return replace(reply, nodes=[node for node in reply.nodes if node in self.network])


class _AsGatnErrors:
    def __enter__(self) -> None:
        pass

    def __exit__(self, _: object, error: BaseException | None, __: TracebackType | None) -> None:
        if isinstance(error, NetworkError):
            raise failure(error) from None


_AS_GATN_ERRORS = _AsGatnErrors()


def exchange(dialogue: Dialogue, line: str) -> Reply:
    """`respond`, but raising the ParseError, which has the caret that a terminal shows."""
    return dialogue._respond(line)


def speaker_of(dialogue: Dialogue) -> Speaker:
    """For the tools that watch a dialogue, or change its grammar."""
    return dialogue._speaker


def _is_store(given: object) -> bool:
    """Whoever has one has imported pyoxigraph."""
    return isinstance(given, getattr(sys.modules.get("pyoxigraph"), "Store", ()))


def _is_same_folder(one: object, other: object) -> bool:
    if not (isinstance(one, str) and isinstance(other, str)):
        return False
    return Path(one).resolve() == Path(other).resolve()


def _rdf_format(path: PathLike) -> formats.Format | None:
    # A pipe can be read only once, so it is taken to hold English.
    if not os.path.isfile(path):  # noqa: PTH113 (it never raises)
        return None
    return formats.recognised(str(path), next(read_pieces(path, 65_536), ""))


def _text(given: object) -> str:
    if not isinstance(given, str):
        raise GatnError(f"a sentence is a string, not {type(given).__name__}")
    return with_plain_newlines(given)


def _placed(error: ParseError, source: Source, offset: int) -> ParseError:
    """An error in one sentence, placed in the text around it."""
    inner = place_of(error)
    if inner is not None and inner.source.name:
        return error
    return ParseError(error.message, Place(source, offset + (inner.offset if inner else 0)))
