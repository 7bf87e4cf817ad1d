"""Picture: something to look at, with a description for those who can't.

A picture is drawn only when it is shown, so one that nobody sees costs nothing.
"""

import base64
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from html import escape

from huffkit.draw.style import FAINT, INK, MUTED, PAPER

CARD = f"background:{PAPER};color:{INK};border-radius:6px"


@dataclass(frozen=True)
class Picture:
    """`alt` says in words what the picture shows; `html()` draws it."""

    alt: str
    html: Callable[[], str]

    def _repr_html_(self) -> str:
        return self.html()

    def __repr__(self) -> str:
        return f"[{self.alt}]"


def svg_picture(alt: str, width: float, svg: Callable[[], str]) -> Picture:
    """An SVG image. On a narrow page it shrinks as far as it stays legible, then scrolls."""

    def html() -> str:
        data = base64.b64encode(svg().encode()).decode()
        size = f"width:{width:.0f}px;max-width:100%;min-width:{width * 0.52:.0f}px"
        return (
            f'<div style="overflow-x:auto;max-width:100%"><img alt="{escape(alt)}" '
            f'style="{CARD};{size};margin:2px 0" src="data:image/svg+xml;base64,{data}"></div>'
        )

    return Picture(alt, html)


def note(text: str, colour: str = MUTED, *, code: bool = False) -> Picture:
    """A line or two of plain text beside a coloured bar; with `code`, text to copy."""
    style = (
        f"{CARD};border-left:4px solid {colour};padding:6px 10px;margin:2px 0;line-height:1.45;"
        f"white-space:pre-wrap;overflow-wrap:anywhere;{'font-family:monospace' if code else ''}"
    )
    # MathJax would read two dollar signs in a student's text as a formula.
    kind = "tex2jax_ignore mathjax_ignore"
    return Picture(text, lambda: f'<div class="{kind}" style="{style}">{escape(text)}</div>')


def table(headings: Sequence[object], rows: Iterable[Sequence[object]]) -> Picture:
    """A table of plain text.

    >>> table(["letter", "bits"], [["a", 1], ["b", 2]])
    [letter, bits; a, 1; b, 2]
    """
    lines = [[str(cell) for cell in row] for row in (headings, *rows)]
    look = f"background:{PAPER};color:{INK};padding:3px 12px;border-bottom:1px solid {FAINT}"

    def html() -> str:
        body = ""
        for i, line in enumerate(lines):
            tag, font = ("td", "font-family:monospace") if i else ("th", "")
            start = f'<{tag} style="{look};text-align:right;line-height:1.5;max-width:none;{font}">'
            body += f"<tr>{''.join(f'{start}{escape(cell)}</{tag}>' for cell in line)}</tr>"
        return (
            '<div class="tex2jax_ignore mathjax_ignore" style="overflow-x:auto;max-width:100%">'
            f'<table style="{CARD};border-collapse:collapse;margin:2px 0;width:auto;'
            f'table-layout:auto;font-size:13px">{body}</table></div>'
        )

    return Picture("; ".join(", ".join(line) for line in lines), html)


def _group(pictures: Sequence[Picture], style: str) -> Picture:
    return Picture(
        " ".join(picture.alt for picture in pictures),
        lambda: f'<div style="{style}">{"".join(picture.html() for picture in pictures)}</div>',
    )


def side_by_side(*pictures: Picture) -> Picture:
    """Pictures in a row, which wraps on a narrow page."""
    return _group(pictures, "display:flex;flex-wrap:wrap;gap:10px;align-items:flex-start")


def stack(*pictures: Picture) -> Picture:
    """Pictures one above the other."""
    return _group(pictures, "max-width:100%")
