"""Steps that a course's nbgrader_config.py adds to nbgrader's pipelines.

Courses name these classes in their config, so the names are fixed.
"""

import re
from typing import Any

from nbconvert.preprocessors import Preprocessor
from nbformat import NotebookNode, v4
from nbgrader.api import Gradebook
from nbgrader.utils import is_grade, is_solution
from traitlets.config import Config

from autograder.build.source import CHECK_SUFFIX, grading_metadata

CODE_STUB = "# YOUR CODE HERE"
TEXT_STUB = "*Double-click here and write your answer in place of this line.*"
SCORER = re.compile(r"""scorer\(seed=["'](?P<seed>\w*)["'], points=(?P<points>[\d.]+)\)""")
HIDDEN_REGION = re.compile(r"^.*BEGIN HIDDEN TESTS(?s:.*?)END HIDDEN TESTS.*\n?", re.MULTILINE)

Resources = dict[str, Any]


def stub_config() -> Config:
    """What stands in for a solution. Neither stub raises, so a blank notebook runs to its end."""
    return Config({"ClearSolutions": {"code_stub": {"python": CODE_STUB}, "text_stub": TEXT_STUB}})


class Step(Preprocessor):
    """A step that changes a notebook in place."""

    def change(self, notebook: NotebookNode) -> None:
        raise NotImplementedError

    def __call__(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        return self.preprocess(nb, resources)  # nbconvert's own steps start out switched off

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        self.change(nb)
        return nb, resources


class SyncPoints(Step):
    """Give each hidden test its cell's points: a score above them would crash the grader."""

    def change(self, notebook: NotebookNode) -> None:
        for cell in filter(is_grade, notebook.cells):
            points = float(cell.metadata.nbgrader["points"])
            cell.source = SCORER.sub(rf'scorer(seed="\g<seed>", points={points:g})', cell.source)


class DropNeedlessStubs(Step):
    """Under `answer = ...` the dots already show where to write, so the stub can go."""

    def change(self, notebook: NotebookNode) -> None:
        for cell in filter(is_solution, notebook.cells):
            if "..." in cell.source:
                cell.source = cell.source.removesuffix(f"\n{CODE_STUB}")


class MendCells(Step):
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


class HideHiddenTests(Step):
    """Take hidden tests and the seed out of a graded notebook: source, tracebacks and outputs."""

    def change(self, notebook: NotebookNode) -> None:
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
