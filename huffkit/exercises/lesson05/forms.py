"""How the answers to the lesson's paper exercises are read."""

import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from huffkit.checks.failure import Unanswered, Wrong
from huffkit.checks.paper import Form
from huffkit.checks.typed import is_blank, measured_in, read_dict, read_list, read_number, read_text
from huffkit.checks.values import brief
from huffkit.draw.graphs import Link, vertices_of
from huffkit.exercises.lesson05.connection import pieces
from huffkit.personal.variants import ROADS

MAX_EDGES = 100


class Example(NamedTuple):
    """A connected graph, and the edges of one cycle in it."""

    edges: list[Link]
    cycle: list[Link]


def _should_give(wanted: str, value: object) -> Wrong:
    return Wrong(f"should give {wanted}", yours=brief(value))


def _vertex(value: object, wanted: str) -> str | int:
    if not isinstance(value, str | int | float) or value != value:
        raise _should_give(wanted, value)
    if isinstance(value, float):  # an array of edges turns whole numbers into floats
        return int(value) if value.is_integer() else str(value)
    return int(value) if isinstance(value, str) and re.fullmatch("[0-9]{1,9}", value) else value


def _read_edge(value: object) -> Link:
    wanted = "edges (u, v, weight), with letters or ints for u and v"
    edge = read_list(value, wanted)
    if len(edge) == 2 and isinstance(edge[0], str) and len(edge[0]) == 2:  # as in ("AB", 3)
        edge = [*edge[0], edge[1]]
    if len(edge) != 3:
        raise _should_give(wanted, value)
    if not math.isfinite(weight := read_number(edge[2])):
        raise Wrong("has a weight that is not finite", yours=brief(value))
    shown = weight if isinstance(weight, int) else float(weight)
    return _vertex(edge[0], wanted), _vertex(edge[1], wanted), shown


def read_example(value: object) -> Example:
    """A graph with a cycle in it."""
    wanted = 'a dict with the keys "edges" and "cycle"'
    answer = read_dict(value, ["edges", "cycle"], wanted)
    if set(answer) != {"edges", "cycle"}:
        raise _should_give(wanted, value)
    if any(map(is_blank, answer.values())):
        raise Unanswered("is not answered yet: give the edges and the cycle")
    listed = read_list(answer["edges"], "a list of edges", ordered=False, phrases=True)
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
    if isinstance(value, str):
        value = re.findall(r"[^\W_]+", value)
        value = list(value[0]) if len(value) == 1 else value  # "ABC" names three vertices
    ring = [_vertex(vertex, wanted) for vertex in read_list(value, wanted, ordered=False)]
    if ring and ring[0] == ring[-1]:
        ring.pop()
    if not 3 <= len(ring) == len(set(ring)):
        raise _should_give(wanted, value)
    steps = list(zip(ring, ring[1:] + ring[:1]))
    for u, v in steps:
        if frozenset((u, v)) not in by_ends:
            raise Wrong(f"has a cycle that goes from {u!r} to {v!r}, where there is no edge")
    return [by_ends[frozenset(step)] for step in steps]


def read_roads(answer: object) -> list[str]:
    """Edges such as "PQ", "q-p", ("P", "Q") or ("P", "Q", 2), in a list or in one string."""
    wanted = 'a list of edges in order, such as ["QR", "PS"]'
    roads = []
    for item in read_list(answer, wanted, phrases=True):
        letters = [x for x in read_text(item, wanted).upper() if x.isalpha()]
        for i in range(0, len(letters), 2):
            roads.append("".join(sorted(letters[i : i + 2])))
            if roads[-1] not in ROADS:
                problem = f"has {brief(item)}, which is not an edge of the graph"
                raise Wrong(problem, expected=wanted)
    if not roads:
        raise _should_give(wanted, answer)
    return roads


FORMS: dict[str, Form] = {
    "spacing_by_hand": dict.fromkeys(["given", "best"], measured_in("kilometres")),
    "kruskal_by_hand": {"kept": read_roads, "weight": read_number},
    "cycle_claims": {"lightest": read_example, "heaviest": read_example},
}
