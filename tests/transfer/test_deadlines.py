from datetime import datetime, timedelta

import pytest

from autograder.transfer.dates import read_time
from tests.transfer.desk import (
    FIRST,
    PROOFS,
    blank,
    collect,
    fill_in,
    gradebook,
    graded,
    rows,
    ta,
    worth,
)
from tests.transfer.lms import Participant, in_moodle, worksheet

pytestmark = pytest.mark.xdist_group("transfer")
LESSON = ("--assignment", FIRST)
BERLIN = ("--zone", "Europe/Berlin")


def penalties(course):
    ta("export", course, course / "out.csv")
    return {student: row["late_penalty"] for student, row in rows(course / "out.csv").items()}


@pytest.mark.parametrize(
    "text",
    [
        "Tuesday, 3 March 2020, 11:05 PM",
        "Tuesday, March 3, 2020, 11:05\u202fpm",
        "Dienstag, 3. März 2020, 23:05",
        "mardi 3 mars 2020, 23:05",
        "martes, 3 de marzo de 2020, 23:05",
        "wtorek, 3 marca 2020, 23:05",
        "2020年 03月 3日(火曜日) 23:05",
        "2020-03-03T23:05:00",
        "03.03.2020 23:05",
    ],
)
def test_a_time_in_any_language(text):
    assert read_time(text) == datetime(2020, 3, 3, 23, 5)


def test_penalties_use_the_worksheet_s_times_on_the_course_s_clock(course):
    extended = "Submitted for grading - Extension granted until: Monday, 30 March 2020, 1:00 PM"
    people = [  # the clocks went forward on the 29th
        Participant(1, "Ann Lee", time="Friday, 27 March 2020, 11:59 PM"),
        Participant(2, "Bo Li", time="Saturday, 28 March 2020, 12:00 AM"),
        Participant(3, "Cy Ng", time="Monday, 30 March 2020, 12:30 AM"),
        Participant(4, "Di Wu", time="Monday, 30 March 2020, 12:30 PM", status=extended),
        Participant(5, "Ed Oz", time="03/04/2020 10:00"),
    ]
    collect(course, {in_moodle(p.name, p.number): blank(course) for p in people})
    for student in ("ann_lee", "bo_li", "cy_ng", "di_wu", "ed_oz"):
        graded(course, student, 1)
    assert "Friday 27 March" in ta(
        "due", course, "2020-03-27", *LESSON, *BERLIN, "--penalty", "2/day"
    )
    ta("export", course, course / "out.csv")
    assert "worksheet" in rows(course / "out.csv")["bo_li"]["note"]

    top = worth(course)
    grades, said = fill_in(course, worksheet(people, top))
    assert list(grades.values()) == [f"{top - lost:g}" for lost in (0, 2, 4, 0)] + [""]
    assert "cy_ng, 01_abl: the late penalty went from 0 to 4" in said
    assert "'03/04/2020 10:00' cannot be read" in said

    assert "from 4 to 2" in ta("extend", course, "Cy Ng", *LESSON, "--days", 2)
    with gradebook(course) as book:
        assert book.find_assignment(FIRST).duedate == datetime(2020, 3, 27, 22, 59, 59)
        assert book.find_submission(FIRST, "cy_ng").extension == timedelta(hours=47)
    ta("extend", course, "3", *LESSON, "--days", 0)
    for rule, lost in [("50%", top / 2), ("1/hour", top), ("zero", top), ("none", 0)]:
        ta("due", course, *LESSON, "--penalty", rule)
        assert penalties(course)["cy_ng"] == f"{lost:g}"
    ta("due", course, *LESSON, "--penalty", "1")
    assert "from 1 to 0" in ta("due", course, *LESSON, "--clear")
    assert set(penalties(course).values()) == {"0"}


def test_an_extension_may_come_before_the_work(course):
    with gradebook(course) as book:
        book.add_student("ada", email="ada@example.org")
    ta("due", course, "2020-03-02 12:00", *LESSON, "--zone", "utc", "--penalty", "1/day")
    ta("extend", course, "ada@example.org", *LESSON, "--until", "2020-03-04 12:00")
    ta("export", course, course / "out.csv", *LESSON)
    assert rows(course / "out.csv")["ada"]["status"] == "missing"
    when = "2020-03-04 12:00:01"
    collect(course, {"ada/01_abl.ipynb": blank(course), "ada/timestamp.txt": f"{when} UTC"})
    graded(course, "ada", 1)
    with gradebook(course) as book:
        book.update_or_create_submission(FIRST, "ada", timestamp=when)
    assert penalties(course) == {"ada": "1"}
    assert "(UTC)" in ta("due", course, "2020-04-01", "--assignment", PROOFS)


def test_an_old_worksheet_does_not_date_newer_work(course):
    ta("due", course, "2020-03-02", *LESSON, *BERLIN, "--penalty", "1")
    sheet = worksheet([Participant(1, "Ann Lee")], worth(course))
    collect(course, {in_moodle("Ann Lee", 1): blank(course)})
    fill_in(course, sheet)
    collect(course, {in_moodle("Ann Lee", 1): blank(course) + " "})
    graded(course, "ann_lee", 1)
    grades, said = fill_in(course, sheet)
    assert (grades, "worksheet is older" in said) == ({"1": ""}, True)


def test_bad_deadlines_name_their_cause_and_change_nothing(course):
    for words, cause in [
        (["2020-03-02"], "give the time zone"),
        (["2020-03-02", "--zone", "Berlin"], "did you mean Europe/Berlin"),
        (["2020-03-02", "--zone", "EST"], "name a place"),
        (["02/03/2020", *BERLIN], "cannot read the date"),
        (["2020-02-30", *BERLIN], "cannot read the date"),
        (["2020-03-02 23:59 EST", *BERLIN], "cannot read the date"),
        (["2020-03-29 02:30", *BERLIN], "clocks go forward"),
        (["2020-03-02", *BERLIN, "--penalty", "-1/week"], "not a penalty"),
        ([*BERLIN], "no due date yet"),
    ]:
        assert cause in ta("due", course, *LESSON, *words, fails=True)
    assert "has no due date" in ta("due", course, *LESSON)
    assert "huffkit-ta due" in ta("extend", course, "ada", *LESSON, "--days", 1, fails=True)
    ta("due", course, "2020-03-02", *LESSON, *BERLIN)
    collect(course, {in_moodle("Jane Doe", number): "" for number in (1, 2)})
    for words, cause in [
        (["Jane Doe", "--days", 1], "jane_doe_1 or jane_doe_2"),
        (["zed", "--days", 1], "knows no student"),
        (["jane_doe_1", "--until", "2020-03-01"], "before 01_abl is due"),
        (["jane_doe_1"], "either --until or --days"),
    ]:
        assert cause in ta("extend", course, *LESSON, *words, fails=True)
