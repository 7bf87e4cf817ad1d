"""The check of `cycle_claims`: two claims about cycles, each run on the student's graph."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from huffkit.checks.failure import Exercise, Unanswered, Wrong
from huffkit.checks.paper import PaperExercise, Verify, parts
from huffkit.checks.values import as_list, as_number, brief, wrong_type
from huffkit.draw.graphs import Link, draw_graph, edge_name, vertices_of
from huffkit.draw.picture import Picture
from huffkit.exercises.lesson05.connection import pieces
from huffkit.proofs import counterexample

MAX_EDGES = 100


class Example(NamedTuple):
    """A connected graph, and the edges of one cycle in it."""

    edges: list[Link]
    cycle: list[Link]


def _read_edge(value: object) -> Link:
    edge = as_list(value, "edges of the form (u, v, weight)")
    if len(edge) != 3 or not all(isinstance(end, str | int) for end in edge[:2]):
        raise wrong_type(value, "edges (u, v, weight), with letters or ints for u and v")
    if not math.isfinite(as_number(edge[2])):
        raise Wrong("has a weight that is not finite", yours=brief(value))
    return edge[0], edge[1], edge[2]


def _read(answer: object) -> Example:
    if not isinstance(answer, Mapping) or set(answer) != {"edges", "cycle"}:
        raise wrong_type(answer, 'a dict with the keys "edges" and "cycle"')
    if any(value is ... for value in answer.values()):
        raise Unanswered("is not answered yet: give the edges and the cycle")
    listed = as_list(answer["edges"], "a list of edges")
    if len(listed) > MAX_EDGES:
        raise Wrong(f"has more than {MAX_EDGES} edges")
    edges = [_read_edge(edge) for edge in listed]
    by_ends = {frozenset(edge[:2]): edge for edge in edges}
    if len(by_ends) < len(edges) or any(len(ends) == 1 for ends in by_ends):
        raise Wrong("joins two vertices twice, or a vertex to itself", yours=brief(edges))
    if len(set(pieces(vertices_of(edges), edges).values())) != 1:
        raise Wrong("has a graph that is not connected, so it has no MST", yours=brief(edges))
    return Example(edges, _read_cycle(answer["cycle"], by_ends))


def _read_cycle(value: object, by_ends: Mapping[frozenset[Any], Link]) -> list[Link]:
    wanted = "a cycle as a list of three or more different vertices"
    ring = list(filter(str.isalnum, value)) if isinstance(value, str) else as_list(value, wanted)
    if not all(isinstance(vertex, str | int) for vertex in ring):
        raise wrong_type(value, wanted)
    if ring and ring[0] == ring[-1]:
        ring.pop()
    if not 3 <= len(ring) == len(set(ring)):
        raise wrong_type(value, wanted)
    steps = list(zip(ring, ring[1:] + ring[:1]))
    for u, v in steps:
        if frozenset((u, v)) not in by_ends:
            raise Wrong(f"has a cycle that goes from {u!r} to {v!r}, where there is no edge")
    return [by_ends[frozenset(step)] for step in steps]


def _bypassed(edge: Link, others: Iterable[Link]) -> bool:
    return edge[1] in pieces([edge[0]], others)


def in_some_mst(edge: Link, edges: list[Link]) -> bool:
    """It is, unless lighter edges alone join its ends."""
    return not _bypassed(edge, (other for other in edges if other[2] < edge[2]))


def _claim(extreme: Callable[..., float], word: str, in_a_tree: bool) -> Verify:
    """The claim that each lightest (or heaviest) edge of the cycle is in some MST (or in none)."""

    def chosen(example: Example) -> list[Link]:
        weight = extreme(edge[2] for edge in example.cycle)
        return [edge for edge in example.cycle if edge[2] == weight]

    def holds(example: Example) -> bool:
        return all(in_some_mst(edge, example.edges) == in_a_tree for edge in chosen(example))

    def show(example: Example) -> str:
        where = "some MST contains" if in_a_tree else "no MST contains"
        return f"{edge_name(chosen(example)[0])} is a {word} edge of the cycle, and {where} it"

    def draw(example: Example) -> list[Picture]:
        edge = chosen(example)[0]
        order = sorted(example.edges, key=lambda other: (other[2], other != edge))
        tree = [e for i, e in enumerate(order) if not _bypassed(e, order[:i])]
        looks = {"kept": tree, "marked" if in_a_tree else "suspect": [edge]}
        return [draw_graph(example.edges, looks=looks, title="an MST, in thick lines")]

    return counterexample(holds, read=_read, show=show, draw=draw)


CYCLE_CLAIMS = PaperExercise(
    parts({"lightest": _claim(min, "lightest", True), "heaviest": _claim(max, "heaviest", False)})
)
EXERCISES: dict[str, Exercise] = {"cycle_claims": CYCLE_CLAIMS}
