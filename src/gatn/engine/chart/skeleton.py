"""A model without its registers and tests. It accepts all that the model does, and maybe more."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping

from gatn.engine.chart.lookahead import Lookahead
from gatn.engine.chart.network import ESCAPE, Move, Node
from gatn.engine.chart.shapes import Shape, Shapes
from gatn.engine.diagnosis import Frontier
from gatn.engine.recursion import reachable, reaching_a_cycle
from gatn.grammar.buffer import POSITION, Buffer
from gatn.grammar.configuration import Configuration
from gatn.grammar.model import Category, Each, Match, Model, Test


class Skeleton:
    """A Network whose nodes are the names of states."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.analysis = Shapes()
        self.shapes: dict[Node, list[Shape]] = {
            name: list(map(self.analysis.of, state.arcs)) for name, state in model.states.items()
        }
        self.shapes[ESCAPE] = []
        _escape_from_loops(self.shapes)
        #: For each irregular arc, the index of the first step that the chart cannot follow.
        self.escapes = {
            shape.move.arc: shape.escape
            for shapes in self.shapes.values()
            for shape in shapes
            if shape.escape is not None
        }
        self._lookahead = Lookahead(self.shapes)

    def node(self, state: str, here: Configuration) -> Node:
        return state

    def state_of(self, node: Node) -> str:
        return str(node)

    def moves(self, node: Node, cell: Buffer) -> list[Move]:
        moves = []
        for shape in self._lookahead.shapes(node, cell):
            if not shape.guards or (ways := shape.ways(cell)) == 1:
                moves.append(shape.move)
            elif ways:
                moves.append(shape.move._replace(ways=ways))
        return moves

    def resume(self, target: Hashable, result: Hashable, cell: Buffer) -> Node:
        return target

    def frontier(self, states: Iterable[str], cell: Buffer) -> Frontier:
        """What these states want in place of this input."""
        frontier = Frontier(cell[POSITION])
        for state in reachable(states, lambda state: self._entered_at_once(state, cell)):
            for shape in self.shapes[state]:
                for guard in () if shape.ways(cell) else shape.guards:
                    if isinstance(guard, Category):
                        frontier.categories.update(guard.names)
                    elif isinstance(guard, Match):
                        frontier.words.update(guard.words or ())
                        frontier.wants_more = True
                    else:
                        frontier.could_end = True
        return frontier

    def _entered_at_once(self, state: str, cell: Buffer) -> Iterator[str]:
        for shape in self.shapes[state]:
            move = shape.move
            # A PUSH cannot be taken at the end of the input, but it still shows what was wanted.
            if move.kind in ("jump", "push") and (shape.guards == (Match(),) or shape.ways(cell)):
                if move.kind == "push":
                    yield str(move.callee)
                if move.kind == "jump" or self._lookahead.can_be_empty(move.callee):
                    yield str(move.target)


def _escape_from_loops(shapes: Mapping[Node, list[Shape]]) -> None:
    """A loop of jumps with no test is a fault of the grammar, which the step limit reports."""
    jumps = defaultdict(list)
    for state, arcs in shapes.items():
        for shape in filter(_is_free_jump, arcs):
            jumps[str(state)].append(str(shape.move.target))
    looping = reaching_a_cycle(jumps)
    for state in looping:
        for at, shape in enumerate(shapes[state]):
            if _is_free_jump(shape) and shape.move.target in looping:
                move = shape.move._replace(target=ESCAPE)
                shapes[state][at] = Shape(move, shape.guards, len(move.arc.steps) - 1)


def _is_free_jump(shape: Shape) -> bool:
    move = shape.move
    return move.kind == "jump" and not any(isinstance(s, (Test, Each)) for s in move.arc.steps)
