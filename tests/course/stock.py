"""Driving stock nbgrader, as a TA would."""

import os
import subprocess
import sys

import nbformat
from nbgrader.api import Gradebook

from autograder.build.source import CHECK_SUFFIX
from tools.solutions import cells_with


def nbgrader(folder, *words, **env):
    """Run the real command in a folder; return all that it printed."""
    done = subprocess.run(
        [sys.executable, "-m", "nbgrader", *map(str, words)],
        cwd=folder,
        env=os.environ | env,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


def models(lesson):
    return cells_with(lesson, "answer") | cells_with(lesson, "written")


def filled_in(course, lesson, answers):
    """The released notebook, with new source in the cells that `answers` names."""
    notebook = nbformat.read(course / "release" / lesson / f"{lesson}.ipynb", 4)
    for cell in notebook.cells:
        cell.source = answers.get(cell.id, cell.source)
    return notebook


def hand_in(course, student, lesson, notebook):
    folder = course / "submitted" / student / lesson
    folder.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, folder / f"{lesson}.ipynb")
    return folder


def scores(course, student, lesson):
    """Each automatically graded exercise's (score, points), from the gradebook."""
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as gradebook:
        return {
            grade.name.removesuffix(CHECK_SUFFIX): (grade.auto_score, grade.max_score)
            for grade in gradebook.find_submission_notebook(lesson, lesson, student).grades
            if grade.name.endswith(CHECK_SUFFIX)
        }
