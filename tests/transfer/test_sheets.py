import csv
import io
import shutil

import pytest

from autograder.transfer import table
from tests.transfer.desk import FIRST, PROOFS, blank, collect, graded, rows, ta, worth

pytestmark = pytest.mark.xdist_group("transfer")


@pytest.fixture(scope="module")
def classes(new_course, tmp_path_factory):
    """Two students of one name, with half and no marks, and one who is not graded yet."""
    made = {}
    for system, name, ids in [
        ("canvas", "doejane_{}_900_01_abl.ipynb", ("doejane_101", "doejane_102")),
        (
            "moodle",
            "Jane Doe_{}_assignsubmission_file/01_abl.ipynb",
            ("jane_doe_101", "jane_doe_102"),
        ),
    ]:
        made[system] = course = shutil.copytree(new_course, tmp_path_factory.mktemp(system) / "c")
        collect(course, {name.format(n): blank(course) for n in (101, 102, 103)})
        graded(course, ids[0], 0.25)
        graded(course, ids[1], 0)
    return made


def canvas(points, cells=("", "", "", "")):
    return [
        ["Student", "ID", "SIS Login ID", "Section", "Quiz (7)", "HW 1: ABL (8)", "Current Score"],
        ["", "", "", "", "", "Manual Posting", ""],
        ["    Points Possible", "", "", "", "5", points, "(read only)"],
        ["Doe, Jane", "102", "jd2", "A", "4", cells[0], "80"],
        ["Doe, Jane", "101", "jd1", "A", "-1", cells[1], "0"],
        ["Doe, Jane", "103", "jd3", "A", "", cells[2], ""],
        ['Müller; "Jörg"', "104", "0042", "B", "", cells[3], ""],
    ]


def moodle(points, cells=("", "", "", ""), words=("Identifier", "Grade", "Participant ")):
    header = [words[0], "Full name", "Email address", words[1], "Maximum Grade", "Last", "Comment"]
    return [header] + [
        [f"{words[2]}{n}", "Jane Doe", f"{n}@example.org", cell, points, "-", "- good\nwork"]
        for n, cell in zip((102, 101, 103, 104), cells)
    ]


