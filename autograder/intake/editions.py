"""Work on an earlier edition of a lesson: knowing it as that, and what it may have cost.

An edition is a released notebook's cells. A lesson has its current one first, then older ones.
"""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher

from autograder.intake.lesson import CHECK_SUFFIX, Lesson
from autograder.intake.reading import Cell, Notebook
from autograder.results import ExerciseResult

Edition = list[Cell]

_HEADING = re.compile(r"^#+ .*$", re.MULTILINE)
_HINTS = re.compile(r"<details>.*?</details>", re.DOTALL)
_WORD = re.compile(r"\w+|[^\w\s.,;:*`'\"()]")


@dataclass
class Earlier:
    """How the edition that a student worked on differs from the current one. All are grade ids."""

    added: list[str] = field(default_factory=list)  # since then, so the student never had them
    dropped: list[str] = field(default_factory=list)  # answers
    reworded: list[str] = field(default_factory=list)  # answers whose question has changed

    @property
    def repair(self) -> str:
        """What the student and the TA are told."""
        sentences = ["This is an earlier edition of the lesson, and its answers were carried over."]
        if self.added:
            sentences.append(f"It did not yet have {_listed(self.added)}.")
        if self.dropped:
            sentences.append(f"The lesson no longer has {_listed(self.dropped)}.")
        return " ".join(sentences)


def _listed(grade_ids: list[str]) -> str:
    return ", ".join(dict.fromkeys(name.removesuffix(CHECK_SUFFIX) for name in grade_ids))


def _text(cell: Cell) -> str:
    return " ".join(cell.source.split())


def _traces(cell: Cell) -> set[str]:
    """What a cell keeps of its edition. The checksum stays even when an answer is typed in."""
    return {_text(cell), cell.grade_id, str(cell.nbgrader.get("checksum", ""))} - {""}


def _edition_of(lesson: Lesson, notebook: Notebook) -> Edition | None:
    """The older edition that the notebook is most like, unless the current one is as good."""
    found = set().union(*map(_traces, notebook.cells))

    def likeness(edition: Edition) -> tuple[int, int]:
        shared = len(found & set().union(*map(_traces, edition)))
        missing = sum(found.isdisjoint(_traces(cell)) for cell in edition)
        return shared, -missing

    current, *older = lesson.editions
    best = max([current, *older], key=likeness)
    shared, missing = likeness(best)
    # A few cells on their own are like every edition, and lack least of the shortest.
    is_fragment = shared == likeness(current)[0] and -2 * missing > len(best)
    return None if best is current or is_fragment else best


def up_to_date(lesson: Lesson, notebook: Notebook) -> tuple[Notebook, Earlier | None]:
    """The notebook with the cells that its edition handed out replaced by the current ones."""
    if len(lesson.editions) < 2 or (edition := _edition_of(lesson, notebook)) is None:
        return notebook, None
    current = lesson.editions[0]
    now = {cell.grade_id: cell for cell in current if cell.grade_id}
    then = {cell.grade_id: cell for cell in edition if cell.grade_id}
    still_there = {_text(cell) for cell in current}
    handed_out = {_text(cell): cell.grade_id for cell in edition}
    cells = []
    for cell in notebook.cells:
        name = cell.grade_id or handed_out.get(_text(cell), "")
        untouched = _text(cell) in handed_out
        if name in now and name in then:
            source = now[name].source if untouched else cell.source
            metadata = now[name].nbgrader if cell.nbgrader else {}
            cells.append(replace(cell, source=source, nbgrader=metadata))
        elif name in then:
            if cell.kind == "code" and not untouched:  # another answer may call it
                cells.append(Cell("code", cell.source))
        elif not untouched or _text(cell) in still_there:
            cells.append(cell)
    answers = [name for name, cell in then.items() if cell.nbgrader.get("solution")]
    earlier = Earlier(
        added=[name for name in now if name not in then],
        dropped=[name for name in answers if name not in now],
        reworded=[name for name in answers if name in now and _reworded(name, edition, current)],
    )
    return replace(notebook, cells=cells, repairs=[*notebook.repairs, earlier.repair]), earlier


def _question(name: str, edition: Edition) -> list[str]:
    """The words of an exercise, from its heading down to its check, but for the hints."""
    names = [cell.grade_id for cell in edition]
    place = names.index(name)
    texts = [cell.source for cell in edition if cell.grade_id in (name, name + CHECK_SUFFIX)]
    for cell in reversed(edition[:place]):
        if cell.nbgrader.get("grade") or cell.nbgrader.get("solution"):
            break
        parts = _HEADING.split(cell.source) if cell.kind == "markdown" else [cell.source]
        texts.insert(0, _HINTS.sub("", parts[-1]))
        if len(parts) > 1:
            break
    return _WORD.findall(" ".join(texts).lower())


def _reworded(name: str, edition: Edition, current: Edition) -> bool:
    """Whether the question has changed by more than its spelling."""
    then, now = _question(name, edition), _question(name, current)
    if then == now:
        return False
    return len(then) != len(now) or not all(map(_is_respelled, then, now))


def _is_respelled(old: str, new: str) -> bool:
    """Whether two words are the same but for one letter, or for the order of their letters.

    >>> _is_respelled("lenght", "length"), _is_respelled("encode", "decode")
    (True, False)
    """
    if old == new:
        return True
    if not (old + new).isalpha() or min(len(old), len(new)) < 3:
        return False
    lost, gained = Counter(old) - Counter(new), Counter(new) - Counter(old)
    similar = SequenceMatcher(None, old, new).ratio() > 0.6
    return similar and lost.total() + gained.total() <= 1


def add_reviews(lesson: Lesson, earlier: Earlier | None, exercises: list[ExerciseResult]) -> None:
    """Ask a person to look wherever the edition may be the reason for lost points."""
    if earlier is None:
        return
    places = {slot.name: place for place, slot in enumerate(lesson.slots)}
    for exercise in exercises:
        if (exercise.points or 0.0) >= exercise.max_points:
            continue
        place = places[exercise.grade_id]
        judged = lesson.answer_for(place) if lesson.slots[place].is_test else place
        answer = exercise.grade_id if judged is None else lesson.slots[judged].name
        if answer in earlier.added:
            why = "did not have this exercise"
        elif exercise.grade_id in earlier.added:
            why = "did not have this test"
        elif exercise.unanswered:
            continue
        elif answer in earlier.reworded:
            why = "put this question differently"
        elif "NameError" in exercise.message + exercise.error:
            why = "may have defined a name that the answer needs"
        else:
            continue
        exercise.review.append(f"The student's edition of the lesson, an earlier one, {why}.")
