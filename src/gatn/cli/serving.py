"""The command `serve`."""

from __future__ import annotations

import sys
from argparse import Namespace
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from gatn.cli.console import Status, on_terminal, say
from gatn.cli.conversation import add_network_options, opened
from gatn.cli.options import add_command, add_file_argument, grammar_of, whole_number
from gatn.extras import missing_extra

if TYPE_CHECKING:
    from gatn.cli.options import Commands

_PORT = 8982


def add_commands(commands: Commands) -> None:
    command = add_file_argument(add_command(commands, serve, "gatn serve --kb home.kb"))
    add_network_options(command)
    command.add_argument(
        "--port",
        type=whole_number(0, 65535),
        default=_PORT,
        metavar="N",
        help=f"0 for any (default: {_PORT})",
    )
    command.add_argument("--no-browser", action="store_true", help="only print the address")


def serve(options: Namespace) -> int:
    """Open the workbench: the dialogue, the network and the grammar at work, in a web page."""
    if not all(map(find_spec, ("starlette", "uvicorn", "pygraphviz"))):
        raise missing_extra("workbench", "gatn serve")
    from gatn.workbench import server
    from gatn.workbench.bench import Bench

    with server.listen(options.port) as listener, opened(options) as dialogue:
        bench = Bench(dialogue, grammar_of(options), Path(options.grammar).name)
        address = "http://{}:{}/".format(*listener.getsockname())
        with suppress(KeyboardInterrupt):
            say(address)
            print("The workbench is at that address. Ctrl-C stops it.", file=sys.stderr)
            if on_terminal() and not options.no_browser:
                _open_browser(address)
            server.serve(bench, listener)
    return Status.DONE


def _open_browser(address: str) -> None:
    import os
    import threading
    import webbrowser

    # Without a screen, a text browser would take over the terminal.
    if sys.platform != "linux" or os.getenv("DISPLAY") or os.getenv("WAYLAND_DISPLAY"):
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
