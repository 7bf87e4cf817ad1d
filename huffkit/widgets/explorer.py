"""Explorer: a live widget together with the still picture that stands in for it.

Widgets show pictures in an HTML box, never an Output box, which would hide errors from nbgrader.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import ipywidgets as w

from huffkit.checks.failure import Wrong
from huffkit.draw.picture import Picture, note
from huffkit.draw.style import RED

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class Explorer:
    """Neither the widget nor the still is made until it is shown."""

    def __init__(self, build: Callable[[], w.Widget], still: Callable[[], Picture]) -> None:
        self._build, self._still = build, still

    @cached_property
    def widget(self) -> w.Widget:
        """The live version."""
        return self._build()

    def still(self) -> Picture:
        """The version for a book, a feedback page or an editor without widgets."""
        return safely(self._still)

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        still = self.still()
        # ipywidgets 7 and 8 show a widget by different methods, but both send this.
        live = {"version_major": 2, "version_minor": 0, "model_id": self.widget.model_id}
        return {WIDGET_VIEW: live, "text/html": still.html(), "text/plain": repr(still)}

    def __repr__(self) -> str:
        return "[A widget]"


def safely(view: Callable[..., Picture], *args: Any, **values: Any) -> Picture:
    """What `view` draws, or a note on why it can't: bad input, or a student's function failed."""
    try:
        return view(*args, **values)
    except Wrong as wrong:
        return note(wrong.describe("Your function"), RED, code=True)
    except ValueError as error:
        return note(str(error), RED)


def screen(view: Callable[..., Picture], controls: dict[str, w.ValueWidget]) -> w.HTML:
    """A box that shows `view(**values of the controls)` and follows their changes."""
    box = w.HTML(layout={"min_width": "0", "max_width": "100%"})

    def redraw(_: object = None) -> None:
        box.value = safely(view, **{name: c.value for name, c in controls.items()}).html()

    for control in controls.values():
        control.observe(redraw, "value")
    redraw()
    return box


def row(*children: w.Widget) -> w.Box:
    """Controls in a row that wraps."""
    return w.HBox(children, layout={"flex_flow": "row wrap", "align_items": "center"})


def explore(
    view: Callable[..., Picture], controls: Callable[[], dict[str, w.ValueWidget]]
) -> Explorer:
    """Controls above a picture of their values. The still shows their first values."""

    def build() -> w.Widget:
        made = controls()
        return w.VBox([row(*made.values()), screen(view, made)])

    return Explorer(build, lambda: view(**{name: c.value for name, c in controls().items()}))


def step_buttons(slider: w.IntSlider) -> w.Box:
    """The slider between Back and Next buttons that move it."""
    back, forward = (w.Button(description=d, layout={"width": "80px"}) for d in ("Back", "Next"))
    back.on_click(lambda _: setattr(slider, "value", slider.value - 1))
    forward.on_click(lambda _: setattr(slider, "value", slider.value + 1))
    return row(back, forward, slider)


def stepper(view: Callable[[int], Picture], last: int, still: int | None = None) -> Explorer:
    """A step-through of `view(0)` to `view(last)`. The still shows step `still`, or the last."""

    def build() -> w.Widget:
        slider = w.IntSlider(0, 0, last, description="step")
        return w.VBox([step_buttons(slider), screen(lambda step: view(step), {"step": slider})])

    return Explorer(build, lambda: view(last if still is None else still))
