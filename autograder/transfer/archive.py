"""Listing the files of a zip or a folder, without trusting their names or sizes."""

import io
import os
import re
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO

MB = 1 << 20
MAX_FILE = 50 * MB
MAX_TOTAL = 4096 * MB
MAX_ENTRIES = 50_000
CLUTTER = {
    *("__MACOSX", "__pycache__", ".ipynb_checkpoints", ".git", ".venv", "site-packages"),
    *(".DS_Store", "Thumbs.db", "desktop.ini"),
}
UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError)
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    """One file. `parts` is its path as given, so it is never used as a path."""

    parts: tuple[str, ...]
    size: int
    open: Callable[[], IO[bytes]]
    fault: str = ""  # why it may not be read

    @property
    def path(self) -> str:
        """The path, fit to print."""
        return "".join(c if c.isprintable() else "?" for c in "/".join(self.parts))

    def read(self) -> bytes:
        """The contents, or a ValueError that says why not."""
        if self.fault:
            raise ValueError(self.fault)
        if self.size > MAX_FILE:
            raise ValueError(f"it takes {self.size / MB:,.1f} MB; the limit is {MAX_FILE // MB} MB")
        try:
            with self.open() as file:
                return file.read(self.size + 1)  # bounded, even if the stated size is false
        except UNREADABLE as error:
            cause = "it needs a password" if "password" in str(error) else "it is damaged"
            raise ValueError(
                error.strerror if isinstance(error, PermissionError) else cause
            ) from None


@contextmanager
def entries_of(source: Path) -> Iterator[list[Entry]]:
    """The files of a zip or a folder, but for the clutter that systems and editors leave."""
    if source.is_dir():
        yield _limited(_folder_entries(source), str(source))
    else:
        with source.open("rb") as file, zip_entries(file, str(source)) as entries:
            yield entries


@contextmanager
def zip_entries(file: IO[bytes], name: str) -> Iterator[list[Entry]]:
    """The files of an open zip."""
    try:
        archive = zipfile.ZipFile(file)
    except (*UNREADABLE, ValueError):
        raise ValueError(f"{name} is not a zip file, or it is cut off") from None
    with archive:
        yield _limited((_zip_entry(archive, info) for info in archive.infolist()), name)


def _limited(entries: Iterator[Entry], name: str) -> list[Entry]:
    kept, total = [], 0
    for count, entry in enumerate(entries, 1):
        if count > MAX_ENTRIES:
            raise ValueError(f"{name} holds more than {MAX_ENTRIES:,} files, which is the limit")
        if entry.parts[-1] and CLUTTER.isdisjoint(entry.parts) and entry.parts[-1][:2] != "._":
            kept.append(entry)
            total += entry.size if entry.size <= MAX_FILE else 0
    if total > MAX_TOTAL:
        raise ValueError(f"{name} unpacks to more than {MAX_TOTAL // MB:,} MB, which is the limit")
    return sorted(kept, key=lambda entry: entry.parts)


def _zip_entry(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> Entry:
    name = info.filename
    if not info.flag_bits & 0x800:  # many programs write UTF-8 and don't say so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    *folders, last = re.split(r"[/\\]", unicodedata.normalize("NFC", name))
    fault = ""
    if ".." in (*folders, last) or re.match(r"[/\\]|[A-Za-z]:[/\\]", name):
        fault = "its path leads out of the archive"
    elif stat.S_ISLNK(info.external_attr >> 16):
        fault = "it is a link, not a file"
    elif info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        fault = (
            "it is not packed in the usual way; unpack the zip yourself"  # and has no size bound
        )
    parts = (*(folder for folder in folders if folder not in ("", ".")), last)
    return Entry(parts, info.file_size, partial(archive.open, info), fault)


def _folder_entries(root: Path) -> Iterator[Entry]:
    for here, folders, files in os.walk(root):
        folders[:] = [name for name in folders if name not in CLUTTER]
        for name in files + [name for name in folders if Path(here, name).is_symlink()]:
            path = Path(here, name)
            about = path.lstat()
            given = (
                os.fsencode(part).decode(errors="replace") for part in path.relative_to(root).parts
            )
            parts = (unicodedata.normalize("NFC", part) for part in given)
            fault = "" if stat.S_ISREG(about.st_mode) else "it is a link, not a file"
            yield Entry(tuple(parts), about.st_size, partial(io.FileIO, path), fault)


def safe_name(name: str) -> str:
    """A file name that every system accepts, as close to this one as can be.

    >>> safe_name('what? a:b.ipynb'), safe_name(".."), safe_name("con.txt")
    ('what_ a_b.ipynb', '_', '_con.txt')
    """
    name = "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else "_" for c in name)
    name = name.rstrip(". ") or "_"
    if len(name.encode()) > 150:
        name = name.encode()[:110].decode(errors="ignore") + name[-10:]
    return f"_{name}" if _DEVICE.fullmatch(name) else name
