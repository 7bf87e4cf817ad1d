"""shannon_fano_code: each split of the student's tree is held against Fano's rule."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import accumulate

from huffkit.checks.code import CodeExercise
from huffkit.checks.failure import NoAttempt, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import lettered
from huffkit.checks.traits import Traits
from huffkit.checks.values import brief
from huffkit.coding.codes import Code
from huffkit.coding.fano import equal_subsets_code, shannon_code, shannon_fano_code
from huffkit.coding.weights import Symbol, Weight, Weights
from huffkit.draw.picture import Picture
from huffkit.draw.style import RED
from huffkit.draw.trees import draw_tree
from huffkit.exercises.lesson03.costs import amount, bits, drawable, gaps, least_bits, slack
from huffkit.exercises.lesson03.reading import EXTRA_BIT, built_code, named_slip
from huffkit.exercises.lesson03.tables import GROUPS, smaller, table_traits

# Passing half from one end of the list finds the same cut as stopping short from the other.
ONE_SIDED = "only one of the two cuts around half the weight is tried; the other can be more even"
OFF_BY_ONE = "each cut is one place away from the most even one: look at the slices"
BY_COUNT = "the list is cut in the middle; it is the weights that should balance, not the counts"
ROUNDED_DOWN = "half of the weight is rounded down by //, which can make a worse cut look best"


def _cost_of_cutting(row: list[Weight], cut: Callable[[list[Weight]], int]) -> Weight:
    if len(row) == 1:
        return 0
    at = min(max(cut(row), 1), len(row) - 1)
    return sum(row) + _cost_of_cutting(row[:at], cut) + _cost_of_cutting(row[at:], cut)


def _slips(weights: Weights) -> list[tuple[str, Weight]]:
    given = list(weights.values())
    falling, rising = sorted(given, reverse=True), sorted(given)

    def under_half(row: list[Weight]) -> int:
        return sum(2 * left < sum(row) for left in accumulate(row))

    def up_to_half(row: list[Weight]) -> int:
        return sum(2 * left <= sum(row) for left in accumulate(row))

    def most_even(row: list[Weight]) -> int:
        return 1 + gaps(row).index(min(gaps(row)))

    def nearest_grand_half(row: list[Weight]) -> int:
        return min(range(1, len(row)), key=lambda at: abs(sum(given) - 2 * sum(row[:at])))

    def nearest_whole_half(row: list[Weight]) -> int:
        return min(range(1, len(row)), key=lambda at: abs(float(sum(row) // 2 - sum(row[:at]))))

    rules: list[tuple[str, Callable[[list[Weight]], int]]] = [
        (ONE_SIDED, lambda row: under_half(row) + 1),
        (ONE_SIDED, under_half),
        (ONE_SIDED, lambda row: up_to_half(row) + 1),
        (ONE_SIDED, up_to_half),
        (BY_COUNT, lambda row: len(row) // 2),
        (BY_COUNT, lambda row: (len(row) + 1) // 2),
        (OFF_BY_ONE, lambda row: most_even(row) - 1),
        (OFF_BY_ONE, lambda row: most_even(row) + 1),
        ("a group is cut at half of the whole table's weight, not of its own", nearest_grand_half),
        (ROUNDED_DOWN, nearest_whole_half),
    ]
    return [
        *((why, _cost_of_cutting(row, cut)) for why, cut in rules for row in (rising, falling)),
        (EXTRA_BIT, _cost_of_cutting(falling, most_even) + sum(given)),
        (NoAttempt("this is a fixed-length code"), sum(given) * (len(given) - 1).bit_length()),
        (NoAttempt("this is Huffman's code, merged from the bottom up"), least_bits(given)),
        (
            "this is the equal-subsets code; Fano's rule only cuts the sorted list",
            bits(equal_subsets_code(weights), weights),
        ),
        (
            NoAttempt(
                "this is Shannon's code, with lengths log2(1/f) rounded up; Fano's rule makes cuts"
            ),
            bits(shannon_code(weights), weights),
        ),
    ]


def _splits(code: Code, weights: Weights) -> Iterator[tuple[str, list[Symbol], list[Symbol]]]:
    """Each inner node's path, and the symbols on its two sides, heaviest first."""
    stack = [("", sorted(weights, key=weights.__getitem__, reverse=True))]
    while stack:
        path, group = stack.pop()
        if code[group[0]] != path:
            zeros, ones = ([x for x in group if code[x][len(path)] == bit] for bit in "01")
            yield path, zeros, ones
            stack += [(path + bit, side) for bit, side in (("1", ones), ("0", zeros)) if side]


