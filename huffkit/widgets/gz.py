"""Making a real .gz file with the student's own functions, and saving it."""

import gzip
from functools import partial
from itertools import count
from pathlib import Path

import ipywidgets as w

from huffkit.checks.failure import Wrong
from huffkit.checks.guard import attempt
from huffkit.coding.codes import Code
from huffkit.compression.gz import CodeMaker, gzip_parts
from huffkit.draw.gz import draw_gz_parts
from huffkit.draw.picture import Picture, note, stack
from huffkit.draw.style import GREEN, RED
from huffkit.widgets.explorer import Explorer, row, safely, screen

MAX_CHARACTERS = 1_000_000


def save_gz(blob: bytes, folder: Path) -> Path:
    """Write message.txt.gz, or message2.txt.gz and so on, and return its path.

    The name is free both with and without .gz, so neither saving nor gunzip overwrites anything.
    """
    numbers = count(1)
    while True:
        number = next(numbers)
        path = folder / f"message{number if number > 1 else ''}.txt.gz"
        if path.with_suffix("").exists():
            continue
        try:
            with path.open("xb") as file:
                file.write(blob)
        except FileExistsError:
            continue
        return path


def _guarded(function: CodeMaker, name: str, table: dict[int, int]) -> Code:
    try:
        code: Code = attempt(function, table)
    except Wrong as wrong:
        raise ValueError(wrong.describe(f"The function given as {name}")) from None
    return code


def gz_maker(
    text: str, *, make_code: CodeMaker | None = None, canonical: CodeMaker | None = None
) -> Explorer:
    """A text to edit, the parts of its .gz file, and a button that saves the file.

    `make_code` and `canonical` are as in `gzip_compress`. Only the button writes anything.
    """
    given = {"make_code": make_code, "canonical": canonical}
    own = {name: partial(_guarded, f, name) for name, f in given.items() if f is not None}

    def make(text: str) -> tuple[bytes, Picture]:
        if len(text) > MAX_CHARACTERS:
            raise ValueError(f"The text is too long: the limit is {MAX_CHARACTERS:,} characters.")
        data = text.encode("utf-8", "replace")
        try:
            parts = gzip_parts(data, **own)
        except TypeError as error:
            raise ValueError(str(error)) from None
        first, *rest = parts.values()
        blob = sum(rest, first).tobytes()
        if gzip.decompress(blob) != data:
            raise ValueError("Python's gzip module reads something else from this file.")
        whose = ["huffkit's" if f is None else "yours" for f in given.values()]
        said = (
            f"Python's gzip module opens it, and gets your {len(data):,} bytes back. "
            f"The lengths are {whose[0]}, and the codewords are {whose[1]}."
        )
        sizes = {name: len(bits) for name, bits in parts.items()}
        return blob, stack(draw_gz_parts(sizes), note(said, GREEN))

    def save(text: str) -> Picture:
        try:
            path = save_gz(make(text)[0], Path.cwd())
        except OSError as error:
            return note(f"The file could not be saved: {error}", RED)
        except ValueError:
            return note("Nothing was saved: first mend the fault above.", RED)
        said = f"Saved {path}\nIn a terminal, in that folder:  gunzip -c {path.name}"
        return note(said, GREEN, code=True)

    def build() -> w.Widget:
        box = w.Textarea(text, description="text", rows=4, layout={"width": "620px"})
        button, saved = w.Button(description="Save the .gz file"), w.HTML()
        button.on_click(lambda _: setattr(saved, "value", safely(save, box.value).html()))
        shown = screen(lambda text: make(text)[1], {"text": box})
        return w.VBox([row(box), shown, button, saved])

    return Explorer(build, lambda: make(text)[1])
