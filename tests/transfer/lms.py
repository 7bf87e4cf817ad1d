"""Canvas and Moodle in small: their downloads, sheets and importers, by their sources' rules."""

import csv
import io
import re
import zipfile
from dataclasses import dataclass

from tests.transfer.desk import FIRST


def as_csv(lines):
    text = io.StringIO()
    csv.writer(text).writerows(lines)
    return text.getvalue()


def gradebook_sheet(people, points, title="HW 1: ABL (8)"):
    """Canvas's export. Each person is (name, id, grade)."""
    lines = [["Student", "ID", "Section", title], ["    Points Possible", "", "", points]]
    return as_csv(lines + [[name, user, "A", grade] for name, user, grade in people])


@dataclass
class Participant:
    number: int
    name: str
    group: str = ""
    status: str = "Submitted for grading"
    grade: str = ""
    can_change: str = "Yes"
    time: str = "Monday, 2 March 2020, 9:00 AM"


def worksheet(people, points):
    """Moodle's worksheet, which has a Group column only if the work is done in groups."""
    header = ["Identifier", "Full name", "Status", "Group", "Grade", "Maximum Grade"]
    header += ["Grade can be changed", "Last modified (submission)", "Last modified (grade)"]
    lines = [header]
    for p in people:
        about = [f"Participant {p.number}", p.name, p.status, p.group]
        lines.append([*about, p.grade, f"{points:.2f}", p.can_change, p.time, "-"])
    if not any(p.group for p in people):
        lines = [line[:3] + line[4:] for line in lines]
    return as_csv(lines)


def in_moodle(name, number, lesson=FIRST):
    return f"{name}_{number}_assignsubmission_file/{lesson}.ipynb"


def files_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def canvas_reupload(path, attachments, groups=None):
    """What each user receives. `attachments` has the file numbers of each current submission.

    The rules are those of `infer_comment_context_from_filename` in Canvas's assignment model.
    """
    groups, received = groups or {}, {}
    for name, page in files_of(path).items():
        name = name.rpartition("/")[2]
        name = next((name[len(g) + 1 :] for g in groups if name.startswith(f"{g}_")), name)
        words = [word for word in name.split("_") if word != "LATE"]
        if words[0] == "anon":
            user, attachment = f"anon_{words[1]}", words[2]
        else:
            user, attachment, *_ = [word for word in words if re.fullmatch(r"\d+", word)] + ["", ""]
        ignored = words[-1].startswith("link") or name.startswith("._")
        if not ignored and attachment in attachments.get(user, ()):
            for member in next((users for users in groups.values() if user in users), [user]):
                received.setdefault(member, []).append(page)
    return received


def moodle_feedback_upload(path, participants):
    """What each person receives. `participants` has the people behind each number or group id.

    The rules are those of `is_valid_filename_for_import` in Moodle's importziplib.php.
    """
    received = {}
    for name, page in files_of(path).items():
        if name.rpartition("/")[2].startswith((".", "~")):
            continue
        for part in name.split("/"):
            _, number, *plugin = [*part.split("_", 4), ""]
            known_plugin = plugin[:2] in (["assignsubmission", "file"], ["assignfeedback", "file"])
            if known_plugin and number.isdigit() and int(number) in participants:
                for person in participants[int(number)]:
                    received.setdefault(person, []).append(page)
                break
    return received
