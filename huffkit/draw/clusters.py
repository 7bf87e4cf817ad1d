"""Clusters of points, their spanning tree and their dendrogram."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from huffkit.draw.cluster_marks import Spot, between, colour_of, fitted, later, mark, tag
from huffkit.draw.picture import Picture, side_by_side, stack
from huffkit.draw.sheet import SANS, Sheet
from huffkit.draw.style import FAINT, INK, MUTED, RED, number, tint, visible
from huffkit.graphs.sample_points import on_globe
from huffkit.graphs.spanning import Edge

Cloud = Sequence[Sequence[float]]
Method = Callable[[Any, int], Iterable[Hashable]]  # from points and k to labels

MAX_POINTS = 500
MAP_WIDTH = 690


@dataclass(frozen=True)
class Linkage:
    """A minimum spanning tree of some points, from which the clusters for any k can be read."""

    points: Cloud
    order: list[int]  # Prim's, in which every cluster is one run
    edges: list[Edge]  # edges[i] joins order[i + 1] to an earlier point

    def lightest_first(self) -> list[int]:
        """The indices of the edges, in the order in which they merge clusters."""
        return sorted(range(len(self.edges)), key=lambda i: self.edges[i][2])

    def cut(self, k: int) -> list[int]:
        """The indices of the k - 1 heaviest edges, heaviest first."""
        return self.lightest_first()[::-1][: k - 1]

    def labels(self, k: int) -> list[int]:
        """Each point's cluster. When k grows by one, only the new cluster changes its number."""
        starts = {i + 1: label for label, i in enumerate(self.cut(k), 1)}
        labels, label = [0] * len(self.order), 0
        for i, point in enumerate(self.order):
            labels[point] = label = starts.get(i, label)
        return labels


def linkage(points: Any) -> Linkage:
    """The tree of at most MAX_POINTS points."""
    from huffkit.graphs.clustering import nearest_first
    from huffkit.graphs.points import checked_points

    array = checked_points(points)
    _check_size(len(array))
    rows, (order, gaps) = [list(map(float, row)) for row in array], nearest_first(array)
    if math.inf in gaps[1:]:
        raise ValueError("the points are too far apart to draw")
    edges = [
        (min(order[:i], key=lambda u: math.dist(rows[u], rows[v])), v, gaps[i])
        for i, v in enumerate(order)
        if i
    ]
    return Linkage(rows, order, edges)


def _check_size(n: int) -> None:
    if not 1 <= n <= MAX_POINTS:
        raise ValueError(f"there are {n:,} points; from 1 to {MAX_POINTS} can be drawn")


def _numbered(labels: Iterable[Hashable]) -> list[int]:
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(label, len(numbers)) for label in labels]


def _scatter(
    sheet: Sheet,
    points: Cloud,
    spots: list[Spot],
    clusters: list[int],
    names: Sequence[str] = (),
    lines: Sequence[tuple[int, int]] = (),
) -> None:
    """The marks in a frame. A name goes above its point, or below if a line is in the way."""
    size = 6 if len(spots) <= 20 else 3.4 if len(spots) <= 200 else 2.4
    at: dict[Spot, list[int]] = {}
    for spot, cluster in dict.fromkeys(zip(spots, clusters, strict=True)):
        at.setdefault(spot, []).append(cluster)
    for (x, y), here in at.items():  # equal points of different clusters stand side by side
        for i, cluster in enumerate(here):
            mark(sheet, (x + size * (2 * i + 1 - len(here)), y), cluster, size)
    stacked: Counter[Spot] = Counter()
    for i, ((x, y), name) in enumerate(zip(spots, names)):
        ends = [spots[u + v - i] for u, v in lines if i in (u, v)]
        rises = [math.sin(math.atan2(y - far_y, far_x - x)) for far_x, far_y in ends]
        side = 1 if max(rises, default=0) > max(0.7, -min(rises, default=0)) else -1
        sheet.text(x, y + side * (17 + 13 * stacked[x, y]), visible(name), size=12)
        stacked[x, y] += 1
    if len(points[0]) > 2:
        low, words = max(y for _, y in spots) + 22, f"2 of {len(points[0])} coordinates shown"
        sheet.text(0, low, words, anchor="start", size=11, colour=MUTED, font=SANS)
    xs, ys = zip(*sheet.corners)
    left, top, right, bottom = min(xs) - 10, min(ys) - 10, max(xs) + 10, max(ys) + 10
    corners = (left, top), (right, top), (right, bottom), (left, bottom), (left, top)
    sheet.line(*corners, colour=FAINT, width=1)


