"""What lesson 03's checks promise, beyond passing and failing the sample answers."""

import math
from functools import partial
from itertools import product

import pytest
from bitarray.util import huffman_code as bitarray_code
from hypothesis import given
from hypothesis import strategies as st

from huffkit.checks import judge
from huffkit.checks.failure import Wrong
from huffkit.checks.guard import guarded
from huffkit.checks.inputs import lettered, random_code
from huffkit.coding.trees import code_from_tree
from huffkit.exercises.lesson03 import EXERCISES, cuts, growth, merges, tables
from huffkit.exercises.lesson03.costs import bits, fano_range, least_bits, merged_weights
from huffkit.exercises.lesson03.witness import why_not_optimal
from tests.samples import lesson03 as samples

BUILDERS = ["shannon_fano_code", "huffman_code", "fast_huffman_code"]


def every_tree(symbols):
    first, *others = symbols
    if not others:
        yield first
    for sides in product((0, 1), repeat=len(others)):
        if any(sides):
            left, right = ([x for x, s in zip(others, sides) if s == side] for side in (0, 1))
            yield from map(list, product(every_tree([first, *left]), every_tree(right)))


def follows_fano(code, weights):
    try:
        cuts.require_fano(code, weights)
    except Wrong:
        return False
    return True


@given(st.lists(st.integers(1, 6), min_size=2, max_size=5))
def test_costs_agree_with_trying_every_tree(values):
    weights = lettered(values)
    codes = [code_from_tree(tree) for tree in every_tree(list(weights))]
    fano = [bits(code, weights) for code in codes if follows_fano(code, weights)]
    assert fano_range(values) == (min(fano), max(fano))
    assert least_bits(values) == min(bits(code, weights) for code in codes)
    assert least_bits(values) == bits(bitarray_code(weights), weights)


def test_cuts_that_tie_but_for_rounding_both_pass():
    weights = lettered([0.3, 0.1, 0.1, 0.1, 0.1])
    for words in ("0 100 101 110 111", "00 01 10 110 111"):
        assert follows_fano(samples.code(words), weights)
    assert not follows_fano(samples.code("0 100 101 110 111"), weights | {"a": 0.2999999})


def test_the_message_for_a_misplaced_node_draws_both_trees():
    failure = judge("huffman_code", partial(samples.by_list, put=samples.in_front)).failure
    assert failure.describe("huffman_code").splitlines()[:-1] == [
        "huffman_code is not optimal yet.",
        "  input    {'a': 7, 'b': 10, 'c': 8, 'd': 9}",
        "  yours    {'a': '000', 'c': '001', 'd': '01', 'b': '1'}",
        "           73 bits in all; 68 are possible",
        "           it would be cheaper to exchange the subtree of ['a', 'c'] (weight 15, depth 2)",
        "           with 'b' (weight 10, depth 1)",
        "           the first merge of Huffman's rule that this tree lacks is 'd' with 'b'",
        "  likely   judging by its results, a merged node went to the front of the queue, "
        "whatever its weight, or got too low a weight",
        "  clues    it fails only when a merged tree is not one of the next two to be merged",
        "           (of the inputs tried, it is wrong on all 18 such inputs, "
        "and right on all 27 others)",
    ]
    assert [p.alt.split(": A")[0] for p in failure.pictures()] == [
        "yours: 73 bits",
        "optimal: 68 bits",
    ]


@pytest.mark.parametrize(
    ("wrong", "right", "values", "costs"),
    [
        (samples.unary, samples.by_heap, [1, 1], (3, 2)),
        (partial(samples.fano, cut=samples.beyond_half), samples.fano, [2, 1, 1], (7, 6)),
        (partial(samples.fano, cut=samples.passing_half), samples.fano, [2, 2, 1], (9, 8)),
    ],
)
def test_the_smallest_inputs_that_show_the_usual_mistakes(wrong, right, values, costs):
    weights = lettered(values)
    assert (bits(wrong(weights), weights), bits(right(weights), weights)) == costs


