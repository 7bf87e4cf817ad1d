"""Nothing handed in goes unread: what to show a person when points were lost.

Each function gives phrases that name a place and what is there. A few words in a scratch cell
are not work, and neither is a file that the notebook's code has used.
"""

import ast
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from pathlib import PurePosixPath

from autograder.intake import python
from autograder.intake.choosing import other_lesson
from autograder.intake.files import RECEIPTS, first_names
from autograder.intake.lesson import Lesson
from autograder.intake.passages import Passage, surroundings, word_count
from autograder.intake.placing import Work
from autograder.intake.reading import looks_like_notebook, read_notebook
from autograder.intake.statements import statements
from autograder.intake.stray import is_like, unused_statements
from huffkit.checks.registry import CHECKS_FILE

FEW_WORDS, MANY_WORDS = 6, 25
_DATA = (".txt", ".csv", ".tsv", ".json", ".dat", ".bin", ".npy", ".pkl", ".huf", ".gz", "")
# What comes with a handout, or is made by a tool.
_NO_WORK = re.compile(
    r"(?:^|/)(?:requirements\.txt|pyproject\.toml|environment\.ya?ml|[^/]*\.(?:huf|lock|log))$"
    r"|(?:^|/)(?:huffkit|venv|[^/]*\.egg-info)/|(?:^|/)(?:start|drills)\.ipynb$"
)
_EXCUSE = re.compile(
    r"to.?do|note to self|(?:do ?n.t|not) (?:know|understand|sure|done)|no idea|skip|stuck|later"
    r"|out of time|\bask\b|sorry|scratch|come back|revis",
    re.IGNORECASE,
)
# A link to where people keep their own files. Other links are taken for sources that were read.
_SHARED = re.compile(
    r"https?://\S*(?:(?:drive|docs|photos)\.(?:google|app\.goo)|google\.com/drive|overleaf"
    r"|dropbox|1drv\.ms|onedrive|sharepoint|icloud|imgur|notion\.s|hackmd|gist\.github)"
)
_NUMBER = re.compile(r"\b\d+(?:[.,]\d+)?\b")
_LABELS = re.compile(r"\b[A-Z](?:\W{1,4}[A-Z]\b){3,}")  # the steps of an assembled proof
_HEADING = re.compile(r"(?m)^#+ Exercise (\d+)")


def unread_files(
    lesson: Lesson, work: Work, files: Mapping[str, bytes], shown: Collection[str]
) -> tuple[list[str], list[str]]:
    """The files that nothing has read, and apart from them the data that the code names.

    `shown` are the pictures that the marker will see in a written answer.
    """
    read = {work.file, *(copy.file for copy in work.copies), *shown, *RECEIPTS}
    modules = [data.decode(errors="replace") for n, data in files.items() if n.endswith(".py")]
    code = "\n".join(map(_without_remarks, [*work.code(), *modules]))
    first = {name: old for old, name in first_names(files).items()}
    unread, data_files = [], []
    for name, data in files.items():
        path = PurePosixPath(first.get(name, name))
        if name in read or not data.strip() or _NO_WORK.search(path.as_posix()):
            continue
        if path.name in lesson.files:  # the lesson's own was used in its place
            is_edited = data.split() != lesson.files[path.name].split()
            if is_edited and path.suffix == ".py" and path.name != CHECKS_FILE:
                unread.append(name)
        elif path.suffix.lower() in _DATA and (path.name in code or name in code):
            data_files.append(name)
        elif path.suffix == ".py":
            if not _is_imported(path, code) and not _repeats_notebook(data, work):
                unread.append(name)
        elif data not in lesson.files.values() and not _is_another_lesson(lesson, name, data):
            unread.append(name)
    return unread, data_files


def _without_remarks(code: str) -> str:
    """A file that only a comment names, as in "# see answers.txt", has not been read."""
    return re.sub(r"(?m)(?:^|\s)#.*", "", code)


def _is_imported(path: PurePosixPath, code: str) -> bool:
    module = re.escape(path.parent.name if path.stem == "__init__" else path.stem)
    return bool(re.search(rf"(?m)^\s*(?:import|from|%run|exec\().*\b{module}\b", code))


def _repeats_notebook(script: bytes, work: Work) -> bool:
    """Whether a .py file is only the notebook, saved as a script."""
    cells = [cell.source for cell in work.notebook.cells]
    known = {line.strip("# \t") for source in cells for line in source.split("\n")}
    lines = (line.strip("# \t") for line in script.decode(errors="replace").splitlines())
    markers = re.compile(r"$|In\[|%%|!/usr|coding:|get_ipython")
    return all(line in known or markers.match(line) for line in lines)


def _is_another_lesson(lesson: Lesson, name: str, data: bytes) -> bool:
    with suppress(ValueError):
        return looks_like_notebook(name, data) and bool(other_lesson(lesson, read_notebook(data)))
    return False


