import heapq
from itertools import combinations

import networkx as nx
import numpy as np

from huffkit.greedy.change import fewest_coins, largest_first
from huffkit.greedy.intervals import clash, select_by
from huffkit.greedy.scheduling import list_schedule, makespan
from huffkit.proofs.assemble import puzzle_for


def falling(values):
    return sorted(values, reverse=True)


def change_recursively(coins, amount):
    if amount == 0:
        return ()
    fitting = [coin for coin in coins if coin <= amount]
    rest = change_recursively(coins, amount - max(fitting)) if fitting else None
    return None if rest is None else (*rest, max(fitting))


def change_by_division(coins, amount):
    coins.sort()
    paid = []
    while coins:
        count, amount = divmod(amount, coins[-1])
        paid += [np.int64(coins.pop())] * count
    return None if amount else paid


def cashier(order=falling, most=10**6, fits=int.__le__, stuck=lambda paid: None):
    def greedy_change(coins, amount):
        paid = []
        for coin in order(coins):
            while fits(coin, amount) and paid.count(coin) < most:
                paid.append(coin)
                amount -= coin
        return stuck(paid) if amount else paid

    return greedy_change


def change_by_search(coins, amount):
    best = {0: []}
    for total in range(1, amount + 1):
        ways = [[*best[total - coin], coin] for coin in coins if total - coin in best]
        if ways:
            best[total] = min(ways, key=len)
    return best.get(amount)


def loads(jobs, machines):
    heap = [0] * machines
    for job in jobs:
        heapq.heapreplace(heap, heap[0] + job)
    return heap


def makespan_by_rows(jobs, machines):
    rows = [[] for _ in range(machines)]
    while jobs:
        min(reversed(rows), key=sum).append(jobs.pop(0))
    return np.max([sum(row) for row in rows])


def latest_start_first(intervals):
    picks = []
    for start, end in falling(intervals):
        if not picks or end <= picks[-1][0]:
            picks.append([start, end])
    return picks


def longest_path(intervals):
    graph = nx.DiGraph()
    graph.add_nodes_from(intervals)
    graph.add_edges_from((a, b) for a, b in combinations(sorted(intervals), 2) if a[1] <= b[0])
    return set(nx.dag_longest_path(graph))


def sweeper(key=lambda x: x[1], clock=float("-inf"), fits=lambda start, free: start >= free):
    def select_intervals(intervals):
        picks, free = [], clock
        for start, end in sorted(intervals, key=key):
            if fits(start, free):
                picks.append((start, end))
                free = end
        return picks

    return select_intervals


def picker(score):
    def select_intervals(intervals):
        picks = []
        while intervals:
            picks.append(min(intervals, key=lambda x: score(x, intervals)))
            intervals = [x for x in intervals if not clash(x, picks[-1])]
        return picks

    return select_intervals


def proof(steps):
    return puzzle_for("stays_ahead_proof").labels(steps)


def two(start, shortest=((0, 4), (3, 5), (4, 8))):
    return {"earliest start": start, "shortest": shortest}


def both(too_many=((1, 3, 4), 6), dead_end=((2, 3), 4)):
    return {"too many": too_many, "dead end": dead_end}


ROW = [(0, 4), (4, 8), (8, 12), (12, 16)]
PILES = [(3, 5), (11, 13)] * 2

HANDED = []


def change_remembered(coins, amount):
    HANDED.extend(cashier()(coins, amount) or [])
    return HANDED


RIGHT = {
    "climber_stops_at": [6.0, np.int64(6)],
    "greedy_change": [change_recursively, change_by_division],
    "break_largest_first": [both(), both([{5, 1, 4}, 8], (np.array([6, 5]), 10.0))],
    "list_makespan": [lambda jobs, machines: max(loads(jobs, machines)), makespan_by_rows],
    "break_longest_first": [(2, 3, 2, 3, 2), [5, 4, 3, 3, 3], np.array([8, 7, 6, 5, 4])],
    "select_intervals": [latest_start_first, longest_path, picker(lambda x, _: x[1])],
    "break_two_rules": [
        two([(0, 2), (0, 1), (1, 2)], [(1, 3), (0, 2), (2, 4)]),  # both by a tie
        two([[-9, 9], [-2, -1], [3, 4]], np.array([(0, 10), (10, 20), (9, 11)])),
    ],
    "stays_ahead_proof": [
        proof("room rising available step base always done"),
        proof("rising base room available step always done"),
    ],
    "break_fewest_clashes": [[(7, 9), *ROW, *PILES], [*PILES, *ROW, *PILES, (7, 9)]],
}

