"""The browser's Python: Pyodide, the libraries and huffkit, packed so that they start quickly.

What the kernel imports at its start goes into one bundle, already compiled. The rest of each
library is a zip, which is fetched if a module of it is ever imported. static/loader.js reads both.
"""

import gzip
import hashlib
import io
import json
import pydoc_data
import shutil
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path, PurePosixPath
from typing import Any, TypeAlias

from packaging.utils import canonicalize_name

from autograder.site.fetching import cached, node_program, run
from autograder.site.libraries import PRELOADED_IF_FULL

Files: TypeAlias = Mapping[str, bytes]

STATIC = Path(__file__).with_name("static")
LOCK = "pyodide-lock.json"
SCRIPTS = ("pyodide.mjs", "pyodide.asm.mjs")
CORE_FILES = (*SCRIPTS, "pyodide.asm.wasm", "python_stdlib.zip", LOCK)


def read_lock(pyodide: Path) -> dict[str, Any]:
    """A Pyodide folder's description of itself, under "info", and of its "packages"."""
    return dict(json.loads((pyodide / LOCK).read_bytes()))


def write_python(
    out: Path, pyodide: Path, wheels: list[Path], modules: list[str], package: Files
) -> None:
    """Fill `out` from a Pyodide folder, the wheels, and huffkit's files, which import `modules`."""
    recipe = [path.read_bytes() for path in (Path(__file__), STATIC / "precompile.py.txt")]
    recipe += [
        _hash(pyodide / "python_stdlib.zip").encode(),
        *(wheel.name.encode() for wheel in wheels),
    ]
    packed = cached(
        "python", [*recipe, *modules], lambda folder: _pack(folder, pyodide, wheels, modules)
    )
    shutil.copytree(packed, out)
    shutil.copyfile(STATIC / "loader.js", out / "loader.js")
    (out / "huffkit.bin").write_bytes(_bundle(_compiled(package, pyodide)))
    manual = Path(pydoc_data.__file__).parent  # the lessons' English, which Pyodide leaves out
    pages = {f"pydoc_data/{path.name}": path.read_bytes() for path in manual.glob("*.py")}
    (out / "pydoc_data.zip").write_bytes(_zip(pages))

    core = f"core-{_hash(pyodide / SCRIPTS[1])}"
    (out / core).mkdir()
    for script in SCRIPTS:  # many a host gives .mjs a type that browsers refuse to run
        shutil.copyfile(pyodide / script, out / core / f"{script}.js")
    others = _copy_other_packages(pyodide, out / core, wheels)

    def address(name: str) -> str:
        return f"{name}?{_hash(out / name)}"

    index = {
        "core": core,
        "lock": f"{core}/{LOCK}",
        "preload": [name for name in PRELOADED_IF_FULL if name in others],
        "wasm": address("wasm.bin"),
        "stdlib": address("stdlib.bin"),
        "bundles": [address("kernel.bin"), address("huffkit.bin")],
        "onDemand": {
            module: address(path.name)
            for path in sorted(out.glob("*.zip"))
            for module in _tops(path)
        },
        "startup": (STATIC / "startup.py.txt").read_text(encoding="utf-8"),
    }
    (out / "index.json").write_text(json.dumps(index, indent=1), encoding="utf-8")


def _pack(out: Path, pyodide: Path, wheels: list[Path], modules: list[str]) -> None:
    """Everything that stays the same from one edition of the course to the next."""
    contents = {wheel.name.partition("-")[0]: _unzip(wheel) for wheel in wheels}
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        for files in contents.values():
            write_files(scratch / "site-packages", files)
        write_files(scratch / "stdlib", _unzip(pyodide / "python_stdlib.zip"))
        _precompile(scratch, pyodide, modules)
        at_start = set(json.loads((scratch / "at_start.json").read_bytes()))
        installed, stdlib = read_files(scratch / "site-packages"), read_files(scratch / "stdlib")

    early: dict[str, bytes] = {}
    for library, files in contents.items():
        is_started = not at_start.isdisjoint(files)
        late = {}
        for path, data in installed.items():
            source = _source_of(path)
            if source not in files:
                continue
            # Only a missing module is noticed and fetched, so a started library has all the rest.
            can_wait = source.endswith(".py") and not source.endswith("/__init__.py")
            if source in at_start or (is_started and not can_wait):
                early[path] = data
            else:
                late[path] = data
        if late:
            (out / f"{library}.zip").write_bytes(_zip(late))
    (out / "kernel.bin").write_bytes(_bundle(early))
    used = {_top(path) for path in stdlib if path.endswith(".pyc")}
    needed = {path: data for path, data in stdlib.items() if _top(path) in used}
    (out / "stdlib.bin").write_bytes(_gzip(_zip(needed, zipfile.ZIP_STORED)))
    (out / "stdlib.zip").write_bytes(_zip({p: stdlib[p] for p in stdlib.keys() - needed.keys()}))
    (out / "wasm.bin").write_bytes(_gzip((pyodide / "pyodide.asm.wasm").read_bytes()))


