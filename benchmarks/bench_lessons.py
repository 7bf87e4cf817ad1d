"""How long a student waits: for each visible check, and for each step of each widget."""

import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import chdir, redirect_stdout
from functools import partial
from io import StringIO
from multiprocessing import get_context
from tempfile import TemporaryDirectory

import ipywidgets as w

from autograder.build.source import CHECK_SUFFIX, lesson_names
from benchmarks.measure import report, seconds, target
from huffkit.widgets.explorer import Explorer
from tools.cells import run_lesson
from tools.widgets import controls

SLIDERS = (w.IntSlider, w.FloatSlider, w.FloatLogSlider)
CHOICES = (w.Dropdown, w.Select, w.RadioButtons, w.ToggleButtons, w.SelectionSlider)


def steps(widget: w.Widget) -> Iterator[float]:
    """The time of each redraw: sliders to both ends, every option, a keystroke, every button."""
    for control in controls(widget, w.DOMWidget):
        changes: list[tuple[str, object]] = []
        if isinstance(control, SLIDERS):
            ends = [control.max, control.min]
            ends = [control.base**end for end in ends] if hasattr(control, "base") else ends
            changes = [("value", value) for value in (*ends, control.value)]
        elif isinstance(control, CHOICES):
            changes = [("index", i) for i in reversed(range(len(control.options)))]
        elif isinstance(control, w.Text | w.Textarea):
            changes = [("value", control.value + control.value[-1:]), ("value", control.value)]
        elif isinstance(control, w.Checkbox | w.ToggleButton):
            changes = [("value", not control.value), ("value", control.value)]
        elif isinstance(control, w.Button):
            yield seconds(control.click, 1)
        for name, value in changes:
            yield seconds(partial(setattr, control, name, value), 1)


def measure(lesson: str) -> tuple[dict[str, float], list[float]]:
    """Each check's first run, imports included, and every widget step."""
    checks, explorers = {}, []
    with TemporaryDirectory() as scratch, chdir(scratch), redirect_stdout(StringIO()):
        start = time.perf_counter()
        for cell, value in run_lesson(lesson, solved=True):
            if cell.id.endswith(CHECK_SUFFIX):
                checks[cell.id.removesuffix(CHECK_SUFFIX)] = time.perf_counter() - start
            elif isinstance(value, Explorer):
                explorers.append(value.widget)
            start = time.perf_counter()
        return checks, [step for widget in explorers for step in steps(widget)]


def main() -> None:
    rows, every_check, every_step = [], [], []
    for lesson in lesson_names():
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            checks, redraws = fresh.submit(measure, lesson).result()
        slowest = max(checks, key=checks.__getitem__)
        every_check += checks.values()
        every_step += redraws
        check = f"{checks[slowest]:.3f} s ({slowest})"
        rows.append([lesson, len(checks), check, len(redraws), f"{max(redraws):.3f} s"])
    headings = ["lesson", "checks", "slowest check", "widget steps", "slowest step"]
    report("Checks and widgets", headings, rows)
    figures = [
        ("slowest check", max(every_check), 1),
        ("median check", statistics.median(every_check), 0.1),
        ("slowest widget step", max(every_step), 0.2),
    ]
    summary = [
        [name, f"{t:.3f} s", target(f"under {goal} s", t < goal)] for name, t, goal in figures
    ]
    report("Over the whole course", ["", "time", "target"], summary)
