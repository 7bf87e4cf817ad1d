"""What can be special about the input of each of the lesson's functions."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from huffkit.checks.traits import Traits
from huffkit.exercises.lesson05.connection import path_between, piece_labels
from huffkit.exercises.lesson05.distances import all_pairs, joined, pairs_needed
from huffkit.exercises.lesson05.point_sets import Cloud, cloud_traits
from huffkit.graphs.spanning import Edge


class _Meeting(NamedTuple):
    """The sizes of the sets that the two ends of a pair are in, when its turn comes."""

    first: int
    second: int
    merges: bool

    @property
    def merges_two_groups(self) -> bool:
        return self.merges and min(self.first, self.second) > 1


def _meetings(n: int, pairs: Iterable[Sequence[Any]]) -> Iterator[_Meeting]:
    sets = [{x} for x in range(n)]
    for a, b, *_ in pairs:
        yield _Meeting(len(sets[a]), len(sets[b]), sets[a] is not sets[b])
        small, large = sorted([sets[a], sets[b]], key=len)
        large |= small
        for x in small:
            sets[x] = large


def of_spacing(points: Cloud, labels: list[Any]) -> Traits:
    """For `spacing`."""
    pairs = all_pairs(points)
    apart = [pair for pair in pairs if labels[pair[0]] != labels[pair[1]]]
    spacing = apart[0][2] if apart else 0
    met, ranked, last = list(dict.fromkeys(labels)), sorted(set(labels)), len(points) - 1

    def steps(order: list[Any], i: int, j: int) -> int:
        return order.index(labels[j]) - order.index(labels[i])

    tests: dict[str, Callable[[int, int], bool]] = {
        "does not include the first point": lambda i, j: i > 0,
        "includes the first point": lambda i, j: i == 0,
        "does not include the last point": lambda i, j: j < last,
        "includes the last point": lambda i, j: j == last,
        "is not side by side in the list": lambda i, j: j > i + 1,
        "is side by side in the list": lambda i, j: j == i + 1,
        "is in two clusters that don't follow each other, in the order in which the labels "
        "first come up": lambda i, j: abs(steps(met, i, j)) > 1,
        "is in two clusters whose labels don't follow each other in sorted order": (
            lambda i, j: abs(steps(ranked, i, j)) > 1
        ),
        "has no point in the first point's cluster": (
            lambda i, j: labels[0] not in (labels[i], labels[j])
        ),
        "has no point with the lowest label": lambda i, j: ranked[0] not in (labels[i], labels[j]),
        "has a point with the highest label": lambda i, j: ranked[-1] in (labels[i], labels[j]),
        "has a point with the label 0": lambda i, j: 0 in (labels[i], labels[j]),
        "has its higher label on the earlier point": lambda i, j: labels[i] > labels[j],
        "has a point that is not the first of its cluster": (
            lambda i, j: labels[i] in labels[:i] or labels[j] in labels[:j]
        ),
        "has a point that is not the last of its cluster": (
            lambda i, j: labels[i] in labels[i + 1 :] or labels[j] in labels[j + 1 :]
        ),
        "differs in more than one coordinate": (
            lambda i, j: sum(a != b for a, b in zip(points[i], points[j])) > 1
        ),
    }
    nearest = [(i, j) for i, j, gap in apart if gap == spacing]
    return {
        "there is only one cluster": len(met) == 1,
        "two equal points have different labels": len(set(zip(points, labels))) > len(set(points)),
        **cloud_traits(points),
        "the labels are strings": isinstance(labels[0], str),
        "the labels are not 0, 1, 2 and so on": set(labels) != set(range(len(met))),
        "some cluster has several points": len(met) < len(points),
        "some cluster has only one point": 1 in Counter(labels).values(),
        "two points of one cluster are nearer than the spacing": any(e[2] < spacing for e in pairs),
        **{
            f"the nearest pair with different labels {words}": (
                bool(nearest) and all(test(i, j) for i, j in nearest)
            )
            for words, test in tests.items()
        },
        "the spacing is not a whole number": spacing % 1 > 0,
        "the spacing is more than {}": math.ceil(spacing),
        "there are more than {} clusters": len(met),
    }


def of_unions(n: int, pairs: list[tuple[int, int]]) -> Traits:
    """For `union_find`."""
    meetings = list(_meetings(n, pairs))
    merges = [meeting for meeting in meetings if meeting.merges]
    return {
        "there are no pairs": not pairs,
        "an item is paired with itself": any(a == b for a, b in pairs),
        "some pair is in one set already": len(merges) < len(pairs),
        "a merge comes after a pair that is in one set already": any(
            after.merges and not before.merges for before, after in pairwise(meetings)
        ),
        "a pair merges two sets that both have several items": any(
            meeting.merges_two_groups for meeting in merges
        ),
        "a pair's first item is in a set with others, and that set is the smaller one": any(
            1 < a < b for a, b, _ in merges
        ),
        "a pair's second item is in a set with others, and that set is the smaller one": any(
            1 < b < a for a, b, _ in merges
        ),
        "a pair's first item is in a set with others already": any(a > 1 for a, _, _ in merges),
        "a pair's second item is in a set with others already": any(b > 1 for _, b, _ in merges),
        "a pair merges two sets of different sizes": any(a != b for a, b, _ in merges),
        "a pair merges two sets that both have four items or more": any(
            min(a, b) > 3 for a, b, _ in merges
        ),
        "a pair has its larger item first": any(a > b for a, b in pairs),
        "item 0 is in a pair": any(0 in pair for pair in pairs),
        "the last item is in a pair": any(n - 1 in pair for pair in pairs),
        "some item is in no pair": len({x for pair in pairs for x in pair}) < n,
        "a set grows to more than {} items": max(Counter(piece_labels(n, pairs)).values()),
    }


def of_graph(n: int, edges: list[Edge]) -> Traits:
    """For `kruskal`."""
    weights = [weight for _, _, weight in edges]
    heaviest = max(weights, default=0)
    light = sorted(edges, key=lambda edge: edge[2])
    meetings = list(_meetings(n, light))
    while meetings and not meetings[-1].merges:  # those that come once the tree is whole
        meetings.pop()
    return {
        "there is only one vertex": n == 1,
        "two edges join the same two vertices": len({frozenset(e[:2]) for e in edges}) < len(edges),
        "two edges have the same weight": len(set(weights)) < len(weights),
        "an edge has weight 0": 0 in weights,
        "a weight is negative": min(weights, default=0) < 0,
        "a weight is 0 or less": min(weights, default=1) <= 0,
        "a weight is not a whole number": any(weight % 1 for weight in weights),
        "the graph has a cycle": len(edges) >= n,
        "the graph is a tree already": len(edges) == n - 1,
        "a heaviest edge has to be in the tree": any(
            piece_labels(n, [edge for edge in edges if edge[2] < heaviest])
        ),
        "an edge has to be skipped before the tree is whole": len(meetings) >= n,
        "two edges in a row have to be skipped before the tree is whole": any(
            not a.merges and not b.merges for a, b in pairwise(meetings)
        ),
        "every vertex is on a kept edge before the tree is whole": any(
            meeting.merges_two_groups for meeting in meetings[-1:]
        ),
        "an edge has to join two components that both have several vertices": any(
            meeting.merges_two_groups for meeting in meetings
        ),
        "an edge of the tree is listed with its larger end first": any(
            u > v and meeting.merges for (u, v, _), meeting in zip(light, meetings)
        ),
        "the edges are not listed lightest first": light != edges,
        "a weight is more than {}": math.ceil(heaviest),
        "there are more than {} vertices": n,
    }


def of_clustering(points: Cloud, k: int) -> Traits:
    """For `max_spacing_clusters`."""
    n, pairs = len(points), all_pairs(points)
    gaps, used, best = [gap for _, _, gap in pairs], pairs_needed(n, pairs, k), joined(n, pairs, k)
    meetings = list(_meetings(n, pairs[:used]))
    return {
        "k is 1": k == 1,
        "k is the number of points": k == n,
        **cloud_traits(points),
        "the last pair to be merged ties with the next": used > 0 and gaps[used - 1] in gaps[used:],
        "two pairs of points are equally far apart": len(set(gaps)) < len(gaps),
        "a pair that is in one cluster already comes up before the last merge": used > n - k,
        "two clusters that both have several points have to be merged": any(
            meeting.merges_two_groups for meeting in meetings
        ),
        "a cluster that has several points has to be merged again": any(
            max(a, b) > 1 for a, b, _ in meetings
        ),
        "a cluster's points are not side by side in the list": len(list(groupby(best))) > k,
        "the first point has to share its cluster": best.count(best[0]) > 1,
        "the last point has to share its cluster": best.count(best[-1]) > 1,
        "some point has to stay alone": 1 in Counter(best).values(),
        "k is more than {}": k,
        "it takes more than {} merges": n - k,
    }


def of_split(kept: list[Edge], rival: list[int], p: int, q: int) -> Traits:
    """For `split_edge`."""
    path = path_between(kept, p, q)
    steps, labels = set(pairwise(path)), [rival[x] for x in path]
    off_path = [(u, v) for u, v, _ in kept if not {(u, v), (v, u)} & steps]
    branches = [(u, v) for u, v in off_path if u in path[:-1] or v in path[:-1]]
    return {
        "the rival also splits an edge that is not on the path": (
            any(rival[u] != rival[v] for u, v in off_path)
        ),
        "the rival splits a side branch that leaves the path before q": (
            any(rival[u] != rival[v] for u, v in branches)
        ),
        "a side branch leaves the path before q": bool(branches),
        "the rival splits only the first edge of the path": len(set(labels[1:])) == 1,
        "the rival splits only the last edge of the path": len(set(labels[:-1])) == 1,
        "the rival does not split the first edge of the path": labels[0] == labels[1],
        "the rival does not split the last edge of the path": labels[-1] == labels[-2],
        "an edge of the path is listed from q's end to p's": any(
            (v, u) in steps for u, v, _ in kept
        ),
        "each split edge of the path is listed from q's end to p's": not any(
            (u, v) in steps and rival[u] != rival[v] for u, v, _ in kept
        ),
        "the path meets more than two of the rival's labels": len(set(labels)) > 2,
        "some edge is not on the path": bool(off_path),
        "the path passes through point 0": 0 in path[1:-1],
        "p is larger than q": p > q,
        "the points along the path are not in rising order": path != sorted(path),
        "the kept edges form several components": len(kept) < len(rival) - 1,
        "the path has more than {} edges": len(path) - 1,
    }
