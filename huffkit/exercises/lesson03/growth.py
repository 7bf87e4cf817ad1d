"""fast_huffman_code and two_queue_bits, whose work is judged by counting."""

import math
from collections.abc import Callable, Iterator
from itertools import accumulate
from random import Random
from typing import Any

from huffkit.checks.code import Case, CodeExercise
from huffkit.checks.failure import Crashed, NoAttempt, Slip, TooSlow, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import fewer, lettered, rounder
from huffkit.checks.slips import diagnose
from huffkit.checks.values import as_number, as_prefix_code, brief, close
from huffkit.coding.weights import Weight, Weights
from huffkit.exercises.lesson03.costs import amount, least_bits, merged_weights, slack
from huffkit.exercises.lesson03.counted_weights import Tally
from huffkit.exercises.lesson03.merges import (
    BACK,
    FRONT,
    READY_MADE,
    TRAITS,
    an_optimal_code,
    queue_slips,
    require_optimal,
    verify_optimal,
)
from huffkit.exercises.lesson03.tables import GROUPS, merge_traits, smaller, weight_traits

FEW, MANY = 40, 400
MOST_GROWTH = 33  # from FEW to MANY, n log n grows about 16 times and n squared 100 times
SORTED_WEIGHTS = 1000
COMPARISONS_EACH = 6


def _spread(n: int) -> list[Weight]:
    """The weights that are counted on. They are fixed, so no count depends on the seed."""
    return list(Random(n).sample(range(1, 10**6), n))


def _counted(run: Callable[[Any], Any], argument: Any, tally: Tally) -> Any:
    """The result of a call on the tally's weights, or None if it went over the budget."""
    try:
        result = run(argument)
    except Crashed:
        if tally.comparisons <= tally.budget:
            raise
    if tally.comparisons > tally.budget:
        return None
    if tally.of_sums < len(argument) // 4:
        raise Wrong(
            "does its work where the check cannot count it",
            input=f"{len(argument):,} weights that count their comparisons",
            yours=f"{tally.of_sums} comparisons involve a merged weight",
            likely=TooSlow(
                "the weights are turned into other numbers, by float(), int(), NumPy or the "
                "like; add and compare them as they come"
            ),
        )
    return result


# fast_huffman_code


def _work(call: Guarded, weights: Weights, budget: float) -> tuple[int, int]:
    """The comparisons and the lines that one call takes, if it stays within the budget."""
    tally = Tally(budget)
    result = _counted(call.counting, {x: tally.weight(w) for x, w in weights.items()}, tally)
    if tally.comparisons <= budget:
        require_optimal(as_prefix_code(result, weights), weights)
    return tally.comparisons, call.lines


def _verify_fast(call: Guarded, weights: Weights) -> None:
    if len(weights) != MANY:
        verify_optimal(call, weights)
        return
    few = lettered(_spread(FEW))
    try:
        verify_optimal(call, few)
    except Wrong as wrong:
        wrong.input, wrong.expected = brief(few), an_optimal_code(few)
        raise
    compared, lines = _work(call, few, math.inf)
    more_compared, more_lines = _work(call, weights, MOST_GROWTH * compared)
    if more_compared > MOST_GROWTH * compared:
        counts = f"{compared:,} comparisons, then more than {MOST_GROWTH * compared:,}"
        likely = "each merge goes through the whole queue, as min, sort, remove and heapify do"
    elif more_lines > MOST_GROWTH * lines:
        counts = f"{lines:,} lines run, then {more_lines:,}"
        likely = "for each merge or each symbol, a loop goes through all the symbols"
    else:
        return
    raise Wrong(
        "builds an optimal code, but its work grows too fast",
        input=f"{FEW} symbols, then {MANY}",
        yours=counts,
        expected=f"at most {MOST_GROWTH} times as many; n log n grows about 16 times",
        likely=TooSlow(likely),
    )