def _fault(
    zeros: list[Symbol], ones: list[Symbol], weights: Weights, tie: Weight, tell: bool
) -> str:
    """What is wrong with one split, or "" if Fano's rule allows it. It may `tell` the best cut."""
    if not zeros or not ones:
        return f"gives {brief(zeros or ones, 80)} a bit that separates nothing"
    left, right = [weights[x] for x in zeros], [weights[x] for x in ones]
    gap, best = gaps([sum(left), sum(right)])[0], min(gaps(sorted(left + right, reverse=True)))
    is_cut = left[-1] >= right[0] - tie or right[-1] >= left[0] - tie
    if is_cut and gap <= best + tie:
        return ""
    split = f"splits {brief(zeros, 80)} from {brief(ones, 80)}"
    if not is_cut:
        return f"{split},\nwhich is not a cut of the list sorted by weight"
    row = sorted([*zeros, *ones], key=weights.__getitem__, reverse=True)
    at = 1 + gaps([weights[x] for x in row]).index(best)
    return (
        f"{split}: {amount(sum(left))} against {amount(sum(right))}\n"
        f"these sides differ by {amount(gap)}; at the best cut they differ by {amount(best)}"
        + (f"\nthat cut splits {brief(row[:at], 80)} from {brief(row[at:], 80)}" if tell else "")
    )


def _pictures(code: Code, weights: Weights, path: str) -> list[Picture]:
    if not drawable(code):
        return []
    return [
        draw_tree(code, weights, title="yours", marks={path: RED}),
        draw_tree(shannon_fano_code(weights), weights, title="by Fano's rule"),
    ]


def require_fano(
    code: Code, weights: Weights, likely: Callable[[], str] = str, tell: bool = False
) -> None:
    """Refuse a prefix code that Fano's rule cannot build, however ties and bits are chosen.

    If it may `tell`, it names the better cut, which would give away an exercise on paper.
    """
    if len(weights) == 1:
        if len(*code.values()) != 1:
            raise Wrong("should give a lone symbol one bit", yours=brief(code))
        return
    tie = slack(weights.values())
    splits = ((path, _fault(a, b, weights, tie, tell)) for path, a, b in _splits(code, weights))
    path, fault = next((split for split in splits if split[1]), ("", ""))
    if fault:
        raise Wrong(
            "does not follow Fano's rule yet",
            yours=f"{brief(code)}\n{fault}",
            likely=likely(),
            pictures=lambda: _pictures(code, weights, path),
        )


def _slip(call: Guarded, weights: Weights) -> str:
    """Rounding does no harm on the probes, so it is confirmed on small odd totals."""
    likely = named_slip(call, _slips, weights)
    if likely != ROUNDED_DOWN:
        return likely
    for values, cost in (((2, 2, 2, 1), 15), ((2, 2, 3), 12)):
        with suppress(Wrong):
            if bits(built_code(call, lettered(values)), lettered(values)) == cost:
                return likely
    return ""


def _cut_traits(values: list[Weight]) -> Traits:
    """What can happen at the cuts that Fano's rule makes in groups of three or more."""
    found: dict[str, bool] = {}
    rows = [sorted(values, reverse=True)]
    for row in rows:
        if len(row) < 3:
            continue
        sizes = gaps(row)
        at = 1 + sizes.index(min(sizes))
        lead = sum(row[:at]) - sum(row[at:])
        happens = {
            "a best cut has two or more symbols on each side": 1 < at < len(row) - 1,
            "a best cut splits off the heaviest symbol alone": at == 1,
            "two cuts of a group are equally even": sizes.count(min(sizes)) > 1,
            "a best cut is exactly even": lead == 0,
            "a best cut leaves more than half the weight with the heavier symbols": lead > 0,
            "a best cut leaves less than half the weight with the heavier symbols": lead < 0,
            "a side of the first cut has three or more symbols": len(row) < len(values),
        }
        found |= {phrase: True for phrase, holds in happens.items() if holds}
        rows += [row[:at], row[at:]]
    return found


def _verify(call: Guarded, weights: Weights) -> None:
    code = built_code(call, weights)
    require_fano(code, weights, lambda: _slip(call, weights), tell=True)


SHANNON_FANO_CODE = CodeExercise(
    _verify,
    GROUPS,
    ["huffkit.coding.fano.shannon_fano_code", "huffkit.coding.fano._sorted_cut"],
    smaller,
    table_traits(shannon_fano_code, _cut_traits),
    lambda weights: f"a code such as {brief(shannon_fano_code(weights))}",
)
