"""A course of one tiny lesson, and all that happens to it in a term."""

import json
import logging
import shutil
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from nbgrader.apps import NbGraderAPI
from nbgrader.coursedir import CourseDirectory

from autograder.build.source import METADATA, grading_metadata
from autograder.course.folder import load_config
from autograder.gradebook.marks import read_book
from autograder.grading.batch import grade_course
from autograder.report.publish import write_reports
from autograder.transfer.collect import collect
from autograder.transfer.export import grades_of
from tests.transfer.desk import gradebook

LESSON = "tiny"
FILE = f"{LESSON}.ipynb"
RIGHT, WRONG = "def double(x):\n    return 2 * x", "def double(x):\n    return x"
SQUARE = "def square(x):\n    return x * x"
RUBRIC = "One point for the base case $n = 0$."


def lesson(points=3, square=False, proof=True, question="Write `double(x)`, which gives 2x."):
    """The notebook for source/: `double` for some points, `square` for 2 and a proof for 4."""

    def cell(make, role, name, source, points=None):
        return make(source, id=name, metadata={"nbgrader": grading_metadata(role, name, points)})

    def exercise(name, statement, test, points):
        stub = f"def {name}(x):\n    ### BEGIN SOLUTION\n    return x\n    ### END SOLUTION"
        return [
            new_markdown_cell(f"### {name}\n\n{statement}", id=f"about-{name}"),
            cell(new_code_cell, "answer", name, stub),
            cell(new_code_cell, "check", f"{name}_check", f"assert {test}", points),
        ]

    cells = exercise("double", question, "double(3) == 6", points)
    if square:
        cells += exercise("square", "Write `square(x)`.", "square(3) == 9", 2)
    if proof:
        model = f"### BEGIN SOLUTION\n{RUBRIC}\n### END SOLUTION"
        cells.append(new_markdown_cell("### proof\n\nProve that $2n$ is even.", id="about-proof"))
        cells.append(cell(new_markdown_cell, "written", "proof", model, 4))
    cells.append(new_markdown_cell("That is the end of the lesson.", id="end"))
    return new_notebook(cells=cells, metadata=METADATA)


@dataclass
class School:
    course: Path
    kernels: object = None

    def nbgrader(self):
        """What Formgrader's buttons call."""
        config = load_config(self.course)
        api = NbGraderAPI(CourseDirectory(config=config), config=config)
        api.log_level = logging.WARNING
        return api

    def edit(self, notebook):
        (self.course / "source" / LESSON).mkdir(parents=True, exist_ok=True)
        nbformat.write(notebook, self.course / "source" / LESSON / FILE)

    def release(self, **edition):
        self.edit(lesson(**edition))
        done = self.nbgrader().generate_assignment(LESSON)
        assert done["success"], done
        return done.get("log", "")

    def released(self):
        return (self.course / "release" / LESSON / FILE).read_bytes()

    def work(self, edition=None, **answers):
        """The files of a submission, on the current release unless another is given."""
        notebook = json.loads(edition or self.released())
        for cell in notebook["cells"]:
            cell["source"] = answers.get(cell["id"], cell["source"])
        return {FILE: json.dumps(notebook).encode()}

    def copy_in(self, student, files, root=None):
        folder = root / student if root else self.course / "submitted" / student / LESSON
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        for name, data in files.items():
            (folder / name).write_bytes(data)

    def collect(self, student, files):
        download = self.course.parent / "download"
        shutil.rmtree(download, ignore_errors=True)
        self.copy_in(student, files, download)
        return collect(self.course, download, LESSON)

    def grade(self, **options):
        return grade_course(self.course, kernels=self.kernels, **options)

    def mark(self, student, name, score=None, extra=None, comment=None):
        """What Formgrader does when a score is saved. With no score, that is Resolve."""
        with gradebook(self.course) as book:
            grade = book.find_grade(name, LESSON, LESSON, student)
            if score is not None or extra is not None:
                grade.manual_score, grade.extra_credit = score, extra
            grade.needs_manual_grade = grade.manual_score is None and grade.auto_score is None
            if comment:
                answer = name.removesuffix("_check")
                book.find_comment(answer, LESSON, LESSON, student).manual_comment = comment
            book.db.commit()

    def marks(self, student):
        return read_book(self.course).marks[student, LESSON]

    def standings(self):
        """What an export would say of each student."""
        grades = grades_of(read_book(self.course), LESSON)
        return {student: grade.standing for student, grade in grades.items()}

    def score(self, student):
        return self.standings()[student].score

    def page(self, student):
        write_reports(self.course)
        return (self.course / "feedback" / student / LESSON / f"{LESSON}.html").read_text("utf-8")

    def autograded(self, student):
        return (self.course / "autograded" / student / LESSON / FILE).read_text("utf-8")
