"""Plots with axes, in the course's style. Matplotlib loads when the first one is shown."""

import io
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from huffkit.draw.picture import Picture, svg_picture
from huffkit.draw.style import FAINT, INK, MUTED, PALETTE, PAPER

if TYPE_CHECKING:
    from matplotlib.figure import Figure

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

    def svg() -> str:
        from matplotlib import rc_context
        from matplotlib.figure import Figure

        with rc_context(_SETTINGS), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")
            figure = Figure(figsize=size, layout="constrained" if tidy else None)
            paint(figure)
            out = io.StringIO()
            figure.savefig(out, format="svg", dpi=144, metadata={"Date": None})
        return out.getvalue()

    return svg_picture(alt, size[0] * 96, svg)
