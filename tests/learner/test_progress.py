import sys

import nbformat
import pytest
from click.testing import CliRunner
from nbformat.v4 import new_code_cell

from huffkit.app.cli import main
from huffkit.app.progress.status import read_cells
from huffkit.app.workspace import copy_missing, shipped_notebooks
from tools.solutions import cells_with


def progress(folder, *options):
    return CliRunner().invoke(main, ["progress", str(folder), *options])


def edit(folder, lesson, answers, *extra):
    path = folder / f"{lesson}.ipynb"
    notebook = nbformat.read(path, 4)
    for cell in notebook.cells:
        cell.source = answers.get(cell.id, cell.source)
    notebook.cells += map(new_code_cell, extra)
    nbformat.write(notebook, path)


def test_lab_copies_what_is_missing_and_keeps_what_is_there(tmp_path):
    (tmp_path / "01_abl.ipynb").write_text("my work")
    copied = copy_missing(tmp_path)
    assert len(copied) == len(list(shipped_notebooks().glob("*.ipynb"))) - 1
    assert (tmp_path / "01_abl.ipynb").read_text() == "my work"
    assert copy_missing(tmp_path) == []


def test_without_jupyterlab_the_lessons_can_still_be_copied(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "jupyterlab", None)
    assert "run `huffkit copy`" in CliRunner().invoke(main, ["lab", str(tmp_path)]).output
    assert "start.ipynb to begin" in CliRunner().invoke(main, ["copy", str(tmp_path)]).output
    assert copy_missing(tmp_path) == []


def test_progress_runs_in_process_where_no_kernel_can_start(tmp_path, monkeypatch):
    monkeypatch.setattr("huffkit.app.progress.status.IN_BROWSER", True)
    monkeypatch.setattr("huffkit.app.progress.report.IN_BROWSER", True)
    monkeypatch.setattr("huffkit.checks.watchdog.CPU_SECONDS", 1.0)
    monkeypatch.setattr(sys, "dont_write_bytecode", sys.dont_write_bytecode)
    copy_missing(tmp_path)
    (tmp_path / "mine.py").write_text(cells_with("01_abl", "answer")["fixed_widths"])
    answers = {"fixed_widths": "from mine import *", "entropy": "def entropy(weights) oops"}
    edit(tmp_path, "01_abl", answers, "print('noise')", "while True: pass")
    output = " ".join(progress(tmp_path).output.split())
    assert "passes fixed_widths" in output and "The cell of entropy raises SyntaxError" in output
    assert "`while True: pass` was stopped" in output and "noise" not in output
    assert "mine" not in sys.modules and str(tmp_path) not in sys.path


def test_a_fresh_folder_points_to_the_first_exercise(tmp_path):
    assert "there is no lesson in" in progress(tmp_path).output
    copy_missing(tmp_path)
    output = progress(tmp_path).output
    assert output.count("not started") == 8
    assert f"Next: do {next(iter(cells_with('00_greedy', 'check')))} in" in output


@pytest.mark.slow
def test_a_messy_folder_is_reported_and_left_alone(tmp_path):
    copy_missing(tmp_path)
    answers = cells_with("01_abl", "answer") | {
        "abl": "def abl(code, weights): return sum(map(len, code.values())) / len(code)",
        "entropy": "def entropy(weights) oops",
        "best_assignment": "import os\ndef best_assignment(*_): os._exit(1)",
        "on_the_floor": "on_the_floor = ...",
        "fixed_widths": "from mine import fixed_widths",
    }
    (tmp_path / "mine.py").write_text(cells_with("01_abl", "answer")["fixed_widths"])
    loop = "import signal\nsignal.signal(signal.SIGINT, signal.SIG_IGN)\nwhile True: print(1)"
    edit(tmp_path, "01_abl", answers, loop, "open('mine.py', 'w').close(); input()")
    proof = dict.fromkeys(cells_with("04_optimality", "written"), "My proof.")
    edit(tmp_path, "04_optimality", proof)
    (tmp_path / "03_huffman.ipynb").write_text('{"cells": [')
    (tmp_path / "01_abl-Copy1.ipynb").write_text("")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}

    output = " ".join(progress(tmp_path, "--timeout", "6").output.split())

    for expected in [
        "01_abl 4 of 8 done",
        "passes fixed_widths",
        "fails abl abl is not right yet",
        "plain mean",
        "best_assignment stops the kernel",
        "The cell of entropy raises SyntaxError",
        "to do on_the_floor",
        "`import signal` was still running after 6 seconds",
        "01_abl-Copy1.ipynb was not run",
        "03_huffman can't be read: its JSON is broken at line 1",
        f"written {next(iter(proof))}",
        "Next: mend abl in",
    ]:
        assert expected in output
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_notebook_reads_the_same_however_it_was_saved(tmp_path, encoding):
    clean = shipped_notebooks() / "01_abl.ipynb"
    text = clean.read_text(encoding="utf-8")
    (tmp_path / "saved").write_text(text, encoding=encoding, newline="\r\n")
    assert read_cells(tmp_path / "saved") == read_cells(clean)
