"""Reaching inside a widget, to operate it without a browser."""

import ipywidgets as w


def controls(widget: w.Widget, kind: type | tuple[type, ...]) -> list[w.Widget]:
    """The parts of this kind, in reading order."""
    inner = [part for child in getattr(widget, "children", ()) for part in controls(child, kind)]
    return [widget, *inner] if isinstance(widget, kind) else inner
