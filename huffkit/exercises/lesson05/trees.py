"""The check of `kruskal`. A tree is minimum if no lighter edge could replace one of its own."""

from collections.abc import Callable, Iterator
from itertools import combinations
from numbers import Real
from random import Random
from typing import Any

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.values import as_list, brief, wrong_type
from huffkit.draw.graphs import draw_graph, on_circle
from huffkit.draw.picture import Picture
from huffkit.exercises.lesson05 import traits
from huffkit.exercises.lesson05.connection import members, path_between, piece_labels
from huffkit.exercises.lesson05.unions import faulty_unions
from huffkit.graphs.spanning import Edge, UnionFind, kruskal

_WANTED = "a list of edges (u, v, weight)"
_PROBE = (
    6,
    [(3, 4, 2), (0, 5, 9), (1, 2, 8), (0, 1, 0), (0, 2, -7), (2, 1, 1), (4, 5, 3), (3, 5, 4),
     (2, 3, 6), (4, 3, 11), (3, 4, 12), (1, 4, 10)],
)  # fmt: skip
_PROBES = [_PROBE, (6, [(0, 1, 1), (2, 3, 2), (1, 2, 3), (4, 5, 4), (3, 4, 5)])]


def read_edge(value: object, edges: list[Edge], wanted: str) -> Edge:
    """The one of these edges that the value stands for, with its ends in either order."""
    edge = as_list(value, wanted)
    if len(edge) != 3 or not all(isinstance(part, Real) for part in edge):
        likely = "the weight is left out" if len(edge) == 2 and isinstance(edge[0], int) else ""
        raise Wrong(f"should give {wanted}", yours=f"an edge is {brief(value)}", likely=likely)
    for u, v, weight in edges:
        if edge in ([u, v, weight], [v, u, weight]):
            return u, v, weight
    weight_first = any(edge in ([w, u, v], [w, v, u]) for u, v, w in edges)
    raise Wrong(
        "gives an edge that is not one of those given",
        yours=brief(value),
        likely="the weight comes first; it should come last" if weight_first else "",
    )


def _read_edges(result: object, edges: list[Edge]) -> list[Edge]:
    listed = as_list(result, _WANTED)
    if any(item is None or isinstance(item, Real) for item in listed):
        raise wrong_type(result, _WANTED)
    if len(listed) > 2 * len(edges) + 2:
        raise Wrong("gives more edges than the graph has", yours=brief(listed))
    return [read_edge(item, edges, _WANTED) for item in listed]


def read_spanning_tree(result: object, n: int, edges: list[Edge]) -> list[Edge]:
    """Some of the edges, which connect all the vertices and hold no cycle."""
    tree = _read_edges(result, edges)
    labels = piece_labels(n, tree)
    if len(tree) > n - len(set(labels)):
        fault = _cycle(n, tree)
    elif any(labels):
        fault = _gap(n, edges, tree)
    else:
        return tree
    raise Wrong(
        "does not give a spanning tree",
        yours=f"{brief(tree)}\n{fault}",
        pictures=lambda: [_draw(n, edges, "yours, in thick lines", kept=tree)],
    )


def _cycle(n: int, tree: list[Edge]) -> str:
    i, (u, v, _) = next((i, e) for i, e in enumerate(tree) if _joined(n, tree[:i], e))
    path = brief(path_between(tree[:i], u, v), 60)
    return f"{tree[i]} closes a cycle: the edges before it join its ends already, by {path}"


def _gap(n: int, edges: list[Edge], tree: list[Edge]) -> str:
    labels = piece_labels(n, tree)
    link = min((e for e in edges if labels[e[0]] != labels[e[1]]), key=lambda e: e[2])
    one, other = (brief(members(labels, end), 40) for end in link[:2])
    is_late = all(edge[2] <= link[2] for edge in tree)
    return (
        f"no path joins vertex 0 to vertex {min(filter(None, labels))}: "
        f"it keeps {len(tree)} of the {n - 1} edges that a tree needs\n"
        f"it {'ends' if is_late else 'passes over an edge, and ends'} with {len(set(labels))} "
        f"components, although {link} joins {one} to {other}"
    )


def _joined(n: int, edges: list[Edge], edge: Edge) -> bool:
    labels = piece_labels(n, edges)
    return labels[edge[0]] == labels[edge[1]]


