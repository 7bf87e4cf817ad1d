"""The floors and ceilings of credit, in every exercise whose answer is a function."""

import re
from contextlib import suppress
from zlib import crc32

import pytest

from autograder.build.source import lesson_names, read_cells
from huffkit.checks import credit, judge
from huffkit.checks.code import CodeExercise, Corner
from huffkit.checks.engine import exercise
from huffkit.exercises.lesson04.merging import EXPAND, MERGE
from tools.solutions import answer_from, cells_with

SEED = "credit"


def every_function():
    for lesson in lesson_names():
        for name in cells_with(lesson, "check"):
            if name == "merge_and_expand":
                yield from zip(("merge", "expand"), zip((MERGE, EXPAND), answer_from(lesson, name)))
            elif isinstance(exercise(name), CodeExercise):
                yield name, (exercise(name), answer_from(lesson, name))


FUNCTIONS = dict(every_function())
each_function = pytest.mark.parametrize(("check", "model"), FUNCTIONS.values(), ids=FUNCTIONS)


def plain_cases(check):
    return [case for group, case in check.cases(None) if group == next(iter(check.groups))]


def failing_on(model, is_chosen):
    def answer(*case):
        if is_chosen(repr(case)):
            raise LookupError
        return model(*case)

    return answer


@each_function
def test_a_constant_or_the_input_handed_back_earns_at_most_a_tenth(check, model):
    cases = plain_cases(check)
    answers = [lambda *case, i=i: case[i] for i in range(len(cases[0]))]
    for case in (cases[0], cases[len(cases) // 2]):
        with suppress(ValueError):
            answers.append(lambda *_, result=model(*case): result)  # noqa: B008
    assert max(check(answer, SEED).credit for answer in answers) <= 0.1


def fixed_length(weights, width=None):
    width = width or max(1, (len(weights) - 1).bit_length())
    return {x: f"{i:0{width}b}" for i, x in enumerate(weights)}


LAZY = [
    *(
        (name, answer)
        for name in ("shannon_fano_code", "huffman_code", "fast_huffman_code")
        for answer in (fixed_length, lambda weights: fixed_length(weights, 9))
    ),
    ("code_from_lengths", fixed_length),
    ("canonical_code", fixed_length),
    ("greedy_change", lambda coins, amount: [1] * amount),
    ("list_makespan", lambda jobs, machines: max(jobs, default=0)),
    ("list_makespan", lambda jobs, machines: sum(jobs)),
    ("select_intervals", lambda talks: talks[:1]),
    ("select_intervals", sorted),
    ("best_assignment", lambda words, weights: dict(zip(weights, words))),
    ("is_prefix_free", lambda code: len(code) % 2 == 0),
    ("two_queue_bits", sum),
    ("union_find", lambda n, pairs: list(range(n))),
    ("kruskal", lambda n, edges: edges[: n - 1]),
    ("max_spacing_clusters", lambda points, k: [i % k for i in range(len(points))]),
    ("max_spacing_clusters", lambda points, k: [min(i, k - 1) for i in range(len(points))]),
    ("split_edge", lambda kept, rival, p, q: (p, q)),
    ("split_edge", lambda kept, rival, p, q: kept[0]),
    ("find_collision", lambda shrink, n: (bytes(n), b"\1" * n)),
    ("run_length_encode", lambda data: [(byte, 1) for byte in data]),
    ("lzw_encode", lambda data: list(data)),
    ("lzw_decode", lambda codes: bytes(code % 256 for code in codes)),
    ("lzw_decode", lambda codes: bytes(codes)),
]


@pytest.mark.parametrize(("name", "answer"), LAZY)
def test_an_answer_that_makes_no_attempt_earns_at_most_a_tenth(name, answer):
    assert judge(name, answer, SEED).credit <= 0.1


@each_function
def test_one_forgotten_corner_earns_at_least_four_fifths(check, model):
    corners = [name for name, group in check.groups.items() if isinstance(group, Corner)]
    cases = check.cases(SEED) if corners else []
    others = {repr(case) for group, case in cases if group not in corners}
    for corner in corners:
        if forgotten := {repr(case) for group, case in cases if group == corner} - others:
            assert 0.8 <= check(failing_on(model, forgotten.__contains__), SEED).credit < 1, corner


@each_function
def test_right_on_most_inputs_earns_at_least_a_third(check, model):
    chosen = repr(plain_cases(check)[-1])
    answer = failing_on(model, lambda text: text == chosen or crc32(text.encode()) % 8 == 0)
    assert 1 / 3 <= check(answer, SEED).credit < 1


@each_function
def test_a_missing_return_is_named_and_earns_at_least_a_third(check, model):
    def answer(*case):
        found = model(*case)  # noqa: F841

    verdict = check(answer, SEED)
    assert "`found` holds a right result" in verdict.failure.describe("")
    assert 1 / 3 <= verdict.credit < 1


@each_function
def test_a_crash_is_shown_a_right_result_and_earns_nothing(check, model):
    verdict = check(lambda *case: case[len(case)], SEED)
    assert verdict.failure.expected and verdict.failure.likely and verdict.credit == 0


def test_the_start_page_states_every_share():
    text = "".join(cell.source for cell in read_cells("start"))
    stated = {int(percent) / 100 for percent in re.findall(r"\| (\d+)% \|", text)}
    assert stated == {0, *(share for share in vars(credit).values() if isinstance(share, float))}
