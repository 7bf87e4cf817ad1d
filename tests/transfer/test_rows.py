"""A grade reaches the right row, or the TA is told."""

import json

import pytest

from autograder.transfer.canvas import read_names
from tests.transfer.desk import (
    FIRST,
    blank,
    collect,
    fill_in,
    gradebook,
    graded,
    submitted,
    ta,
    worth,
)
from tests.transfer.lms import Participant, gradebook_sheet, in_moodle, worksheet

pytestmark = pytest.mark.xdist_group("transfer")
IN_CANVAS = {"key": "ID", "column": "HW 1: ABL (8)"}


def full(course):
    return f"{worth(course):g}"


def set_scores(course, student, share):
    with gradebook(course) as book:
        for grade in book.find_submission_notebook(FIRST, FIRST, student).grades:
            grade.auto_score = share * grade.max_score
        book.db.commit()


@pytest.fixture
def teams(course):
    """Team A's id is the participant number of someone in Team B."""
    names = [in_moodle("Team A", 13), in_moodle("Team B", 14)]
    names.append("Default group_assignsubmission_file/a.ipynb")
    collect(course, dict.fromkeys(names, blank(course)))
    graded(course, "team_a", 1)
    graded(course, "team_b", 0)
    return course


def test_a_moodle_team_s_grade_goes_to_its_members(teams):
    people = [
        Participant(11, "Ann Lee", "Team_A"),
        Participant(12, "Bo Li", "Team_A"),
        Participant(13, "Cy Ng", "Team B"),
        Participant(14, "Di Wu", "Default group"),
        Participant(15, "Ed Oz", "Team C", time="-"),
    ]
    grades, said = fill_in(teams, worksheet(people, worth(teams)))
    assert grades == {"11": full(teams), "12": full(teams), "13": "0", "14": "", "15": ""}
    assert "Di Wu: not graded yet" in said
    assert "Ed Oz: missing" in said


def test_without_members_a_team_s_grade_goes_to_nobody(teams, tmp_path):
    people = [Participant(13, "Cy Ng"), Participant(14, "Di Wu")]
    grades, said = fill_in(teams, worksheet(people, worth(teams)))
    assert grades == {"13": "", "14": ""}
    assert f"team_a: not in the sheet; graded, {full(teams)}; if it is a group" in said


def test_teams_that_the_first_release_collected_reach_their_members(teams):
    path = teams / "collected" / f"{FIRST}.json"
    record = json.loads(path.read_text())
    fields = ("system", "id", "name", "late", "serial", "digest")
    record["students"] = {s: {f: r[f] for f in fields} for s, r in record["students"].items()}
    path.write_text(json.dumps(record))
    people = [Participant(11, "Ann Lee", "Team A"), Participant(13, "Cy Ng", "Team B")]
    assert fill_in(teams, worksheet(people, worth(teams)))[0] == {"11": full(teams), "13": "0"}


def test_two_groups_that_fit_one_folder_get_nothing(teams):
    people = [Participant(1, "Ann Lee", "Team: A"), Participant(2, "Bo Li", "Team/ A")]
    grades, said = fill_in(teams, worksheet(people, worth(teams)))
    assert grades == {"1": "", "2": ""}
    assert "could be Team/ A or Team: A" in said


def test_blind_marking_and_prefixed_names_match_by_number(course):
    names = {"Participant": 1, "jd7 Jane Doe": 2}
    collect(course, {in_moodle(*sender): blank(course) for sender in names.items()})
    graded(course, "participant", 1)
    graded(course, "jd7_jane_doe", 0)
    people = [Participant(1, "Bo Li"), Participant(2, "Jane Doe")]
    assert fill_in(course, worksheet(people, worth(course)))[0] == {"1": full(course), "2": "0"}


def test_a_canvas_group_s_name_may_end_in_a_number(course, tmp_path):
    collect(course, {"lab_7_105_9003_01_abl.ipynb": blank(course)})
    graded(course, "lab_7_105", 1)
    people = [("Doe, Jane", 7, ""), ("Lee, Ann", 105, ""), ("Li, Bo", 106, "")]
    sheet = gradebook_sheet(people, worth(course))
    grades, said = fill_in(course, sheet, **IN_CANVAS)
    assert grades == {"7": "", "105": full(course), "106": ""}
    assert "no other member's row was filled" in said

    members = tmp_path / "groups.csv"
    members.write_text("name,canvas_user_id,group_name\nJ,7,Lab_8\nA,105,Lab_7\nB,106,Lab_7\n")
    grades, said = fill_in(course, sheet, "--groups", members, **IN_CANVAS)
    assert grades == {"7": "", "105": full(course), "106": full(course)}
    assert "no other member" not in said


def test_a_group_s_number_that_was_taken_for_a_user_gets_no_grade(course):
    collect(course, {"lab_7_105_9003_01_abl.ipynb": blank(course)}, FIRST, "--canvas-user", "7")
    (course / "submitted/lab_7" / FIRST / f"{FIRST}.ipynb").write_text(blank(course), "utf-8")
    graded(course, "lab_7", 1)
    sheet = gradebook_sheet([("Doe, Jane", 7, ""), ("Lee, Ann", 105, "")], worth(course))
    grades, said = fill_in(course, sheet, **IN_CANVAS)
    assert grades == {"7": "", "105": ""}
    assert "a group that user 105 is in" in said


def test_a_canvas_group_under_two_members_ids_gets_nothing(course):
    for user in (105, 106):
        collect(course, {f"owls_{user}_9{user}_01_abl.ipynb": blank(course)})
        graded(course, f"owls_{user}", user - 105)
    sheet = gradebook_sheet([("Lee, Ann", 105, ""), ("Li, Bo", 106, "")], worth(course))
    grades, said = fill_in(course, sheet, **IN_CANVAS)
    assert grades == {"105": "", "106": ""}
    assert "more than one member" in said


