"""Trying a student's compressor on a file of their own."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import ipywidgets as w

from huffkit.checks.browser import IN_BROWSER
from huffkit.checks.failure import Runaway, Wrong
from huffkit.checks.guard import attempt
from huffkit.compression.compressor import byte_counts, compress, decompress
from huffkit.compression.huf_layout import part_sizes
from huffkit.data import english
from huffkit.draw.files import draw_parts
from huffkit.draw.picture import Picture, note, stack
from huffkit.draw.style import GREEN, ORANGE, RED
from huffkit.exercises.lesson06.reading import as_file, first_difference
from huffkit.widgets.explorer import Explorer, row, safely

MAX_BYTES = 1_000_000
SAMPLE_BYTES = 20_000
# Jupyter's server drops a message above its own limit, and the kernel never hears of it.
_DROPPED = (
    "Jupyter drops a huge upload without a word: above 256 MiB if you started it with "
    "“huffkit lab”, and otherwise, as a rule, above 10 MiB."
)


def file_tester(
    your_compress: Callable[[bytes], bytes] | None = None,
    your_decompress: Callable[[bytes], bytes] | None = None,
    *,
    max_bytes: int = MAX_BYTES,
) -> Explorer:
    """Upload a file or type its path, and see what the two functions make of it.

    Each is tried against huffkit's other half, so one works here without the other.
    """

    def view(name: str, size: int, read: Callable[[], bytes]) -> Picture:
        if size > max_bytes:
            raise ValueError(
                f"{name} is too large: it has {size:,} bytes, and the limit here is "
                f"{max_bytes:,}. Choose a smaller file, or call your functions in a cell."
            )
        return _report(name, read(), your_compress, your_decompress)

    def view_path(typed: str) -> Picture:
        try:
            path = Path(typed.strip().strip("\"'")).expanduser()
            if not path.is_file():
                raise ValueError(f"There is no file at {path.absolute()}.")
            return view(path.name, path.stat().st_size, path.read_bytes)
        except (OSError, RuntimeError) as error:  # RuntimeError: ~somebody has no home folder
            raise ValueError(f"{typed} can't be read: {error}") from None

    @cache  # the still and the live widget share one run
    def sample() -> Picture:
        data = english().encode()[: min(SAMPLE_BYTES, max_bytes)]
        return view("A sample of Python's manual", len(data), lambda: data)

    def build() -> w.Widget:
        upload = w.FileUpload(description="Choose a file", layout={"width": "170px"})
        path = w.Text(placeholder="or type a path and press Enter", continuous_update=False)
        box = w.HTML(safely(sample).html(), layout={"min_width": "0", "max_width": "100%"})

        def show(draw: Callable[..., Picture], *args: Any) -> None:
            box.value = note("Working ...").html()
            box.value = safely(draw, *args).html()

        def on_upload(_: object) -> None:
            for name, content in _uploaded_files(upload.value):
                show(view, name, len(content), content.tobytes)

        def on_path(_: object) -> None:
            if path.value.strip():
                show(view_path, path.value)

        upload.observe(on_upload, "value")
        path.observe(on_path, "value")
        limit = w.Label(f"Any kind, up to {max_bytes:,} bytes.")
        warnings = [] if IN_BROWSER else [w.HTML(note(_DROPPED).html())]
        return w.VBox([row(upload, path, limit), *warnings, box])

    return Explorer(build, sample)


def _uploaded_files(value: Any) -> list[tuple[str, memoryview]]:
    """Each file's name and content. ipywidgets 7 keeps them in a dict, and 8 in a tuple."""
    if isinstance(value, dict):
        return [(name, memoryview(file["content"])) for name, file in value.items()]
    return [(file["name"], file["content"]) for file in value]


def _report(name: str, data: bytes, your_compress: object, your_decompress: object) -> Picture:
    counts, ours = byte_counts(data), compress(data)
    summary = f"{name}: {len(data):,} bytes, of {len(counts)} different values."
    if data:
        change = 100 * (len(ours) / len(data) - 1)
        effect = f"{abs(change):.1f} percent {'larger' if change > 0 else 'smaller'}"
        summary += f" The best file in our format is {effect if change else 'just as long'}."
    shown = [note(summary), draw_parts(len(data), part_sizes(counts))]
    if your_compress is not None:
        shown += [_trial("Your compress", lambda: _try_compress(your_compress, data, len(ours)))]
    if your_decompress is not None:
        shown += [_trial("Your decompress", lambda: _try_decompress(your_decompress, data, ours))]
    return stack(*shown)


def _trial(name: str, run: Callable[[], Picture]) -> Picture:
    try:
        return run()
    except Wrong as wrong:
        wrong.input = ""  # the whole file, which is named above
        if isinstance(wrong, Runaway):
            wrong.likely = "a loop never ends, or the function is too slow for so large a file"
        return note(wrong.describe(name), RED, code=True)


def _try_compress(function: object, data: bytes, best: int) -> Picture:
    blob = as_file(attempt(function, data))
    made = f"Your compress makes {len(blob):,} bytes"
    try:
        back = decompress(blob, max_output=max(16 * len(data), 2**24))
    except ValueError as error:
        return note(f"{made}, which huffkit can't read: {error}.", RED)
    if back != data:
        return note(f"{made}, which decode to other data: {first_difference(back, data)}.", RED)
    if len(blob) > best:
        return note(f"{made}. They decode correctly, but {best:,} are enough.", ORANGE)
    return note(f"{made}, and huffkit gets every byte of the original back from them.", GREEN)


def _try_decompress(function: object, data: bytes, blob: bytes) -> Picture:
    back = as_file(attempt(function, blob))
    if back != data:
        return note(
            f"Your decompress misreads huffkit's file: {first_difference(back, data)}.", RED
        )
    return note("Your decompress gets every byte of the original back from huffkit's file.", GREEN)
