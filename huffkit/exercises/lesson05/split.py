"""The check of `split_edge`, the construction in the proof of the spacing theorem."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, permutations, product
from numbers import Real
from random import Random
from typing import Any

from huffkit.checks.code import Case
from huffkit.checks.failure import Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.values import as_list, brief, wrong_type
from huffkit.draw.graphs import draw_graph, on_circle
from huffkit.draw.picture import Picture
from huffkit.exercises.lesson05 import traits
from huffkit.exercises.lesson05.connection import path_between, piece_labels, pieces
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
_PROBE = [(5, 1, 1), (6, 2, 2), (2, 4, 3), (4, 5, 4), (5, 0, 5)], [8, 8, 7, 9, 7, 9, 7], 6, 0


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


def _show(edge: tuple[Any, ...], kept: list[Edge], rival: list[int], p: int, q: int) -> str:
    path = path_between(kept, p, q)
    fault = f"the labels along the path are {brief([rival[x] for x in path])}"
    if strays := [x for x in edge[:2] if x not in path]:
        is_branch = strays[0] in pieces([p], kept)
        where = "is on a side branch, off the path" if is_branch else "is not in p's component"
        fault = f"{brief(strays[0])} {where}"
    elif _matching(edge, kept):
        fault = f"both its ends have the label {rival[int(edge[0])]}; {fault}"
    elif _matching(edge[:2], kept):
        fault = f"that edge's length is {_matching(edge[:2], kept)[0][2]}"
    else:
        fault = "both points are on the path, but they are not neighbours there"
    return f"{brief(edge)}\n{fault}"


def _slips(kept: list[Edge], rival: list[int], p: int, q: int) -> dict[str, object]:
    path = path_between(kept, p, q)
    steps = list(pairwise(path))
    i = next(i for i, (u, v) in enumerate(steps) if rival[u] != rival[v])
    return {
        "`rival` is read at positions along the path; read it at the points that stand there": next(
            ({*step} for step, (a, b) in zip(steps, pairwise(rival)) if a != b), None
        ),
        "these are positions along the path; return the points that stand there": {i, i + 1},
        "these are the rival's labels; return the two points": {rival[x] for x in steps[i]},
        "the first split edge in `kept` is taken, whether or not it is on the path": next(
            {u, v} for u, v, _ in kept if rival[u] != rival[v]
        ),
        "p is paired with the first point that has another label; take the point just before it": {
            p,
            path[i + 1],
        },
    }


def _same_ends(result: object, predicted: object) -> bool:
    return predicted == (None if result is None else set(_read(result)[:2]))


def _verify(call: Guarded, *case: Any) -> None:
    try:
        _LEMMA.verify(call, *case)
    except Wrong as wrong:
        wrong.likely = diagnose(call, _slips, [case, _PROBE], _same_ends) or wrong.likely
        raise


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
    for change in (1, 2, 3):  # with every edge listed from p's end to q's
        yield [(0, 1, 1), (1, 2, 2), (2, 3, 3)], [int(v >= change) for v in range(4)], 0, 3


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


_LEMMA = lemma(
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
    show=_show,
    draw=_draw,
    traits=traits.of_split,
    expected=lambda kept, rival, p, q: (
        f"an edge that the rival splits, on the path {path_between(kept, p, q)}"
    ),
)
SPLIT_EDGE = replace(_LEMMA, verify=_verify)
