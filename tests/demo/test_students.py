import json

import pytest

from autograder.build.source import lesson_names, source_notebook
from autograder.course.folder import init_course
from autograder.demo.answers import listed_slips, right_answer, wrong_answers
from autograder.demo.mishaps import MISHAPS
from autograder.demo.students import synthetic_submissions
from huffkit.checks import judge
from huffkit.checks.failure import Runaway, Unanswered
from tools.solutions import answer_from, cells_with


def answer_cells(lesson):
    cells = source_notebook(lesson, "").cells
    return [cell for cell in cells if cell.metadata.get("nbgrader", {}).get("solution")]


@pytest.mark.parametrize("lesson", lesson_names())
def test_wrong_answers_fail_and_end(lesson):
    assert set(listed_slips(lesson)) <= set(cells_with(lesson, "check"))
    failures = [
        (cell.id, code, judge(cell.id, answer_from(lesson, cell.id, code)).failure)
        for cell in answer_cells(lesson)
        if cell.cell_type == "code"
        for code in wrong_answers(lesson, cell)
    ]
    assert len(failures) >= 5
    for name, code, failure in failures:
        assert failure, f"{name} passes as\n{code}"
        assert not isinstance(failure, Runaway | Unanswered), code
    if listed_slips(lesson):
        assert sum(bool(failure.likely) for *_, failure in failures) > len(failures) / 2


@pytest.mark.parametrize("lesson", lesson_names())
def test_right_answers_show_nothing_of_the_source(lesson):
    for cell in answer_cells(lesson):
        answer = right_answer(cell)
        assert answer
        assert not any(word in answer for word in ("SOLUTION", "Rubric", "Model answer"))


def test_a_class_is_distinct_labelled_and_repeatable(tmp_path):
    init_course(tmp_path, ["01_abl"])

    def handed_in(count, damaged):
        mishaps = synthetic_submissions(tmp_path, "01_abl", count, damaged)
        return mishaps, {path: path.read_bytes() for path in tmp_path.glob("submitted/*/*/*")}

    mishaps, files = handed_in(20, False)
    assert set(mishaps.values()) == {""}
    assert handed_in(20, False) == (mishaps, files)
    cells = [json.loads(data)["cells"] for data in files.values()]
    assert all("Synthetic" in notebook[0]["source"] for notebook in cells)
    assert len({str(notebook[1:]) for notebook in cells}) == 20
    assert set(handed_in(3 * len(MISHAPS), True)[0].values()) == {"", *MISHAPS}
    with pytest.raises(ValueError, match="no lesson '02_prefix_codes'"):
        synthetic_submissions(tmp_path, "02_prefix_codes", 1)
