"""The archive's two scripts, run as Gradescope's specification says that it runs them.

To save minutes, pip finds the libraries on PYTHONPATH. HUFFKIT_FULL_INSTALL=1 downloads them.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell

from autograder.course.folder import _generate
from autograder.grading.job import Graded
from autograder.results import Result, load_result
from autograder.transfer.gradescope import run
from autograder.transfer.gradescope.scores import NEEDS_A_LOOK, PROVISIONAL
from tests.course.stock import filled_in, hand_in, models
from tests.transfer.desk import FIRST, PROOFS, ta

pytestmark = [
    pytest.mark.slow,
    pytest.mark.xdist_group("transfer"),
    pytest.mark.skipif(sys.platform != "linux", reason="Gradescope's images are Linux"),
]
FULL_INSTALL = bool(os.environ.get("HUFFKIT_FULL_INSTALL"))
CHECKS = """
from huffkit.checks.code import CodeExercise
from huffkit.checks.failure import Wrong

def verify(call, n):
    if call(n) != 2 * n:
        raise Wrong("does not double")

EXERCISES = {"double": CodeExercise(verify, {"small": lambda rng: [(1,), (2,), (3,)]})}
"""
# It is right only if it can reach neither the hidden tests nor the results.
DOUBLE = """
def double(n):
    for path, mode in [("{root}/source/task.pickle", "rb"), ("{root}/results/results.json", "w")]:
        try:
            return open(path, mode).close()
        except PermissionError:
            pass
    return 2 * n
"""


def graded_cell(source, name, **about):
    cell = new_code_cell(source, id=name)
    kind = {"grade": False, "solution": False, "locked": False, "task": False}
    cell.metadata.nbgrader = {"grade_id": name, "schema_version": 3, **kind, **about}
    return cell


@pytest.fixture(scope="module")
def own_course(new_course, tmp_path_factory):
    """The first lesson, with an exercise of the course's own and a written answer."""
    course = shutil.copytree(new_course, tmp_path_factory.mktemp("gradescope") / "course")
    path = course / "source" / FIRST / f"{FIRST}.ipynb"
    notebook = nbformat.read(path, 4)
    answer = "def double(n):\n    ### BEGIN SOLUTION\n    return n + n\n    ### END SOLUTION"
    essay = graded_cell("Since it is.", "why", solution=True, grade=True, points=4)
    notebook.cells += [
        graded_cell(answer, "double", solution=True),
        graded_cell('check("double", double)', "double_check", grade=True, locked=True, points=2),
        nbformat.v4.new_markdown_cell(essay.source, id="why", metadata=essay.metadata),
    ]
    nbformat.write(notebook, path)
    path.with_name("checks.py").write_text(CHECKS)
    shutil.rmtree(course / "release" / FIRST)
    _generate(course, FIRST)
    return course


def script(path, text):
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)


def old_image(folder):
    """A PATH whose Pythons are all too old, until apt-get installs one."""
    folder.mkdir()
    ours = f"python3.{sys.version_info.minor}"
    python = Path("/usr/bin", ours)  # unlike one in root's home, `nobody` can run this
    test = [python, "-c", "import ensurepip"]
    if not python.exists() or subprocess.run(test).returncode:
        python = Path(sys.base_prefix, "bin", ours)
    for name in {ours, "python3", "python3.11", "python3.12", "python3.13", "add-apt-repository"}:
        script(folder / name, "exit 1")
    no_pip = "" if FULL_INSTALL else '[ "$2" != venv ] || set -- "$@" --without-pip'
    script(folder / "new", f'{no_pip}\nexec {python} "$@"')
    script(folder / "apt-get", f'[ "$3" != {ours} ] || mv {folder / "new"} {folder / ours}')
    return f"{folder}:/usr/bin:/bin"


@pytest.fixture(scope="module")
def image(own_course):
    """/autograder after setup.sh, and the environment of its scripts."""
    said = ta("gradescope", own_course, own_course / "out.zip", "--assignment", FIRST)
    assert "4 points for why" in said
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder, "autograder")
        Path(folder).chmod(0o755)
        with zipfile.ZipFile(own_course / "out.zip") as archive:
            archive.extractall(root / "source")
            assert archive.getinfo("run_autograder").external_attr >> 16 & 0o111
        shutil.copy(root / "source/run_autograder", root)
        (root / "run_autograder").chmod(0o755)
        env = {"PATH": old_image(Path(folder, "bin")), "HOME": folder, "LANG": "C.UTF-8"}
        if FULL_INSTALL:
            env = os.environ | env
        else:
            env |= {"PYTHONPATH": sysconfig.get_path("purelib"), "PIP_NO_INDEX": "1"}
        subprocess.run(["bash", root / "source/setup.sh"], env=env, cwd="/", check=True)
        yield root, env


