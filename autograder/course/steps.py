"""Steps that a course's nbgrader_config.py adds to nbgrader's pipelines.

Courses name these classes in their config, so the names are fixed.
"""

import re
from pathlib import Path
from typing import Any

from nbformat import NotebookNode, v4
from nbgrader.api import Gradebook
from nbgrader.utils import is_grade, is_solution
from traitlets.config import Config

from autograder.build.source import CHECK_SUFFIX, grading_metadata
from autograder.build.stubs import (
    CODE_STUB,
    TEXT_STUB,
    DropNeedlessStubs,
    NotebookStep,
    Resources,
)
from autograder.build.stubs import stub_config as stubs_alone
from autograder.course.own_exercises import add_hidden_tests

__all__ = [
    "CODE_STUB",
    "TEXT_STUB",
    "DropNeedlessStubs",
    "HideHiddenTests",
    "MendCells",
    "SyncPoints",
    "course_config",
    "stub_config",
]
Step = NotebookStep  # its name in the first release

SCORER = re.compile(r"""scorer\(seed=["'](?P<seed>\w*)["'], points=(?P<points>[\d.]+)""")
HIDDEN_REGION = re.compile(r"^.*BEGIN HIDDEN TESTS(?s:.*?)END HIDDEN TESTS.*\n?", re.MULTILINE)
STAFF_ONLY = "huffkit-staff-only"  # the tag of a cell that is for the marker, not the student


def course_config() -> Config:
    """The stubs, and what makes nbgrader's own commands safe in the middle of a term."""
    config = stubs_alone()
    config.GenerateAssignment.exporter_class = "autograder.grading.stock.Exporter"
    config.Autograde.exporter_class = "autograder.grading.stock.Exporter"
    return config


stub_config = course_config  # its name in the config of the first release's courses


class SyncPoints(NotebookStep):
    """Give each check its hidden test, with its cell's points: more would crash the grader."""

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        if folder := resources.get("metadata", {}).get("path"):
            course = Path(self.config.CourseDirectory.get("root", "."))
            add_hidden_tests(nb, Path(folder).resolve(), course)
        return super().preprocess(nb, resources)

    def change(self, notebook: NotebookNode) -> None:
        for cell in filter(is_grade, notebook.cells):
            points = float(cell.metadata.nbgrader["points"])
            cell.source = SCORER.sub(rf'scorer(seed="\g<seed>", points={points:g}', cell.source)


class MendCells(NotebookStep):
    """Keep a pasted cell from stopping the batch, and a deleted check from losing its points."""

    def change(self, notebook: NotebookNode) -> None:
        for cell in notebook.cells:
            if not cell.metadata.get("nbgrader", True):  # as DeduplicateIds leaves a copy
                del cell.metadata["nbgrader"]
        present = {cell.metadata.get("nbgrader", {}).get("grade_id") for cell in notebook.cells}
        cells = []
        for cell in notebook.cells:
            cells.append(cell)
            if is_solution(cell) and not is_grade(cell):
                grade_id = cell.metadata.nbgrader.get("grade_id", "") + CHECK_SUFFIX
                if grade_id not in present and self._in_gradebook(grade_id):
                    # OverwriteCells, which comes next, fills in its source and points.
                    metadata = {"nbgrader": grading_metadata("check", grade_id, 0)}
                    cells.append(v4.new_code_cell(metadata=metadata))
        notebook.cells = cells

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        self._about = resources["nbgrader"]
        return super().preprocess(nb, resources)

    def _in_gradebook(self, grade_id: str) -> bool:
        with Gradebook(self._about["db_url"]) as gradebook:
            notebook = gradebook.find_notebook(self._about["notebook"], self._about["assignment"])
            return any(cell.name == grade_id for cell in notebook.grade_cells)


class HideHiddenTests(NotebookStep):
    """Take hidden tests, the seed and the notes for staff out of a graded notebook."""

    def change(self, notebook: NotebookNode) -> None:
        notebook.cells = [c for c in notebook.cells if STAFF_ONLY not in c.metadata.get("tags", ())]
        secrets: set[str] = set()
        for cell in filter(is_grade, notebook.cells):
            regions = "".join(HIDDEN_REGION.findall(cell.source))
            if not regions:
                continue
            cell.source = HIDDEN_REGION.sub("", cell.source)
            secrets |= {line.strip() for line in regions.splitlines() if len(line.strip()) > 15}
            secrets |= {match["seed"] for match in SCORER.finditer(regions) if match["seed"]}
            for output in cell.get("outputs", []):
                if output.output_type == "error" and output.ename != "CheckFailed":
                    output.traceback = [f"{output.ename}: {output.evalue}"]
        if secrets:
            pattern = re.compile("|".join(map(re.escape, sorted(secrets, key=len, reverse=True))))
            for cell in notebook.cells:
                _redact(cell.get("outputs", []), pattern)


def _redact(part: Any, secret: re.Pattern[str]) -> None:
    for key, value in list(part.items() if isinstance(part, dict) else enumerate(part)):
        if isinstance(value, str):
            part[key] = secret.sub("[hidden]", value)
        elif isinstance(value, dict | list):
            _redact(value, secret)
