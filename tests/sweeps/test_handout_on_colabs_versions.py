"""The handout, installed beside Colab's versions of the three libraries that run a notebook."""

import json
import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient

from autograder.course.folder import init_course
from huffkit.widgets.explorer import WIDGET_VIEW
from tests.course.stock import filled_in
from tests.lessons.chosen import LESSONS
from tests.transfer.desk import ta
from tools.solutions import cells_with

COLAB = ["ipywidgets==7.7.1", "ipykernel==6.17.1", "ipython==7.34.0"]
OPERATE = f"""
from huffkit.widgets.explorer import Explorer
exec({Path(__file__).with_name("operate.py").read_text("utf-8")!r}, tools := {{}})
explorers = {{n: shown for n, shown in Out.items() if isinstance(shown, Explorer)}}
dead = [In[n] for n, explorer in explorers.items() if not tools["responds"](explorer)]
print(dead, len(explorers))
"""


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A folder with a course, and an environment that had its Jupyter before the handout."""
    home = tmp_path_factory.mktemp("colab")
    init_course(home / "course", LESSONS)
    ta("handout", home / "course", home / "handout.zip")
    subprocess.run([os.environ.get("COLAB_PYTHON", sys.executable), "-m", "venv", home], check=True)
    pip(home, "install", "--no-compile", *COLAB)
    (home / "before.txt").write_text(pip(home, "freeze"))
    pip(home, "install", "--no-compile", home / "handout.zip")
    (home / "kernels/colab").mkdir(parents=True)
    command = [str(home / "bin/python"), "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    spec = {"argv": command, "display_name": "Colab", "language": "python"}
    (home / "kernels/colab/kernel.json").write_text(json.dumps(spec))
    return home


def pip(home, *words):
    command = [home / "bin/python", "-m", "pip", *words]
    return subprocess.run(command, check=True, capture_output=True, text=True, cwd=home).stdout


def test_it_replaces_nothing_and_brings_no_tool_of_the_staff(home):
    before, after = (home / "before.txt").read_text().splitlines(), pip(home, "freeze").splitlines()
    assert set(COLAB) <= set(before) <= set(after)
    assert not [line for line in after if line.startswith(("nbgrader", "pytest", "jupytext"))]


@pytest.mark.parametrize("name", [*LESSONS, "drills"])
def test_every_check_passes_and_every_widget_responds(home, name):
    if name in LESSONS:
        notebook = filled_in(home / "course", name, cells_with(name, "answer"))
    else:
        (path,) = home.glob(f"lib/*/site-packages/huffkit/notebooks/{name}.ipynb")
        notebook = nbformat.read(path, 4)
    notebook.cells.append(nbformat.v4.new_code_cell(OPERATE))
    kernels = KernelSpecManager(kernel_dirs=[str(home / "kernels")])
    manager = AsyncKernelManager(kernel_name="colab", kernel_spec_manager=kernels)
    NotebookClient(notebook, manager, timeout=600).execute(cwd=home, cleanup_kc=True)

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"]
    printed = "".join(output.get("text", "") for output in outputs)
    checks = cells_with(name, "check") if name in LESSONS else []
    assert [check for check in checks if f"✓ {check} " not in printed] == []
    widgets = [output for output in outputs if WIDGET_VIEW in output.get("data", {})]
    assert widgets and notebook.cells[-1].outputs[-1].text == f"[] {len(widgets)}\n"
