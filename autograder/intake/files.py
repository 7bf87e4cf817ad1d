"""Reading a submission's folder, which is never changed."""

import hashlib
import os
import re
from collections.abc import Iterable, Mapping
from fnmatch import fnmatch
from pathlib import Path

MAX_BYTES = 64 << 20  # of a whole submission, outputs included
MAX_FILES = 500
TIMESTAMP = "timestamp.txt"
RECEIPTS = (TIMESTAMP, "submission_secret.txt")  # written by the exchange, not by the student
_LITTER = (".*", "__MACOSX", "__pycache__", "*.pyc", "Thumbs.db", "desktop.ini")
# Canvas adds "-1" to every file of a resubmission, and a browser " (1)" to a second download.
_NUMBERED = re.compile(r"(?:-\d{1,3}| ?\(\d{1,3}\))(?=(?:\.\w+)*$)")


class NeedsAttention(Exception):
    """A person has to decide. The text is the cause, and what to do about it."""


def read_folder(folder: Path, ignore: Iterable[str] = ()) -> dict[str, bytes]:
    """Each file's content by its path in the folder. Links are refused, never followed."""
    patterns = (*_LITTER, *ignore)
    files: dict[str, bytes] = {}
    room, waiting = MAX_BYTES, [folder]
    while waiting:
        with os.scandir(waiting.pop()) as entries:
            for entry in entries:
                if any(fnmatch(entry.name, pattern) for pattern in patterns):
                    continue
                path = Path(entry)
                name = path.relative_to(folder).as_posix().encode(errors="replace").decode()
                if entry.is_dir(follow_symlinks=False):
                    waiting.append(path)
                elif not entry.is_file(follow_symlinks=False):
                    raise NeedsAttention(f"{name} is a link or a device, not a file; remove it.")
                elif (room := room - entry.stat().st_size) < 0:
                    raise NeedsAttention(
                        f"It is larger than the limit of {MAX_BYTES >> 20} MB. Clear the "
                        "notebook's outputs, or remove the files that are not needed."
                    )
                else:
                    files[name] = path.read_bytes()
                if len(files) + len(waiting) > MAX_FILES:
                    raise NeedsAttention(f"It has more files than the limit of {MAX_FILES}.")
    return dict(sorted(files.items()))


def first_names(files: Iterable[str]) -> dict[str, str]:
    """For each name that a file may have had before it was numbered, that file's present name.

    >>> first_names(["mine-2.py", "mine-10.py", "part-1-1.txt", "a (1).png", "a.png"])
    {'mine.py': 'mine-10.py', 'part-1.txt': 'part-1-1.txt'}
    """
    latest_last = sorted(files, key=lambda name: (len(name), name))
    found = {_NUMBERED.sub("", name): name for name in latest_last}
    return {first: name for first, name in found.items() if first not in latest_last}


def digest(files: Mapping[str, bytes]) -> str:
    """A short text that changes with any file's name or content."""
    parts = sorted((name, hashlib.sha256(data).hexdigest()) for name, data in files.items())
    return hashlib.sha256(ascii(parts).encode()).hexdigest()


def folder_digest(folder: Path, ignore: Iterable[str] = ()) -> str:
    """The digest of a submission. One that cannot be read counts as empty."""
    try:
        return digest(read_folder(folder, ignore))
    except (NeedsAttention, OSError):
        return digest({})
