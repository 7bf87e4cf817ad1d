"""The check of `split_edge`, the construction in the proof of the spacing theorem."""

from collections.abc import Iterator
from itertools import pairwise, permutations, product
from numbers import Real
from random import Random
from typing import Any

from huffkit.checks.code import Case
from huffkit.checks.failure import Wrong
from huffkit.checks.traits import Traits
from huffkit.checks.values import as_list, wrong_type
from huffkit.draw.graphs import draw_graph, on_circle
from huffkit.draw.picture import Picture
from huffkit.exercises.lesson05.connection import piece_labels, pieces
from huffkit.graphs.spanning import Edge
from huffkit.proofs import Promise, lemma

Pairs = list[tuple[int, int]]

# Every shape of tree on two, three or four points.
SHAPES: list[Pairs] = [
    [(0, 1)],
    [(0, 1), (1, 2)],
    [(0, 1), (1, 2), (2, 3)],
    [(0, 1), (0, 2), (0, 3)],
]


def _read(result: object) -> tuple[Any, ...]:
    wanted = "one edge, as (u, v) or (u, v, length)"
    if result is None:
        likely = "a `return` is missing, or your test passes over an edge whose labels differ"
        raise Wrong(f"should give {wanted}", yours="None", likely=likely)
    edge = tuple(as_list(result, wanted))
    if len(edge) not in (2, 3) or not all(isinstance(part, Real) for part in edge):
        raise wrong_type(result, wanted)
    return edge


def _matching(edge: tuple[Any, ...], kept: list[Edge]) -> list[Edge]:
    return [(u, v, w) for u, v, w in kept if edge in ((u, v), (v, u), (u, v, w), (v, u, w))]


def _is_split(edge: tuple[Any, ...], kept: list[Edge], rival: list[int], *_: int) -> bool:
    return rival[int(edge[0])] != rival[int(edge[1])]


def _on_path(edge: tuple[Any, ...], kept: list[Edge], rival: list[int], p: int, q: int) -> bool:
    """In a forest, the edges of the path are those without which p cannot reach q."""
    [same] = _matching(edge, kept)
    return q not in pieces([p], (other for other in kept if other != same))


def _shortcut(edge: tuple[Any, ...], kept: list[Edge], rival: list[int], p: int, q: int) -> str:
    if {*edge[:2]} == {p, q} and not _matching(edge[:2], kept):
        return "p and q share a cluster, but no kept edge need join them directly"
    return ""


def _path(kept: list[Edge], p: int, q: int) -> list[int]:
    """The points on the way from p to q."""
    ways = {p: [p]}
    while q not in ways:
        for u, v, _ in kept:
            if (u in ways) != (v in ways):
                known, new = (u, v) if u in ways else (v, u)
                ways[new] = [*ways[known], new]
    return ways[q]


def _traits(kept: list[Edge], rival: list[int], p: int, q: int) -> Traits:
    path = _path(kept, p, q)
    steps = set(pairwise(path))
    off_path = [(u, v) for u, v, _ in kept if not {(u, v), (v, u)} & steps]
    return {
        "the rival also splits an edge that is not on the path": (
            any(rival[u] != rival[v] for u, v in off_path)
        ),
        "the rival splits only the first edge of the path": len({rival[x] for x in path[1:]}) == 1,
        "the rival splits only the last edge of the path": len({rival[x] for x in path[:-1]}) == 1,
        "the rival does not split the first edge of the path": rival[p] == rival[path[1]],
        "an edge of the path is listed from q's end to p's": any(
            (v, u) in steps for u, v, _ in kept
        ),
        "the path meets more than two of the rival's labels": len({rival[x] for x in path}) > 2,
        "some edge is not on the path": bool(off_path),
        "the path has more than {} edges": len(path) - 1,
    }


def _draw(
    edge: tuple[Any, ...], kept: list[Edge], rival: list[int], p: int, q: int
) -> list[Picture]:
    captions = {v: f"rival {label}" for v, label in enumerate(rival)}
    captions |= {p: f"p, {captions[p]}", q: f"q, {captions[q]}"}
    picture = draw_graph(
        kept,
        on_circle(range(len(rival))),
        looks={"marked": _matching(edge, kept)},
        groups=dict(enumerate(rival)),
        captions=captions,
        title="your edge is thick" if _matching(edge, kept) else "the kept edges",
        size=(max(200, 24 * len(rival)),) * 2,
    )
    return [picture]


def _weighted(rng: Random, pairs: Pairs) -> list[Edge]:
    """The pairs in either direction, with lengths, shortest first."""
    turned = [rng.choice([(u, v), (v, u)]) for u, v in pairs]
    return sorted(((u, v, rng.randint(0, 9)) for u, v in turned), key=lambda edge: edge[2])


def _paths(rng: Random) -> Iterator[Case]:
    for n in (2, 3, 3, 4, 4, 5, 5, 6, 7, 8, 9):
        order, change = rng.sample(range(n), n), rng.randrange(1, n)
        rival = [int(order.index(v) >= change) for v in range(n)]
        yield _weighted(rng, list(pairwise(order))), rival, order[0], order[-1]


def _all_small(rng: Random) -> Iterator[Case]:
    for pairs in SHAPES:
        n, kept = len(pairs) + 1, _weighted(Random(len(pairs)), pairs)
        for rival in product(range(n), repeat=n):
            if all(label <= max(rival[:i], default=-1) + 1 for i, label in enumerate(rival)):
                ends = permutations(range(n), 2)
                yield from ((kept, list(rival), p, q) for p, q in ends if rival[p] != rival[q])
    yield from _forests(rng, (5, 5, 5, 6, 6, 6), 1)


def _forests(rng: Random, sizes: tuple[int, ...], trees: int) -> Iterator[Case]:
    for n in sizes:
        order = rng.sample(range(n), n)
        pairs = [(order[rng.randrange(max(0, i - 4), i)], order[i]) for i in range(trees, n)]
        kept, labels = _weighted(rng, pairs), piece_labels(n, pairs)
        p, q = rng.choice([(p, q) for p, q in permutations(order, 2) if labels[p] == labels[q]])
        rival = rng.choices(range(3), k=n)
        rival[p], rival[q] = rng.sample(range(3), 2)
        yield kept, rival, p, q


def _larger(rng: Random) -> Iterator[Case]:
    yield from _forests(rng, (5, 6, 7, 8, 9, 10, 12, 14, 20, 30, 40), 3)
    labels = [1000 + x for x in (0, 0, 1, 1)]  # equal, but not the same object
    yield [(0, 1, 1), (1, 2, 1), (2, 3, 1)], labels, 0, 3


SPLIT_EDGE = lemma(
    [
        Promise(
            lambda e, kept, *_: _matching(e, kept), "gives an edge that is not kept", _shortcut
        ),
        Promise(_is_split, "gives an edge whose ends the rival puts in one cluster"),
        Promise(_on_path, "gives an edge that is split, but not on the path from p to q"),
    ],
    {
        "one path, from end to end": _paths,
        "all small trees": _all_small,
        "larger forests": _larger,
    },
    read=_read,
    draw=_draw,
    traits=_traits,
    expected=lambda kept, rival, p, q: (
        f"an edge that the rival splits, on the path {_path(kept, p, q)}"
    ),
)
