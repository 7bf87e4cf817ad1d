"""One assignment of a course: what needs grading, and where its results go."""

import hashlib
import json
import shutil
from contextlib import suppress
from dataclasses import asdict, replace
from datetime import datetime
from functools import cache, partial
from pathlib import Path

from nbgrader.api import Gradebook, MissingEntry
from nbgrader.converters import Autograde
from nbgrader.coursedir import CourseDirectory
from nbgrader.utils import parse_utc
from traitlets.config import Config

import huffkit
from autograder.copies.twins import flag_twins
from autograder.gradebook.digests import Contents, contents, folder_contents, graded_cells
from autograder.gradebook.standing import NOT_COLLECTED
from autograder.grading.cells import update_cells
from autograder.grading.gradebook import Scores
from autograder.grading.job import Graded, grade_submission, ungraded
from autograder.grading.notes import with_notes
from autograder.grading.source import QUIET, load_lesson
from autograder.intake.files import RECEIPTS, TIMESTAMP, NeedsAttention, digest, read_folder
from autograder.results import Result, load_result, save_result
from autograder.run.launch import Kernels, NoKernel
from autograder.run.limits import Limits

UNFINISHED = "Grading stopped before it came to this submission. Run `huffkit-ta grade` again."


@cache
def _grader_digest() -> str:
    """Changes with the checks or the grader, so that a corrected check regrades everyone."""
    staff = Path(__file__).parents[1]
    running = hashlib.sha256()
    for root in (Path(huffkit.__file__).parent, staff / "intake", staff / "run", staff / "grading"):
        for path in sorted(path for kind in ("py", "bin") for path in root.rglob(f"*.{kind}")):
            running.update(path.read_bytes())
    return running.hexdigest()


