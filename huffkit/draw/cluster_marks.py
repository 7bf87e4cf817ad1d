"""What figures of graphs and of points share: a mark for each cluster, and a place on the page."""

import math
from collections.abc import Callable, Sequence
from typing import TypeAlias

from huffkit.draw.picture import Picture
from huffkit.draw.sheet import Sheet, text_width
from huffkit.draw.style import BLUE, GREEN, INK, ORANGE, PAPER, PURPLE, SKY

Spot: TypeAlias = tuple[float, float]

COLOURS = (BLUE, ORANGE, GREEN, PURPLE, SKY)  # red is kept for what a figure points out
# A circle, square, triangle, diamond, cross and triangle on its tip, as the radii of their
# corners and the angle of the first.
_SHAPES = (
    ([1.0] * 12, 0),
    ([1.25] * 4, 45),
    ([1.45] * 3, -90),
    ([1.35] * 4, 0),
    ([1.6, 0.6] * 4, 45),
    ([1.45] * 3, 90),
)
MARKS = 2 * len(_SHAPES)  # solid, then hollow: this many clusters differ without their colours


def colour_of(cluster: int) -> str:
    """The colour of the cluster with this number."""
    return COLOURS[cluster % len(COLOURS)]


def mark(sheet: Sheet, spot: Spot, cluster: int, size: float = 4.5) -> None:
    """A point, in its cluster's shape and colour."""
    (x, y), (radii, start), colour = spot, _SHAPES[cluster % len(_SHAPES)], colour_of(cluster)
    angles = (math.radians(start + 360 * i / len(radii)) for i in range(len(radii)))
    corners = " ".join(
        f"{x + size * r * math.cos(a):.1f},{y + size * r * math.sin(a):.1f}"
        for r, a in zip(radii, angles)
    )
    fill = PAPER if cluster % MARKS >= len(_SHAPES) else colour
    sheet.reserve(x - size, y - size, x + size, y + size)
    sheet.shapes.append(f'<polygon points="{corners}" fill="{fill}" stroke="{colour}"/>')


def tag(sheet: Sheet, spot: Spot, text: str, colour: str = INK, bold: bool = False) -> None:
    """A label on a patch of paper, to go on top of a line."""
    sheet.box(*spot, text_width(text, 12) + 4, 14, edge=PAPER)
    sheet.text(*spot, text, size=12, colour=colour, bold=bold)


def between(a: Spot, b: Spot, part: float = 0.5) -> Spot:
    """The spot this part of the way from a to b."""
    return a[0] + part * (b[0] - a[0]), a[1] + part * (b[1] - a[1])


def fitted(points: Sequence[Sequence[float]], width: float, height: float) -> list[Spot]:
    """The first two coordinates as spots in a box, with y upwards and both axes on one scale.

    >>> fitted([(0, 0), (2, 1)], 100, 100)
    [(0.0, 50.0), (100.0, 0.0)]
    """
    xs = [float(point[0]) / 2 for point in points]  # halves, whose differences cannot overflow
    ys = [float(point[1]) / 2 if len(point) > 1 else 0.0 for point in points]
    left, top = min(xs), max(ys)
    span = max(max(xs) - left, (top - min(ys)) * (width / height)) or 1
    return [((x - left) / span * width, (top - y) / span * width) for x, y in zip(xs, ys)]


def later(alt: str, draw: Callable[[], Sheet]) -> Picture:
    """A diagram that is not even worked out until it is shown."""
    return Picture(alt, lambda: draw().picture(alt).html())
