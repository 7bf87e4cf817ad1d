"""What answers with real learners' bugs are told, and what they earn."""

import re

import pytest

from huffkit.checks import judge
from tests.checks import slipping as s

KEPT = "something is kept from one call to the next"
SORT = "a sort is missing"

# The exercise, the answer, its credit, and the parts of its message in the order that they come.
CASES = {
    "never sorts": (
        "select_intervals", s.talks_in_turn(list), 0.4,
        ["[(3, 4), (1, 2)]", SORT, "second part, smallest first", "still fails on: no talks"],
    ),
    "crashes on no talks": (
        "select_intervals", s.talks_in_turn(s.by_end), 0.9,
        ["IndexError", "intervals = []", "such as []", "fails only when the list is empty"],
    ),
    "touching talks clash": (
        "select_intervals", s.never_touching, 0.7,
        ["only touch", "passes on: a few talks; times of 0 or less", "fails on: talks that touch"],
    ),
    "reads a table at -1": (
        "select_intervals", s.table_read_at_minus_one, 0.4, ["not a largest selection"],
    ),
    "expects falling coins": (
        "greedy_change", s.change_in_turn(list), 0.4,
        ["coins = [1, 2]", "first sorted", "with its input sorted, it still fails on: dead ends"],
    ),
    "expects rising coins": (
        "greedy_change", s.change_in_turn(reversed), 0.4,
        ["coins = [2, 1]", "first sorted", "with its input sorted, it still fails on: dead ends"],
    ),
    "shares a class attribute": (
        "list_makespan", s.makespan_on_shared_loads, 0.7, [KEPT, "`Workshop.loads`"],
    ),
    "moves a vertex": (
        "kruskal", s.kruskal_moving_a_vertex, 0.4, ["closes a cycle", "a union moves the item"],
    ),
    "cuts past half": (
        "shannon_fano_code", s.fano(s.past_half, lone=""), 0.4,
        ["that cut splits", "only one of the two cuts", "in another way, on: one symbol"],
    ),
    "gives each leaf a bit": (
        "shannon_fano_code", s.fano(leaf="0"), 0.4, ["every codeword has one bit too many"],
    ),
    "forgets the lone symbol": (
        "shannon_fano_code", s.fano(lone=""), 0.9, ["only when the whole table has one symbol"],
    ),
    "rounds half down": (
        "shannon_fano_code", s.fano(lambda left, total: abs(total // 2 - left)), 0.7,
        ["rounded down by //"],
    ),
    "does not order nodes": (
        "huffman_code", s.huffman(s.Unordered), 0.4,
        ["{'c': '0', 'a': '10', 'b': '11'}", "cheaper to exchange 'b'", "with 'c'", "not ordered"],
    ),
    "shares a global": ("huffman_code", s.huffman(shared=True), 0.7, [KEPT, "`CODEWORDS`"]),
    "adds symbols": (
        "huffman_code", s.huffman(names=True), 0.9, ["a.symbol = 1", "two symbols are added"],
    ),
    "guards the logarithm": (
        "entropy", s.entropy_with_a_guard, 0.8, ["nearly right", "a small number added"],
    ),
    "skips one bit": (
        "decode", s.decode_skipping_one_bit, 0.9, ["only when the message is just one bit long"],
    ),
    "numbers from 257": (
        "lzw_decode", s.decode_from_257, 0.4,
        ["KeyError: 256", "code = 256", "b'abab'", "numbered from 257"],
    ),
    "allows 20 levels": (
        "shannon_fano_code", s.fano(deepest=20), 0.7, ["only when the tree is deeper than 20\n"],
    ),
    "packs zero bytes": ("pack_bits", s.pack_with_zero_bytes, 0.4, ["is bytes([n])"]),
    "encodes zero bytes": ("lzw_encode", s.encode_with_zero_bytes, 0.4, ["is bytes([n])"]),
    "relabels a string": ("union_find", s.union_by_replacing, 0.7, ["too much work", "string"]),
    "waits for a coin": (
        "greedy_change", s.change_waiting_for_a_coin, 0.7,
        ["did not finish", "amount = 1", "only when the rule reaches a dead end"],
    ),
}  # fmt: skip


@pytest.mark.parametrize(("name", "answer", "credit", "parts"), CASES.values(), ids=CASES)
def test_message_and_credit(name, answer, credit, parts):
    message = judge(name, answer).failure.describe(name)
    assert re.search(".*".join(map(re.escape, parts)), message, re.DOTALL), message
    assert judge(name, answer, "learners").credit == credit


def test_no_cause_is_named_for_a_bug_that_only_looks_like_a_known_one():
    assert judge("select_intervals", s.table_read_at_minus_one).failure.likely == ""


def test_one_fault_is_charged_under_its_own_name():
    assert judge("select_intervals", s.never_touching, "s").failed_groups == ("talks that touch",)


def test_numpy_meets_no_fraction_in_entropy():
    assert judge("entropy", s.entropy_by_numpy, "learners").credit == 1


def test_a_slow_right_answer_passes():
    assert judge("lzw_encode", s.encode_by_searching, "learners").credit == 1


def test_no_message_hands_out_a_counterexample_to_fewest_clashes():
    for seed in (None, "learners"):
        failure = judge("select_intervals", s.fewest_clashes_first, seed).failure
        assert " ... " in failure.input and not failure.pictures()


def test_a_check_leaves_what_a_function_keeps_as_it_was():
    s.CODEWORDS.clear()
    s.CODEWORDS["left by the student's own call"] = "0"
    first, second = (judge("huffman_code", s.huffman(shared=True)).failure for _ in range(2))
    assert KEPT in first.likely and first.describe("") == second.describe("")
    assert list(s.CODEWORDS) == ["left by the student's own call"]
