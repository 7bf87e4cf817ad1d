"""Each exercise's solution as a reader gets it, in the book or from `huffkit.solution`."""

import re
import textwrap

from nbformat import NotebookNode

from autograder.build.roles import role_of

MARKER = re.compile(r"^.*(BEGIN|END) SOLUTION.*\n?", re.MULTILINE)


def solutions_in(cells: list[NotebookNode]) -> dict[str, str]:
    """The model answer and the explanation of each exercise in a source, as Markdown."""
    parts: dict[str, list[str]] = {}
    for cell in cells:
        role, name = role_of(cell)
        if role in ("answer", "written", "explain"):
            text = _model_code(cell.source) if role == "answer" else MARKER.sub("", cell.source)
            parts.setdefault(name, []).append(text.strip())
    return {name: "\n\n".join(texts) for name, texts in parts.items()}


def _model_code(source: str) -> str:
    before, _, region = source.partition("\n### BEGIN SOLUTION\n")
    # A value's solution stands at the margin, below the blank that it replaces.
    code = region if "..." in before and region else source
    return f"```python\n{textwrap.dedent(MARKER.sub('', code)).strip()}\n```"
