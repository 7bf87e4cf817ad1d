"""Putting the site together."""

import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path, PurePosixPath

from autograder.book.pages import lesson_page
from autograder.book.site import is_taken, publish, write_book
from autograder.build.source import PAGES
from autograder.site.fetching import browser_wheels, node_program, pyodide_core
from autograder.site.libraries import (
    KERNEL_NEEDS,
    lab_extensions,
    requirements,
    with_their_needs,
)
from autograder.site.lite import write_lite
from autograder.site.pages import LIVE, class_page, home_page, with_button
from autograder.site.python import (
    CORE_FILES,
    Files,
    read_files,
    read_lock,
    write_files,
    write_python,
)
from autograder.transfer.handout import NOTEBOOKS, class_files, public_files
from autograder.transfer.needs import imported_modules, libraries
from huffkit.app.workspace import START_PAGE
from huffkit.fallbacks import PREPARED, RECORD_IN

MANIFEST = ".huffkit-site"  # the files of a built site, so that a rebuild replaces only those
KERNEL = "jupyterlite-pyodide-kernel"
KERNEL_WHEELS = ("ipykernel", "pyodide_kernel")


def build_site(
    out: Path,
    course: Path | None = None,
    assignments: tuple[str, ...] = (),
    pyodide: Path | None = None,
    say: Callable[[str], object] = print,
) -> Path:
    """Write the site into a new or empty folder, or over an earlier one; return its front page."""
    if not all(map(find_spec, ["jupyterlite_core", "jupyterlite_pyodide_kernel", "myst_nb"])):
        raise ValueError('the site needs the extra "site": in a checkout, pip install ".[site]"')
    node_program("node")
    if is_taken(out, MANIFEST):
        raise ValueError(f"{out} already exists and is not a site; nothing was changed")
    if assignments and not course:
        raise ValueError("--assignment chooses among a course's lessons, so it needs --course")
    files = class_files(course, assignments) if course else public_files()

    say("Fetching Pyodide and the libraries, unless they are in the cache...")
    pyodide = _checked_pyodide(pyodide)
    wheels, extensions = _wheels_and_extensions(files, pyodide)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        site, scratch = Path(name, "site"), Path(name)
        say("Running the lessons and building the book...")
        with _recording(scratch / "prepared"):
            faults = _write_book(site, files, scratch / "students", for_a_class=bool(course))
        if faults and not course:
            raise ValueError(f"the book has faults, so the site was not written:\n{faults}")
        if faults:
            say(f"The book's pages have these faults, which the notebooks may not:\n{faults}")
        say("Building JupyterLite and packing Python for the browser...")
        write_lite(site / LIVE, files, extensions)
        package = {path: data for path, data in files.items() if path.startswith("huffkit/")}
        for file, data in read_files(scratch / "prepared").items():
            package[f"huffkit/{PREPARED.name}/{file}"] = data
        write_python(site / LIVE / "python", pyodide, wheels, imported_modules(files), package)
        publish(site, out, MANIFEST)
    return out / "index.html"


def _checked_pyodide(folder: Path | None) -> Path:
    """Pyodide's core from npm, or the full distribution in this folder if the kernel can use it."""
    from jupyterlite_pyodide_kernel.constants import PYODIDE_PYTHON_VERSION, PYODIDE_VERSION

    if folder is None:
        return pyodide_core(PYODIDE_VERSION)
    if (folder / "pyodide").is_dir():  # as the release's archive unpacks
        folder = folder / "pyodide"
    remedy = f"unpack the full distribution of Pyodide {PYODIDE_VERSION}, and name its folder"
    if missing := [name for name in CORE_FILES if not (folder / name).is_file()]:
        raise ValueError(f"{folder} has no {missing[0]}; {remedy}")
    python = read_lock(folder)["info"]["python"]
    if not python.startswith(f"{PYODIDE_PYTHON_VERSION}."):
        raise ValueError(f"{folder} has Python {python}, not {PYODIDE_PYTHON_VERSION}; {remedy}")
    return folder


def _wheels_and_extensions(files: Files, pyodide: Path) -> tuple[list[Path], list[Path]]:
    lock, kernel = read_lock(pyodide), distribution(KERNEL)
    python, abi = lock["info"]["python"], lock["info"]["abi_version"]
    needed = with_their_needs([*KERNEL_NEEDS, *libraries(files)], python)
    wheels = browser_wheels(requirements(needed), python, abi)
    (kernel_extension,) = lab_extensions([kernel])
    for name in KERNEL_WHEELS:
        wheels += kernel_extension.rglob(f"{name}-*.whl")
    return wheels, [kernel_extension, *lab_extensions(needed.values())]


@contextmanager
def _recording(folder: Path) -> Iterator[None]:
    """While the book's kernels run, they keep in the folder what a browser could not make."""
    folder.mkdir()
    os.environ[RECORD_IN] = str(folder)
    try:
        yield
    finally:
        del os.environ[RECORD_IN]


def _write_book(site: Path, files: Files, folder: Path, for_a_class: bool) -> str:
    write_files(folder, files)
    (folder / "work").mkdir(exist_ok=True)
    names = sorted(PurePosixPath(path).stem for path in files if path.startswith(f"{NOTEBOOKS}/"))
    lessons = [name for name in names if name not in PAGES]
    makers = {}
    for name in lessons:
        page = (
            partial(class_page, folder, name) if for_a_class else partial(lesson_page, name, True)
        )
        makers[name] = partial(with_button, name, page)
    home = home_page(files[f"{NOTEBOOKS}/{START_PAGE}"], lessons)
    return write_book(site, home, makers, images=folder / "work")
