"""nbgrader's own commands and Formgrader's buttons, made safe to use in the middle of a term.

A course's config names the exporter below. nbgrader has no hook that runs before `--force`
deletes a folder, but it makes its exporter first, and that hands the work to a subclass here.
"""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from nbconvert.exporters import NotebookExporter
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.converters import Autograde, GenerateAssignment

from autograder.course.editions import keep_edition
from autograder.gradebook.changes import untold
from autograder.gradebook.digests import folder_contents
from autograder.grading.cells import update_cells
from autograder.grading.gradebook import Scores
from autograder.grading.notes import with_notes
from autograder.grading.source import load_lesson


class CarefulRelease(GenerateAssignment):  # type: ignore[misc]
    """Cells may come and go after grading, and a release that fails leaves the last one."""

    def convert_notebooks(self) -> None:
        names = [Path(source).name for source in self.assignments]
        with tempfile.TemporaryDirectory() as scratch:
            kept = {Path(self._format_dest(name, ".")): Path(scratch, name) for name in names}
            kept = {release: copy for release, copy in kept.items() if release.is_dir()}
            for release, copy in kept.items():
                shutil.copytree(release, copy, symlinks=True)
            self._keep_editions(names)
            try:
                super().convert_notebooks()
            except BaseException:
                for release, copy in kept.items():
                    if not release.exists():
                        shutil.copytree(copy, release, symlinks=True)
                        self.log.warning("The earlier release was put back: %s", release)
                raise
            finally:
                self._keep_editions(names)
                _list_changes(self)

    def _keep_editions(self, names: list[str]) -> None:
        for name in names:
            released = Path(self._format_dest(name, "."), f"{name}.ipynb")
            keep_edition(Path(self.coursedir.root), released)

    def convert_single_notebook(self, notebook_filename: str) -> None:
        name = Path(notebook_filename).parent.name
        if not self.no_database:
            with _gradebook(self) as gradebook:
                if _is_lesson(gradebook, name) and gradebook.find_assignment(name).submissions:
                    _, master = load_lesson(self.config, self.coursedir, name)
                    for note in update_cells(gradebook, self.config, name, master):
                        self.log.warning("%s", note)
                    self.log.warning("If tests or points have changed, grade %s again.", name)
        super().convert_single_notebook(notebook_filename)


class CarefulAutograde(Autograde):  # type: ignore[misc]
    """Marks follow their answers, holds stay, and changed scores are listed."""

    def convert_notebooks(self) -> None:
        for name in {Path(folder).name for folder in self.assignments}:
            with self._scores(name) as scores:
                if scores:
                    scores.take_stock()
        try:
            super().convert_notebooks()
        finally:
            _list_changes(self)

    def init_assignment(self, assignment_id: str, student_id: str) -> None:
        with self._scores(assignment_id) as scores:
            if scores:
                scores.withdraw([student_id])
                self._penalty = scores.penalty(student_id)
        super().init_assignment(assignment_id, student_id)

    def set_permissions(self, assignment_id: str, student_id: str) -> None:
        """The last step for a submission, and one after which its notebook is read-only."""
        path = Path(self._format_dest(assignment_id, student_id), f"{assignment_id}.ipynb")
        folder = Path(self._format_source(assignment_id, student_id))
        with self._scores(assignment_id) as scores:
            if scores and path.is_file():
                notebook = path.read_bytes()
                work = folder_contents(folder, self.coursedir.ignore)
                scores.record_stock(student_id, notebook, work, self._penalty)
                path.write_bytes(with_notes(notebook, scores.held(student_id)))
        super().set_permissions(assignment_id, student_id)

    @contextmanager
    def _scores(self, name: str) -> Iterator[Scores | None]:
        with _gradebook(self) as gradebook:
            yield Scores(gradebook, self.config, name) if _is_lesson(gradebook, name) else None


def _gradebook(converter: Any) -> Gradebook:
    return Gradebook(converter.coursedir.db_url, converter.coursedir.course_id)


def _is_lesson(gradebook: Gradebook, name: str) -> bool:
    """Whether the assignment is one notebook of its own name. Others are left to nbgrader."""
    try:
        return [notebook.name for notebook in gradebook.find_assignment(name).notebooks] == [name]
    except MissingEntry:
        return False


def _list_changes(converter: Any) -> None:
    for line in untold(Path(converter.coursedir.root)):
        converter.log.warning("%s", line)


class Exporter(NotebookExporter):
    """nbgrader's usual exporter, which also makes the converter that asks for it a careful one."""

    def __init__(self, parent: Any = None, **options: Any) -> None:
        super().__init__(parent=parent, **options)  # type: ignore[no-untyped-call]
        careful = {GenerateAssignment: CarefulRelease, Autograde: CarefulAutograde}
        if type(parent) in careful:
            parent.__class__ = careful[type(parent)]
