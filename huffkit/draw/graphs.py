"""Weighted graphs, Kruskal's list of edges, and forests. A vertex may be any hashable value."""

import math
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from huffkit.draw.cluster_marks import Spot, between, colour_of, fitted, tag
from huffkit.draw.picture import Picture
from huffkit.draw.sheet import SANS, Sheet, text_width
from huffkit.draw.style import BLUE, FAINT, INK, MUTED, PAPER, PURPLE, RED, number, tint, visible

Link: TypeAlias = tuple[Any, Any, float]  # an edge between vertices of any kind
Places: TypeAlias = Mapping[Any, Sequence[float]]

MAX_VERTICES = 30
MAX_EDGES = 60
# The colour and width of an edge in each state, and whether it is dashed.
LOOKS = {
    "plain": (MUTED, 1.2, False),
    "kept": (INK, 4.0, False),
    "skipped": (tint(MUTED, 0.5), 1.4, True),
    "marked": (RED, 5.0, False),
    "suspect": (RED, 3.0, True),
}


def vertices_of(edges: Iterable[Link]) -> list[Any]:
    """The ends of the edges, in order of first appearance."""
    return list(dict.fromkeys(end for u, v, _ in edges for end in (u, v)))


def edge_name(edge: Link) -> str:
    """An edge without its weight.

    >>> edge_name(("A", "B", 3)), edge_name((0, 1, 3))
    ('AB', '0–1')
    """
    u, v = (visible(end) for end in edge[:2])
    return u + v if len(u + v) == 2 and (u + v).isalpha() else f"{u}–{v}"


def draw_graph(
    edges: Sequence[Link],
    places: Places | None = None,
    *,
    looks: Mapping[str, Collection[Link]] | None = None,
    groups: Mapping[Any, int] | None = None,
    captions: Mapping[Any, str] | None = None,
    border: tuple[Any, Any] | None = None,
    title: str = "",
    size: tuple[float, float] = (380, 200),
) -> Picture:
    """A graph with its vertices at `places`, or else on a circle.

    `looks` lists edges under the names in LOOKS. `groups` gives vertices a colour by number,
    and `captions` a few words beside them. `border` is two vertices: an upright line marks a
    cut between them, nearer to the first.
    """
    vertices = vertices_of(edges) if places is None else list(places)
    _require_drawable(vertices, edges)
    if places is None:
        places, size = on_circle(vertices), (max(190, 20 * len(vertices)),) * 2
    spot = dict(zip(vertices, fitted([places[v] for v in vertices], *size)))
    sheet, states = Sheet(), _states(edges, looks or {})
    if border:
        _cut_line(sheet, spot, border)
    _edges(sheet, edges, spot, states)
    for v in vertices:
        _vertex(sheet, spot[v], v, (groups or {}).get(v))
        if captions and v in captions:
            tag(sheet, _caption_spot(v, edges, spot), captions[v])
    if title:
        sheet.title(title)
    listed = ", ".join(map(_described, edges, states))
    return sheet.picture(f"{title or 'A graph'}. Edges and weights: {listed}.")


def _require_drawable(vertices: Sequence[Any], edges: Sequence[Link]) -> None:
    if not vertices:
        raise ValueError("the graph has no edges")
    if len(vertices) > MAX_VERTICES or len(edges) > MAX_EDGES:
        raise ValueError(f"at most {MAX_VERTICES} vertices and {MAX_EDGES} edges can be drawn")
    if missing := [v for v in vertices_of(edges) if v not in vertices]:
        raise ValueError(f"vertex {missing[0]!r} has no place")


def _cut_line(sheet: Sheet, spot: Mapping[Any, Spot], border: tuple[Any, Any]) -> None:
    x, _ = between(spot[border[0]], spot[border[1]], 0.27)
    bottom = max(y for _, y in spot.values())
    sheet.line((x, -16), (x, bottom + 18), colour=tint(PURPLE, 0.6), width=6)
    sheet.text(x, bottom + 30, "the cut", size=12, font=SANS)


