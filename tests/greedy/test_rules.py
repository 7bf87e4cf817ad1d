from itertools import combinations, combinations_with_replacement, pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from huffkit.exercises.lesson00.intervals import longest_chain
from huffkit.greedy.change import fewest_coins, largest_first
from huffkit.greedy.hill_climbing import climb, climb_map
from huffkit.greedy.intervals import RULES, clash, select_by
from huffkit.greedy.scheduling import best_schedule, list_schedule, makespan

coin_sets = st.lists(st.integers(1, 9), min_size=1, max_size=3)
interval = st.tuples(st.integers(-5, 9), st.integers(1, 5)).map(lambda x: (x[0], sum(x)))


@given(st.lists(st.integers(0, 5), min_size=1, max_size=9), st.integers(0, 8))
def test_a_climber_rises_to_a_local_optimum(heights, start):
    path = climb(heights, start % len(heights))
    assert all(abs(a - b) == 1 and heights[a] < heights[b] for a, b in pairwise(path))
    assert heights[path[-1]] == max(heights[max(0, path[-1] - 1) : path[-1] + 2])


@given(coin_sets, st.integers(0, 16))
def test_fewest_coins_agrees_with_brute_force(coins, amount):
    ways = (c for n in range(amount + 1) for c in combinations_with_replacement(coins, n))
    shortest = next((way for way in ways if sum(way) == amount), None)
    found = fewest_coins(coins, amount)
    assert (found is None) == (shortest is None)
    if found is not None:
        assert (sum(found), len(found)) == (amount, len(shortest)) and set(found) <= set(coins)


@given(coin_sets, st.integers(0, 60))
def test_largest_first_takes_the_largest_coin_that_fits(coins, amount):
    paid, owed = largest_first(coins, amount)
    for coin in paid:
        assert coin == max(c for c in coins if c <= amount)
        amount -= coin
    assert owed == amount < min(coins)


@given(st.lists(st.integers(1, 12), max_size=6), st.integers(1, 3))
def test_schedules_against_brute_force(jobs, machines):
    least = min(
        max(sum(job for job, m in zip(jobs, chosen) if m == i) for i in range(machines))
        for chosen in product(range(machines), repeat=len(jobs))
    )
    best, greedy = best_schedule(jobs, machines), list_schedule(sorted(jobs)[::-1], machines)
    assert makespan(best) == least <= makespan(greedy) <= least * 4 / 3
    for schedule in (best, greedy):
        assert sorted(job for machine in schedule for job in machine) == sorted(jobs)


@given(st.lists(interval, max_size=8))
def test_selections_against_brute_force(intervals):
    def is_selection(picks):
        return not any(clash(a, b) for a, b in combinations(picks, 2))

    subsets = (s for n in range(len(intervals) + 1) for s in combinations(intervals, n))
    most = max(map(len, filter(is_selection, subsets)))
    assert len(select_by("earliest end", intervals)) == len(longest_chain(intervals)) == most
    for rule in RULES:
        picks = select_by(rule, intervals)
        assert is_selection(picks)
        assert not any(is_selection([*picks, extra]) for extra in intervals)


@pytest.mark.parametrize(
    ("function", "arguments", "said"),
    [
        (climb, ([], 0), "start 0"),
        (climb_map, ([[1]], (0, -1)), "not on the map"),
        (largest_first, ([], 3), "no coins"),
        (largest_first, ([0], 3), "a coin is 0"),
        (largest_first, ([1], -1), "amount is -1"),
        (fewest_coins, ([0.5], 3), "0.5, which is not a whole"),
        (fewest_coins, ([1], 10**12), "limit is 100,000"),
        (list_schedule, ([1], 0), "0 machines"),
        (list_schedule, ([1, float("nan")], 2), "position 1"),
        (list_schedule, (["1"], 2), "not a number"),
        (best_schedule, ([1] * 11, 2), "limit is 10"),
        (select_by, ("longest", []), "no rule called"),
        (select_by, ("shortest", [(2, 2)]), "does not end after"),
        (select_by, ("shortest", [1, 2]), "not a pair"),
    ],
)
def test_bad_input_is_named(function, arguments, said):
    with pytest.raises((TypeError, ValueError), match=said):
        function(*arguments)
