"""Plots with axes, in the course's style. Matplotlib loads when the first one is shown.

Without Matplotlib, the lessons' own charts are shown as they were drawn when the site was built.
"""

import io
import re
import warnings
from collections.abc import Callable
from types import FunctionType
from typing import TYPE_CHECKING, Any

from huffkit.draw.picture import Picture, note, svg_picture
from huffkit.draw.style import FAINT, INK, MUTED, PALETTE, PAPER
from huffkit.fallbacks import prepared

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NOT_DRAWN = (
    "Only the lessons' own charts can be shown here. Drawing one of other data takes Matplotlib, "
    "and so a copy of huffkit that is installed on your computer."
)
_SETTINGS: dict[Any, Any] = {
    "figure.facecolor": PAPER,
    "axes.facecolor": PAPER,
    "axes.edgecolor": MUTED,
    "axes.labelcolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.axisbelow": True,
    "axes.prop_cycle": f"cycler(color={list(PALETTE)})",
    "font.size": 9.5,
    "grid.color": FAINT,
    "legend.frameon": False,
    "text.color": INK,
    "text.parse_math": False,  # a dollar sign in a label is a dollar sign
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "svg.hashsalt": "huffkit",
}


def chart(
    alt: str,
    paint: Callable[["Figure"], object],
    size: tuple[float, float] = (6.8, 3.0),
    *,
    tidy: bool = True,
) -> Picture:
    """A picture that `paint` draws on a Matplotlib figure of `size` inches.

    `tidy` fits the margins to the labels, which doubles the time. A widget's chart turns it
    off and sets its own with `figure.subplots_adjust`.
    """

    def svg() -> bytes:
        from matplotlib import rc_context
        from matplotlib.figure import Figure

        with rc_context(_SETTINGS), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")
            figure = Figure(figsize=size, layout="constrained" if tidy else None)
            paint(figure)
            out = io.BytesIO()
            figure.savefig(out, format="svg", dpi=144, metadata={"Date": None})
        return out.getvalue()

    def html() -> str:
        try:
            drawn = prepared(_description(paint), svg)
        except ImportError:
            return note(f"{NOT_DRAWN} In words: {alt}").html()
        return svg_picture(alt, size[0] * 96, drawn.decode).html()

    return Picture(alt, html)


def _description(paint: Callable[["Figure"], object]) -> str:
    """Which function paints, and the values that it took from the function around it.

    Floats are cut to ten digits, since versions of Python differ in a sum's last ones.
    """
    if not isinstance(paint, FunctionType):
        return repr(paint)
    values = repr([cell.cell_contents for cell in paint.__closure__ or ()])
    values = re.sub(r"(?<!\d)\d+\.\d+", lambda number: f"{float(number[0]):.10g}", values)
    return f"{paint.__module__}.{paint.__qualname__} {values}"
