"""No repair lowers a score: running a notebook a second time, as stock nbgrader would.

That happens only if points were lost after the first run had left nbgrader's path.
"""

from dataclasses import dataclass

from autograder.grading.machine import failures_behind
from autograder.grading.running import STOPPED, CellRun, run_test
from autograder.grading.scoring import Marker
from autograder.intake import python
from autograder.intake.lesson import CHECK_SUFFIX, Lesson
from autograder.intake.placing import Work
from autograder.run.runner import Runner


@dataclass
class Planned:
    """A cell's code. If it is a test, `test` is its place in the lesson."""

    code: str
    test: int | None = None


def stock_plan(lesson: Lesson, work: Work) -> list[Planned]:
    """The code that nbgrader runs: the cells as they stand, with the locked ones restored."""
    slots, cells = lesson.slots, work.notebook.cells
    places = {slot.name: place for place, slot in enumerate(slots) if slot.name}
    # Of several cells with one grade id, the last counts. A cell that has lost its id is no
    # case for nbgrader, and is taken here for the cell that it was recognised as.
    holder = {p: i for i, p in enumerate(work.claims) if p is not None and slots[p].name}
    holder |= {places[c.grade_id]: i for i, c in enumerate(cells) if c.grade_id in places}
    place_of = {index: place for place, index in holder.items()}
    plan = []
    for index, cell in enumerate(cells):
        slot = slots[place_of[index]] if index in place_of else None
        if slot is None or slot.is_answer:
            if (slot.cell if slot else cell).kind == "code":
                plan.append(Planned(cell.source))
        elif slot.cell.kind == "code":
            plan.append(Planned(slot.cell.source, place_of[index] if slot.is_test else None))
        test = places.get(slot.name + CHECK_SUFFIX) if slot else None
        if test is not None and test not in holder:  # a deleted check goes back below its answer
            plan.append(Planned(slots[test].cell.source, test))
    return plan


def _same_so_far(plan: list[Planned], steps: list[CellRun]) -> set[int]:
    """The tests that the first run reached by the very steps that nbgrader takes."""
    theirs = [planned for planned in plan if planned.code.strip()]
    ours = [step for step in steps if step.cell.kind == "code" and step.cell.source.strip()]
    same = set()
    for planned, step in zip(theirs, ours):
        if planned.code != step.cell.source or not step.like_ipython:
            break
        if planned.test is not None:
            same.add(planned.test)
    return same


def tests_to_repeat(plan: list[Planned], marker: Marker) -> set[int]:
    """The tests that lost points, and that nbgrader would meet in another state."""
    planned = {cell.test for cell in plan}
    lost = {place for place in marker.short_of_points() if place in planned}
    same = _same_so_far(plan, marker.steps)
    return {place for place in lost if place not in same or _stopped_cells(place, marker)}


def _stopped_cells(test: int, marker: Marker) -> set[str]:
    """The cells that the test depends on and that were stopped. nbgrader waits longer for one."""
    failures = failures_behind(marker.at[test], marker.steps)
    return {step.cell.source for step, failure in failures if STOPPED in failure.kinds}


def repeat(
    lesson: Lesson, plan: list[Planned], tests: set[int], marker: Marker, runner: Runner
) -> None:
    """Follow the plan in a new kernel, and give each of these tests the better of its results."""
    last = max(index for index, cell in enumerate(plan) if cell.test in tests)
    slow = {code for test in tests for code in _stopped_cells(test, marker)}
    needless = {lesson.slots[place].cell.source for place in marker.needless}
    for index, cell in enumerate(plan[: last + 1]):
        if cell.test is None:
            if cell.code not in needless:
                runner.run(cell.code, "whole", patient=cell.code in slow)
        elif cell.test in tests or not python.uses_scorer(cell.code):  # it may define something
            step = run_test(runner, lesson.slots[cell.test], lesson.exercise_name(cell.test))
            if step.points > marker.at[cell.test].points:
                _adopt(lesson, cell.test, step, plan[:index], marker)


def _adopt(lesson: Lesson, place: int, step: CellRun, above: list[Planned], marker: Marker) -> None:
    first, judged = marker.at[place], lesson.answer_for(place)
    assert first.exercise and step.exercise
    names = [] if judged is None else lesson.slots[judged].defines
    answers = [cell.code for cell in above if python.bindings(cell.code).keys() & names]
    step.exercise.code = answers[-1] if answers else first.exercise.code
    vars(first).update(vars(step))
    marker.lost_passes.pop(place, None)
    marker.repairs.append(
        f"{step.exercise.name} does better with the cells just as they were handed in, "
        "and was graded so."
    )
