"""Saying why a person must look at points that were lost, and where to look."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from autograder.grading.machine import failures_behind, graders_fault, guarded_imports
from autograder.grading.running import CellRun
from autograder.grading.scoring import Marker
from autograder.intake import python, unread
from autograder.intake.lesson import Lesson
from autograder.intake.passages import Passage, passages
from autograder.intake.placing import Work
from autograder.intake.prose import Linked, attach_pictures
from autograder.intake.saved import saved_pass
from autograder.intake.stray import Stray, stray_answers
from autograder.run.runner import GaveUp

MAX_NAMED = 8  # places in one sentence


@dataclass
class _Better:
    """Code that was not graded, and the points that it would earn."""

    stray: Stray
    points: float


class Reviewer:
    """Call `try_strays` while the marker's kernel runs, and `review` once the points are final."""

    def __init__(self, lesson: Lesson, work: Work, files: Mapping[str, bytes]) -> None:
        self._lesson, self._work, self._files = lesson, work, files
        self._texts: list[Passage] = passages(lesson, work)
        self._better: dict[int, _Better] = {}
        self._written: dict[int, Linked] = {}

    def try_strays(self, marker: Marker, modules: Mapping[str, bytes]) -> None:
        """Where points were lost, try what else in the submission may be the answer."""
        for place in marker.short_of_points():
            if (answer := self._lesson.answer_for(place)) is None:
                continue
            best = marker.at[place].points
            for stray in stray_answers(self._lesson, self._work, answer, self._texts, modules):
                try:
                    points = marker.would_earn(place, stray.code)
                except GaveUp:
                    return
                if points > best:
                    best, self._better[place] = points, _Better(stray, points)
                if points >= self._lesson.slots[place].points:
                    break

    def review(self, marker: Marker) -> list[str]:
        """Fill in each exercise's `review`, and return that of the submission as a whole."""
        shown = self._attach_pictures(marker)
        files, data = unread.unread_files(self._lesson, self._work, self._files, shown)
        anywhere = [*files, *unread.pictures(self._texts)]
        lost = marker.short_of_points()
        for place, step in marker.at.items():
            if step.exercise and step.exercise.manual:
                step.exercise.review += self._of_written(place, step, anywhere, data)
            elif step.exercise and place in lost:
                step.exercise.review += self._of_test(place, marker)
        if not (lost and anywhere):
            return []
        names = ", ".join(self._lesson.exercise_name(place) for place in lost)
        return [f"Points were lost in {names}. {_look_at(anywhere)}"]

    def _attach_pictures(self, marker: Marker) -> list[str]:
        """Give each text cell the handed-in pictures that it shows; name those in answers."""
        for step in marker.steps:
            is_students = step.slot is None or step.cell is not step.slot.cell
            if is_students and step.cell.kind != "code":
                linked = attach_pictures(step.cell, self._files)
                step.cell = linked.cell
                if step.slot:
                    self._written[self._lesson.slots.index(step.slot)] = linked
        return [name for linked in self._written.values() for name in linked.files]

    def _of_written(
        self, place: int, step: CellRun, anywhere: list[str], data: list[str]
    ) -> Iterator[str]:
        assert step.exercise
        name, blank = step.exercise.name, step.exercise.unanswered
        if place in self._written and (missing := self._written[place].missing):
            yield f"{name} has a picture that is missing or can't be shown: {_listed(missing)}."
        places = [*anywhere, *unread.text_for_written(self._lesson, place, self._texts, blank)]
        if blank and (places or data):
            yield f"The cell of {name} is blank. {_look_at([*places, *data])}"
        elif places:
            yield f"There may be more to {name} than its cell holds. {_look_at(places)}"

    def _of_test(self, place: int, marker: Marker) -> Iterator[str]:
        step, answer = marker.at[place], self._lesson.answer_for(place)
        assert step.exercise
        if now := marker.lost_passes.get(place):
            then = saved_pass(self._lesson, self._work, place)
            yield f"The saved output shows {then}, but here the same check says “{_short(now)}”."
        yield from list(dict.fromkeys(self._machine_faults(place, marker)))[:3]
        if (better := self._better.get(place)) and better.points > step.points:
            yield (
                f"{better.stray.what}. As the answer to {step.exercise.name} it would earn "
                f"{better.points:g} of {step.exercise.max_points:g} points, where the graded one "
                f"earns {step.points:g}."
            )
        elif answer is not None and self._is_blank(step, answer):
            places = unread.text_for_blank(self._lesson, answer, self._texts)
            places += unread.code_for_blank(self._lesson, self._work, answer)
            if places:
                yield f"The test found no answer to {step.exercise.name}. {_look_at(places)}"

    def _is_blank(self, test: CellRun, answer: int) -> bool:
        """Whether the blank is still there, or the answer's cell no longer defines its name."""
        assert test.exercise
        names, cell = self._lesson.slots[answer].defines, self._work.answers.get(answer)
        is_undefined = cell is not None and python.bindings(cell.source).keys().isdisjoint(names)
        return test.exercise.unanswered or (is_undefined and not test.points)

    def _machine_faults(self, place: int, marker: Marker) -> Iterator[str]:
        """The failures that this test depends on, where they may be the grader's."""
        test, notebook = marker.at[place], self._work.notebook
        assert test.exercise
        for failure in test.failures:
            if why := graders_fault(failure, None, notebook):
                yield (
                    f"{test.exercise.name} raised “{failure.text}”. "
                    f"The cause may be the grader's: {why}."
                )
        for step, failure in failures_behind(test, marker.steps):
            why = graders_fault(failure, step.cell, notebook)
            if step.slot and step.slot.name and not step.slot.is_answer:
                why = why or "that cell is a locked one of the lesson's"
            if failure.statement and why:
                where = f"cell {step.cell.number}" if step.cell.number else "the lesson"
                yield (
                    f"{test.exercise.name} depends on “{_first_line(failure.statement.text)}” in "
                    f"{where}, which failed ({failure.text}). The cause may be the grader's: {why}."
                )
        for step, module in guarded_imports(test, marker.steps):
            if f"{module}.py" not in self._files and f"{module}.py" not in self._lesson.files:
                yield (
                    f"{test.exercise.name} depends on the module {module}, which cell "
                    f"{step.cell.number} imports if it can. The grader does not have it."
                )


def _short(text: str, most: int = 240) -> str:
    text = " ".join(text.split())
    return text if len(text) <= most else f"{text[: most - 3]}..."


def _first_line(code: str) -> str:
    return _short(code.partition("\n")[0], 80)


def _listed(places: list[str]) -> str:
    listed = "; ".join(places[:MAX_NAMED])
    return listed if len(places) <= MAX_NAMED else f"{listed}; {len(places) - MAX_NAMED} more"


def _look_at(places: list[str]) -> str:
    return f"See whether the work is in what was not graded: {_listed(places)}."
