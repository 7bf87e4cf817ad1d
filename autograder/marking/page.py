"""The marking page: each answer typeset, with its rubric beside it."""

import base64
import io
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from markupsafe import Markup
from PIL import Image, ImageOps

from autograder.gradebook.digests import answer_names, graded_cells
from autograder.gradebook.marks import Book
from autograder.gradebook.standing import latest_result
from autograder.intake.files import RECEIPTS
from autograder.marking.items import Item
from autograder.report.pages import render
from autograder.report.rubrics import read_rubrics
from autograder.report.typeset import attached_pictures, typeset

MAX_SIDE = 1800  # pixels of a photograph: enough for handwriting, and 300 still fit in a page
SMALL = 200_000  # a picture of fewer characters is shown as it is
MAX_PICTURES = 20
PICTURE_FILES = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".bmp", ".tif", ".tiff")
OWN_CELL = "huffkit-cell-"  # how the id of a student's own cell starts in autograded/


@dataclass
class Card:
    """One answer. `elsewhere` and `files` are the rest of a submission in which it may stand."""

    number: int
    item: Item
    typed: str = ""
    prose: Markup | None = None  # None for code
    message: str = ""
    elsewhere: list[Markup] = field(default_factory=list)
    files: list[tuple[str, str]] = field(default_factory=list)  # name, and picture or nothing


def marking_page(book: Book, items: list[Item], sheet_name: str) -> str:
    """A whole offline page for these rows of a sheet, which are in order of exercise."""
    rubrics = {lesson: read_rubrics(book, lesson) for lesson in {item.lesson for item in items}}
    groups: dict[tuple[str, str], list[Card]] = {}
    for number, item in enumerate(items, 1):
        groups.setdefault((item.lesson, item.grade_id), []).append(_card(book, number, item))
    sections = [(cards, rubrics[lesson].get(name)) for (lesson, name), cards in groups.items()]
    return render("marking.html", sections=sections, sheet=sheet_name, count=len(items))


def _card(book: Book, number: int, item: Item) -> Card:
    path = book.folder("autograded", item.student, item.lesson) / f"{item.lesson}.ipynb"
    cells, card = graded_cells(path), Card(number, item)
    if name := answer_names(cells).get(item.grade_id):
        card.typed = cells[name]["source"]
        if cells[name]["cell_type"] != "code":
            card.prose = _shown(cells[name])
    if not item.mark.by_hand and (result := latest_result(book, item.student, item.lesson)):
        card.message = "".join(e.message for e in result.exercises if e.grade_id == item.grade_id)
    if item.reasons or item.answer.scattered:
        everything = json.loads(path.read_bytes())["cells"]
        card.elsewhere = [_shown(c) for c in everything if c.get("id", "").startswith(OWN_CELL)]
    card.files = _files(book.folder("submitted", item.student, item.lesson), card)
    return card


def _shown(cell: dict[str, Any]) -> Markup:
    source = "".join(cell["source"])
    if cell["cell_type"] != "markdown":
        return Markup("<pre>{}</pre>").format(source)
    pictures = attached_pictures(cell)
    for link, address in pictures.items():
        if len(address) > SMALL:
            pictures[link] = _reduced(address) or address
    return typeset(source, pictures)


def _files(folder: Path, card: Card) -> list[tuple[str, str]]:
    """What was handed in beside the notebook. A picture that the answer shows is not repeated."""
    paths = (path for path in sorted(folder.rglob("[!.]*")) if path.is_file())
    others = [p for p in paths if p.suffix != ".ipynb" and p.name not in RECEIPTS]
    repeats = "<img" in (card.prose or "") and not card.item.reasons
    files = []
    for place, path in enumerate(others):
        wanted = path.suffix.lower() in PICTURE_FILES and place < MAX_PICTURES and not repeats
        picture = _reduced(path) if wanted and not path.is_symlink() else ""
        files.append((path.relative_to(folder).as_posix(), picture))
    return files


def _reduced(picture: Path | str) -> str:
    """A file or a data: address as an upright JPEG of a readable size; nothing if it is none."""
    try:
        if isinstance(picture, Path):
            data = picture.read_bytes()
        else:
            data = base64.b64decode(picture.partition(",")[2])
        with Image.open(
            io.BytesIO(data), formats=["PNG", "JPEG", "GIF", "WEBP", "BMP", "TIFF"]
        ) as image:
            image.thumbnail((MAX_SIDE, MAX_SIDE))
            upright = ImageOps.exif_transpose(image).convert("RGBA")
    except (OSError, ValueError, Image.DecompressionBombError):
        return ""
    paper = Image.new("RGB", upright.size, "white")
    paper.paste(upright, mask=upright)
    saved = io.BytesIO()
    paper.save(saved, "JPEG", quality=80)
    return f"data:image/jpeg;base64,{base64.b64encode(saved.getvalue()).decode()}"
