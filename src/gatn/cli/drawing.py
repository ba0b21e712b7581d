"""The command `draw`."""

from __future__ import annotations

import sys
from argparse import Namespace
from typing import TYPE_CHECKING

from gatn.cli.console import Status
from gatn.cli.conversation import add_network_options, opened
from gatn.cli.options import add_command, add_file_argument, grammar_of, whole_number
from gatn.dialogue.dialogue import Dialogue
from gatn.errors import GatnError
from gatn.files import typed_argument
from gatn.grammar.model import GENERATE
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
        "--max-nodes",
        type=whole_number(1),
        default=100,
        metavar="N",
        help="where to cut (default: 100)",
    )


def draw(options: Namespace) -> int:
    """Draw the grammar; or with --kb or --load, the network; or a parse tree or a proof."""
    from gatn.pictures.picture import format_of, graphviz

    if format_of(options.output) != "dot":
        graphviz()  # a refusal should not wait for a long load
    is_of_network = options.parse is None and (
        _names_facts(options) or options.node or options.proof
    )
    picture = _of_network(options) if is_of_network else _of_grammar(options)
    picture.save(options.output)
    if picture.is_cut:
        print(f"{picture.caption} Set --max-nodes to show more.", file=sys.stderr)
    return Status.DONE


def _names_facts(options: Namespace) -> bool:
    return bool(options.load) or options.kb is not None or options.endpoint is not None


def _of_grammar(options: Namespace) -> Picture:
    from gatn.pictures.diagram import Diagram
    from gatn.pictures.grammars import grammar_picture
    from gatn.pictures.trees import tree_picture

    if _names_facts(options):
        raise GatnError("--parse uses no network; leave out --kb, --load and --endpoint")
    parser = parser_of(grammar := grammar_of(options))
    state = parser.state(options.state)
    if options.parse is None:
        return grammar_picture(Diagram(parser.model), options.state and state, options.max_nodes)
    value = grammar.parse(typed_argument(options.parse), start=state)
    is_reply = GENERATE in parser.model.states and state == parser.model.start
    return tree_picture(value, options.max_nodes, is_headed=not is_reply)


def _of_network(options: Namespace) -> Picture:
    from gatn.pictures.excerpts import nodes_named
    from gatn.pictures.networks import network_picture
    from gatn.pictures.proofs import proof_picture
    from gatn.workbench.reasons import Explainer

    if options.state:
        raise GatnError("--state is for a grammar or a parse, not for a network or a proof")
    if options.endpoint is not None and not options.proof:
        raise GatnError("a service's facts are drawn only in a proof; give --proof QUESTION")
    with opened(options, to_read=True) as dialogue:
        if options.proof:
            reply, proof = Explainer(dialogue).reply(typed_argument(options.proof), Dialogue.ask)
            if not proof:
                raise GatnError(f"there is no proof to draw. The reply is: {reply.text}")
            return proof_picture(proof, options.max_nodes)
        network = dialogue.network
        centres = nodes_named(network, typed_argument(options.node)) if options.node else []
        return network_picture(network, centres, centres, options.max_nodes)
