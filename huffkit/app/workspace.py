"""The folder in which a student works."""

from pathlib import Path

START_PAGE = "start.ipynb"


def shipped_notebooks() -> Path:
    """The blank lessons: inside the package once installed, beside it in a checkout."""
    package = Path(__file__).parents[1]
    installed = package / "notebooks"
    return installed if installed.is_dir() else package.parent / "notebooks"


def copy_missing(folder: Path) -> list[Path]:
    """Copy in each notebook that the folder lacks, and return those. Nothing is overwritten."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, not a folder")
    folder.mkdir(parents=True, exist_ok=True)
    copied = []
    for blank in sorted(shipped_notebooks().glob("*.ipynb")):
        try:
            with (folder / blank.name).open("xb") as copy:
                copy.write(blank.read_bytes())
        except FileExistsError:
            continue
        copied.append(folder / blank.name)
    return copied