def _draw(n: int, edges: list[Edge], title: str, **looks: list[Edge]) -> Picture:
    return draw_graph(edges, on_circle(range(n)), looks=looks, title=title, size=(220, 220))


def _require_minimum(n: int, edges: list[Edge], tree: list[Edge]) -> None:
    for i, old in enumerate(tree):
        rest = tree[:i] + tree[i + 1 :]
        side = piece_labels(n, rest)
        for new in edges:
            if new[2] < old[2] and side[new[0]] != side[new[1]]:
                raise _not_minimum(n, edges, rest, old, new)


def _not_minimum(n: int, edges: list[Edge], rest: list[Edge], old: Edge, new: Edge) -> Wrong:
    return Wrong(
        "gives a spanning tree, but not a minimum one",
        yours=f"{brief([*rest, old])}\nit would be lighter with {new} in place of {old}",
        pictures=lambda: [
            _draw(n, edges, "yours", kept=rest, marked=[old]),
            _draw(n, edges, "a lighter tree", kept=rest, marked=[new]),
        ],
    )


def _slips(n: int, edges: list[Edge]) -> Iterator[tuple[str, list[Edge]]]:
    def taking(order: list[Edge]) -> list[Edge]:
        sets = UnionFind(n)
        return [edge for edge in order if sets.union(edge[0], edge[1])]

    def by_weight(some: Any) -> list[Edge]:
        return sorted(some, key=lambda edge: edge[2])

    light = by_weight(edges)
    seen = [{end for edge in light[:i] for end in edge[:2]} for i in range(len(light))]
    slips = {
        "an edge is skipped when both its ends have been seen, though they may still be in "
        "different components": [e for e, old in zip(light, seen) if not {e[0], e[1]} <= old],
        "the loop stops once every vertex has been seen, though they may still be in different "
        "components": taking([e for e, old in zip(light, seen) if len(old) < n]),
        "the lightest n - 1 edges are kept, with no test for cycles": light[: n - 1],
        "every edge is kept: the components are never tested, or never joined": light,
        "the loop stops one edge early: a tree has n - 1 edges": taking(light)[:-1],
        "only the first n - 1 edges are looked at, and skipped ones count": taking(light[: n - 1]),
        "an edge is skipped when either of its ends has been seen": _matching(light),
        "the edges are sorted by their first vertex; sort them by weight": taking(sorted(edges)),
        "the edges are taken heaviest first": taking(light[::-1]),
        "a weight of 0 is read as no edge": taking([e for e in light if e[2]]),
        "edges of weight 0 or less are left out": taking([e for e in light if e[2] > 0]),
        "a later edge between the same two vertices overwrites an earlier one": taking(
            by_weight({frozenset(e[:2]): e for e in edges}.values())
        ),
        "a later edge with the same u and v overwrites an earlier one": taking(
            by_weight({e[:2]: e for e in edges}.values())
        ),
    }
    yield from slips.items()
    for most in (None, n - 1):
        yield from ((why, taken) for why, taken, _ in faulty_unions(n, light, most))


def _matching(edges: list[Edge]) -> list[Edge]:
    taken: list[Edge] = []
    for edge in edges:
        if not any({*edge[:2]} & {*other[:2]} for other in taken):
            taken.append(edge)
    return taken


def _with_weights(pairs: list[tuple[int, int]], n: int, edges: list[Edge]) -> list[Edge]:
    return [min((e for e in edges if {*e[:2]} == {u, v}), key=lambda e: e[2]) for u, v in pairs]


def _same_edges(result: object, predicted: list[Edge]) -> bool:
    try:
        yours = _read_edges(result, predicted)
    except Wrong:
        return False
    return sorted(edge[2] for edge in yours) == sorted(edge[2] for edge in predicted)


def _verify(call: Guarded, n: int, edges: list[Edge]) -> None:
    result = call(n, edges)
    try:
        _require_minimum(n, edges, read_spanning_tree(result, n, edges))
    except Wrong as wrong:
        wrong.likely = wrong.likely or diagnose(call, _slips, [(n, edges), *_PROBES], _same_edges)
        raise


