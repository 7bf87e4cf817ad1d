"""Telling from a course's files which answers were marked, where the gradebook has no record."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from autograder.gradebook.digests import Contents, answer_digests, folder_contents, graded_cells
from autograder.intake.files import folder_digest
from autograder.results import load_result

EARLIER = Path("collected", "earlier")  # where `collect` puts the work that it replaces
MAY_BE_OLD = "The student has handed in more than one answer, and the mark may be for another."


def _folder(layout: Any, step: str, student: str, lesson: str) -> Path:
    return Path(layout.format_path(getattr(layout, f"{step}_directory"), student, lesson))


def graded_copies(layout: Any, student: str, lesson: str) -> list[tuple[Path, Path]]:
    """Each graded notebook that a marker can have seen, with its submission's folder, oldest
    first. `layout` is nbgrader's CourseDirectory."""
    places = Path(layout.root, EARLIER, student, lesson).glob("[0-9]*")
    folders = [
        (place / "autograded", place / "submitted")
        for place in sorted(places, key=lambda place: (len(place.name), place.name))
    ]
    graded, submitted = (_folder(layout, s, student, lesson) for s in ("autograded", "submitted"))
    copies = [
        (folder / f"{lesson}.ipynb", work) for folder, work in [*folders, (graded, submitted)]
    ]
    return [(notebook, work) for notebook, work in copies if notebook.is_file()]


def rewritten(copies: list[tuple[Path, Path]]) -> set[str]:
    """The grade ids whose answers are not the same in all of these copies."""
    if len(copies) < 2:
        return set()
    *earlier, last = (answer_digests(graded_cells(notebook)) for notebook, _ in copies)
    return {name for texts in earlier for name in texts if texts[name] != last.get(name)}


def graded_contents(layout: Any, student: str, lesson: str, notebook: Path, work: Path) -> Contents:
    """The digests of the submission in `work`, if it is the one that `notebook` was made from."""
    with suppress(ValueError):
        result = load_result(Path(layout.root), student, lesson)
        if result and result.submitted == folder_digest(work, layout.ignore):
            return folder_contents(work, layout.ignore)
    now, then = (answer_digests(graded_cells(path)) for path in (work / notebook.name, notebook))
    others = (path for path in work.rglob("[!.]*") if path.is_file() and path.suffix != ".ipynb")
    copies = ((path, notebook.parent / path.relative_to(work)) for path in others)
    if now == then and all(b.is_file() and a.read_bytes() == b.read_bytes() for a, b in copies):
        return folder_contents(work, layout.ignore)
    return Contents()