def pictures(texts: list[Passage]) -> list[str]:
    """The pictures that are in no written answer."""
    return [f"a picture in {passage.where}" for passage in texts if passage.has_picture]


def text_for_written(lesson: Lesson, answer: int, texts: list[Passage], blank: bool) -> list[str]:
    """The passages that may be this written answer, or the rest of it."""
    found = []
    for passage in texts:
        is_near = _is_about(lesson, answer, passage) or "proof" in passage.text.lower()
        is_long = word_count(passage.text) >= MANY_WORDS
        could_be_all = is_long or (is_near and _says_something(passage.text))
        could_be_all = could_be_all or bool(_SHARED.search(passage.text))
        if (blank and could_be_all) or (is_near and is_long):
            found.append(_quoted(passage))
    return found


def text_for_blank(lesson: Lesson, answer: int, texts: list[Passage]) -> list[str]:
    """The passages that may answer an exercise whose code cell was left blank."""
    slot = lesson.slots[answer]
    if links := [_quoted(passage) for passage in texts if _SHARED.search(passage.text)]:
        return links
    if python.is_function(python.bindings(slot.cell.source).get(slot.name)):
        about = (passage for passage in texts if _is_about(lesson, answer, passage))
        return [_quoted(passage) for passage in about if _describes_code(passage.text)]
    last = max(place for place, other in enumerate(lesson.slots) if other.is_graded)
    found = []
    for passage in texts:
        has_values = len(_NUMBER.findall(passage.text)) > 2 or _LABELS.search(passage.text)
        is_answer_sheet = passage.place > last and has_values
        if (is_answer_sheet or _is_about(lesson, answer, passage)) and _says_something(
            passage.text
        ):
            found.append(_quoted(passage))
    return found


def _describes_code(text: str) -> bool:
    has_code = re.search(r"\breturn\b|\bdef \w+\(|\bfor \w+ in\b", text)
    return bool(has_code) or (word_count(text) >= 2 * FEW_WORDS and _says_something(text))


def _is_about(lesson: Lesson, answer: int, passage: Passage) -> bool:
    """Whether it stands beside the exercise, or opens a line with its name or its number."""
    if passage.place in surroundings(lesson, answer):
        return True
    numbers = _HEADING.findall("\n".join(slot.cell.source for slot in lesson.slots[:answer]))
    names = [re.escape(lesson.slots[answer].name)]
    if numbers:
        names.append(rf"(?:exercise|ex|question|q|problem|task)\W*{numbers[-1]}")
    opening = rf"(?im)^\W*(?:(?:my )?(?:answer|solution) (?:to|for) \W*)?(?:{'|'.join(names)})\b"
    return bool(re.search(opening, passage.text))


def _says_something(text: str) -> bool:
    """Whether it could be an answer, and is no mere heading, reminder or apology.

    >>> [_says_something(t) for t in ("It is 2.3", "B C I A", "Exercise 3", "TODO: do 3 and 4")]
    [True, True, False, False]
    """
    text = re.sub(r"(?i)\b(?:exercise|ex|question|q|problem|task)\W*\d+", "", text)
    words = word_count(text)
    if words < MANY_WORDS and _EXCUSE.search(text):
        return False
    return words >= FEW_WORDS or bool(_NUMBER.search(text) or _LABELS.search(text))


def _quoted(passage: Passage) -> str:
    text = " ".join(passage.text.split())
    return f"the text “{text if len(text) <= 60 else text[:57] + '...'}” in {passage.where}"


def code_for_blank(lesson: Lesson, work: Work, answer: int) -> Iterator[str]:
    """Code that no answer uses, and that looks like an attempt at this blank exercise."""
    slot, own_cell = lesson.slots[answer], work.answers.get(answer)
    code = (other.handed_out[0] for other in lesson.slots if other.cell.kind == "code")
    given = {statement.text for source in code for statement in statements(source)}
    for place, number, statement in unused_statements(lesson, work):
        node, is_near = statement.node, place in surroundings(lesson, answer)
        if statement.text in given or node is None:
            continue
        if isinstance(node, ast.FunctionDef) and is_like(slot.name, node.name):
            is_attempt = not python.is_blank(node)
        elif own_cell and number == own_cell.number:
            is_attempt = _operations(node) > 0 or _is_bare_value(node)
        else:
            is_attempt = is_near and _operations(node) >= 4
        if is_attempt:
            start = statement.text.partition("\n")[0][:60]
            yield f"the code “{start}” in cell {number} of {work.file}"


def _operations(node: ast.stmt) -> int:
    working = ast.BinOp | ast.AugAssign | ast.comprehension | ast.For | ast.While | ast.If
    return sum(isinstance(part, working) for part in ast.walk(node))


def _is_bare_value(node: ast.stmt) -> bool:
    match node:
        case ast.Expr(value=ast.Constant(value=int() | float()) | ast.Tuple() | ast.Dict()):
            return True
    return False
