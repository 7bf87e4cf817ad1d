"""`huffkit.solution`: an exercise's model answer, for a reader who has nobody to ask."""

import os
from dataclasses import dataclass
from pathlib import Path

from huffkit.checks.keys import unseal
from huffkit.checks.registry import unknown_name

# `huffkit-ta build` writes these, sealed so that a search of the files spoils nothing.
# A class's handout and site leave the folder out.
SOLUTIONS = Path(__file__).with_name("solutions")

IN_A_CLASS = (
    "This is a class's copy of huffkit, so it comes without solutions: your teacher decides when "
    "to share them. Being stuck is part of the work. Try the exercise's hints one at a time, "
    "trace the check's example by hand, or ask your teacher or TA. You can also skip the "
    "exercise and come back to it."
)


@dataclass(frozen=True)
class Solution:
    """Markdown, which a notebook typesets and a terminal prints as it is."""

    text: str

    def _repr_markdown_(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return self.text


def solution(name: str) -> Solution:
    """The model answer to an exercise, and why it is right. A written proof has its rubric too.

    A class's handout has no solutions, and none is given while a notebook is being graded.
    """
    if not isinstance(name, str):
        raise TypeError('solution takes the exercise\'s name, in quotes: solution("abl")')
    files = [] if "NBGRADER_EXECUTION" in os.environ else sorted(SOLUTIONS.glob("*.bin"))
    if not files:
        return Solution(IN_A_CLASS)
    texts = {name: text for path in files for name, text in unseal(path.read_bytes()).items()}
    if name not in texts:
        raise unknown_name(name, list(texts))
    return Solution(f"**A solution to `{name}`**\n\n{texts[name]}")
