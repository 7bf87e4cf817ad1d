"""The numbers and claims that 05_clustering states."""

import math
from collections import Counter
from itertools import product

import networkx as nx
import pytest
from scipy.special import stirling2

from autograder.build.student import student_notebook
from huffkit import max_spacing_clusters, spacing
from huffkit.checks.guard import guarded
from huffkit.exercises.lesson05.by_hand import ROADS
from huffkit.exercises.lesson05.cycles import in_some_mst
from huffkit.exercises.lesson05.sets import MAX_LINES
from huffkit.graphs import sample_points
from huffkit.graphs.kmeans import k_means
from huffkit.graphs.spanning import kruskal, kruskal_steps
from tools.solutions import answer_from


@pytest.fixture(scope="module")
def lesson():
    """The variables of the cells that belong to no exercise."""
    names = {"max_spacing_clusters": None}
    for cell in student_notebook("05_clustering").cells:
        if cell.cell_type == "code" and (cell.id == "setup" or "nbgrader" not in cell.metadata):
            exec(cell.source, names)
    return names


def line(*xs):
    return [(x,) for x in xs]


def complete(xs):
    return [(i, j, abs(xs[i] - xs[j])) for j in range(len(xs)) for i in range(j)]


def graph_of(edges):
    return nx.Graph((u, v, {"weight": weight}) for u, v, weight in edges)


def agree(a, b):
    return len(set(zip(a, b))) == len(set(a)) == len(set(b))


def test_counts_of_plans():
    assert stirling2(10, 3, exact=True) == 9330
    assert len(str(stirling2(100, 3, exact=True))) == 47


def test_farms(lesson):
    farms, points = lesson["farms"], lesson["farm_points"]
    assert spacing(points, lesson["west_to_east"]) == math.dist(farms["E"], farms["F"])
    assert max_spacing_clusters(points, 3) == lesson["along_the_ridge"]
    tree = kruskal(10, [(i, j, math.dist(points[i], points[j])) for i, j, _ in complete(range(10))])
    assert {(i, i + 1) for i in range(5)} <= {edge[:2] for edge in tree[:7]}


def test_villages(lesson):
    edges = [(ord(u) - 65, ord(v) - 65, weight) for u, v, weight in lesson["cables"]]
    steps = list(kruskal_steps(7, edges))
    assert [step.edge[2] for step in steps if step.kept] == [1, 2, 3, 4, 6, 8]
    assert next(step.edge for step in steps if not step.kept) == (0, 2, 5)
    assert steps[-1].edge == (2, 3, 8) and lesson["cheapest"].size("weight") == 24
    sides = lesson["sides"]
    assert sorted(w for u, v, w in lesson["cables"] if sides[u] != sides[v]) == [8, 9, 11, 12]
    before = graph_of(lesson["before"]["kept"])
    assert nx.is_tree(before) and len(before) == 7 and before.size("weight") == 25


def test_the_check_uses_the_graph_that_is_drawn(lesson):
    assert {u + v: weight for u, v, weight in lesson["roads"]} == ROADS


def test_union_by_size_has_room_to_spare():
    assert int(math.log2(10**6)) == 19
    with guarded(answer_from("05_clustering", "union_find")) as call:
        call.counting(500, [(i, i + 1) for i in range(499)])
    assert MAX_LINES == 80_000 and 0.07 < call.lines / MAX_LINES < 0.14


def test_points_on_a_line():
    assert max_spacing_clusters(line(0, 1, 2, 5), 2) == [0, 0, 0, 1]
    assert [spacing(line(0, 1, 2, 5), labels) for labels in ("aaab", "aabb")] == [3, 1]
    assert [spacing(line(0, 1, 2), labels) for labels in ("aab", "abb", "aba")] == [1, 1, 1]
    assert spacing(line(0, 1, 3), max_spacing_clusters(line(0, 1, 3), 2)) == 2
    for xs, weight in (((0, 1, 10, 11), 11), ((0, 0, 1), 1)):
        assert sum(edge[2] for edge in kruskal(len(xs), complete(xs))) == weight


def test_best_spacing_of_the_houses():
    plans = (labels for labels in product(range(3), repeat=5) if {0, *labels} == {0, 1, 2})
    assert max(spacing(line(1, 3, 4, 8, 15, 24), (0, *labels)) for labels in plans) == 7


@pytest.mark.parametrize("weights", list(product((1, 2), repeat=5)))
def test_membership_of_an_mst_agrees_with_listing_every_tree(weights):
    edges = [(*ends, w) for ends, w in zip(["AB", "BC", "CD", "DA", "AC"], weights)]
    trees = list(nx.SpanningTreeIterator(graph_of(edges)))
    best = [tree for tree in trees if tree.size("weight") == trees[0].size("weight")]
    for u, v, weight in edges:
        assert in_some_mst((u, v, weight), edges) == any(tree.has_edge(u, v) for tree in best)


def test_four_blobs_and_two_rings():
    points = sample_points.blobs(80, [(0, 0), (4, 0.5), (1.5, 4), (8, 4.5)])
    four, five = (spacing(points, max_spacing_clusters(points, k)) for k in (4, 5))
    assert four > 2.5 * five
    assert agree(max_spacing_clusters(sample_points.rings(), 2), [i % 3 == 0 for i in range(120)])


def test_where_each_method_fails(lesson):
    moons, halves = sample_points.moons(), [0, 1] * 50
    assert agree(max_spacing_clusters(moons, 2), halves) and not agree(k_means(moons, 2), halves)
    for extra in (lesson["bridge"], [(8, 1)]):
        points = lesson["two_blobs"] + extra
        assert agree(k_means(points, 2)[:80], halves[:80])
        assert max(Counter(max_spacing_clusters(points, 2)[:80]).values()) > 75


def test_les_miserables(lesson):
    assert len(lesson["novel"]) == 77
    circles = sorted(nx.connected_components(graph_of(lesson["strong"])), key=len)
    assert circles[:2] == [
        {"Myriel", "MmeMagloire"},
        {"Enjolras", "Combeferre", "Courfeyrac", "Bossuet"},
    ]
    assert len(circles) == 3 and "Valjean" in circles[2]
    links = nx.edge_boundary(lesson["novel"], circles[1], circles[2], data="weight")
    assert [link for link in links if link[2] >= 9] == [("Courfeyrac", "Marius", 9)]


def test_the_continents_are_chained():
    places = sample_points.places()
    label = dict(zip(places, max_spacing_clusters(map(sample_points.on_globe, places.values()), 6)))
    cities = "Europe/London Africa/Lagos Asia/Tokyo America/Lima America/Denver Australia/Sydney"
    assert 380 < len(places) < 450 and len({label[city] for city in cities.split()}) == 1
    assert max(Counter(label.values()).values()) > len(places) - 15
