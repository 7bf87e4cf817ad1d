"""The text of a student's that no test runs and no marker is given: notes, comments, strings."""

import ast
import io
import re
import tokenize
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from autograder.intake import python
from autograder.intake.lesson import Lesson
from autograder.intake.placing import Work
from autograder.intake.prose import PICTURE
from autograder.intake.reading import Cell
from autograder.intake.statements import plain, statements

_SHOWS_FILE = re.compile(r"\b(?:Image|SVG|IFrame|imread|Image\.open)\(")
_UNSPACED = re.compile(r"[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff]")
_COLAB_BADGE = re.compile(r"<img [^<>]*colab-badge[^<>]*>|!\[[^\]]*\]\([^()]*colab-badge[^()]*\)")


@dataclass
class Passage:
    """All such text of one cell, which stands at `place` in the lesson, or just before it."""

    text: str
    cell: Cell
    place: int
    where: str  # for the TA, such as "cell 12 of 01_abl.ipynb"
    has_picture: bool


def placed_cells(work: Work) -> Iterator[tuple[int, Cell]]:
    """The student's code answers and own cells, each with its place in the lesson."""
    yield from ((place, cell) for place, cell in work.answers.items() if cell.kind == "code")
    yield from ((place, cell) for place, cells in work.own.items() for cell in cells)


def _touched_cells(lesson: Lesson, work: Work) -> list[tuple[int, Cell]]:
    """The same, with any code cell of the lesson in full: it may have gained only a comment."""
    found = {cell.number: (place, cell) for place, cell in placed_cells(work)}
    for cell, place in zip(work.notebook.cells, work.claims):
        if place is None or cell.source in lesson.slots[place].handed_out:
            continue
        if lesson.slots[place].cell.kind == cell.kind == "code":
            found[cell.number] = place, cell
    return list(found.values())


def passages(lesson: Lesson, work: Work) -> list[Passage]:
    """Those of the graded notebook, and those that only its other copies have."""
    given = "\n".join(slot.handed_out[0] for slot in lesson.slots if slot.cell.kind == "code")
    found, seen = [], {cell.source for cell in work.answers.values() if cell.kind != "code"}
    for copy in (work, *work.copies):
        for place, cell in _touched_cells(lesson, copy):
            text = _remarks(cell.source, given) if cell.kind == "code" else cell.source
            has_picture = _has_picture(cell)
            if (text.strip() or has_picture) and (copy is work or cell.source not in seen):
                where = f"cell {cell.number} of {copy.file}"
                found.append(Passage(text, cell, place, where, has_picture))
            seen.add(cell.source)
    return found


def _has_picture(cell: Cell) -> bool:
    """Whether it shows a picture that it did not draw. Colab adds its badge by itself."""
    if cell.attachments or PICTURE.search(_COLAB_BADGE.sub("", cell.source)):
        return True
    shows_file = cell.kind == "code" and _SHOWS_FILE.search(cell.source)
    return bool(shows_file and (cell.saved.has_picture or "://" in cell.source))


def _remarks(code: str, given: str) -> str:
    """A code cell's comments, strings and unreadable lines, but for those that explain code."""
    parts = statements(code)
    texts, in_code = [], set[int]()
    for part in parts:
        if part.node is None:
            texts.append(part.text)
        elif isinstance(part.node, python.DEFINITIONS) and not python.is_blank(part.node):
            in_code.update(range(part.line, (part.node.end_lineno or 0) + 1))
        else:
            texts += _sentences_in(part.node)
    lines = enumerate(plain(code).split("\n"), 1)
    comments = _comments("\n".join(text for number, text in lines if number not in in_code))
    own = [re.sub(r"^#+ ?", "", text) for text in comments if f"{text}\n" not in f"{given}\n"]
    return "\n".join([*own, *(text for text in texts if text not in given)])


def _sentences_in(node: ast.stmt) -> list[str]:
    """A string that stands alone, a printed sentence, or a long string. Others are test data."""
    strings = [
        part.value
        for part in ast.walk(node)
        if isinstance(part, ast.Constant) and isinstance(part.value, str)
    ]
    match node:
        case ast.Expr(value=ast.Constant()):
            return strings
        case ast.Expr(value=ast.Call(func=ast.Name(id="print"), args=[ast.Constant()])):
            return [text for text in strings if word_count(text) >= 4]
    return [text for text in strings if word_count(text) >= 12]


def word_count(text: str) -> int:
    """Chinese, Japanese and Thai have no spaces, so two of their characters count as a word.

    >>> word_count("two words"), word_count("这是不可能的")
    (2, 3)
    """
    spaced, characters = _UNSPACED.subn(" ", text)
    return len(spaced.split()) + characters // 2


def _comments(code: str) -> Iterator[str]:
    if "#" not in code:
        return
    with suppress(SyntaxError, tokenize.TokenError):
        for token in tokenize.generate_tokens(io.StringIO(code).readline):
            if token.type == tokenize.COMMENT:
                yield token.string


def surroundings(lesson: Lesson, answer: int) -> range:
    """The places of the cells from an exercise's statement down to just below its check.

    A written answer has no check, so its part of the lesson goes on to the next exercise.
    """
    slots = lesson.slots
    below = (p for p in range(answer + 1, len(slots)) if slots[p].is_test or slots[p].is_answer)
    end = next(below, len(slots))
    return range(answer, end + 2 if end == len(slots) or slots[end].is_test else end)