def draw_clusters(
    points: Cloud,
    labels: Iterable[Hashable] | None = None,
    *,
    names: Sequence[str] = (),
    title: str = "",
    size: tuple[float, float] = (320, 210),
) -> Picture:
    """Points marked by cluster. A red line joins the nearest two with different labels."""
    _check_size(len(points))
    clusters = [0] * len(points) if labels is None else _numbered(labels)
    if len(clusters) != len(points):
        raise ValueError(f"there are {len(points)} points but {len(clusters)} labels")

    def draw() -> Sheet:
        sheet, spots, heading = Sheet(), fitted(points, *size), title
        pairs = ((i, j) for j in range(len(points)) for i in range(j) if clusters[i] != clusters[j])
        if nearest := min(((math.dist(points[i], points[j]), i, j) for i, j in pairs), default=()):
            gap, i, j = nearest
            sheet.line(spots[i], spots[j], colour=RED, width=3)
            heading = f"{title}: spacing {gap:.3g}" if title else f"spacing {gap:.3g}"
        _scatter(sheet, points, spots, clusters, names, [nearest[1:]] if nearest else [])
        if heading:
            sheet.title(heading)
        return sheet

    if len(points) > 12:
        return later(f"{title or 'Points'}: {_sizes(clusters)}.", draw)
    said = [f"{name} {tuple(p)}".strip() for name, p in zip(names or [""] * 12, points)]
    groups = (", ".join(s for s, c in zip(said, clusters) if c == g) for g in sorted({*clusters}))
    return later(f"{title or 'Points'}: {'; and apart from those, '.join(groups)}.", draw)


def _sizes(clusters: list[int]) -> str:
    sizes = [str(size) for _, size in Counter(clusters).most_common()]
    return f"cluster sizes {', '.join(sizes)}"


def draw_cut_tree(tree: Linkage, k: int, names: Sequence[str] = ()) -> Picture:
    """The tree without its k - 1 heaviest edges. They are dashed, and the lightest is red."""
    sheet, spots, clusters = Sheet(), fitted(tree.points, 310, 220), tree.labels(k)
    cut = [tree.edges[i] for i in tree.cut(k)]
    for u, v, _ in tree.edges:
        if clusters[u] == clusters[v]:
            sheet.line(spots[u], spots[v], colour=tint(colour_of(clusters[u]), 0.7), width=2)
    for u, v, _ in cut[:-1]:
        sheet.line(spots[u], spots[v], colour=INK, dashed=True)
    for u, v, _ in cut[-1:]:
        sheet.line(spots[u], spots[v], colour=RED, width=4, dashed=True)
    _scatter(sheet, tree.points, spots, clusters, names, [edge[:2] for edge in tree.edges])
    for u, v, weight in cut:
        if math.dist(spots[u], spots[v]) > 60:
            tag(sheet, between(spots[u], spots[v]), f"{weight:.3g}", bold=True)
    heading = f"k = {k}: spacing {f'{cut[-1][2]:.3g}' if cut else 'infinite'}"
    sheet.title(heading)
    lengths = ", ".join(f"{weight:.3g}" for _, _, weight in cut) or "none"
    return sheet.picture(f"A spanning tree at {heading}; {_sizes(clusters)}; edges cut: {lengths}.")