def _edges(
    sheet: Sheet, edges: Sequence[Link], spot: Mapping[Any, Spot], states: list[str]
) -> None:
    """All the lines first, so that none runs over a weight."""
    routes = _routes(edges, spot)
    for route, state in zip(routes, states):
        colour, width, dashed = LOOKS[state]
        sheet.line(*route, colour=colour, width=width, dashed=dashed)
    for route, edge, state in zip(routes, edges, states):
        strong = state not in ("plain", "skipped")
        tag(sheet, route[len(route) // 2], number(edge[2]), INK if strong else MUTED, strong)


def _caption_spot(vertex: object, edges: Sequence[Link], spot: Mapping[Any, Spot]) -> Spot:
    """Above the vertex if its edges mostly lead down, and otherwise below it."""
    x, y = spot[vertex]
    drop = sum(spot[u][1] + spot[v][1] - 2 * y for u, v, _ in edges if vertex in (u, v))
    return (x, y - 24) if drop > 0 else (x, y + 24)


def _described(edge: Link, state: str) -> str:
    text = f"{edge_name(edge)} {number(edge[2])}"
    return text if state == "plain" else f"{text} ({state})"


def on_circle(vertices: Sequence[Hashable]) -> Places:
    """Evenly spaced places, clockwise from the left."""
    turn = math.tau / max(1, len(vertices))
    return {v: (-math.cos(i * turn), math.sin(i * turn)) for i, v in enumerate(vertices)}


def _states(edges: Sequence[Link], looks: Mapping[str, Collection[Link]]) -> list[str]:
    """Each edge's look. Of several identical edges, only as many as are listed get it."""
    states = ["plain"] * len(edges)
    for state, listed in looks.items():
        for u, v, weight in listed:
            same = [i for i, e in enumerate(edges) if tuple(e) in ((u, v, weight), (v, u, weight))]
            if same:
                states[min(same, key=lambda i: states[i] != "plain")] = state
    return states


def _routes(edges: Sequence[Link], spot: Mapping[Any, Spot]) -> list[list[Spot]]:
    """Each edge as a line, whose middle spot takes its label. Parallel edges bend apart."""
    seen: Counter[frozenset[Any]] = Counter()
    routes: list[list[Spot]] = []
    for u, v, _ in edges:
        a, b = sorted([spot[u], spot[v]])
        copies = seen[frozenset((u, v))]
        seen[frozenset((u, v))] += 1
        if a == b:
            x, y = a[0], a[1] - 32 - 16 * copies
            routes.append([a, (x - 16, y), (x, y), (x + 16, y), a])
            continue
        bend = (-1) ** copies * 24 * ((copies + 1) // 2) / math.dist(a, b)
        options = [between(a, b, part) for part in (0.5, 0.35, 0.65, 0.25, 0.75)]
        options = [(x + bend * (a[1] - b[1]), y + bend * (b[0] - a[0])) for x, y in options]
        used = [*spot.values(), *(route[len(route) // 2] for route in routes)]
        others = [(spot[x], spot[y]) for x, y, _ in edges if {x, y} != {u, v}]
        routes.append([a, max(options, key=lambda option: _room(option, used, others)), b])
    return routes


def _room(label: Spot, used: list[Spot], lines: list[tuple[Spot, Spot]]) -> float:
    """How clear a label would be of other labels and lines, up to all that it needs."""
    gaps = [math.dist(label, spot) for spot in used]
    for a, b in lines:
        along = (label[0] - a[0]) * (b[0] - a[0]) + (label[1] - a[1]) * (b[1] - a[1])
        part = min(1, max(0, along / (math.dist(a, b) ** 2 or 1)))
        gaps.append(2 * math.dist(label, between(a, b, part)))
    return min(24, *gaps)


def _vertex(sheet: Sheet, spot: Spot, vertex: object, group: int | None) -> None:
    name = visible(vertex)[:14]
    fill, edge = (PAPER, MUTED) if group is None else (tint(colour_of(group), 0.4), INK)
    sheet.box(*spot, max(26, text_width(name) + 10), 26, fill=fill, edge=edge, radius=13)
    sheet.text(*spot, name, bold=True)


def draw_edge_list(edges: Sequence[Link], verdicts: Sequence[bool]) -> Picture:
    """Sorted edges in a row. The first few are kept or skipped, and the latest stands out."""
    sheet = Sheet()
    names = [edge_name(edge)[:20] for edge in edges]
    wide = max(46, *(text_width(t, 12) + 12 for t in [*names, *(number(e[2]) for e in edges)]))
    across = max(1, int(640 // wide))
    for i, (edge, name) in enumerate(zip(edges, names)):
        x, y = wide * (i % across), 64 * (i // across)
        word = "" if i >= len(verdicts) else "keep" if verdicts[i] else "skip"
        fill = {"": PAPER, "keep": tint(BLUE), "skip": FAINT}[word]
        latest = i == len(verdicts) - 1
        sheet.box(x, y, wide - 5, 38, fill=fill, edge=RED if latest else MUTED, thick=latest)
        sheet.text(x, y - 8, name, size=12)
        sheet.text(x, y + 9, number(edge[2]), size=12, bold=True)
        sheet.text(x, y + 30, word, size=12, font=SANS, bold=word == "keep")
    return sheet.picture(f"The edges from lightest to heaviest: {', '.join(names)}.")


def draw_parents(parent: Sequence[int], title: str = "") -> Picture:
    """A union-find forest, in which item i points up at parent[i] and a root is its own parent."""
    if len(parent) > MAX_VERTICES:
        raise ValueError(f"at most {MAX_VERTICES} items can be drawn")
    roots = [i for i, up in enumerate(parent) if up == i]
    below = {i: [j for j, up in enumerate(parent) if up == i != j] for i in range(len(parent))}
    layout = _layered(roots, below)
    if len(layout) < len(parent):
        stray = min(set(below) - set(layout))
        raise ValueError(f"the parents of item {stray} never lead to a root")
    sheet, spot = Sheet(), {i: (46 * row, 56 * depth) for i, (depth, row, _) in layout.items()}
    for i, up in enumerate(parent):
        if up != i:
            _arrow(sheet, spot[i], spot[up])
    for i, (_, _, tree) in layout.items():
        _vertex(sheet, spot[i], i, tree if i in roots else None)
    if title:
        sheet.title(title)
    return sheet.picture(f"{title or 'A forest'}. The parents are {list(parent)}; roots {roots}.")


def _arrow(sheet: Sheet, a: Spot, b: Spot) -> None:
    length = math.dist(a, b)
    tip, (x, y) = between(b, a, 15 / length), between(b, a, 23 / length)
    dx, dy = (tip[1] - y) / 2, (x - tip[0]) / 2
    sheet.line(a, tip)
    sheet.line((x + dx, y + dy), tip, (x - dx, y - dy))


def draw_components(edges: Sequence[Link], title: str = "") -> Picture:
    """The trees that these edges make, each growing rightwards from its busiest vertex."""
    if len(edges) > 2 * MAX_EDGES:
        raise ValueError(f"at most {2 * MAX_EDGES} edges can be drawn")
    around: dict[Any, dict[Any, float]] = {v: {} for v in vertices_of(edges)}
    for u, v, weight in edges:
        around[u][v] = around[v][u] = weight
    layout = _layered(sorted(around, key=lambda v: -len(around[v])), around)
    sheet, wide = Sheet(), 50 + max((text_width(visible(v), 12) for v in around), default=0)
    spot = {v: (wide * depth, 24 * row + 10 * tree) for v, (depth, row, tree) in layout.items()}
    for u, v, weight in edges:
        (x, y), (right, low) = sorted([spot[u], spot[v]])
        sheet.line((x, y), (right - 42, y), (right - 42, low), (right, low))
        tag(sheet, (right - 21, low), number(weight), MUTED)
    for v, (x, y) in spot.items():
        width, colour = text_width(visible(v), 12) + 8, colour_of(layout[v][2])
        sheet.box(x + width / 2 - 4, y, width, 19, fill=tint(colour), edge=colour)
        sheet.text(x, y, visible(v), size=12, anchor="start")
    if title:
        sheet.title(title)
    listed = ", ".join(f"{edge_name(edge)} {number(edge[2])}" for edge in edges)
    return sheet.picture(f"{title or 'A forest'}. Edges and weights: {listed}.")


def _layered(
    roots: Iterable[Any], around: Mapping[Any, Iterable[Any]]
) -> dict[Any, tuple[int, float, int]]:
    """Each vertex's depth, row and tree. Leaves take a row each, with parents in their middle."""
    layout: dict[Any, tuple[int, float, int]] = {}
    leaves = trees = 0

    def place(vertex: Any, depth: int) -> float:
        nonlocal leaves
        layout[vertex] = depth, leaves, trees
        if rows := [place(v, depth + 1) for v in around[vertex] if v not in layout]:
            layout[vertex] = depth, (rows[0] + rows[-1]) / 2, trees
        else:
            leaves += 1
        return layout[vertex][1]

    for root in roots:
        if root not in layout:
            place(root, 0)
            trees += 1
    return layout
