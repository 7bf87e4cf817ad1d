"""Programs written for a release keep working.

Each line of version1_names.txt is a module of 0d2434e, then its public names and their arguments.
"""

import inspect
import subprocess
import sys
from importlib import import_module
from operator import attrgetter
from pathlib import Path

import pytest

import autograder.cli
import huffkit.app.cli
from huffkit.checks import judge
from huffkit.checks.code import CodeExercise
from huffkit.checks.failure import Borrowed
from huffkit.moved import MOVED, current_name

LINES = Path(__file__).with_name("version1_names.txt").read_text().splitlines()
RELEASED = {module: names for module, *names in map(str.split, LINES)}
COMMANDS = {
    "build": "",
    "init": "--assignment --course-id",
    "handout": "--assignment",
    "collect": "--assignment",
    "grade": "--assignment --force --jobs --cell-seconds --test-seconds --memory-mb --unconfined",
    "export": "--assignment --sheet --column --scale",
    "demo": "--assignment --students",
    "book": "--solutions",
    "lab": "",
    "progress": "--timeout",
}


def run(code):
    command = [sys.executable, "-W", "error", "-c", code]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


@pytest.mark.parametrize("path", RELEASED)
def test_a_released_module_has_its_names_and_arguments(path):
    module = import_module(path)
    assert module is import_module(current_name(path))
    assert module.__name__ == module.__spec__.name == current_name(path)
    for entry in RELEASED[path]:
        name, bracket, arguments = entry.removesuffix(")").partition("(")
        found = attrgetter(name)(module)
        if bracket:
            then = arguments.split(",") if arguments else []
            parameters = inspect.signature(found).parameters
            now = [p for p in parameters.values() if p.name != "self" and "*" not in str(p)[0]]
            assert [p.name for p in now if p.name in then] == then, name
            added = [p for p in now if p.name not in then]
            assert all(p.default is not p.empty for p in added), name


def test_old_paths_are_silent_in_a_new_process():
    paths = [path for path in RELEASED if path.startswith("huffkit") and path != current_name(path)]
    run("\n".join(f"import {path}\n{path}.__name__" for path in paths))
    run("import huffkit; assert huffkit.trees.Tree is huffkit.Tree")
    run("from huffkit import huf; from huffkit.draw import race")
    run("from huffkit.checks import lesson01")


def test_the_table_names_only_released_paths():
    assert set(MOVED) <= set(RELEASED)
    with pytest.raises(ModuleNotFoundError):
        import_module("huffkit.checks.lesson03.nothing")


@pytest.mark.parametrize("path", ["huffkit.measures", "huffkit.coding.measures"])
def test_a_borrowed_answer_is_refused_under_either_name(path):
    def borrowed(code, weights):
        return import_module(path).abl(code, weights)

    assert isinstance(judge("abl", borrowed).failure, Borrowed)
    groups = {"plain": lambda rng: [({"a": "0"}, {"a": 1})]}
    own = CodeExercise(lambda call, *case: call(*case), groups, forbid=[f"{path}.abl"])
    assert isinstance(own(borrowed, None).failure, Borrowed)


@pytest.mark.parametrize(("name", "flags"), COMMANDS.items())
def test_a_released_command_has_its_flags(name, flags):
    command = {**autograder.cli.main.commands, **huffkit.app.cli.main.commands}[name]
    assert set(flags.split()) <= {flag for option in command.params for flag in option.opts}
