"""The notebook for autograded/. Formgrader shows it as HTML, so none of it may run as script."""

import json
import re
from collections.abc import Sequence
from html import escape, unescape
from typing import Any

from autograder.grading.running import CellRun
from autograder.intake.lesson import Lesson
from autograder.intake.prose import harmless, safe_cell
from autograder.results import Figure, Result

_IMAGE = re.compile(
    r'<img alt="([^"<>]*)"[^<>]*src="(data:image/(?:svg\+xml|png);base64,[\w+/=]+)">'
)

__all__ = ["graded_notebook", "harmless"]


def _shown(text: str, **other: str) -> dict[str, Any]:
    return {"output_type": "display_data", "metadata": {}, "data": {"text/plain": text, **other}}


def _picture(figure: Figure) -> dict[str, Any]:
    """Only the images, in which a browser runs no script."""
    images = "".join(
        f'<img alt="{escape(unescape(alt))}" style="max-width:100%;background:white" src="{data}">'
        for alt, data in _IMAGE.findall(figure.html)
    )
    return _shown(figure.alt, **({"text/html": images} if images else {}))


def _outputs(step: CellRun, count: int) -> list[dict[str, Any]]:
    """A test's outputs are such that nbgrader's own rules read the same score from them."""
    test = step.exercise if step.slot and step.slot.is_test else None
    outputs = [_picture(figure) for figure in test.pictures] if test else []
    for kind, text in step.ran.texts:
        stream = {"output_type": "stream", "name": "stdout" if test else kind, "text": text}
        outputs.append(_shown(text) if kind == "shown" else stream)
    if step.error:
        lines = step.traceback or step.error.splitlines()
        name = "CheckFailed" if test else "Error"
        outputs.append(dict(output_type="error", ename=name, evalue=step.error, traceback=lines))
    elif test:
        score = _shown(str(test.points))
        outputs.append({**score, "output_type": "execute_result", "execution_count": count})
    return outputs


def _notice(result: Result) -> list[dict[str, Any]]:
    """A first cell that tells whoever marks by hand what the grader did. Flags stay out of it,
    since `nbgrader generate_feedback` would show them to the student."""
    lines = [f"Needs attention, and has no score: {result.attention}"] if result.attention else []
    lines += result.repairs
    if not lines:
        return []
    text = "\n".join(f"    {part}" for line in lines for part in line.splitlines())
    source = f"**From the grader**\n\n{harmless(text)}"
    return [dict(cell_type="markdown", id="huffkit-notice", metadata={}, source=source)]


def graded_notebook(lesson: Lesson, steps: Sequence[CellRun], result: Result) -> bytes:
    """The lesson with the student's work and its outputs."""
    cells, count = _notice(result), 0
    for number, step in enumerate(steps):
        slot, source = step.slot, step.cell.source
        metadata = {"nbgrader": slot.cell.nbgrader} if slot and slot.cell.nbgrader else {}
        cell: dict[str, Any] = dict(cell_type=step.cell.kind, metadata=metadata, source=source)
        cell["id"] = slot.cell.id if slot and slot.cell.id else f"huffkit-cell-{number}"
        if step.cell.kind == "code":
            count += 1
            cell |= dict(execution_count=count, outputs=_outputs(step, count))
        elif slot and step.cell is slot.cell:
            cell |= {"attachments": step.cell.attachments} if step.cell.attachments else {}
        else:
            cell |= safe_cell(source, step.cell.attachments)
        cells.append(cell)
    notebook = dict(cells=cells, metadata=lesson.metadata, nbformat=4, nbformat_minor=5)
    return json.dumps(notebook, ensure_ascii=False).encode(errors="replace")
