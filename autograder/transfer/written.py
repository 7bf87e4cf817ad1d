"""What `export` last wrote in each cell, so that it can tell its own grades from a person's."""

import hashlib
from pathlib import Path

from autograder.gradebook.receipts import FOLDER, load_record, save_record
from autograder.transfer.table import as_number

EMPTY = ("", "-")


class Written:
    """Cells are named by any text that stays the same from one download of a sheet to the next."""

    def __init__(self, course: Path, sheet: Path) -> None:
        self._path = course / FOLDER / "exported" / "cells.json"
        self._cells = load_record(self._path).get("cells", {})
        digest = hashlib.sha256(sheet.read_bytes()).hexdigest()[:16]
        self._download = f"{digest} {sheet.stat().st_mtime_ns}"

    def may_change(self, name: str, text: str) -> bool:
        """Whether a cell with this text is empty, or holds what was last written there.

        The same download may be filled in twice. It still shows what was replaced the first time.
        """
        if text in EMPTY:
            return True
        if name not in self._cells:
            return False
        last = self._cells[name]
        return bool(as_number(text) == last["grade"] or self._download == last["ours_in"])

    def record(self, name: str, text: str, grade: float) -> None:
        """Note that a cell with this text gets this grade."""
        ours_in = self._download if self.may_change(name, text) or as_number(text) == grade else ""
        self._cells[name] = {"grade": grade, "ours_in": ours_in}

    def save(self) -> None:
        """Keep the record for the next export."""
        save_record(self._path, {"cells": self._cells})
