"""The commands that hold a dialogue."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from gatn.cli.console import (
    Colour,
    Status,
    complain,
    has_screen,
    is_a_terminal,
    lines,
    on_terminal,
    remark,
    say,
)
from gatn.cli.options import add_command, grammar_of
from gatn.cli.tracing import add_tracing_options, trace_dialogue
from gatn.dialogue.dialogue import Dialogue, exchange
from gatn.dialogue.reply import Reply, refusal
from gatn.dialogue.sentences import sentences
from gatn.errors import GatnError, harmless
from gatn.files import typed_argument, write_atomically

if TYPE_CHECKING:
    from gatn.cli.options import Commands

_Way: TypeAlias = Callable[[Dialogue, str], Reply]

#: The user's side of Shapiro's Figure 2.
_DEMO = ("YOUNG LUCY SAW A SAW", "WHO SAW A SAW", "LUCY IS SWEET", "WHAT WAS SEEN BY LUCY")


def add_commands(commands: Commands) -> None:
    _add_dialogue_options(add_command(commands, demo, "gatn demo")).set_defaults(grammar="lucy")
    _add_dialogue_options(add_command(commands, chat, "gatn chat --load story.txt"))
    command = add_command(commands, tell, 'gatn tell --kb home.kb "Mary has a permit."')
    _add_dialogue_options(command).add_argument("text", nargs="*", help="by default, the input")
    command = add_command(commands, ask, 'gatn ask --kb home.kb "Who has a permit?"')
    _add_dialogue_options(command).add_argument("text", nargs="*", help="by default, each line")
    command = add_command(commands, export, "gatn export --kb home.kb home.txt")
    _add_dialogue_options(command).add_argument(
        "file", help="its extension gives the format; - prints English"
    )
    command = add_command(commands, generate, "gatn generate --load story.txt M12")
    _add_dialogue_options(command).add_argument("node", nargs="?", help="by default, everything")


def demo(options: Namespace) -> int:
    """Play the Lucy dialogue, and on a terminal go on from there."""
    with opened(options) as dialogue:
        for sentence in _DEMO:
            if not options.json:
                say(f"> {sentence}")
            _print(exchange(dialogue, sentence), options)
        if not (on_terminal() and sys.stdout.isatty()):
            return Status.DONE
        remark("Your turn. Try LUCY WILL EAT AN APPLE.")
        return _converse(dialogue, options)


def chat(options: Namespace) -> int:
    """Reply to each line: a statement, a question or SNePSUL."""
    with opened(options) as dialogue:
        return _converse(dialogue, options)


def tell(options: Namespace) -> int:
    """Take in some sentences: all of them or, if one is not understood, none."""
    with opened(options) as dialogue:
        text = _given(options) or ("" if options.load and on_terminal() else "\n".join(lines()))
        with _refusing_in_json(options):
            replies = dialogue.tell(text)
        for reply in replies:
            _print(reply, options)
    return Status.DONE


def ask(options: Namespace) -> int:
    """Answer a question, or check a claim. Nothing is stored."""
    with opened(options, to_read=True) as dialogue:
        if not options.text:
            return _converse(dialogue, options, Dialogue.ask)
        with _refusing_in_json(options):
            _print(dialogue.ask(_given(options)), options)
    return Status.DONE


def export(options: Namespace) -> int:
    """Write all that is known to a file."""
    with opened(options, to_read=True) as dialogue:
        path = "/dev/stdout" if options.file == "-" else options.file
        if is_a_terminal(path):
            write_atomically(path, harmless(_saved_text(dialogue, Path(path).suffix)).encode())
        else:
            dialogue.save(path)
    return Status.DONE


def generate(options: Namespace) -> int:
    """Say a node of the network."""
    with opened(options, to_read=True) as dialogue:
        if options.node is None:
            replies = [Reply(line, "statement") for line in dialogue.describe().splitlines()]
        else:
            text = dialogue.generate(options.node)
            replies = [
                Reply(text, "statement", nodes=[dialogue.network.node(options.node.strip())])
            ]
    for reply in replies:
        _print(reply, options)
    return Status.DONE


def add_network_options(command: ArgumentParser) -> None:
    command.add_argument(
        "--load",
        action="append",
        default=[],
        metavar="FILE",
        help="tell a file, or open a store's folder, first; may repeat",
    )
    command.add_argument("--kb", metavar="FILE", help="keep the network in this file")
    command.add_argument("--endpoint", metavar="URL", help="ask this SPARQL service as well")
    command.add_argument(
        "--world",
        choices=("open", "closed"),
        type=str.lower,
        default="open",
        help="in a closed world, what cannot be proved is false (default: %(default)s)",
    )


def opened(options: Namespace, to_read: bool = False) -> Dialogue:
    """To a command that only reads, a missing knowledge base is a misspelt name."""
    if to_read and options.kb and not options.load and not Path(options.kb).exists():
        raise GatnError(f"there is no knowledge base {options.kb}")
    dialogue = Dialogue(
        grammar_of(options), kb=options.kb, world=options.world, endpoint=options.endpoint
    )
    for path in options.load:
        for reply in dialogue.load(path):
            if reply.truth is False and reply.kind == "statement":
                remark(f"{path}: {reply.text}")
            for note in () if reply.nodes else reply.notes:  # of the file, not of a sentence
                remark(f"{path}: {note}")
    if "trace" in options:
        trace_dialogue(dialogue, options)
    return dialogue


def _add_dialogue_options(command: ArgumentParser) -> ArgumentParser:
    add_network_options(command)
    command.add_argument("--json", action="store_true", help="print each reply as a JSON object")
    add_tracing_options(command)
    return command


def _saved_text(dialogue: Dialogue, suffix: str) -> str:
    from tempfile import TemporaryDirectory

    with TemporaryDirectory() as folder:
        dialogue.save(draft := Path(folder, f"export{suffix}"))
        return draft.read_bytes().decode()


def _given(options: Namespace) -> str:
    return " ".join(map(typed_argument, options.text))


@contextmanager
def _refusing_in_json(options: Namespace) -> Iterator[None]:
    """A program that reads the JSON gets an object for a refusal too."""
    try:
        yield
    except GatnError as error:
        if options.json:
            _print(refusal(error), options)
        raise


def _converse(dialogue: Dialogue, options: Namespace, reply: _Way = exchange) -> int:
    """A pipe gets one line for each line, and the worst status of any of them."""
    if on_terminal():
        return _converse_on_terminal(dialogue, options, reply)
    status = Status.DONE
    for line in lines():
        try:
            is_blank = next(sentences(line), None) is None  # or only a comment
            _print(Reply("", "statement") if is_blank else reply(dialogue, line), options)
        except GatnError as error:
            status = max(status, complain(error))
            _print(refusal(error), options)
    return status


def _converse_on_terminal(dialogue: Dialogue, options: Namespace, reply: _Way) -> int:
    from gatn.cli.interruption import interruptible
    from gatn.cli.prompt import typed_lines

    for line in typed_lines(dialogue, options.grammar) if has_screen() else lines():
        try:
            with interruptible():
                answer = reply(dialogue, line)
            _print(answer, options)
        except KeyboardInterrupt:
            remark(" Stopped.")
        except GatnError as error:
            complain(error)
            if options.json:
                _print(refusal(error), options)
    return Status.DONE


def _print(reply: Reply, options: Namespace) -> None:
    for note in reply.notes:
        remark(note)
    if options.json:
        say(json.dumps({name: getattr(reply, name) for name in vars(reply)}, default=str))
    else:
        say(reply.text, Colour.REPLY if on_terminal() else None)
