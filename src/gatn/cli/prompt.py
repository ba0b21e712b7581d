"""The prompt of a dialogue on a terminal: history, completion, colour and help."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.shortcuts import CompleteStyle

from gatn.cli.console import Colour, remark, say
from gatn.dialogue.dialogue import Dialogue
from gatn.errors import GatnError, printable

_KEYS = """\
Tab        the words that can come next       Up, Ctrl-R  earlier lines
Ctrl-C     give up a line or a question       Ctrl-D      leave"""
_EXAMPLES = {
    "english": (
        *("Mary is a tenant.", "Every tenant has a permit."),
        *("If someone has a permit then they may park.", "May Mary park?", "Why?"),
        *("Who has a permit?", "Tell me about Mary.", "Forget that Mary is a tenant."),
    ),
    "lucy": ("YOUNG LUCY SAW A SAW", "WHO SAW A SAW", "LUCY IS SWEET", "WHAT WAS SEEN BY LUCY"),
}
_ASKING_FOR_HELP = ("help", "?")
_LAST_WORD = re.compile(r"(?<!\S)\S*\Z")


def typed_lines(dialogue: Dialogue, grammar: str) -> Iterator[str]:
    """The sentences that are typed or pasted, until Ctrl-D."""
    remark('Type "help" for examples. Ctrl-D leaves.')
    session: PromptSession[str] = PromptSession(
        [("bold", "> ")],
        history=_history(),
        completer=_Words(dialogue.complete),
        complete_style=CompleteStyle.MULTI_COLUMN,
        reserve_space_for_menu=5,
    )
    session.app.renderer.cpr_not_supported_callback = None  # its warning is of no use to anyone
    while True:
        try:
            text = session.prompt()
        except KeyboardInterrupt:
            continue
        except EOFError:
            return
        if text.strip().lower() in _ASKING_FOR_HELP:
            _help(grammar)
        else:
            yield from filter(str.strip, text.splitlines())


def _help(grammar: str) -> None:
    print("Tell a fact or a rule, or ask a question.")
    if examples := _EXAMPLES.get(grammar.lower()):
        print("For example:\n")
        for example in examples:
            say(f"    {example}", Colour.REPLY)
    else:
        say(f"For examples, run: gatn sample {grammar}")
    print(f"\n{_KEYS}")


def _history() -> History:
    """It is kept for the user's eyes alone; where it cannot be, it lasts for one conversation."""
    with suppress(OSError, RuntimeError):
        folder = os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state"
        if name := os.environ.get("GATN_HISTORY", Path(folder, "gatn", "history")):
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            os.close(os.open(name, os.O_RDWR | os.O_CREAT, 0o600))
            return FileHistory(name)
    return InMemoryHistory()


class _Words(Completer):
    def __init__(self, complete: Callable[[str], list[str]]) -> None:
        self._complete = complete

    def get_completions(self, document: Document, _: CompleteEvent) -> Iterator[Completion]:
        prefix = document.current_line_before_cursor
        last = _LAST_WORD.search(prefix)
        with suppress(GatnError):  # Enter will meet the same error, and show it
            for word in self._complete(prefix):
                yield Completion(printable(word), -len(last[0]) if last else 0)
