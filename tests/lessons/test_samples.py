"""Every exercise against its model answer and its sample answers."""

from importlib import import_module

import pytest

from huffkit import CheckFailed, check
from huffkit.checks import judge
from tests.lessons.chosen import LESSONS
from tools.solutions import answer_from, cells_with

EXERCISES = [(lesson, name) for lesson in LESSONS for name in cells_with(lesson, "check")]


def samples(lesson, table):
    return getattr(import_module(f"tests.samples.lesson{lesson[:2]}"), table)


def each(table):
    return [
        pytest.param(name, sample, id=f"{lesson}-{name}-{i}")
        for lesson in LESSONS
        for name, listed in samples(lesson, table).items()
        for i, sample in enumerate(listed)
    ]


@pytest.mark.parametrize(("lesson", "name"), EXERCISES)
def test_model_answer_passes_with_no_other_exercise_solved(lesson, name):
    answer = answer_from(lesson, name)
    assert check(name, answer) is None
    assert judge(name, answer, "model").credit == 1


@pytest.mark.parametrize(("lesson", "name"), EXERCISES)
def test_exercise_has_enough_samples(lesson, name):
    is_code = callable(answer_from(lesson, name))
    assert len(samples(lesson, "RIGHT")[name]) >= (2 if is_code else 1)
    assert len(samples(lesson, "WRONG")[name]) >= (3 if is_code else 2)


@pytest.mark.parametrize(("name", "answer"), each("RIGHT"))
def test_right_answer_earns_everything(name, answer, capsys):
    verdict = judge(name, answer, "samples")  # the hidden inputs include the visible ones
    assert verdict.failure is None, verdict.failure.describe(name)
    assert verdict.credit == 1
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(("name", "sample"), each("WRONG"))
def test_wrong_answer_gets_its_diagnosis(name, sample):
    answer, diagnosis = sample
    with pytest.raises(CheckFailed) as failure:
        check(name, answer)
    assert diagnosis in str(failure.value)
    verdict = judge(name, answer, "samples")
    assert verdict.credit < 1
    assert all(picture.alt and picture.html() for picture in verdict.failure.pictures())
