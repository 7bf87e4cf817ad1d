"""The notebooks that a course has released, kept so that work on any of them can be graded."""

import hashlib
import zipfile
from pathlib import Path

FOLDER = "editions"
FIRST_RELEASE = Path(__file__).with_name("first_edition.zip")  # notebooks/ of huffkit 0.1.0


def keep_edition(course: Path, released: Path) -> None:
    """Copy a notebook of release/ into editions/, unless it is there already."""
    if not released.is_file():
        return
    data, folder = released.read_bytes(), course / FOLDER / released.stem
    digest = hashlib.sha256(data).hexdigest()[:12]
    if not any(folder.glob(f"*-{digest}.ipynb")):
        folder.mkdir(parents=True, exist_ok=True)
        number = len(list(folder.glob("*.ipynb"))) + 1
        draft = folder / ".draft"
        draft.write_bytes(data)
        draft.replace(folder / f"{number:03}-{digest}.ipynb")


def known_editions(course: Path, released: Path) -> list[bytes]:
    """Each notebook that a student can have been given for this lesson, newest first."""
    kept = sorted((course / FOLDER / released.stem).glob("*.ipynb"), reverse=True)
    editions = [path.read_bytes() for path in [released, *kept] if path.is_file()]
    with zipfile.ZipFile(FIRST_RELEASE) as archive:
        if released.name in archive.namelist():
            editions.append(archive.read(released.name))
    return list(dict.fromkeys(editions))
