"""What `run_autograder` does: grade the submission, and write results.json.

Gradescope starts it as root. Root reads the task and writes the results, and everything between
runs as `nobody`. So a student's code is kept from both even where there is no Landlock.
"""

import json
import os
import pickle
import subprocess
import sys
import tempfile
import traceback
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from autograder.gradebook.changes import printable
from autograder.grading.job import grade_submission
from autograder.intake.files import NeedsAttention, read_folder
from autograder.results import Result
from autograder.run import confine
from autograder.run.launch import Kernels, NoKernel
from autograder.transfer.gradescope.scores import NEEDS_A_LOOK, grader_failed, gradescope_results
from autograder.transfer.gradescope.task import FILE, Task
from huffkit.checks.edition import tidy_id

NOBODY = 65534
STUDENT = "student"
UNPROTECTED = (
    "The student's code ran unconfined and under the grader's own account, so it could have read "
    "the hidden tests and written results.json."
)


def main(root: Path) -> None:
    """Write a results.json whatever happens. What is printed reaches only staff."""
    (root / "results").mkdir(exist_ok=True)
    try:
        results = _results(root)
    except Exception as error:
        traceback.print_exc()
        results = grader_failed(f"{type(error).__name__}: {error}")
    for reason in results["extra_data"].get(NEEDS_A_LOOK, []):
        print(f"{NEEDS_A_LOOK}: {printable(reason)}")
    text = json.dumps(results, indent=1, ensure_ascii=False)
    (root / "results" / "results.json").write_bytes(text.encode(errors="replace"))


def _results(root: Path) -> dict[str, Any]:
    task: Task = pickle.loads((root / "source" / FILE).read_bytes())
    try:
        files = read_folder(root / "submission", task.ignore)
    except NeedsAttention as cause:
        return gradescope_results(Result(STUDENT, task.lesson.name, str(cause)), task.visibility)
    for private in ("source", "results"):
        (root / private).chmod(0o700)
    as_nobody = _nobody_can_grade()
    print(f"Run as nobody: {as_nobody}. Landlock is available: {confine.available()}.", flush=True)
    job = partial(_grade, task, files, _uploaders(root))
    return _as_nobody(job) if as_nobody else job()


def _uploaders(root: Path) -> set[str]:
    """The student numbers, addresses and logins of those whose submission this is."""
    path = root / "submission_metadata.json"
    users = json.loads(path.read_bytes()).get("users", []) if path.is_file() else []
    ids = [str(user[key]) for user in users for key in ("sid", "email") if user.get(key)]
    return {tidy_id(text) for whole in ids for text in (whole, whole.partition("@")[0])}


def _nobody_can_grade() -> bool:
    """Whether this is root, and Python and its packages are open to other accounts."""
    if os.geteuid() != 0:
        return False
    test = "from importlib.util import find_spec as f; assert f('ipykernel') and f('huffkit')"
    try:
        command = [sys.executable, "-P", "-c", test]
        tried = subprocess.run(command, user=NOBODY, group=NOBODY, extra_groups=[], cwd="/")
    except OSError:
        return False
    return tried.returncode == 0


def _as_nobody(job: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """Linux lets no other process of that account look into one that has given up root."""
    with tempfile.TemporaryDirectory() as home, tempfile.TemporaryFile("w+") as answer:
        os.chown(home, NOBODY, NOBODY)
        if (child := os.fork()) == 0:
            try:
                _become_nobody(home)
                json.dump(job(), answer)
                answer.flush()
                os._exit(0)
            finally:
                traceback.print_exc()
                os._exit(1)
        if status := os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]):
            raise OSError(f"grading ended with status {status}; see the autograder's output")
        answer.seek(0)
        results: dict[str, Any] = json.load(answer)
    return results


def _become_nobody(home: str) -> None:
    os.setgroups([])
    os.setgid(NOBODY)
    os.setuid(NOBODY)
    os.chdir(home)
    os.environ.update(HOME=home, XDG_CACHE_HOME=home)
    tempfile.tempdir = home


def _grade(task: Task, files: dict[str, bytes], uploaders: set[str]) -> dict[str, Any]:
    brought = {name for name in task.students_own if name in files}
    ours = {name: data for name, data in task.lesson.files.items() if name not in brought}
    lesson = replace(task.lesson, files=ours)
    try:
        with Kernels() as kernels:
            result = grade_submission(lesson, STUDENT, files, kernels=kernels).result
    except NoKernel:  # a container may offer Landlock, and refuse what confinement needs besides
        if not kernels.confined or os.geteuid() != NOBODY:
            raise
        with Kernels(confined=False) as kernels:
            result = grade_submission(lesson, STUDENT, files, kernels=kernels).result
    if not kernels.confined and os.geteuid() != NOBODY:
        result.flags.append(UNPROTECTED)
    if result.student_id and uploaders and result.student_id not in uploaders:
        result.flags.append(f"It answers the questions of {result.student_id!r}, another id.")
    return gradescope_results(result, task.visibility)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