FAST_HUFFMAN_CODE = CodeExercise(
    _verify_fast,
    {**GROUPS, "the growth of its work": lambda rng: [(lettered(_spread(MANY)),)]},
    READY_MADE,
    lambda weights: smaller(weights) if len(weights) != MANY else (),
    TRAITS,
    an_optimal_code,
)


# two_queue_bits


def _total_slips(values: list[Weight]) -> dict[str, Weight]:
    made = merged_weights(values)
    return {
        NoAttempt("this is the root's weight alone; add up the weights of all the merges"): made[
            -1
        ],
        "the last merge, which makes the root, is left out": sum(made[:-1]),
        "the leaves' weights are added in too; only the merges count": sum(made) + made[-1],
        "this is the ABL; the total is not divided by anything": sum(made) / made[-1],
        **{why: cost for why, cost in queue_slips(values) if why in (FRONT, BACK)},
    }


def _stops_early(call: Guarded, values: list[Weight]) -> bool:
    """Whether the result is the sum of just the first few merges."""
    try:
        yours = as_number(call(values))
    except Wrong:
        return False
    return any(close(yours, float(so_far)) for so_far in accumulate(merged_weights(values)[:-1]))


def _why_not_the_total(call: Guarded, values: list[Weight]) -> str:
    probes: list[list[Weight]] = [[3, 4, 5, 6, 8, 13, 40], [10, 11, 23, 24, 26, 29, 31, 37]]
    cases = [(case,) for case in (values, *probes)]
    likely = diagnose(call, _total_slips, cases, lambda a, b: close(as_number(a), b))
    if (
        call.explaining
        and not likely
        and _stops_early(call, values)
        and _stops_early(call, probes[1])
    ):
        return Slip(
            "the merging stops too soon: go on until one tree is left in both queues together"
        )
    return likely


def _total(values: list[Weight]) -> str:
    made = [amount(weight) for weight in merged_weights(values)[:9]]
    if len(made) == 9:
        made[-1] = "..."
    return f"{amount(least_bits(values))}, from the merges {' + '.join(made)}"


def _require_total(call: Guarded, result: object, values: list[Weight]) -> None:
    least = least_bits(values)
    if not abs(as_number(result) - least) <= max(slack(values), 1e-14 * least):
        raise Wrong(
            "is not right yet",
            yours=brief(result),
            expected=_total(values),
            likely=_why_not_the_total(call, values),
        )


def _verify_total(call: Guarded, values: list[Weight]) -> None:
    if len(values) != SORTED_WEIGHTS:
        _require_total(call, call(values), values)
        return
    _require_total(call, call(values), values)
    tally = Tally(COMPARISONS_EACH * len(values))
    result = _counted(call, [tally.weight(w) for w in values], tally)
    if tally.comparisons > tally.budget:
        raise Wrong(
            "makes too many comparisons",
            input=f"{len(values):,} weights, lightest first",
            yours=f"more than {tally.budget:,} comparisons",
            expected="a few for each merge: only the fronts of the two queues can be lightest",
            likely=TooSlow("the lightest are found by a heap, a sort or a search"),
        )
    _require_total(call, result, values)


def _smaller_row(values: list[Weight]) -> Iterator[Case]:
    if len(values) != SORTED_WEIGHTS:
        yield from ((row,) for row in (*fewer(values), *rounder(values)) if len(row) > 1)


def _in_order(name: str) -> Callable[[Random], Iterator[Case]]:
    return lambda rng: ((sorted(weights.values()),) for (weights,) in GROUPS[name](rng))


TWO_QUEUE_BITS = CodeExercise(
    _verify_total,
    {
        "whole weights with no ties": _in_order("letters with no ties"),
        **{
            name: _in_order(name)
            for name in ("small weights, with ties", "floats and Fractions", "a deep tree")
        },
        "many weights": _in_order("many symbols"),
        "the count of its comparisons": lambda rng: [(sorted(_spread(SORTED_WEIGHTS)),)],
    },
    READY_MADE,
    _smaller_row,
    lambda values: {**weight_traits(values), **merge_traits(values)},
    _total,
)
