"""Grading a whole course: many kernels at once, and one writer."""

import os
import sqlite3
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import closing, contextmanager, nullcontext
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from nbgrader.api import Gradebook
from nbgrader.coursedir import CourseDirectory
from sqlalchemy.exc import DatabaseError
from traitlets.config import Config

from autograder.course.folder import load_config
from autograder.grading.assignment import Assignment
from autograder.grading.job import Graded
from autograder.results import FOLDER
from autograder.run.launch import Kernels
from autograder.run.limits import Limits

LOCK_WAIT = 60  # seconds to wait while Formgrader or another program is writing the gradebook


@dataclass
class Batch:
    """What a run did. Submissions are (student, assignment)."""

    graded: list[tuple[str, str]] = field(default_factory=list)
    unchanged: list[tuple[str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)  # why some submissions were not looked at
    confined: bool = False


def cores() -> int:
    """How many cores this process may use."""
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


def grade_course(
    course: Path,
    assignments: Sequence[str] = (),
    *,
    limits: Limits = Limits(),  # noqa: B008  # frozen
    jobs: int | None = None,
    force: bool = False,
    kernels: Kernels | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Batch:
    """Bring gradebook.db, autograded/ and results/ up to date with submitted/."""
    config = load_config(course)
    folders = CourseDirectory(config=config)
    submissions = _submissions(folders, assignments)
    with (
        _only_grader(Path(folders.root)),
        nullcontext(kernels) if kernels else Kernels() as source,
        _open(folders) as gradebook,
    ):
        source.keep_private(_private(config, folders))
        batch, queue, ready = Batch(confined=source.confined), [], []
        for name, students in submissions.items():
            try:
                assignment = Assignment(config, gradebook, name, limits, source)
            except ValueError as error:
                batch.skipped.append(f"{name} was not graded: {error}.")
                continue
            admitted = [student for student in students if assignment.admits(student)]
            if strangers := ", ".join(sorted(set(students) - set(admitted))):
                batch.skipped.append(f"Not in the gradebook, so not graded in {name}: {strangers}.")
            pending = assignment.pending(admitted, force)
            batch.notes += assignment.notes
            batch.unchanged += [(student, name) for student in admitted if student not in pending]
            queue += [(assignment, student) for student in pending]
            ready.append(assignment)
        progress(0, len(queue))
        # One kernel more than there are cores, since each spends time waiting for its next cell.
        with closing(_run(queue, jobs or cores() + 1, source)) as finished:
            for assignment, graded in finished:
                assignment.store(graded)
                batch.graded.append((graded.result.student, graded.result.assignment))
                progress(len(batch.graded), len(queue))
        for assignment in ready:
            assignment.scores.penalise_late()
        for assignment in ready:
            assignment.flag_twins()
    return batch


def _run(
    queue: list[tuple[Assignment, str]], jobs: int, kernels: Kernels
) -> Generator[tuple[Assignment, Graded], None, None]:
    """Results as they come. Few are under way at once, so memory does not grow with the class."""
    waiting = iter(queue)
    running: dict[Future[Graded], Assignment] = {}
    with ThreadPoolExecutor(jobs) as pool:
        try:
            while True:
                for assignment, student in islice(waiting, 2 * jobs - len(running)):
                    running[pool.submit(assignment.grade, student)] = assignment
                if not running:
                    return
                # With a timeout, since Windows delivers no Ctrl-C during an endless wait.
                for done in wait(running, timeout=1, return_when=FIRST_COMPLETED).done:
                    yield running.pop(done), done.result()
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            kernels.close()  # or the pool would wait for every cell that is running
            raise


def _submissions(folders: CourseDirectory, wanted: Sequence[str]) -> dict[str, list[str]]:
    """The students who handed in each assignment."""
    if folders.directory_structure != CourseDirectory().directory_structure:
        raise ValueError("this course has a directory_structure of its own; use nbgrader autograde")
    source = Path(folders.root, folders.source_directory)
    known = sorted(path.name for path in source.glob("[!.]*") if path.is_dir())
    if unknown := [name for name in wanted if name not in known]:
        raise ValueError(f"there is no assignment {unknown[0]!r}; there are {', '.join(known)}")
    excluded = folders.student_id_exclude.split(",")
    found: dict[str, list[str]] = {}
    for folder in sorted(Path(folders.root, folders.submitted_directory).glob("[!.]*/[!.]*")):
        if folder.is_dir() and folder.parent.name not in excluded:
            found.setdefault(folder.name, []).append(folder.parent.name)
    return {name: found[name] for name in sorted(found) if not wanted or name in wanted}


def _private(config: Config, folders: CourseDirectory) -> list[Path]:
    """The course, and any part of it that is kept elsewhere."""
    steps = ("source", "release", "submitted", "autograded", "feedback", "solution")
    places = [getattr(folders, f"{step}_directory") for step in steps]
    places += [folders.db_url.removeprefix("sqlite:///"), config.Exchange.get("root", "."), "."]
    return [Path(folders.root, place) for place in places]


@contextmanager
def course_gradebook(folders: CourseDirectory) -> Iterator[Gradebook]:
    """The gradebook, to change while no grader does."""
    with _only_grader(Path(folders.root)), _open(folders) as gradebook:
        yield gradebook


@contextmanager
def _open(folders: CourseDirectory) -> Iterator[Gradebook]:
    url = folders.db_url
    if url.startswith("sqlite:") and "?" not in url:
        url += f"?timeout={LOCK_WAIT}"
    try:
        with Gradebook(url, folders.course_id) as gradebook:
            yield gradebook
    except DatabaseError as error:
        raise OSError(f"the gradebook cannot be used: {error.orig}") from error


@contextmanager
def _only_grader(course: Path) -> Iterator[None]:
    """A lock that works on every system, and that ends with its process."""
    (course / FOLDER).mkdir(exist_ok=True)
    with closing(sqlite3.connect(course / FOLDER / ".lock", timeout=0)) as lock:
        try:
            lock.execute("PRAGMA journal_mode = OFF")
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError:
            raise OSError(f"another `huffkit-ta grade` is at work on {course}") from None
        yield
