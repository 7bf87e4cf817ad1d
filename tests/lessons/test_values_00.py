"""The numbers and examples that 00_greedy states."""

from itertools import combinations
from pydoc_data.topics import topics
from random import Random

from huffkit.checks import judge
from huffkit.draw.hills import climbers, tennessee
from huffkit.greedy.change import fewest_coins, largest_first
from huffkit.greedy.hill_climbing import climb
from huffkit.greedy.intervals import RULES, clash, select_by
from huffkit.greedy.scheduling import best_schedule, list_schedule, makespan

AMERICAN = [1, 5, 10, 25, 100, 500]


def loses(coins, amount):
    return len(largest_first(coins, amount)[0]) > len(fewest_coins(coins, amount))


def test_hills():
    heights = [1, 3, 5, 6, 4, 2, 3, 6, 8, 9, 7, 4, 5, 7, 3]
    assert [i for i in range(15) if heights[climb(heights, i)[-1]] == 9] == [*range(6, 12)]
    assert climb([20, 60, 50, 30, 55, 70, 75, 40, 90, 80], 3) == [3, 4, 5, 6]


def test_american_money():
    assert largest_first(AMERICAN, 639) == ([500, 100, 25, 10, 1, 1, 1, 1], 0)
    # If the rule ever loses, it does so below the sum of the two largest coins (Kozen and Zaks).
    assert not any(loses(AMERICAN, amount) for amount in range(640))


def test_other_money():
    assert largest_first([1, 7, 10], 15) == ([10, 1, 1, 1, 1, 1], 0)
    assert fewest_coins([1, 7, 10], 15) == [7, 7, 1]
    assert min(amount for amount in range(20) if loses([1, 7, 10], amount)) == 14
    assert (largest_first([4, 7], 8), fewest_coins([4, 7], 8)) == (([7], 1), [4, 4])
    assert largest_first([1, 10, 5], 17) == ([10, 5, 1, 1], 0)


def test_jobs():
    jobs = [3, 5, 6, 10, 11, 14, 15, 18, 20]
    schedules = list_schedule(jobs, 3), list_schedule(jobs[::-1], 3), best_schedule(jobs, 3)
    assert [*map(makespan, schedules), sum(jobs)] == [40, 35, 34, 102]
    assert list_schedule([2, 5, 1, 4], 2) == [[2, 1, 4], [5]]
    jobs = [3, 3, 2, 2, 2]
    assert (makespan(list_schedule(jobs, 2)), makespan(best_schedule(jobs, 2))) == (7, 6)


def test_every_rule_passes_the_first_test():
    talks = [(0, 3), (4, 7), (8, 10), (12, 16), (1, 5), (6, 11), (13, 15), (2, 9), (11, 14)]
    assert [len(select_by(rule, talks)) for rule in RULES] == [4] * 4


def test_each_exchange_leaves_a_selection():
    rival = [(0, 4), (5, 9), (10, 12), (14, 17)]
    greedy = select_by("earliest end", [(1, 3), (4, 7), (8, 11), (12, 15), *rival])
    assert len(greedy) == 4
    assert all(g[1] <= r[1] and g != r for g, r in zip(greedy, rival))
    assert any(g[0] > r[0] for g, r in zip(greedy, rival))  # so the false steps fail in the picture
    assert any(g[1] - g[0] > r[1] - r[0] for g, r in zip(greedy, rival))
    for i in range(5):
        assert not any(clash(a, b) for a, b in combinations(greedy[:i] + rival[i:], 2))


def test_fewest_clashes_is_right_on_nearly_every_small_random_list():
    rng = Random(0)
    lists = [[sorted(rng.sample(range(30), 2)) for _ in range(10)] for _ in range(300)]
    sizes = [[len(select_by(r, x)) for r in ("fewest clashes", "earliest end")] for x in lists]
    assert sum(got == best for got, best in sizes) >= 297


def test_real_hills():
    heights = tennessee()
    tops = [heights[path[-1][0]][path[-1][1]] for path in climbers(heights)]
    assert len(tops) == 525
    assert 0 < tops.count(max(map(max, heights))) < len(tops) / 100


def test_real_jobs():
    pages = sorted((len(text.split()) for text in topics.values()), reverse=True)
    loads = [sum(jobs) for jobs in list_schedule(pages, 4)]
    assert max(loads) < 1.01 * min(loads)


def test_near_misses_earn_part():
    def from_zero(talks):
        picks = []
        for talk in sorted(talks, key=lambda talk: talk[1]):
            picks += [talk] * (talk[0] >= (picks[-1][1] if picks else 0))
        return picks

    assert judge("select_intervals", from_zero, "seed").credit == 0.7
    assert judge("select_intervals", lambda talks: talks[:1], "seed").credit == 0
    assert judge("greedy_change", lambda coins, amount: [], "seed").credit == 0
