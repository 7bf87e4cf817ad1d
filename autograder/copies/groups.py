"""Who worked together, where each member of a group hands in a copy of their own."""

import json
import re
from pathlib import Path

GROUPS_FILE = "groups.txt"


def read_groups(course: Path) -> dict[str, str]:
    """Each listed student's group, by their id in lower case. A line of the file is one group."""
    if not (course / GROUPS_FILE).is_file():
        return {}
    data = (course / GROUPS_FILE).read_bytes()
    try:
        text = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:
        raise ValueError(f"{course / GROUPS_FILE} is not UTF-8; save it as UTF-8") from None
    groups: dict[str, str] = {}
    for number, line in enumerate(text.casefold().splitlines(), 1):
        for student in re.findall(r"""[^\s,;|"']+""", line):
            if groups.setdefault(student, f"line {number}") != f"line {number}":
                raise ValueError(
                    f"{course / GROUPS_FILE} has {student} in {groups[student]} and in line "
                    f"{number}; keep each student in one group"
                )
    return groups
