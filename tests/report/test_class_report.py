from autograder.course.folder import init_course
from autograder.gradebook.standing import ATTENTION, AWAITING, GRADED, MISSING, Standing
from autograder.report.publish import write_reports
from autograder.report.summary import Row, Summary
from autograder.results import ExerciseResult, Result, save_result
from tests.report.test_feedback import words
from tests.transfer.desk import FIRST, gradebook, graded


def answer(name, points, likely="", given="", **more):
    message = "" if points == 5 else f"{name} is not right yet."
    return ExerciseResult(
        name, name, points, 5, message=message, likely=likely, input=given, **more
    )


def summary_of(*papers, status=GRADED):
    summary = Summary("lesson", 10)
    for n, exercises in enumerate(papers):
        result = Result(f"s{n}", "lesson", exercises=list(exercises))
        summary.add(Row(result.student, "", Standing(status, so_far=result.points)), result, None)
    return summary


def test_the_figures_of_a_small_class():
    summary = summary_of(
        [answer("easy", 5), answer("hard", 5)],
        [answer("easy", 2, "a sign"), answer("hard", 0, "ties", "[1, 1, 1]")],
        [answer("easy", 5), answer("hard", 1, "ties", "[1, 1]")],
        [answer("easy", 0), answer("hard", 0, unanswered=True)],
    )
    summary.add(Row("gone", "", Standing(MISSING)), None, None)
    summary.add(Row("broken", "", Standing(ATTENTION, "why")), Result("broken", "lesson"), None)
    assert summary.bands == [1, 0, 1, 0, 0, 0, 1, 0, 0, 1]
    assert summary.median == 4
    assert [(tally.name, tally.share) for tally in summary.hardest] == [
        ("hard", 0.3),
        ("easy", 0.6),
    ]
    assert summary.tallies["hard"].outcomes == dict(full=1, part=1, zero=1, blank=1)
    assert [(m.text, len(m.rows), m.input) for m in summary.commonest] == [
        ("ties", 2, "[1, 1]"),
        ("a sign", 1, ""),
        ("is not right yet", 1, ""),
    ]


def test_a_blank_notebook_is_pointed_out():
    summary = summary_of([answer("a", 0, unanswered=True)], [answer("a", 0)])
    assert [bool(row.flags) for row in summary.rows] == [True, False]


def test_unmarked_proofs_do_not_count_as_0():
    summary = summary_of([answer("proof", None, manual=True), answer("code", 5)], status=AWAITING)
    assert (summary.scores, summary.out_of) == ([5], 5)
    assert [tally.name for tally in summary.hardest] == ["code", "proof"]


def test_pages_follow_the_gradebook_and_the_submission(tmp_path):
    init_course(tmp_path, [FIRST])
    graded(tmp_path, "a#b", 0)
    exercise = ExerciseResult("abl", "abl_check", 0, 3, message="abl is wrong.")
    save_result(tmp_path, Result("a#b", FIRST, exercises=[exercise], flags=["Pasted."]))
    submitted, feedback = (tmp_path / step / "a#b" / FIRST for step in ("submitted", "feedback"))
    (submitted / "submission_secret.txt").write_text("abc")

    def page():
        write_reports(tmp_path)
        return words((feedback / f"{FIRST}.html").read_text(encoding="utf-8"))

    assert "0 of 3 points" in page()
    assert (feedback / "submission_secret.txt").read_text() == "abc"
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert f'href="feedback/a%23b/{FIRST}/{FIRST}.html"' in report
    assert "a#b for you to judge Pasted." in words(report)

    with gradebook(tmp_path) as book:
        book.find_grade("abl_check", FIRST, FIRST, "a#b").manual_score = 2
        book.find_comment("abl", FIRST, FIRST, "a#b").manual_comment = "Nearly."
        book.db.commit()
    assert "2 of 3 points" in page()
    assert "Nearly." in page()

    (submitted / "timestamp.txt").write_text("2026-01-02 03:04:05 UTC")
    assert "points" not in page()
