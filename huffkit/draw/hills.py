"""Hill climbers, on a line of heights and on a real map."""

from collections.abc import Sequence
from itertools import product
from typing import TYPE_CHECKING

from huffkit.draw.chart import chart
from huffkit.draw.picture import Picture
from huffkit.draw.sheet import SANS, Sheet
from huffkit.draw.style import BLUE, FAINT, INK, MUTED, ORANGE, PAPER, RED, YELLOW, number, tint
from huffkit.greedy.hill_climbing import Place, climb, climb_map

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MAX_POSITIONS = 40


def draw_hills(heights: Sequence[float], start: int | None = None) -> Picture:
    """Heights as columns and, given a `start`, the way that a climber takes from it.

    >>> draw_hills([1, 3, 2, 9])
    [Hills of heights 1, 3, 2, 9.]
    """
    if not 0 < len(heights) <= MAX_POSITIONS:
        raise ValueError(f"there are {len(heights)} heights; 1 to {MAX_POSITIONS} can be drawn")
    path = [] if start is None else climb(heights, start)
    sheet, wide, floor = Sheet(), 34, min(0, *heights)
    tops = [-20 - 130 * (height - floor) / (max(heights) - floor or 1) for height in heights]
    for i, top in enumerate(tops):
        fill = tint(ORANGE, 0.4) if i in path else tint(BLUE)
        sheet.box(wide * i, top / 2, wide, -top, fill=fill, edge=PAPER, radius=0)
        sheet.text(wide * i, top + 12, number(heights[i]), bold=True)
        sheet.text(wide * i, 13, str(i), colour=MUTED, size=12)
    sheet.text(-wide / 2 - 6, 13, "position", anchor="end", colour=MUTED, size=12, font=SANS)
    sheet.reserve(0, min(tops) - 18, 0, 0)
    said = ""
    if path:
        sheet.line(*((wide * i, tops[i] - 9) for i in path), colour=RED, width=2.4)
        for i, fill in ((path[0], PAPER), (path[-1], RED)):
            sheet.box(wide * i, tops[i] - 9, 13, 13, fill=fill, edge=RED, radius=7, thick=True)
        where = "on" if heights[path[-1]] == max(heights) else "below"
        said = (
            f"From position {start} the climber stops at position {path[-1]}, {where} the summit."
        )
        sheet.title(said)
    return sheet.picture(f"Hills of heights {', '.join(map(number, heights))}. {said}".strip())


def tennessee() -> list[list[int]]:
    """Heights in metres around the Jacksboro fault, from Matplotlib's sample data."""
    import numpy as np
    from matplotlib.cbook import get_sample_data

    with np.load(str(get_sample_data("jacksboro_fault_dem.npz", asfileobj=False))) as data:
        return list(data["elevation"].tolist())


def climbers(heights: Sequence[Sequence[float]], spacing: int = 16) -> list[list[Place]]:
    """The ways taken by climbers who start on a grid, `spacing` places apart."""
    rows, columns = (range(spacing // 2, len(line), spacing) for line in (heights, heights[0]))
    return [climb_map(heights, start) for start in product(rows, columns)]


def draw_real_climbers() -> Picture:
    """Hundreds of climbers on real hills, and how few of them find the summit."""

    def paint(figure: "Figure") -> None:
        from matplotlib.collections import LineCollection

        heights = tennessee()
        paths = climbers(heights)
        highest, row = max((max(line), i) for i, line in enumerate(heights))
        summit = row, heights[row].index(highest)
        axes = figure.subplots()
        image = axes.imshow(heights, cmap="Greys", vmax=1.4 * highest)
        bar = figure.colorbar(image, label="height in metres", shrink=0.7)
        bar.ax.set_ylim(top=highest)
        axes.add_collection(LineCollection([[p[::-1] for p in path] for path in paths], color=BLUE))
        rows, columns = zip(*{path[-1] for path in paths})
        axes.plot(columns, rows, "o", color=RED, markersize=2.6)
        axes.plot(*summit[::-1], "*", color=YELLOW, markeredgecolor=INK, markersize=16)
        found = sum(path[-1] == summit for path in paths)
        axes.set(title=f"Climbers: {len(paths)}. On the summit: {found}.", xticks=[], yticks=[])
        axes.spines[:].set(visible=True, color=FAINT)

    alt = "A map of hills, covered in short trails. Nearly all end on minor tops, not the summit."
    return chart(alt, paint, (6.8, 5.0))
