"""The model answers, taken from the lesson sources."""

from functools import cache
from types import CodeType
from typing import Any

from autograder.build.source import read_cells, role_of


@cache
def cells_with(lesson: str, role: str) -> dict[str, str]:
    """The source of each of the lesson's cells with this role, by name."""
    return {role_of(c)[1]: c.source for c in read_cells(lesson) if role_of(c)[0] == role}


def answer_from(lesson: str, exercise: str, source: str | CodeType | None = None) -> Any:
    """What an answer cell defines, by default the model one, with no other exercise solved."""
    names: dict[str, Any] = {"__name__": "__main__"}
    for given in cells_with(lesson, "given").values():
        exec(given, names)
    exec(source or cells_with(lesson, "answer")[exercise], names)
    return names[exercise]
