import html
import re
from html.parser import HTMLParser

import pytest

from autograder.gradebook.marks import Mark, Marks
from autograder.gradebook.standing import ATTENTION, GRADED, Standing
from autograder.report.feedback import feedback_page
from autograder.report.summary import Row, Summary, report_page
from autograder.results import ExerciseResult, Figure, Result
from huffkit.checks import judge
from huffkit.draw.picture import note, side_by_side, svg_picture, table

MARKUP = "\"'></pre></title><script>x()</script><img src=x onerror=x()>{{ 7 * 7 }}\ud800"


def words(page):
    return " ".join(
        html.unescape(re.sub(r"<style>.*?</style>|<[^>]*>", " ", page, flags=re.S)).split()
    )


def tags(page):
    found, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
    parser.feed(page)
    return found


def failing():
    wrong = judge("abl", lambda code, weights: sum(map(len, code.values())) / len(code)).failure
    about = dict(message=wrong.describe("abl"), input=wrong.input, likely=wrong.likely)
    return ExerciseResult("abl", "abl_check", 1, 3, code="return a < b", **about)


def test_a_failure_shows_the_input_the_mistake_and_the_code():
    exercise = failing()
    result = Result("ada", "01_abl", exercises=[exercise], repairs=["Renamed."], flags=["Pasted."])
    text = words(feedback_page(result))
    assert f"Smallest failing input {' '.join(exercise.input.split())} Yours" in text
    assert text.count(exercise.likely) == 1
    for shown in ("1 of 3 points", "return a < b", "Renamed."):
        assert shown in text
    assert "Pasted." not in text


def test_the_gradebook_has_the_last_word():
    proof = ExerciseResult("proof", "proof", None, 4, manual=True, code="By induction.")
    result = Result("ada", "01_abl", exercises=[failing(), proof])
    assert "1 of 7 points so far; 4 are still to be marked" in words(feedback_page(result))
    cells = {"abl_check": Mark(3, auto=1, manual=2), "proof": Mark(4, True, manual=3, extra=0.5)}
    text = words(feedback_page(result, Marks(cells, {"abl": "Close.", "proof": "Neat."}, 1)))
    for shown in ("4.5 of 7 points That", "penalty of 1", "automatic 1 to 2", "Close.", "Neat."):
        assert shown in text


def test_work_that_needs_attention_has_no_score():
    text = words(feedback_page(Result("ada", "01_abl", attention="It is broken JSON.")))
    assert "It is broken JSON." in text
    assert "points" not in text


def test_a_checks_pictures_are_kept():
    drawn = svg_picture("A tree", 200, lambda: "<svg/>")
    figure = Figure("all", side_by_side(drawn, table(["x"], [["a<b"]]), note("See?")).html())
    exercise = failing()
    exercise.pictures = [figure]
    page = feedback_page(Result("ada", "01_abl", exercises=[exercise]))
    (image,) = (attributes for tag, attributes in tags(page) if tag == "img")
    assert (image["alt"], image["width"]) == ("A tree", "200")
    assert "<td>a&lt;b</td>" in page
    assert "See?" in page


@pytest.mark.parametrize(
    "picture",
    [
        MARKUP,
        '<img src="https://example.invalid/a.png"><iframe src="data:text/html,x"></iframe>',
        '<svg onload="x()"><a href="javascript:x()">a</a></svg><style>*{color:red}</style>',
        "<![bogus[ <table><td>",
    ],
    ids=range(4),
)
def test_nothing_from_a_student_is_markup(picture):
    def pages(text, picture):
        fields = dict.fromkeys(["code", "message", "input", "likely", "error"], text)
        exercise = ExerciseResult(text, "x", 0, 1, failed_groups=[text], **fields)
        exercise.pictures = [Figure(text, picture)]
        result = Result(text, text, "", text, [text], [text], [exercise])
        summary = Summary(text, 1)
        summary.add(Row(text, text, Standing(GRADED, so_far=0)), result, None)
        summary.add(Row(text, text, Standing(ATTENTION, text)), None, None)
        return (
            feedback_page(result, Marks(comments={"x": text}))
            + feedback_page(Result(text, text, attention=text))
            + report_page(text, [summary])
        )

    hostile, mild = pages(MARKUP, picture), pages("text", "words")
    kinds = [{(tag, *attributes) for tag, attributes in tags(page)} for page in (hostile, mild)]
    assert kinds[0] == kinds[1]
    assert hostile.count("default-src 'none'") == 3
    assert "{{ 7 * 7 }}" in hostile
    hostile.encode()
