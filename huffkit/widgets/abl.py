"""The ABL explorer."""

from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as w

from huffkit.checks.guard import attempt
from huffkit.checks.values import as_number, close
from huffkit.coding.codes import Code, prefix_clash
from huffkit.coding.measures import abl
from huffkit.coding.weights import Weights, probabilities
from huffkit.draw.costs import draw_abl
from huffkit.draw.picture import Picture, note, stack
from huffkit.draw.style import GREEN, RED, visible
from huffkit.widgets.explorer import Explorer, row, safely, screen

MAX_SYMBOLS = 12


def abl_explorer(
    code: Code,
    weights: Weights,
    *,
    floor: bool = False,
    your_abl: Callable[[Code, Weights], float] | None = None,
) -> Explorer:
    """A weight slider and an editable codeword for each symbol, above the ABL as an area.

    `floor` also marks the entropy. `your_abl` is run on the same input and compared.
    """
    abl(code, weights)  # refuses what cannot be shown
    if len(weights) > MAX_SYMBOLS:
        raise ValueError(f"{len(weights)} symbols are too many: the limit here is {MAX_SYMBOLS}")
    symbols = list(weights)
    percent = {symbol: 100 * share for symbol, share in probabilities(weights).items()}
    show = partial(_view, floor=floor, your_abl=your_abl)

    def view(**now: Any) -> Picture:
        words = {symbol: str(now[f"word{i}"]).strip() for i, symbol in enumerate(symbols)}
        return show(words, {symbol: now[f"weight{i}"] for i, symbol in enumerate(symbols)})

    def build() -> w.Widget:
        controls: dict[str, w.ValueWidget] = {}
        rows = []
        for i, symbol in enumerate(symbols):
            label, start = f"weight of {visible(symbol)}", round(percent[symbol], 9) or 1e-9
            slider = w.FloatSlider(
                start, min=min(1, start), max=100, step=1, description=label, readout_format=".3g"
            )
            word = w.Text(code[symbol], description="codeword", layout={"width": "190px"})
            controls |= {f"weight{i}": slider, f"word{i}": word}
            rows.append(row(slider, word))
        return w.VBox([*rows, screen(view, controls)])

    return Explorer(build, lambda: show({symbol: code[symbol] for symbol in symbols}, weights))


def _view(code: Code, weights: Weights, floor: bool, your_abl: object) -> Picture:
    for symbol, word in code.items():
        if not word:
            raise ValueError(f"Give {visible(symbol)} a codeword of at least one bit.")
    pictures = [draw_abl(code, weights, floor)]
    if clash := prefix_clash(code):
        short, long = (f"{code[symbol]} ({visible(symbol)})" for symbol in clash)
        problem = (
            f"{short} is the start of {long}: a reader can't tell at once where a letter ends."
        )
        pictures.append(note(problem, RED))
    if your_abl is not None:
        pictures.append(safely(_compare, your_abl, code, weights))
    return stack(*pictures)


def _compare(your_abl: object, code: Code, weights: Weights) -> Picture:
    yours = as_number(attempt(your_abl, code, weights))
    agrees = close(yours, abl(code, weights))
    verdict = "agrees" if agrees else "does not agree"
    return note(f"Your function gives {yours:.3f}, which {verdict}.", GREEN if agrees else RED)