def draw_dendrogram(tree: Linkage, k: int, names: Sequence[str] = ()) -> Picture:
    """Every merge as a bar at the height of its edge, with a line across at k clusters."""
    n, wide, tall = len(tree.order), 300, 210
    sheet, clusters, merges = Sheet(), tree.labels(k), tree.lightest_first()
    top = max((weight for _, _, weight in tree.edges), default=0) or 1
    for part in (0, 0.5, 1):
        sheet.line((0, -tall * part), (wide, -tall * part), colour=FAINT, width=1)
        sheet.text(-6, -tall * part, f"{top * part:.3g}", anchor="end", size=11, colour=MUTED)
    xs = [(i + 0.5) * wide / n for i in range(n)]
    # Each end of a run of leaves knows the other end, and where the run's stem has got to.
    far_end, stem = list(range(n)), [(x, 0.0) for x in xs]
    heights = [-tall * (tree.edges[i][2] / top) for i in merges]
    for step, (i, y) in enumerate(zip(merges, heights)):
        a, b, first, last = stem[i], stem[i + 1], far_end[i], far_end[i + 1]
        colour = colour_of(clusters[tree.order[i]]) if step < n - k else MUTED
        sheet.line(a, (a[0], y), (b[0], y), b, colour=colour, width=1.8 if n <= 40 else 1.1)
        if step == n - k:
            sheet.line((a[0], y), (b[0], y), colour=RED, width=4)
        far_end[first], far_end[last] = last, first
        stem[first] = stem[last] = (a[0] + b[0]) / 2, y
    levels = [0.0, *heights, -tall - 16]
    level = (levels[n - k] + levels[n - k + 1]) / 2
    sheet.line((0, level), (wide, level), colour=INK, dashed=True)
    for cluster in range(k):
        run = [x for x, point in zip(xs, tree.order) if clusters[point] == cluster]
        sheet.line((run[0] - 0.3 * wide / n, 6), (run[-1] + 0.3 * wide / n, 6), colour=INK)
        mark(sheet, ((run[0] + run[-1]) / 2, 17), cluster)
    for x, point in zip(xs, tree.order if 0 < len(names) <= 26 else ()):
        sheet.text(x, 34, visible(names[point])[:3], size=12)
    sheet.reserve(-40, -tall - 10, wide, 24)
    sheet.title("dendrogram: height is distance")
    last_merge = top if n > 1 else 0
    return sheet.picture(
        f"A dendrogram of {n} points, whose last merge is at height {number(last_merge)}. "
        f"A level line leaves {k} of its branches below it."
    )


def draw_methods(cases: Mapping[str, tuple[Cloud, int]], methods: Mapping[str, Method]) -> Picture:
    """A row for each named set of points with its k, and a column for each named method."""

    def panel(case: str, name: str) -> Picture:
        points, k = cases[case]
        _check_size(len(points))

        def draw() -> Sheet:
            sheet, clusters = Sheet(), _numbered(methods[name](points, k))
            _scatter(sheet, points, fitted(points, 290, 170), clusters)
            sheet.reserve(-16, 0, 306, 0)
            sheet.title(f"{case}: {name}")
            return sheet

        return later(f"The points of '{case}', in {k} clusters by {name}.", draw)

    return stack(*(side_by_side(*(panel(case, name) for name in methods)) for case in cases))


def draw_world(places: Mapping[str, Spot], k: int) -> Picture:
    """Places by longitude and latitude, in the k clusters of maximum spacing on the globe."""

    def draw() -> Sheet:
        from huffkit.graphs.clustering import check_k

        tree = linkage(map(on_globe, places.values()))
        check_k(k, len(places))
        clusters = tree.labels(k)
        sheet, degree = Sheet(), MAP_WIDTH / 360
        spots = [(degree * x, -degree * y) for x, y in places.values()]
        sheet.box(0, 0, MAP_WIDTH, MAP_WIDTH / 2, edge=FAINT)
        for u, v, _ in tree.edges:
            if clusters[u] == clusters[v]:
                _map_line(sheet, spots[u], spots[v], tint(colour_of(clusters[u]), 0.5))
        for spot, cluster in zip(spots, clusters):
            mark(sheet, spot, cluster, 4.6 if cluster else 2)
        for cluster, size in sorted(Counter(clusters).items()):
            x, y = -340 + 232 * (cluster % 3), 196 + 20 * (cluster // 3)
            name = list(places)[clusters.index(cluster)].split("/")[-1].replace("_", " ")
            mark(sheet, (x, y), cluster)
            words = f"{name} and {size - 1} more" if size > 1 else name
            sheet.text(x + 14, y, words, anchor="start", size=12, font=SANS)
        return sheet

    return later(f"A map of {len(places)} places in {k} clusters, with the size of each.", draw)


def _map_line(sheet: Sheet, a: Spot, b: Spot, colour: str) -> None:
    """A line the short way round, which may leave one side of the map and enter the other."""
    west, east = sorted([a, b])
    apart, side = east[0] - west[0], MAP_WIDTH / 2
    if apart <= side:
        sheet.line(west, east, colour=colour)
        return
    _, y = between(west, east, (west[0] + side) / (MAP_WIDTH - apart or 1))
    sheet.line(west, (-side, y), colour=colour)
    sheet.line(east, (side, y), colour=colour)
