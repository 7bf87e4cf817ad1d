import ast
import json
import os
import subprocess
import sys
import sysconfig
import tomllib
import zipfile

import nbformat
import pytest
from nbformat.v4 import new_code_cell
from packaging.requirements import Requirement

from autograder.build.source import answer_keys, lesson_names
from autograder.course.folder import _generate, init_course
from autograder.transfer.release import SOLUTION
from huffkit.app.solution import SOLUTIONS
from huffkit.checks.keys import unseal
from tests.course.stock import filled_in, models
from tests.transfer.desk import FIRST, PROOFS, ta
from tools.solutions import cells_with

pytestmark = pytest.mark.xdist_group("transfer")
NOTEBOOKS = "huffkit-lessons/huffkit/notebooks"


def handout(course, *options):
    ta("handout", course, course.parent / "out.zip", *options)
    with zipfile.ZipFile(course.parent / "out.zip") as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def refusal(course):
    said = ta("handout", course, course.parent / "out.zip", fails=True)
    assert not (course.parent / "out.zip").exists()
    return said


def edit(course, step, change):
    path = course / step / FIRST / f"{FIRST}.ipynb"
    notebook = nbformat.read(path, 4)
    change(notebook.cells)
    nbformat.write(notebook, path)


def squeezed(text):
    return "".join(text.replace('"', "'").split())


def secrets_of(lesson):
    """Model answers, keys, and the book's explanations, each in a form too long for chance."""
    for name, source in models(lesson).items():
        yield from ((f"solution of {name}", region) for region in SOLUTION.findall(source))
    for name, key in answer_keys(lesson).items():
        yield from ((f"key of {name}", text) for text in (repr(key), json.dumps(key)))
    for name, source in cells_with(lesson, "key").items():
        yield f"key of {name}", ast.get_source_segment(source, ast.parse(source).body[0].value)
    yield from ((f"explanation of {n}", text) for n, text in cells_with(lesson, "explain").items())


@pytest.mark.slow
def test_it_holds_no_solution_hidden_test_key_or_seed(tmp_path):
    init_course(course := tmp_path / "course")
    files = handout(course)
    assert {f"{NOTEBOOKS}/{name}.ipynb" for name in [*lesson_names(), "start"]} <= set(files)
    assert not [name for name in files if "autograder" in name or name.endswith((".pyc", ".db"))]
    texts = {name: data.decode(errors="replace") for name, data in files.items()}
    for name in [name for name in texts if name.endswith(".ipynb")]:
        cells = nbformat.reads(texts[name], 4).cells
        assert not any(cell.get("outputs") for cell in cells)
        texts[name] += "\n".join(cell.source for cell in cells)
    texts = {name: squeezed(text) for name, text in texts.items()}
    assert not [name for name in files if "/app/solutions/" in name]
    for name in [name for name in files if name.endswith(".bin")]:
        opened = "".join(text for text in unseal(files[name]).values() if isinstance(text, str))
        texts[name] += squeezed(opened)
    secrets = [pair for lesson in lesson_names() for pair in secrets_of(lesson)]
    secrets = [(what, squeezed(text)) for what, text in secrets if len(squeezed(text)) > 24]
    assert len(secrets) > 10 * len(lesson_names())
    fixed = ["BEGIN SOLUTION", "HIDDEN TESTS", "scorer(seed", (course / "seed.txt").read_text()]
    secrets += [(text, squeezed(text)) for text in fixed]
    found = {(what, name) for what, secret in secrets for name in texts if secret in texts[name]}
    assert not found


