"""Where a student stands on an assignment. Only a finished grade has a score."""

import json
from dataclasses import dataclass
from pathlib import Path

from nbgrader.utils import parse_utc

from autograder.gradebook.digests import folder_contents, lesson_digest
from autograder.gradebook.marks import Book, Marks
from autograder.gradebook.unrecorded import MAY_BE_OLD, graded_copies, rewritten
from autograder.intake.files import folder_digest
from autograder.intake.lesson import CHECK_SUFFIX
from autograder.results import Result, load_result, result_path

GRADED = "graded"
AWAITING = "awaiting manual marks"
ATTENTION = "needs attention"
UNGRADED = "not graded yet"
MISSING = "missing"

NOT_COLLECTED = "NOT_COLLECTED.txt"  # `collect` leaves this in place of work that it refused
CHANGED = "the submission changed after it was graded; grade it again"
NEW_TESTS = "the lesson's tests or points changed after it was graded; grade it again"
UNFINISHED = "grading stopped before it was finished; grade it again"
REMEDY = "`huffkit-ta grade` can usually mend that"


@dataclass(frozen=True)
class Standing:
    """`score` is None unless the status is GRADED; `so_far` also counts unfinished marking."""

    status: str
    note: str = ""
    so_far: float | None = None
    reasons: tuple[str, ...] = ()  # why a person must look before it is final; for staff only

    @property
    def score(self) -> float | None:
        return self.so_far if self.status == GRADED else None


def latest_result(book: Book, student: str, lesson: str) -> Result | None:
    """What `huffkit-ta grade` found, unless stock nbgrader has graded newer work since."""
    result = load_result(book.course, student, lesson)
    graded = book.folder("autograded", student, lesson) / f"{lesson}.ipynb"
    if result and graded.is_file():
        later = graded.stat().st_mtime > result_path(book.course, student, lesson).stat().st_mtime
        if later and _resubmitted(book, result):
            return None
    return result


def _resubmitted(book: Book, result: Result) -> bool:
    folder = book.folder("submitted", result.student, result.assignment)
    known = bool(result.submitted) and folder.is_dir()
    return known and result.submitted != folder_digest(folder, book.layout.ignore)


def standing(book: Book, student: str, lesson: str, result: Result | None) -> Standing:
    """Judge by the gradebook and the files. Without a result, stock nbgrader did any grading."""
    marks = book.marks.get((student, lesson))
    folder = book.folder("submitted", student, lesson)
    graded = book.folder("autograded", student, lesson)
    if not folder.is_dir() and (marks is None or (marks.record and not graded.is_dir())):
        return Standing(MISSING)
    all_by_hand = marks and marks.all_by_hand
    if (refused := folder / NOT_COLLECTED).is_file():
        cause = " ".join(refused.read_text(encoding="utf-8", errors="replace")[:400].split())
        return Standing(ATTENTION, f"{cause} (Once that is settled, delete {NOT_COLLECTED}.)")
    if result and _resubmitted(book, result):
        return Standing(UNGRADED, CHANGED)
    if result and result.attention and not all_by_hand:
        return Standing(ATTENTION, result.attention)
    if marks is None:
        return Standing(UNGRADED)
    trouble = _trouble(book, student, lesson, marks, result)
    if trouble and not (all_by_hand and trouble.status == ATTENTION):
        return trouble
    if why := _outdated(book, student, lesson, marks):
        return Standing(UNGRADED, why)
    return _marking(marks, _reasons(book, student, lesson, marks))


def _outdated(book: Book, student: str, lesson: str, marks: Marks) -> str:
    """Why the gradebook's own record says that its rows are out of date."""
    if (record := marks.record) is None:
        return ""
    folder = book.folder("submitted", student, lesson)
    if record.before is not None:
        return UNFINISHED
    if folder.is_dir() and record.work not in (
        "",
        folder_contents(folder, book.layout.ignore).work,
    ):
        return CHANGED
    if lesson not in book.tests:
        book.tests[lesson] = lesson_digest(book.folder("source", ".", lesson) / f"{lesson}.ipynb")
    if record.lesson and book.tests[lesson] not in ("", record.lesson):
        return NEW_TESTS
    worth = {name: answer.out_of for name, answer in record.answers.items()}
    if any(worth.get(name, m.max_points) != m.max_points for name, m in marks.cells.items()):
        return NEW_TESTS
    return ""


