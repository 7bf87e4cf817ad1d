from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from huffkit.graphs.spanning import UnionFind, components, kruskal, kruskal_steps


@st.composite
def graphs(draw):
    n = draw(st.integers(1, 7))
    vertex = st.integers(0, n - 1)
    return n, draw(st.lists(st.tuples(vertex, vertex, st.integers(-2, 3)), max_size=20))


def in_networkx(n, edges):
    graph = nx.empty_graph(n, nx.MultiGraph)
    graph.add_weighted_edges_from(edges)
    return graph


@given(graphs())
def test_kruskal_agrees_with_prim(graph):
    if not nx.is_connected(whole := in_networkx(*graph)):
        with pytest.raises(ValueError, match="not connected: no path joins vertex 0 to vertex"):
            kruskal(*graph)
        return
    tree = kruskal(*graph)
    assert set(tree) <= set(graph[1]) and nx.is_tree(in_networkx(graph[0], tree))
    best = nx.minimum_spanning_tree(whole, algorithm="prim").size("weight")
    assert sum(weight for _, _, weight in tree) == best


@given(graphs())
def test_each_step_says_what_its_edge_does(graph):
    n, met = graph[0], []
    for (u, v, weight), kept, count in kruskal_steps(*graph):
        assert kept != nx.has_path(in_networkx(n, met), u, v)
        met.append((u, v, weight))
        assert count == nx.number_connected_components(in_networkx(n, met))
    assert met == sorted(graph[1], key=lambda edge: edge[2])[: len(met)]
    assert components(n, met) == components(*graph)


def test_union_counts_sets_and_not_parents():
    sets = UnionFind(4)
    assert [sets.union(*pair) for pair in [(0, 1), (2, 3), (0, 2), (3, 1)]] == [1, 1, 1, 0]
    assert (sets.count, sets.labels()) == (1, [0, 0, 0, 0])


@pytest.mark.parametrize("step", [1, -1])
def test_a_chain_of_unions_stays_shallow(step):
    sets = UnionFind(3000)
    for i in range(2999):
        sets.union(*(i, i + 1)[::step])
    assert len(set(sets.parent)) == 1


def test_weights_are_compared_exactly_and_the_input_is_left_alone():
    edges = [(0, 1, 10**30 + 1), [np.int64(1), 0, 10**30], (1, 2, Fraction(1, 3))]
    before = list(edges)
    assert kruskal(3, edges) == [(1, 2, Fraction(1, 3)), (1, 0, 10**30)]
    assert edges == before


@pytest.mark.parametrize(
    ("n", "edges", "error", "words"),
    [
        (2.0, [], TypeError, "n must be a whole number"),
        (-1, [], ValueError, "n is -1"),
        (2, [(0, 1)], ValueError, r"edge 0 is \(0, 1\)"),
        (2, [(0, 1, 1), (0, 2, 1)], ValueError, "edge 1 ends at 2"),
        (2, [(-1, 1, 1)], ValueError, "edge 0 ends at -1"),
        (2, [("A", 1, 1)], ValueError, "edge 0 ends at 'A'"),
        (2, [(0, 1, "3")], TypeError, "weight of edge 0 is '3'"),
        (2, [(0, 1, float("nan"))], ValueError, "weight of edge 0 is NaN"),
    ],
)
def test_bad_graphs_are_refused_at_once(n, edges, error, words):
    with pytest.raises(error, match=words):
        kruskal_steps(n, edges)


def test_a_negative_item_is_not_read_from_the_end():
    with pytest.raises(ValueError, match="no item -1"):
        UnionFind(3).find(-1)