def saved(lines, delimiter=",", encoding="utf-8", lead="", newline="\r\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(lines)
    return (lead + text.getvalue().replace("\r\n", newline)).encode(encoding)


@pytest.fixture
def fill(tmp_path):
    def run(course, data, *options, fails=False):
        (tmp_path / "theirs.csv").write_bytes(data)
        out = tmp_path / "out.csv"
        said = ta("export", course, out, "--sheet", tmp_path / "theirs.csv", *options, fails=fails)
        assert (tmp_path / "theirs.csv").read_bytes() == data
        assert out.exists() != fails
        return said if fails else out.read_bytes()

    return run


@pytest.fixture(scope="module")
def top(new_course):
    return worth(new_course)


@pytest.mark.parametrize("sheet", [canvas, moodle])
@pytest.mark.parametrize(
    "form",
    [
        {},
        {"lead": "\ufeff", "newline": "\n"},
        {"delimiter": ";", "encoding": "cp1252"},
        {"delimiter": ";", "lead": "sep=;\r\n"},
        {"delimiter": "\t", "encoding": "utf-16-le", "lead": "\ufeff"},
        {"encoding": "utf-16-be"},
        {"encoding": "mac-roman", "newline": "\r"},
        {"lead": "Algorithms 2\r\n\r\n"},
    ],
    ids=str,
)
def test_only_the_finished_grades_change(classes, fill, top, sheet, form):
    result = fill(classes[sheet.__name__], saved(sheet(top), **form))
    assert result == saved(sheet(top, ("0", f"{top / 4:g}", "", "")), **form)


@pytest.mark.parametrize("sheet", [canvas, moodle])
def test_moved_columns_keep_their_meaning(classes, fill, sheet):
    data = saved(row[::-1] for row in sheet("1.0E+2"))
    expected = saved(row[::-1] for row in sheet("1.0E+2", ("0", "25", "", "")))
    assert fill(classes[sheet.__name__], data, "--scale") == expected


def test_a_stray_byte_does_not_garble_the_rest_of_a_sheet(tmp_path):
    (tmp_path / "a.csv").write_bytes("Équipe,Zoë,".encode() + b"\xff")
    assert table.read_table(tmp_path / "a.csv", bool).rows[0][:2] == ["Équipe", "Zoë"]


def test_an_id_that_a_spreadsheet_rounded_is_not_taken_for_missing(classes, fill, top, tmp_path):
    fill(classes["canvas"], saved(canvas(top)).replace(b",104,", b",1.04E+14,"))
    assert rows(tmp_path / "out-notes.csv")[""]["status"] == "needs attention"


def test_the_notes_say_why_a_cell_is_empty(classes, fill, top, tmp_path):
    fill(classes["canvas"], saved(canvas(top)[:4] + canvas(top)[5:]))
    notes = rows(tmp_path / "out-notes.csv")
    assert {student: row["status"] for student, row in notes.items()} == {
        "doejane_101": "not in the sheet",
        "doejane_102": "graded",
        "doejane_103": "not graded yet",
        "": "missing",
    }


def test_a_translated_worksheet_with_decimal_commas(classes, fill, top):
    words, points = ("ID", "Bewertung", "Teilnehmer/in"), f"{top:.2f}".replace(".", ",")
    cells = ("0", f"{top / 4:g}".replace(".", ","), "", "")
    result = fill(classes["moodle"], saved(moodle(points, words=words), ";"))
    assert result == saved(moodle(points, cells, words), ";")


def test_an_unknown_heading_has_to_be_named(classes, fill, top):
    data = saved(moodle(top, words=("標識", "評点", "参加者")))
    assert "--column" in fill(classes["moodle"], data, fails=True)
    assert f"{top / 4:g}".encode() in fill(classes["moodle"], data, "--column", "評点")


def test_another_maximum_needs_a_decision(classes, fill, top):
    course, data = classes["moodle"], saved(moodle("100.00"))
    assert "--scale" in fill(course, data, fails=True)
    assert fill(course, data, "--scale") == saved(moodle("100.00", ("0", "25", "", "")))
    assert fill(course, data, "--no-scale") == saved(moodle("100.00", ("0", top / 4, "", "")))


def test_what_the_ta_typed_is_kept_or_reported(classes, fill, top, tmp_path):
    typed = saved(canvas(top, ("EX", "1", "2", "0")))
    assert fill(classes["canvas"], typed) == typed
    assert rows(tmp_path / "out-notes.csv")["doejane_101"]["status"] == "graded but not written"
    result = fill(classes["canvas"], typed, "--replace")
    assert result == saved(canvas(top, ("EX", f"{top / 4:g}", "2", "0")))
    notes = rows(tmp_path / "out-notes.csv")
    assert notes["doejane_101"]["note"] == "it replaces 1"
    assert "2 was left in place" in notes["doejane_103"]["note"]


def test_a_name_in_the_sheet_never_becomes_a_formula(classes, fill, top):
    lines = canvas(top)
    lines[3][0] = "=1+1"
    assert b"\r\n'=1+1,102," in fill(classes["canvas"], saved(lines))


def test_students_of_an_exchange_are_found_by_login_and_never_by_name(course, fill, top, tmp_path):
    graded(course, "JD1", 1)
    graded(course, "other", 1, first_name="Jane", last_name="Doe")
    graded(course, "x", 0, lms_user_id="104")
    graded(course, "jd3", 1)
    graded(course, "y", 0, lms_user_id="103")
    graded(course, "jd2", 1, PROOFS)
    assert fill(course, saved(canvas(top))) == saved(canvas(top, ("", f"{top:g}", "", "0")))
    notes = rows(tmp_path / "out-notes.csv")
    assert notes["other"]["status"] == "not in the sheet"
    assert notes["jd3, y"]["status"] == "needs attention"


def test_a_sheet_that_cannot_be_trusted_is_refused(classes, fill, top, monkeypatch):
    good = saved(canvas(top))
    for data, cause in [
        (b"", "no header"),
        (b"Name,Mark\nJane Doe,\n", "no header"),
        (b"PK\x03\x04", "save it as CSV"),
        (good.replace(b"jd2", b'"jd2'), "line 4: a quotation mark"),
        (good.replace(b",10", b",70"), "another class"),
        (saved(canvas("#REF!")), "'#REF!', which is not a number"),
        (good.replace(b"ABL", b"Essay"), "'HW 1: Essay (8)'"),
        (good.replace(b"Quiz", b"ABL 1 resit"), "cannot tell which column"),
        (good.replace(b"Quiz", b"01_abl"), "'01_abl (7)' and 'HW 1: ABL (8)' fit it"),
    ]:
        assert cause in fill(classes["canvas"], data, "--assignment", FIRST, fails=True)
    monkeypatch.setattr(table, "MAX_BYTES", 10)
    assert "limit" in fill(classes["canvas"], good, fails=True)


def test_the_tas_own_files_are_never_overwritten(classes, top, tmp_path):
    theirs, other = tmp_path / "theirs.csv", tmp_path / "other.csv"
    for path in (theirs, other):
        path.write_bytes(saved(canvas(top)))
    for out in (theirs, tmp_path / ".." / tmp_path.name / "theirs.csv", other):
        ta("export", classes["canvas"], out, "--sheet", theirs, fails=True)
        assert out.read_bytes() == saved(canvas(top))