@given(st.lists(st.integers(1, 12), min_size=2, max_size=5), st.randoms())
def test_every_tree_that_is_not_optimal_has_a_witness(values, rng):
    weights = lettered(values)
    code = random_code(rng, weights)
    assert bits(code, weights) == least_bits(values) or why_not_optimal(code, weights)


def test_the_paper_cut_never_draws_the_answer():
    failure = judge("fano_by_hand", samples.code("110 00 111 100 101 01")).failure
    assert [picture.alt[:5] for picture in failure.pictures()] == ["yours"]


@pytest.mark.parametrize("module", [cuts, merges])
def test_no_two_mistakes_look_alike_on_the_probes(module):
    named = {}
    for results in zip(*map(module._slips, tables.PROBES)):
        if results[0][0] == cuts.ROUNDED_DOWN:  # it has probes of its own
            continue
        assert named.setdefault(tuple(cost for _, cost in results), results[0][0]) == results[0][0]
    right = samples.fano if module is cuts else samples.by_heap
    assert tuple(bits(right(weights), weights) for weights in tables.PROBES) not in named


@pytest.mark.parametrize("name", BUILDERS)
def test_inputs_keep_to_the_stated_rules(name):
    for group, (weights,) in EXERCISES[name].cases("rules"):
        assert None not in weights
        assert len(weights) <= (400 if name == "fast_huffman_code" else 300)
        for build in (samples.by_heap, samples.fano_on_shares_from_the_light_end):
            assert max(map(len, build(weights).values())) <= 70
        if "no ties" in group:
            nodes = [*weights.values(), *merged_weights(weights.values())]
            assert len(set(nodes)) == len(nodes)


@pytest.mark.parametrize(
    ("name", "answer", "credit"),
    [
        ("huffman_code", samples.comparing_trees, 0.7),
        ("fast_huffman_code", samples.comparing_trees, 0.7),
        ("huffman_code", partial(samples.by_prefixing, lone=""), 0.9),
        ("fast_huffman_code", samples.RESORTING, 0.4),
        ("two_queue_bits", samples.bits_by(samples.by_heap), 0.4),
        ("two_queue_bits", lambda counts: 3, 0),
        ("fano_loses", [3, 1, 1, 1, 1], 0),
        *((name, lambda weights: {"a": "0"}, 0) for name in BUILDERS),
    ],
)
def test_credit(name, answer, credit):
    assert judge(name, answer, "credit").credit == pytest.approx(credit)


def growth_of(function):
    with guarded(function) as call:
        few, many = (growth._work(call, lettered(growth._spread(n)), math.inf) for n in (40, 400))
    return many[0] / few[0], many[1] / few[1]


def test_the_growth_limit_has_a_wide_margin_on_both_sides():
    assert all(max(growth_of(fast)) < growth.MOST_GROWTH / 1.6 for fast in samples.FAST)
    sliding = partial(samples.by_list, put=samples.slide_in_from_the_back)
    assert min(growth_of(sliding)) > growth.MOST_GROWTH * 1.6
    assert 15 < growth_of(samples.by_heap)[0] < 17
    assert 90 < growth_of(samples.by_scanning)[0] < 110


CYCLE = []
CYCLE.append(CYCLE)
STRANGE = [math.nan, "01", CYCLE, [], {}, {"a": CYCLE}, [10**5000, 1], [[1], 2], {"merges": 7}]


@pytest.mark.parametrize("name", EXERCISES)
def test_a_strange_answer_fails_and_does_not_crash_the_check(name):
    for value in STRANGE:
        for answer in (value, lambda _, value=value: value):
            assert judge(name, answer).failure.describe(name)


@pytest.mark.parametrize("name", BUILDERS)
def test_enormous_codewords_are_refused_and_not_drawn(name):
    def padded(weights):
        return {x: word + "0" * 200_000 for x, word in samples.by_heap(weights).items()}

    failure = judge(name, padded).failure
    assert len(failure.describe(name)) < 1000
    assert not failure.pictures()
