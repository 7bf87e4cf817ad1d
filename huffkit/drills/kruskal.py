"""Problems on Kruskal's algorithm."""

import re
from random import Random

from huffkit.checks.failure import Wrong
from huffkit.checks.typed import read_text
from huffkit.draw.graphs import draw_graph
from huffkit.draw.picture import Picture, note, side_by_side, stack, table
from huffkit.drills.problem import Problem
from huffkit.graphs.spanning import Edge, UnionFind, kruskal_steps

NAMES = "ABCDEF"  # two rows of three
PLACES = {name: (i % 3, -(i // 3)) for i, name in enumerate(NAMES)}


def _name(edge: Edge) -> str:
    return NAMES[edge[0]] + NAMES[edge[1]]


def _draw(edges: list[Edge], kept: list[Edge]) -> Picture:
    named = {edge: (NAMES[edge[0]], NAMES[edge[1]], edge[2]) for edge in edges}
    looks = {"kept": [named[edge] for edge in kept]}
    return draw_graph([*named.values()], PLACES, looks=looks, size=(280, 140))


def kruskal_problem(rng: Random) -> Problem:
    """The answer is replayed edge by edge, so any order among equal weights passes."""
    ends = [(0, 1), (1, 2), (3, 4), (4, 5), (0, 3), (1, 4), (2, 5)]
    ends += [rng.choice([(0, 4), (1, 3)]), rng.choice([(1, 5), (2, 4)])]
    edges: list[Edge] = [(u, v, rng.randint(1, 12)) for u, v in ends]
    steps = list(kruskal_steps(len(NAMES), edges))
    kept = [step.edge for step in steps if step.kept]
    rows = [[_name(s.edge), s.edge[2], "keep" if s.kept else "skip: a cycle"] for s in steps]
    task = "Run Kruskal's algorithm. List the edges that it keeps, in order, such as AB EF."
    return Problem(
        stack(note(task), _draw(edges, [])),
        lambda text: _replay(edges, "".join(filter(str.isalpha, read_text(text))).upper()),
        lambda: side_by_side(table(["edge", "weight", "verdict"], rows), _draw(edges, kept)),
        " ".join(map(_name, kept)),
    )


def _replay(edges: list[Edge], letters: str) -> None:
    sets, by_name = UnionFind(len(NAMES)), {frozenset(_name(edge)): edge for edge in edges}
    for name in re.findall("..?", letters):
        if frozenset(name) not in by_name:
            raise Wrong(f"has {name}, which is not an edge of the graph")
        u, v, weight = by_name[frozenset(name)]
        useful = [edge[2] for edge in edges if sets.find(edge[0]) != sets.find(edge[1])]
        if not sets.union(u, v):
            raise Wrong(f"keeps {name}, whose ends are already connected")
        if weight > min(useful):
            raise Wrong(f"takes {name} while a lighter edge still joins two components")
    if sets.count > 1:
        raise Wrong(f"stops with {sets.count} components left")
