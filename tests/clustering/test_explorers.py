import base64
import math
import re
from xml.etree import ElementTree

import ipywidgets as w
import pytest

from huffkit import max_spacing_clusters, spacing
from huffkit.draw.cluster_marks import MARKS, mark
from huffkit.draw.clusters import draw_clusters, linkage
from huffkit.draw.graphs import draw_graph, draw_parents
from huffkit.draw.sheet import Sheet
from huffkit.graphs import sample_points
from huffkit.graphs.spanning import kruskal
from huffkit.widgets.clusters import cluster_explorer
from huffkit.widgets.kruskal import kruskal_explorer

EDGES = [("A", "B", 1), ("B", "C", 2), ("A", "C", 3), ("C", "D", 4), ("A", "D", 5)]
LINE = [(0,), (1,), (3,), (7,)]


def parts(widget, kind):
    own = [widget] if isinstance(widget, kind) else []
    return own + [part for child in getattr(widget, "children", ()) for part in parts(child, kind)]


def shown(explorer):
    html = parts(explorer.widget, w.HTML)[0].value
    for data in re.findall('base64,([^"]+)', html):
        svg = base64.b64decode(data).decode()
        assert ElementTree.fromstring(svg) is not None and not re.search(r"\b(nan|inf)\b", svg)
    return html


def at_the_end(explorer):
    [slider] = parts(explorer.widget, w.IntSlider)
    slider.value = slider.max
    return shown(explorer)


def test_kruskal_explorer_steps_forward_and_back():
    explorer = kruskal_explorer(EDGES)
    back, forward = parts(explorer.widget, w.Button)
    assert "No edge is kept yet" in shown(explorer)
    for words in ("Keep AB", "Keep BC", "Skip AC", "Weight kept: 7. The tree is complete"):
        forward.click()
        assert words in shown(explorer)
    back.click()
    assert "Skip AC" in shown(explorer) and "Skip AC" in explorer.still().alt


def test_kruskal_explorer_takes_odd_graphs():
    odd = [(0, 0, 1), (0, "<b>", -2), (0, "<b>", -2), ((1, 2), None, 0.5)]
    html = at_the_end(kruskal_explorer(odd))
    assert "the graph is not connected" in html and "<b>" not in html


@pytest.mark.parametrize(
    ("edges", "places", "words"),
    [
        ([], None, "no edges"),
        ([("A", "B")], None, "edge 0"),
        ([("A", "B", math.nan)], None, "NaN"),
        ([("A", "B", 1)], {"A": (0, 0)}, "'B' has no place"),
        (((i, i + 1, 1) for i in range(10**9)), None, "at most 30 vertices"),
    ],
)
def test_kruskal_explorer_refuses_what_it_cannot_show(edges, places, words):
    with pytest.raises(ValueError, match=words):
        kruskal_explorer(edges, places)


@pytest.mark.parametrize(
    ("yours", "words"),
    [
        (kruskal, "also finds a minimum"),
        (lambda n, edges: edges[1:4:2] + edges[2:3], "weighs 9, which is not the least"),
        (lambda n, edges: edges[:3], "closes a cycle"),
        (lambda n, edges: None, "not written yet"),
    ],
)
def test_kruskal_explorer_tries_your_function(yours, words):
    assert words in at_the_end(kruskal_explorer(EDGES, your_kruskal=yours))


def test_slider_shows_spacing_cut_edges_and_dendrogram():
    explorer = cluster_explorer(LINE)
    [slider] = parts(explorer.widget, w.IntSlider)
    for k, gap, cut in [(1, "infinite", "none"), (2, 4, "4"), (3, 2, "4, 2"), (4, 1, "4, 2, 1")]:
        slider.value = k
        for words in (f"k = {k}: spacing {gap};", f"edges cut: {cut}.", f"leaves {k} of its"):
            assert words in shown(explorer)


@pytest.mark.parametrize(
    ("points", "words"),
    [
        ([], "no points"),
        ([(1, 1)], "spacing infinite"),
        ([(1, 1)] * 3, "spacing 0"),
        ([(0, math.nan)], "NaN"),
        ([(0, 0), (1,)], "ragged"),
        ([1, 2, 5], "should be a tuple"),
        ([(0, 0, 0), (0, 0, 2)], "spacing 2"),
        ([(-1e300, 0), (1e300, 1e-300)], "spacing 2e+300"),
        ([(-1.7e308,), (1.7e308,)], "too far apart"),
        ([(i, 0) for i in range(5000)], "from 1 to 500"),
        ({"<b>": (0, 0), 7: (0, 1)}, "spacing 1"),
    ],
)
def test_slider_survives_odd_points(points, words):
    explorer = cluster_explorer(points, 5)
    assert words in shown(explorer) and words in explorer.still().alt


@pytest.mark.parametrize(
    ("yours", "words"),
    [
        (max_spacing_clusters, "this spacing too"),
        (lambda points, k: [0, 1, 1, 1], "spacing of only 1"),
        (lambda points, k: [0] * 4, "wrong number of clusters"),
        (lambda points, k: 1 / 0, "ZeroDivisionError"),
    ],
)
def test_slider_tries_your_function(yours, words):
    assert words in shown(cluster_explorer(LINE, your_clusters=yours))


@pytest.mark.parametrize("points", [sample_points.moons(30), [divmod(i, 4) for i in range(16)] * 2])
def test_the_drawn_tree_matches_the_library_and_keeps_its_numbers(points):
    tree = linkage(points)
    for k in range(2, len(points) + 1):
        labels, cut = tree.labels(k), tree.cut(k)
        assert len(set(zip(labels, max_spacing_clusters(points, k)))) == len(set(labels)) == k
        assert {i for i, (u, v, _) in enumerate(tree.edges) if labels[u] != labels[v]} == set(cut)
        assert tree.edges[cut[-1]][2] == pytest.approx(spacing(points, labels))
        assert all(new in (old, k - 1) for old, new in zip(tree.labels(k - 1), labels))


def test_marks_differ_without_their_colours():
    sheet = Sheet()
    for cluster in range(MARKS):
        mark(sheet, (0, 0), cluster)
    assert len({re.sub("#(?!ffffff)......", "", shape) for shape in sheet.shapes}) == MARKS


def test_figures_refuse_what_makes_no_sense():
    with pytest.raises(ValueError, match="item 0 never lead to a root"):
        draw_parents([1, 0])
    with pytest.raises(ValueError, match="4 points but 1 labels"):
        draw_clusters(LINE, [0])
    with pytest.raises(ValueError, match="no edges"):
        draw_graph([])
