"""A teacher's own selection in a course that exists: adding lessons, and leaving exercises out."""

import shutil
from collections.abc import Collection, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbgrader.converters import NbGraderException
from nbgrader.coursedir import CourseDirectory

from autograder.build.selection import Selection
from autograder.build.source import (
    CHECK_SUFFIX,
    SELECTION,
    exercise_names,
    lesson_names,
    require_sound,
    source_notebook,
)
from autograder.course.folder import _generate, load_config
from autograder.course.own_exercises import read_seed
from autograder.course.personal import settings_of
from huffkit.checks.registry import unknown_name

REPLACED = "replaced"  # the folder for notebooks of source/ as they were before a change


def source_path(course: Path, lesson: str) -> Path:
    """Where the course keeps, or would keep, the lesson's notebook with its solutions."""
    folders = CourseDirectory(config=load_config(course))
    return Path(folders.format_path(folders.source_directory, ".", lesson), f"{lesson}.ipynb")


def lessons_of(course: Path) -> list[str]:
    """Those of huffkit's lessons that the course has."""
    return [lesson for lesson in lesson_names() if source_path(course, lesson).is_file()]


def selection_of(course: Path, lessons: Collection[str]) -> Selection:
    """What the course has chosen in these lessons. It is personal if all of them are."""
    paths = {name: source_path(course, name) for name in lessons_of(course) if name in lessons}
    chosen = {name: _read(path).metadata.get(SELECTION, {}) for name, path in paths.items()}
    settings = {name: settings_of(path) for name, path in paths.items()}
    return Selection(
        left_out=frozenset(name for own in chosen.values() for name in own.get("left_out", ())),
        core_only=frozenset(lesson for lesson, own in chosen.items() if own.get("core")),
        personal=bool(paths) and all(own.salt for own in settings.values()),
        blind=frozenset(lesson for lesson, own in settings.items() if own.blind),
    )


def _read(path: Path) -> NotebookNode:
    try:
        notebook: NotebookNode = nbformat.reads(path.read_text(encoding="utf-8-sig"), 4)
    except (ValueError, nbformat.ValidationError) as error:
        raise ValueError(f"{path} is not a notebook: {error}") from None
    return notebook


def add_lessons(course: Path, lessons: Sequence[str], selection: Selection) -> None:
    """Put these lessons into source/ and release them. The course's other lessons are untouched."""
    require_sound(selection, lessons)
    if present := [lesson for lesson in lessons if lesson in lessons_of(course)]:
        raise ValueError(
            f"the course has {present[0]} already, so nothing was changed; "
            "`huffkit-ta select` changes which exercises it has"
        )
    for lesson in dict.fromkeys(lessons):
        _release(course, lesson, source_notebook(lesson, read_seed(course), selection))


def select_anew(
    course: Path,
    lesson: str,
    without: Collection[str] = (),
    restored: Collection[str] = (),
    core: bool | None = None,
    afresh: bool = False,
) -> Path:
    """Change what a lesson leaves out, and release it again. Returns a copy of how it was.

    The teacher's edits stay, unless the lesson is made `afresh`.
    """
    _require_present(course, lesson)
    before = selection_of(course, [lesson])
    after = replace(before, left_out=before.left_out.union(without).difference(restored))
    if core is not None:
        after = replace(after, core_only=frozenset([lesson] if core else []))
    require_sound(after, [lesson])
    seed, path = read_seed(course), source_path(course, lesson)
    notebook = source_notebook(lesson, seed, after)
    _require_restored(lesson, notebook, restored, without)
    if not afresh:
        cells = _with_edits(source_notebook(lesson, seed, before), notebook, edited := _read(path))
        edited.metadata.pop(SELECTION, None)
        notebook.cells, notebook.metadata = cells, {**notebook.metadata, **edited.metadata}
    copy = _keep_copy(course, path)
    _release(course, lesson, notebook)
    return copy