def _reasons(book: Book, student: str, lesson: str, marks: Marks) -> tuple[str, ...]:
    """Each reason for a person to look, after the name of the exercise where it is settled."""
    held = marks.held
    if marks.record is None:
        marked = [name for name, m in marks.cells.items() if m.manual is not None or m.extra]
        doubtful = rewritten(graded_copies(book.layout, student, lesson)) if marked else set()
        how = f"{MAY_BE_OLD} Run `huffkit-ta grade`, and then confirm it."
        held = {name: [how] for name in marked if name in doubtful}
    return tuple(
        f"{name.removesuffix(CHECK_SUFFIX)}: {reason}"
        for name in sorted(held)
        for reason in held[name]
    )


def _marking(marks: Marks, reasons: tuple[str, ...]) -> Standing:
    """The standing of work whose automatic scores are up to date."""
    if reasons:
        return Standing(AWAITING, " ".join(reasons), marks.score, reasons)
    if waiting := [name for name, mark in marks.cells.items() if mark.points is None]:
        return Standing(AWAITING, f"mark {', '.join(sorted(waiting))} in Formgrader", marks.score)
    if again := [name for name, mark in marks.cells.items() if mark.unresolved]:
        note = f"graded again since {', '.join(sorted(again))} was marked; Resolve it in Formgrader"
        return Standing(AWAITING, note, marks.score)
    return Standing(GRADED, so_far=marks.score)


def _trouble(
    book: Book, student: str, lesson: str, marks: Marks, result: Result | None
) -> Standing | None:
    """Why the gradebook's numbers are not those of the work that is now in submitted/."""
    submitted, graded = (book.folder(step, student, lesson) for step in ("submitted", "autograded"))
    if (handed_in := timestamp(submitted)) and handed_in != str(marks.timestamp):
        return Standing(UNGRADED, CHANGED)
    unscored = [name for name, m in marks.cells.items() if m.points is None and not m.by_hand]
    for name in (f"{notebook}.ipynb" for notebook in book.notebooks[lesson]):
        by_stock = result is None and submitted.is_dir()
        if by_stock and not (submitted / name).is_file():
            return Standing(ATTENTION, f"nbgrader found no file called {name}; {REMEDY}")
        if not (graded / name).is_file():
            if unscored:
                return Standing(ATTENTION, f"nbgrader did not finish this notebook; {REMEDY}")
            return Standing(UNGRADED, CHANGED)
        if by_stock and (trouble := _stock_trouble(submitted / name, graded / name)):
            return trouble
    if unscored:
        return Standing(ATTENTION, f"nbgrader gave no score to {min(unscored)}; {REMEDY}")
    return None


def _stock_trouble(submitted: Path, graded: Path) -> Standing | None:
    """The cases in which stock nbgrader records a low or an old score without a word."""
    now, then = _answers(submitted), _answers(graded)
    if not now and not then:
        return Standing(ATTENTION, f"the notebook has lost nbgrader's cell metadata; {REMEDY}")
    if any(now.get(name, set()).isdisjoint(then[name]) for name in then):
        return Standing(UNGRADED, CHANGED)
    others = (_answers(path) for path in submitted.parent.glob("*.ipynb") if path != submitted)
    if any(other.keys() & now.keys() and other != now for other in others):
        return Standing(
            ATTENTION, f"nbgrader ignored a second, different copy of the notebook; {REMEDY}"
        )
    return None


def _answers(path: Path) -> dict[str, set[str]]:
    """The text of each answer cell and of its copies; nothing if the file cannot be read."""
    found: dict[str, set[str]] = {}
    try:
        for cell in json.loads(path.read_bytes())["cells"]:
            about = cell.get("metadata", {}).get("nbgrader", {})
            if about.get("solution"):
                found.setdefault(about["grade_id"], set()).add("".join(cell["source"]))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return {}
    return found


def timestamp(folder: Path) -> str:
    """The time in a submission's timestamp.txt, in UTC and fit for sorting, or nothing."""
    try:
        return str(parse_utc((folder / "timestamp.txt").read_text(encoding="utf-8").strip()))
    except (OSError, ValueError, OverflowError):
        return ""