WRONG = {
    "climber_stops_at": [
        (8, "can't see that far"),
        (1, "takes the higher"),
        (75, "that is the height"),
        (5, "has a higher neighbour"),
        ("the top", "should give a number"),
    ],
    "greedy_change": [
        (cashier(most=1), "at most once"),
        (cashier(most=2), "at most twice"),
        (cashier(most=1, stuck=list), "at most once"),
        (cashier(order=list), "a sort is missing"),
        (cashier(order=reversed), "a sort is missing"),
        (cashier(order=sorted), "smallest coin is tried first"),
        (cashier(stuck=list), "coins so far are returned"),
        (cashier(stuck=lambda paid: []), "gives an empty list"),
        (cashier(fits=int.__lt__, stuck=list), "equal to what is owed is passed over"),
        (cashier(fits=int.__lt__), "the same result for every"),
        (lambda coins, amount: cashier()(coins, amount) or None, "[] and not None"),
        (lambda coins, amount: print(cashier()(coins, amount)), "the right result is printed"),
        (lambda coins, amount: len(cashier()(coins, amount) or []), "a list of coins"),
        (change_remembered, "kept from one call to the next"),
        (change_by_search, "even where it loses"),
        (
            lambda coins, amount: cashier()(coins, amount) or change_by_search(coins, amount),
            "never does",
        ),
        (lambda coins, amount: largest_first(coins, amount)[0], "your own work"),
        (fewest_coins, "your own work"),
    ],
    "break_largest_first": [
        (both(too_many=([1, 2, 5], 9)), "no way takes fewer"),
        (both(too_many=([2, 3], 4)), "it should finish"),
        (both(too_many=([1, 7, 10], 15)), "a whole number from 1 to 6"),
        (both(dead_end=([2, 4], 5)), "the rule is not to blame"),
        (both(dead_end=([1, 3, 4], 6)), "pays in full"),
        (both(dead_end=[2, 3, 4]), "a pair, (coins, amount)"),
        (both(dead_end=(4, [2, 3])), "a list of coins first"),
    ],
    "list_makespan": [
        (lambda jobs, m: max(sum(jobs[i::m]) for i in range(m)), "in rotation"),
        (lambda jobs, m: max(loads(falling(jobs), m)), "sorted, longest first"),
        (lambda jobs, m: max(loads(sorted(jobs), m)), "sorted, shortest first"),
        (lambda jobs, m: max(loads(jobs[::-1], m)), "from the end of the list"),
        (lambda jobs, m: min(loads(jobs, m)), "first machine finishes"),
        (lambda jobs, m: sum(jobs) / m, "average load"),
        (lambda jobs, m: int(max(loads(jobs, m))), "is not right yet"),
        (lambda jobs, m: round(max(loads(jobs, m)), 6), "is not right yet"),
        (loads, "should give a number"),
        (lambda jobs, m: makespan(list_schedule(jobs, m)), "your own work"),
    ],
    "break_longest_first": [
        ([3, 3, 2, 2], "finishes at 5, and no schedule is quicker"),
        ([1, 1, 2], "sorts the jobs first"),
        ([3, 3, 2, 2, -2], "a job that is not allowed"),
        ([14, 3, 20, 6, 11, 18, 5, 10, 15], "1 to 8 jobs"),
    ],
    "select_intervals": [
        (sweeper(key=None), "order of their starts"),
        (sweeper(key=lambda x: x[0]), "order of their starts"),
        (sweeper(clock=0), "clock starts at 0"),
        (sweeper(clock=-1), "clock starts at -1"),
        (sweeper(clock=1 - 10**12), "not a largest selection"),
        (sweeper(clock=-(10**9)), "not a largest selection"),
        (sweeper(fits=lambda start, free: start > free), "only touch"),
        (sweeper(fits=lambda start, free: not free or start >= free), "clashes with"),
        (picker(lambda x, _: x[1] - x[0]), "shortest talk"),
        (picker(lambda x, _: 0), "a sort is missing"),
        (picker(lambda x, rest: (sum(clash(x, y) for y in rest), x[1])), "not a largest selection"),
        (lambda talks: sweeper()(talks)[1:], "first talk that is chosen is missing"),
        (lambda talks: [x for x in talks if x in sweeper()(talks)], "is there twice"),
        (lambda talks: [x[::-1] for x in sweeper()(talks)], "not in the input"),
        (lambda talks: len(sweeper()(talks)), "a list of (start, end) pairs"),
        (lambda talks: select_by("earliest end", talks), "your own work"),
    ],
    "break_two_rules": [
        (two([(0, 1), (1, 2)]), "no selection has more than 2"),
        (two([(0, 1), (0, 2), (1, 2)]), "a tie saves the rule"),
        (two([(3, 0), (1, 2), (2, 3)]), "does not end after it starts"),
        (two([0, 3, 1, 2]), "each (start, end)"),
    ],
    "stays_ahead_proof": [
        (proof("room rising available step always done"), "both its start and its step"),
        (proof("base room available step always done"), "after the earlier picks"),
        (proof("maximal done"), "local optimum"),
        (proof("base same step always done"), "may end sooner"),
    ],
    "break_fewest_clashes": [
        ([*ROW, (7, 9)], "no selection has more than 4"),
        ([*ROW, *PILES, (7, 9)], "a tie saves the rule"),
        (ROW * 6, "1 to 20 pairs"),
    ],
}