def _require_restored(
    lesson: str, notebook: NotebookNode, restored: Collection[str], without: Collection[str]
) -> None:
    for name in restored:
        if name not in exercise_names(lesson):
            raise ValueError(f"in {lesson}, {unknown_name(name, exercise_names(lesson))}")
        if name in without:
            raise ValueError(f"{name} can't be both left out and brought back")
        if name not in [cell.id for cell in notebook.cells]:
            raise ValueError(f"{name} is not on the core path; add --whole to bring it back")


def _with_edits(old: NotebookNode, new: NotebookNode, edited: NotebookNode) -> list[NotebookNode]:
    """The cells of `edited`, which began as `old`, with the changes that turn `old` into `new`."""
    cells = list(edited.cells)
    old_texts = [(cell.id, cell.source) for cell in old.cells]
    new_texts = [(cell.id, cell.source) for cell in new.cells]
    matcher = SequenceMatcher(None, old_texts, new_texts, autojunk=False)
    for change, start, end, new_start, new_end in matcher.get_opcodes():
        if change == "equal":
            continue
        going = [_place(cells, cell, unedited=True) for cell in old.cells[start:end]]
        place = min(going) if going else _place(cells, old.cells[start - 1], unedited=False) + 1
        cells = [cell for index, cell in enumerate(cells) if index not in going]
        cells[place:place] = new.cells[new_start:new_end]
    return cells


def _place(cells: list[NotebookNode], wanted: NotebookNode, unedited: bool) -> int:
    for index, cell in enumerate(cells):
        if cell.get("id") == wanted.id and (cell.source == wanted.source or not unedited):
            return index
    raise ValueError(
        f"the cell that starts {wanted.source.splitlines()[0][:60]!r} has to change, but in "
        "source/ it has been edited, or comes from an earlier huffkit. Nothing was changed. "
        f"--afresh makes the lesson without your edits, and keeps your notebook in {REPLACED}/."
    )


def _keep_copy(course: Path, path: Path) -> Path:
    (course / REPLACED).mkdir(exist_ok=True)
    number = 1
    while (copy := course / REPLACED / f"{path.stem}-{number}.ipynb").exists():
        number += 1
    shutil.copyfile(path, copy)
    return copy


def _release(course: Path, lesson: str, notebook: NotebookNode) -> None:
    """Write the notebook into source/ and release it. If that fails, source/ is as it was."""
    path = source_path(course, lesson)
    earlier = path.read_bytes() if path.is_file() else None
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        nbformat.write(nbformat.from_dict(notebook), path)
        _generate(course, lesson, again=True)
    except BaseException as error:
        if earlier is not None:
            path.write_bytes(earlier)
        else:
            path.unlink(missing_ok=True)
            if not any(path.parent.iterdir()):
                path.parent.rmdir()
        if isinstance(error, NbGraderException):
            raise ValueError(f"{lesson} could not be released, so it is as it was") from error
        raise


def summary(course: Path, lesson: str) -> str:
    """A few lines on what a lesson of the course holds, and what it leaves out."""
    _require_present(course, lesson)
    selection = selection_of(course, [lesson])
    graded = [
        cell.metadata.get("nbgrader", {}) for cell in _read(source_path(course, lesson)).cells
    ]
    points = {
        about["grade_id"].removesuffix(CHECK_SUFFIX): float(about["points"])
        for about in graded
        if "points" in about
    }
    kinds = {
        "core path only": selection.core_only,
        "personal": selection.personal,
        "blind": selection.blind,
    }
    title = ", ".join([lesson, *(kind for kind, applies in kinds.items() if applies)])
    lines = [f"{title}: {sum(points.values()):g} points, for {', '.join(points)}."]
    if missing := [name for name in exercise_names(lesson) if name not in points]:
        lines.append(f"Left out: {', '.join(missing)}.")
    return "\n".join(lines)


def _require_present(course: Path, lesson: str) -> None:
    if lesson not in (present := lessons_of(course)):
        raise ValueError(
            f"the course has {', '.join(present) or 'no lesson'}, and not {lesson!r}; "
            "`huffkit-ta add` adds a lesson"
        )
