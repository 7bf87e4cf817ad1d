"""Kruskal's algorithm, edge by edge."""

import math
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any

from huffkit.checks.guard import attempt
from huffkit.checks.values import close
from huffkit.draw.graphs import (
    MAX_EDGES,
    Link,
    Places,
    draw_edge_list,
    draw_graph,
    edge_name,
    vertices_of,
)
from huffkit.draw.picture import Picture, note, stack
from huffkit.draw.style import GREEN, RED, number, visible
from huffkit.exercises.lesson05.trees import read_spanning_tree
from huffkit.graphs.spanning import Edge, KruskalStep, components, kruskal_steps
from huffkit.widgets.explorer import Explorer, safely, stepper


def kruskal_explorer(
    edges: Iterable[Link],
    places: Places | None = None,
    *,
    your_kruskal: Callable[[int, list[Edge]], list[Edge]] | None = None,
) -> Explorer:
    """Step through the edges `(u, v, weight)`, whose ends may have any names.

    `your_kruskal` is run on the same graph, with its vertices numbered, and compared.
    """
    links = list(islice(edges, MAX_EDGES + 1))
    for i, link in enumerate(links):
        if not isinstance(link, tuple | list) or len(link) != 3:
            raise ValueError(f"edge {i} is {link!r}; it should be (u, v, weight)")
    names = list(dict.fromkeys([*(places or ()), *vertices_of(links)]))
    if not links:
        raise ValueError("the graph has no edges")
    numbered = [(names.index(u), names.index(v), weight) for u, v, weight in links]
    steps = list(kruskal_steps(len(names), numbered))
    draw_graph(links, places)  # refuses what cannot be shown
    ordered = sorted(links, key=lambda link: link[2])

    def view(done: int) -> Picture:
        verdicts = [step.kept for step in steps[:done]]
        looks: dict[str, list[Link]] = {"kept": [], "skipped": [], "marked": [], "suspect": []}
        for i, (link, kept) in enumerate(zip(ordered, verdicts), 1):
            now, before = ("marked", "kept") if kept else ("suspect", "skipped")
            looks[now if i == done else before].append(link)
        pictures = [
            draw_graph(links, places, looks=looks, groups=_groups(names, steps[:done])),
            draw_edge_list(ordered, verdicts),
            note(_story(names, ordered, steps, done)),
        ]
        if your_kruskal is not None and done == len(steps) and done and steps[-1].components == 1:
            pictures.append(safely(_compare, your_kruskal, len(names), numbered, _total(steps)))
        return stack(*pictures)

    skips = [i for i, step in enumerate(steps, 1) if not step.kept]
    return stepper(view, len(steps), skips[-1] if skips and your_kruskal is None else None)


def _total(steps: list[KruskalStep]) -> float:
    return sum(step.edge[2] for step in steps if step.kept)


def _groups(names: list[Any], steps: list[KruskalStep]) -> dict[Any, int]:
    """A colour for each component that has an edge. When two merge, the older colour stays."""
    kept = [step.edge for step in steps if step.kept]
    labels = components(len(names), kept)
    touched: set[int] = set()
    colours: dict[int, int] = {}
    started = 0
    for u, v, _ in kept:
        colours.setdefault(labels[u], started)
        started += touched.isdisjoint((u, v))
        touched.update((u, v))
    return {name: colours[label] for name, label in zip(names, labels) if label in colours}


def _story(names: list[Any], ordered: list[Link], steps: list[KruskalStep], done: int) -> str:
    if not done:
        return "No edge is kept yet, so each vertex is a component of its own."
    link, step = ordered[done - 1], steps[done - 1]
    ends, name = f"{visible(link[0])} and {visible(link[1])}", edge_name(link)
    if step.kept:
        story = f"Keep {name}: {ends} were in different components."
    else:
        story = f"Skip {name}: {ends} are connected already, so it would close a cycle."
    story += f"\nComponents: {step.components}. Weight kept: {number(_total(steps[:done]))}."
    if step.components == 1:
        return f"{story} The tree is complete."
    if done == len(steps):
        return f"{story} No edge is left: the graph is not connected."
    return story


def _compare(your_kruskal: object, n: int, edges: list[Edge], best: float) -> Picture:
    tree = read_spanning_tree(attempt(your_kruskal, n, edges), n, edges)
    yours = math.fsum(weight for _, _, weight in tree)
    if close(yours, best):
        return note("Your function also finds a minimum spanning tree.", GREEN)
    return note(f"Your function's tree weighs {number(yours)}, which is not the least.", RED)
