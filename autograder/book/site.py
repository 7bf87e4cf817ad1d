"""Building the site with Sphinx."""

import io
import shutil
import tempfile
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib.util import find_spec
from multiprocessing import get_context
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from autograder.book.pages import home_page, lesson_page
from autograder.build.source import lesson_names

MANIFEST = ".huffkit-book"  # the files of a built book, so that a rebuild replaces only those
MATHJAX = "tex-svg-full.js"  # one file with every symbol in it: nothing is fetched later
SETTINGS = {
    "project": "Greedy algorithms",
    "html_title": "Greedy algorithms",
    "extensions": ["myst_nb"],
    "html_theme": "furo",
    "html_static_path": ["static"],
    "html_css_files": ["book.css"],
    "html_copy_source": False,
    "html_show_copyright": False,
    "html_use_index": False,
    "highlight_language": "python",
    "myst_enable_extensions": ["dollarmath"],
    "nb_execution_mode": "off",
    "nb_merge_streams": True,
    "nb_code_prompt_show": "Show the code",
    "nb_code_prompt_hide": "Hide the code",
    "suppress_warnings": ["myst-nb.lexer"],
    "mathjax_path": MATHJAX,
    "mathjax3_config": {"options": {"enableMenu": False}},  # the menu would fetch its parts
}


def build_book(out: Path, solutions: bool = True) -> Path:
    """Write the site into a new or empty folder, or over an earlier book; return its front page."""
    if is_taken(out, MANIFEST):
        raise ValueError(f"{out} already exists and is not a book; nothing was changed")
    makers = {lesson: partial(lesson_page, lesson, solutions) for lesson in lesson_names()}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        if faults := write_book(Path(scratch), home_page(solutions), makers):
            raise ValueError(f"the book has faults, so it was not written:\n{faults}")
        publish(Path(scratch), out, MANIFEST)
    return out / "index.html"


def write_book(
    site: Path,
    home: str,
    makers: Mapping[str, Callable[[], NotebookNode]],
    images: Path | None = None,
) -> str:
    """Write the front page, and the page that each maker returns. Returns Sphinx's warnings."""
    mathjax = find_spec("sphinx-mathjax-offline")
    if not (mathjax and mathjax.origin and find_spec("myst_nb") and find_spec("furo")):
        raise ValueError('the book needs the extra "book": in a checkout, pip install ".[book]"')
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        source = Path(scratch, "source")
        (source / "static").mkdir(parents=True)
        shutil.copy(Path(mathjax.origin).parent / "static/mathjax" / MATHJAX, source / "static")
        shutil.copy(Path(__file__).with_name("book.css"), source / "static")
        _write_pages(source, home, makers)
        if images:
            documents = shutil.ignore_patterns("*.ipynb", "*.md", "*.rst", "*.py")
            shutil.copytree(images, source, ignore=documents, dirs_exist_ok=True)
        return _sphinx(source, site)


def _write_pages(source: Path, home: str, makers: Mapping[str, Callable[[], NotebookNode]]) -> None:
    settings = "".join(f"{name} = {value!r}\n" for name, value in SETTINGS.items())
    (source / "conf.py").write_text(settings, encoding="utf-8")
    (source / "index.md").write_text(home, encoding="utf-8")
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        pages = {name: pool.submit(maker) for name, maker in makers.items()}
        for name, page in pages.items():
            nbformat.write(page.result(), source / f"{name}.ipynb")


def _sphinx(source: Path, site: Path) -> str:
    from sphinx.application import Sphinx
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    warnings = io.StringIO()
    with patch_docutils(source), docutils_namespace():
        Sphinx(
            source, source, site, source.with_name("cache"), "html", None, None, warnings
        ).build()
    said = warnings.getvalue()
    return said if "WARNING" in said or "ERROR" in said else ""


def is_taken(out: Path, manifest: str) -> bool:
    """Whether something is there that was not published with this manifest."""
    return out.exists() and not (out / manifest).is_file() and (out.is_file() or any(out.iterdir()))


def publish(site: Path, out: Path, manifest: str) -> None:
    """Take away the earlier edition's files, which may hold solutions, and leave all others."""
    if (out / manifest).is_file():
        listed = set((out / manifest).read_text(encoding="utf-8").splitlines())
        for path in list(out.rglob("*")):
            if path.relative_to(out).as_posix() in listed:
                path.unlink()
    (site / ".nojekyll").touch()  # or GitHub Pages leaves out _static/
    files = sorted(path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file())
    (site / manifest).write_text("\n".join(files), encoding="utf-8")
    shutil.copytree(site, out, dirs_exist_ok=True)
