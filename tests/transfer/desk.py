"""What a TA does between commands."""

import csv
import shutil
import warnings
import zipfile

from click.testing import CliRunner
from nbgrader.api import Gradebook

from autograder.cli import main

FIRST, PROOFS = "01_abl", "04_optimality"


def ta(*words, fails=False):
    """Run huffkit-ta, and return what it printed."""
    done = CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)
    assert bool(done.exit_code) == fails, done.output
    return done.output


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return path


def collect(course, files, lesson=FIRST, *options, fails=False):
    source = zipped(course.parent / "in.zip", files)
    return ta("collect", course, source, "--assignment", lesson, *options, fails=fails)


def fill_in(course, sheet, *options, key="Identifier", column="Grade"):
    """Export into a new download of a sheet. Return each row's grade, and what was printed."""
    theirs, out = course.parent / "theirs.csv", course.parent / "upload.csv"
    theirs.write_text(sheet, encoding="utf-8", newline="")
    said = ta("export", course, out, "--sheet", theirs, *options)
    found = rows(out, key)
    return {name.split()[-1]: row[column] for name, row in found.items() if name}, said


def submitted(course):
    root = course / "submitted"
    return {p.relative_to(root).as_posix(): p.read_text() for p in root.rglob("*") if p.is_file()}


def blank(course, lesson=FIRST):
    return (course / "release" / lesson / f"{lesson}.ipynb").read_text(encoding="utf-8")


def gradebook(course):
    return Gradebook(f"sqlite:///{course / 'gradebook.db'}", "huffkit")


def graded(course, student, share, lesson=FIRST, **details):
    """Leave a course as nbgrader does when a student earns this share of each automatic cell."""
    folder = course / "submitted" / student / lesson
    if not folder.exists():
        shutil.copytree(course / "release" / lesson, folder)
    shutil.copytree(folder, course / "autograded" / student / lesson)
    with gradebook(course) as book, warnings.catch_warnings(action="ignore"):
        book.update_or_create_student(student, **details)
        for grade in book.add_submission(lesson, student).notebooks[0].grades:
            if grade.name.endswith("_check"):
                grade.auto_score, grade.needs_manual_grade = share * grade.max_score, False
        book.db.commit()


def worth(course, lesson=FIRST):
    with gradebook(course) as book:
        return book.find_assignment(lesson).max_score


def rows(path, key="student_id"):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {row[key]: row for row in csv.DictReader(file)}
