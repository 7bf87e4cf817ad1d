"""Which libraries go to the browser, and which of them have a part that runs in the page."""

from collections.abc import Iterable
from importlib.metadata import Distribution, distribution
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

KERNEL_NEEDS = ["comm", "ipython", "ipywidgets"]
# Only Pyodide's full distribution has these. huffkit uses the first three where it finds them.
PRELOADED_IF_FULL = ["matplotlib", "numpy", "pillow"]
FULL_ONLY = {*PRELOADED_IF_FULL, "pandas", "scikit-learn", "scipy"}
# A browser starts no processes, IPython completes names without jedi, and the others are scripts
# for the page.
NOT_FOR_PYODIDE = {"psutil", "jedi", "jupyterlab-widgets", "widgetsnbextension"}


def with_their_needs(names: Iterable[str], python: str) -> dict[str, Distribution]:
    """These installed libraries, and all that they would bring to a browser with this Python."""
    browser = {
        "sys_platform": "emscripten",
        "platform_system": "Emscripten",
        "os_name": "posix",
        "python_version": python.rpartition(".")[0],
        "python_full_version": python,
        "extra": "",
    }
    found: dict[str, Distribution] = {}
    waiting = list(names)
    while waiting:
        name = canonicalize_name(waiting.pop())
        if name in found or name in FULL_ONLY:
            continue
        found[name] = distribution(name)
        if name not in NOT_FOR_PYODIDE:
            needs = map(Requirement, found[name].requires or ())
            waiting += [n.name for n in needs if n.marker is None or n.marker.evaluate(browser)]
    return found


def requirements(libraries: dict[str, Distribution]) -> list[str]:
    """What to ask pip for: the installed versions, which match their scripts for the page.

    A compiled library may have no browser's wheel of that version, so any is accepted.
    """
    return sorted(
        name if _is_compiled(library) else f"{name}=={library.version}"
        for name, library in libraries.items()
        if name not in NOT_FOR_PYODIDE
    )


def _is_compiled(library: Distribution) -> bool:
    return "Root-Is-Purelib: false" in (library.read_text("WHEEL") or "")


def lab_extensions(libraries: Iterable[Distribution]) -> list[Path]:
    """The folders of the JupyterLab extensions that these libraries installed."""
    return sorted(
        Path(str(file.locate())).resolve().parent
        for library in libraries
        for file in library.files or ()
        if file.match("jupyter/labextensions/*/package.json")
        or file.match("jupyter/labextensions/@*/*/package.json")
    )
