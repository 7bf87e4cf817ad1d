"""Fetching Pyodide through npm and wheels through pip, each once."""

import hashlib
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from platformdirs import user_cache_path


def cached(kind: str, recipe: Iterable[str | bytes], fill: Callable[[Path], object]) -> Path:
    """A folder of the cache, which `fill` makes if this recipe has not been seen before."""
    digest = hashlib.sha256(repr(list(recipe)).encode()).hexdigest()[:16]
    cache = Path(os.environ.get("HUFFKIT_CACHE") or user_cache_path("huffkit")).resolve()
    folder = cache / f"{kind}-{digest}"
    if not folder.is_dir():
        cache.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache) as scratch:
            draft = Path(scratch, "draft")  # an interrupted build leaves nothing half made
            draft.mkdir()
            fill(draft)
            if not folder.is_dir():  # another build may have been quicker
                draft.rename(folder)
    return folder


def run(purpose: str, command: list[str | Path], folder: Path) -> str:
    """What the command prints when run in the folder. If it fails, a ValueError says why."""
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode:
        last_lines = "\n".join(f"{done.stdout}\n{done.stderr}".strip().splitlines()[-12:])
        raise ValueError(f"could not {purpose}:\n{last_lines}")
    return done.stdout


def node_program(name: str) -> str:
    """The path of node or npm."""
    if path := shutil.which(name):
        return path
    raise ValueError(f"building the site needs Node.js with npm, and {name} is not on PATH")


def pyodide_core(version: str) -> Path:
    """The folder of Pyodide's interpreter and standard library."""

    def fill(folder: Path) -> None:
        command: list[str | Path] = [node_program("npm"), "pack", f"pyodide@{version}"]
        run("fetch Pyodide with npm", command, folder)
        (packed,) = folder.glob("*.tgz")
        with tarfile.open(packed) as archive:
            for member in archive:
                if contents := archive.extractfile(member):
                    (folder / Path(member.name).name).write_bytes(contents.read())
        packed.unlink()

    return cached("pyodide", [version], fill)


def browser_wheels(requirements: list[str], python: str, abi: str) -> list[Path]:
    """A wheel for each requirement that works in this version of Pyodide."""
    options = ["--no-deps", "--only-binary=:all:", f"--python-version={python}"]
    options += [f"--platform=pyemscripten_{abi}_wasm32", *requirements]

    def fill(folder: Path) -> None:
        command: list[str | Path] = [sys.executable, "-m", "pip", "download", "--quiet", *options]
        run("fetch the browser's libraries with pip", command, folder)

    return sorted(cached("wheels", options, fill).glob("*.whl"))
