"""How long a lesson takes, estimated from what is in it. Nobody has been timed."""

import re

from nbformat import NotebookNode

from autograder.build.roles import is_prose, role_of

WORDS_A_MINUTE = 130
MINUTES_A_FIGURE = 1
MINUTES_A_POINT = 3
METHOD = (
    f"{WORDS_A_MINUTE} words a minute, {MINUTES_A_FIGURE} minute for each figure or widget, "
    f"and {MINUTES_A_POINT} minutes for each point"
)
_HINT = re.compile(r"<details><summary>Hint.*?</details>", re.DOTALL)


def points(cells: list[NotebookNode]) -> float:
    """What all the exercises are worth."""
    return float(sum(cell.metadata.get("points", 0) for cell in cells))


def minutes(cells: list[NotebookNode]) -> int:
    """The time for these cells of a source, to the nearest five minutes."""
    prose = "\n".join(_HINT.sub("", cell.source) for cell in cells if is_prose(cell))
    words = [word for word in prose.split() if any(map(str.isalnum, word))]
    figures = [cell for cell in cells if cell.cell_type == "code" and not role_of(cell)[0]]
    reading = len(words) / WORDS_A_MINUTE + len(figures) * MINUTES_A_FIGURE
    return 5 * round((reading + points(cells) * MINUTES_A_POINT) / 5)
