"""Which libraries the students' files import."""

import ast
import json
import sys
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.metadata import packages_distributions
from pathlib import PurePosixPath

from IPython.core.inputtransformer2 import TransformerManager
from packaging.utils import canonicalize_name

# Whatever runs the notebooks brings these, so installing huffkit neither adds nor replaces them.
JUPYTER = {"ipykernel", "ipython", "jupyter-client", "jupyter-server", "jupyterlab", "traitlets"}

_distributions = cache(packages_distributions)


def imported_modules(files: Mapping[str, bytes]) -> list[str]:
    """The top-level modules that these modules and notebooks import, apart from each other."""
    imported = {name for path, data in files.items() for name in _imports(path, data)}
    own = {"huffkit", *(PurePosixPath(path).stem for path in files if path.startswith("work/"))}
    return sorted(imported - own)


def libraries(files: Mapping[str, bytes]) -> list[str]:
    """What pip calls each installed library that these modules and notebooks import."""
    names = {
        canonicalize_name(library)
        for module in set(imported_modules(files)) - sys.stdlib_module_names
        for library in _distributions().get(module, ())
    }
    return sorted(names - JUPYTER - {"huffkit"})


def _imports(path: str, data: bytes) -> Iterator[str]:
    for source in _sources(path, data):
        try:
            tree = ast.parse(source)
        except (SyntaxError, ValueError):  # a cell for students to repair, say
            continue
        for node in ast.walk(tree):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                yield node.module.partition(".")[0]


def _sources(path: str, data: bytes) -> list[str | bytes]:
    """The pieces of Python in a file that may hold an import."""
    if path.endswith(".py"):
        return [data]
    if not path.endswith(".ipynb"):
        return []
    cells = json.loads(data).get("cells", [])
    code = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    return [TransformerManager().transform_cell(text) for text in code if "import" in text]
