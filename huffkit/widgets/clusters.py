"""A slider for k, with the clusters, the cut edges, the spacing and the dendrogram."""

import math
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import ipywidgets as w

from huffkit.checks.guard import attempt
from huffkit.draw.cluster_marks import MARKS
from huffkit.draw.clusters import Linkage, draw_cut_tree, draw_dendrogram, linkage
from huffkit.draw.picture import Picture, note, side_by_side, stack
from huffkit.draw.style import GREEN, RED
from huffkit.exercises.lesson05.clusters import least_gap, read_clusters
from huffkit.graphs.spanning import is_whole
from huffkit.widgets.explorer import Explorer, explore, safely


def cluster_explorer(
    points: Any, k: int = 2, *, your_clusters: Callable[[Any, int], list[int]] | None = None
) -> Explorer:
    """`points` is a list of points, or a dict from their names to them. k goes up to 12.

    `your_clusters` is run on the same points and k, and its spacing is compared.
    """
    if not is_whole(k) or k < 1:
        raise ValueError(f"k must be a whole number from 1 up, not {k!r}")
    names = [str(name) for name in points] if isinstance(points, Mapping) else []

    @cache
    def tree() -> Linkage:
        try:
            return linkage(list(points.values()) if isinstance(points, Mapping) else points)
        except TypeError as error:  # the widget shows a ValueError in a note
            raise ValueError(str(error)) from None

    def view(k: int) -> Picture:
        shown = names if len(names) <= 26 else []
        both = side_by_side(draw_cut_tree(tree(), k, shown), draw_dendrogram(tree(), k, shown))
        if your_clusters is None:
            return both
        return stack(both, safely(_compare, your_clusters, tree(), k))

    def controls() -> dict[str, w.ValueWidget]:
        try:
            most = min(MARKS, len(tree().order))
        except ValueError:  # the view says what is wrong with the points
            most = 1
        return {"k": w.IntSlider(min(k, most), 1, most, description="clusters, k")}

    return explore(view, controls)


def _compare(your_clusters: object, tree: Linkage, k: int) -> Picture:
    points = [tuple(point) for point in tree.points]
    yours = least_gap(points, read_clusters(attempt(your_clusters, points, k), len(points), k))
    if k == 1 or math.isclose(yours, tree.edges[tree.cut(k)[-1]][2]):
        return note("Your function's clusters have this spacing too.", GREEN)
    return note(f"Your function's clusters have a spacing of only {yours:.3g}.", RED)
