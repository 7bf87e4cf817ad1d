import csv
import math
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.cluster.hierarchy import linkage
from scipy.special import comb
from scipy.stats.contingency import crosstab

from huffkit import max_spacing_clusters, spacing
from huffkit.graphs.clustering import nearest_first
from huffkit.graphs.points import checked_points

pytestmark = pytest.mark.filterwarnings("error")


def by_definition(points, labels):
    pairs = combinations(zip(points, labels), 2)
    return min((math.dist(p, q) for (p, a), (q, b) in pairs if a != b), default=math.inf)


def partitions(n):
    found = [[0]]
    for _ in range(n - 1):
        found = [[*labels, new] for labels in found for new in range(max(labels) + 2)]
    return found


def clouds(coordinate):
    dimensions = st.sampled_from([1, 2, 3, 4, 7])
    return dimensions.flatmap(
        lambda d: st.lists(st.tuples(*[coordinate] * d), min_size=1, max_size=6)
    )


def same(a, b):
    return math.isclose(a, b, rel_tol=1e-12, abs_tol=1e-322)


@pytest.mark.parametrize(
    "coordinate",
    [
        st.integers(0, 2),
        st.floats(-1e300, 1e300),
        st.integers(0, 9).map(lambda x: 1e15 + x / 4),
        st.sampled_from([0.0, 1e-200, 3e-200, 1.0, 1e200, -2e200]),
        st.sampled_from([0.0, 1e-140, 3e-140, 1e-20, 1.0, 1 + 1e-15]),
    ],
    ids=["tied", "any float", "far from the origin", "too wide to square", "just squarable"],
)
@given(st.data())
def test_both_functions_agree_with_brute_force(coordinate, data):
    points = data.draw(clouds(coordinate))
    k = data.draw(st.integers(1, len(points)))
    rivals = [labels for labels in partitions(len(points)) if max(labels) == k - 1]
    labels = max_spacing_clusters(points, k)
    assert labels in rivals
    assert same(by_definition(points, labels), max(by_definition(points, r) for r in rivals))
    rival = data.draw(st.sampled_from(rivals))
    assert same(spacing(points, rival), by_definition(points, rival))


@pytest.mark.parametrize("dimension", [1, 2, 3, 4, 30, 300])
@pytest.mark.parametrize("apart", [0, 1e3, 1e9])
def test_tree_agrees_with_scipy_on_tight_groups_far_apart(dimension, apart):
    rng = np.random.default_rng(dimension)
    points = rng.random((200, dimension)) + apart * rng.integers(3, size=(200, 1))
    heights = linkage(points, "single")[:, 2]
    assert sorted(nearest_first(points)[1][1:]) == pytest.approx(heights, rel=1e-12, abs=0)
    assert same(spacing(points, max_spacing_clusters(points, 9)), heights[-8])


def adjusted_rand_index(a, b):
    table = crosstab(a, b).count
    both, rows, columns = (comb(x, 2).sum() for x in (table, table.sum(0), table.sum(1)))
    chance = rows * columns / comb(len(a), 2)
    return (both - chance) / ((rows + columns) / 2 - chance)


def test_outside_data_gives_its_known_values(shared_data):
    rows = list(csv.DictReader((shared_data / "points/expected.csv").read_text().splitlines()))
    assert rows
    for row in rows:
        table = np.loadtxt(shared_data / f"points/{row['set']}.csv", delimiter=",", skiprows=1)
        points, truth = table[:, :-1], table[:, -1]
        labels = max_spacing_clusters(points, int(row["k"]))
        found = {
            "n": len(labels),
            "k": len(set(labels)),
            "max_spacing": spacing(points, labels),
            "mst_weight": sum(nearest_first(points)[1][1:]),
        }
        assert found == pytest.approx({name: float(row[name]) for name in found}, abs=1e-8)
        index = adjusted_rand_index(truth, labels)
        assert index == pytest.approx(float(row["single_linkage_ari"]), abs=5e-5)


@pytest.mark.parametrize("dimension", [1, 5])
@pytest.mark.parametrize("scale", [5e-324, 1e-300, 1e-170, 1e170, 1e300])
def test_any_scale(scale, dimension):
    points = [(x * scale, *[0] * (dimension - 1)) for x in (0, 5, 1, 2)]
    assert max_spacing_clusters(points, 2) == [0, 1, 0, 0]
    assert math.isclose(spacing(points, [0, 1, 0, 0]), 3 * scale)


