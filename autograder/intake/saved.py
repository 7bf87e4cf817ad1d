"""What a notebook's saved output says of its checks. It is evidence for a person, never credit."""

import re

from autograder.intake import python
from autograder.intake.lesson import Lesson
from autograder.intake.placing import Work
from autograder.intake.reading import Cell
from autograder.intake.statements import statements


def saved_pass(lesson: Lesson, work: Work, test: int) -> str:
    """How the saved output shows that this test passed when it was last run, or nothing."""
    visible, cells = lesson.slots[test].handed_out[0], work.notebook.cells
    copies = [cell for cell, claim in zip(cells, work.claims) if claim == test]
    if call := python.CHECK_CALL.search(visible):
        return _confirmation(call[1], copies, cells)
    ran = [cell for cell in copies if cell.saved.count and statements(cell.source)]
    if ran and not (last := max(ran, key=lambda cell: cell.saved.count)).saved.raised:
        return f"that its test (cell {last.number}) ran without an error"
    return ""


def _confirmation(name: str, copies: list[Cell], cells: list[Cell]) -> str:
    """The line by which huffkit's check confirmed the answer, unless a later run of it failed.

    All that a blind check confirms is that the answer can be read.
    """
    confirms = re.compile(rf"^\W*({name} (?:is right\b.{{0,60}}|can be read))", re.MULTILINE)
    failed = [c.saved.count for c in copies if c.saved.text and not confirms.search(c.saved.text)]
    for cell in sorted(cells, key=lambda cell: -cell.saved.count):
        if (line := confirms.search(cell.saved.text)) and cell.saved.count >= max(
            failed, default=0
        ):
            return f"“{line[1].strip()}” (cell {cell.number})"
    return ""