@pytest.mark.parametrize(
    ("names", "users"),
    [
        (["lab_7_105_9003_a.ipynb", "doejane_7_9001_a.ipynb"], ["105"]),
        (["lab_7_LATE_105_9003_a.ipynb"], ["105"]),
        (["lab_7_105_text.html"], ["105"]),
        (["7_105_9003_a.ipynb"], ["105"]),
        (["lab_101_105_9003_a.ipynb", "lab_101_105_9004_b.py"], ["105"]),
        (["lab_101_105_9003_a.ipynb", "owls_110_9010_a.ipynb"], ["105"]),
        (["doejane_101_9001_3_huffman.ipynb"], ["101"]),
        (["doejane_101_9001_20231234_a.ipynb", "libo_102_9002_a.ipynb"], ["101"]),
        ([f"{name}_10{n}_900{n}_2023123{n}_a.ipynb" for n, name in enumerate("abc")], ["100"]),
        (["lab_101_105_9003_a.ipynb"], ["101", "105"]),
    ],
)
def test_the_user_in_a_canvas_name(names, users):
    assert [reading.user for reading in read_names(names, {}, ())[names[0]]] == users


def test_a_canvas_name_with_two_readings_is_asked_about(course):
    files = {"lab_101_105_9003_a.ipynb": "work"}
    assert "the Canvas user is 101 or 105" in collect(course, files, fails=True)
    collect(course, files, FIRST, "--canvas-user", "105")
    assert submitted(course) == {"lab_101_105/01_abl/a.ipynb": "work"}


@pytest.mark.parametrize(
    ("name", "pattern"),
    [
        ("HW_1_{}_attempt_2026-01-02-10-00-00_01_abl.ipynb", "HW_1_{student}_attempt_*"),
        ("12345-678 - {} - Jan 2, 2026 1000 AM/01_abl.ipynb", "* - {student} - *"),
        ("export/submission_{}/01_abl.ipynb", "submission_{student}"),
    ],
)
def test_an_unknown_layout_is_asked_about(course, name, pattern):
    files = {name.format(student): student for student in ("4711", "4712")}
    assert "--names" in collect(course, files, fails=True)
    assert not submitted(course)
    collect(course, files, FIRST, "--names", pattern)
    assert {path[:5]: text for path, text in submitted(course).items()} == {
        "4711/": "4711",
        "4712/": "4712",
    }


def test_what_moodle_says_of_a_row_is_passed_on(course):
    people = [
        Participant(1, "Ann Lee", can_change="No"),
        Participant(2, "Bo Li", status="Draft (not submitted)"),
        Participant(3, "Cy Ng", status="Submitted for grading - 2 days 1 hour late"),
        Participant(4, "Di Wu", status="Submitted for grading - Graded"),
        Participant(5, "Ed Oz"),
    ]
    collect(course, {in_moodle(p.name, p.number): blank(course) for p in people})
    for student in ("ann_lee", "bo_li", "cy_ng", "di_wu"):
        graded(course, student, 1)
    graded(course, "ed_oz", 1.5)
    english = worksheet([*people, Participant(6, "Flo Ek")], worth(course))
    german = "ID,Name,Status,Bewertung,Bestwertung,Änderbar,Abgabe,Zuletzt\r\n"
    german += english.partition("\n")[2].replace(",No,", ",Nein,")
    for sheet, headings in ((english, {}), (german, {"key": "ID", "column": "Bewertung"})):
        grades, said = fill_in(course, sheet, **headings)
        assert list(grades.values()) == ["", *[full(course)] * 3, "", ""]
        lines = {line.split()[1].strip(","): line for line in said.splitlines() if line[0] == " "}
        assert sorted(lines) == ["1", "2", "3", "5", "6"]
        for number, cause in zip("12356", ("locked", "Draft", "late", "maximum", "none was coll")):
            assert cause in lines[number]


def test_work_that_changed_in_moodle_since_it_was_collected_waits(course):
    files = {in_moodle("Ann Lee", 1): blank(course)}
    collect(course, files)
    graded(course, "ann_lee", 1)
    fill_in(course, worksheet([Participant(1, "Ann Lee")], worth(course)))
    later = worksheet([Participant(1, "Ann Lee", time="3 March 2020, 9:00 AM")], worth(course))
    grades, said = fill_in(course, later)
    assert (grades, "Moodle has newer work" in said) == ({"1": ""}, True)
    collect(course, files)
    assert fill_in(course, later)[0] == {"1": full(course)}


def test_only_an_empty_cell_or_huffkit_s_own_grade_is_changed(course, tmp_path):
    collect(course, {f"{name}_9001_01_abl.ipynb": blank(course) for name in ("a_101", "b_102")})
    graded(course, "a_101", 0)
    graded(course, "b_102", 0)

    def export(a, b, *options):
        sheet = gradebook_sheet([("A", 101, a), ("B", 102, b)], worth(course))
        grades, said = fill_in(course, sheet, *options, **IN_CANVAS)
        return list(grades.values()), said

    assert export("", "")[0] == ["0", "0"]
    set_scores(course, "b_102", 1)
    grades, said = export("2.00", "0.00")  # the first was raised in Canvas
    assert grades == ["2.00", full(course)]
    assert "A, 101: graded but not written; huffkit has 0" in said

    again = tmp_path / "again.csv"
    ta("export", course, again, "--sheet", tmp_path / "theirs.csv")
    assert again.read_bytes() == (tmp_path / "upload.csv").read_bytes()
    assert export("2.00", "0.00")[0] == ["2.00", "0.00"]  # the second was put back in Canvas
    assert export("2.00", "N/A", "--replace")[0] == ["0", "N/A"]