def test_a_spacing_beyond_the_largest_float_is_infinite():
    points = [(-1.7e308,), (1.7e308,), (1.6e308,)]
    assert max_spacing_clusters(points, 2) == [0, 1, 1]
    assert spacing(points, [0, 1, 1]) == math.inf


@pytest.mark.parametrize("origin", [10**18, -(10**18), 10**40, Fraction(10**30, 7)])
def test_exact_numbers_far_from_the_origin_keep_their_differences(origin):
    points = [(origin + x, 1) for x in (0, 5, 1, 2)]
    for form in (points, np.array(points)):
        assert max_spacing_clusters(form, 2) == [0, 1, 0, 0]
        assert spacing(form, "abaa") == 3


def test_a_cluster_is_never_in_two_pieces_when_ties_are_cut():
    star = [(0, 0), (1, 0), (-1, 0), (0, 1)]
    assert sorted(max_spacing_clusters(star, 2)) == [0, 0, 0, 1]
    assert max_spacing_clusters(star, 2).count(0) == 3


def test_any_kind_of_number_and_container():
    points = [[Fraction(0), np.float32(0)], (Decimal(3), 4), np.array([0, 1])]
    assert max_spacing_clusters(iter(points), np.int64(2)) == [0, 1, 0]
    assert spacing(points, iter([None, (1, 2), None])) == pytest.approx(18**0.5)
    assert spacing(np.array([[0], [200]], np.uint8), np.array([1, 0])) == 200


@pytest.mark.parametrize("dimension", [1, 2, 5])
def test_the_callers_array_is_left_alone(dimension):
    points = np.random.default_rng(0).random((9, dimension))
    before = points.copy()
    spacing(points, max_spacing_clusters(points, 3))
    assert (points == before).all()


@pytest.mark.parametrize("k", [0, -1, 3, 1.0, "2", None, True])
def test_bad_k_is_refused_by_name(k):
    with pytest.raises(ValueError if type(k) is int else TypeError, match=f"^k .*{k}"):
        max_spacing_clusters([(0,), (1,)], k)


@pytest.mark.parametrize(
    ("points", "error", "words"),
    [
        ([], ValueError, "no points"),
        (np.empty((0, 2)), ValueError, "no points"),
        ([(), ()], ValueError, "point 0 has no coordinates"),
        ([(0, 0), (1,)], ValueError, "ragged: point 1 has dimension 1"),
        ([(0, 0), (1, math.nan)], ValueError, "coordinate 1 of point 1 is NaN"),
        (np.array([[0], [-np.inf]]), ValueError, "coordinate 0 of point 1 is infinite"),
        ([(0,), (10**400,)], ValueError, "point 1 is infinite, or too large"),
        ([(0,), ("1",)], TypeError, "point 1 has the coordinate '1'"),
        ([(0,), (None,)], TypeError, "point 1 has the coordinate None"),
        (np.array([[0], [1j]]), TypeError, "point 0 has the coordinate 0j"),
        ([0, 1], TypeError, "point 0 is 0; it should be a tuple"),
        (["01", "23"], TypeError, "point 0 is '01'"),
        ({(0,), (1,)}, TypeError, "not of type set"),
        (None, TypeError, "not of type NoneType"),
    ],
)
def test_bad_points_are_refused_by_name(points, error, words):
    for job in (checked_points, lambda p: max_spacing_clusters(p, 1), lambda p: spacing(p, "ab")):
        with pytest.raises(error, match=words):
            job(points)


@pytest.mark.parametrize(
    ("labels", "error", "words"),
    [
        ([0], ValueError, "2 points but 1 labels"),
        ([0, [1]], TypeError, r"label 1 is \[1\]"),
        ([0, math.nan], ValueError, "label 1 is NaN"),
        ({0: "a", 1: "a"}, TypeError, "not of type dict"),
    ],
)
def test_bad_labels_are_refused_by_name(labels, error, words):
    with pytest.raises(error, match=words):
        spacing([(0,), (1,)], labels)