@pytest.mark.slow
def test_it_installs_and_runs_without_the_autograder(course, tmp_path):
    handout(course, "--assignment", FIRST)
    zipfile.ZipFile(tmp_path / "out.zip").extractall(tmp_path)
    site = tmp_path / "site"
    install = ["-m", "pip", "install", "-q", "--no-deps", "--no-compile", "--target", site]
    subprocess.run([sys.executable, *install, tmp_path / "huffkit-lessons"], check=True)
    assert sorted(path.name for path in (site / "bin").iterdir()) == ["huffkit"]
    (tmp_path / "work").mkdir()
    solved = filled_in(course, FIRST, {"abl": models(FIRST)["abl"]})
    nbformat.write(solved, tmp_path / "work" / f"{FIRST}.ipynb")
    # -S leaves out the path file by which a checkout's own packages are found.
    script = """
import importlib.util, pathlib, huffkit.app.cli, huffkit.app.workspace
assert not importlib.util.find_spec("autograder") and "site" in huffkit.__file__
print(*(path.name for path in huffkit.app.workspace.copy_missing(pathlib.Path("fresh"))))
print(huffkit.solution("abl"))
huffkit.app.cli.main(["progress", "work"])
"""
    path = os.pathsep.join([str(site), sysconfig.get_path("purelib")])
    done = subprocess.run(
        [sys.executable, "-S", "-c", script],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": path},
        capture_output=True,
        text=True,
    )
    assert done.stdout.startswith(f"{FIRST}.ipynb drills.ipynb start.ipynb\n"), done.stderr
    assert "comes without solutions" in done.stdout
    assert "1 of 8" in done.stdout


def test_it_has_the_tas_edits_and_only_the_lessons_asked_for(course):
    edit(course, "source", lambda cells: cells[0].update(source="# Our own title"))
    (course / "source" / FIRST / "poem.txt").write_text("data")
    assert f"nbgrader generate_assignment {FIRST} --force" in refusal(course)
    (course / "release" / FIRST).rename(course / "old")
    assert "is missing" in refusal(course)
    _generate(course, FIRST)
    edit(course, "release", lambda cells: cells.append(nbformat.v4.new_markdown_cell("Due Friday")))
    files = handout(course, "--assignment", FIRST)
    assert b"Our own title" in files[f"{NOTEBOOKS}/{FIRST}.ipynb"]
    assert b"Due Friday" in files[f"{NOTEBOOKS}/{FIRST}.ipynb"]
    assert files["huffkit-lessons/work/poem.txt"] == b"data"
    assert f"{NOTEBOOKS}/{PROOFS}.ipynb" not in files
    assert f"{FIRST}.ipynb".encode() in files[f"{NOTEBOOKS}/start.ipynb"]
    assert f"{PROOFS}.ipynb".encode() not in files[f"{NOTEBOOKS}/start.ipynb"]


def test_it_needs_only_what_its_files_import(course):
    def project():
        text = handout(course)["huffkit-lessons/pyproject.toml"].decode()
        return tomllib.loads(text)["project"]

    needs = {need.name: need for need in map(Requirement, project()["dependencies"])}
    assert {"bitarray", "ipywidgets", "matplotlib", "tzdata"} <= set(needs)
    unwanted = {"nbgrader", "pytest", "jupytext", "jupyterlab", "ipykernel", "ipython", "scipy"}
    assert not unwanted & set(needs)
    assert "7.7.1" in needs["ipywidgets"].specifier
    assert project()["optional-dependencies"] == {"lab": ["jupyterlab>=4"]}
    edit(
        course, "release", lambda cells: cells.append(new_code_cell("%time 1\nimport scipy.stats"))
    )
    assert "scipy" in project()["dependencies"]


def test_a_release_that_would_leak_is_refused(course):
    release = course / "release" / FIRST
    (release / "notes.txt").write_text((course / "seed.txt").read_text(), encoding="utf-16")
    assert "notes.txt holds the course's seed" in refusal(course)
    (release / "notes.txt").unlink()
    (release / "notes.txt").write_text(cells_with(FIRST, "explain")["entropy"])
    assert "holds the explanation of entropy" in refusal(course)
    (release / "notes.txt").unlink()
    (release / "sealed.bin").write_bytes((SOLUTIONS / f"{FIRST}.bin").read_bytes())
    assert "sealed.bin holds the solution of" in refusal(course)
    (release / "sealed.bin").unlink()
    answer = SOLUTION.search(models(FIRST)["abl"])[1]
    edit(course, "release", lambda cells: cells.append(nbformat.v4.new_code_cell(answer)))
    assert "holds the solution of abl" in refusal(course)


def test_only_an_earlier_handout_is_overwritten(course):
    assert handout(course) == handout(course)
    assert "left alone" in ta("handout", course, course / "gradebook.db", fails=True)
