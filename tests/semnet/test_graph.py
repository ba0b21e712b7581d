"""The network writes straight into networkx's dictionaries. It must get what their methods give."""

import random

import networkx
import pytest

from semnet import Network


def views(graph):
    return {
        "nodes": dict(graph.nodes(data=True)),
        "out": {node: dict(graph.succ[node]) for node in graph},
        "in": {node: dict(graph.pred[node]) for node in graph},
        "degrees": dict(graph.degree),
        "size": graph.number_of_edges(),
    }


@pytest.mark.parametrize("seed", range(20))
def test_direct_writes_give_the_graph_that_networkx_would(seed):
    chance, net, expected = random.Random(seed), Network(), networkx.MultiDiGraph()
    graph = net.graph
    for _ in range(40):
        terms = [*graph, "a", "b", 1, chance.random()]
        arcs = [(chance.choice(["P", "Q", "P-"]), chance.choice(terms)) for _ in range(4)]
        with net.transaction(keep=(keep := chance.random() < 0.7)):
            node = net.mention(arcs)
        for label, term in arcs if keep else ():
            expected.add_edge(*((term, node) if label == "P-" else (node, term)), key=label[0])
        assert views(graph) == views(expected)
    assert networkx.utils.graphs_equal(graph.copy(), expected)
    for source, target in graph.edges():
        # networkx relies on both directions sharing one dictionary.
        assert graph._succ[source][target] is graph._pred[target][source]