class Assignment:
    """Only `grade` may be called from other threads."""

    def __init__(
        self, config: Config, gradebook: Gradebook, name: str, limits: Limits, kernels: Kernels
    ) -> None:
        self._folders = folders = CourseDirectory(config=config)
        self._course, self._limits, self._kernels = Path(folders.root), limits, kernels
        self.lesson, master = load_lesson(config, folders, name)
        self.notes = update_cells(gradebook, config, name, master)
        self.scores, self._gradebook = Scores(gradebook, config, name), gradebook
        options = Autograde(folders, config=config, log=QUIET)
        self._roster_only = not options.create_student
        self._theirs = options.exclude_overwriting.get(name, [])
        self._graded_work: dict[str, Contents] = {}  # by student, from `grade` until `store`
        slots = [asdict(slot) for slot in self.lesson.slots]
        editions = [[cell.source for cell in edition] for edition in self.lesson.editions]
        about = [
            slots,
            editions,
            digest(self.lesson.files),
            asdict(limits),
            kernels.confined,
            self._theirs,
        ]
        self._setting = hashlib.sha256(json.dumps([about, _grader_digest()]).encode()).hexdigest()

    def _folder(self, step: str, student: str) -> Path:
        return Path(self._folders.format_path(step, student, self.lesson.name))

    def _read(self, student: str) -> tuple[dict[str, bytes], str]:
        """A submission's files, or else the reason why they can't be had."""
        folder = self._folder(self._folders.submitted_directory, student)
        try:
            files = read_folder(folder, self._folders.ignore)
        except NeedsAttention as cause:
            return {}, str(cause)
        except OSError as error:
            return {}, f"{Path(error.filename or folder).name} cannot be read: {error.strerror}."
        if NOT_COLLECTED in files:
            why = " ".join(files[NOT_COLLECTED][:400].decode(errors="replace").split())
            return files, f"{why} (Once that is settled, delete {NOT_COLLECTED}.)"
        return files, ""

    def _fingerprint(self, files: dict[str, bytes], refusal: str) -> str:
        about = json.dumps([self._setting, digest(files), refusal])
        return hashlib.sha256(about.encode()).hexdigest()

    def _earlier(self, student: str) -> Result | None:
        with suppress(ValueError):  # a damaged result is worked out again
            return load_result(self._course, student, self.lesson.name)
        return None

    def _notebook(self, student: str) -> Path:
        folder = self._folder(self._folders.autograded_directory, student)
        return folder / f"{self.lesson.name}.ipynb"

    def admits(self, student: str) -> bool:
        """False for a stranger, if the course grades only those who are in its gradebook."""
        try:
            return not self._roster_only or bool(self._gradebook.find_student(student))
        except MissingEntry:
            return False

    def _contents(self, student: str, files: dict[str, bytes]) -> Contents:
        if files:
            return contents(files)
        folder = self._folder(self._folders.submitted_directory, student)
        return folder_contents(folder, self._folders.ignore)

    def _is_up_to_date(self, student: str) -> bool:
        earlier = self._earlier(student)
        if earlier is None or not self._notebook(student).is_file():
            return False
        files, refusal = self._read(student)
        return (
            earlier.fingerprint == self._fingerprint(files, refusal)
            and self.scores.agree_with(earlier)
            and self.scores.are_for(student, self._contents(student, files))
        )

    def pending(self, students: list[str], force: bool) -> list[str]:
        """Those whose grade is missing or out of date. Their old scores are withdrawn at once."""
        waiting = [student for student in students if force or not self._is_up_to_date(student)]
        self.scores.withdraw(waiting)
        for earlier in filter(None, map(self._earlier, waiting)):
            flags = earlier.flags  # they stay, to show who raised Formgrader's flag
            if not flags and earlier.attention not in ("", UNFINISHED):
                flags = [earlier.attention]
            unfinished = Result(earlier.student, self.lesson.name, UNFINISHED, flags=flags)
            save_result(self._course, unfinished)
        return waiting

    def grade(self, student: str) -> Graded:
        """Read and grade a submission. Whatever goes wrong costs nobody else anything."""
        files, refusal = self._read(student)
        fingerprint, lesson = self._fingerprint(files, refusal), self.lesson
        self._graded_work[student] = self._contents(student, files)
        if any(name in files for name in self._theirs):
            ours = {
                n: d for n, d in lesson.files.items() if n not in self._theirs or n not in files
            }
            lesson = replace(lesson, files=ours)
        try:
            if refusal:
                graded = ungraded(lesson, student, refusal)
            else:
                graded = grade_submission(lesson, student, files, self._limits, self._kernels)
            graded.result.fingerprint = fingerprint
        except NoKernel as cause:  # with no fingerprint, the next run tries again
            hint = ", and try --unconfined if that fails too" if self._kernels.confined else ""
            graded = ungraded(lesson, student, f"No kernel ran it: {cause}. Grade again{hint}.")
        except Exception as error:
            cause_text = f"The grader failed on it ({type(error).__name__}: {str(error)[:200]})."
            graded = ungraded(lesson, student, cause_text)
        graded.result.submitted = digest(files)
        graded.files |= lesson.files | {name: files[name] for name in RECEIPTS if name in files}
        return graded

    def store(self, graded: Graded) -> None:
        """Write the gradebook, autograded/ and last the result, which marks the work as done."""
        result, path = graded.result, self._notebook(graded.result.student)
        timestamp = _timestamp(graded)
        earlier = self._earlier(result.student)
        troubled = bool(result.attention or result.flags)
        work = self._graded_work.pop(result.student, None)
        # First, so that Formgrader never shows the old answer beside the new one's marks.
        path.parent.mkdir(parents=True, exist_ok=True)
        for old in path.parent.iterdir():
            if old.is_dir() and not old.is_symlink():
                shutil.rmtree(old)
            else:
                old.unlink()
        self.scores.record(
            result,
            timestamp,
            blank=[] if result.attention else self._blank(graded.notebook),
            flagged=troubled if troubled or (earlier and earlier.flags) else None,
            notebook=graded.notebook,
            work=work or self._contents(result.student, {}),
        )
        for name, data in graded.files.items():
            (path.parent / name).parent.mkdir(parents=True, exist_ok=True)
            (path.parent / name).write_bytes(data)
        draft = path.with_name(".draft")
        draft.write_bytes(with_notes(graded.notebook, self.scores.held(result.student)))
        draft.replace(path)
        save_result(self._course, result)

    def flag_twins(self) -> None:
        """Flag those who handed in the same file or used the same id, once all are graded."""
        folder_of = partial(self._folder, self._folders.submitted_directory)
        for student, flagged in flag_twins(self._course, self.lesson.name, folder_of).items():
            self.scores.set_flag(student, flagged)

    def _blank(self, notebook: bytes) -> list[str]:
        """The answer cells that stand in a graded notebook as they were handed out."""
        cells = graded_cells(notebook)
        answers = (slot for slot in self.lesson.slots if slot.is_answer)
        return [slot.name for slot in answers if cells[slot.name]["source"] == slot.cell.source]


def _timestamp(graded: Graded) -> datetime | None:
    """When it was handed in. The file is left in the one form that nbgrader can read."""
    data = graded.files.pop(TIMESTAMP, b"")
    text = data.decode(json.detect_encoding(data), "replace").strip()
    try:
        when: datetime | None = parse_utc(text) if text else None
    except (ValueError, OverflowError):
        graded.result.flags.append(f"{TIMESTAMP} holds no time, so no late penalty can apply.")
        return None
    if when:
        graded.files[TIMESTAMP] = text.encode()
    return when