def _graph(rng: Random, n: int, weights: Callable[[int], list[Any]], parallel: int = 0) -> Case:
    """A connected graph with up to 3n edges, and `parallel` more that repeat a pair of ends."""
    order = rng.sample(range(n), n)
    pairs = [(rng.choice(order[:i]), order[i]) for i in range(1, n)]
    others = sorted(set(combinations(order, 2)) - set(pairs))
    pairs += rng.sample(others, min(len(others), rng.randint(n // 2, 2 * n)))
    pairs += rng.choices(pairs, k=parallel)
    rng.shuffle(pairs)
    return n, [(*pair[:: rng.choice((1, -1))], w) for pair, w in zip(pairs, weights(len(pairs)))]


def _plain(rng: Random) -> Iterator[Case]:
    yield from ((2, [(0, 1, 4)]), (3, [(0, 1, 3), (0, 2, 2), (1, 2, 1)]))
    yield 4, [(0, 1, 1), (1, 2, 2), (0, 2, 3), (2, 3, 4)]
    yield 4, [(0, 1, 1), (1, 2, 9), (2, 3, 2)]
    yield 5, [(3, 4, 1), (2, 0, 7), (1, 0, 2), (4, 2, 3), (3, 2, 5)]
    for n in (3, 4, 4, 5, 5, 6, 7, 8, 12, 40):
        yield _graph(rng, n, lambda m: rng.sample(range(1, 3 * m), m))


def _tied(rng: Random) -> Iterator[Case]:
    yield 3, [(0, 1, 1), (1, 2, 1), (0, 2, 1)]
    for n in (3, 4, 5, 6, 8, 20):
        yield _graph(rng, n, lambda m: rng.choices((1, 2, 3), k=m))


def _not_small_ints(rng: Random) -> Iterator[Case]:
    for n in (3, 4, 5, 6, 8):
        yield _graph(rng, n, lambda m: [w / 100 for w in rng.sample(range(1, 150), m)])
    yield _graph(rng, 7, lambda m: [10**12 + w for w in rng.sample(range(m), m)])
    yield _graph(rng, 7, lambda m: [w / 10**12 for w in rng.sample(range(1, 2 * m), m)])


def _signed(rng: Random) -> Iterator[Case]:
    yield 3, [(0, 1, 0), (1, 2, 1), (0, 2, 1)]
    yield 3, [(0, 1, 2), (1, 2, 0)]
    yield 3, [(0, 1, 1), (1, 2, 2), (0, 2, -3)]
    for n in (2, 3, 4, 5, 6, 9):
        yield _graph(rng, n, lambda m: rng.choices((0, 0, 1, 2, 3), k=m))
        yield _graph(rng, n, lambda m: rng.choices(range(-9, 4), k=m))


def _parallel(rng: Random) -> Iterator[Case]:
    yield from ((2, [(0, 1, 1), (0, 1, 2)]), (2, [(0, 1, 2), (1, 0, 1)]))
    yield 4, [(0, 1, 2), (1, 2, 9), (2, 3, 3), (1, 0, 1)]
    for n in (2, 3, 4, 5, 8):
        yield _graph(rng, n, lambda m: rng.sample(range(1, 2 * m), m), parallel=n)


def _fewer_edges(n: int, edges: list[Edge]) -> Iterator[Case]:
    for i in range(len(edges) if n <= 12 else 0):
        if not any(piece_labels(n, rest := edges[:i] + edges[i + 1 :])):
            yield n, rest


KRUSKAL = CodeExercise(
    _verify,
    {
        "different positive weights": _plain,
        "equal weights": _tied,
        "floats and large weights": _not_small_ints,
        "zero and negative weights": _signed,
        "parallel edges": _parallel,
        "one vertex": Corner(lambda rng: [(1, [])]),
    },
    forbid=[
        "huffkit.graphs.spanning.kruskal",
        "huffkit.graphs.spanning.kruskal_steps",
        "networkx.algorithms.tree.mst",
        "networkx.algorithms.tree.branchings",
        "scipy.sparse.csgraph",
    ],
    smaller=_fewer_edges,
    traits=traits.of_graph,
    forms={"the weight is left out": _with_weights},
    expected=lambda n, edges: f"a minimum spanning tree, such as {brief(kruskal(n, edges))}",
)
