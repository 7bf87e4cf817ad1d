"""Notes in the autograded notebook, which tell whoever opens it in Formgrader what to look at."""

import json
from html import escape
from typing import Any

from autograder.course.steps import STAFF_ONLY
from autograder.intake.lesson import CHECK_SUFFIX

# Formgrader hides Resolve until a cell has a manual mark, though it works without one.
SHOW_RESOLVE = "<style>.btn.mark-graded { display: inline-block; }</style>"


def with_notes(notebook: bytes, held: dict[str, list[str]]) -> bytes:
    """The notebook with a note at its top, and the reasons above each cell that is held."""
    if not held:
        return notebook
    parsed = json.loads(notebook)
    links = ", ".join(f'<a href="#{escape(name)}">{_called(name)}</a>' for name in held)
    cells = [_note(f"{SHOW_RESOLVE}<b>This grade waits for you.</b> Look at {links}.")]
    for cell in parsed["cells"]:
        if (name := cell["metadata"].get("nbgrader", {}).get("grade_id")) in held:
            reasons = "".join(f"<p>{_as_text(reason)}</p>" for reason in held[name])
            how = f"Give {_called(name)} a mark, or press its Resolve to accept the points shown."
            cells.append(_note(f"{reasons}<p><b>{how}</b></p>"))
        cells.append(cell)
    if parsed["nbformat_minor"] >= 5:
        for number, cell in enumerate(cells):
            cell.setdefault("id", f"huffkit-note-{number}")
    return json.dumps(parsed | {"cells": cells}, ensure_ascii=False).encode(errors="replace")


def _called(grade_id: str) -> str:
    return f"<code>{_as_text(grade_id.removesuffix(CHECK_SUFFIX))}</code>"


def _as_text(words: str) -> str:
    """A reason can quote the student. On one line and escaped, it cannot leave its HTML block."""
    return escape(" ".join(words.split()))


def _note(html: str) -> dict[str, Any]:
    source = f'<div class="alert alert-warning tex2jax_ignore">{html}</div>'
    return {"cell_type": "markdown", "metadata": {"tags": [STAFF_ONLY]}, "source": source}
