"""An exercise with no catalogue of slips, no traits and no corners gets the engine's help."""

import pytest

import huffkit
from huffkit.checks.code import CodeExercise
from huffkit.checks.failure import Borrowed, Wrong
from huffkit.checks.values import as_number, close


def verify(call, numbers):
    yours, right = as_number(call(numbers)), span(numbers)
    if not close(yours, right):
        raise Wrong("is not right yet", yours=f"{yours:.12g}", expected=f"{right:.12g}")


def span(numbers):
    return (max(numbers) - min(numbers)) / 7 if numbers else 0


def lists(rng, lowest):
    return [(rng.sample(range(lowest, 60), n),) for n in (2, 2, 3, 3, 4, 5, 6, 7, 8, 9)]


SPAN = CodeExercise(
    verify,
    {
        "positive numbers": lambda rng: [([],), *lists(rng, 1)],
        "any numbers": lambda rng: [([-3, -1],), *lists(rng, -60)],
    },
)


def remembering(numbers, seen=[]):  # noqa: B006
    seen += numbers
    return span(seen)


def stuck(numbers):
    i = 0
    while i < len(numbers):
        i += numbers[i] > 0
    return span(numbers)


def leaving_early(numbers):
    low = high = numbers[0]
    for number in numbers[1:]:
        low, high = min(low, number), max(high, number)
        return (high - low) / 7


def wrong_in_one_branch(numbers):
    low = high = numbers[0] if numbers else 0
    for number in numbers:
        if number > high:
            high = number
        if number < 0:
            low = 0
        low = min(low, abs(number))
    return (high - low) / 7


@pytest.mark.parametrize(
    ("answer", "credit", "words"),
    [
        (lambda xs: (max(xs) - min(xs)) / 7, 0.9, "only when `xs` is empty"),
        (lambda xs: (max(xs) - min(xs)) / 7, 0.9, "expected  0\n"),
        (lambda xs: span([abs(x) for x in xs]), 0.7, "only when `xs` holds a negative number"),
        (lambda xs: span(xs) if len(xs) < 8 else 0, 0.4, "has a length of more than 7"),
        (lambda xs: round(span(xs), 3), 0.8, "the right one to 3 decimals"),
        (lambda xs: span(xs) + 1e-7, 0.8, "nearly right"),
        (lambda xs: span(xs) // 1, 0.4, "rounded down"),
        (lambda xs: span(xs) + 1, 0.4, "always 1 too large"),
        (lambda xs: span(xs) - 2.5, 0.4, "2.5 too small"),
        (lambda xs: span(xs) * 7, 0.4, "7 times the right one"),
        (lambda xs: print("span:", span(xs)), 0.4, "the right result is printed"),
        (lambda xs: span(xs[:1]) if len(xs) < 2 else (xs[-1] - xs[0]) / 7, 0.4, "a sort is"),
        (remembering, 0.7, "the default value of `seen`"),
        (leaving_early, 0.4, "never goes round twice"),
        (wrong_in_one_branch, 0.7, "in wrong_in_one_branch:  low = 0\n"),
        (stuck, 0.7, "did not finish"),
        (lambda xs: 3, 0, "the same result for every"),
    ],
)
def test_general_explanations(answer, credit, words):
    verdict = SPAN(answer, "seed")
    assert words in verdict.failure.describe("span")
    assert verdict.credit == credit


def test_an_endless_loop_is_ended_by_a_count_and_not_by_the_clock():
    assert SPAN(stuck, None).failure.counted


def test_no_exercise_may_fetch_a_model_answer():
    def fetching(numbers):
        huffkit.solution("abl")
        return span(numbers)

    assert isinstance(SPAN(fetching, None).failure, Borrowed)