def _source_of(path: str) -> str:
    """The module that a file in __pycache__ was compiled from. Any other file is its own source.

    >>> _source_of("a/__pycache__/b.cpython-314.pyc")
    'a/b.py'
    """
    file = PurePosixPath(path)
    if file.parent.name != "__pycache__":
        return path
    return str(file.parent.parent / f"{file.name.rsplit('.', 2)[0]}.py")


def _compiled(package: Files, pyodide: Path) -> Files:
    with tempfile.TemporaryDirectory() as scratch:
        write_files(Path(scratch, "site-packages"), package)
        _precompile(Path(scratch), pyodide, [])
        return read_files(Path(scratch, "site-packages"))


def _precompile(folder: Path, pyodide: Path, modules: list[str]) -> None:
    runner: list[str | Path] = [node_program("node"), STATIC / "run_python.mjs", pyodide.resolve()]
    run("run Pyodide in Node.js", [*runner, STATIC / "precompile.py.txt", *modules], folder)


def _copy_other_packages(pyodide: Path, core: Path, wheels: list[Path]) -> list[str]:
    """Copy and list the packages that a full distribution has besides ours. The core has none."""
    lock = read_lock(pyodide)
    ours = {canonicalize_name(wheel.name.partition("-")[0]) for wheel in wheels}
    lock["packages"] = {
        name: entry
        for name, entry in lock["packages"].items()
        if canonicalize_name(name) not in ours and (pyodide / entry["file_name"]).is_file()
    }
    for entry in lock["packages"].values():
        entry["depends"] = [n for n in entry["depends"] if canonicalize_name(n) not in ours]
        shutil.copyfile(pyodide / entry["file_name"], core / entry["file_name"])
    (core / LOCK).write_text(json.dumps(lock), encoding="utf-8")
    return list(lock["packages"])


def _tops(path: Path) -> list[str]:
    """The top-level modules that a zip has a part of."""
    with zipfile.ZipFile(path) as archive:
        code = [name for name in archive.namelist() if name.endswith((".py", ".so"))]
    return sorted(set(map(_top, code)))


def _top(path: str) -> str:
    return path.partition("/")[0].partition(".")[0]


def _unzip(path: Path) -> dict[str, bytes]:
    """An archive's files, without those that nothing would ever read in a browser."""
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if _is_wanted(name)}


def _is_wanted(name: str) -> bool:
    top, _, rest = name.partition("/")
    is_for_other_tools = top.endswith(".data") or name.endswith((".pyi", ".dist-info/RECORD"))
    return not (name.endswith("/") or is_for_other_tools or "/tests/" in f"/{rest}")


def _zip(files: Files, method: int = zipfile.ZIP_DEFLATED) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, contents in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(name), contents, method)
    return data.getvalue()


def _bundle(files: Files) -> bytes:
    sizes = json.dumps([(name, len(data)) for name, data in files.items()])
    return _gzip(b"".join([sizes.encode(), b"\n", *files.values()]))


def _gzip(data: bytes) -> bytes:
    return gzip.compress(data, compresslevel=7, mtime=0)


def _hash(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()[:12]


def read_files(folder: Path) -> dict[str, bytes]:
    """Each file in the folder or below it, by its path there."""
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def write_files(folder: Path, files: Files) -> None:
    """The reverse of `read_files`."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
