"""huffman_code: any optimal prefix code."""

import heapq
import operator
from collections.abc import Callable
from itertools import cycle
from typing import Any

from huffkit.checks.code import CodeExercise
from huffkit.checks.failure import NoAttempt, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.values import brief
from huffkit.coding.codes import Code
from huffkit.coding.fano import equal_subsets_code, shannon_code, shannon_fano_code
from huffkit.coding.huffman import huffman_code
from huffkit.coding.weights import Weight, Weights
from huffkit.exercises.lesson03.costs import amount, bits, least_bits, slack, trees
from huffkit.exercises.lesson03.reading import EXTRA_BIT, built_code, named_slip
from huffkit.exercises.lesson03.tables import (
    GROUPS,
    merge_traits,
    order_traits,
    smaller,
    table_traits,
)
from huffkit.exercises.lesson03.witness import why_not_optimal

READY_MADE = [
    "huffkit.coding.huffman",
    "huffkit.coding.length_limited",
    "huffkit.exercises.lesson03.costs",
    "bitarray.util.huffman_code",
    "bitarray.util.canonical_huffman",
    "bitarray.util._huffman_tree",
    "dahuffman",
]

FRONT = "a merged node went to the front of the queue, whatever its weight, or got too low a weight"
BACK = "a merged node went to the back of the queue, whatever its weight"
UNSORTED = "the symbols are merged in the order given, not lightest first"
HEAVIEST = "the two heaviest are merged, not the two lightest"
SHIFTED = "the lightest is merged with the third lightest: taking one out moves the others up"
NO_ORDER = "the heap is not ordered by weight: look at how two nodes are compared"
NOT_THE_SUM = "a merged node's weight is not the sum of its two children's weights"


def _cost_of_merging(
    values: list[Weight],
    put: Callable[[list[Any], Any], object],
    weigh: Callable[[Any, Any], Any] = operator.add,
    take: Callable[[list[Any]], Any] = lambda queue: queue.pop(0),
    node: Callable[[Any], Any] = tuple,
) -> Weight:
    """The cost of a tree built by a faulty queue, of (weight believed, true weight) pairs."""
    queue = [node((weight, weight)) for weight in values]
    cost: Weight = 0
    while len(queue) > 1:
        (a, true_a), (b, true_b) = take(queue), take(queue)
        put(queue, (weigh(a, b), true_a + true_b))
        cost += true_a + true_b
    return cost


class _Unordered(tuple[Weight, Weight]):
    """A node that is never less than another."""

    def __lt__(self, other: object) -> bool:
        return False


def _cost_without_order(values: list[Weight], heapify: bool) -> Weight:
    heap = [_Unordered((weight, weight)) for weight in values]
    if heapify:
        heapq.heapify(heap)
    return _cost_of_merging(
        [weight for weight, _ in heap],
        lambda queue, node: heapq.heappush(queue, _Unordered(node)),
        take=heapq.heappop,
        node=_Unordered,
    )


def queue_slips(values: list[Weight]) -> list[tuple[str, Weight]]:
    """Ways to mishandle the queue, each with the cost of the tree that it builds."""

    def in_front(queue: list[Any], node: Any) -> None:
        queue.insert(0, node)

    def in_order(queue: list[Any], node: Any, reverse: bool = False) -> None:
        queue[:] = sorted([*queue, node], reverse=reverse)

    turns = cycle((0, 1))

    def first_then_second(queue: list[Any]) -> Any:
        return queue.pop(min(next(turns), len(queue) - 1))

    rising = sorted(values)
    wrong_sums = (lambda a, b: a + a, lambda a, b: b + b)
    return [
        (UNSORTED, _cost_of_merging(values, in_front)),
        (UNSORTED, _cost_of_merging(values, list.append)),
        (UNSORTED, _cost_of_merging(values[::-1], in_front)),
        (
            "the list is used as a heap without having been made one: call heapq.heapify first",
            _cost_of_merging(values, heapq.heappush, take=heapq.heappop),
        ),
        *((NO_ORDER, _cost_without_order(values, heapify)) for heapify in (False, True)),
        (FRONT, _cost_of_merging(rising, in_front)),
        (BACK, _cost_of_merging(rising, list.append)),
        (HEAVIEST, _cost_of_merging(rising[::-1], in_front)),
        (SHIFTED, _cost_of_merging(rising, in_order, take=first_then_second)),
        *((NOT_THE_SUM, _cost_of_merging(rising, in_order, weigh)) for weigh in wrong_sums),
    ]


def _slips(weights: Weights) -> list[tuple[str, Weight]]:
    values = list(weights.values())
    by_rank = sum(rank * w for rank, w in enumerate(sorted(values, reverse=True), 1))
    other_codes = {
        "codewords grow by one bit for each place in the ranking, whatever the weights": by_rank,
        "this is a fixed-length code": sum(values) * (len(values) - 1).bit_length(),
        "this is Fano's code, cut from the top down": bits(shannon_fano_code(weights), weights),
        "this is the equal-subsets code": bits(equal_subsets_code(weights), weights),
        "this is Shannon's code, with rounded-up lengths": bits(shannon_code(weights), weights),
    }
    return [
        *queue_slips(values),
        (EXTRA_BIT, least_bits(values) + sum(values)),
        *((NoAttempt(why), cost) for why, cost in other_codes.items()),
    ]


def require_optimal(code: Code, weights: Weights, likely: Callable[[], str] = str) -> None:
    """Refuse a prefix code that costs more than it has to."""
    yours, least = bits(code, weights), least_bits(weights.values())
    if yours > least + slack(weights.values()):
        raise Wrong(
            "is not optimal yet",
            yours=f"{brief(code)}\n{amount(yours)} bits in all; {amount(least)} "
            f"{'is' if least == 1 else 'are'} possible\n{why_not_optimal(code, weights)}",
            likely=likely(),
            pictures=lambda: trees(weights, {"yours": code, "optimal": huffman_code(weights)}),
        )


def verify_optimal(call: Guarded, weights: Weights) -> None:
    """The function builds an optimal prefix code for these weights."""
    require_optimal(built_code(call, weights), weights, lambda: named_slip(call, _slips, weights))


def an_optimal_code(weights: Weights) -> str:
    """A right result, to show beside a crash."""
    return f"an optimal code, such as {brief(huffman_code(weights))}"


TRAITS = table_traits(huffman_code, merge_traits, order_traits)
HUFFMAN_CODE = CodeExercise(verify_optimal, GROUPS, READY_MADE, smaller, TRAITS, an_optimal_code)
