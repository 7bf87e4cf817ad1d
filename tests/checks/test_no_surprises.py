"""The hidden test of lessons 04 to 07 holds no kind of input that the visible check lacks."""

import pytest

from huffkit.checks.code import CodeExercise
from huffkit.exercises import lesson04, lesson05, lesson06, lesson07
from huffkit.exercises.lesson04.merging import EXPAND, MERGE

FUNCTIONS = {"merge": MERGE, "expand": EXPAND} | {
    name: exercise
    for lesson in (lesson04, lesson05, lesson06, lesson07)
    for name, exercise in lesson.EXERCISES.items()
    if isinstance(exercise, CodeExercise) and exercise.traits
}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_visible_inputs_lie_on_both_sides_of_every_trait(name):
    exercise = FUNCTIONS[name]
    found = [exercise.traits(*case) for _, case in exercise.cases(None)]
    phrases = [phrase for phrase in found[0] if "{}" not in phrase]
    assert [x for x in phrases if len({bool(traits[x]) for traits in found}) == 1] == []
