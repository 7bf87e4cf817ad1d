"""JupyterLite, with the course's notebooks, its settings and the bar above them."""

import hashlib
import json
import shutil
import sys
import tempfile
from pathlib import Path

import nbformat

from autograder.site.fetching import run
from autograder.site.python import STATIC, Files, write_files
from autograder.transfer.handout import NOTEBOOKS
from huffkit.app.workspace import START_PAGE

IN_THE_BROWSER = """\
## In this browser

Python runs inside this page, so there is nothing to install, and nothing that you type is sent
anywhere.

**Your work is saved in this browser only**, every few seconds. Another computer won't have it,
and it is lost if you clear this site's data or close a private window. Safari may also clear it
after a week without a visit. So click **Download notebook**, at the top, whenever you stop. That
file is your backup, and it is the one to hand in. To carry on with it elsewhere, drag it into
the list of files on the left.

**If a cell never finishes**, choose **Kernel > Restart Kernel**: the stop button can't end a loop
here. What you typed stays. A `check` ends an endless loop by itself."""

HEAD = """\
<link rel="stylesheet" href="bar.css">
<script type="module" src="bar.js"></script>
<script>
  if (location.protocol === "file:") addEventListener("DOMContentLoaded", () => {
    document.body.textContent = "The live lessons need a web server. In the site's folder, run " +
      "python3 -m http.server and open http://localhost:8000";
  });
</script>
"""

# The kernel would install these, if it were not told that loader.js already has.
INSTALLED = ["micropip", "piplite", "ipykernel", "comm", "pyodide-kernel", "jedi", "ipython"]
# There is no contentsStorageName here: by default, work is stored under the site's own path.
CONFIG = {
    "appName": "Greedy algorithms",
    "exposeAppInBrowser": True,  # for bar.js
    "defaultKernelName": "python3",
    "faviconUrl": "./icon-120x120.png",
    "disabledExtensions": ["@jupyterlab/apputils-extension:splash"],
    # Open tabs are forgotten, or each visit would start a Python for every lesson ever opened.
    "enableMemoryStorage": True,
    "workspacesStorageDrivers": ["memoryStorageDriver"],
    "contentsStorageDrivers": ["asyncStorage"],  # work goes to IndexedDB, and never to memory
    "litePluginSettings": {
        "@jupyterlite/pyodide-kernel-extension:kernel": {
            "pyodideUrl": "./python/loader.js",
            "disablePyPIFallback": True,
            "loadPyodideOptions": {"packages": INSTALLED},
        }
    },
}


def write_lite(out: Path, files: Files, extensions: list[Path]) -> None:
    """Build JupyterLite in `out`, showing the notebooks and work/ of the students' files."""
    with tempfile.TemporaryDirectory() as name:
        source = Path(name)
        write_files(source / "files", _contents(files))
        config = {"jupyter-lite-schema-version": 0, "jupyter-config-data": CONFIG}
        (source / "jupyter-lite.json").write_text(json.dumps(config), encoding="utf-8")
        command: list[str | Path] = [sys.executable, "-m", "jupyterlite_core", "build"]
        command += ["--apps=lab", "--no-sourcemaps", "--no-unused-shared-packages"]
        command += ["--ignore-sys-prefix", f"--output-dir={out.resolve()}"]
        command += [f"--LiteBuildConfig.federated_extensions={path}" for path in extensions]
        run("build JupyterLite", command, source)
    _name_the_kernel_python3(out)
    for script in ("bar.js", "bar.css"):
        shutil.copyfile(STATIC / script, out / "lab" / script)
    page = out / "lab/index.html"
    html = page.read_text(encoding="utf-8").replace("</head>", f"{HEAD}</head>")
    page.write_text(html, encoding="utf-8")


def _name_the_kernel_python3(out: Path) -> None:
    """A notebook records its kernel's name, and nbgrader expects this one. No setting gives it."""
    for script in out.glob("extensions/@jupyterlite/pyodide-kernel-extension/static/*.js"):
        code = script.read_bytes()
        script.write_bytes(code.replace(b'{spec:{name:"python",', b'{spec:{name:"python3",'))


def _contents(files: Files) -> dict[str, bytes]:
    contents = {}
    for path, data in files.items():
        if path.startswith("work/"):
            contents[path.removeprefix("work/")] = data
        elif path.startswith(f"{NOTEBOOKS}/"):
            name = path.removeprefix(f"{NOTEBOOKS}/")
            contents[name] = _live_notebook(name, data)
    return contents


def _live_notebook(name: str, data: bytes) -> bytes:
    """The notebook with a mark of its edition, by which bar.js notices a corrected one."""
    notebook = nbformat.reads(data.decode("utf-8-sig"), 4)
    if name == START_PAGE:
        notebook.cells.append(nbformat.v4.new_markdown_cell(IN_THE_BROWSER, id="in-the-browser"))
    text = json.dumps([cell.source for cell in notebook.cells])
    notebook.metadata["huffkit_site"] = {
        "edition": hashlib.sha256(text.encode()).hexdigest()[:12],
        "cells": [cell.get("id") for cell in notebook.cells],
    }
    return str(nbformat.writes(notebook)).encode()
