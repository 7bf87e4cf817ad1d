"""What every lesson opens with: how long it takes, what answers may use, and one folded cell."""

import re

from nbformat import NotebookNode, v4

from autograder.build.roles import FOLDED, role_of
from autograder.build.timing import METHOD, minutes, points

IMPORT_HUFFKIT = """\
try:
    import huffkit
except ImportError:
    raise ImportError(
        "This notebook needs huffkit, which is not installed for the Python that is running it. "
        "In a class, follow the README.md in your handout: it has the steps for JupyterLab, Colab "
        "and VS Code. On your own, follow the project's README and start with `huffkit lab`. "
        "If huffkit is installed already, choose that Python as the notebook's kernel."
    ) from None
"""
SETUP = "# Run this cell first, with Shift+Enter. You needn't read it."
HOW_TO_START = """\
Run each cell in turn with **Shift+Enter**, starting with the folded one just below, and run that
one again whenever you come back. It loads the figures and widgets, and these lines, which your
answers may use:"""
IN_THE_BOOK = "The lesson's code, and your answers, may use these lines:"


def needing_huffkit(code: str) -> str:
    """A notebook's first cell, made to say what to do without huffkit. Its top line stays."""
    top_line, _, rest = code.partition("\n")
    return f"{top_line}\n{IMPORT_HUFFKIT}\n{rest}"


def times(whole: list[NotebookNode], core: list[NotebookNode]) -> str:
    """A paragraph on the time and the points of a lesson, and of its core path."""
    if minutes(core) == minutes(whole):
        sizes = f"This lesson takes about **{minutes(whole)} minutes** ({_worth(whole)})."
    else:
        sizes = (
            f"The core path takes about **{minutes(core)} minutes** ({_worth(core)}). With the "
            f"parts marked *going further*, the lesson takes about **{minutes(whole)} minutes** "
            f"({_worth(whole)})."
        )
    return f"{sizes} We estimate times by counting: {METHOD}."


def _worth(cells: list[NotebookNode]) -> str:
    return "1 point" if points(cells) == 1 else f"{points(cells):g} points"


def with_opening(cells: list[NotebookNode], time: str, book: bool) -> list[NotebookNode]:
    """Join the cells "setup" and "figures" into a folded one, with "setup" quoted above it.

    All the imports end up in "setup", the one such cell that every release's notebooks have.
    """
    given = {role_of(cell)[1]: cell for cell in cells if role_of(cell)[0] == "given"}
    if "figures" not in given:
        return cells
    setup, figures = given["setup"], given["figures"]
    lead = IN_THE_BOOK if book else HOW_TO_START
    note = v4.new_markdown_cell(f"{time}\n\n{lead}\n\n```python\n{setup.source}\n```")
    own = re.sub(r"(?m)^import huffkit\n", "", setup.source)
    setup.source = needing_huffkit(f"{SETUP}\n{own}\n\n{figures.source}")
    setup.metadata.tags = [FOLDED]
    place = cells.index(setup)
    return [*cells[:place], note, *(cell for cell in cells[place:] if cell is not figures)]
