"""Clues that need no catalogue, causes that are held back, and credit that no seed takes away."""

from itertools import groupby

import pytest

from huffkit.checks import judge
from huffkit.checks.conditions import best_condition
from huffkit.checks.differences import first_difference, shared_difference
from huffkit.checks.failure import Wrong
from huffkit.checks.trials import Trial


def wrong_on(*pairs):
    wrongs = [Wrong("", yours=repr(yours), expected=repr(right)) for yours, right in pairs]
    return [Trial("plain", (), 0, wrong=wrong) for wrong in wrongs]


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda text: text[:-1], "just the last character is missing"),
        (lambda text: text[-1], "only the end"),
        (lambda text: text + "!", "one character too many, at the end"),
        (lambda text: text[::-1], "in another order"),
        (lambda text: text[::2], "left out"),
    ],
)
def test_what_the_wrong_results_share_is_said(spoil, words):
    pairs = [(spoil(text), text) for text in ("abc", "defg", "hijkl")]
    assert words in shared_difference(wrong_on(*pairs))


def test_nothing_is_said_that_one_wrong_result_belies():
    assert "too large" in shared_difference(wrong_on((2, 1), (5, 3), (9, 4)))
    assert not shared_difference(wrong_on((2, 1), (5, 3), (9, 4), (1, 2)))


def test_a_long_result_is_told_where_it_first_differs():
    [trial] = wrong_on(("00000100", "00000000"))
    assert "position 5" in first_difference(trial.wrong)


def test_two_traits_together_make_an_exact_condition():
    trials = [Trial("", (n,), 0, wrong=None if n % 6 else Wrong("")) for n in range(60)]

    def traits(trial):
        return {"it is even": trial.case[0] % 2 == 0, "3 divides it": trial.case[0] % 3 == 0}

    found = best_condition(trials, traits, lambda trial: {})
    assert (found.phrase, found.passes) == ("it is even, and 3 divides it", 0)


def test_a_constant_result_is_put_down_to_no_slip():
    assert judge("greedy_change", lambda coins, amount: None if amount else []).failure.likely == ""


def test_a_predicted_slip_is_said_to_rest_on_results():
    likely = judge("frequencies", lambda text: dict.fromkeys(text, 1)).failure.likely
    assert likely.startswith("judging by its results, each count is set to 1")


def test_no_missing_sort_is_claimed_if_sorting_leaves_failures():
    def last_word_only(code):
        *others, last = code.values()
        return not any(last.startswith(word) or word.startswith(last) for word in others)

    failure = judge("is_prefix_free", last_word_only).failure
    assert not failure.likely and "the last codeword is in no clash" in failure.describe("")


def test_an_empty_list_is_not_said_to_be_read_past_its_end():
    def encode(text, code):
        first = text[0]
        return code[first] + "".join(map(code.get, text[1:]))

    assert "empty" in judge("encode", encode).failure.likely


def test_large_numbers_are_shown_round():
    def two_queue_bits(counts):
        waiting, bits = [min(count, 10**6) for count in counts], 0
        while len(waiting) > 1:
            waiting.sort()
            waiting[:2] = [sum(waiting[:2])]
            bits += waiting[0]
        return bits

    assert judge("two_queue_bits", two_queue_bits).failure.input.endswith("00000]")


def counts_of_runs(text):
    counts = {}
    for letter, run in groupby(text):
        counts[letter] = len(list(run))
    return counts


def skipping_talks(intervals):
    waiting, chosen = sorted(intervals, key=lambda talk: talk[1]), []
    while waiting:
        chosen.append(waiting.pop(0))
        for talk in waiting:
            if talk[0] < chosen[-1][1]:
                waiting.remove(talk)
    return chosen


def losing_the_old_lightest(weights):
    forest, code = [(w, [x]) for x, w in weights.items()], dict.fromkeys(weights, "")
    while len(forest) > 1:
        a, b = sorted((0, 1), key=lambda i: forest[i][0])
        for i in range(2, len(forest)):
            if forest[i][0] < forest[a][0]:
                a = i
            elif forest[i][0] < forest[b][0]:
                b = i
        code |= {x: bit + code[x] for bit, i in (("0", a), ("1", b)) for x in forest[i][1]}
        merged = forest[a][0] + forest[b][0], forest[a][1] + forest[b][1]
        forest = [tree for i, tree in enumerate(forest) if i not in (a, b)] + [merged]
    return {x: word or "0" for x, word in code.items()}


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("frequencies", counts_of_runs),
        ("select_intervals", skipping_talks),
        ("huffman_code", losing_the_old_lightest),
    ],
)
def test_one_slip_earns_the_same_whatever_the_seed(name, answer):
    assert {judge(name, answer, seed).credit for seed in "abcd"} == {0.4}


def test_a_lazy_answer_written_out_at_length_earns_nothing():
    def lzw_decode(codes):
        out = []
        for code in codes:
            byte = code % 256
            out.append(byte)
        return bytes(out)

    def select_intervals(intervals):
        chosen = []
        for talk in sorted(intervals):
            chosen.append(talk)
        return chosen

    for answer in (lzw_decode, select_intervals):
        assert judge(answer.__name__, answer, "lazy").credit == 0
