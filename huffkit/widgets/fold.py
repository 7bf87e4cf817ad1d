"""Keeping the answer to a prediction out of sight until the reader asks for it."""

from html import escape

import ipywidgets as w

from huffkit.draw.picture import Picture, note
from huffkit.widgets.explorer import Explorer

INVITATION = "Open this once you have made your guess"


def folded(shown: object) -> Picture | Explorer:
    """A picture, a widget or a plain value, behind a bar that opens on a click."""
    if isinstance(shown, Explorer):
        return Explorer(lambda: _closed_box(shown.widget), lambda: _closed(shown.still()))
    return _closed(shown if isinstance(shown, Picture) else note(repr(shown), code=True))


def fold_html(html: str) -> str:
    """The HTML behind that bar."""
    bar = f'<summary style="cursor:pointer;display:list-item">{escape(INVITATION)}</summary>'
    return f'<details class="prediction">{bar}{html}</details>'


def _closed(picture: Picture) -> Picture:
    return Picture(picture.alt, lambda: fold_html(picture.html()))


def _closed_box(widget: w.Widget) -> w.Widget:
    box = w.Accordion([widget])
    box.set_title(0, INVITATION)  # ipywidgets 7 has no other way to give a title
    box.selected_index = None
    return box