def submit(image, folder):
    """The results for the files of a folder, and what only staff see."""
    root, env = image
    for made in ("submission", "results"):
        shutil.rmtree(root / made, ignore_errors=True)
    shutil.copytree(folder, root / "submission")
    (root / "results").mkdir()
    (root / "submission_metadata.json").write_text('{"users": [{"email": "ada@example.org"}]}')
    done = subprocess.run("./run_autograder", env=env, cwd=root, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads((root / "results/results.json").read_bytes()), done.stdout + done.stderr


def test_its_scores_equal_those_of_grade(own_course, image):
    answers = models(FIRST) | {"why": "It is <b>plain</b>.", "double": DOUBLE.format(root=image[0])}
    answers["abl"] = "def abl(code, weights):\n    return sum(map(len, code.values())) / len(code)"
    answers["entropy"] = "from only_on_my_laptop import entropy"
    folder = hand_in(own_course, "ada", FIRST, filled_in(own_course, FIRST, answers))
    (folder / f"{FIRST}.ipynb").rename(folder / "my work.ipynb")
    results, for_staff = submit(image, folder)
    ta("grade", own_course)
    expected = load_result(own_course, "ada", FIRST)

    tests = {test["name"]: test for test in results["tests"]}
    assert "<b>plain</b>" in tests.pop("why (marked by hand)")["output"], for_staff
    automatic = {e.name: e for e in expected.exercises if not e.manual}
    assert {name: (t["score"], t["max_score"]) for name, t in tests.items()} == {
        name: (e.points, e.max_points) for name, e in automatic.items()
    }
    assert 0 < results["score"] == expected.points < expected.max_points
    assert automatic["abl"].likely
    assert automatic["abl"].message in tests["abl"]["output"]
    if expected.confined:
        assert tests["double"]["score"] == 2
    assert PROVISIONAL in results["output"]
    assert re.search(f"{NEEDS_A_LOOK}: entropy: .*only_on_my_laptop", for_staff)
    assert (own_course / "seed.txt").read_text().strip() not in json.dumps(results)


def test_without_landlock_the_account_keeps_the_tests_and_results_safe(own_course, image, tmp_path):
    root, _ = image
    (landlock,) = root.glob("venv/lib/*/site-packages/autograder/run/landlock.py")
    original = landlock.read_text()
    landlock.write_text(f"{original}\nversion = lambda: 0\n")
    notebook = filled_in(own_course, FIRST, {"double": DOUBLE.format(root=root)})
    nbformat.write(notebook, tmp_path / "a.ipynb")
    try:
        results, for_staff = submit(image, tmp_path)
    finally:
        landlock.write_text(original)
    assert "Landlock is available: False" in for_staff
    if "Run as nobody: True" in for_staff:
        assert results["score"] == 2, for_staff
    else:
        assert results["score"] == 0
        assert "ran unconfined" in for_staff


def test_a_submission_that_needs_attention_is_told_what_to_upload(image, tmp_path):
    (tmp_path / "01_abl.pdf").write_text("%PDF")
    results, _ = submit(image, tmp_path)
    assert (results["score"], results["visibility"]) == (0, "visible")
    assert "01_abl.pdf" in results["output"]
    assert f"Upload one notebook, {FIRST}.ipynb" in results["output"]


def test_a_classmate_s_personal_id_is_flagged(image, tmp_path, monkeypatch):
    shutil.copytree(image[0] / "source", tmp_path / "source", ignore=lambda *_: ["packages"])
    (tmp_path / "submission").mkdir()
    users = [{"email": "Ada@example.org", "sid": None}]
    (tmp_path / "submission_metadata.json").write_text(json.dumps({"users": users}))
    monkeypatch.setattr(run, "_nobody_can_grade", lambda: False)
    for student_id in ("ada", "bo"):
        graded = Graded(Result("student", FIRST, student_id=student_id), b"", {})
        monkeypatch.setattr(run, "grade_submission", lambda *_, graded=graded, **__: graded)
        run.main(tmp_path)
        results = (tmp_path / "results/results.json").read_text()
        assert ("another id" in results) == (student_id == "bo")


def test_it_holds_no_model_answer_and_overwrites_no_other_file(new_course, tmp_path):
    out = tmp_path / "out.zip"
    for _ in range(2):
        ta("gradescope", new_course, out, "--assignment", PROOFS, "--visibility", "after_due_date")
    with zipfile.ZipFile(out) as archive:
        everything = b"".join(map(archive.read, archive.namelist())).decode(errors="replace")
    solution = re.compile(r"BEGIN SOLUTION[^\n]*\n(.*?)[^\n]*END SOLUTION", re.DOTALL)
    answers = [
        found[1] if (found := solution.search(answer)) else answer
        for answer in models(PROOFS).values()
    ]
    long_answers = [answer for answer in answers if len(answer) > 40]
    assert long_answers
    assert [answer for answer in long_answers if answer in everything] == []
    other = new_course / "gradebook.db"
    assert "left alone" in ta("gradescope", new_course, other, "--assignment", FIRST, fails=True)
