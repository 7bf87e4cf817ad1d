"""Using every control of a widget, by the messages that a browser would send."""

import warnings

import ipywidgets as w

from huffkit.widgets.proof_board import ProofBoard


def parts(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from parts(child)


def shown(widget):
    texts = [part.value for part in parts(widget) if isinstance(part, w.HTML)]
    return texts + [part.review for part in parts(widget) if isinstance(part, ProofBoard)]


def operate(control):
    if isinstance(control, w.FileUpload):  # as ipywidgets 7 has it
        about = {"name": "é.bin", "type": "", "size": 396, "lastModified": 0}
        control.set_state({"metadata": [about], "data": [memoryview(b"\xff\0ab" * 99)]})
        control.set_state({"_counter": control._counter + 1})
    elif isinstance(control, ProofBoard):
        control.set_state({"order": ["A"], "checking": True})
    elif isinstance(control, w.Button) and not control.disabled:
        for handler in control._click_handlers.callbacks:  # `click` would swallow an error
            handler(control)
    elif isinstance(control, w.Checkbox | w.ToggleButton):
        control.set_state({"value": not control.value})
    elif isinstance(control, w.Text | w.Textarea):
        control.set_state({"value": control.value + "0"})
    elif isinstance(control, w.IntSlider | w.FloatSlider | w.FloatLogSlider):
        least = 10**control.min if isinstance(control, w.FloatLogSlider) else control.min
        control.set_state({"value": control.max if control.value == least else least})
    elif isinstance(getattr(control, "index", None), int):
        control.set_state({"index": (control.index + 1) % len(control.options)})


def responds(explorer):
    """Whether a control changes what is shown. An argument that this version lacks is an error."""
    with warnings.catch_warnings():
        warnings.filterwarnings("error", "Passing unrecognized arguments")
        widget = explorer._build()
    changed = False
    for control in list(parts(widget)):
        before = shown(widget)
        operate(control)
        changed |= shown(widget) != before
    return changed
