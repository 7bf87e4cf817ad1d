"""What stands in a student's notebook where the source has a solution."""

from typing import Any

from nbconvert.preprocessors import Preprocessor
from nbformat import NotebookNode
from nbgrader.utils import is_solution
from traitlets.config import Config

CODE_STUB = "# YOUR CODE HERE"
TEXT_STUB = "*Double-click here and write your answer in place of this line.*"

Resources = dict[str, Any]


def stub_config() -> Config:
    """What stands in for a solution. Neither stub raises, so a blank notebook runs to its end."""
    return Config({"ClearSolutions": {"code_stub": {"python": CODE_STUB}, "text_stub": TEXT_STUB}})


class NotebookStep(Preprocessor):
    """A step that changes a notebook in place."""

    def change(self, notebook: NotebookNode) -> None:
        raise NotImplementedError

    def __call__(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        return self.preprocess(nb, resources)  # nbconvert's own steps start out switched off

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        self.change(nb)
        return nb, resources


class DropNeedlessStubs(NotebookStep):
    """Under `answer = ...` the dots already show where to write, so the stub can go."""

    def change(self, notebook: NotebookNode) -> None:
        for cell in filter(is_solution, notebook.cells):
            if "..." in cell.source:
                cell.source = cell.source.removesuffix(f"\n{CODE_STUB}")
