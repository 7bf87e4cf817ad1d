"""Writing huffkit's own zips. Each has its kind as its comment, so a later one may replace it."""

import io
import zipfile
from collections.abc import Mapping
from pathlib import Path

from autograder.transfer.export import write_whole


def refuse_other_file(path: Path, kind: str) -> None:
    """Raise unless the file is absent, empty, or an earlier zip of this kind."""
    if not path.exists() or not path.stat().st_size:
        return
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            if archive.comment == kind.encode():
                return
    raise ValueError(f"{path} exists and is not an earlier zip of {kind}, so it was left alone")


def write_zip(path: Path, files: Mapping[str, bytes], kind: str) -> None:
    """Write the zip whole or not at all. A file that starts with #! can be run."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.comment = kind.encode()
        for name, contents in sorted(files.items()):
            info = zipfile.ZipInfo(name)
            info.create_system = 3  # Unix, so that the mode counts wherever the zip was made
            info.external_attr = (0o100755 if contents.startswith(b"#!") else 0o100644) << 16
            archive.writestr(info, contents, zipfile.ZIP_DEFLATED)
    write_whole(path, data.getvalue())
