"""The project's own files agree with each other."""

import ast
import doctest
import re
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import huffkit

ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def test_environment_yml_is_in_step_with_pyproject():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    wanted = [name.replace("tzdata", "python-tzdata") for name in PROJECT["dependencies"]]
    assert conda == [f"python{PROJECT['requires-python']}", *wanted, "pip"]
    assert pip == {"pip": ["-e ."]}


def test_every_dependency_is_pinned_within_its_range():
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    pins = {canonicalize_name(n): v for n, v in (x.split("==") for x in lines if x[0] != "#")}
    extras = [name for extra in PROJECT["optional-dependencies"].values() for name in extra]
    for wanted in map(Requirement, PROJECT["dependencies"] + extras):
        assert pins[canonicalize_name(wanted.name)] in wanted.specifier


def test_huffkit_imports_nothing_that_a_student_lacks():
    for path in (ROOT / "huffkit").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = [node.module] if hasattr(node, "module") else [a.name for a in node.names]
                tops = {str(name).split(".")[0] for name in names}
                assert not tops & {"autograder", "tools", "tests", "scipy", "dahuffman"}, path


def test_links_in_the_docs_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"))
        for link in re.findall(r"\]\((?!https?:|#)([^)#]+)", prose):
            assert (page.parent / link).exists(), f"{page.name} links to {link}"


def test_the_wheel_holds_both_packages_and_the_notebooks(tmp_path):
    command = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT]
    subprocess.run(command, check=True, capture_output=True)
    packed = set(zipfile.ZipFile(next(tmp_path.glob("*.whl"))).namelist())
    for folder, prefix in {"huffkit": "", "autograder": "", "notebooks": "huffkit/"}.items():
        for path in (ROOT / folder).rglob("*.*"):
            if not {"__pycache__", ".ipynb_checkpoints"} & set(path.parts):
                assert prefix + path.relative_to(ROOT).as_posix() in packed


def test_the_api_page_is_true_and_whole():
    page = ROOT / "docs/api.md"
    results = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert results.attempted and not results.failed
    text = page.read_text(encoding="utf-8")
    assert [name for name in huffkit.__all__ if name.islower() and f"{name}(" not in text] == []
