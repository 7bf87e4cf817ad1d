"""A result in the form of Gradescope's results.json. Every text in it is plain text."""

from typing import Any

from autograder.results import ExerciseResult, Result

NEEDS_A_LOOK = "huffkit-needs-a-look"  # staff can search Gradescope's export for this
UPLOAD = (
    "Upload one notebook, {lesson}.ipynb: the file in which you worked, saved from Jupyter with "
    "your answers in it. Add any file of your own that it needs, and no other copy of it."
)
PROVISIONAL = (
    "This score may be too low: some of your work was not read, or could not run here. Make sure "
    "that each answer is in its own cell of the current notebook, and needs no file or library "
    "that only your computer has. Then upload it again, or ask your teaching staff to look at it."
)
GRADER_FAILED = (
    "The grader failed, through no fault of yours, so this 0 is not your grade. Upload your "
    "notebook again, and tell your teaching staff if you see this message twice."
)


def gradescope_results(result: Result, visibility: str) -> dict[str, Any]:
    """What the student has to do is shown at once. Points and diagnoses follow `visibility`."""
    if result.attention:
        upload = UPLOAD.format(lesson=result.assignment)
        output = f"Your submission could not be graded. {result.attention}\n\n{upload}"
        return _results(0, output, [], [result.attention])
    reasons = [*result.review, *(f"{e.name}: {why}" for e in result.exercises for why in e.review)]
    lines = [f"{result.file} was graded.", *result.repairs]
    if reasons:
        lines.append(PROVISIONAL)
    tests = [
        {"number": str(number), "visibility": visibility, **_test(exercise)}
        for number, exercise in enumerate(result.exercises, 1)
    ]
    return _results(result.points, "\n".join(lines), tests, [*reasons, *result.flags])


def grader_failed(cause: str) -> dict[str, Any]:
    """The results when the fault is the grader's."""
    return _results(0, GRADER_FAILED, [], [f"The grader failed: {cause}"])


def _results(
    score: float, output: str, tests: list[dict[str, Any]], for_staff: list[str]
) -> dict[str, Any]:
    return {
        "score": score,
        "output": output,
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "visibility": "visible",
        "stdout_visibility": "hidden",
        "extra_data": {NEEDS_A_LOOK: for_staff} if for_staff else {},
        "tests": tests,
    }


def _test(exercise: ExerciseResult) -> dict[str, Any]:
    if exercise.manual:  # its points belong to a question of its own in Gradescope's outline
        answer = "Its cell is blank." if exercise.unanswered else f"You wrote:\n\n{exercise.code}"
        worth = f"Your teaching staff mark this by hand, out of {exercise.max_points:g}."
        return {"name": f"{exercise.name} (marked by hand)", "output": f"{worth} {answer}"}
    parts = [exercise.message]
    if exercise.error and exercise.error not in exercise.message:
        parts.append(f"In the answer's cell: {exercise.error}")
    if exercise.review:
        parts.append("These points may be too low: see the note at the top.")
    full = (exercise.points or 0) >= exercise.max_points and not exercise.message
    return {
        "name": exercise.name,
        "score": exercise.points or 0,
        "max_score": exercise.max_points,
        "status": "passed" if full else "failed",
        "output": "\n\n".join(filter(None, parts)) or "It passes.",
    }
