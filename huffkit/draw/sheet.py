"""Sheet: boxes, lines and labels for diagrams. Plots with axes use `chart` instead.

A diagram is written straight to SVG: a tree of hundreds of labels must redraw within one
step of a widget, and the browser's fonts cover any symbol that a student types.
"""

from dataclasses import dataclass, field
from html import escape
from unicodedata import east_asian_width

from huffkit.draw.picture import Picture, svg_picture
from huffkit.draw.style import INK, MUTED, PAPER

MONO = "DejaVu Sans Mono,Menlo,Consolas,monospace"
SANS = "Helvetica,Arial,DejaVu Sans,sans-serif"
MARGIN = 12


def text_width(text: str, size: float = 13) -> float:
    """The width of a label in pixels. It is exact for MONO and roomy for SANS."""
    return 0.61 * size * sum(2 if east_asian_width(c) in "WF" else 1 for c in text)


@dataclass
class Sheet:
    """Coordinates are pixels, y downwards. The sheet grows to hold whatever is drawn."""

    shapes: list[str] = field(default_factory=list)
    corners: list[tuple[float, float]] = field(default_factory=list)
    labels: list[tuple[float, float, float, float]] = field(default_factory=list)  # their bounds

    def reserve(self, left: float, top: float, right: float, bottom: float) -> None:
        """Keep this area in view, so that the frames of a step-through share one size."""
        self.corners += [(left, top), (right, bottom)]

    def line(
        self,
        *points: tuple[float, float],
        colour: str = MUTED,
        width: float = 1.4,
        dashed: bool = False,
    ) -> None:
        """A line through the points."""
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        dashes = ' stroke-dasharray="4 4"' if dashed else ""
        self.corners += points
        self.shapes.append(
            f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}"'
            f"{dashes}/>"
        )

    def box(
        self,
        x: float,
        y: float,
        width: float,
        height: float,
        *,
        fill: str = PAPER,
        edge: str = MUTED,
        radius: float = 4,
        thick: bool = False,
    ) -> None:
        """A rectangle centred on (x, y). A radius of half its side makes it a circle."""
        left, top = x - width / 2, y - height / 2
        self.reserve(left, top, left + width, top + height)
        self.shapes.append(
            f'<rect x="{left:.1f}" y="{top:.1f}" width="{width:.1f}" height="{height:.1f}" '
            f'rx="{radius}" fill="{fill}" stroke="{edge}" stroke-width="{2.6 if thick else 1.2}"/>'
        )

    def text(
        self,
        x: float,
        y: float,
        text: str,
        *,
        size: float = 13,
        colour: str = INK,
        anchor: str = "middle",
        bold: bool = False,
        font: str = MONO,
    ) -> None:
        """One line of text, centred on y. Its "start", "middle" or "end" is at x."""
        text = "".join(c if c.isprintable() else "�" for c in text)  # XML forbids the others
        width = text_width(text, size)
        left = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        self.labels.append((left, y - size / 2, left + width, y + size / 2))
        self.reserve(*self.labels[-1])
        self.shapes.append(
            f'<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" font-size="{size}" fill="{colour}" '
            f'font-family="{font}" font-weight="{700 if bold else 400}" text-anchor="{anchor}" '
            f'xml:space="preserve">{escape(text)}</text>'
        )

    def title(self, text: str) -> None:
        """A heading above all that has been drawn so far."""
        left, top, _, _ = self._bounds()
        self.text(left, top - 18, text, anchor="start", bold=True, font=SANS)

    def _bounds(self) -> tuple[float, float, float, float]:
        xs, ys = zip(*self.corners or [(0, 0)])
        return min(xs), min(ys), max(xs), max(ys)

    def picture(self, alt: str) -> Picture:
        """The finished diagram."""
        left, top, right, bottom = self._bounds()
        width, height = right - left + 2 * MARGIN, bottom - top + 2 * MARGIN
        start = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
            f'viewBox="{left - MARGIN:.0f} {top - MARGIN:.0f} {width:.0f} {height:.0f}">'
        )
        return svg_picture(alt, width, lambda: f"{start}{''.join(self.shapes)}</svg>")
