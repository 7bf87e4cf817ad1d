"""In lessons 04 to 07, a message says just what is wrong with a result, and when it goes wrong."""

import math
from itertools import combinations, groupby, pairwise, product

import pytest

import huffkit
from huffkit.checks import judge
from huffkit.compression import huf
from huffkit.graphs.spanning import UnionFind
from tests.samples import lesson04, lesson05, lesson06


def merge_unless_x_is_false(tree, weights, x, y, omega):
    merged, new_weights = lesson04.merge(tree, weights, x, y, omega)
    return merged if x else tree, new_weights


def spacing_from_the_first(points, labels):
    gaps = [math.dist(points[0], p) for p, label in zip(points, labels) if label != labels[0]]
    return min(gaps, default=math.inf)


def kruskal_until_all_are_seen(n, edges):
    sets, tree = UnionFind(n), []
    for edge in sorted(edges, key=lambda edge: edge[2]):
        if len({end for kept in tree for end in kept[:2]}) < n and sets.union(*edge[:2]):
            tree.append(edge)
    return tree


def item_moves_from_the_smaller_set(a, b, find, size):
    return (a, find(b)) if size[find(a)] < size[find(b)] else (find(b), find(a))


def header_with_one_zero(tree):
    if isinstance(tree, list):
        return "0" + "".join(map(header_with_one_zero, tree))
    return f"10{tree:b}"


def decompress_needing_padding(blob):
    data = lesson06.decompressor()(blob)
    if len(set(data)) < 2:
        return data
    bits = huf.unpack_bits(blob)
    tree, used = huf.read_header(bits)
    code = huffkit.code_from_tree(tree)
    return data[:-1] if used + 32 + sum(len(code[x]) for x in data) == len(bits) else data


def collision_of_neighbours(shrink, n):
    files = map(bytes, product(range(256), repeat=n))
    return next(((a, b) for a, b in pairwise(files) if shrink(a) == shrink(b)), None)


def pack_widely(bits):
    groups = [bits[i : i + 8].ljust(8, "0") for i in range(0, len(bits), 8)]
    return b"".join(int(group, 2).to_bytes(8, "little") for group in groups)


def clusters_whatever_k(points, k):
    sets = UnionFind(len(points))
    for i, j in combinations(range(len(points)), 2):
        if sets.count > len(points[0]) - 1:
            sets.union(i, j)
    return sets.labels()


CASES = [
    ("merge_and_expand", (merge_unless_x_is_false, lesson04.expand), ["x is the letter 0"]),
    (
        "spacing",
        spacing_from_the_first,
        ["the distance between points 0 and 2", "does not include the first point"],
    ),
    ("union_find", lesson05.forest(item_moves_from_the_smaller_set), ["leaves [0] behind"]),
    (
        "kruskal",
        kruskal_until_all_are_seen,
        ["2 components, although (1, 2, 9) joins", "stops once every vertex has been seen"],
    ),
    ("max_spacing_clusters", clusters_whatever_k, ["k makes no difference"]),
    ("pack_bits", pack_widely, ["followed by 7 zero bytes"]),
    ("write_header", header_with_one_zero, ["where 8 bits are due", "seven binary digits"]),
    (
        "decompress",
        decompress_needing_padding,
        ["tree [97, 98]", "count 5", "padding none", "so that there is no padding"],
    ),
    (
        "run_length_encode",
        lambda data: [(x, data.count(x)) for x, _ in groupby(data)],
        ["data[0:1], has the length 1, and is given the count 2"],
    ),
    (
        "quantise",
        lambda pixels, step: bytes(max(x - 1, 0) // step * step + step // 2 for x in pixels),
        ["a middle of the band below", "just those that are on the lower edge"],
    ),
]


@pytest.mark.parametrize(("name", "answer", "phrases"), CASES, ids=[case[0] for case in CASES])
def test_the_message_holds_a_witness(name, answer, phrases):
    message = judge(name, answer).failure.describe(name)
    assert [phrase for phrase in phrases if phrase not in message] == [], message


def test_a_long_search_in_vain_is_run_once():
    fruitless = []

    def search(shrink, n):
        pair = collision_of_neighbours(shrink, n)
        if pair is None:
            fruitless.append(n)
        return pair

    verdict = judge("find_collision", search)
    assert "do collide" in verdict.failure.likely
    assert (fruitless, verdict.credit) == ([2], 0.7)
