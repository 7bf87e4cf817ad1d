"""One term on Canvas and one on Moodle, from `init` to `return`."""

import csv
import io
import re
import zipfile

import nbformat
import pytest

from autograder.results import load_result, save_result
from tests.course.stock import models
from tests.transfer.desk import PROOFS, collect, fill_in, ta, worth
from tests.transfer.lms import (
    Participant,
    canvas_reupload,
    files_of,
    gradebook_sheet,
    in_moodle,
    moodle_feedback_upload,
    worksheet,
)

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("transfer")]
LESSON = ("--assignment", PROOFS)


class Term:
    """A new course, and students who work in its handout."""

    def __init__(self, folder):
        self.course, self.returned = folder / "course", folder / "feedback.zip"
        ta("init", self.course, *LESSON)
        ta("handout", self.course, folder / "handout.zip")
        ta("due", self.course, "2020-03-02", *LESSON, "--zone", "Asia/Tokyo", "--penalty", "1/day")
        with zipfile.ZipFile(folder / "handout.zip") as handout:
            self.blank = handout.read(f"huffkit-lessons/huffkit/notebooks/{PROOFS}.ipynb").decode()

    def work(self, proof):
        """The first exercise solved, and this written proof."""
        notebook = nbformat.reads(self.blank, 4)
        answers = [c for c in notebook.cells if c.metadata.get("nbgrader", {}).get("solution")]
        answers[0].source = models(PROOFS)[answers[0].id]
        (written,) = (cell for cell in answers if cell.cell_type == "markdown")
        written.source = proof
        return nbformat.writes(notebook)

    def mark(self, **marks):
        sheet = self.course.parent / "marks.csv"
        sheet.unlink(missing_ok=True)
        ta("marks", self.course, sheet, *LESSON)
        rows = list(csv.DictReader(io.StringIO(sheet.read_text(encoding="utf-8-sig"))))
        assert {row["student"] for row in rows} >= set(marks)
        for row in rows:
            if row["student"] in marks:
                row.update(mark=marks[row["student"]], comment=f"Remark {marks[row['student']]}.")
        with sheet.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        ta("mark", self.course, sheet)

    def automatic(self, student):
        points = load_result(self.course, student, PROOFS).points
        assert points > 0
        return points

    def give_back(self):
        return ta("return", self.course, self.returned, *LESSON)


def proofs_on(received):
    """The proofs that each person can read on the one page that they got."""
    assert all(len(pages) == 1 for pages in received.values())
    return {who: re.findall(r"Proof by (\w+)", pages[0]) for who, pages in received.items()}


def test_a_term_on_canvas(tmp_path):
    term = Term(tmp_path)
    files = {
        f"leeann_7_9001_{PROOFS}.ipynb": term.work("Proof by guessing."),
        f"lab_7_LATE_105_9002_{PROOFS}.ipynb": term.work("Proof by teamwork."),
        "ngcy_107_9003_essay.pdf": "%PDF",
    }
    collect(term.course, files, PROOFS)
    ta("grade", term.course)
    term.mark(leeann_7=0, lab_7_105=2)
    ta("extend", term.course, 7, *LESSON, "--days", 3)
    collect(term.course, {f"leeann_7_9050_{PROOFS}-1.ipynb": term.work("Proof by swaps.")}, PROOFS)
    ta("grade", term.course)
    assert "leeann_7: awaiting manual marks" in term.give_back()
    term.mark(leeann_7=1)

    people = [("Lee, Ann", 7, ""), ("Li, Bo", 105, ""), ("Wu, Di", 106, ""), ("Ng, Cy", 107, "")]
    (groups := tmp_path / "groups.csv").write_text(
        "canvas_user_id,group_name\n105,lab_7\n106,lab_7"
    )
    title = "HW 4: Optimality (8)"
    sheet = gradebook_sheet(people, worth(term.course, PROOFS), title)
    grades, said = fill_in(term.course, sheet, "--groups", groups, key="ID", column=title)
    ann, lab = (f"{term.automatic('leeann_7') + mark:g}" for mark in (1, 2))
    assert grades == {"7": ann, "105": lab, "106": lab, "107": ""}
    assert "Wu, Di, 106: graded; Canvas marks it as late" in said

    flagged = load_result(term.course, "leeann_7", PROOFS)
    flagged.flags.append("Only staff may read this.")
    save_result(term.course, flagged)
    assert "ngcy_107: needs attention" in term.give_back()
    current_files = {"7": ["9050"], "105": ["9002"], "106": ["9002"], "107": ["9003"]}
    received = canvas_reupload(term.returned, current_files, {"lab_7": ["105", "106"]})
    assert proofs_on(received) == {"7": ["swaps"], "105": ["teamwork"], "106": ["teamwork"]}
    (page,) = received["7"]
    assert "Remark 1." in page
    assert [text for text in ("Only staff", "Remark 0", "Remark 2", "lab_7") if text in page] == []
    assert len(files_of(term.returned)) == 2


def test_a_term_on_moodle(tmp_path):
    term = Term(tmp_path)
    on_time, late = "Monday, 2 March 2020, 11:59 PM", "Thursday, 5 March 2020, 9:00 AM"
    files = {
        in_moodle("Team A", 13, PROOFS): term.work("Proof by guessing."),
        in_moodle("Team B", 11, PROOFS): term.work("Proof by delay."),
    }
    collect(term.course, files, PROOFS)
    ta("grade", term.course)
    term.mark(team_a=0, team_b=2)
    people = [
        Participant(11, "Ann Lee", "Team A", time=on_time),
        Participant(12, "Bo Li", "Team A", time=on_time),
        Participant(13, "Cy Ng", "Team B", time="Tuesday, 3 March 2020, 12:00 AM"),
        Participant(14, "Di Wu", "Team C", "No submission", time="-"),
    ]
    top, automatic = worth(term.course, PROOFS), term.automatic("team_a")
    first, _ = fill_in(term.course, worksheet(people, top))
    a, b = f"{automatic:g}", f"{automatic + 2 - 1:g}"
    assert first == {"11": a, "12": a, "13": b, "14": ""}

    ta("extend", term.course, "Team A", *LESSON, "--until", "2020-03-04")
    files[in_moodle("Team A", 13, PROOFS)] = term.work("Proof by swaps.")
    assert "1 resubmitted, 1 unchanged" in collect(term.course, files, PROOFS)
    ta("grade", term.course)
    term.mark(team_a=3)
    for person in people:
        person.grade = first[str(person.number)]
    people[0].time = people[1].time = late
    grades, _ = fill_in(term.course, worksheet(people, top))
    a = f"{automatic + 3 - 1:g}"
    assert grades == {"11": a, "12": a, "13": b, "14": ""}

    assert "Left out" not in term.give_back()
    received = moodle_feedback_upload(term.returned, {13: ["Ann", "Bo"], 11: ["Cy"], 15: ["Di"]})
    assert proofs_on(received) == {"Ann": ["swaps"], "Bo": ["swaps"], "Cy": ["delay"]}
    assert re.search(r"(?i)late", received["Cy"][0].partition("</style>")[2])
