"""What grading found for each submission, and where a course keeps it.

Every text and picture here came from a student's file or kernel: escape it before it is shown.
A result holds no seed and no hidden test.
"""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

FORMAT = 1
FOLDER = "results"  # beside autograded/; nbgrader neither reads it nor hands it out


@dataclass
class Figure:
    """A picture of a failure. `html` is untrusted, like anything else from a kernel."""

    alt: str
    html: str


@dataclass
class ExerciseResult:
    """One graded cell. `grade_id` is its name in the gradebook."""

    name: str
    grade_id: str
    points: float | None  # None if it is marked by hand; the gradebook has that mark
    max_points: float
    manual: bool = False
    code: str = ""  # the student's answer, as code or Markdown
    message: str = ""  # the whole account of the failure, or nothing for full points
    input: str = ""  # the smallest failing input, which the message also holds
    likely: str = ""  # the check's fixed sentence for the mistake, which the message also holds
    failed_groups: list[str] = field(default_factory=list)
    pictures: list[Figure] = field(default_factory=list)
    error: str = ""  # what the answer cell itself raised, or why it was stopped
    unanswered: bool = False  # the answer is still blank
    review: list[str] = field(default_factory=list)  # why a person must look at these points


@dataclass
class Result:
    """One submission. With a cause in `attention` it has no score and no exercises."""

    student: str
    assignment: str
    attention: str = ""  # why it could not be graded
    file: str = ""  # the name of the file that was graded
    repairs: list[str] = field(default_factory=list)  # for the student and the TA
    flags: list[str] = field(default_factory=list)  # for the TA alone
    exercises: list[ExerciseResult] = field(default_factory=list)
    confined: bool = False
    submitted: str = ""  # the digest of its files alone, as intake.files.folder_digest gives it
    fingerprint: str = ""  # of all that the grade depends on
    review: list[str] = field(default_factory=list)  # why a person must look at the submission
    student_id: str = ""  # in a personal lesson, the id that the student set, as tidy_id gives it

    @property
    def status(self) -> str:
        """Either "graded" or "needs attention"."""
        return "needs attention" if self.attention else "graded"

    @property
    def points(self) -> float:
        """The automatic points, before manual marks and late penalties."""
        return round(sum(e.points or 0.0 for e in self.exercises), 6)

    @property
    def max_points(self) -> float:
        """The most that `points` can be."""
        return sum(e.max_points for e in self.exercises if not e.manual)


def result_path(course: Path, student: str, assignment: str) -> Path:
    """The file of one submission's result."""
    return course / FOLDER / student / f"{assignment}.json"


def save_result(course: Path, result: Result) -> None:
    """Write the result whole or not at all."""
    path = result_path(course, result.student, result.assignment)
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".draft")
    draft.write_text(json.dumps({"format": FORMAT, **asdict(result)}, indent=1), encoding="utf-8")
    draft.replace(path)


def load_result(course: Path, student: str, assignment: str) -> Result | None:
    """One submission's result, or None if it has none."""
    path = result_path(course, student, assignment)
    if not path.is_file():
        return None
    try:
        fields = json.loads(path.read_bytes())
        if (version := fields.pop("format")) != FORMAT:
            raise ValueError(f"it has format {version}, and this huffkit reads format {FORMAT}")
        return Result(**{**fields, "exercises": [_exercise(e) for e in fields["exercises"]]})
    except (ValueError, TypeError, KeyError, AttributeError) as error:
        raise ValueError(f"{path} cannot be read ({error}); run `huffkit-ta grade`") from None


def result_keys(course: Path, assignment: str | None = None) -> list[tuple[str, str]]:
    """The (student, assignment) of each result, in order, for reading them one at a time."""
    keys = ((path.parent.name, path.stem) for path in (course / FOLDER).glob("*/*.json"))
    return sorted(key for key in keys if assignment in (None, key[1]))


def load_results(course: Path, assignment: str | None = None) -> list[Result]:
    """All results of the course or of one assignment, by student."""
    found = (load_result(course, *key) for key in result_keys(course, assignment))
    return [result for result in found if result]


def _exercise(fields: dict[str, Any]) -> ExerciseResult:
    return ExerciseResult(**{**fields, "pictures": [Figure(**p) for p in fields["pictures"]]})
