"""What the page can do. Each public method is a route: its arguments and result are the JSON."""

from __future__ import annotations

from collections import deque
from copy import copy
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

from gatn.dialogue.conventions import watching_generation
from gatn.dialogue.dialogue import Dialogue, speaker_of
from gatn.dialogue.reply import refusal
from gatn.dialogue.speaker import Speaker
from gatn.errors import GatnError, ParseError, Source, place_of
from gatn.files import with_plain_newlines
from gatn.grammar.model import GENERATE
from gatn.lisp.printer import show
from gatn.pictures.diagram import Diagram
from gatn.pictures.excerpts import nodes_named
from gatn.pictures.grammars import grammar_picture
from gatn.pictures.networks import network_picture
from gatn.toolkit.grammar import Grammar, files_of, parser_of, with_files
from gatn.toolkit.library import GrammarFiles
from gatn.toolkit.parser import Parser
from gatn.toolkit.tracing import TracedParser
from gatn.workbench.film import Film
from gatn.workbench.reasons import Explainer
from semnet import Network, NetworkError, Node
from semnet.network import contents_of
from semnet.nodes import Term

Json: TypeAlias = dict[str, Any]

_MOST_TURNS = 200
_MOST_NODES = 40
_MOST_STATES = 40
_MOST_MARKED = 1_000


class Bench:
    """One dialogue, with a grammar whose text can be changed. No file is read or written."""

    def __init__(self, dialogue: Dialogue, grammar: Grammar, title: str) -> None:
        self._dialogue = dialogue
        self._speaker = speaker_of(dialogue)
        self._explainer = Explainer(dialogue)
        self._title = title
        self._grammar = grammar
        self._turns: deque[Json] = deque(maxlen=_MOST_TURNS)
        #: What the latest statement added to the network.
        self._new: list[Term] = []

    # The dialogue

    def conversation(self) -> Json:
        return {"grammar": self._title, "turns": list(self._turns)}

    def respond(self, sentence: str) -> Json:
        network, error = self._dialogue.network, None
        size = len(network)
        try:
            reply, reasons = self._explainer.reply(sentence)
        except ParseError as fault:
            reply, reasons, error = refusal(fault), [], self.described(fault)
        terms = reversed(contents_of(network).table.terms)
        added = list(islice(terms, min(len(network) - size, _MOST_MARKED)))
        self._new = added if reply.kind == "statement" else self._new
        turn = {
            "sentence": sentence,
            **vars(reply),
            "nodes": list(map(str, reply.nodes)),
            "proof": list(map(str, reply.proof)),
            "reasons": [reason._asdict() for reason in reasons],
            "new": [term.name for term in reversed(added) if isinstance(term, Node)],
            "error": error,
        }
        self._turns.append(turn)
        return turn

    def complete(self, prefix: str) -> Json:
        return {"words": self._dialogue.complete(prefix)}

    def generate(self, node: str) -> Json:
        return {"text": self._dialogue.generate(node)}

    def network(self, around: str = "") -> Json:
        network = self._dialogue.network
        centres = nodes_named(network, around) if around else []
        picture = network_picture(network, centres, set(self._new), _MOST_NODES)
        return {"svg": picture.svg(), "size": len(network)}

    # The machine

    def trace(self, sentence: str = "", node: str = "", start: str = "") -> Json:
        """Record a sentence's parse, or else a node's generation. Nothing is stored."""
        film, result, error = Film(self._diagram), None, None
        network = self._dialogue.network
        with network.transaction(keep=False):
            speaker = copy(self._speaker)
            speaker.catch_up()
            speaker.parser = TracedParser(Parser(self._diagram.model, speaker.parser.scanner), film)
            state = speaker.parser.state(start or None)
            said = _node(network, node) if node else None
            try:
                result = _run(speaker, sentence, said, state)
            except GatnError as fault:
                error = self.described(fault)
        return {"result": result, "error": error, **film.json(error is None)}

    def diagram(self, state: str = "") -> Json:
        entry = self._speaker.parser.state(state) if state else self._diagram.entries[0]
        return {"svg": grammar_picture(self._diagram, entry, _MOST_STATES).svg()}

    def grammar(self) -> Json:
        files = [{"name": name, "text": source.text} for name, source in self._files().items()]
        places = {name: self._diagram.model.states[name].place for name in self._diagram.states}
        names = {source.name: name for name, source in self._files().items()}
        states = {
            state: {"file": names[place.source.name], "line": place.line}
            for state, place in places.items()
            if place and place.source.name in names
        }
        return {"files": files, "entries": self._diagram.entries, "states": states}

    def edit(self, files: dict[str, str]) -> Json:
        """Use these texts in place of the files'. After an error, the old grammar stands."""
        known = self._files()
        for name in files:
            if name not in known:
                raise GatnError(f"the grammar has no file {name[:100]}")
        changed = {
            known[name]: Source(known[name].name, with_plain_newlines(text))
            for name, text in files.items()
        }
        parts = [tuple([changed.get(one, one) for one in part]) for part in files_of(self._grammar)]
        self._grammar = with_files(self._grammar, GrammarFiles(*parts))
        self._speaker.use(parser_of(self._grammar).variant(watching_generation))
        vars(self).pop("_diagram", None)
        return self.grammar()

    def described(self, error: GatnError) -> Json:
        """An error, with its file by the name that the page knows."""
        place = place_of(error)
        names = {source.name: name for name, source in self._files().items()}
        return {
            "message": error.message,
            "file": place and names.get(place.source.name),
            "line": error.line,
            "column": error.column,
            "excerpt": place and place.excerpt(),
        }

    @cached_property
    def _diagram(self) -> Diagram:
        return Diagram(parser_of(self._grammar).variant(watching_generation).model)

    def _files(self) -> dict[str, Source]:
        files: dict[str, Source] = {}
        for source in [one for part in files_of(self._grammar) for one in part]:
            name = Path(source.name).name
            files[f"{name} ({len(files) + 1})" if name in files else name] = source
        return files


def _node(network: Network, name: str) -> Node:
    try:
        return network.node(name.strip())
    except NetworkError as error:
        raise GatnError(str(error)) from None


def _run(speaker: Speaker, sentence: str, node: Node | None, state: str) -> str:
    model = speaker.parser.model
    if node is not None:
        if (text := speaker.say(node)) is None:
            raise GatnError(f"the grammar has no way to say {node}")
        return text
    if GENERATE in model.states and state == model.start:
        return speaker.reply(sentence).text
    return show(speaker.parser.first(sentence, state, speaker.network).value)
