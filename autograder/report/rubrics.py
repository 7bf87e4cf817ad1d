"""The question and the rubric of each written answer, and whether students may see the rubric."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from markupsafe import Markup

from autograder.gradebook.marks import Book
from autograder.report.typeset import attached_pictures, typeset
from autograder.results import FOLDER

SHOWN = Path(FOLDER, "rubrics_shown")  # an empty file in it for each lesson whose rubric is shown
_DELIMITER = re.compile(r"^.*(BEGIN|END) (SOLUTION|MARK SCHEME).*$", re.MULTILINE)
_HINTS = re.compile(r"<details>.*?</details>", re.DOTALL)
_LAST_HEADING = re.compile(r"(?s:.*)^(?=#+ )", re.MULTILINE)


@dataclass
class Rubric:
    """`text` is all that source/ has in the answer's cell, so the model answer too."""

    question: Markup
    text: Markup


def read_rubrics(book: Book, lesson: str) -> dict[str, Rubric]:
    """The rubric of each cell that is marked by hand, by grade id."""
    path = book.folder("source", ".", lesson) / f"{lesson}.ipynb"
    rubrics, above = {}, ""
    for cell in json.loads(path.read_bytes())["cells"]:
        about, source = cell["metadata"].get("nbgrader", {}), "".join(cell["source"])
        if about.get("task") or (about.get("grade") and about.get("solution")):
            text = _DELIMITER.sub("", source)
            if cell["cell_type"] == "code":
                text = f"```\n{text}\n```"
            question = typeset(_LAST_HEADING.sub("", _HINTS.sub("", above), count=1))
            rubrics[about["grade_id"]] = Rubric(question, typeset(text, attached_pictures(cell)))
        above = source if cell["cell_type"] == "markdown" and not about.get("solution") else ""
    return rubrics


def is_shown(course: Path, lesson: str) -> bool:
    """Whether the TA has said that students may see this lesson's rubric."""
    return (course / SHOWN / lesson).is_file()


def set_shown(course: Path, lesson: str, shown: bool) -> None:
    """Say whether they may."""
    if shown:
        (course / SHOWN).mkdir(parents=True, exist_ok=True)
        (course / SHOWN / lesson).touch()
    else:
        (course / SHOWN / lesson).unlink(missing_ok=True)
