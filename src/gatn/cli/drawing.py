"""The command `draw`."""

from __future__ import annotations

import sys
from argparse import ArgumentTypeError, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from gatn.cli.console import Status
from gatn.cli.conversation import add_network_options, opened
from gatn.cli.options import add_command, add_file_argument, grammar_of
from gatn.dialogue.conventions import GENERATE
from gatn.dialogue.dialogue import Dialogue
from gatn.errors import GatnError
from gatn.files import typed_argument
from gatn.toolkit.grammar import parser_of

if TYPE_CHECKING:
    from gatn.cli.options import Commands
    from gatn.pictures.picture import Picture

_EXAMPLES = """gatn draw lucy --state NP --output np.svg
  gatn draw --kb home.kb --node Mary --output mary.png
  gatn draw woods-passives --parse "John was shot" --output tree.svg
  gatn draw --kb home.kb --proof "May Mary park?" --output why.svg"""


def add_commands(commands: Commands) -> None:
    command = add_file_argument(add_command(commands, draw, _EXAMPLES))
    command.add_argument("--output", "-o", required=True, metavar="FILE", help=".svg, .png or .dot")
    add_network_options(command)
    command.add_argument(
        "--state",
        "--start",
        metavar="STATE",
        help="only the subnetwork that starts here; with --parse, the state to start in",
    )
    what = command.add_mutually_exclusive_group()
    what.add_argument("--node", metavar="NODE|WORD", help="its surroundings in the network")
    what.add_argument("--parse", metavar="SENTENCE", help="the value that it pops, as a tree")
    what.add_argument("--proof", metavar="QUESTION", help="what its answer rests on")
    command.add_argument(
        "--max-nodes", type=_size, default=100, metavar="N", help="where to cut (default: 100)"
    )


def draw(options: Namespace) -> int:
    """Draw the grammar; or with --kb or --load, the network; or a parse tree or a proof."""
    from gatn.pictures.picture import format_of, graphviz

    if format_of(options.output) != "dot":
        graphviz()  # a refusal should not wait for a long load
    is_of_network = options.kb or options.load or options.node or options.proof
    picture = _of_network(options) if is_of_network and not options.parse else _of_grammar(options)
    picture.save(options.output)
    if picture.is_cut:
        print(f"{picture.caption} Set --max-nodes to show more.", file=sys.stderr)
    return Status.DONE


def _of_grammar(options: Namespace) -> Picture:
    from gatn.pictures.diagram import Diagram
    from gatn.pictures.grammars import grammar_picture
    from gatn.pictures.trees import tree_picture

    if options.kb or options.load:
        raise GatnError("--parse uses no network; leave out --kb and --load")
    parser = parser_of(grammar_of(options))
    state = parser.state(options.state)
    if options.parse is None:
        return grammar_picture(Diagram(parser.model), options.state and state, options.max_nodes)
    value = parser.first(typed_argument(options.parse), state).value
    is_reply = GENERATE in parser.model.states and state == parser.model.start
    return tree_picture(value, options.max_nodes, is_headed=not is_reply)


def _of_network(options: Namespace) -> Picture:
    from gatn.pictures.excerpts import nodes_named
    from gatn.pictures.networks import network_picture
    from gatn.pictures.proofs import proof_picture
    from gatn.workbench.reasons import Explainer

    if options.state:
        raise GatnError("--state is for a grammar or a parse, not for a network or a proof")
    if options.kb and not options.load and not Path(options.kb).exists():
        raise GatnError(f"there is no knowledge base {options.kb}")
    with opened(options) as dialogue:
        if options.proof:
            reply, proof = Explainer(dialogue).reply(typed_argument(options.proof), Dialogue.ask)
            if not proof:
                raise GatnError(f"there is no proof to draw. The reply is: {reply.text}")
            return proof_picture(proof, options.max_nodes)
        network = dialogue.network
        centres = nodes_named(network, typed_argument(options.node)) if options.node else []
        return network_picture(network, centres, centres, options.max_nodes)


def _size(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text)):
        raise ArgumentTypeError(f"expected a whole number above 0, not {text!r}")
    return int(text)
