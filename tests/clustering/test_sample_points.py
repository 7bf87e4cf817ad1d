import math

import pytest

from huffkit import max_spacing_clusters
from huffkit.graphs.kmeans import k_means
from huffkit.graphs.sample_points import blobs, moons, on_globe, places, rings


@pytest.mark.parametrize("shape", [blobs, rings, moons])
def test_shapes_come_from_their_seed(shape):
    assert shape(31) == shape(31) != shape(31, seed=1)
    assert len(set(shape(31))) == 31


def test_places_are_where_they_should_be():
    where = places()
    assert all(abs(x) <= 180 and abs(y) <= 90 for x, y in where.values())
    assert where["America/New_York"] == pytest.approx((-74.01, 40.71), abs=0.01)
    assert where["Australia/Sydney"] == pytest.approx((151.22, -33.87), abs=0.01)
    london, paris = (on_globe(where[f"Europe/{city}"]) for city in ("London", "Paris"))
    assert math.dist(london, paris) == pytest.approx(342, abs=3)


def test_the_globe_has_no_seam():
    assert math.dist(on_globe((179.5, 0)), on_globe((-179.5, 0))) == pytest.approx(111, abs=1)


def test_both_methods_find_plain_blobs():
    assert len(set(zip(k_means(blobs(), 3), max_spacing_clusters(blobs(), 3)))) == 3


def test_k_means_survives_equal_points():
    assert k_means([(0, 0)] * 3, 2) == [0, 0, 0]
